"""Which table of a file holds the offsets, and in which layout."""

import re
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace

from reportgen.geometry.mesh import Mesh
from reportgen.messages import InputError, Note, located, warning
from reportgen.reading.geometry.contents import FileContents, FileSettings
from reportgen.reading.geometry.offsets import delftship
from reportgen.reading.geometry.offsets.candidates import SAYS_OFFSETS, Candidate, Offsets, suggests_results
from reportgen.reading.geometry.offsets.grid import read as grid
from reportgen.reading.geometry.offsets.labels import in_order, label_of, names_a_line
from reportgen.reading.geometry.offsets.lines import read as lines
from reportgen.reading.geometry.offsets.points import read as points
from reportgen.reading.tables.headings import words_of
from reportgen.reading.tables.ledger import Ledger, names_its_numbers
from reportgen.reading.tables.ranges import cells_key, chosen, sheet_key
from reportgen.reading.tables.table import Table


def read_offsets(tables: Sequence[Table], settings: FileSettings) -> FileContents:
    """The hull, in the file's axes and unit, with notes that account for every cell."""
    offsets, notes = interpret(tables, settings)
    found = offsets.loft()
    if offsets.runs_aft_by and not settings.forward:
        found = _turned(found, offsets.runs_aft_by, settings)
    return replace(found, units=offsets.units, notes=(*notes, *found.notes))


def _turned(found: FileContents, sign: str, settings: FileSettings) -> FileContents:
    """End for end, as forward = "-x" would turn it. Any other x might be meant either way, and is not guessed."""
    cause = f"stations are measured aft, as {sign} shows"
    otherwise = 'If the bow does lie at the greatest x, add forward = "+x"'
    if not settings.may_turn:
        raise InputError(
            f'the {cause}. Add forward = "-x" to [geometry], and give every other x as positive forward: '
            f"a point 10 aft of the table's zero is at x = -10. {otherwise}"
        )
    half_turn = settings.rotation.T * [-1, -1, 1] @ settings.rotation
    text = f"The {cause}, so the hull was turned: x is positive forward, from the table's zero."
    note = warning(f'{text} Add forward = "-x" to [geometry] to confirm that. {otherwise}.')
    return replace(found, mesh=Mesh(found.mesh.vertices @ half_turn, found.mesh.faces), notes=(*found.notes, note))


def interpret(tables: Sequence[Table], settings: FileSettings) -> tuple[Offsets, list[Note]]:
    """The offsets, before they are joined into a surface."""
    found = _the_one(chosen(tables, settings.sheet, settings.cells), settings)
    ledger, notes = Ledger(found.table), list(found.table.notes)
    with located(f"sheet '{found.table.sheet}'") if len(tables) > 1 else nullcontext():
        offsets = found.read(ledger, settings, notes)
    return offsets, [*ledger.notes(tables), *notes]


def reader_for(table: Table) -> Candidate | None:
    """The first thing on the sheet that looks like a table of offsets."""
    return next(iter(_candidates(table, FileSettings())), None)


def _candidates(table: Table, settings: FileSettings) -> list[Candidate]:
    if found := delftship.find(table):
        return found
    if (bare := grid.find_bare(table, settings)) and not _has_labels(table, bare[0]):
        return bare
    found = points.find(table, settings)
    grids = grid.find(table, [candidate.area for candidate in found])
    for named, has_chine in lines.find(table):
        if has_chine or not any(named.area.overlaps(other.area) for other in grids):
            found = [other for other in found if not named.area.overlaps(other.area)] + [named]
            grids = [other for other in grids if not named.area.overlaps(other.area)]
    return found + grids


def _has_labels(table: Table, bare: Candidate) -> bool:
    """Whether a block has the right size only because the labels of its rows were counted with it."""
    areas = (other.area for other in grid.find(table, []))
    return any(area.left == bare.area.left and table.row_at(area.top)[area.left].is_word for area in areas)


