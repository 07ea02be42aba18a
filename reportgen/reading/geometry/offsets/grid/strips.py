"""What each row and column of a grid is: a station, a waterline, a named line such as the keel, or something else."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.reading.geometry.offsets.grid.extent import Block
from reportgen.reading.geometry.offsets.labels import (
    OTHER_CUTS,
    Kind,
    Label,
    Quantity,
    in_order,
    is_something_else,
    kind_named,
    label_of,
    names_a_line,
    quantity_named,
    says_count,
    says_measure,
)
from reportgen.reading.geometry.offsets.positions import Edge
from reportgen.reading.tables.headings import words_of
from reportgen.reading.tables.table import Cell, text_of


@dataclass(frozen=True, eq=False)
class Strip:
    """One row or one column of a grid."""

    index: int  # its line or its column
    margin: tuple[Cell, ...]  # where it crosses the margin
    cells: tuple[Cell, ...]  # where it crosses the rest
    label: Label | None = None
    label_cell: Cell | None = None
    group: str = ""  # the title that it stands under, such as "Heights"

    @property
    def heading(self) -> str:
        return text_of(cell for cell in self.margin if not cell.is_value or cell.fault)

    @property
    def quantity(self) -> Quantity | None:
        return quantity_named(self.heading) or quantity_named(self.group)


@dataclass(frozen=True)
class Side:
    """All the rows of a grid, or all its columns."""

    strips: tuple[Strip, ...]  # those with a position
    others: tuple[Strip, ...]
    numbering: tuple[Strip, ...]  # of the other side: the strips that hold this side's labels, that of positions first
    title: str = ""  # over all of them

    @property
    def labels(self) -> tuple[Label, ...]:
        return tuple(strip.label for strip in self.strips if strip.label)

    @property
    def heading(self) -> str:
        return self.numbering[0].heading if self.numbering else ""

    @property
    def kind(self) -> Kind | None:
        """What its labels or its title say that it holds. A corner cell may head either side, so it is not asked."""
        labels = (label_of(cell) for strip in self.numbering for cell in strip.cells)
        return next((label.kind for label in (*self.labels, *labels) if label and label.kind), kind_named(self.title))


@dataclass(frozen=True)
class Grid:
    rows: Side
    columns: Side
    cell: Callable[[Strip, Strip], Cell]  # where a row and a column cross
    headings: tuple[Cell, ...] = ()

    @property
    def transposed(self) -> "Grid":
        return Grid(self.columns, self.rows, lambda row, column: self.cell(column, row), self.headings)

    @property
    def cells(self) -> list[list[Cell]]:
        """Those with a position on both sides."""
        return [[self.cell(row, column) for column in self.columns.strips] for row in self.rows.strips]


def continued(first: Grid, second: Grid) -> Grid | None:
    """Two grids as one, if they have the same columns and the rows of one carry on from those of the other."""
    mine, theirs = ((*grid.columns.strips, *grid.columns.others) for grid in (first, second))
    names = [[(s.label_cell.text if s.label and s.label_cell else s.heading) for s in side] for side in (mine, theirs)]
    if names[0] != names[1]:
        return None
    twins = dict(zip(mine, theirs, strict=True))
    added, headings = second.rows.strips, [*first.headings, *second.headings, *(c for s in theirs for c in s.margin)]
    if added[0].label == first.rows.labels[-1] and text_of(first.cells[-1]) == text_of(second.cells[0]):
        headings += [*added[0].margin, *added[0].cells]  # midships, printed in both halves
        added = added[1:]
    rows = replace(first.rows, strips=first.rows.strips + added, others=first.rows.others + second.rows.others)
    if not in_order(rows.labels):
        return None
    later = {*added, *second.rows.others}

    def cell(row: Strip, column: Strip) -> Cell:
        return second.cell(row, twins[column]) if row in later else first.cell(row, column)

    return Grid(rows, first.columns, cell, tuple(headings))


def grid_of(block: Block) -> Grid | None:
    """None if the block has no two rows and two columns with positions after all."""
    rows = (*block.top_margin, *block.rows)
    by_line = {row.line: row for row in rows}
    head = [row for row in block.top_margin if not names_a_line(text_of(row.part(block.side_margin)))]
    head = [row for row in head if sum(bool(cell.text) for cell in row.part(block.columns)) > 1] or list(
        block.top_margin
    )
    filled = [row for row in block.rows if any(cell.is_value for cell in row.part(block.columns))]
    side = [c for c in block.side_margin if not names_a_line(text_of(row[c] for row in head))] or [*block.side_margin]
    across = [Strip(row.line, tuple(row.part(side)), tuple(row.part(block.columns))) for row in rows]
    down = [
        Strip(column, tuple(row[column] for row in head), tuple(row[column] for row in filled))
        for column in (*block.side_margin, *block.columns)
    ]
    over = {column: block.over[column] for column in (*block.side_margin[1:], *block.columns)}
    down = _grouped(down, {column: cell.text for column, cell in over.items() if cell.is_word})
    titles = {
        one.index: text_of(by_line[one.index].part((*block.side_margin, *block.columns)))
        for one in across
        if not any(c.is_value for c in one.cells)
    }
    across = _grouped(across, titles)
    first_title = next((cell.text for cell in block.over.part(block.columns) if cell.is_word), "")
    outer = text_of(cell for row in block.rows for cell in row.part(side[:-1]) if cell.is_word and not label_of(cell))
    for_rows = _numbering(down[: len(block.side_margin)])
    for_columns = _numbering(across[: len(block.top_margin)])
    if not for_rows or not for_columns:
        return None
    row_side = _side(across, len(block.top_margin), for_columns, for_rows, lambda a, b: by_line[a.index][b.index])
    column_side = _side(down, len(block.side_margin), for_rows, for_columns, lambda a, b: by_line[b.index][a.index])
    if min(len(row_side.strips), len(column_side.strips)) < 2:
        return None
    headings = [cell for row in block.repeats for cell in row.part((*block.side_margin, *block.columns))]
    headings += [cell for row in head for cell in row.part(side) if cell.text]
    return Grid(
        replace(row_side, title=outer if len(outer) < 40 else ""),
        replace(column_side, title=first_title if len(first_title) < 40 and not block.over.ragged else ""),
        lambda row, column: by_line[row.index][column.index],
        tuple(headings),
    )


def _grouped(strips: Sequence[Strip], titles: dict[int, str]) -> list[Strip]:
    """A title such as "Heights" holds for the strips that follow, up to the next title or the next waterline."""
    found, group = [], ""
    for strip in strips:
        words = [cell.text for cell in strip.margin if cell.is_word]
        title = titles.get(strip.index, words[0] if len(words) > 1 else "")
        if quantity_named(title) or OTHER_CUTS.search(words_of(title)):
            group = title
        elif any(map(label_of, strip.margin)) and not OTHER_CUTS.search(words_of(group)):
            group = ""
        found.append(replace(strip, group=group))
    return found


def _numbering(margin: Sequence[Strip]) -> list[Strip]:
    """The strips of a margin that label the others, the best first: of a station's number and its x, the x."""

    def rank(strip: Strip) -> tuple[float, int]:
        labels = [label for cell in strip.cells if (label := label_of(cell))]
        edge = Edge("stations", tuple(labels), strip.heading)
        # A distance ranks over a plain number, and that over a count. Disorder or gaps outweigh any heading.
        merit = 2.0 * edge.measures - 2 * edge.is_counted - says_count(strip.heading) - edge.is_series
        is_unknown = bool(strip.heading) and not (kind_named(strip.heading) or says_measure(strip.heading))
        merit -= 8 * (not in_order(labels)) + 2.5 * (is_unknown and not says_count(strip.heading))
        return merit - 4 * (len(labels) < most), -strip.index if edge.measures else strip.index

    counts = {strip.index: sum(label_of(cell) is not None for cell in strip.cells) for strip in margin}
    usable = [strip for strip in margin if counts[strip.index] > 1 and not names_a_line(strip.heading)]
    usable = [strip for strip in usable if not is_something_else(strip.heading + strip.group)] or usable
    most = max((counts[strip.index] for strip in usable), default=0)
    ranked = sorted(usable, key=rank, reverse=True)
    return ranked[:1] + [strip for strip in ranked[1:] if _only_numbers(strip)]


