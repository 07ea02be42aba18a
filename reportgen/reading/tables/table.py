"""A sheet as rows of cells, each of which knows its address and its number."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from reportgen.messages import InputError, Note
from reportgen.reading import size_limits

_DASHES = re.compile(r"[-–—_.=:]*|n/?a", re.IGNORECASE)


def letters(column: int) -> str:
    """A for column 0, and AA for column 26."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


@dataclass(frozen=True, slots=True)
class Cell:
    line: int  # from 1
    column: int  # from 0
    text: str = ""
    number: float | None = None
    feet: float | None = None  # of a length written as 1-6-4 or 1' 6½"
    fault: str | None = None  # why its value must not be used, worded to follow its address

    @property
    def address(self) -> str:
        return f"{letters(self.column)}{self.line}"

    @property
    def place(self) -> str:
        return f"line {self.line}, column {self.column + 1} (cell {self.address})"

    @property
    def is_value(self) -> bool:
        """Whether it holds a number, or was meant to."""
        return self.number is not None or self.feet is not None or self.fault is not None

    @property
    def is_blank(self) -> bool:
        return not self.text or (not self.is_value and _DASHES.fullmatch(self.text) is not None)

    @property
    def is_word(self) -> bool:
        return not self.is_value and not self.is_blank

    def check(self) -> None:
        if self.fault:
            raise InputError(f"{self.place} {self.fault}")

    def value(self, what: str) -> float:
        """Its number. Anything else is refused, as not being `what`."""
        self.check()
        if self.number is None:
            found = f"is '{self.text[:60]}', which is not a number" if self.text else "is empty"
            raise InputError(f"{self.place}: {what} {found}; correct it")
        return self.number


@dataclass(frozen=True)
class Row:
    """A line of a sheet or, in a transposed table, a column."""

    line: int  # from 1
    cells: tuple[Cell, ...]
    ragged: bool = False  # parted by spaces, and with nothing to show under which columns its cells stand
    transposed: bool = False

    def __getitem__(self, index: int) -> Cell:
        if 0 <= index < len(self.cells):
            return self.cells[index]
        return Cell(index + 1, self.line - 1) if self.transposed else Cell(self.line, index)

    def part(self, columns: Iterable[int]) -> list[Cell]:
        return [self[column] for column in columns]

    @property
    def place(self) -> str:
        return f"column {letters(self.line - 1)}" if self.transposed else f"line {self.line}"

    @property
    def text(self) -> str:
        return text_of(self.cells)

    @property
    def numbers(self) -> list[float]:
        return [cell.number for cell in self.cells if cell.number is not None]


@dataclass(frozen=True)
class Table:
    """The rows of a sheet or text file that hold something. Cells keep their own columns."""

    rows: tuple[Row, ...]
    notes: tuple[Note, ...] = ()
    sheet: str | None = None
    delimiter: str | None = None  # of a text file
    is_hidden: bool = False
    hidden_lines: frozenset[int] = frozenset()
    whole: "Table | None" = None  # the sheet, if the user chose these cells of it

    @property
    def is_chosen(self) -> bool:
        return self.whole is not None

    def filled(self) -> Iterator[Cell]:
        return (cell for row in self.rows for cell in row.cells if cell.text)

    def row_at(self, line: int) -> Row:
        return self._by_line.get(line) or Row(line, (), transposed=bool(self.rows) and self.rows[0].transposed)

    @cached_property
    def _by_line(self) -> dict[int, Row]:
        return {row.line: row for row in self.rows}

    @cached_property
    def transposed(self) -> "Table":
        """With its columns as rows. One stray long line could make that vast, and it is then left empty."""
        width = max((len(row.cells) for row in self.rows), default=0)
        if not self.rows or width * self.rows[-1].line > size_limits.TABLE_CELLS:
            return replace(self, rows=())
        lines = [self.row_at(line) for line in range(1, self.rows[-1].line + 1)]
        columns = (Row(index + 1, tuple(row[index] for row in lines), transposed=True) for index in range(width))
        rows = tuple(column for column in columns if any(cell.text for cell in column.cells))
        return replace(self, rows=rows, whole=self.whole and self.whole.transposed)


def text_of(cells: Iterable[Cell]) -> str:
    return " ".join(cell.text for cell in cells if cell.text)


def check_size(cells: int) -> None:
    if cells > size_limits.TABLE_CELLS:
        raise InputError(f"the table has more than the limit of {size_limits.TABLE_CELLS:,} cells")
