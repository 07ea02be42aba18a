"""How low a curve can lie between its samples, if it is smooth but for a few knuckles and jumps.

A limit is such a curve, against draft or against trim: smooth while one criterion governs, with a knuckle where
another takes over, and a jump where an opening or a second peak of GZ comes into play.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from reportgen.arrays import Floats


@dataclass(frozen=True, eq=False)
class Gaps:
    """For each gap between samples [n − 1], in the units of the curve."""

    sag: Floats  # of a parabola through the neighbouring samples, under the middle of the chord
    doubt: Floats  # how far the curve may lie from that parabola; infinite where the samples do not tell
    least: Floats  # the lowest that it gets if the gap holds one jump, and each side runs straight on to it


def gaps_of(x: Floats, y: Floats) -> Gaps:
    """From rising x and values y [n], which may be NaN.

    A gap is trusted as far as some five samples in a row, which span it, lie on one parabola. A knuckle or a jump
    spoils every five that span it, so the doubt falls on its own gap and not on the gaps beside it.
    """
    width = np.diff(x)
    slope = np.diff(y) / width
    straight_on = np.fmin(y[:-1] + np.r_[np.nan, slope[:-1]] * width, y[1:] - np.r_[slope[1:], np.nan] * width)
    least = np.fmin(np.minimum(y[:-1], y[1:]), straight_on)
    # However it bends, a curve that hardly changes its slope at either end of a gap stays near the chord.
    bend = np.abs(np.diff(slope))
    doubt = np.nan_to_num(np.maximum(np.r_[np.nan, bend], np.r_[bend, np.nan]) * width / 2, nan=np.inf)
    if len(x) < 5:
        return Gaps(np.zeros(len(width)), doubt, least)
    second = np.diff(slope) / (x[2:] - x[:-2])
    third = np.abs(np.diff(second) / (x[3:] - x[:-3]))

    def spanning(by_five: Floats) -> Floats:
        """[gap, 4]: the values of the runs of five samples that span each gap."""
        return sliding_window_view(np.r_[[np.nan] * 3, by_five, [np.nan] * 3], 4)

    span, own = spanning(x[4:] - x[:-4]), width[:, None]
    doubts = spanning(np.maximum(third[:-1], third[1:])) * own * (0.3 * span**2 + 0.7 * own**2)
    doubts = np.nan_to_num(doubts, nan=np.inf)
    gap, best = np.arange(len(width)), doubts.argmin(axis=1)
    # The three samples nearest the gap, within that run, give the parabola.
    sag = second[np.clip(gap - (best < 2), 0, len(second) - 1)] * width**2 / 4
    is_smooth = doubts[gap, best] < doubt
    return Gaps(np.where(is_smooth, sag, 0), np.where(is_smooth, doubts[gap, best], doubt), least)


def knuckle_in(x: Floats, y: Floats, gap: int) -> float | None:
    """Where parabolas through the three samples on each side of a gap cross in it, if they clearly do."""
    if not 2 <= gap < len(x) - 3:
        return None
    low, high = x[gap : gap + 2].tolist()
    short_at_low = _parabola(x[gap + 1 : gap + 4], y[gap + 1 : gap + 4], low) - y[gap]
    short_at_high = y[gap + 1] - _parabola(x[gap - 2 : gap + 1], y[gap - 2 : gap + 1], high)
    if not short_at_low * short_at_high < 0:
        return None
    return float(low + (high - low) * short_at_low / (short_at_low - short_at_high))


def _parabola(x: Floats, y: Floats, at: float) -> float:
    slope = np.diff(y) / np.diff(x)
    return float(y[0] + (at - x[0]) * (slope[0] + (at - x[1]) * (slope[1] - slope[0]) / (x[2] - x[0])))


def roundest_between(low: float, high: float, step: float) -> float | None:
    """The roundest multiple of `step` near the middle of a gap, or failing that in it; None if there is none."""
    middle = (low + high) / 2
    for size in (multiple * 10**power for power in range(7, -1, -1) for multiple in (5, 2, 1)):
        value = round(middle / (size * step)) * size * step
        if abs(value - middle) <= (high - low) / 5 or (size == 1 and low + step / 4 < value < high - step / 4):
            return float(f"{value:.12g}") + 0.0
    return None


def filled(values: list[float], widest: float, step: float) -> list[float]:
    """Rising values, with round ones put between them until there are five, and no gap is wider than `widest`."""
    widest = min(widest, (values[-1] - values[0]) / 3.5)
    while new := [
        middle
        for low, high in pairwise(values)
        if high - low > widest and (middle := roundest_between(low, high, step)) is not None
    ]:
        values = sorted([*values, *new])
    return values
