"""Kinds of quantity, with their metric and US units. Every number inside the program is metric.

A definition in US units is converted once as it is read, and results once as they are printed.
"""

import math
import re
from dataclasses import dataclass, replace
from typing import Literal

UnitSystem = Literal["metric", "us"]
UNIT_SYSTEMS: tuple[UnitSystem, ...] = ("metric", "us")

FOOT = 0.3048  # m, exactly
INCH = 0.0254  # m, exactly
LONG_TON = 1.0160469088  # t: 2,240 lb, exactly
GALLON = 231 * INCH**3  # m³: the US liquid gallon
_LONG_TON_FORCE = LONG_TON * 9.80665  # kN


@dataclass(frozen=True)
class Quantity:
    """A kind of quantity."""

    metric: str  # its unit, as printed
    us: str
    size: float = 1.0  # of the US unit, in metric units
    is_amount: bool = False  # it grows with the length of the body, so a section has it per unit of length

    def unit(self, system: UnitSystem) -> str:
        return self.us if system == "us" else self.metric

    def from_metric(self, value: float, system: UnitSystem) -> float:
        """A metric value in the unit of `system`."""
        return value / self.size if system == "us" else value

    def to_metric(self, value: float, system: UnitSystem) -> float:
        """A value in the unit of `system`, as a metric one."""
        return value * self.size if system == "us" else value

    def per_length(self) -> "Quantity":
        """What a section has of it: t becomes t/m, and m³ becomes m². A length or an angle stays as it is."""
        if not self.is_amount:
            return self
        metric, us = (_ONE_POWER_LESS.get(unit, f"{unit}/{per}") for unit, per in ((self.metric, "m"), (self.us, "ft")))
        return replace(self, metric=metric, us=us, size=self.size / FOOT, is_amount=False)


_ONE_POWER_LESS = {"m²": "m", "m³": "m²", "m⁴": "m³", "ft²": "ft", "ft³": "ft²", "ft⁴": "ft³"}

NUMBER = Quantity("", "")
PERCENT = Quantity("%", "%")
ANGLE = Quantity("°", "°")
TIME = Quantity("s", "s")
LENGTH = Quantity("m", "ft", FOOT)
SMALL_LENGTH = Quantity("mm", "in", 1000 * INCH)
AREA = Quantity("m²", "ft²", FOOT**2, is_amount=True)
VOLUME = Quantity("m³", "ft³", FOOT**3, is_amount=True)
TANK_VOLUME = Quantity("m³", "gal", GALLON, is_amount=True)
INERTIA = Quantity("m⁴", "ft⁴", FOOT**4, is_amount=True)
MASS = Quantity("t", "LT", LONG_TON, is_amount=True)
MOMENT = Quantity("t·m", "ft·LT", LONG_TON * FOOT, is_amount=True)
MASS_PER_LENGTH = Quantity("t/m", "LT/ft", LONG_TON / FOOT)
MASS_PER_AREA = Quantity("t/m²", "LT/ft²", LONG_TON / FOOT**2)
DENSITY = Quantity("t/m³", "SG")  # a specific gravity is the same number
IMMERSION = Quantity("t/cm", "LT/in", LONG_TON / (100 * INCH), is_amount=True)  # TPC, or TPI
TRIM_MOMENT = Quantity("t·m/cm", "ft·LT/in", LONG_TON * FOOT / (100 * INCH), is_amount=True)  # MCT, or MT1
GZ_AREA = Quantity("m·rad", "ft·deg", FOOT * math.pi / 180)
GZ_AREA_DEGREES = Quantity("m·deg", "ft·deg", FOOT)
PRESSURE = Quantity("Pa", "lbf/ft²", 1000 * _LONG_TON_FORCE / 2240 / FOOT**2)
FORCE = Quantity("kN", "LT", _LONG_TON_FORCE, is_amount=True)
TORQUE = Quantity("kN·m", "ft·LT", _LONG_TON_FORCE * FOOT, is_amount=True)
ENERGY = Quantity("kJ", "ft·LT", _LONG_TON_FORCE * FOOT, is_amount=True)
SPEED = Quantity("m/s", "ft/s", FOOT)
ACCELERATION = Quantity("m/s²", "ft/s²", FOOT)
POWER = Quantity("kW", "hp", 550 * FOOT * _LONG_TON_FORCE / 2240)

