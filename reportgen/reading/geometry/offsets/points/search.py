"""Where on a sheet a list of points lies, and which of its columns are x, y and z."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from reportgen.reading.geometry.offsets.labels import (
    PARTICULARS,
    is_gap,
    is_something_else,
    kind_named,
    label_of,
    names_a_line,
    quantity_named,
    says_count,
    says_index,
)
from reportgen.reading.tables.headings import words_of
from reportgen.reading.tables.ledger import names_its_numbers
from reportgen.reading.tables.table import Cell, Row, Table, text_of

_PASSED = 30  # rows with no point after which a list has ended


@dataclass(frozen=True)
class Run:
    """Rows of a list that no title or heading parts."""

    rows: tuple[Row, ...]
    columns: tuple[int, ...]  # of x, y and z
    width: range  # all the list's columns
    head: Row | None  # the headings that it stands under
    title: str = ""  # the words just above it

    @property
    def headings(self) -> list[str]:
        return [self.head[column].text if self.head else "" for column in self.columns]

    @property
    def line(self) -> int:
        """Of its headings."""
        return self.head.line if self.head else 0

    def x_of(self, row: Row, along: int) -> float | None:
        number = row[self.columns[along]].number
        return None if number is None else round(number, 3)


def _axis_of(cell: Cell) -> tuple[int, int] | None:
    """The axis that a heading names, and how plainly: a distance beats a bare "Station", which beats an index."""
    text = words_of(cell.text)
    if not cell.is_word or len(text) > 45 or label_of(cell) or names_a_line(text) or is_something_else(text):
        return None
    if re.search(r"half|offset|transv|lateral|\b(breadth|width|beam)", text):
        axis = 1
    elif re.search(r"height|vertical|above", text):
        axis = 2
    elif letter := re.search(r"\b([xyz])(\b|\d|coord|pos)", text):
        axis = "xyz".index(letter[1])
    elif quantity_named(text) == "y":
        axis = 1
    elif kind := kind_named(text):
        axis = 0 if kind == "stations" else 2
    else:
        return None
    return axis, 0 if says_index(text) else 1 if says_count(text) else 2


def _heads_in(row: Row) -> Iterator[tuple[tuple[int, ...], range]]:
    """For each list that the row heads, its columns of x, y and z, and all its columns."""
    found: dict[int, tuple[int, int]] = {}  # by axis: how plainly it is named, and in which column
    start = next(index for index, cell in enumerate(row.cells) if cell.text)
    for index in range(start, len(row.cells) + 1):
        cell, named = row[index], _axis_of(row[index])
        is_again = named is not None and len(found) == 3 and row[found[named[0]][1]].text == cell.text
        words = words_of(text_of(row.cells[start:index])) if is_again or not cell.is_word else ""
        is_spacer = 0 < len(found) < 3 and row[index + 1].is_word and not is_something_else(words)
        if is_again or cell.is_value or (not cell.text and not is_spacer):
            if len(found) == 3 and not re.search(r"\bmass|weight", words):
                yield tuple(found[axis][1] for axis in range(3)), range(start, index)
            found, start = {}, index + (not is_again)
        if named and named[1] > found.get(named[0], (-1, 0))[0]:
            found[named[0]] = (named[1], index)


def _heads(table: Table) -> list[Run]:
    """Each row of headings, as a run that has no rows yet."""
    rows = (row for row in table.rows if sum(cell.is_word for cell in row.cells) > 2)
    return [Run((), columns, width, row) for row in rows for columns, width in _heads_in(row)]


def find_runs(table: Table, along: int) -> list[Run]:
    """The runs of points on the sheet. Chosen cells with no headings take the nearest above them.

    `along` is the axis of the file that runs along the hull.
    """
    heads = _heads(table)
    if table.whole and not heads:
        filled = {cell.column for cell in table.filled()}
        above = (head for head in _heads(table.whole) if head.line < table.rows[0].line and set(head.columns) <= filled)
        heads = list(above)[-1:]
    runs: list[Run] = []
    lines = [row.line for row in table.rows]
    for number, head in enumerate(heads):
        later = (
            other for other in heads[number + 1 :] if other.line > head.line and set(other.width) & set(head.width)
        )
        stop = next((bisect_left(lines, other.line) for other in later), len(lines))
        runs += _runs(table.rows[bisect_left(lines, head.line + 1) : stop], head, table.delimiter == " ")
    if sum(len(run.rows) for run in runs) >= 4 and _lie_on_sections(runs, along, 0.8):
        return runs
    bare = _without_headings(table)
    return bare if _lie_on_sections(bare, along, 0.5) else runs if sum(len(run.rows) for run in runs) >= 4 else []


def _lie_on_sections(runs: Sequence[Run], along: int, share: float) -> bool:
    """A grid of two waterlines has three columns too, but never repeats a station."""
    x = [run.x_of(row, along) for run in runs for row in run.rows]
    return len(x) >= 4 and len(set(x) - {None}) <= share * len(x)


def _without_headings(table: Table) -> list[Run]:
    """Where most rows of numbers have three side by side, in the same columns."""
    is_spaced = table.delimiter == " "
    shapes: Counter[tuple[int, int]] = Counter()
    for row in map(_packed, table.rows) if is_spaced else table.rows:
        first = next((index for index, cell in enumerate(row.cells) if cell.is_value), 0)
        count = sum(1 for _ in takewhile(lambda cell: cell.is_value, row.cells[first:]))
        shapes[first, count + bool(row[first - 1].text)] += count > 1  # a label before them makes it a grid
    (first, count), rows = max(shapes.items(), key=lambda item: item[1], default=((0, 0), 0))
    if count != 3 or rows < 4 or rows < 0.5 * shapes.total():
        return []
    width = range(first, first + 3)
    return _runs(table.rows, Run((), tuple(width), width, None), is_spaced)


def _packed(row: Row) -> Row:
    """Without the gaps that were left where its words happened to stand under those of a longer row."""
    return replace(row, cells=tuple(cell for cell in row.cells if cell.text))


def _runs(rows: Sequence[Row], blank: Run, is_spaced: bool) -> list[Run]:
    runs: list[Run] = []
    current: list[Row] = []
    title, passed, last = "", 0, 0
    head = blank.head and (_packed(blank.head) if is_spaced else blank.head)
    if is_spaced and blank.head and head:
        place = {cell.column: index for index, cell in enumerate(head.cells)}
        blank = Run((), tuple(place[column] for column in blank.columns), range(len(head.cells)), head)
    for row in rows:
        if is_spaced and (not head or len(_packed(row).cells) >= len(head.cells)):
            row = _packed(row)
        if not is_spaced and not text_of(row.part(blank.width)):
            continue
        if row.line > last + 1:
            runs += [replace(blank, rows=tuple(current), title=title)] * bool(current)
            current, title = [], ""
        last = row.line
        if _is_point(row, blank, is_spaced):
            current.append(row)
            passed = 0
        elif words := text_of(cell for cell in (row.cells if is_spaced else row.part(blank.width)) if cell.is_word):
            if current:
                runs.append(replace(blank, rows=tuple(current), title=title))
            current, title, passed = [], f"{'' if current else title} {words_of(words)}".strip(), passed + 1
            if passed > _PASSED and runs:
                break
    return runs + [replace(blank, rows=tuple(current), title=title)] * bool(current)


def _is_point(row: Row, run: Run, is_spaced: bool) -> bool:
    """Whether the row is a point, or was meant to be one. Particulars, totals and remarks are not."""
    cells = row.part(run.columns)
    values = sum(cell.is_value for cell in cells)
    # Under headings, a row may leave its x out, so one number and a slip or a gap are enough.
    others = [cell for cell in row.part(run.width) if cell.is_word and not re.fullmatch(r"\S*\d\S*", cell.text)]
    is_bare = run.head is not None and not others and any(cell.is_value for cell in cells[1:])
    if values + (bool(cells[1].text) and is_gap(cells[1])) < 2 and not is_bare:
        return False
    own = row.cells if is_spaced and not run.head else cells
    words = [cell for cell in own if cell.is_word and not (cell is cells[1] and is_gap(cell))]
    if not words:
        name = words_of(text_of(cell for cell in row.part(range(run.width.start - 1, run.width.stop)) if cell.is_word))
        return not re.match(r"total|sum\b|max|min|mean|average|particulars|l ?[x,/]? ?b\b", name)
    text = words_of(text_of(words))
    is_sentence = is_spaced and (len(words) > 1 or names_its_numbers(row))
    is_slip = len(words) == 1 and re.search(r"\d", text) is not None
    return is_slip or not (is_sentence or is_something_else(text) or PARTICULARS.search(text) or kind_named(text))
