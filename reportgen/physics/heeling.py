"""Many heels of the same loads. A few are solved cold, and each of the rest starts from its solved neighbours."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.physics.body import Body
from reportgen.physics.equilibrium import Afloat, settle
from reportgen.physics.going_under import first_under_each
from reportgen.physics.hermite import Curves, cubic
from reportgen.physics.levels import find_root
from reportgen.physics.loading import Loading
from reportgen.physics.symmetry import is_balanced, is_nearly_symmetric, mirrored, to_both_sides

_COLD_SPACING = np.radians(39)
FULL_TURN = np.radians(np.r_[-180:-100:20, -100:100:10, 100:181:20])  # the first heels of a curve
# An interval is halved until its cubic predicts the middle to this share of the body's breadth or depth.
# The halves, which are what is kept, are several times better again.
CURVE_TOLERANCE = 2e-5
_MOST_HALVINGS = 8
_SLOPE_SPAN = np.radians(20)  # to hold the slope, an interval has only its share of the tolerance for this span
BALANCE = 1e-10  # a lever below this share of the body's size is none


def heel_table(body: Body, loading: Loading, heels: Floats) -> Afloat:
    """States [load, heel], for heels in any order."""
    if (heels < 0).any() and is_balanced(body, loading):
        return mirrored(body, heel_table(body, loading, np.abs(heels)), heels < 0)
    angles, back = np.unique(heels, return_inverse=True)
    count = len(loading.volume)

    def solve(columns: Ints, start: tuple[Floats, Floats] | None) -> Afloat:
        loads = loading.rows(np.repeat(np.arange(count), len(columns)))
        states = settle(body, loads, np.tile(angles[columns], count), start)
        return Afloat(*(column.reshape(count, -1) for column in vars(states).values()))

    port = np.flatnonzero(angles < 0)
    if len(port) and np.isin(-angles[port], angles).all() and is_nearly_symmetric(body):
        starboard = heel_table(body, loading, angles[len(port) :])
        image = mirrored(body, starboard[:, np.searchsorted(angles, -angles[port]) - len(port)])
        return _merged(solve(port, (image.trim.ravel(), image.level.ravel())), starboard)[:, back]
    first_in_band = np.unique((angles - angles[0]) // _COLD_SPACING, return_index=True)[1]
    known = np.union1d(first_in_band, [len(angles) - 1])
    table = solve(known, None)
    while len(known) < len(angles):
        gaps = np.flatnonzero(np.diff(known) > 1)
        middles = (known[gaps] + known[gaps + 1]) // 2
        trim, level, _ = _between(table[:, gaps], table[:, gaps + 1], angles[middles])
        table = _merged(table, solve(middles, (trim.ravel(), level.ravel())))
        known = np.union1d(known, middles)
    return table[:, back]


def righting_curves(
    body: Body, loading: Loading, *, true_slope: bool = False, start: Floats | None = None
) -> list[Afloat]:
    """Each load's states through the whole turn, to both sides: every 5° to 100°, then every 10°, or closer as needed.

    With `true_slope` the slope between the states is held to a tolerance too, so that a peak is found in its place.
    `start` is a guess at the trims and levels [2, load, heel] at the heels of `FULL_TURN`.
    """
    one_side, count = is_balanced(body, loading), len(loading.volume)
    wanted = (FULL_TURN >= 0) | (not one_side)
    heels = FULL_TURN[wanted]
    load = np.repeat(np.arange(count), len(heels))
    in_pairs = not one_side and not loading.liquids and is_nearly_symmetric(body)
    solve = partial(_settle_in_pairs if in_pairs else _settle_each, body, loading)
    if start is None:
        states = Afloat(*heel_table(body, loading, heels).columns.reshape(-1, len(load)))
    else:
        states = solve(load, np.tile(heels, count), start[..., wanted].reshape(2, -1))
    tolerance = CURVE_TOLERANCE * 2 * body.half_extent[1:].max()
    doubtful = np.flatnonzero(states.heel < heels[-1])
    for _ in range(_MOST_HALVINGS):
        left, right, owner = states[doubtful], states[doubtful + 1], load[doubtful]
        heel, width = (left.heel + right.heel) / 2, right.heel - left.heel
        trim, level, gz = _between(left, right, heel)
        middle = solve(owner, heel, np.array([trim, level]))
        slope = 1.5 * (right.gz - left.gz) / width - (left.slope + right.slope) / 4
        rise = level - middle.level - (trim - middle.trim) * middle.flotation_forward
        error = np.abs(middle.gz - gz) + np.abs(middle.slope - slope) * width / 8 + np.abs(rise) / 4
        states = Afloat(*np.insert(states.columns, doubtful + 1, middle.columns, axis=1))
        load = np.insert(load, doubtful + 1, owner)
        # Past the beam ends, the curve seldom decides a criterion.
        rough = error > tolerance * np.where(np.abs(heel) < np.pi / 2, width / _SLOPE_SPAN if true_slope else 1, 10)
        poor = (doubtful + 1 + np.arange(len(doubtful)))[rough]
        opposite = _opposite(load, poor)
        doubtful = np.unique([poor - 1, poor] if one_side else [poor - 1, poor, opposite - 1, opposite])
        if not len(doubtful):
            break
    return _curves(body, states, np.searchsorted(load, np.arange(count + 1)), one_side)


def _opposite(load: Ints, rows: Ints) -> Ints:
    """The rows at the opposite heels, where each load's rows run alike from port to starboard."""
    return np.searchsorted(load, load[rows]) + np.searchsorted(load, load[rows], "right") - 1 - rows


