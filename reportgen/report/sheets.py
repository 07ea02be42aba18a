"""Tables for other programs: CSV files and workbooks, unrounded."""

import csv
import datetime
import io
from collections.abc import Sequence
from dataclasses import dataclass

Value = str | float | bool | None


@dataclass(frozen=True)
class Sheet:
    name: str
    heads: tuple[str, ...]
    rows: tuple[tuple[Value, ...], ...]


def to_csv(sheet: Sheet) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([_inert(value) for value in row] for row in (sheet.heads, *sheet.rows))
    return text.getvalue().encode(errors="backslashreplace")


def _inert(value: Value) -> Value:
    """A spreadsheet runs text that starts like a formula. An apostrophe in front keeps it text."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value


def to_workbook(title: str, sheets: Sequence[Sheet]) -> bytes:
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        # The format demands a date, and the clock's would make each build differ.
        book.set_properties({"title": title, "created": datetime.datetime(1980, 1, 1)})
        head = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bottom": 1, "bg_color": "#e6f1f9"})
        number = book.add_format({"num_format": "0.000#"})
        for sheet in sheets:
            page = book.add_worksheet(sheet.name)
            page.freeze_panes(1, 0)
            for column, name in enumerate(sheet.heads):
                values = [row[column] for row in sheet.rows]
                texts = [len(value) for value in values if isinstance(value, str)]
                page.set_column(column, column, min(max(12, *map(len, name.split()), *texts) + 2, 100))
                page.write_string(0, column, name, head)
                for row, value in enumerate(values, 1):
                    if isinstance(value, str):
                        page.write_string(row, column, value)
                    elif value is not None:
                        page.write(row, column, value, number if isinstance(value, float) else None)
    return file.getvalue()
