"""The level at which a given volume lies under a plane of given tilt: a hull at fixed trim, or liquid in a tank."""

from collections.abc import Callable

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.physics.body import Body
from reportgen.physics.immersion import Immersion, immerse

VOLUME_TOLERANCE = 1e-12  # share of the body's whole volume
_MOST_STEPS = 120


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
) -> tuple[Floats, Immersion]:
    """The levels [p] that immerse the volumes [p], and what then lies under them. NaN where none does.

    Where any level in the gap between two parts would do, one is taken that just touches a part, so that there is a
    waterplane to turn about.
    """
    # Far from the origin, as in map coordinates, a level cannot be held as finely.
    finest = max(
        VOLUME_TOLERANCE * body.volume, 2 * np.spacing(np.abs(body.centre).max()) * body.size ** (body.dimension - 1)
    )
    allowed = np.full(len(volume), finest) if tolerance is None else tolerance
    up, count = axes[:, 2], len(volume)
    part_wet = (volume > allowed) & (volume < body.volume - allowed)
    found = Immersion(*(np.full(shape, np.nan) for shape in (count, (count, 3), count, (count, 3), (count, 3), count)))

    def error_and_step(level: Floats, rows: Ints) -> tuple[Floats, Floats]:
        cut = immerse(body, axes[rows], level)
        missing = volume[rows] - cut.volume
        error = missing / allowed[rows]
        error[(np.abs(error) <= 1) & (cut.area <= 0) & part_wet[rows]] = -2
        solved = np.abs(error) <= 1
        for name, column in vars(cut).items():
            getattr(found, name)[rows[solved]] = column[solved]
        return error, missing / np.where(cut.area > 0, cut.area, np.nan)

    middle, reach = up @ body.centre, np.abs(up) @ body.half_extent * (1 + 1e-9)
    guess = guess_level(body, up, volume) if start is None else start
    return find_root(error_and_step, guess, middle - reach, middle + reach), found
