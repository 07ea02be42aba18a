"""A boatbuilder's table: heights and half-breadths of named lines, such as sheer, chine and keel, at each station."""

import re
from collections.abc import Sequence
from functools import partial

import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.lofting import loft_lines
from reportgen.messages import InputError, Note, info, unsafe, warning
from reportgen.reading.geometry.contents import FileContents, FileSettings, Units
from reportgen.reading.geometry.offsets.breadths import check_half_breadths
from reportgen.reading.geometry.offsets.candidates import Candidate, Offsets, lengths_in
from reportgen.reading.geometry.offsets.direction import sign_of_running_aft
from reportgen.reading.geometry.offsets.labels import (
    BOTTOM_LINE,
    CHINE,
    NO_EDGE,
    PARTICULARS,
    TOP_LINE,
    Label,
    Quantity,
    in_order,
    is_gap,
    is_something_else,
    kind_named,
    label_of,
    names_a_line,
    says_count,
)
from reportgen.reading.geometry.offsets.lines.order import girth_order
from reportgen.reading.geometry.offsets.lines.search import Series, find_bands
from reportgen.reading.geometry.offsets.positions import Edge, positions_of
from reportgen.reading.geometry.offsets.typing_errors import find_slips
from reportgen.reading.geometry.offsets.units import likely_unit, scale_to_one_unit, unit_beside_eighths
from reportgen.reading.tables.headings import remarks, unit_in
from reportgen.reading.tables.ledger import HEADINGS, Ledger
from reportgen.reading.tables.ranges import area_of
from reportgen.reading.tables.table import Cell, Table, text_of

_WHAT: dict[Quantity, str] = {"y": "half-breadths", "z": "heights"}
_MOST_LINES = 100
_BULWARK = re.compile(r"bulwark|^(top |cap ?|toe ?)?rail( top| cap)?$")
_RAIL, _DECK = re.compile("rail|bulwark"), re.compile(r"deck|\bdk\b")
Lines = dict[Quantity, dict[str, Series]]


def find(table: Table) -> list[tuple[Candidate, bool]]:
    """The table, if the sheet holds one, and whether it has a chine, which no grid of waterlines can follow."""
    if not any(cell.is_word and TOP_LINE.search(cell.text.lower()) for cell in table.filled()):
        return []
    for way in (table, table.transposed):
        series = [one for band in find_bands(way) for one in band]
        named = [one for one in series if one.quantity and names_a_line(one.name)]
        names = " ".join(one.name for one in named)
        has_ends = TOP_LINE.search(names) and (BOTTOM_LINE.search(names) or CHINE.search(names))
        if has_ends and len(named) > 2 and {one.quantity for one in named} == {"y", "z"}:
            used = [*named, *(one for one in series if one.is_position or one.is_numbering)]
            area = area_of(cell for one in used for cell in (*one.label, *one.cells))
            return [(Candidate(table, area, partial(_read, series)), bool(CHINE.search(names)))]
    return []


