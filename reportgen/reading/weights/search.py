"""Where on a sheet the weights lie: their rows of headings, and the rows under each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from reportgen.reading.tables.datums import datums_in
from reportgen.reading.tables.headings import unit_in
from reportgen.reading.tables.table import Cell, Row, Table, text_of
from reportgen.reading.weights.headings import Heading, heading_of, loose_heading_of

CENTRES = ("lcg", "tcg", "vcg")
_MASSES = ("mass", "total mass", "unit mass")


@dataclass(frozen=True)
class Head:
    """The headings of a list, which may take two rows."""

    rows: tuple[Row, ...]
    width: range
    headings: dict[int, Heading]  # by column

    def columns(self, *keys: str) -> list[int]:
        return [column for column, heading in self.headings.items() if heading.key in keys]

    def text(self, column: int) -> str:
        return text_of(row[column] for row in self.rows)

    def title_in(self, row: Row) -> str:
        """The row's text under the headings, and any words just left of them, where a title often starts."""
        margin = [cell for cell in row.part(range(max(self.width.start - 2, 0), self.width.start)) if cell.text]
        return text_of([*(margin if all(cell.is_word for cell in margin) else ()), *row.part(self.width)])

    @property
    def cells(self) -> list[Cell]:
        return [cell for row in self.rows for cell in row.part(self.width)]

    @property
    def masses(self) -> list[int]:
        """The columns that give an item's whole mass; failing those, the mass of each of several."""
        return self.columns("total mass") or self.columns("mass") or self.columns("unit mass")


@dataclass(frozen=True)
class Block:
    head: Head
    rows: tuple[Row, ...]
    title: str = ""  # the words on the lines just above its headings


def find_blocks(table: Table) -> list[Block]:
    """Each row of headings with the rows under it. Chosen cells that have none take the nearest above them."""
    heads = list(_heads(table))
    if table.whole and table.rows and not any(head.rows[0].line <= _first_numbers(table) for head in heads):
        used = {index for row in table.rows for index, cell in enumerate(row.cells) if cell.text}
        above = [h for h in _heads(table.whole) if h.rows[0].line < table.rows[0].line and used & set(h.masses)]
        heads = above[-1:] + heads
    blocks = []
    for number, head in enumerate(heads):
        later = (
            h for h in heads[number + 1 :] if h.rows[0].line > head.rows[0].line and set(h.width) & set(head.width)
        )
        stop = next((other.rows[0].line for other in later), None)
        rows = [row for row in table.rows if row.line > head.rows[-1].line and (stop is None or row.line < stop)]
        rows = [row for row in rows if head.title_in(row)]
        if any(row[column].is_value for row in rows for column in head.masses) or len(heads) == 1:
            blocks.append(Block(head, tuple(rows), _title(table.whole or table, head)))
    return blocks


def _first_numbers(table: Table) -> int:
    return next((row.line for row in table.rows if len(row.numbers) > 2), table.rows[-1].line)


def _title(table: Table, head: Head) -> str:
    texts = []
    for line in range(head.rows[0].line - 1, head.rows[0].line - 4, -1):
        row = table.row_at(line)
        if sum(cell.is_value for cell in row.part(head.width)) > 1:
            break
        texts.append(head.title_in(row))
    return " ".join(filter(None, reversed(texts)))


def _heads(table: Table) -> Iterator[Head]:
    last = 0
    for row in table.rows:
        if row.line > last and sum(cell.is_word for cell in row.cells) > 1:
            for head in _heads_in(row, table.row_at(row.line + 1)):
                last = max(last, head.rows[-1].line)
                yield head


def _heads_in(row: Row, below: Row) -> Iterator[Head]:
    for width in _stretches(row, below):
        cells = below.part(width)
        # Under the headings may stand their units or their second halves, but not an item or the title of a group.
        lower = [cell for cell in cells[1:] if cell.is_word]
        has_second = (
            bool(lower) and not any(cell.is_value for cell in cells) and not _is_whole(_headings((below,), width))
        )
        for rows in [(row, below)] * has_second + [(row,)]:
            headings = _headings(rows, width)
            if _is_list(headings) and (len(rows) == 1 or _adds_to(headings, _headings((row,), width), below)):
                yield from _side_by_side(Head(rows, width, headings))
                break


