"""Rows at either end of a list of points that are no points: the hull's particulars, or counts of what follows."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, permutations

import numpy as np

from reportgen.arrays import Floats
from reportgen.messages import InputError
from reportgen.reading.geometry.offsets.points.sections import SAME_STATION
from reportgen.reading.tables.ranges import Area, cells_key
from reportgen.reading.tables.table import Cell, text_of

_OUTER_ROWS = 6  # that are looked at, at each end


def without_preamble(rows: Sequence[Sequence[Cell]], points: Floats, area: Area, is_chosen: bool) -> slice:
    """The rows that are points, given the cells of each and its numbers [n, 3] in ship axes.

    Rows that might be points or not are refused, with the cells of either reading, unless the user chose the cells.
    """
    outer, counts = min(_OUTER_ROWS, len(rows) // 4), list[int]()
    for way in (1, -1):
        ordered, numbers = rows[::way], points[::way]
        count = next((depth for depth in range(outer, 0, -1) if _is_odd(ordered, numbers, depth - 1, outer)), 0)
        rest = numbers[count : len(rows) - outer] if way == 1 else numbers[count : len(rows) - counts[0]]
        is_cut_short = way == -1 and count > 0 and abs(ordered[count - 1][1].line - ordered[count][1].line) == 1
        are_sure = (
            (_is_short(cells) and not is_cut_short) or _are_particulars(row, rest, numbers[count:])
            for cells, row in zip(ordered[:count], numbers, strict=False)
        )
        if not all(are_sure):
            if not is_chosen:
                raise InputError(_either(ordered[count - 1], ordered[count][1].line, area))
            count = 0
        counts.append(count)
    return slice(counts[0], len(rows) - counts[1])


def _either(odd: Sequence[Cell], inner_line: int, area: Area) -> str:
    without = replace(area, top=inner_line) if inner_line > odd[1].line else replace(area, bottom=inner_line)
    return (
        f"line {odd[1].line}, '{text_of(odd)[:60]}', does not look like a point of the hull. If it is none, add "
        f"{cells_key(without)} to [geometry]; if it is one, {cells_key(area)}"
    )


def _is_short(cells: Sequence[Cell]) -> bool:
    return not cells[2].text


def _is_odd(rows: Sequence[Sequence[Cell]], points: Floats, index: int, outer: int) -> bool:
    """Whether a row near the start lies well outside the rest or, off the centreline, on no section or out of turn."""
    if _is_short(rows[index]):
        return all(not all(cell.text for cell in cells) for cells in rows[:index]) or index < 2
    (x, y, z), others = points[index], np.delete(points, index, axis=0)
    hair = SAME_STATION * np.ptp(others[:, 0])
    is_alone = not (np.abs(others[:, 0] - x) <= hair).any()
    inner = points[index + 1 : len(points) - outer]
    widest, low, high = np.abs(others[:, 1]).max(), others[:, 2].min(), others[:, 2].max()
    if abs(y) > 1.3 * widest or abs(z - (low + high) / 2) > 1.5 * (high - low):
        return True
    if abs(y) <= 1e-3 * widest:
        return False
    turns = [at for at, _ in groupby(inner[:, 0].round(6))]
    is_sorted = 1 < len(turns) < len(inner) and turns in (sorted(turns), sorted(turns)[::-1])
    if is_sorted and abs(x - turns[0]) > hair and (x > turns[0]) == (turns[-1] > turns[0]):
        return True
    is_apart = abs(rows[index][1].line - rows[index + 1][1].line) > 1
    is_far = np.abs(others[:, 0] - x).min() > np.ptp(others[:, 0]) / 4
    return bool(is_alone and (is_apart or is_far or abs(y) > widest / 2))


def _are_particulars(numbers: Floats, *lists: Floats) -> bool:
    """Whether they are the length, the breadth and a depth or draft, in any order, of one of the lists of points."""
    sizes = [(np.ptp(own[:, 0]), 2 * np.abs(own[:, 1]).max(), np.ptp(own[:, 2])) for own in lists]
    return any(
        np.allclose((first, second), (length, breadth), rtol=0.12) and 0 < third < 1.3 * depth
        for length, breadth, depth in sizes
        for first, second, third in permutations(np.abs(numbers))
    )
