"""The US counterpart of each unit that a rule file may declare, for inputs and for a rule's own figures in feet."""

import math
import re
from typing import NamedTuple

_FOOT, _POUND, _LONG_TON = 0.3048, 0.45359237, 1.0160469088  # m, kg, t


class Counterpart(NamedTuple):
    unit: str
    size: float  # of one of it, in the metric unit


COUNTERPARTS = {
    "m": Counterpart("ft", _FOOT),
    "mm": Counterpart("in", 25.4),
    "m²": Counterpart("ft²", _FOOT**2),
    "m³": Counterpart("ft³", _FOOT**3),
    "m⁴": Counterpart("ft⁴", _FOOT**4),
    "t": Counterpart("LT", _LONG_TON),
    "kg": Counterpart("lb", _POUND),
    "t·m": Counterpart("ft·LT", _FOOT * _LONG_TON),
    "t/m²": Counterpart("LT/ft²", _LONG_TON / _FOOT**2),
    "m·deg": Counterpart("ft·deg", _FOOT),
    "m·rad": Counterpart("ft·deg", math.radians(_FOOT)),
    "m/s": Counterpart("ft/s", _FOOT),
    "m/s²": Counterpart("ft/s²", _FOOT),
    "kW": Counterpart("hp", 550 * _FOOT * _POUND * 9.80665 / 1000),
    "kN": Counterpart("LT", _LONG_TON * 9.81),
    "kN·m": Counterpart("ft·LT", _FOOT * _LONG_TON * 9.81),
    "Pa": Counterpart("lb/ft²", _POUND * 9.80665 / _FOOT**2),
}


def _plain(unit: str) -> str:
    """With no separators or superscripts, so that t·m, t.m, tm and tonne-metres are one."""
    words = re.sub(r"met(?:re|er)s?", "m", re.sub(r"tonnes?", "t", unit.lower()))
    return re.sub(r"[\s·.*^-]", "", words.translate(str.maketrans("²³⁴", "234")))


_SPELLINGS = {_plain(unit): unit for unit in COUNTERPARTS if unit != "kN"}  # kn is the knot


def usual_spelling(unit: str) -> str:
    """A metric unit as `COUNTERPARTS` writes it. Any other is left as it is."""
    return _SPELLINGS.get(_plain(unit), unit)


def counterpart(unit: str) -> Counterpart:
    """A unit that has none, such as ° or kn, is its own."""
    return COUNTERPARTS.get(usual_spelling(unit), Counterpart(unit, 1.0))