def _adds_to(both: dict[int, Heading], upper: dict[int, Heading], below: Row) -> bool:
    """Whether the second row says more of the same columns."""
    keeps = all(column in both for column, heading in upper.items() if heading.key in (*_MASSES, *CENTRES, "fsm"))
    return keeps and any(below[column].is_word and both[column].key != "name" for column in both)


def _stretches(row: Row, below: Row) -> Iterator[range]:
    """The runs of words in a row. One runs on past an empty column, unless it is a whole list's headings already."""
    start = None
    for column in range(len(row.cells) + 3):
        is_word = row[column].is_word or (
            not row[column].text
            and below[column].is_word
            and start is not None
            and heading_of(below[column].text) is not None
        )
        if start is None:
            start = column if is_word else None
        elif not is_word:
            after = heading_of(row[column + 1].text) if not row[column].is_value else None
            known = {heading.key for heading in _headings((row,), range(start, column)).values()}
            is_new = after is not None and (after.key not in known or after.key == "moment") and after.key != "name"
            is_unfinished = bool(known) and "vcg" not in known and row[column + 1].is_word
            if row[column].is_value or not ((is_new and known) or is_unfinished):
                # Names may stand under an empty corner.
                left = start - (start > 0 and not row[start - 1].text and "name" not in known)
                yield range(left, column)
                start = None


def _headings(rows: Sequence[Row], width: range) -> dict[int, Heading]:
    found, start = {}, width.start
    for column in width:
        start = column if rows[0][column].text else start  # a merged cell holds its text in its first column
        texts = [row[column].text for row in rows if row[column].is_word]
        tries = [" ".join(texts)]
        if len(texts) > 1:
            upper = heading_of(texts[0])
            is_over_units = (
                upper is not None and upper.key != "moment" and len(texts[1]) < 12 and not heading_of(texts[1])
            )
            tries += (
                [texts[0]] if upper and upper.key == "name" else [f"{texts[0]} ({texts[1]})"] if is_over_units else []
            )
            tries += [texts[1]] if not upper or re.match("cent|c\\.?o?\\.?g", texts[0].lower()) else []
        if heading := next(filter(None, map(heading_of, tries)), None):
            found[column] = _under(rows, start, heading) if len(rows) > 1 and heading.key in CENTRES else heading
    return found | _loosely_named(rows, width, found)


def _under(rows: Sequence[Row], start: int, centre: Heading) -> Heading:
    """A heading such as "Vert.", as it reads under "Moments" or "Centre of gravity (ft)" in the column `start`."""
    group = rows[0][start].text
    upper, first = heading_of(group), heading_of(rows[1][start].text)
    if upper and upper.key == "moment" and first and first.key in CENTRES:
        return upper
    if upper or not re.match(r"cent|c\.?o?\.?g|lever|arm|position|co-?ord", group.lower()):
        return centre
    return replace(centre, unit=centre.unit or unit_in(group) or "", datum=centre.datum or datums_in(group))


def _loosely_named(rows: Sequence[Row], width: range, found: dict[int, Heading]) -> dict[int, Heading]:
    """The columns of quantities that have no plain heading, where the rest are clearly those of a weight list."""
    keys = {"mass" if heading.key in _MASSES else heading.key for heading in found.values()}
    if len(keys & {"mass", "lcg", "vcg"}) < 2:
        return {}
    free = (column for column in width if column not in found or found[column].key in ("name", "moment"))
    loose = {column: loose_heading_of(text_of(row[column] for row in rows)) for column in free}
    return {column: heading for column, heading in loose.items() if heading and heading.key not in keys}


def _is_list(headings: dict[int, Heading]) -> bool:
    keys = {heading.key for heading in headings.values()}
    return bool(keys & set(_MASSES)) and bool(keys & {"name", "fsm", *CENTRES})


def _is_whole(headings: dict[int, Heading]) -> bool:
    return {"lcg", "vcg"} <= {heading.key for heading in headings.values()} and _is_list(headings)


def _side_by_side(head: Head) -> Iterator[Head]:
    """Whole lists that touch one another, each with its own names, are parted."""
    names = [column for column in head.columns("name") if head.text(column) == head.text(head.columns("name")[0])]
    starts = [head.width.start, *names[1:], head.width.stop]
    for start, stop in pairwise(starts):
        headings = {column: heading for column, heading in head.headings.items() if start <= column < stop}
        if _is_list(headings):
            yield replace(head, width=range(start, stop), headings=headings)
