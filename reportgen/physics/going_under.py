"""The heel at which the first of some points goes under, on many righting curves at once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.physics.equilibrium import Afloat
from reportgen.physics.hermite import Curves
from reportgen.physics.immersion import dot, earth_axes

_PADDING = 1e-9  # radians between the spare nodes of a stack
_TOGETHER = 500_000  # heights worked out at a time


@dataclass(frozen=True, eq=False)
class Immersing:
    """For each curve [e]."""

    angle: Floats  # radians: zero if a point starts under, π if none gets there, the last heel if the curve breaks off
    point: Ints  # which one; −1 for none
    rate: Floats  # of the angle, as the trim at each heel changes by `turn`


def padded(columns: Sequence[Floats]) -> Floats:
    """Values along curves that run equally far to both sides, as […, e, n]. A shorter one repeats its ends."""
    counts = np.array([column.shape[-1] for column in columns])
    inside = np.arange(counts.max()) - (counts.max() - counts[:, None]) // 2
    first = (np.cumsum(counts) - counts)[:, None]
    stack: Floats = np.concatenate(columns, axis=-1).take(first + np.clip(inside, 0, counts[:, None] - 1), axis=-1)
    return stack


def stacked(curves: Sequence[Afloat]) -> Afloat:
    """Righting curves as arrays [e, n], with no heel in the middle column. Their heels go on rising in the padding."""
    stack = Afloat(*padded([curve.columns for curve in curves]))
    places = np.arange(stack.heel.shape[1]) - stack.heel.shape[1] // 2
    half = np.array([len(curve.heel) // 2 for curve in curves])[:, None]
    return replace(stack, heel=stack.heel + _PADDING * (places - np.clip(places, -half, half)))


def first_under_each(stack: Afloat, points: Floats, side: int, turn: Floats) -> Immersing:
    """Toward a side (1 starboard, −1 port), for points [m, 3] or [e, m, 3]. `turn` is [e, n], in radians."""
    count, outward = len(stack.heel), slice(int(np.searchsorted(stack.heel[0], 0)), None, side)
    found = Immersing(np.full(count, np.pi), np.full(count, -1), np.zeros(count))
    if not points.shape[-2]:
        return found
    stack, turn = stack[:, outward], turn[:, outward]
    points = np.broadcast_to(points, (count, *points.shape[-2:]))
    up = earth_axes(stack.heel.ravel(), stack.trim.ravel())[:, 2].reshape(count, -1, 3)
    step = max(1, _TOGETHER // (turn.shape[1] * points.shape[1]))
    lowest = np.concatenate([(up[i : i + step] @ points[i : i + step].mT).min(axis=2) for i in range(0, count, step)])
    reached = ~(lowest > stack.level)
    row = np.flatnonzero(reached.any(axis=1))
    node = reached[row].argmax(axis=1)
    found.angle[row] = np.abs(stack.heel[row, np.maximum(node - 1, 0)])
    row, node = (index[np.isfinite(stack.level[row, node])] for index in (row, node))
    height = dot(points[row], up[row, node, None]) - stack.level[row, node, None]
    found.point[row] = height.argmin(axis=1)

    # Each point that is under at that node went under in the interval before it.
    pair, point = np.nonzero((height <= 0) & (node > 0)[:, None])
    ends = row[pair, None], node[pair, None] + np.array([-1, 0])
    angle, rate = _crossings(stack[ends], turn[ends], points[row[pair], point], side)
    order = np.lexsort((angle, pair))
    first = order[np.unique(pair[order], return_index=True)[1]]
    for column, values in ((found.angle, angle), (found.point, point), (found.rate, rate)):
        column[row[pair[first]]] = values[first]
    return found


def _crossings(ends: Afloat, turn: Floats, points: Floats, side: int) -> tuple[Floats, Floats]:
    """The heel at which each point [p, 3] goes under between two states [p, 2], and its rate."""
    axes = earth_axes(ends.heel.ravel(), ends.trim.ravel()).reshape(-1, 2, 3, 3)
    forward, port, up = np.einsum("peai,pi->ape", axes, points)
    rising = port * np.cos(ends.trim) + forward * ends.trim_rate - ends.level_rate
    heel, zero = side * ends.heel, np.zeros(len(points))
    paths = Curves(heel, up - ends.level, side * rising)
    angle = np.fmin(paths.first_below(zero, heel[:, 0]), heel[:, 1])
    lift, share = turn * (forward - ends.flotation_forward), (angle - heel[:, 0]) / (heel[:, 1] - heel[:, 0])
    falling = -paths.slope_at(angle)
    # A point that only grazes the water has no rate to speak of.
    falling = np.where(falling > 1e-3 * np.abs(forward - ends.flotation_forward).max(axis=1), falling, np.inf)
    return angle, (lift[:, 0] + share * (lift[:, 1] - lift[:, 0])) / falling
