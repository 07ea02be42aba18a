"""A list of x, y, z points on sections."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from reportgen.arrays import Floats
from reportgen.messages import InputError, Note, counted, info, warning
from reportgen.reading.geometry.contents import FileSettings, Units
from reportgen.reading.geometry.offsets.breadths import check_half_breadths
from reportgen.reading.geometry.offsets.candidates import Candidate, Offsets, lengths_in, suggests_results, title_over
from reportgen.reading.geometry.offsets.direction import check_heights_run_up, sign_of_running_aft
from reportgen.reading.geometry.offsets.labels import (
    OTHER_CUTS,
    PARTICULARS,
    Kind,
    Label,
    is_gap,
    is_something_else,
    kind_named,
    label_of,
    says_count,
    says_index,
)
from reportgen.reading.geometry.offsets.points.preamble import without_preamble
from reportgen.reading.geometry.offsets.points.search import Run, find_runs
from reportgen.reading.geometry.offsets.points.sections import loft_points, sections_of
from reportgen.reading.geometry.offsets.positions import Edge, positions_of
from reportgen.reading.geometry.offsets.units import likely_unit, scale_to_one_unit
from reportgen.reading.tables.headings import remarks, unit_in, words_of
from reportgen.reading.tables.ledger import HEADINGS, Ledger
from reportgen.reading.tables.ranges import Area, area_of
from reportgen.reading.tables.table import Cell, Row, Table


class _Entry(NamedTuple):
    run: Run
    row: Row
    cells: list[Cell]  # of x, y and z


def find(table: Table, settings: FileSettings) -> list[Candidate]:
    """Each hull's list. Runs are joined unless they give the same sections again."""
    along = "xyz".index((settings.forward or "+x")[1])
    runs = find_runs(table, along)
    counts = Counter(run.x_of(row, along) for run in runs for row in run.rows)
    longest = max(runs, key=lambda run: len(run.rows), default=None)
    lists: list[list[Run]] = []
    for run in runs:
        if run is not longest and not table.is_chosen and _is_foreign(run, not lists, counts, along):
            continue
        if lists and not _repeats(lists[-1], run, along):
            lists[-1].append(run)
        else:
            lists.append([run])
    found = []
    for own in lists:
        area = _area(own)
        is_likely = (
            not suggests_results(f"{title_over(table, area)} {own[0].title}") and len(counts) < 0.8 * counts.total()
        )
        found.append(Candidate(table, area, partial(_read, table, own), is_likely))
    return found


def _area(runs: Sequence[Run]) -> Area:
    """With the headings, if no other list stands between."""
    head = runs[0].head
    rows = [head] if head and runs[0].rows[0].line - head.line < 4 else []
    cells = [cell for run in runs for row in (*rows, run.rows[0], run.rows[-1]) for cell in row.part(run.width)]
    return area_of(cells)


def _is_foreign(run: Run, is_first: bool, counts: Counter[float | None], along: int) -> bool:
    """Whether rows that are set apart are another table: their title says so, or they lie on no sections."""
    if len(run.rows) == 1:
        return len(PARTICULARS.findall(run.title)) > 1 or (is_something_else(run.title) and not is_first)
    x, _, z = ({row[column].text for row in run.rows} - {""} for column in run.columns)
    # The title of the whole sheet stands over the first section or waterline, and may well mention a tank.
    is_one_cut = min(len(x), len(z)) == 1 and (is_first or kind_named(run.title) == "stations")
    if OTHER_CUTS.search(run.title) or (is_something_else(run.title) and not is_one_cut) or (run.title and not x):
        return True
    alone = sum(counts[run.x_of(row, along)] == 1 and bool(row[run.columns[1]].number) for row in run.rows)
    is_wider = not run.head and all(row[run.width.stop].is_value for row in run.rows)
    return len(x) > 1 and (is_wider or alone >= len(run.rows) / 2)


def _heights(runs: Sequence[Run], along: int) -> dict[tuple[float, bool], tuple[float, float]]:
    """The least and greatest z of each section that has some height, by its x and whether it is to port."""
    found: dict[tuple[float, bool], list[float]] = {}
    for run in runs:
        for row in run.rows:
            x, y, z = run.x_of(row, along), row[run.columns[1]].number, row[run.columns[2]].number
            if y and x is not None and z is not None:
                found.setdefault((x, y > 0), []).append(z)
    return {key: (min(z), max(z)) for key, z in found.items() if min(z) < max(z)}