def _read(series: Sequence[Series], ledger: Ledger, settings: FileSettings, notes: list[Note]) -> Offsets:
    lines = _without_bulwark(_lines(series), notes)
    given = [one for group in lines.values() for one in group.values()]
    count = len(given[0].cells)
    for one in given:
        if len(one.cells) != count or (one.row.ragged and not one.cells[-1].text):
            raise InputError(
                f"{one.row.place}: '{one.name}' has more or fewer offsets than the rest; put - in each gap"
            )
    values, in_feet = lengths_in([one.cells for one in given], "the offset")
    edge, numbers = _stations([one for one in series if one not in given], count, ledger)
    for one in given:
        ledger.take(one.cells, _WHAT[one.quantity or "y"])
    titles = {one.group for one in given}
    ledger.take((cell for one in given for cell in one.label), HEADINGS)
    ledger.take((cell for cell in ledger.sheet.filled() if cell.text in titles and not unit_in(cell.text)), HEADINGS)
    is_height = np.array([one.quantity == "z" for one in given])
    breadth = 2 * float(np.nan_to_num(np.abs(values[~is_height])).max())
    headings = dict.fromkeys(text for one in lines["y"].values() for text in (one.group, one.own))
    check_half_breadths(list(headings), breadth / 2, ledger, notes)
    own = [edge.unit, *("ft" if in_feet else _unit_of(lines[quantity]) for quantity in _WHAT)]
    x = _positions(edge, breadth, likely_unit(own, in_feet, ledger, settings), ledger, settings, notes)
    numbered = [(label, at) for label, at in zip(numbers, x.tolist(), strict=False) if label]
    runs_aft_by = sign_of_running_aft(edge, x, numbered, remarks(ledger))
    if in_feet and not edge.unit and not settings.stations:
        own[0] = unit_beside_eighths(x, breadth, "stations", settings.units)
    size = np.array([np.ptp(x), breadth, np.ptp(np.nan_to_num(values[is_height]))])
    factors, units = scale_to_one_unit(own, size, ledger, settings, notes, in_feet)
    order = np.argsort(x)
    offsets = {(one.quantity, one.name): row[order] for one, row in zip(given, values, strict=True)}
    names, y, z = _in_girth_order(list(lines["z"]), offsets, settings, notes)
    notes += _doubts_on_top(names[0 if settings.up == "-z" else -1], names)
    along, z = x[order] * factors[0], z * factors[2]
    _fill_gaps(names, along, y, z, notes)
    for coordinates, what in ((y, "half-breadth"), (z, "height")):
        for index, name in enumerate(names):
            notes += _slips_along(along, coordinates[:, [index]], f"the {what} of '{name}'")

    def loft() -> FileContents:
        layout = f"lines {', '.join(names)} at {count} stations{', in feet-inches-eighths' * in_feet}"
        return FileContents(loft_lines(along, y, z, settings.interpolation == "curved"), layout)

    points = np.stack(np.broadcast_arrays(along[:, None], y, z), axis=-1).reshape(-1, 3)
    return Offsets(points, units, loft, runs_aft_by)


def _lines(series: Sequence[Series]) -> Lines:
    """Each line's heights and half-breadths, by its name. Waterlines, buttocks and working are left unused."""
    lines: Lines = {"y": {}, "z": {}}
    has_chine = any(CHINE.search(one.name) for one in series)
    for one in series:
        is_waterline = (label := label_of(one.label[-1]) if one.label else None) and label.kind == "waterlines"
        if one.is_position or one.is_numbering or is_something_else(one.own) or (is_waterline and has_chine):
            continue
        is_paired = sum(other.name == one.name for other in series) > 1
        is_full = sum(cell.is_value for cell in one.cells) > len(one.cells) / 2 and not one.row.ragged
        if not (names_a_line(one.name) or is_paired or is_waterline) and (PARTICULARS.search(one.name) or not is_full):
            continue  # particulars or a remark
        if not one.quantity or not one.name:
            if names_a_line(one.own):
                raise InputError(f"{one.row.place}: nothing says whether '{one.own}' is heights or half-breadths")
            continue
        if one.name in lines[one.quantity]:
            raise InputError(
                f"{one.row.place}: '{one.name}' is given twice; name each line once in each group, "
                "or if the sheet holds two boats, give the cells of one"
            )
        if not all(map(is_gap, one.cells)) or not BOTTOM_LINE.search(one.name):
            lines[one.quantity][one.name] = one
    for name in lines["z"].keys() ^ lines["y"].keys():
        if name in lines["y"] or not BOTTOM_LINE.search(name):
            raise InputError(f"the line '{name}' needs both heights and half-breadths, under the same name")
    if not 2 <= len(lines["z"]) <= _MOST_LINES or not lines["y"]:
        raise InputError(f"from 2 to {_MOST_LINES} lines are needed, each with heights and half-breadths")
    return lines


