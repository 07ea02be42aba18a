"""A grid of half-breadths, with the stations along either edge."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from reportgen.arrays import Floats
from reportgen.messages import InputError, Note, info
from reportgen.reading.geometry.contents import FileSettings
from reportgen.reading.geometry.offsets.breadths import check_half_breadths
from reportgen.reading.geometry.offsets.candidates import (
    Candidate,
    Offsets,
    lengths_in,
    suggests_results,
    title_over,
)
from reportgen.reading.geometry.offsets.direction import Placed, check_heights_run_up, sign_of_running_aft
from reportgen.reading.geometry.offsets.grid.extent import Block
from reportgen.reading.geometry.offsets.grid.keel_and_deck import named_lines, with_keel_as_waterline
from reportgen.reading.geometry.offsets.grid.orientation import corner_parts, stations_run_down
from reportgen.reading.geometry.offsets.grid.search import find_blocks
from reportgen.reading.geometry.offsets.grid.sections import GridValues, offsets_of
from reportgen.reading.geometry.offsets.grid.strips import Grid, Side, Strip, continued, grid_of
from reportgen.reading.geometry.offsets.labels import (
    OTHER_CUTS,
    RESULTS,
    Kind,
    Label,
    in_order,
    is_gap,
    is_something_else,
    kind_named,
    label_of,
    names_a_line,
    quantity_named,
)
from reportgen.reading.geometry.offsets.positions import Edge, positions_of
from reportgen.reading.geometry.offsets.units import likely_unit, scale_to_one_unit, unit_beside_eighths
from reportgen.reading.tables.headings import remarks, unit_in, words_of
from reportgen.reading.tables.ledger import HEADINGS, Ledger
from reportgen.reading.tables.ranges import Area, area_of, cells_key
from reportgen.reading.tables.table import Table, text_of

_NEVER_OFFSETS = re.compile(r"cross curve|\b(kn|gz)\b|bonjean|section(al)? area|heel|butt")


def find(table: Table, taken: Sequence[Area]) -> list[Candidate]:
    """Each grid on the sheet. One that is printed in several parts counts as one."""
    found: list[tuple[Grid, list[Block], bool]] = []
    for block in find_blocks(table, taken):
        title = title_over(table, block.area)
        corner = words_of(text_of(block.top_margin[0].part(block.side_margin)))
        is_likely = not suggests_results(title) and not suggests_results(corner)
        is_titled_otherwise = not is_likely and _NEVER_OFFSETS.search(title) and not table.is_chosen
        if is_titled_otherwise or RESULTS.match(corner) or "displ" in corner or not (grid := grid_of(block)):
            continue
        if found and found[-1][2] == is_likely and (whole := _joined(found[-1][0], grid)):
            found[-1] = (whole, [*found[-1][1], block], is_likely)
        else:
            found.append((grid, [block], is_likely))
    return [
        Candidate(table, _area(blocks), partial(_read, grid, blocks, _area(blocks)), likely)
        for grid, blocks, likely in found
    ]


def _joined(first: Grid, second: Grid) -> Grid | None:
    across = continued(first.transposed, second.transposed)
    return across.transposed if across else continued(first, second)


def _area(blocks: Sequence[Block]) -> Area:
    areas = [block.area for block in blocks]
    return Area(areas[0].top, min(a.left for a in areas), max(a.bottom for a in areas), max(a.right for a in areas))


def _read(
    grid: Grid, blocks: Sequence[Block], area: Area, ledger: Ledger, settings: FileSettings, notes: list[Note]
) -> Offsets:
    for block in blocks:
        _check_extent(block, area, ledger.sheet.delimiter == " ")
    grid = with_keel_as_waterline(grid if stations_run_down(grid, settings, notes) else grid.transposed, settings)
    _check_side(grid.rows, "stations", [block.area for block in blocks])
    _check_side(grid.columns, "waterlines", [block.area for block in blocks])
    y, in_feet = lengths_in(grid.cells, "the offset")
    _enter(grid, ledger)
    lines = named_lines(grid, in_feet, ledger)
    corner = [part for side in (grid.rows, grid.columns) for part in corner_parts(side.heading)]
    said, breadth = remarks(ledger), 2 * float(np.abs(np.nan_to_num(y)).max())
    _check_not_fractions([*corner, *said])
    check_half_breadths([*corner, title_over(ledger.sheet, area)], breadth / 2, ledger, notes)

    stations = _edge(grid.rows, "stations", grid.columns)
    waterlines = _with_stated_draft(_edge(grid.columns, "waterlines", grid.rows), ledger, notes)
    named = (unit_in(text) for text in corner if quantity_named(text) == "y" or not kind_named(text))
    units = [stations.unit, "ft" if in_feet else next(filter(None, named), None), waterlines.unit]
    x, z = positions_of(
        [stations, waterlines], breadth, likely_unit(units, in_feet, ledger, settings), ledger, settings, notes
    )
    check_heights_run_up(waterlines.heading, z, said, settings)
    if in_feet and not (units[0] or settings.stations):
        units[0] = unit_beside_eighths(x, breadth, "stations", settings.units)
    if in_feet and not (units[2] or settings.waterlines):
        units[2] = unit_beside_eighths(z, breadth, "waterlines", settings.units)
    scale = partial(
        scale_to_one_unit, units, np.array([np.ptp(x), breadth, np.ptp(z)]), ledger, settings, notes, in_feet
    )
    offsets = offsets_of(GridValues(x, z, y, grid.cells, lines, grid.columns.labels), scale, settings, notes)
    return replace(offsets, runs_aft_by=sign_of_running_aft(stations, x, _other_labels(grid.rows, x), said))


def _other_labels(stations: Side, x: Floats) -> list[Placed]:
    """The numbers and names that stand beside the labels which gave the positions."""
    numbering = {cell for strip in stations.numbering[1:] for cell in strip.cells}
    return [
        (label if cell in numbering else Label(np.nan, name=label.name), at)
        for strip, at in zip(stations.strips, x.tolist(), strict=True)
        for cell in strip.margin
        if cell != strip.label_cell and (label := label_of(cell))
    ]


def _enter(grid: Grid, ledger: Ledger) -> None:
    sides = {"stations": grid.rows, "waterlines": grid.columns}
    for kind, side in sides.items():
        ledger.take((strip.label_cell for strip in side.strips if strip.label_cell), kind)
    ledger.take((cell for row in grid.cells for cell in row), "half-breadths")
    for kind, side in sides.items():
        ledger.take((cell for strip in side.numbering[1:] for cell in strip.cells), f"other labels of the {kind}")
        ledger.take((cell for strip in side.strips for cell in strip.margin if cell.is_word), HEADINGS)
    ledger.take((cell for cell in grid.headings if not cell.fault), HEADINGS)


def _check_extent(block: Block, area: Area, is_spaced: bool) -> None:
    if block.doubtful:
        whole = cells_key(replace(area, bottom=block.doubtful.bottom))
        raise InputError(
            f"{block.doubtful} may or may not be more offsets. If not, add {cells_key(area)} to [geometry]; "
            f"if so, {whole if block.would_be_in_order else 'put them in order'}"
        )
    rows = [row for row in block.rows if sum(cell.is_value for cell in row.cells) > 1]
    is_overhung = is_spaced and all(len(row.cells) < block.columns.stop for row in rows)
    for row in rows:
        if is_overhung or (row.ragged and len(row.cells) < block.columns.stop):
            raise InputError(f"{row.place} is short, and nothing shows which offsets are missing; put - in each gap")


def _edge(side: Side, kind: Kind, other: Side) -> Edge:
    """With the headings that name its kind, wherever they stand, or else its own heading if that names no other."""
    own = corner_parts(side.heading)
    shared = corner_parts(other.heading) if len(side.numbering) < 2 else []
    named = [text for text in dict.fromkeys([*own, *shared, side.title]) if kind_named(text) == kind]
    named = [text for text in named if quantity_named(text) != "y"]
    plain = [text for text in own if not kind_named(text) and not quantity_named(text)]
    if kind == "waterlines" and side.heading == other.heading:
        plain = []
    return Edge(kind, side.labels, " ".join(named or plain))


def _check_side(side: Side, kind: Kind, areas: Sequence[Area]) -> None:
    """Numbers with no position may be offsets whose label has a slip in it, unless their heading says otherwise."""
    end = side.strips[-1].cells[0]
    for strip in side.others:
        at, start = strip.label_cell or strip.margin[0], strip.cells[0]
        is_last = (start.line, start.column) > (end.line, end.column)
        # Past the top waterline, a column that is headed in words can cost no more than some freeboard.
        is_on_top = is_last and side.labels[0].value < side.labels[-1].value
        is_spare = names_a_line(strip.heading) or (is_on_top and re.fullmatch(r"\D{3,}", at.text) and at.is_word)
        if (
            is_something_else(strip.heading)
            or OTHER_CUTS.search(words_of(strip.group))
            or (kind == "waterlines" and is_spare)
        ):
            continue
        is_row = start.line == strip.cells[-1].line
        cut = {"bottom": at.line - 1} if is_row else {"right": at.column - 1}
        without = [replace(area, **cut) if start in area else area for area in areas]
        raise InputError(
            f"line {at.line}: '{at.text[:40]}' in column {at.column + 1} gives no position for the numbers at "
            f"{area_of(strip.cells)}; correct {at.address}, or if they are no offsets, "
            + (f"add {cells_key(*without)} to [geometry]" if is_last else "remove them")
        )
    if not in_order(side.labels):
        steps = np.sign(np.diff([label.value for label in side.labels]))
        strip = side.strips[int((steps * np.sign(np.nansum(steps) + 0.5) <= 0).argmax()) + 1]
        at = strip.label_cell or strip.margin[0]
        raise InputError(f"{at.place}: the positions of the {kind} are repeated or out of order; correct them")


def _with_stated_draft(edge: Edge, ledger: Ledger, notes: list[Note]) -> Edge:
    """With the height of a bare DWL, if a line such as "Design draft 2.5" gives one that fits among the rest."""
    bare = [index for index, label in enumerate(edge.labels) if label.name == "DWL" and np.isnan(label.value)]
    if not bare or (edge.says_count and edge.is_series):
        return edge
    pattern = r"\b(?:dwl|draft|draught)\b[a-z ()\[\]:=]{0,24}(\d+(?:[.,]\d+)?)"
    rows = (row for row in ledger.sheet.rows if not any(map(ledger.has, row.cells)))
    stated = {float(found.replace(",", ".")) for row in rows for found in re.findall(pattern, words_of(row.text))}
    if len(stated) != 1:
        return edge
    draft = stated.pop()
    labels = (*edge.labels[: bare[0]], Label(draft, name="DWL"), *edge.labels[bare[0] + 1 :])
    known = [abs(label.value) for label in edge.labels if not np.isnan(label.value)]
    if not in_order(labels) or not 0.1 * max(known, default=0) < draft < 3 * max(known, default=0):
        return edge
    notes.append(info(f"The DWL was put at z = {draft:g}, the draft that the sheet states."))
    return replace(edge, labels=labels)


def _check_not_fractions(texts: Sequence[str]) -> None:
    words = " ".join(map(words_of, texts))
    if re.search(r"fraction|per ?cent|non ?dimensional|\b[xyz] ?/ ?\(?(l|lpp|lbp|b|t)\b", words):
        raise InputError("the table says that its offsets are fractions; give them as lengths")


def find_bare(table: Table, settings: FileSettings) -> list[Candidate]:
    """Offsets with no labels, exactly as many as the stations and waterlines that the user gave."""
    rows = [
        row
        for row in table.rows
        if any(cell.is_value for cell in row.cells) and all(cell.is_value or is_gap(cell) for cell in row.cells)
    ]
    if not rows or not settings.stations or not settings.waterlines:
        return []
    area = area_of(cell for row in rows for cell in row.cells if cell.text)
    columns = range(area.left, area.right + 1)
    is_ragged = any(row.ragged and len(row.cells) < columns.stop for row in rows)
    if is_ragged or sorted((len(rows), len(columns))) != sorted((len(settings.stations), len(settings.waterlines))):
        return []
    if min(len(rows), len(columns)) < 2:
        return []
    down = (Strip(row.line, (), tuple(row.part(columns)), Label(number)) for number, row in enumerate(rows))
    across = (Strip(at, (), tuple(row[at] for row in rows), Label(number)) for number, at in enumerate(columns))
    grid = Grid(
        Side(tuple(down), (), ()), Side(tuple(across), (), ()), lambda row, at: table.row_at(row.index)[at.index]
    )
    return [Candidate(table, area, partial(_read, grid, [], area))]