def _only_numbers(strip: Strip) -> bool:
    """Whether a second strip of labels numbers the same stations or waterlines, or measures them in another way."""
    labels = tuple(label for cell in strip.cells if (label := label_of(cell)))
    is_known = says_count(strip.heading) or says_measure(strip.heading) or any(label.kind for label in labels)
    is_series = not np.isnan([label.value for label in labels]).all() and Edge("stations", labels).is_series
    return in_order(labels) and (is_known or (is_series and not re.search(r"\d", strip.heading)))


def _side(
    strips: Sequence[Strip],
    in_margin: int,
    labelling_others: Sequence[Strip],
    numbering: Sequence[Strip],
    cell: Callable[[Strip, Strip], Cell],
) -> Side:
    placed, others = [], []
    used = {strip.index for strip in labelling_others}
    for number, strip in enumerate(strips):
        if strip.index in used:
            continue
        at = cell(strip, numbering[0])
        label = label_of(at) if number >= in_margin and not OTHER_CUTS.search(words_of(strip.group)) else None
        has_values = any(cell.is_value for cell in strip.cells)
        if label and (
            has_values or not any(cell.is_word and len(cell.text) > 1 for cell in strip.cells) or at.is_value
        ):
            placed.append(replace(strip, label=label, label_cell=at))
        elif has_values:
            others.append(replace(strip, label_cell=at))
    return Side(tuple(placed), tuple(others), tuple(numbering))