def _without_bulwark(lines: Lines, notes: list[Note]) -> Lines:
    """The hull is watertight to its deck edge, where the table gives one as well as a bulwark or its rail."""
    rails = [name for name in lines["z"] if _BULWARK.search(name)]
    if not any(map(_is_deck_edge, lines["y"])):
        return lines
    notes += [warning(f"'{name}' was left out, since the hull is watertight only to the deck.") for name in rails]
    return {key: {name: one for name, one in group.items() if name not in rails} for key, group in lines.items()}


def _is_deck_edge(name: str) -> bool:
    return bool(TOP_LINE.search(name)) and not (_RAIL.search(name) or NO_EDGE.search(name))


def _doubts_on_top(top: str, names: Sequence[str]) -> list[Note]:
    """The top line may be a bulwark's if it is named like a rail, or stands over a deck and is none itself."""
    is_over_deck = any(_DECK.search(name) and _is_deck_edge(name) for name in names) and not _DECK.search(top)
    if not (_RAIL.search(top) or is_over_deck):
        return []
    text = f"The hull was taken as watertight up to '{top}'."
    return [unsafe(f"{text} If that is the top of a bulwark, name it 'bulwark', and give the deck edge too.")]


def _unit_of(lines: dict[str, Series]) -> Units | None:
    units = {unit_in(one.own) or unit_in(one.group) for one in lines.values()} - {None}
    if len(units) > 1:
        raise InputError(f"the lines are in {' and '.join(sorted(map(str, units)))}; give them all in one unit")
    return next(iter(units), None)


def _stations(series: Sequence[Series], count: int, ledger: Ledger) -> tuple[Edge, list[Label | None]]:
    """The row of distances, or else that of station numbers; and the numbers too, if there are both.

    Where either row is repeated, it must be the same.
    """
    rows = [one for one in series if len(one.cells) == count and sum(map(bool, map(label_of, one.cells))) > count / 2]
    measured = [one for one in rows if one.is_position or (one.is_numbering and any(c.feet for c in one.cells))]
    numbered = [
        one
        for one in rows
        if one.is_numbering and one not in measured and (says_count(one.own) or in_order(map(label_of, one.cells)))
    ]
    for group, role in ((measured, "stations"), (numbered, "station numbers")):
        for one in group:
            if one.own == group[0].own and text_of(one.cells) != text_of(group[0].cells):
                raise InputError(f"{one.row.place} gives other stations than {group[0].row.place}; make them the same")
            if one.own == group[0].own or role != "stations":
                ledger.take(one.cells, role)
                ledger.take(one.label, HEADINGS)
    if not measured and not numbered:
        return Edge("stations", tuple(Label(number, counted=True) for number in range(count))), []
    best = (measured or numbered)[0]
    labels = tuple(_label(cell) for cell in best.cells)
    numbers = [label_of(cell) for cell in numbered[0].cells] if measured and numbered else []
    return Edge("stations", labels, best.own if measured or kind_named(best.own) else "Station"), numbers


def _label(cell: Cell) -> Label:
    return label_of(cell) or Label(cell.value("the station's position"))


def _positions(
    edge: Edge, breadth: float, unit: Units | None, ledger: Ledger, settings: FileSettings, notes: list[Note]
) -> Floats:
    """A list of positions goes with the stations as the table has them, whichever way their numbers run."""
    values = edge.values
    is_falling = values[0] > values[-1]
    if not edge.measures and is_falling:
        edge = Edge(
            "stations",
            tuple(
                Label(np.nanmax(values) - value, counted=True, name=label.name)
                for value, label in zip(values, edge.labels, strict=True)
            ),
            edge.heading,
        )
    if not edge.measures and not settings.stations and not (edge.is_series or np.isnan(values).any()):
        raise InputError(
            f"the {len(values)} stations need a position each; add a row named 'length', or stations to [geometry]"
        )
    if settings.stations and len(settings.stations) == len(values) and (edge.measures or not in_order(edge.labels)):
        x = np.array(settings.stations)
    else:
        (x,) = positions_of([edge], breadth, unit, ledger, settings, notes)
    if len(set(x)) != len(x) or len(x) < 2:
        raise InputError("two stations have the same position")
    return x


