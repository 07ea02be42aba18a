"""The loading table moved to drafts that print exactly, so that it is as safe on paper as it is unrounded.

Its drafts are round in the definition's units. In the other units they are not, and beside a jump in the limit, half a
printed digit of draft can be worth many of KG.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from reportgen.analysis.limits.results import LoadingRow
from reportgen.report.printing import Printer

_ROUND = 1e-6  # of the last printed digit


def as_printed(rows: Sequence[LoadingRow], printer: Printer) -> tuple[LoadingRow, ...]:
    """Rows in metres that, read by straight lines, allow no G that `rows` do not. Round drafts stay as they are."""
    step = printer.last_place
    if all(abs(row.draft / step - round(row.draft / step)) < _ROUND for row in rows):
        return tuple(rows)
    printed: list[LoadingRow] = []
    for run in _runs(rows):
        printed += _moved(run, step) if run[0].kg is not None else [_barred(row, step) for row in run]
    # Where two rows land on one draft, one at which no G passes comes last, and is the one kept.
    by_draft = {round(row.draft / step): row for row in sorted(printed, key=lambda row: row.kg is None)}
    return tuple(by_draft[digits] for digits in sorted(by_draft))


def _runs(rows: Sequence[LoadingRow]) -> list[list[LoadingRow]]:
    """Stretches in which some G passes, and stretches in which none does."""
    runs: list[list[LoadingRow]] = []
    for row in rows:
        if not runs or (row.kg is None) != (runs[-1][-1].kg is None):
            runs.append([])
        runs[-1].append(row)
    return runs


def _barred(row: LoadingRow, step: float) -> LoadingRow:
    return replace(row, draft=round(row.draft / step) * step, kg=None, zg=None, kg_lower=None, gm=None)


def _moved(run: Sequence[LoadingRow], step: float) -> list[LoadingRow]:
    """The ends move inward, and each other row to the nearest printed draft."""
    first, last = math.ceil(run[0].draft / step - _ROUND), math.floor(run[-1].draft / step + _ROUND)
    if first > last:  # less than a digit long: it holds at its own draft alone, which prints as the nearest
        return [replace(row, draft=round(row.draft / step) * step) for row in run[:1]]
    sources = {min(max(round(row.draft / step), first), last): row for row in run}
    old, new = [row.draft for row in run], [digits * step for digits in sources]
    kgs = _under(old, [row.kg for row in run], new, 1)
    lowers, gms = (_under(old, [getattr(row, key) for row in run], new, -1) for key in ("kg_lower", "gm"))
    return [
        replace(row, draft=draft, kg=kg, zg=kg - draft, kg_lower=_or_none(lower, row.kg_lower), gm=_or_none(gm, row.gm))
        for row, draft, kg, lower, gm in zip(sources.values(), new, kgs, lowers, gms, strict=True)
    ]


def _or_none(moved: float, before: float | None) -> float | None:
    return None if before is None else moved


def _under(old: Sequence[float], values: Sequence[float | None], new: Sequence[float], sign: int) -> list[float]:
    """Values at the new drafts whose straight lines lie nowhere above the old ones; or below, if `sign` is −1."""
    known = [(draft, sign * value) for draft, value in zip(old, values, strict=True) if value is not None]
    if not known:
        return [math.nan] * len(new)
    drafts, heights = np.array(known).T
    moved = np.interp(new, drafts, heights)
    # Two broken lines are furthest apart at a corner of one of them, and they meet at the new corners.
    lowering = np.zeros(len(new))
    for draft, excess in zip(drafts, np.interp(drafts, new, moved) - heights, strict=True):
        if new[0] < draft < new[-1]:
            after = int(np.searchsorted(new, draft))
            lowering[after - 1 : after + 1] = np.maximum(lowering[after - 1 : after + 1], excess)
    return [float(value) for value in sign * (moved - lowering)]
