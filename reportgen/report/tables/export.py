"""A table as a sheet for other programs: in the report's units, and not rounded."""

from reportgen.report.printing import Printer
from reportgen.report.sheets import Sheet
from reportgen.report.tables.description import Cell, Column, Group, PageOf, Row, Table, UnitOf, Value

_ASCII = str.maketrans({"²": "2", "³": "3", "⁴": "4", "·": ".", "°": "deg"})  # for programs that guess at encodings


def sheet_of(table: Table, printer: Printer) -> Sheet:
    columns = [column for column in table.columns if column.sheet_key]
    rows = (row for row in table.rows if not isinstance(row, Row | Group))
    return Sheet(
        table.name,
        tuple(_head(column, printer) for column in columns),
        tuple(tuple(_value(column, row, printer) for column in columns) for row in rows),
    )


def _head(column: Column, printer: Printer) -> str:
    kind = column.quantity
    if kind is None or not (unit := kind.unit(printer.system).translate(_ASCII)):
        return column.sheet_key
    per_length = (" per ft" if printer.system == "us" else " per m") * (printer.is_section and kind.is_amount)
    return f"{column.sheet_key} ({unit}{per_length})"


def _value(column: Column, row: object, printer: Printer) -> Value:
    entry, kind = column.of(row), column.quantity
    if isinstance(entry, Cell):
        kind, entry = entry.quantity or kind, entry.value
    if isinstance(entry, UnitOf):
        return printer.unit(entry.quantity) if entry.quantity else ""
    if isinstance(entry, PageOf):
        return None
    if kind is None or printer.system == "metric" or entry is None or isinstance(entry, str | bool):
        return entry
    return float(f"{printer.value(entry, kind):.14g}")  # a draft typed as 7 ft must not come back as 6.999999999999999
