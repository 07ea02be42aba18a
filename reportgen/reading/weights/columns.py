"""The columns of a weight list, each with the factor that brings it to tonnes and metres."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, product
from math import isclose

from reportgen.messages import InputError, Note, info, unsafe, warning
from reportgen.reading.geometry.contents import METRES
from reportgen.reading.tables.datums import plain
from reportgen.reading.tables.headings import LENGTHS, declared
from reportgen.reading.tables.ranges import area_of, cells_key
from reportgen.reading.weights.headings import BARE_TONS, MASSES, TONNES, UNITS_IN_REMARKS, Heading, moment_units
from reportgen.reading.weights.origins import check_datums, datums_of
from reportgen.reading.weights.search import CENTRES, Block

_LENGTHS = (*CENTRES, "aft", "forward", "span")
_US = ("lb", "LT", "short tons", "ft", "in")
_TONS = "'tons' may be long, short or metric; write (LT), (short tons) or (t)"


@dataclass(frozen=True)
class Column:
    index: int
    factor: float = 1.0  # negative for a TCG that is positive to starboard
    in_frames: bool = False


def columns_of(block: Block, remarks: Sequence[str], us_units: bool, notes: list[Note]) -> dict[str, Column]:
    """By the keys of an inline weight, and "quantity", "aft", "forward" and "span"."""
    found = _chosen(block)
    head, place = block.head, block.head.rows[0].place
    headings = {key: head.headings.get(index, Heading(key)) for key, index in found.items()}
    if not headings["mass"].unit:
        headings["mass"] = replace(headings["mass"], unit=_unit_beside(block, found["mass"]))
    mass = _unit("mass", headings["mass"], MASSES, remarks, place)
    lengths = {key: _unit(key, headings[key], LENGTHS, remarks, place) for key in _LENGTHS if key in headings}
    if mass == BARE_TONS:
        raise InputError(f"{place}: {_TONS}")
    in_use = [
        key
        for key in lengths
        if key in CENTRES and not headings[key].in_frames and any(row[found[key]].number for row in block.rows)
    ]
    mass, length = _defaults(mass, {key: lengths[key] for key in in_use}, us_units, place, notes)
    along = lengths["lcg"] or length
    units = {key: unit or (along if key not in CENTRES else length) for key, unit in lengths.items()}
    factors = {"mass": TONNES[mass]} | {key: METRES[LENGTHS[unit]] for key, unit in units.items()}
    if "fsm" in found:
        factors["fsm"] = _moment_factor(block, found, (mass, units["vcg"]), notes)
    if converted := [key for key, factor in factors.items() if factor != 1]:
        named = {"mass": mass, **units}
        listed = ", ".join(f"{key} from '{named[key]}'" if key in named else key for key in converted)
        notes.append(info(f"Converted to tonnes and metres: {listed}."))
    datums = datums_of(headings, remarks)
    notes += check_datums(datums, place)
    if datums.is_positive_to_starboard and "tcg" in factors:
        factors["tcg"] *= -1
        notes.append(info("The list's TCG is positive to starboard, so its sign was changed: y is positive to port."))
    return {key: Column(index, factors.get(key, 1.0), headings[key].in_frames) for key, index in found.items()}


def _chosen(block: Block) -> dict[str, int]:
    head = block.head
    found = {key: head.columns(key) for key in ("name", *_LENGTHS, "fsm")} | {"mass": head.masses}
    if (
        head.headings[head.masses[0]].key == "unit mass"
        or _total_needs_quantities(block)
        or _moments_need_quantities(block)
    ):
        found["quantity"] = head.columns("quantity")
        if not found["quantity"]:
            raise InputError(f"{head.rows[0].place}: '{head.text(head.masses[0])}' needs a column headed Quantity")
    for key in CENTRES:
        found[key] = [at for at in found[key] if any(row[at].text for row in block.rows)] or found[key]
    # Of a distance and a frame for the same place, the distance.
    found["lcg"] = found["lcg"] or head.columns("frame")
    for key in ("lcg", "aft", "forward"):
        found[key] = [at for at in found[key] if not head.headings[at].in_frames] or found[key]
    for key in ("aft", "forward", "span"):
        found[key] = [at for at in found[key] if any(re.search(r"\d", row[at].text) for row in block.rows)]
    if not (found["aft"] and found["forward"]):
        found["aft"] = found["forward"] = []
    found["name"] = sorted(found["name"], key=lambda at: -len({row[at].text for row in block.rows if row[at].is_word}))[
        :1
    ]
    if not found["name"]:
        wordy = (at for at in head.width if at not in head.headings and any(row[at].is_word for row in block.rows))
        found["name"] = list(wordy)[:1]
    for key in ("vcg", "lcg"):
        if not found[key]:
            raise InputError(f"{head.rows[0].place}: there is no {key} column; add one")
    for key, columns in found.items():
        if len(columns) > 1:
            raise InputError(
                f"{head.rows[0].place}: two columns give the {key}; add to weights {_either(block, found, key)}"
            )
    return {key: columns[0] for key, columns in found.items() if columns}


def _total_needs_quantities(block: Block) -> bool:
    """Whether the list's last row is the sum of quantity × mass, and not of the masses alone."""
    counts, mass = block.head.columns("quantity"), block.head.masses[0]
    rows = [row for row in block.rows if row[mass].number]
    if len(counts) != 1 or len(rows) < 2 or "total" not in rows[-1].text.lower():
        return False
    *masses, total = (row[mass].number or 0 for row in rows)
    whole = sum(each * (row[counts[0]].number or 0) for each, row in zip(masses, rows, strict=False))
    return isclose(whole, total, rel_tol=1e-3) and not isclose(sum(masses), total, rel_tol=1e-3)


