"""The units of a table of offsets, which may differ between its stations, half-breadths and heights."""

import re
from collections.abc import Sequence
from itertools import product

import numpy as np

from reportgen.arrays import Floats
from reportgen.messages import InputError, Note, info, warning
from reportgen.reading.geometry.contents import METRES, FileSettings, Units
from reportgen.reading.tables.headings import (
    DIMENSION,
    LENGTHS,
    captions,
    declared,
    enter_declarations,
    remarks,
    unit_in,
)
from reportgen.reading.tables.ledger import Ledger

UNIT_NAMES: dict[Units, str] = {"m": "metres", "cm": "centimetres", "mm": "millimetres", "ft": "feet", "in": "inches"}
_AXES = ("stations", "half-breadths", "heights")
_SUBJECTS = re.compile(r"(\bx\b|station|distance|position)|(half|breadth|\by\b)|(water ?line|\bwl\b|height|\bz\b)")
_ALL = re.compile(r"\ball\b|table|offsets|dimensions")
Stated = Sequence[Units | None]  # for x, y and z


def _from_remarks(ledger: Ledger) -> tuple[list[Units | None], set[Units]]:
    """The units that titles and notes declare for x, y and z alone, and for the table as a whole."""
    axes: list[set[Units]] = [set(), set(), set()]
    general: set[Units] = set()
    for word, clause in (found for text in remarks(ledger) for found in declared(text, LENGTHS)):
        subjects = [subject for part in clause.split(" and ") if (subject := _SUBJECTS.search(part))]
        if not subjects or any(_ALL.search(subject.string[: subject.start()]) for subject in subjects):
            general.add(LENGTHS[word])
            continue
        for subject in subjects:
            axes[(subject.lastindex or 1) - 1].add(LENGTHS[word])
    general = general.union(*(units for units in axes if len(units) > 1))
    return [units.pop() if len(units) == 1 else None for units in axes], general


def likely_unit(own: Stated, binding: bool, ledger: Ledger, settings: FileSettings) -> Units | None:
    """That in which `stations` and `waterlines` will be taken, if anything states it. It is the half-breadths'."""
    axes, general = _from_remarks(ledger)
    x, y, z = (heading or remark for heading, remark in zip(own, axes, strict=True))
    return (y if binding else None) or settings.units or y or min(general, default=None) or x or z


def scale_to_one_unit(
    own: Stated, size: Floats, ledger: Ledger, settings: FileSettings, notes: list[Note], binding: bool = False
) -> tuple[Floats, Units | None]:
    """Factors for x, y and z that bring them to one unit, and that unit if it is the table that states it.

    `own` holds the units that headings or labels name, and `size` the length, breadth and depth as they are written.
    The user's `units` stands above the table's word, unless that is `binding`.
    """
    by_remark, general = _from_remarks(ledger)
    stated = [heading or remark for heading, remark in zip(own, by_remark, strict=True)]
    for axis, given in ((0, settings.stations), (2, settings.waterlines)):
        if given:
            general = general or {unit for unit in (stated[axis],) if unit and not stated[1]}
            stated[axis] = None
    if binding:
        units = [unit or stated[1] or "m" for unit in stated]
    elif settings.units:
        units = _under_users_unit(stated, general, size, settings.units, notes)
    else:
        units = _as_stated(stated, general, _from_captions(size, stated, general, ledger, settings), size, settings)
    if not _is_possible(size, units):
        units = _mended(units, stated, size, notes)
    enter_declarations(ledger, LENGTHS)
    base = units[1]
    if len(set(units)) > 1:
        parts = (f"{axis} are in {UNIT_NAMES[unit]}" for axis, unit in zip(_AXES, units, strict=True))
        notes.append(info("The {}, the {} and the {}.".format(*parts)))
    is_stated = base != (settings.units or settings.default_units or "m") or base in (*own, *by_remark, *general)
    if is_stated and len(set(units)) == 1 and base != settings.units:
        notes.append(info(f"Lengths are in {base}, as the table says."))
    return np.array([METRES[unit] / METRES[base] for unit in units]), base if is_stated else None


def _under_users_unit(
    stated: Stated, general: set[Units], size: Floats, users: Units, notes: list[Note]
) -> list[Units]:
    mixed = [unit or users for unit in stated]
    if len(set(stated) - {None}) > 1 or (_is_usual(size, mixed) and not _is_usual(size, [users] * 3)):
        return mixed
    if mentioned := sorted({unit for unit in (*stated, *general) if unit} - {users}):
        notes.append(
            warning(f'The table mentions {" and ".join(mentioned)}, but all of it was read with units = "{users}".')
        )
    return [users] * 3


