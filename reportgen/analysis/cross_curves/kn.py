"""KN: the righting lever with G on the baseline, at free trim."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from reportgen.analysis.cross_curves.results import CrossCurve
from reportgen.analysis.hydrostatics.upright import Upright, loading_at
from reportgen.analysis.numbers import known_all
from reportgen.arrays import Floats, in_groups
from reportgen.cores import spread
from reportgen.hull.hull import Hull
from reportgen.memory import keep_freed_blocks
from reportgen.messages import InputError
from reportgen.physics.heeling import heel_table
from reportgen.physics.immersion import earth_axes
from reportgen.physics.levels import find_level
from reportgen.physics.loading import Loading

_TOGETHER = 128  # displacements


def cross_curves(hull: Hull, displacements: ArrayLike, heels: ArrayLike, lcg: ArrayLike | None = None) -> Floats:
    """KN [displacement, heel] in m, for displacements in t and heels in degrees.

    G is on the baseline, under the level hull's B unless `lcg` moves it: one value, or one for each displacement.
    Where the hull finds no trim to rest at, KN is NaN.
    """
    volumes, angles = np.ravel(displacements).astype(float) / hull.density, np.radians(np.ravel(heels).astype(float))
    if not ((volumes > 0) & (volumes < hull.body.volume)).all():
        most = hull.body.volume * hull.density
        raise InputError(f"each displacement must be more than 0 and less than {most:,.6g} t, at which the hull sinks")
    if not np.isfinite(angles).all() or not (lcg is None or np.isfinite(lcg).all()):
        raise InputError("heels and lcg must be finite numbers")
    if not len(volumes) or not len(angles):
        return np.zeros((len(volumes), len(angles)))
    keep_freed_blocks()
    level = np.zeros(len(volumes))
    gravity = find_level(hull.body, earth_axes(level, level), volumes)[1].buoyancy * [1, 1, 0]
    if lcg is not None:
        gravity[:, 0] = lcg
    return heel_table(hull.body, Loading(volumes, gravity), angles).gz


def cross_curve_rows(hull: Hull, states: Sequence[Upright]) -> tuple[CrossCurve, ...]:
    """KN to both sides at the table's heels, with G on the baseline under each state's B."""
    afloat, heels = [state for state in states if state.can_heel], np.radians(hull.heels)

    def solved(group: Sequence[Upright]) -> Floats:
        return heel_table(hull.body, loading_at(group, [0.0] * len(group)), np.r_[heels, -heels]).gz

    levers = (row for group in spread("Cross curves", solved, in_groups(afloat, _TOGETHER)) for row in group)
    kn = dict(zip(afloat, levers, strict=True))

    def row(state: Upright) -> CrossCurve:
        starboard, port = np.split(kn.get(state, np.full(2 * len(heels), np.nan)), 2)
        draft, trim, displacement = state.row.draft, state.row.trim, state.row.displacement
        return CrossCurve(draft, trim, displacement, hull.heels, known_all(starboard), known_all(-port))

    return tuple(map(row, states))