def _repeats(runs: Sequence[Run], new: Run, along: int) -> bool:
    """Whether the new run has sections where the others have: at the same x, or under a new title, among theirs."""
    mine = _heights([new], along)
    theirs = _heights(runs, along) if len(mine) > 1 else {}
    shared = sum(max(mine[key][0], theirs[key][0]) < min(mine[key][1], theirs[key][1]) for key in mine.keys() & theirs)
    x, others = ({key[0] for key in found} for found in (mine, theirs))
    if len(x) < 2 or len(others) < 2 or max(min(x), min(others)) >= min(max(x), max(others)):
        return False
    return shared > 0 or (not x & others and (bool(new.title) or new.head is not runs[-1].head))


def _read(table: Table, runs: Sequence[Run], ledger: Ledger, settings: FileSettings, notes: list[Note]) -> Offsets:
    area, headings = _area(runs), runs[0].headings
    if len({tuple(map(words_of, run.headings)) for run in runs}) > 1:
        raise InputError(f"the lists of points at {area} have different headings; head them alike, or give cells")
    entries = _entries(runs, notes)
    points = np.array([[cell.feet or cell.number or 0.0 for cell in entry.cells] for entry in entries])
    kept = without_preamble([entry.cells for entry in entries], points @ settings.rotation.T, area, table.is_chosen)
    entries, points = entries[kept], points[kept]
    own = _units(runs[0], entries, ledger)
    for entry in entries:
        _check_cells_match(entry, table.delimiter)
    _enter(runs, ledger)
    _spare_counts(entries, table, ledger)
    above = table.row_at(entries[0].row.line - 1)
    notes += _doubts_on_headings(runs[0], above)
    height = headings[2] or (above[runs[0].columns[2]].text if len(above.cells) > 2 else "")
    check_heights_run_up(height, points[:, 2], remarks(ledger), settings)
    written = points[:, 0]
    points = _placed(points, headings, likely_unit(own, all(own), ledger, settings), ledger, settings, notes)
    runs_aft_by = _sign_of_running_aft(entries, written, points[:, 0], remarks(ledger))

    ship = points @ settings.rotation.T
    is_half = ship[:, 1].min() * ship[:, 1].max() >= 0
    size = np.ptp(ship, axis=0)
    size[1] = 2 * np.abs(ship[:, 1]).max() if is_half else size[1]
    if is_half:
        check_half_breadths([headings[1]], size[1] / 2, ledger, notes)
    turned = [own[axis] for axis in np.abs(settings.rotation).argmax(axis=1)]
    factors, units = scale_to_one_unit(turned, size, ledger, settings, notes, all(own))
    stations = sections_of(ship * factors)
    return Offsets((ship * factors) @ settings.rotation, units, partial(loft_points, stations, settings), runs_aft_by)


def _sign_of_running_aft(entries: Sequence[_Entry], written: Floats, x: Floats, said: Sequence[str]) -> str:
    """From the first point of each section, with its x as it is written and as it was placed."""
    values, firsts = np.unique(written, return_index=True)
    others = []
    for index in firsts.tolist():
        run, row, _ = entries[index]
        for column in (column for column in run.width if column not in run.columns):
            if run.head and (label := label_of(row[column])):
                is_number = kind_named(run.head[column].text) == "stations" and says_count(run.head[column].text)
                others.append((label if is_number else Label(np.nan, name=label.name), float(x[index])))
    edge = Edge("stations", tuple(map(Label, values.tolist())), entries[0].run.headings[0] or "x")
    return sign_of_running_aft(edge, x[firsts], others, said)


def _units(first: Run, entries: Sequence[_Entry], ledger: Ledger) -> list[Units | None]:
    """For x, y and z: feet if the numbers are written so; else as the heading, or a row under it, says."""
    below = ledger.sheet.row_at(first.line + 1).part(first.columns)
    units: list[Units | None] = []
    for axis, name in enumerate("xyz"):
        _, in_feet = lengths_in([[entry.cells[axis] for entry in entries]], name, has_gaps=False)
        ledger.take((entry.cells[axis] for entry in entries), name)
        under = unit_in(below[axis].text) if first.head and all(cell.is_word for cell in below) else None
        ledger.take([below[axis]] if under else [], HEADINGS)
        units.append("ft" if in_feet else unit_in(first.headings[axis]) or under)
    return units