def _settle_each(body: Body, loading: Loading, load: Ints, heel: Floats, guess: Floats) -> Afloat:
    """From trims and levels [2, n]."""
    return settle(body, loading.rows(load), heel, (guess[0], guess[1]))


def _settle_in_pairs(body: Body, loading: Loading, load: Ints, heel: Floats, guess: Floats) -> Afloat:
    """As `_settle_each`. Guesses to port miss by about as much as those to starboard, which saves a cut."""
    starboard, port = np.flatnonzero(heel >= 0), np.flatnonzero(heel < 0)
    first = _settle_each(body, loading, load[starboard], heel[starboard], guess[:, starboard])
    miss = np.nan_to_num([first.trim, first.level] - guess[:, starboard])
    miss = miss[:, np.searchsorted(starboard, _opposite(load, port))]
    second = _settle_each(body, loading, load[port], heel[port], guess[:, port] + miss)
    return Afloat(*np.hstack([first.columns, second.columns])[:, np.argsort(np.r_[starboard, port])])


def attitudes_in(curve: Afloat) -> Floats:
    """Its trims and levels [2, heel] at the heels of `FULL_TURN`."""
    nodes = np.searchsorted(curve.heel, FULL_TURN - 1e-9)
    return np.array([curve.trim[nodes], curve.level[nodes]])


def curves_from(body: Body, loading: Loading, guesses: Sequence[Floats]) -> list[Afloat]:
    """Each load's righting curve, from its heels and a guess at the trim and level there [3, n]."""
    one_side = is_balanced(body, loading)
    own = [guess[:, guess[0] >= 0] if one_side else guess for guess in guesses]
    ends = np.cumsum([0, *(guess.shape[1] for guess in own)])
    heel, trim, level = np.hstack(own)
    states = settle(body, loading.rows(np.repeat(np.arange(len(own)), np.diff(ends))), heel, (trim, level))
    return _curves(body, states, ends, one_side)


def _curves(body: Body, states: Afloat, ends: Ints, one_side: bool) -> list[Afloat]:
    """From the states of one load after another, with where each starts and the last ends."""
    if one_side:
        states, ends = to_both_sides(body, states, ends)
    return [_off_a_flat(states[start:stop]) for start, stop in pairwise(ends)]