# By the names that templates use: "length", "tank_volume" and so on.
QUANTITIES = {name.lower(): kind for name, kind in dict(globals()).items() if isinstance(kind, Quantity)}

_OTHERS = (Quantity("cm", "in", 100 * INCH), Quantity("kg", "lb", 1000 * LONG_TON / 2240))
_PER_LENGTH = (MOMENT.per_length(), FORCE.per_length(), ENERGY.per_length())
_BY_UNIT = {kind.metric: kind for kind in reversed((*QUANTITIES.values(), *_OTHERS, *_PER_LENGTH))}


def quantity_in(unit: str) -> Quantity:
    """The kind that has this metric unit, as a rule file states it. An unknown unit is never converted."""
    plain = re.sub(r"[ .*⋅-]", "·", unit.strip()).replace("^", "").translate(str.maketrans("234", "²³⁴"))
    if kind := _BY_UNIT.get(plain):
        return kind if kind.metric == unit else replace(kind, metric=unit)
    return Quantity(unit, unit)


_NUMBER = r"[-−+]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?"
_BETWEEN = r"(?:, | to |,? and | or | by | × )(?:[xyz](?: =)? )?"  # the numbers that share one unit
_NUMBERED = "case|column|condition|frame|fr|item|line|move|part|pendulum|row|stage|station|tank|zone"
_CONVERTED = sorted((unit for unit, kind in _BY_UNIT.items() if kind.us != unit), key=len, reverse=True)
_IN_TEXT = re.compile(
    r"(?<!\w)'.*?'(?!\w)|“.*?”|`.*?`"  # a user's own words, which are left alone
    rf"|\b(?i:{_NUMBERED})s? \d+(?=, | and | by | to )"  # as in "row 3, 2.5 m", which is no list of lengths
    rf"|(?<![\w.,])(?P<numbers>{_NUMBER}(?:{_BETWEEN}{_NUMBER})*)(?P<space>[)\]]?[ \u00a0])"
    rf"(?P<unit>{'|'.join(map(re.escape, _CONVERTED))})(?![\w·/])"
)


def convert_text(text: str, system: UnitSystem, at_least: bool = False) -> str:
    """A message with each "2.5 m", "1 to 3 t" or "1, 2 and 3 m" in the units of `system`, outside quotation marks.

    With `at_least`, the amounts are ones that must be reached, and are rounded up.
    """

    def converted(match: re.Match[str]) -> str:
        if not match["unit"]:
            return match[0]
        kind = _BY_UNIT[match["unit"]]
        numbers = re.sub(_NUMBER, lambda number: _in_us(number[0], kind, at_least), match["numbers"])
        return numbers + match["space"] + kind.us

    return _IN_TEXT.sub(converted, text) if system == "us" else text


def _in_us(number: str, kind: Quantity, at_least: bool) -> str:
    """A written number, converted, to about the precision that it was written with and to three figures at least."""
    value = float(number.replace(",", "").replace("−", "-")) / kind.size
    if kind.size == 1 or value == 0 or not math.isfinite(value):
        return number
    sign = "+" * number.startswith("+")
    if "e" in number:
        return f"{value:{sign}.3g}"
    written = len(number.partition(".")[2])
    matching = max(written + round(math.log10(kind.size)), 0)
    places = max(matching, 2 - math.floor(math.log10(abs(value))))
    if at_least:
        value = math.ceil(value * 10**places - 1e-6) / 10**places
    whole, _, fraction = f"{value:{sign}{',' * (',' in number)}.{places}f}".partition(".")
    fraction = fraction[:matching] + fraction[matching:].rstrip("0")
    return (whole + f".{fraction}" * bool(fraction)).replace("-", "−" if "−" in number else "-")
