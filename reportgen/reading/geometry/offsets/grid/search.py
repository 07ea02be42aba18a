"""Where on a sheet a grid lies: a row of labels, a column of labels, and numbers where they cross."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, islice, pairwise

import numpy as np

from reportgen.reading.geometry.offsets.grid.extent import MARGIN, Block, Scan, labels_in, mostly_in_order
from reportgen.reading.geometry.offsets.labels import (
    OTHER_CUTS,
    PARTICULARS,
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
from reportgen.reading.tables.ranges import Area
from reportgen.reading.tables.table import Row, Table

_PROBE = 6  # rows that show what a column holds


def find_blocks(table: Table, taken: Sequence[Area]) -> list[Block]:
    blocks: list[Block] = []
    areas = list(taken)
    for index, row in enumerate(table.rows[:-2]):
        above, below = table.row_at(row.line - 1), table.rows[index + 1 : index + 1 + MARGIN + _PROBE]
        if sum(cell.is_value for cell in above.cells) >= len(row.cells):
            continue  # deep in some table
        if row.ragged and len(row.cells) == len(below[0].cells) - 1 and label_of(row[0]):
            row = replace(row, cells=(row[len(row.cells)], *row.cells))  # parted by spaces, and with no corner cell
        for run in _runs(row, above, below):
            block = None if any(row[run[-1]] in area for area in areas) else _block(table, index, row, run)
            if block and not any(map(block.area.overlaps, taken)):
                blocks.append(block)
                areas.append(block.area)
    return blocks


def _runs(row: Row, above: Row, below: Sequence[Row]) -> list[list[int]]:
    """The columns of each run of labels in the row. A run goes on past an empty column or a mistyped label."""
    runs: list[list[int]] = []
    for is_label, group in groupby(range(len(row.cells)), lambda column: label_of(row[column]) is not None):
        piece = list(group)
        if not is_label:
            continue
        cuts = [at for at in piece[1:] if above[at].is_word and _starts_another_group(above[at].text)]
        for start, stop in pairwise([piece[0], *cuts, piece[-1] + 1]):
            columns = list(range(start, stop))
            if runs and start not in cuts and _continues(runs[-1], columns, row, above, below):
                runs[-1] += columns
            else:
                runs.append(columns)
    return [run for run in runs if len(run) > 1 and not _starts_another_group(above[run[0]].text, heights=False)]


def _starts_another_group(title: str, heights: bool = True) -> bool:
    is_heights = heights and quantity_named(title) == "z" and not re.search("water|wl", title.lower())
    return bool(OTHER_CUTS.search(words_of(title))) or is_heights or (heights and is_something_else(title))


def _continues(run: list[int], piece: list[int], row: Row, above: Row, below: Sequence[Row]) -> bool:
    between = range(run[-1] + 1, piece[0])
    is_in_another_table = above[piece[0]].is_value and not above[run[-1]].is_value
    if len(between) > 2 or is_in_another_table or not in_order(labels_in(row, run[-2:] + piece)):
        return False
    words = [column for column in between if row[column].is_word]
    if any(kind_named(row[column].text) and not re.search(r"\d", row[column].text) for column in words):
        return False
    probe = [other for other in below if any(other[column].is_value for column in run)][:_PROBE]
    is_numeric = [not any(other[at].is_word and not is_gap(other[at]) for other in probe[1:3]) for at in words + piece]
    return all(is_numeric) and all(any(other[column].is_value for other in probe) for column in words)


def _block(table: Table, index: int, head: Row, run: list[int]) -> Block | None:
    following = islice(table.rows, index + 1, index + 1 + 2 * MARGIN)
    probe = [row for row in following if any(row[column].is_value for column in run)][: MARGIN + _PROBE]
    keys = _label_columns(head, run[0], probe) or [run[0]]
    run = [column for column in run if column > keys[-1]]
    labels = labels_in(head, run)
    if len(labels) < 2 or not mostly_in_order(labels):
        return None
    if len(labels) <= sum(cell.is_word and not label_of(cell) for cell in head.cells[run[0] : run[-1]]):
        return None
    if any(label_of(head[key]) for key in keys) and not _is_numeric_corner(table, head, keys, run):
        return None
    left = keys[0]
    while left and _is_side_heading(head, left - 1, probe):
        left -= 1
    scan = Scan(table, head, range(left, run[0]), keys, run)
    return scan.block(index)


def _label_columns(head: Row, first: int, probe: Sequence[Row]) -> list[int]:
    """The columns, left of the first label, that hold the labels of the rows."""
    found: list[int] = []
    for column in range(first - 1, max(first - 1 - MARGIN, -1), -1):
        heading, count = head[column].text, sum(label_of(row[column]) is not None for row in probe)
        is_empty = not heading and not any(row[column].text for row in probe[:3])
        if found and (is_empty or head[column].is_value or not any(label_of(row[column]) for row in probe[:3])):
            break
        if is_empty and column and not any(row[column - 1].text for row in probe[:3]):
            break
        if count > 1 and not names_a_line(heading):
            found.insert(0, column)
    named = [column for column in found if not is_something_else(head[column].text)]
    return named or found


def _is_side_heading(head: Row, column: int, probe: Sequence[Row]) -> bool:
    """Whether a column before the labels belongs to the grid: it says what groups of rows hold, or is a named line."""
    texts = [row[column].text for row in (head, *probe) if row[column].is_word]
    is_group = any(quantity_named(text) or names_a_line(text) or OTHER_CUTS.search(text.lower()) for text in texts)
    return is_group and not head[column].is_value and not any(PARTICULARS.fullmatch(text.lower()) for text in texts)


def _is_numeric_corner(table: Table, head: Row, keys: list[int], run: list[int]) -> bool:
    """A row of nothing but numbers gives the labels only if it starts a table, and does not look like offsets."""
    above = table.row_at(head.line - 1).part([*keys, *run])
    if len(keys) > 1 or all(cell.is_word for cell in above) or not names_its_numbers(above):
        return False
    values = np.array(comparable(labels_in(head, run)))
    steps = np.abs(np.diff(values))
    is_regular = steps.min() > 0 and np.allclose(steps / steps.min(), np.round(steps / steps.min()), atol=0.01)
    return bool(is_regular and len(steps) > 1) or (values.min() == 0 and head[keys[0]].number == 0)