def _off_a_flat(curve: Afloat) -> Afloat:
    """With a flat in the upright waterline, the slope at no heel holds for no heel. Take the lesser beside it."""
    upright = int(np.searchsorted(curve.heel, 0))
    if curve.heel[upright + 1] < 1.5 * np.radians(10) / 2**_MOST_HALVINGS:
        curve.slope[upright] = curve.slope[[upright - 1, upright + 1]].min()
    return curve


def righting_curve(body: Body, loading: Loading) -> Afloat:
    """For a single load."""
    return righting_curves(body, loading)[0]


def levers(curve: Afloat) -> Curves:
    return Curves(curve.heel, curve.gz[None], curve.slope[None])


def first_under(curve: Afloat, points: Floats, side: int) -> tuple[float, int | None]:
    """The heel toward a side (1 starboard, −1 port) at which the first point [m, 3] goes under.

    With it comes that point's number. The heel is zero if a point starts under water, and π if none gets there.
    A curve that breaks off first gives the last heel that it reached.
    """
    found = first_under_each(curve[None], points, side, np.zeros((1, len(curve.heel))))
    return float(found.angle[0]), int(found.point[0]) if found.point[0] >= 0 else None


def rest_positions(body: Body, loading: Loading, curve: Afloat) -> tuple[Afloat, Mask]:
    """Every heel in (−π, π] at which GZ changes sign, refined on the body itself, and whether GZ rises there."""
    # The samples avoid round angles, where symmetric bodies have their zeros.
    heel = np.radians(np.arange(-179.9, 180, 0.25))
    gz = levers(curve).at(heel)
    signs, known = gz > 0, np.isfinite(gz)
    before = np.flatnonzero((signs != np.roll(signs, -1)) & known & np.roll(known, -1))
    rising, step = np.where(signs[before], -1, 1), np.radians(0.25)

    def state(angle: Floats) -> Afloat:
        right = np.clip(np.searchsorted(curve.heel, angle), 1, len(curve.heel) - 1)
        start = _between(curve[right - 1], curve[right], angle)[:2]
        return settle(body, loading.rows(np.zeros(len(angle), int)), angle, start)

    def error_and_step(angle: Floats, rows: Ints) -> tuple[Floats, Floats]:
        found = state(angle)
        return -rising[rows] * found.gz / (BALANCE * body.size), -found.gz / np.where(
            found.slope == 0, np.nan, found.slope
        )

    start = heel[before] + step * gz[before] / (gz[before] - np.roll(gz, -1)[before])
    # A balanced ship's zeros at 0° and 180° are then met at once.
    start = np.where(np.abs(np.sin(start)) < 1e-4, np.pi * np.round(start / np.pi), start)
    roots = find_root(error_and_step, start, heel[before] - step, heel[before] + 2 * step)
    roots = np.where(np.isnan(roots), start, roots)
    roots = np.where(np.abs(np.abs(roots) - np.pi) < 1e-6, np.pi, (roots + np.pi) % (2 * np.pi) - np.pi)
    return state(np.sort(roots)), rising[np.argsort(roots)] > 0


def _between(left: Afloat, right: Afloat, heel: Floats) -> tuple[Floats, Floats, Floats]:
    return interpolated(left, right, (heel - left.heel) / (right.heel - left.heel))


def interpolated(left: Afloat, right: Afloat, share: Floats) -> tuple[Floats, Floats, Floats]:
    """Trim, level and GZ, at a share of the way from one heel to the other."""
    width = right.heel - left.heel
    return (
        cubic(share, (left.trim, right.trim), (left.trim_rate * width, right.trim_rate * width)),
        cubic(share, (left.level, right.level), (left.level_rate * width, right.level_rate * width)),
        cubic(share, (left.gz, right.gz), (left.slope * width, right.slope * width)),
    )


def _merged(one: Afloat, other: Afloat) -> Afloat:
    """Both sets of states, in order of heel along the last axis."""
    both = Afloat(*np.concatenate([one.columns, other.columns], axis=-1))
    return both[..., np.argsort(np.atleast_2d(both.heel)[0])]