def _entries(runs: Sequence[Run], notes: list[Note]) -> list[_Entry]:
    """The cells of x, y and z for each point. x may stand only on the first row of each section."""
    entries, last_x, filled, gaps = [], None, 0, 0
    for run in runs:
        for row in run.rows:
            cells = row.part(run.columns)
            if not cells[0].text and last_x:
                cells[0], filled = last_x, filled + 1
            last_x = cells[0]
            if run.head and cells[1].text and is_gap(cells[1]):
                gaps += 1
            else:
                entries.append(_Entry(run, row, cells))
    if not entries:
        raise InputError("there are no points under the headings")
    if filled:
        notes.append(info("Where x is empty, that of the line above was taken."))
    if gaps:
        notes.append(info(f"{counted(gaps, 'row')} with a dash for the half-breadth taken as outside the hull."))
    return entries


def _check_cells_match(entry: _Entry, delimiter: str | None) -> None:
    """A number past the last column is a sign of a decimal comma."""
    run, row, _ = entry
    if delimiter and row[run.width.stop].is_value and not (run.head and run.head[run.width.stop].text):
        raise InputError(f"{row.place} has more than the three numbers x, y, z; add headings, or correct it")
    if run.head and row.ragged and sum(bool(cell.text) for cell in row.cells) < len(run.width):
        raise InputError(f"{row.place} has fewer numbers than there are headings; put each in its column")


def _enter(runs: Sequence[Run], ledger: Ledger) -> None:
    """The headings, and the columns that name or number the points."""
    for run in runs:
        if run.head:
            labels = [at for at in run.width if at not in run.columns and _is_label(run.head[at].text)]
            ledger.take((cell for row in run.rows for cell in row.part(labels) if not cell.fault), "labels")
            ledger.take(run.head.part((*run.columns, *labels)), HEADINGS)
            ledger.spare(cell for row in run.rows if is_gap(row[run.columns[1]]) for cell in row.part(run.columns))


def _spare_counts(entries: Sequence[_Entry], table: Table, ledger: Ledger) -> None:
    """Programs write the number of points over them, or a running index with no heading before them."""
    above = table.row_at(entries[0].row.line - 1)
    if above.numbers == [len(entries)]:
        ledger.spare(above.cells)
    index = [entry.row[min(entry.run.columns) - 1] for entry in entries]
    if any(all(cell.number == count for count, cell in enumerate(index, first)) for first in (0, 1)):
        ledger.spare(index)


def _is_label(heading: str) -> bool:
    return says_count(heading) or says_index(heading) or bool(re.search("point|node|name|label", heading.lower()))


def _doubts_on_headings(first: Run, above: Row) -> list[Note]:
    heading, words = first.headings[1], [cell for cell in above.cells if cell.text]
    if re.search(r"full|whole|total", words_of(heading)) and "half" not in words_of(heading):
        raise InputError(f"'{heading}' gives full breadths; halve them, and head them half-breadths")
    if not first.head and len(words) == 3 and all(cell.is_word for cell in words):
        return [warning(f"The headings '{above.text}' are not known; the columns were taken as x, y and z.")]
    return []


def _placed(
    points: Floats,
    headings: Sequence[str],
    unit: Units | None,
    ledger: Ledger,
    settings: FileSettings,
    notes: list[Note],
) -> Floats:
    """With positions for stations and waterlines that the list only numbers."""
    edges: dict[int, Edge] = {}
    kinds: dict[int, Kind] = {0: "stations", 2: "waterlines"}
    for (axis, kind), given in zip(kinds.items(), (settings.stations, settings.waterlines), strict=True):
        numbers = np.unique(points[:, axis]).tolist()
        if (given or says_count(headings[axis])) and len(numbers) > 1:
            edges[axis] = Edge(kind, tuple(map(Label, numbers)), headings[axis])
    positions = positions_of(list(edges.values()), 2 * float(np.abs(points[:, 1]).max()), unit, ledger, settings, notes)
    placed = points.copy()
    for (axis, edge), at in zip(edges.items(), positions, strict=True):
        placed[:, axis] = at[np.searchsorted(edge.values, points[:, axis])]
    return placed
