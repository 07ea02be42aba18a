"""The account of a sheet: which cells were taken, and as what, and which were not used."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from reportgen.messages import Note, counted, info, warning
from reportgen.reading.tables.ranges import Area, area_of
from reportgen.reading.tables.table import Cell, Row, Table, text_of

_LISTED = 8  # ranges in one note
HEADINGS = "headings"


class Ledger:
    """A reader enters each cell that it uses. Whatever is left is reported, so nothing can be passed over."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._roles: dict[tuple[int, int], str] = {}
        self._cells: dict[str, list[Cell]] = {}
        self._spare: set[tuple[int, int]] = set()

    def take(self, cells: Iterable[Cell], role: str) -> None:
        """Enter cells under a role, unless they have one. A cell with no usable value is refused."""
        for cell in cells:
            if cell.text and not self.has(cell):
                cell.check()
                self._roles[cell.line, cell.column] = role
                self._cells.setdefault(role, []).append(cell)

    def spare(self, cells: Iterable[Cell]) -> None:
        """Mark cells that are understood and not needed. They are listed as unused, without a warning."""
        self._spare |= {(cell.line, cell.column) for cell in cells}

    def has(self, cell: Cell) -> bool:
        return (cell.line, cell.column) in self._roles

    @property
    def sheet(self) -> Table:
        """All of it, whatever cells the user chose."""
        return self._table.whole or self._table

    def notes(self, sheets: Sequence[Table]) -> list[Note]:
        """The account, given all the sheets of the file."""
        roles = (f"{', '.join(map(str, self._ranges(role)))} as {role}" for role in self._cells)
        source = f" from the sheet '{self.sheet.sheet}'" if self.sheet.sheet is not None else ""
        notes = [info(f"Cells taken{source}: {'; '.join(roles)}.")]
        area = area_of(cell for cells in self._cells.values() for cell in cells)
        unused = [cell for cell in self.sheet.filled() if not self.has(cell) and not cell.is_blank]
        if doubtful := self._doubtful(unused, area):
            advice = "widen cells" if self._table.is_chosen else "label them as the rest are"
            text = f"These numbers, in or beside the table, were not used: {self._listed(doubtful)}."
            notes.append(warning(f"{text} If they belong to it, {advice}."))
        if rest := sorted(set(unused) - set(doubtful), key=lambda cell: (cell.line, cell.column)):
            notes.append(info(f"Cells not used: {self._listed(rest)}."))
        if others := [f"'{other.sheet}'" for other in sheets if other.sheet != self.sheet.sheet]:
            notes.append(info(f"Sheets not used: {', '.join(others)}."))
        if hidden := sorted({line for line, _ in self._roles} & self.sheet.hidden_lines):
            lines = ", ".join(map(str, hidden[:_LISTED])) + ", …" * (len(hidden) > _LISTED)
            notes.append(warning(f"Rows that are hidden in the spreadsheet were read like the rest: {lines}."))
        return notes

    def _ranges(self, role: str) -> list[Area]:
        """One range if it holds nothing else; else one for each block, unless those are too many to read."""
        whole = area_of(self._cells[role])
        rows = (self.sheet.row_at(line) for line in range(whole.top, whole.bottom + 1))
        inside = (cell for row in rows for cell in row.cells[whole.left : whole.right + 1] if not cell.is_blank)
        if all(self._roles.get((cell.line, cell.column)) == role for cell in inside):
            return [whole]
        blocks = [area_of(block) for block in _blocks(self._cells[role])]
        return blocks if len(blocks) <= _LISTED else [whole]

    def _doubtful(self, unused: Sequence[Cell], area: Area) -> list[Cell]:
        """The unused numbers that might belong to the table. Outside chosen cells, only those that touch them might."""
        rim = Area(area.top - 1, area.left - 1, area.bottom + 1, area.right + 1)
        offered = {(cell.line, cell.column) for cell in self._table.filled()}
        named = {
            row.line for row in self.sheet.rows if not area.top <= row.line <= area.bottom and names_its_numbers(row)
        }
        return [
            cell
            for cell in unused
            if cell.is_value
            and (cell.line, cell.column) not in self._spare
            and cell.line not in named
            and ((cell.line, cell.column) in offered or (cell in rim and cell not in area))
        ]

    def _listed(self, cells: Sequence[Cell]) -> str:
        blocks = _blocks(cells)
        texts = [f"{self._name_of(block)} at {area_of(block)}" for block in blocks[:_LISTED]]
        more = sum(map(len, blocks[_LISTED:]))
        return ", ".join(texts) + f" and {counted(more, 'more cell')}" * bool(more)

    def _name_of(self, block: Sequence[Cell]) -> str:
        """The word that heads a block of numbers, or else its first line."""
        first = block[0]
        above, left = (self.sheet.row_at(first.line - up)[first.column - 1 + up] for up in (1, 0))
        area = area_of(block)
        near = (left, above) if area.top == area.bottom else (above, left)
        own = text_of(cell for cell in block if cell.line == first.line)
        is_named = first.is_value and self.sheet.delimiter != " "
        text = next((cell.text for cell in near if cell.is_word and is_named), own)
        return f"'{text[:40]}{'…' * (len(text) > 40)}'"


def names_its_numbers(row: Row | Sequence[Cell]) -> bool:
    """Whether each number follows a word, as in a line of particulars or a sentence, and unlike a row of a table."""
    cells = [cell for cell in (row.cells if isinstance(row, Row) else row) if not cell.is_blank]
    return all(index and cells[index - 1].is_word for index, cell in enumerate(cells) if cell.is_value)


def _blocks(cells: Iterable[Cell]) -> list[list[Cell]]:
    """Runs of neighbouring cells on one line, each joined to a run over the same columns on the line above."""
    blocks: list[list[Cell]] = []
    open_blocks: dict[tuple[int, int, int], list[Cell]] = {}
    ordered = enumerate(sorted(cells, key=lambda cell: (cell.line, cell.column)))
    for (line, _), members in groupby(ordered, lambda pair: (pair[1].line, pair[1].column - pair[0])):
        run = [cell for _, cell in members]
        block = open_blocks.pop((line - 1, run[0].column, run[-1].column), [])
        if not block:
            blocks.append(block)
        block += run
        open_blocks[line, run[0].column, run[-1].column] = block
    return blocks
