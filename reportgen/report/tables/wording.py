"""A table's values turned into the text of its cells: converted, rounded, and not yet placed."""

from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from reportgen.report.digits import places_like, printable
from reportgen.report.printing import Printer
from reportgen.report.tables.description import Cell, Column, Entry, Group, PageOf, Row, Table, UnitOf

WIDEST_PAGE = "888"  # takes the room of a page number, until that is known
_VERDICTS = {True: ("✓ Pass", "pass"), False: ("FAIL", "fail")}


class Text(NamedTuple):
    text: str
    style: str = ""
    link: str = ""


@dataclass(frozen=True)
class Heading:
    title: str
    under: str
    is_left: bool
    width: float | None  # mm, at least


@dataclass(frozen=True)
class TextRow:
    cells: tuple[Text, ...]  # one alone for a group's title
    style: str


@dataclass(frozen=True)
class TextTable:
    headings: tuple[Heading, ...]
    rows: tuple[TextRow, ...]

    @property
    def has_head(self) -> bool:
        return any(heading.title for heading in self.headings)


def in_words(table: Table, printer: Printer) -> TextTable:
    columns = [column for column in table.columns if column.heading is not None]
    body = [row for row in table.rows if not isinstance(row, Group)]
    entries = [row.cells if isinstance(row, Row) else [column.of(row) for column in columns] for row in body]
    by_column = list(zip(*entries, strict=True)) or [()] * len(columns)
    places = [_places(column, values, printer) for column, values in zip(columns, by_column, strict=True)]
    texts = (tuple(_text(*each, printer) for each in zip(row, columns, places, strict=True)) for row in entries)

    def worded(row: object) -> TextRow:
        if isinstance(row, Group):
            return TextRow((Text(_safe(row.title)),), "group")
        return TextRow(
            next(texts), row.style if isinstance(row, Row) else table.row_style(row) if table.row_style else ""
        )

    headings = (_heading(column, values, printer) for column, values in zip(columns, by_column, strict=True))
    return TextTable(tuple(headings), tuple(map(worded, table.rows)))


def _bare(entry: Entry) -> Entry:
    return entry.value if isinstance(entry, Cell) else entry


def _heading(column: Column, entries: tuple[Entry, ...], printer: Printer) -> Heading:
    is_text = column.quantity is None and all(isinstance(_bare(one), str | UnitOf | None) for one in entries)
    is_text = is_text and not any(isinstance(one, Cell) and one.quantity for one in entries)
    under = column.under if column.under is not None else printer.unit(column.quantity) if column.quantity else ""
    return Heading(_safe(column.heading or ""), _safe(under), is_text and not column.right, column.width)


def _places(column: Column, entries: tuple[Entry, ...], printer: Printer) -> int | None:
    """The same for the whole column, so that its digits line up."""
    if column.places is not None or column.quantity is None or column.rounding == "short":
        return column.places
    if (places := printer.places(column.quantity, column.like)) is not None:
        return places
    sizes = (abs(value) for value in map(_bare, entries) if isinstance(value, int | float))
    return places_like(printer.value(max(sizes, default=0), column.quantity))


def _text(entry: Entry, column: Column, places: int | None, printer: Printer) -> Text:
    if isinstance(entry, UnitOf):
        return Text(_safe(printer.unit(entry.quantity)) if entry.quantity else "", column.style)
    if isinstance(entry, PageOf):
        return Text(WIDEST_PAGE, "page", entry.place)
    cell = entry if isinstance(entry, Cell) else Cell(entry)
    value, quantity, style = cell.value, cell.quantity or column.quantity, cell.style or column.style
    if value is None:
        return Text(column.missing, style, cell.link)
    if isinstance(value, bool):
        text, style = _VERDICTS[value]
    elif isinstance(value, str):
        text = _safe(value)
    elif quantity is None:
        if not isinstance(value, int):
            raise TypeError(f"the column '{column.heading}' holds a measure, and so needs a kind of quantity")
        text = str(value)
    else:
        rounding = cell.rounding or column.rounding
        if cell.places is not None or cell.quantity or cell.like or rounding == "short" != column.rounding:
            places = cell.places
        signed = column.signed if cell.signed is None else cell.signed
        text = printer.number(value, quantity, rounding, signed, places, cell.like)
    return Text(_safe(cell.before) + text + _safe(cell.after) if cell.before or cell.after else text, style, cell.link)


def _safe(text: str) -> str:
    return text if isinstance(text, Markup) else "\n".join(map(printable, text.split("\n")))
