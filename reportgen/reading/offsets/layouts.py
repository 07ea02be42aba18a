"""Which layout a table has."""

from collections.abc import Callable
from dataclasses import replace

from reportgen.messages import InputError, info, located
from reportgen.reading.cells import Table
from reportgen.reading.found import FileSettings, Found
from reportgen.reading.offsets import delftship, grid, lines, points
from reportgen.reading.weight_lists import is_weight_list

Reader = Callable[[Table, FileSettings], Found]
_LAYOUTS: tuple[tuple[Callable[[Table], bool], Reader], ...] = (
    (delftship.matches, delftship.read),
    (lines.matches, lines.read),
    (points.matches, points.read),
    (grid.matches, grid.read),
)


def reader_for(table: Table) -> Reader | None:
    return None if is_weight_list(table) else next((read for matches, read in _LAYOUTS if matches(table)), None)


def read_offsets(tables: list[Table], settings: FileSettings) -> Found:
    readable = [(table, read) for table in tables if (read := reader_for(table))]
    if not readable and len(tables) == 1 and settings.stations and settings.waterlines:
        readable = [(tables[0], grid.read)]
    if not readable:
        first = next((row for table in tables for row in table.rows if len(row.numbers) > 3), None)
        raise InputError(
            "no table of offsets was found. Give a grid of half-breadths with the stations' x down the side and the "
            "waterlines' z across the top, each a number and in order, or a list of x, y, z points"
            + (f". In a grid, {grid.fault_in_labels(first)}" if first else "")
        )
    if len(readable) > 1:
        sheets = ", ".join(f"'{table.sheet}'" for table, _ in readable)
        raise InputError(f"the sheets {sheets} all look like offsets; keep only the hull's in this file")
    table, read = readable[0]
    if len(tables) > 1:
        with located(f"sheet '{table.sheet}'"):
            found = read(table, settings)
        return replace(found, notes=(info(f"The sheet '{table.sheet}' was used."), *table.notes, *found.notes))
    found = read(table, settings)
    return replace(found, notes=(*table.notes, *found.notes))
