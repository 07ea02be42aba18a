"""The heel at which each opening goes under, against draft."""

from collections.abc import Sequence

import numpy as np

from reportgen.analysis.booklet.marks import upright_at
from reportgen.analysis.booklet.results import FloodingRow
from reportgen.analysis.limits.results import Limit
from reportgen.analysis.numbers import known_all
from reportgen.arrays import Floats, Ints, in_groups
from reportgen.cores import spread
from reportgen.hull.hull import Hull
from reportgen.physics.equilibrium import Afloat, settle
from reportgen.physics.heeling import heel_table
from reportgen.physics.hermite import Curves
from reportgen.physics.immersion import dot, earth_axes
from reportgen.physics.levels import find_root
from reportgen.physics.loading import Loading

_HEELS = np.radians(np.arange(-90, 91, 15.0))
_TOGETHER = 128  # drafts and trims
_CLOSE = np.radians(1.0)  # a first estimate this near the least of its draft may yet prove to be the least
_TOLERANCE = np.radians(0.05)  # the last Newton step is then taken, which leaves an error of the order of the square


def flooding_rows(hull: Hull, limits: Sequence[Limit]) -> tuple[FloodingRow, ...]:
    """At free trim, with G at each row's limit, or at B where it has none: G's height moves only the trim."""
    if not hull.openings:
        return ()
    draft, trim = np.array([(limit.draft, limit.trim) for limit in limits]).T
    axes, _, wet = upright_at(hull, draft, trim)
    afloat = np.flatnonzero((wet.area > 0) & (np.abs(wet.volume / hull.body.volume - 0.5) < 0.5 - 1e-6))
    if not len(afloat):
        return ()
    kg = np.array([np.nan if limit.kg is None else limit.kg for limit in limits])
    gravity = wet.buoyancy + axes[:, 2] / axes[:, 2, 2:] * np.nan_to_num(kg - wet.buoyancy[:, 2])[:, None]
    loading = Loading(wet.volume[afloat], gravity[afloat])
    points, opening = _points(hull)

    def first_estimates(loads: Sequence[int]) -> Floats:
        table = heel_table(hull.body, loading.rows(np.array(loads)), _HEELS)
        return np.array([_first_under(table, points, side) for side in (1, -1)])

    # [side, load, point]
    rough = np.hstack(spread("Flooding angles", first_estimates, in_groups(range(len(afloat)), _TOGETHER)))
    drafts, row = np.unique(draft[afloat], return_inverse=True)
    cell = np.broadcast_to(row[:, None] * len(hull.openings) + opening, rough.shape)
    least = np.full(len(drafts) * len(hull.openings), np.inf)
    np.minimum.at(least, cell, rough)
    side, load, point = near = np.nonzero(np.isfinite(rough) & (rough <= least[cell] + _CLOSE))
    least[:] = np.inf
    np.minimum.at(least, cell[near], _polished(hull, loading.rows(load), points[point], 1 - 2 * side, rough[near]))
    angles = np.degrees(least).reshape(len(drafts), -1)
    return tuple(FloodingRow(one, known_all(found)) for one, found in zip(drafts.tolist(), angles, strict=True))


def _points(hull: Hull) -> tuple[Floats, Ints]:
    """Every opening and mirror image [m, 3], and the number of the opening that each belongs to."""
    points = [opening.points(hull.centreline) for opening in hull.openings]
    return np.concatenate(points), np.repeat(np.arange(len(points)), [len(own) for own in points])


def _height_and_rate(state: Afloat, points: Floats) -> tuple[Floats, Floats]:
    """Above the water, and its change with heel, for states and points [..., 3] whose shapes broadcast."""
    axes = earth_axes(state.heel.ravel(), state.trim.ravel()).reshape(*state.heel.shape, 3, 3)
    turning = axes[..., 1, :] * np.cos(state.trim)[..., None] + axes[..., 0, :] * state.trim_rate[..., None]
    return dot(points, axes[..., 2, :]) - state.level, dot(points, turning) - state.level_rate


def _first_under(table: Afloat, points: Floats, side: int) -> Floats:
    """Heels [load, point] toward one side, from cubics between the states; infinite for a point that stays dry."""
    half = table[:, None, np.flatnonzero(side * _HEELS >= 0)[::side]]
    height, rate = _height_and_rate(half, points[:, None])
    shape, zeros = height.shape[:2], np.zeros(height[..., 0].size)
    heights = Curves(side * half.heel[0, 0], height.reshape(len(zeros), -1), side * rate.reshape(len(zeros), -1))
    # The cubics are sampled at each degree, so that a point that dips under between two states is not missed.
    fine = np.radians(np.arange(0, 90.5, 1.0))
    sampled = np.column_stack([heights.at(zeros + heel) for heel in fine])
    under = ~(sampled > 0)
    node, rows = under.argmax(axis=1), np.arange(len(zeros))
    before, after = sampled[rows, np.maximum(node - 1, 0)], sampled[rows, node]
    back = np.nan_to_num(after / np.where(node > 0, after - before, np.inf), nan=1.0)
    found: Floats = np.where(under.any(axis=1), np.maximum(fine[node] - back * fine[1], 0), np.inf).reshape(shape)
    return found


def _polished(hull: Hull, loading: Loading, points: Floats, sides: Ints, rough: Floats) -> Floats:
    """The same heels [n], solved on the hull itself. One that cannot be solved keeps its estimate."""
    heeled = np.flatnonzero(rough > 0)
    trim, level, last_step = np.full((3, len(rough)), np.nan)

    def error_and_step(angle: Floats, which: Ints) -> tuple[Floats, Floats]:
        rows = heeled[which]
        state = settle(hull.body, loading.rows(rows), sides[rows] * angle, (trim[rows], level[rows]))
        height, rate = _height_and_rate(state, points[rows])
        step = height / np.where(sides[rows] * rate < 0, -sides[rows] * rate, np.nan)
        trim[rows], level[rows], last_step[rows] = state.trim, state.level, step
        return step / _TOLERANCE, step

    found, reach = rough.copy(), np.radians(5)
    if len(heeled):
        start = rough[heeled]
        solved = find_root(error_and_step, start, np.maximum(start - reach, 0), start + reach)
        found[heeled] = np.where(np.isnan(solved), start, np.maximum(solved + last_step[heeled], 0))
    return found
