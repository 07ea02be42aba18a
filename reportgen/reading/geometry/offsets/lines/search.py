"""Where a boatbuilder's table lies, and what each of its rows holds, with the stations running across."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportgen.reading.geometry.offsets.labels import (
    OTHER_CUTS,
    PARTICULARS,
    Quantity,
    is_gap,
    kind_named,
    label_of,
    names_a_line,
    quantity_named,
    says_count,
    says_measure,
    without_quantity,
)
from reportgen.reading.tables.headings import words_of
from reportgen.reading.tables.ledger import names_its_numbers
from reportgen.reading.tables.table import Cell, Row, Table, text_of

_LABEL_COLUMNS = 3
_REACH = 4  # rows beyond the named lines that may give the stations


@dataclass(frozen=True)
class Series:
    """A row of the table: a value at each station."""

    row: Row
    label: tuple[Cell, ...]
    cells: tuple[Cell, ...]
    own: str  # what its own label says
    name: str = ""  # of its line
    quantity: Quantity | None = None
    group: str = ""  # the title from which it has its quantity

    @property
    def is_position(self) -> bool:
        return not names_a_line(self.own) and kind_named(self.own) == "stations" and says_measure(self.own)

    @property
    def is_numbering(self) -> bool:
        has_labels = sum(bool((label := label_of(cell)) and label.kind == "stations") for cell in self.cells) > 1
        is_bare = words_of(self.own) in ("", "name")
        counts = says_count(self.own) and kind_named(self.own) != "waterlines"
        return not self.is_position and not names_a_line(self.own) and (counts or has_labels or is_bare)


def find_bands(table: Table) -> list[list[Series]]:
    """The series of each part of the table. Heights and half-breadths that stand side by side are two parts."""
    starts: dict[int, list[Row]] = {}
    for row in table.rows:
        for index, cell in enumerate(row.cells):
            if cell.is_word and len(cell.text) < 45 and names_a_line(cell.text):
                values = list(_values_after(row, index))
                if len(values) > 1:
                    starts.setdefault(index, []).append(row)
    bands, left = [], 0
    for column, rows in sorted(starts.items()):
        if column < left or len(rows) < 2:
            continue
        first = min(next(_values_after(row, column)) for row in rows)
        stop = max(max(_values_after(row, column)) for row in rows) + 1
        reach = max(_REACH, len(rows))
        near = [row for row in table.rows if rows[0].line - 2 * reach <= row.line <= rows[-1].line + reach]
        labels = range(max(left, first - _LABEL_COLUMNS, min(column - 1, first - 1)), first)
        first, stop = _stations(near, range(min(labels.start, column), column + 1), first, stop)
        bands.append(list(_series(near, range(max(left, column - 1), first), range(first, stop))))
        left = stop
    return bands


def _values_after(row: Row, label: int) -> Iterator[int]:
    """The columns of the values that follow a label, up to the next word."""
    has_begun = False
    for column in range(label + 1, len(row.cells)):
        cell = row[column]
        if cell.is_value:
            has_begun = True
            yield column
        elif (
            cell.is_word and not is_gap(cell) and not re.search(r"\d", cell.text) and (has_begun or column > label + 2)
        ):
            return


def _stations(rows: Sequence[Row], labels: range, first: int, stop: int) -> tuple[int, int]:
    """The first column of stations and the one past the last, as the row that labels them shows."""
    for row in rows:
        if (
            kind_named(text_of(row.part(range(labels.start, first)))) == "stations"
            and label_of(row[first])
            and label_of(row[first + 1])
        ):
            while first - 1 >= labels.stop and label_of(row[first - 1]):
                first -= 1
            end = first
            while label_of(row[end]) or (end < stop and (row[end].text or label_of(row[end + 1]))):
                end += 1
            is_attached = any(other[end].is_value for other in rows if names_a_line(text_of(other.part(labels))))
            return first, stop if is_attached and end < stop else end
    return first, stop


def _series(rows: Sequence[Row], labels: range, stations: range) -> Iterator[Series]:
    """A title such as "Heights", or a line's name over "Height" and "Half-breadth", holds for the rows that follow."""
    columns = [
        c
        for c in stations
        if any(
            row[c].text
            for row in rows
            if names_a_line(text_of(row.part(labels))) or kind_named(text_of(row.part(labels)))
        )
    ]
    group, line = "", ""
    for row in rows:
        words = [cell for cell in row.part(labels) if cell.is_word]
        cells = row.part(columns)
        has_values = any(cell.is_value or label_of(cell) for cell in cells)
        if not has_values and not (
            words and names_a_line(text_of(words)) and any(cell.text for cell in cells) and all(map(is_gap, cells))
        ):
            title = text_of(row.part(range(labels.start, stations.stop)))
            if quantity_named(title) or OTHER_CUTS.search(words_of(title)):
                group = title
            if names_a_line(title) and not quantity_named(title):
                line = title
            continue
        meaningful = [cell for cell in words if without_quantity(cell.text) or quantity_named(cell.text)]
        own = text_of(words[words.index(meaningful[-1]) :] if meaningful else words)
        for outer in (cell.text for cell in meaningful[:-1]):
            if quantity_named(outer) or OTHER_CUTS.search(words_of(outer)):
                group = outer
            if names_a_line(outer):
                line = outer
            if re.fullmatch(r"length|x|distance", words_of(outer)) and says_count(own):
                own = f"{outer} {own}"
        is_particular = names_its_numbers(row.part(range(labels.start, stations.stop))) and PARTICULARS.search(
            words_of(own)
        )
        is_other_table = row[labels.stop - 1].is_value
        if is_particular or is_other_table or (not own and not any(cell.text for cell in cells[1:])):
            continue
        if quantity_named(own) and without_quantity(own):
            group = own
        quantity = quantity_named(own) or (None if OTHER_CUTS.search(words_of(group)) else quantity_named(group))
        name = without_quantity(own) or (without_quantity(line) if quantity_named(own) else "")
        label = tuple(cell for cell in words if cell.text in own or cell.text in (group, line))
        yield Series(row, label, tuple(cells), own, name, quantity, group if not quantity_named(own) else own)