def _moments_need_quantities(block: Block) -> bool:
    """Whether a column of moments is quantity × mass × centre, where some quantity is not 1."""
    head = block.head
    for count, centre, moment in product(head.columns("quantity"), head.columns("lcg", "vcg"), head.columns("moment")):
        rows = ([row[at].number or 0 for at in (count, head.masses[0], centre, moment)] for row in block.rows)
        full = [numbers for numbers in rows if all(numbers)]
        if any(n != 1 for n, *_ in full) and all(
            isclose(n * m * arm, given, rel_tol=5e-3) for n, m, arm, given in full
        ):
            return True
    return False


def _unit_beside(block: Block, mass: int) -> str:
    """The unit that is written after each mass, in a column of its own."""
    cells = [row[mass + 1] for row in block.rows if row[mass].number and plain(row[mass + 1].text) in MASSES]
    for cell in cells:
        if MASSES[plain(cell.text)] != MASSES[plain(cells[0].text)]:
            raise InputError(
                f"{cell.place}: the masses are in '{cells[0].text}' and '{cell.text}'; give all in one unit"
            )
    return plain(cells[0].text) if cells else ""


def _either(block: Block, found: dict[str, list[int]], key: str) -> str:
    """The cells that leave one of the repeated columns, and the matching one of any others that are repeated."""
    head, choices = block.head, []
    repeated = [columns for columns in found.values() if len(columns) == len(found[key])]
    for number, column in enumerate(found[key]):
        dropped = {at for columns in repeated for at in columns if at != columns[number]}
        kept = (list(run) for is_dropped, run in groupby(head.width, dropped.__contains__) if not is_dropped)
        areas = (area_of([head.rows[0][run[0]], (block.rows or head.rows)[-1][run[-1]]]) for run in kept)
        choices.append(f"{cells_key(*areas)} for '{head.text(column)}' at {head.rows[0][column].address}")
    return "; or ".join(choices)


def _unit(key: str, heading: Heading, known: Mapping[str, str], remarks: Sequence[str], place: str) -> str | None:
    """From the column's heading; else from a title or a note; else None."""
    if heading.unit:
        words = {heading.unit.removeprefix("in ")}
    else:
        found = [
            pair
            for text in remarks
            for pair in declared(plain(text) if not text.isupper() or len(text) > 2 else text, UNITS_IN_REMARKS)
        ]
        words = {word for word, clause in found if word in known and not re.search(r"moment|fsm", clause)}
    units = {known.get(word) for word in words}
    if len(units) > 1 or None in units:
        named = " or ".join(f"'{word}'" for word in sorted(words))
        example = "(t), (kg), (LT) or (lb)" if key == "mass" else "(m), (mm) or (ft)"
        raise InputError(f"{place}: the unit of {key}, {named}, is not clear; head it with {example}")
    return next(iter(units), None)


def _defaults(
    mass: str | None, lengths: dict[str, str | None], us_units: bool, place: str, notes: list[Note]
) -> tuple[str, str]:
    """The units of mass and of length for columns that state none: the definition's, if the list shows no others."""
    usual = ("LT", "ft") if us_units else ("t", "m")
    bare = [key for key, unit in {"mass": mass, **lengths}.items() if not unit]
    stated = {unit for unit in (mass, *lengths.values()) if unit}
    odd = {unit for unit in stated if (unit in _US) != us_units}
    odd |= {unit for unit in lengths.values() if unit and unit != usual[1] and set(bare) - {"mass"}}
    if bare and odd:
        raise InputError(
            f"{place}: some columns are in '{min(odd)}', and there is no unit for {', '.join(bare)}; "
            "put each column's unit in its heading, in brackets"
        )
    if bare and us_units:
        text = f"The list names no unit for {', '.join(bare)}, so long tons and feet were taken, as in the definition."
        notes.append(warning(f"{text} Put the units in the headings to confirm or change that."))
    return mass or usual[0], lengths.get("vcg") or usual[1]


def _moment_factor(block: Block, found: dict[str, int], units: tuple[str, str], notes: list[Note]) -> float:
    """A moment with no unit is in the list's unit of mass times its unit of length."""
    head, (mass, length) = block.head, units
    written, place = head.headings[found["fsm"]].unit, head.rows[0].place
    if written:
        if (own := moment_units(written)) is None:
            raise InputError(
                f"{place}: the unit of fsm, '{written}', is no moment; give it in (t·m), (LT·ft) or (ft-lb)"
            )
        if own[0] == BARE_TONS and mass not in (("LT", "short tons") if own[1] in _US else ("t",)):
            raise InputError(f"{place}: {_TONS}")
        return TONNES.get(own[0], TONNES[mass]) * METRES[LENGTHS[own[1]]]
    factor = TONNES[mass] * METRES[LENGTHS[length]]
    moments, masses = (sum(abs(row[found[key]].number or 0) for row in block.rows) for key in ("fsm", "mass"))
    if factor == 1 or not moments or not masses:
        return factor
    if mass in _US or length in _US:
        notes.append(info(f"FSM names no unit, and was taken in '{mass}·{length}', like the rest of the list."))
        return factor
    # Lists in kilograms or millimetres often keep their moments in t·m. The two readings are a thousandfold apart.
    rise = moments / (masses * TONNES[mass])  # of G, in metres, if they are t·m
    if 1 < rise < 5:
        raise InputError(f"{place}: FSM names no unit; head it with (t·m) or ({mass}·{length})")
    taken, factor = ("t·m", 1.0) if rise <= 1 else (f"{mass}·{length}", factor)
    notes.append(
        (warning if rise <= 1 else unsafe)(
            f"FSM names no unit, and by its size was taken in '{taken}'. Put the unit in its heading."
        )
    )
    return factor
