"""Every heel at which a load is at rest."""

import numpy as np

from reportgen.analysis.metacentric.draft_sweeps import waterline_breadth
from reportgen.analysis.metacentric.results import Attitude
from reportgen.hull.hull import Hull
from reportgen.physics.equilibrium import Afloat
from reportgen.physics.heeling import rest_positions
from reportgen.physics.immersion import dot, earth_axes, immerse
from reportgen.physics.loading import Loading

_NEUTRAL = 2e-6  # share of the breadth or depth; the polygon that stands for a circle stays well inside it


def is_neutral(hull: Hull, curve: Afloat) -> bool:
    return bool((np.abs(curve.gz) < _NEUTRAL * hull.body.half_extent[1:].max()).all())


def attitudes_of(hull: Hull, loading: Loading, curve: Afloat) -> tuple[Attitude, ...]:
    """At free trim. None is listed for a body that is at rest at every heel."""
    if is_neutral(hull, curve):
        return ()
    rests, rising = rest_positions(hull.body, loading, curve)
    axes = earth_axes(rests.heel, rests.trim)
    wet = immerse(hull.body, axes, rests.level)
    zg = wet.inertia[:, 2] / wet.volume + dot(wet.buoyancy, rests.up) - rests.level
    return tuple(
        Attitude(
            heel=float(np.degrees(rests.heel[i])) + 0.0,
            stable=bool(rising[i] and rests.pitch_stiffness[i] > 0),
            gm=float(rests.slope[i]),
            zg_metacentre=float(zg[i]),
            breadth_ratio=float(waterline_breadth(hull, wet)[i] * wet.area[i] / wet.volume[i]),
            zg_ratio=float(zg[i] * wet.area[i] / wet.volume[i]),
            up=tuple(rests.up[i].tolist()),
            level=float(rests.level[i]),
        )
        for i in np.flatnonzero(np.isfinite(zg))
    )
