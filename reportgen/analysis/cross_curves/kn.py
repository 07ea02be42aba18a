"""KN: the righting lever with G on the baseline, at free trim."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from reportgen.analysis.cross_curves.results import CrossCurve
from reportgen.analysis.hydrostatics.upright import Upright, loading_at
from reportgen.analysis.numbers import known_all
from reportgen.arrays import Floats
from reportgen.hull.hull import Hull
from reportgen.memory import keep_freed_blocks
from reportgen.messages import InputError
from reportgen.physics.heeling import heel_table
from reportgen.physics.immersion import earth_axes
from reportgen.physics.levels import find_level
from reportgen.physics.loading import Loading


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
    afloat = [state for state in states if state.can_heel]
    kn = {}
    if afloat:
        loading = loading_at(afloat, [0.0] * len(afloat))
        kn = dict(zip(afloat, heel_table(hull.body, loading, np.radians(hull.heels)).gz, strict=True))
    blank = np.full(len(hull.heels), np.nan)
    return tuple(
        CrossCurve(s.row.draft, s.row.trim, s.row.displacement, hull.heels, known_all(kn.get(s, blank))) for s in states
    )
