"""What a table is: its rows, and for each column a heading, a kind of quantity, a precision and a rounding.

Values are metric and unrounded. Text is escaped unless it is `Markup`. In it, "\\n" breaks the line and
"Z_G" gets its subscript.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from operator import attrgetter
from typing import Any

from reportgen.report.printing import Rounding
from reportgen.units import Quantity

Value = str | float | bool | None  # a bool prints as a verdict

FULL, HALF, THIRD = 174.0, 83.5, 53.0  # mm: the text block, and the columns of a `beside` and a `beside three`
BESIDE_FIGURE = 63.0  # mm: what a figure of class `mm104` leaves


@dataclass(frozen=True)
class UnitOf:
    """Stands in a cell for the printed unit of a kind of quantity, where that changes from row to row."""

    quantity: Quantity | None


@dataclass(frozen=True)
class Cell:
    """A value that is printed differently from the rest of its column. What is not given is the column's."""

    value: Value
    quantity: Quantity | None = None
    rounding: Rounding | None = None
    _: KW_ONLY
    signed: bool | None = None
    places: int | None = None
    like: float | None = None
    before: str = ""  # such as "≥ "
    after: str = ""
    style: str = ""  # "strong", "beyond" (grey), "lacking" (amber), "governs" (underlined) or "design"
    link: str = ""  # the id of a place in the document


@dataclass(frozen=True)
class PageOf:
    """Stands in a cell for the number of the page that holds an id, and links to it. It is not for the sheets."""

    place: str


Entry = Value | Cell | UnitOf | PageOf


@dataclass(frozen=True)
class Column:
    heading: str | None  # None keeps it off the page, for the sheets alone
    value: str | Callable[[Any], Entry] = ""  # a row's attribute, which may be dotted, or a function of the row
    quantity: Quantity | None = None  # None for text, which is set to the left, and for counts and verdicts
    rounding: Rounding = "nearest"
    _: KW_ONLY
    signed: bool = False
    places: int | None = None  # by default those of the kind, or those that give the largest value five figures
    like: float | None = None  # a metric value to give five figures, where several tables must agree
    key: str | None = None  # its name in the sheets: by default the attribute's; with neither, it is left out
    under: str | None = None  # printed under the heading, in place of the unit
    missing: str = "–"  # printed for None
    style: str = ""  # as for a cell
    right: bool = False  # sets text to the right
    width: float | None = None  # mm, at least; by default it is measured

    def of(self, row: object) -> Entry:
        value: Entry = attrgetter(self.value)(row) if isinstance(self.value, str) else self.value(row)
        return value

    @property
    def sheet_key(self) -> str:
        return self.key if self.key is not None else self.value if isinstance(self.value, str) else ""


@dataclass(frozen=True)
class Row:
    """A row given cell by cell, one for each printed column, such as a total. It stays out of the sheets."""

    cells: Sequence[Entry]
    style: str = ""  # "total", "heads" or "design"


@dataclass(frozen=True)
class Group:
    """A heading across the table, over the rows that follow. It stays out of the sheets."""

    title: str


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Any]  # results, with any `Row` and `Group` among them
    _: KW_ONLY
    name: str = ""  # of its CSV file and its sheet in the workbook
    row_style: Callable[[Any], str] | None = None
    style: str = ""  # "dense" for smaller type, which a table that is too wide gets by itself
    width: float = FULL  # mm, of the place where it is printed
    whole: bool | None = None  # whether it is kept on one page; by default, if it is short


@dataclass(frozen=True)
class Fact:
    title: str
    value: Value | Cell
    quantity: Quantity | None = None
    rounding: Rounding = "nearest"


def facts(lines: Iterable[Fact | None], width: float = HALF) -> Table:
    """A list of titles, values and units, with no headings. A None among the lines is passed over."""

    def value_of(fact: Fact) -> Cell:
        cell = fact.value if isinstance(fact.value, Cell) else Cell(fact.value)
        return replace(cell, quantity=cell.quantity or fact.quantity, rounding=cell.rounding or fact.rounding)

    columns = (
        Column("", "title"),
        Column("", value_of, style="strong", right=True),
        Column("", lambda fact: UnitOf(value_of(fact).quantity), style="unit"),
    )
    return Table(columns, [line for line in lines if line], style="facts", width=width)


def numbered(rows: Iterable[Any]) -> list["Keyed"]:
    """Rows that know their `number`, from 1."""
    return [Keyed(row, number=number) for number, row in enumerate(rows, 1)]


class Keyed:
    """A row with some more attributes, such as the name of the condition that it belongs to."""

    def __init__(self, row: object = None, /, **more: object) -> None:
        self._row = row
        vars(self).update(more)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._row, name)