def _as_stated(
    stated: Stated, general: set[Units], captioned: Units | None, size: Floats, settings: FileSettings
) -> list[Units]:
    if len(general) > 1 and None in stated:
        raise InputError(f"the table mentions {' and '.join(sorted(general))}; add units to [geometry] to say which")
    named = [unit for unit in (stated[1], stated[0], stated[2]) if unit]
    rest = min(general, default=None) or next(iter(named), None) or captioned or settings.default_units or "m"
    units = [unit or rest for unit in stated]
    units[0], units[2] = units[1] if settings.stations else units[0], units[1] if settings.waterlines else units[2]
    # Feet and inches are too close for the hull's proportions to tell them apart, unless these are far from usual.
    is_guess = not general and None in stated and {"ft", "in", "cm"} & set(named)
    if is_guess and (len(set(named)) > 1 or not _is_usual(size, units)):
        missing = " and ".join(axis for axis, unit in zip(_AXES, stated, strict=True) if not unit)
        raise InputError(f"the table names no unit for its {missing}; add units to [geometry], with theirs")
    return units


def _from_captions(
    size: Floats, stated: Stated, general: set[Units], ledger: Ledger, settings: FileSettings
) -> Units | None:
    """The unit of particulars such as "Length (ft), 120", if the table states none and its size agrees with them."""
    if general or any(stated):
        return None
    found = [(unit, cell, DIMENSION.match(text.lower())) for text, cell in captions(ledger) if (unit := unit_in(text))]
    sizes = size[:1] if settings.stations else np.append(size, size[1] / 2)
    agreeing = {
        unit for unit, cell, named in found if named and cell.number and np.isclose(cell.number, sizes, rtol=0.1).any()
    }
    if len(agreeing) == 1:
        return agreeing.pop()
    # Millimetres taken for metres are caught by the hull's size. Feet are not.
    default = settings.default_units or "m"
    for unit, cell, _ in found:
        if (unit in ("ft", "in")) != (default in ("ft", "in")):
            raise InputError(f"the offsets name no unit, and {cell.address} is in {unit}; add units to [geometry]")
    return None


def _proportions(size: Floats, units: Sequence[Units]) -> tuple[float, float]:
    """Length and depth, over breadth."""
    length, breadth, depth = size * [METRES[unit] for unit in units]
    return (length / breadth, depth / breadth) if breadth > 0 and depth > 0 else (5, 0.5)


def _is_usual(size: Floats, units: Sequence[Units]) -> bool:
    length, depth = _proportions(size, units)
    return 1 <= length <= 20 and 0.1 <= depth <= 2.5


def _is_possible(size: Floats, units: Sequence[Units]) -> bool:
    """Wide enough for a raft or a fin, and too narrow for millimetres taken as metres."""
    length, depth = _proportions(size, units)
    return 1 / 6 <= length <= 300 and 1 / 150 <= depth <= 60


def _mended(units: Sequence[Units], stated: Stated, size: Floats, notes: list[Note]) -> list[Units]:
    """Metres beside millimetres, where the table names one unit and the rest can only be in the other."""
    anchors = list(stated) if any(stated) else [None, units[1] if units[1] == "mm" else None, None]
    either: tuple[Units, ...] = ("m", "mm")
    if any(anchors) and set(units) <= set(either):
        choices = product(*([unit] if unit else either for unit in anchors))
        if len(fitting := [list(choice) for choice in choices if _is_usual(size, choice)]) == 1:
            changed = [(axis, new) for axis, old, new in zip(_AXES, units, fitting[0], strict=True) if old != new]
            what = " and ".join(f"the {axis} in {UNIT_NAMES[unit]}" for axis, unit in changed)
            notes.append(warning(f"The table has a hull's proportions only with {what}, and was read so."))
            return fitting[0]
    length, breadth, depth = size
    raise InputError(
        f"as written, the hull is {length:g} long, {breadth:g} wide and {depth:g} deep; give every number in the same "
        'unit, or name the units in a note, such as "Stations in m, waterlines in m, half-breadths in mm"'
    )


def unit_beside_eighths(values: Floats, breadth: float, key: str, users: Units | None) -> Units:
    """Plain positions beside feet-inches-eighths are in the user's unit, or feet if as inches they make no hull."""
    if users in ("ft", "in"):
        return users
    if np.ptp(values) < breadth * (12 if key == "stations" else 1.2):
        return "ft"
    as_feet, from_inches = (", ".join(f"{value:.6g}" for value in np.sort(values) / per) for per in (1, 12))
    raise InputError(
        f"the offsets are in feet-inches-eighths, and the {key} are plain numbers of no unit. Add to [geometry] "
        f"{key} = [{from_inches}] if they are inches, or {key} = [{as_feet}] if they are feet"
    )
