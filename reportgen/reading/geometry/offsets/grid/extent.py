"""How far a grid runs from its row of labels: down past gaps, titles and page breaks, and right past named lines."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from reportgen.reading.geometry.offsets.labels import (
    OTHER_CUTS,
    PARTICULARS,
    RESULTS,
    Label,
    comparable,
    in_order,
    is_gap,
    is_something_else,
    kind_named,
    label_of,
    names_a_line,
    quantity_named,
)
from reportgen.reading.tables.headings import words_of
from reportgen.reading.tables.ledger import names_its_numbers
from reportgen.reading.tables.ranges import Area, area_of
from reportgen.reading.tables.table import Row, Table, text_of

MARGIN = 14  # the most rows, or columns, of headings and named lines before the first offset
_SECTION = re.compile(r"\b(fore|forward|fwd|aft|after|mid\w*|parallel) ?(body|end|ship|part|half)|\bcont(inued|d|\.)")


@dataclass(frozen=True)
class Block:
    """The rows and columns of a grid. Margins hold labels, headings, and any named lines that come first."""

    top_margin: tuple[Row, ...]
    rows: tuple[Row, ...]  # with any titles among them
    side_margin: range
    columns: range
    over: Row  # the line above, which may name groups of columns
    repeats: tuple[Row, ...] = ()  # of the headings
    doubtful: Area | None = None  # rows under it that may or may not be more of it
    would_be_in_order: bool = True  # with those rows

    @property
    def area(self) -> Area:
        top = self.over if any(map(quantity_named, (c.text for c in self.over.part(self.columns)))) else None
        return Area((top or self.top_margin[0]).line, self.side_margin.start, self.rows[-1].line, self.columns[-1])


def labels_in(row: Row, columns: Sequence[int]) -> list[Label]:
    return [label for column in columns if (label := label_of(row[column]))]


def mostly_in_order(labels: Sequence[Label]) -> bool:
    steps = np.sign(np.diff([value for value in comparable(labels) if not np.isnan(value)]))
    return in_order(labels) or (len(steps) > 3 and max((steps > 0).mean(), (steps < 0).mean()) >= 0.75)


class Scan:
    """Follows a grid down from `head`, its row of labels.

    `run` holds the columns of those labels, `side` the columns before them, and `keys` those of `side` that label rows.
    """

    def __init__(self, table: Table, head: Row, side: range, keys: list[int], run: list[int]) -> None:
        self.table, self.head, self.side, self.keys, self.run = table, head, side, keys, run
        self.inner = range(run[0], run[-1] + 1)

    def block(self, index: int) -> Block | None:
        below = (row for row in islice(self.table.rows, index + 1, None) if text_of(row.part(self.width)))
        chunks = self._chunks(below)
        margin, first = next(chunks)
        if not first or len(margin) > MARGIN or any(map(self._is_better_head, margin)):
            return None
        rows, tail, doubtful = list(first), list[Row](), list[Row]()
        for between, chunk in chunks:
            verdict = self._goes_on(rows, between, chunk) if chunk else False
            if not verdict:
                tail, doubtful = self._tail(rows[-1], between, chunk), chunk if verdict is None else []
                break
            rows += between + chunk
        if sum(map(self._is_labelled, rows)) < 2 or sum(map(self._has_values, rows)) < 2:
            return None
        upper = self._labels_above()
        top = (*upper, self.head, *margin)
        repeats = tuple(row for row in rows if self._repeats(row, top))
        body = tuple(row for row in (*rows, *tail) if not self._repeats(row, top))
        columns = range(self.run[0], self._right_end(top, body))
        block = Block(top, body, self.side, columns, self.table.row_at(top[0].line - 1), repeats)
        if not doubtful:
            return block
        area = area_of(cell for row in doubtful for cell in row.part(self.width))
        return replace(block, doubtful=area, would_be_in_order=self._in_order(rows, doubtful))

    @property
    def width(self) -> range:
        return range(self.side.start, self.run[-1] + 1)

    def _has_values(self, row: Row) -> bool:
        return any(row[column].is_value for column in self.inner)

    def _is_labelled(self, row: Row) -> bool:
        """A remark may begin with a number too, and particulars with "Draft 2.5" or "DWL"."""
        labels = labels_in(row, self.keys)
        words = [cell for cell in row.part(self.inner) if cell.is_word and not is_gap(cell)]
        if not labels or (words and (row.ragged or not self._has_values(row)) and len(words) != len(self.run)):
            return False
        is_particular = any(PARTICULARS.match(row[key].text.lower()) for key in self.keys) or labels[0].name == "DWL"
        return not is_particular or sum(not cell.is_blank for cell in row.part(self.inner)) > 1

    def _chunks(self, rows: Iterator[Row]) -> Iterator[tuple[list[Row], list[Row]]]:
        """Each unbroken run of labelled rows, after the other rows that come before it. The last run is empty."""
        between: list[Row] = []
        chunk: list[Row] = []
        in_buttocks = False
        for row in rows:
            title = words_of(text_of(row.part(self.side if self._has_values(row) else self.width)))
            has_outer_title = row[self.side.start].is_word and self.side.start not in self.keys
            if has_outer_title or not self._has_values(row):
                in_buttocks = bool(OTHER_CUTS.search(title) or in_buttocks) and not re.search("half|water|wl", title)
            is_labelled = self._is_labelled(row) and not in_buttocks
            if chunk and (not is_labelled or row.line > chunk[-1].line + 1):
                yield between, chunk
                between, chunk = [], []
            (chunk if is_labelled else between).append(row)
            if len(between) > 2 * MARGIN:
                break
        if chunk:
            yield between, chunk
            between = []
        yield between, []

    def _is_better_head(self, row: Row) -> bool:
        """Whether the labels are on this later row, and those found were only particulars."""
        if names_a_line(text_of(row.part(self.side))) or is_something_else(text_of(row.part(self.side))):
            return False
        labels = labels_in(row, range(self.run[0], len(row.cells)))
        return (
            len(labels_in(row, self.run)) >= len(self.run) - 1
            and len(labels) > 1
            and mostly_in_order(labels[: len(self.run)])
        )

    def _labels_above(self) -> list[Row]:
        """Further rows of labels over the same columns, such as station numbers over distances."""
        rows: list[Row] = []
        while len(rows) < MARGIN:
            row = self.table.row_at(self.head.line - 1 - len(rows))
            labels, heading = labels_in(row, self.run), text_of(row.part(self.side))
            if names_a_line(heading) or (is_something_else(heading) and not names_its_numbers(row)):
                fits = self._has_values(row) and not names_its_numbers(row.part(self.width))
            else:
                is_headed = not heading or kind_named(heading) or re.search(r"\bno\b|#", heading.lower())
                fits = (
                    len(labels) > max(1, len(self.run) / 2) and in_order(labels) and bool(is_headed or labels[-1].kind)
                )
            if not fits or labels_in(row, self.keys):
                break
            rows.insert(0, row)
        return rows

    def _repeats(self, row: Row, heads: Sequence[Row]) -> bool:
        texts = [cell.text for cell in row.cells[: self.width.stop] if cell.text and cell.column >= self.side.start]
        return len(texts) > 1 and any(text_of(head.part(self.width)) == " ".join(texts) for head in heads)

    def _in_order(self, rows: Sequence[Row], chunk: Sequence[Row]) -> bool:
        last = [row for row in rows[-MARGIN:] if self._is_labelled(row)][-3:]
        key = max(self.keys, key=lambda key: (sum(label_of(row[key]) is not None for row in (*last, *chunk)), key))
        return in_order(label_of(row[key]) for row in (*last, *chunk))

    def _goes_on(self, rows: Sequence[Row], between: Sequence[Row], chunk: Sequence[Row]) -> bool | None:
        """Whether labelled rows after a break are more of the grid. None if it cannot be told."""
        heads = (*self._labels_above(), self.head)
        titles = [row for row in between if not self._has_values(row) and not self._repeats(row, heads)]
        numeric = [row for row in between if row not in titles and not self._repeats(row, heads)]
        words = words_of(" ".join(text_of(row.part(self.width)) for row in titles))
        last_filled = [max((at for at in self.inner if row[at].text), default=0) for row in (rows[-1], *chunk)]
        is_full = max(last_filled[1:]) >= last_filled[0]
        if not self._in_order(rows, chunk):
            has_own_heading = bool(titles and not _SECTION.search(words)) or len(between) > len(titles)
            if has_own_heading or not is_full:
                return False
            return True if self.table.is_chosen else None  # if chosen, they are refused later as out of order
        if any(map(self._is_better_head, numeric)) or any(labels_in(row, self.run)[1:] for row in titles):
            return False
        if self.table.is_chosen or _SECTION.search(words):
            return True
        if RESULTS.search(words) or len(PARTICULARS.findall(words)) > 1 or not any(map(self._has_values, chunk)):
            return not titles and len(chunk) > 1
        has_headings = any(sum(cell.is_word for cell in row.part(self.width)) > 1 for row in titles)
        return None if has_headings or (len(chunk) == 1 and (titles or not is_full)) else True

    def _tail(self, last: Row, between: Sequence[Row], chunk: Sequence[Row]) -> list[Row]:
        """The rows of numbers with no position that close the grid: named lines, totals, or a label with a slip."""
        tail: list[Row] = []
        for index, row in enumerate(between):
            heading, is_attached = text_of(row.part(self.side)), row.line == last.line + 1
            is_sentence = row.ragged and any(cell.is_word and not is_gap(cell) for cell in row.part(self.inner))
            if not self._has_values(row) or is_sentence:
                if len(row.text) > 40 or not (quantity_named(row.text) or OTHER_CUTS.search(row.text.lower())):
                    break
                continue
            is_named = names_its_numbers(row.part(self.width))
            is_head = self._is_better_head(row) and bool(chunk) and chunk[0].line - row.line < 4
            if is_head or (is_named and PARTICULARS.search(words_of(heading))):
                break
            is_like_offsets = sum(row[column].is_value for column in self.inner) > len(self.run) / 2 and not is_named
            if not (is_attached or (names_a_line(heading) and not is_named) or (heading and is_like_offsets)):
                break
            tail, last = list(between[: index + 1]), row
        return tail

    def _right_end(self, top: Sequence[Row], body: Sequence[Row]) -> int:
        """Past every column of numbers that touches the grid, and any named line one column off."""
        stop = self.run[-1] + 1
        rows = [row for row in body if self._has_values(row)]
        while True:
            heading, next_heading = (text_of(row[column] for row in top) for column in (stop, stop + 1))
            values = [row for row in rows if row[stop].is_value]
            starts_a_grid = kind_named(heading) and label_of(self.head[stop + 1]) and not names_a_line(heading)
            is_next_full = sum(row[stop + 1].is_value for row in rows) > len(rows) / 2
            if values and not starts_a_grid and (heading or not any(row[stop].is_word for row in rows)):
                stop += 1
            elif not heading and names_a_line(next_heading) and is_next_full:
                stop += 2
            else:
                return stop