def _the_one(tables: Sequence[Table], settings: FileSettings) -> Candidate:
    found = [candidate for table in tables for candidate in _candidates(table, settings)]
    if not found:
        raise InputError(_none_found(tables))
    found = [one for one in found if one.is_likely and not suggests_results(one.table.sheet or "")] or found
    found = [one for one in found if not one.table.is_hidden] or found
    if len(found) > 1:
        choices = "; or ".join(_keys(one, found) for one in found[:12])
        raise InputError(
            f"{len(found)} tables look like offsets. Add the hull's to [geometry]: {choices}. "
            "If each is a part of the hull, give them as [[geometry.parts]]"
        )
    _check_no_likelier_sheet(found[0], tables)
    return found[0]


def _check_no_likelier_sheet(found: Candidate, tables: Sequence[Table]) -> None:
    """Where the hull's own table is too spoilt to be found, a table of results must not be read in its place."""
    own = found.table.sheet or ""
    if SAYS_OFFSETS.search(words_of(own)):
        return
    is_doubtful = suggests_results(own) or not found.is_likely
    for table in tables:
        is_named = SAYS_OFFSETS.search(words_of(table.sheet or ""))
        has_numbers = sum(len(row.numbers) > 2 for row in table.rows) > 2
        if table is not found.table and not table.is_hidden and (is_named or (has_numbers and is_doubtful)):
            raise InputError(
                f"on the sheet '{table.sheet}', {_none_found([table])}. "
                f"If the hull is on '{own}', add {sheet_key(own)} to [geometry]"
            )


def _keys(one: Candidate, among: Sequence[Candidate]) -> str:
    """Those that tell it from the rest."""
    keys = [sheet_key(one.table.sheet)] if one.table.sheet is not None else []
    return " with ".join(keys + [cells_key(one.area)] * (sum(other.table is one.table for other in among) > 1))


def _none_found(tables: Sequence[Table]) -> str:
    text = (
        "no table of offsets was found. Give a grid of half-breadths with the stations' x down the side and the "
        "waterlines' z across the top, each a number and in order, or a list of x, y, z points"
    )
    for table in tables:
        if broken := next((cell for cell in table.filled() if cell.fault and cell.number is None), None):
            return f"{text}. Also, {broken.place} {broken.fault}"
        dotted = [cell for cell in table.filled() if re.fullmatch(r"\d{1,3}[.,]\d\d?[.,][0-7]", cell.text)]
        if len(dotted) > 5:
            return f"{text}. If '{dotted[0].text}' at {dotted[0].address} is feet-inches-eighths, write each as 1-11-7"
    rows = ((t, row) for t in tables for row in t.rows if len(row.numbers) > 3 and not names_its_numbers(row))
    if (first := next(rows, None)) is None:
        return text
    table, row = first
    above = [cell for cell in table.row_at(row.line - 1).cells if cell.text]
    unread = [cell for cell in above[1:] if not label_of(cell) and not names_a_line(cell.text)]
    if unread and len(above) >= len(row.numbers) - 1 and row.cells[0].is_value and table.delimiter != " ":
        return f"{text}. In a grid, '{unread[0].text[:40]}' at {unread[0].address} should give a position; correct it"
    if any(names_a_line(cell.text) for cell in table.filled() if cell.is_word):
        text += ". Named lines, such as sheer and chine, go under the titles 'Heights' and 'Half-breadths'"
    cells = row.cells[next(index for index, cell in enumerate(row.cells) if cell.text) + 1 :]
    labels = [label_of(cell) for cell in cells]
    spoilt = next((cell for index, cell in enumerate(cells) if not labels[index] and any(labels[index:])), None)
    if spoilt is None and in_order(labels):
        return f'{text}. If {row.place} gives the positions of the columns, put "x" in its first cell'
    fault = f"'{spoilt.text[:40]}' in column {spoilt.column + 1} gives none" if spoilt else "they are not in order"
    return f"{text}. In a grid, {row.place} should give the positions of the columns, but {fault}; correct it"
