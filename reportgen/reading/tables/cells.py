"""The cells of a CSV file, a text table or a workbook."""

import datetime
import io
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from reportgen.messages import InputError, Note, info, warning
from reportgen.reading.files import suffix_of
from reportgen.reading.geometry.formats import WORKBOOKS
from reportgen.reading.tables.delimited import Line, split
from reportgen.reading.tables.numbers import Raw, cell_from, decimal_mark, is_grouped, tidy
from reportgen.reading.tables.table import Row, Table
from reportgen.reading.tables.workbook_faults import Faults, find_faults
from reportgen.reading.text import decode


def read_tables(name: str, data: bytes) -> list[Table]:
    """One table for a text file; for a workbook, one for each sheet that holds anything."""
    if suffix_of(name) in WORKBOOKS:
        return [table for table in _sheets(data) if table.rows]
    text, notes = decode(data)
    lines, delimiter = split(text)
    return [_table(lines, notes, delimiter)]


def _sheets(data: bytes) -> list[Table]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    try:
        found = find_faults(data)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [
            (sheet, faults, workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False))
            for sheet, faults in zip(workbook.sheets_metadata, found, strict=True)
        ]
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # noqa: BLE001 - damage comes as many kinds of error, and as the library's panics
        raise InputError(f"cannot be read as a workbook ({error}); save it again as XLSX or CSV") from None
    return [
        replace(
            _table(_lines(values, faults), (), None),
            sheet=sheet.name,
            is_hidden=sheet.visible != SheetVisibleEnum.Visible,
            hidden_lines=frozenset(faults.hidden_lines),
        )
        for sheet, faults, values in sheets
    ]


def _lines(values: Sequence[Sequence[Any]], faults: Faults) -> list[Line]:
    rows = {line: [_raw(value) for value in row] for line, row in enumerate(values, 1)}
    for (line, column), broken in faults.broken.items():
        row = rows.setdefault(line, [])
        row += [""] * (column + 1 - len(row))
        row[column] = broken
    return [Line(line, rows[line]) for line in sorted(rows)]


def _raw(value: Any) -> Raw:
    if isinstance(value, datetime.date):  # perhaps 1/2 or 1-6-4, as a spreadsheet takes them
        return f"the date {value:%d %b %Y}"
    return float(value) if type(value) in (int, float) else str(value)


def _table(lines: list[Line], notes: tuple[Note, ...], delimiter: str | None) -> Table:
    lines = [line._replace(cells=[tidy(c) if isinstance(c, str) and c else c for c in line.cells]) for line in lines]
    texts = [cell for line in lines for cell in line.cells if isinstance(cell, str) and cell]
    decimal = decimal_mark(texts)
    rows = (
        Row(number, tuple(cell_from(number, column, raw, decimal) for column, raw in enumerate(cells)), ragged)
        for number, cells, ragged in lines
        if any(cell != "" for cell in cells)
    )
    if decimal.mark == ",":
        notes += (info("Commas in numbers were read as decimal marks."),)
    elif delimiter == ";" and not decimal.is_certain:
        doubt = "The point in '{}' was read as a decimal mark. If it parts thousands, remove it."
        notes += tuple(warning(doubt.format(text)) for text in texts if is_grouped(text, "."))[:1]
    return Table(tuple(rows), notes, delimiter=delimiter)
