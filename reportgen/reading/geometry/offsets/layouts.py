"""Which layout a table has."""

from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import replace

from reportgen.messages import InputError, info, located, warning
from reportgen.reading.geometry.contents import FileContents, FileSettings
from reportgen.reading.geometry.offsets import delftship, grid, lines, points
from reportgen.reading.tables.cells import Table
from reportgen.reading.tables.headings import LENGTHS, declared
from reportgen.reading.weights.read import is_weight_list

Reader = Callable[[Table, FileSettings], FileContents]
_LAYOUTS: tuple[tuple[Callable[[Table], bool], Reader], ...] = (
    (delftship.matches, delftship.read),
    (lines.matches, lines.read),
    (points.matches, points.read),
    (grid.matches, grid.read),
)


def reader_for(table: Table) -> Reader | None:
    return None if is_weight_list(table) else next((read for matches, read in _LAYOUTS if matches(table)), None)


def read_offsets(tables: list[Table], settings: FileSettings) -> FileContents:
    readable = [(table, read) for table in tables if (read := reader_for(table))]
    if not readable and len(tables) == 1 and settings.stations and settings.waterlines:
        readable = [(tables[0], grid.read)]
    if not readable:
        first = next((row for table in tables for row in table.rows if len(row.numbers) > 3), None)
        raise InputError(
            "no table of offsets was found. Give a grid of half-breadths with the stations' x down the side and the "
            "waterlines' z across the top, each a number and in order, or a list of x, y, z points"
            + (f". In a grid, {fault}" if first and (fault := grid.fault_in_labels(first)) else "")
        )
    if len(readable) > 1:
        sheets = ", ".join(f"'{table.sheet}'" for table, _ in readable)
        raise InputError(f"the sheets {sheets} all look like offsets; keep only the hull's in this file")
    table, read = readable[0]
    with located(f"sheet '{table.sheet}'") if len(tables) > 1 else nullcontext():
        found = _with_units(read(table, settings), table, settings)
    sheet = [info(f"The sheet '{table.sheet}' was used.")] * (len(tables) > 1)
    return replace(found, notes=(*sheet, *table.notes, *found.notes))


def _with_units(found: FileContents, table: Table, settings: FileSettings) -> FileContents:
    """A unit that the headings, a title or a note declares. The user's own word stands above it."""
    texts = (cell.text for row in table.rows for cell in row.cells if cell.number is None)
    units = sorted({LENGTHS[word] for word in declared(texts, LENGTHS)})
    if found.units or not units or units == [settings.units]:
        return found
    if settings.units:
        doubt = f'The table mentions {" and ".join(units)}, but all of it was read with units = "{settings.units}".'
        return replace(found, notes=(*found.notes, warning(doubt)))
    if len(units) > 1:
        raise InputError(f"the table mentions {' and '.join(units)}; use one unit throughout, and set units")
    return replace(found, units=units[0], notes=(*found.notes, info(f"Lengths are in {units[0]}, as the table says.")))