def _in_girth_order(
    names: list[str], offsets: dict[tuple[Quantity | None, str], Floats], settings: FileSettings, notes: list[Note]
) -> tuple[list[str], Floats, Floats]:
    """The lines from keel to sheer, with their half-breadths and heights [station, line]."""
    z = np.column_stack([offsets["z", name] for name in names])
    y = np.column_stack([offsets.get(("y", name), np.full(len(z), np.nan)) for name in names])
    for index, name in enumerate(names):
        if ("y", name) not in offsets:
            y[:, index] = 0
            notes.append(info(f"'{name}' has no half-breadths, and was put on the centreline."))
    if np.isnan(y + z).all(axis=0).any():
        raise InputError(f"the line '{names[np.isnan(y + z).all(axis=0).argmax()]}' has no offsets; remove it")
    if (y < 0).any():
        raise InputError("a half-breadth is negative; they are measured out from the centreline")
    _check_way_up([names[index] for index in np.argsort(np.nanmean(z, axis=0))], settings)
    order = girth_order(names, y, -z if settings.up == "-z" else z)
    if not any(BOTTOM_LINE.search(name) for name in names):
        notes.append(info(f"There is no keel line, so the bottom runs flat across from '{names[order[0]]}'."))
    order = order[::-1] if settings.up == "-z" else order
    return [names[index] for index in order], y[:, order], z[:, order]


def _fill_gaps(names: Sequence[str], x: Floats, y: Floats, z: Floats, notes: list[Note]) -> None:
    """A line that stops short of a station is merged there with its neighbours. The arrays are changed in place."""
    keel = [bool(BOTTOM_LINE.search(name)) for name in names]
    is_end = np.isin(np.arange(len(x)), [0, len(x) - 1])[:, None]
    y[np.isnan(y) & ~np.isnan(z) & (is_end | (np.nanmax(y, axis=0) == 0)) & keel] = 0
    known = ~np.isnan(y + z)
    amid = np.maximum.accumulate(known) & np.maximum.accumulate(known[::-1])[::-1] & ~known
    is_outer = np.isin(np.arange(len(names)), [0, len(names) - 1])
    if (missing := amid & (is_outer | (np.isnan(y) != np.isnan(z)))).any():
        station, line = np.argwhere(missing)[0]
        raise InputError(
            f"'{names[line]}' lacks an offset at x = {x[station]:g}, in the middle of the hull; fill it in"
        )
    if not known.any(axis=1).all():
        raise InputError(f"the station at x = {x[~known.any(axis=1)][0]:g} has no line with both offsets")
    for station in np.flatnonzero(~known.all(axis=1)):
        lines = np.flatnonzero(known[station])
        y[station], z[station] = (np.interp(np.arange(len(names)), lines, v[station, lines]) for v in (y, z))
    if len(short := x[~known.all(axis=1)]):
        places = ", ".join(f"{at:g}" for at in short)
        notes.append(warning(f"At x = {places} some lines have no offsets; they were merged with their neighbours."))


def _check_way_up(names: Sequence[str], settings: FileSettings) -> None:
    """From the names, in order of their heights as written."""
    downward = TOP_LINE.search(names[0]) and not TOP_LINE.search(names[-1])
    if downward and settings.up != "-z":
        raise InputError(
            f"'{names[0]}' has smaller heights than '{names[-1]}', so they are measured downward; "
            'add up = "-z" to [geometry]'
        )
    if not downward and settings.up == "-z" and TOP_LINE.search(names[-1]):
        raise InputError(
            f"up = \"-z\" would put '{names[-1]}' at the bottom; the heights are measured upward, so remove it"
        )


def _slips_along(x: Floats, values: Floats, line: str) -> list[Note]:
    return find_slips(x, np.zeros(1), values, lambda station, _: f"x = {x[station]:g}, {line}")
