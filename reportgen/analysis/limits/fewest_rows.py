"""Straight lines that stay just under a sampled curve, with as few corners as that allows."""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.limits.between_samples import gaps_of
from reportgen.arrays import Floats, Ints, Mask

# All in units of the last printed place of KG, which is a millimetre on a ship.
TRUSTED_DOUBT = 1.5  # a gap with more doubt is sampled again, and is taken to hold a jump if it can't be
DEEPEST_SAG = 4.0
_ALLOWANCE = 0.3  # doubt up to this is let pass, out of the one unit by which the table may err
_GIVEN_AWAY = 9.0
_DROPS = np.arange(9)
_QUARTERS = np.arange(1, 5) / 4
_FURTHEST = 80  # samples that one line may pass over


@dataclass(frozen=True, eq=False)
class Lines:
    corners: Ints  # which samples have a row
    values: Floats  # there; whole numbers


def lines_under(x: Floats, y: Floats, needed: Mask, oddness: Floats) -> Lines:
    """For a curve y(x) [n], in units of its last printed place.

    Both ends and every `needed` sample get a row. Where there is a choice, rows go where `oddness`, from 0 to 1, is
    least, and are lowered no more than they must be. It is the shortest path over (sample, drop) pairs.
    """
    if len(x) == 1:
        return Lines(np.zeros(1, int), np.floor(y + 1e-4))
    places, most, least = _corridor(x, y)
    options: Floats = np.floor(most[::4] + 1e-4)[:, None] - _DROPS
    price = 1 + 0.6 * oddness[:, None] + 0.02 * _DROPS
    cost, came_from = np.full(options.shape, np.inf), np.zeros((*options.shape, 2), int)
    cost[0] = price[0]
    stops = np.flatnonzero(np.r_[needed[:-1], True])
    for start in range(len(x) - 1):
        end = min(stops[np.searchsorted(stops, start, "right")], start + _FURTHEST)
        ahead, later = slice(4 * start + 1, 4 * end + 1), slice(start + 1, end + 1)
        run, here = places[ahead] - x[start], options[start, :, None]
        steepest = np.minimum.accumulate((most[ahead] + 1e-4 - here) / run, axis=1)[:, 3::4, None]
        flattest = np.maximum.accumulate((least[ahead] - here) / run, axis=1)[:, 3::4, None]
        slope = (options[later] - here[..., None]) / run[3::4, None]
        within = (slope >= flattest) & (here >= least[4 * start])[..., None]
        # A step to the very next sample may give more away, at a price, so that there is always a way through.
        toll = np.where(within, 0, np.where(np.arange(end - start) == 0, 100, np.inf)[:, None])
        total = np.where(slope <= steepest, cost[start, :, None, None] + toll + price[later], np.inf)
        better = total.min(axis=0) < cost[later]
        cost[later][better] = total.min(axis=0)[better]
        came_from[later][better] = np.column_stack([np.full(better.sum(), start), total.argmin(axis=0)[better]])
    path = [(len(x) - 1, int(cost[-1].argmin()))]
    while path[-1][0]:
        path.append(tuple(came_from[path[-1]].tolist()))
    corners, drops = np.array(path[::-1]).T
    return Lines(corners, options[corners, drops])


def _corridor(x: Floats, y: Floats) -> tuple[Floats, Floats, Floats]:
    """At each sample and three places in each gap: the most that the table may give there, and the least it should."""
    gaps = gaps_of(x, y)
    is_jump = (gaps.doubt > TRUSTED_DOUBT) | (np.abs(gaps.sag) > DEEPEST_SAG)
    curve = y[:-1, None] + np.diff(y)[:, None] * _QUARTERS - 4 * gaps.sag[:, None] * _QUARTERS * (1 - _QUARTERS)
    doubt = np.where(is_jump, 0, np.maximum(gaps.doubt - _ALLOWANCE, 0))
    most = np.r_[y[0], np.where(is_jump[:, None], gaps.least[:, None], curve - doubt[:, None]).ravel()]
    most[:-1:4] = np.minimum(most[:-1:4], np.where(is_jump, gaps.least, y[:-1] - doubt))
    least = np.r_[y[0], curve.ravel()] - _GIVEN_AWAY
    for gap in np.flatnonzero(is_jump):
        least[max(4 * gap - 3, 0) : 4 * gap + 8] = -np.inf
    return np.r_[x[0], (x[:-1, None] + np.diff(x)[:, None] * _QUARTERS).ravel()], most, least
