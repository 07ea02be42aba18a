"""The level at which a given volume lies under a plane of given tilt: a hull at fixed trim, or liquid in a tank."""

from collections.abc import Callable

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.physics.bodies import Bodies
from reportgen.physics.body import Body
from reportgen.physics.immersion import Immersion, dot, immerse, immerse_each

VOLUME_TOLERANCE = 1e-12  # share of the body's whole volume
_MOST_STEPS = 120

Cut = Callable[[Ints, Floats], Immersion]  # what lies under the planes of some rows, at these levels
Solved = tuple[Floats, Immersion]  # levels, and what lies under them


def find_root(
    error_and_step: Callable[[Floats, Ints], tuple[Floats, Floats]], start: Floats, low: Floats, high: Floats
) -> Floats:
    """Newton's method inside a bracket, for many problems at once; NaN for those that do not converge.

    The function gets trial values and the problems they belong to. It returns how far each falls short, in units
    of its tolerance, and the step that it proposes.
    """
    value, low, high = np.clip(start, low, high), low.copy(), high.copy()
    active = np.arange(len(value))
    for count in range(_MOST_STEPS):
        error, step = error_and_step(value[active], active)
        value[active[np.isnan(error)]] = np.nan
        unsolved = np.abs(error) > 1
        active, error, step = active[unsolved], error[unsolved], step[unsolved]
        if not len(active):
            break
        low[active] = np.where(error > 0, value[active], low[active])
        high[active] = np.where(error < 0, value[active], high[active])
        trial = value[active] + step
        # Newton's steps can cycle inside the bracket; late on, every other step halves it.
        trusted = (trial > low[active]) & (trial < high[active]) & (count < 30 or count % 2 == 0)
        value[active] = np.where(trusted, trial, (low[active] + high[active]) / 2)
    value[active] = np.nan
    return value


def guess_level(body: Body, up: Floats, volume: Floats) -> Floats:
    """A first guess, right for an upright box."""
    reach = np.linalg.norm(up * body.half_extent, axis=1)
    level: Floats = up @ body.centre + reach * (2 * volume / body.volume - 1)
    return level


def find_level(
    body: Body, axes: Floats, volume: Floats, start: Floats | None = None, tolerance: Floats | None = None
) -> Solved:
    """The levels [p] that immerse the volumes [p], and what then lies under them. NaN where none does.

    Where any level in the gap between two parts would do, one is taken that just touches a part, so that there is a
    waterplane to turn about.
    """
    guess = guess_level(body, axes[:, 2], volume) if start is None else start
    return level_under(lambda rows, level: immerse(body, axes[rows], level), body, axes[:, 2], volume, guess, tolerance)


def level_under(cut: Cut, body: Body, up: Floats, volume: Floats, guess: Floats, tolerance: Floats | None) -> Solved:
    """As `find_level`, for any part of a body that `cut` gives."""
    allowed = np.full(len(volume), _finest(body)) if tolerance is None else tolerance
    middle, reach = up @ body.centre, np.abs(up) @ body.half_extent
    return _solved(cut, volume, allowed, body.volume, guess, middle, reach)


def find_levels(
    bodies: Bodies,
    which: Ints,
    axes: Floats,
    volume: Floats,
    start: Floats | None = None,
    tolerance: Floats | None = None,
) -> Solved:
    """As `find_level`, with row p in body `which[p]`. A start of NaN is none."""
    up, whole, finest = axes[:, 2], bodies.volume[which], _finest(bodies)[which]
    middle, reach = dot(up, bodies.centre[which]), np.abs(up) * bodies.half_extent[which]
    guess = np.full(len(which), np.nan) if start is None else start.copy()
    cold = np.isnan(guess)
    guess[cold] = middle[cold] + _level_in_box(reach[cold], (volume / whole)[cold])
    allowed = finest if tolerance is None else np.maximum(tolerance, finest)

    def cut(rows: Ints, level: Floats) -> Immersion:
        return immerse_each(bodies, which[rows], axes[rows], level)

    return _solved(cut, volume, allowed, whole, guess, middle, reach.sum(axis=1))


def _level_in_box(reach: Floats, fill: Floats) -> Floats:
    """Above the centre of a tilted box, from the vertical reach of its half-sides [p, 3]. The least is left out."""
    _, short, long = np.sort(reach, axis=1).T
    least = np.clip(np.minimum(fill, 1 - fill), 0, 1)
    in_corner = long + short - np.sqrt(8 * long * short * least)
    level: Floats = np.sign(fill - 0.5) * np.where(2 * long * least < short, in_corner, long * (1 - 2 * least))
    return level


def _finest(body: Body | Bodies) -> Floats:
    """The tolerance on volume. Far from the origin, as in map coordinates, a level cannot be held as finely."""
    face = (2 * body.half_extent.max(axis=-1)) ** (body.dimension - 1)
    finest: Floats = np.maximum(VOLUME_TOLERANCE * body.volume, 2 * np.spacing(np.abs(body.centre).max(axis=-1)) * face)
    return finest


def _solved(
    cut: Cut, volume: Floats, allowed: Floats, whole: Floats | float, guess: Floats, middle: Floats, reach: Floats
) -> Solved:
    """The levels lie within `reach` of `middle`, in bodies whose volume is `whole`."""
    count, part_wet = len(volume), (volume > allowed) & (volume < whole - allowed)
    found = Immersion(*(np.full(shape, np.nan) for shape in (count, (count, 3), count, (count, 3), (count, 3), count)))

    def error_and_step(level: Floats, rows: Ints) -> tuple[Floats, Floats]:
        wet = cut(rows, level)
        missing = volume[rows] - wet.volume
        error = missing / allowed[rows]
        error[(np.abs(error) <= 1) & (wet.area <= 0) & part_wet[rows]] = -2
        solved = np.abs(error) <= 1
        for name, column in vars(wet).items():
            getattr(found, name)[rows[solved]] = column[solved]
        return error, missing / np.where(wet.area > 0, wet.area, np.nan)

    reach = reach * (1 + 1e-9)
    return find_root(error_and_step, guess, middle - reach, middle + reach), found
