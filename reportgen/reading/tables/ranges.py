"""Ranges such as B3:K24: those that the user gives in `sheet` and `cells`, and those that messages name."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from reportgen.messages import InputError, nearest
from reportgen.reading.tables.table import Cell, Table, letters

_RANGE = re.compile(r"([A-Z]{1,3})(\d{1,8})?(?::([A-Z]{1,3})(\d{1,8})?)?")


@dataclass(frozen=True)
class Area:
    """Lines count from 1 and columns from 0. Both ends are included."""

    top: int
    left: int
    bottom: int
    right: int

    def __contains__(self, cell: Cell) -> bool:
        return self.top <= cell.line <= self.bottom and self.left <= cell.column <= self.right

    def __str__(self) -> str:
        first, last = f"{letters(self.left)}{self.top}", f"{letters(self.right)}{self.bottom}"
        return first if first == last else f"{first}:{last}"

    def overlaps(self, other: "Area") -> bool:
        return max(self.top, other.top) <= min(self.bottom, other.bottom) and max(self.left, other.left) <= min(
            self.right, other.right
        )


def area_of(cells: Iterable[Cell]) -> Area:
    """The least area that holds them all."""
    lines, columns = zip(*((cell.line, cell.column) for cell in cells), strict=True)
    return Area(min(lines), min(columns), max(lines), max(columns))


def cells_key(*areas: Area) -> str:
    """The line of a definition that chooses these areas."""
    return f'cells = "{", ".join(map(str, areas))}"'


def sheet_key(name: str) -> str:
    return 'sheet = "{}"'.format(name.replace("\\", "\\\\").replace('"', '\\"'))


def column_of(name: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(name))) - 1


def parse_areas(text: str) -> list[Area]:
    """From "B3:K24", whole columns such as "B:K", or several of them parted by commas."""
    areas = []
    for piece in re.sub(r"[\s$]", "", text.upper()).split(","):
        match = _RANGE.fullmatch(piece)
        if not match or not (match[2] or match[3]):
            raise InputError(f"cells: '{text}' is not a range; write it as \"B3:K24\", and name any sheet with sheet")
        left, right = sorted((column_of(match[1]), column_of(match[3] or match[1])))
        top, bottom = sorted((int(match[2] or 1), int((match[4] or 10**9) if match[3] else match[2])))
        areas.append(Area(top, left, bottom, right))
    return areas


def chosen(tables: Sequence[Table], sheet: str | None, cells: str | None) -> list[Table]:
    """The tables that `sheet` and `cells` leave."""
    if sheet is not None:
        names = [table.sheet for table in tables if table.sheet is not None]
        if tables and not names:
            raise InputError("sheet: a text file has no sheets; remove the key")
        exact = [table for table in tables if table.sheet == sheet]
        tables = exact or [table for table in tables if (table.sheet or "").strip().lower() == sheet.strip().lower()]
        if not tables:
            raise InputError(f"sheet: no sheet named '{sheet}' holds anything; {nearest(sheet, names)}")
    if cells is None:
        return list(tables)
    areas = parse_areas(cells)
    parts = [part for table in tables if (part := _within(table, areas)).rows]
    if not parts:
        raise InputError(f"cells: {cells} is empty; correct the range")
    return parts


def _within(table: Table, areas: Sequence[Area]) -> Table:
    rows = []
    for row in table.rows:
        if near := [area for area in areas if area.top <= row.line <= area.bottom]:
            cells = row.cells[: max(area.right for area in near) + 1]
            kept = tuple(cell if any(cell in area for area in near) else Cell(cell.line, cell.column) for cell in cells)
            if any(cell.text for cell in kept):
                rows.append(replace(row, cells=kept))
    return replace(table, rows=tuple(rows), whole=table)
