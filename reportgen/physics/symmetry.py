"""Most hulls are the same to both sides, and then half of every curve is the mirror image of the other."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.physics.body import Body
from reportgen.physics.equilibrium import Afloat
from reportgen.physics.immersion import earth_axes, immerse
from reportgen.physics.loading import Loading

_ALIKE = 3e-7  # share of the breadth: no lever on one side differs by more from its fellow on the other
_NEARLY_ALIKE = 1e-3
_PROBES = 48


def is_symmetric(body: Body) -> bool:
    """About the plane through the middle of its breadth. It is told from cuts, so the mesh itself need not be."""
    return _asymmetry(body) < _ALIKE


def is_nearly_symmetric(body: Body) -> bool:
    """Enough for one side to be a good first guess at the other, as when the two are meshed differently."""
    return _asymmetry(body) < _NEARLY_ALIKE


@lru_cache(maxsize=4)
def _asymmetry(body: Body) -> float:
    """The greatest difference between the moments under mirrored planes, over the volume times half the breadth."""
    turn = np.arange(_PROBES) + 0.5
    heel, trim, depth = np.pi * turn / _PROBES, 0.1 * np.sin(2.4 * turn), 0.6 * np.sin(5.1 * turn)
    cuts = []
    for side in (1, -1):
        axes = earth_axes(side * heel, trim)
        level = axes[:, 2] @ body.centre + depth * np.linalg.norm(axes[:, 2] * body.half_extent, axis=1)
        wet = immerse(body, axes, level)
        cuts.append(
            np.column_stack(
                [wet.volume * body.half_extent[1], (wet.buoyancy - body.centre) * [1, side, 1] * wet.volume[:, None]]
            )
        )
    return float(np.abs(np.nan_to_num(cuts[0]) - np.nan_to_num(cuts[1])).max() / (body.half_extent[1] * body.volume))


def is_balanced(body: Body, loading: Loading) -> bool:
    """Whether the body is symmetric, with nothing aboard that shifts, and every G on its centreline."""
    if loading.liquids or loading.flooding:
        return False
    return bool(
        (np.abs(loading.fixed_moment[:, 1] - body.centre[1]) < 10 * _ALIKE * body.half_extent[1]).all()
    ) and is_symmetric(body)


def mirrored(body: Body, states: Afloat, where: Mask | bool = True) -> Afloat:
    """A balanced load's states at the opposite heels; those outside `where` stay as they are."""
    sign = np.where(where, -1.0, 1.0)
    # The level is measured from y = 0, which need not be the centreline.
    across: Floats = (1 - sign) * body.centre[1]
    sin_h, cos_h, sin_t, cos_t = np.sin(states.heel), np.cos(states.heel), np.sin(states.trim), np.cos(states.trim)
    return replace(
        states,
        heel=sign * states.heel + 0.0,
        level=states.level - across * sin_h * cos_t,
        gz=sign * states.gz,
        trim_rate=sign * states.trim_rate,
        level_rate=sign * (states.level_rate - across * (cos_h * cos_t - sin_h * sin_t * states.trim_rate)),
        coupling=sign * states.coupling,
        flotation_forward=states.flotation_forward + across * sin_h * sin_t,
    )


def to_both_sides(body: Body, starboard: Afloat, ends: Ints) -> tuple[Afloat, Ints]:
    """Balanced loads' whole curves, one after another, from their states at rising heels that start upright.

    `ends` are where each load's states start, and where the last one's stop. They are returned likewise.
    """
    counts = np.diff(ends)
    place = np.concatenate([np.arange(1 - count, count) for count in counts])
    whole = starboard[np.repeat(ends[:-1], 2 * counts - 1) + np.abs(place)]
    return mirrored(body, whole, place < 0), 2 * ends - np.arange(len(ends))
