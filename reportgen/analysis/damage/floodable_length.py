"""Floodable length: at each x, the longest full-breadth space centred there that can flood with the margin line dry.

Each waterline that just touches the margin line fixes the volume and the centre of the flood water. The curve of
sectional areas under that waterline then gives the one space that holds it. The ship is taken to stay upright.
"""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.damage.results import FloodableLength
from reportgen.analysis.damage.ship import MARGIN_LINE
from reportgen.analysis.hydrostatics.upright import float_upright
from reportgen.analysis.numbers import plain
from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.partitions import boundary_planes, distinct, in_bands
from reportgen.geometry.slicing import cut_at
from reportgen.hull.damage import FloodableLengthPlan
from reportgen.hull.hull import Hull
from reportgen.physics.immersion import dot, earth_axes, immerse

_SLICES = 400
_TRIMS = 300  # to each end
_PLACES = 100  # steps between the perpendiculars


@dataclass(frozen=True, eq=False)
class _Waterlines:
    """For each waterline that touches the margin line. Moments are level ones, forward of G, in m⁴."""

    excess: Floats  # [waterline]: m³ that the hull displaces over the intact volume
    moment: Floats  # [waterline], of all that it displaces
    x: Floats  # [slice + 1]
    volume_aft: Floats  # [waterline, slice + 1]: under the waterline and aft of each x
    moment_aft: Floats


def floodable_lengths(hull: Hull, plan: FloodableLengthPlan) -> tuple[FloodableLength, ...]:
    """At the design draft and level trim. Toward the ends, the space reaches the end of the hull, and no further."""
    if not isinstance(hull.shape, Mesh):
        return ()
    (aft, forward), step = hull.bounds[:, 0], hull.lpp / _PLACES
    x = hull.aft_perpendicular + step * np.arange(
        np.ceil((aft - hull.aft_perpendicular) / step), (forward - hull.aft_perpendicular) / step
    )
    x = distinct(np.r_[aft, x.round(9), forward], step / 100)
    longest, lines = 2 * np.minimum(x - aft, forward - x), _waterlines(hull, hull.shape, plan.kg)
    return tuple(
        FloodableLength(
            share, plan.kg, plain(x), plain(np.minimum(_lengths(lines, share, x), longest) if lines else 0 * x)
        )
        for share in plan.permeabilities
    )


def _waterlines(hull: Hull, shape: Mesh, kg: float) -> _Waterlines | None:
    """None if the margin line is under water in the intact ship."""
    state, margin_line = float_upright(hull, None, hull.draft, 0.0), hull.deck_edge - [0, 0, MARGIN_LINE]
    if margin_line[:, 2].min() <= hull.draft:
        return None

    def touching(trim: Floats) -> tuple[Floats, Floats]:
        axes = earth_axes(np.zeros(len(trim)), trim)
        return axes, (axes[:, 2] @ margin_line.T).min(axis=1)

    # Past some trim each way, such a waterline displaces less than the intact ship.
    wide = np.arctan(np.linspace(-1, 1, 161) * 4 * hull.body.half_extent[2] / hull.body.half_extent[0])
    enough = np.flatnonzero(immerse(hull.body, *touching(wide)).volume > state.row.volume)
    by_head, by_stern = wide[np.clip(enough[[0, -1]] + [-1, 1], 0, len(wide) - 1)]
    axes, level = touching(np.r_[np.linspace(by_head, 0, _TRIMS)[:-1], np.linspace(0, by_stern, _TRIMS)])
    whole, gravity, ahead = immerse(hull.body, axes, level), state.gravity(kg), axes[:, 0]
    x = np.r_[
        np.linspace(hull.bounds[0, 0], hull.bounds[1, 0], _SLICES + 1), boundary_planes([shape], 0, 1e-5 * hull.lpp)
    ]
    x = distinct(x, 1e-5 * hull.lpp)
    middle = (x[1:] + x[:-1]) / 2
    heights = (level - np.outer(middle, axes[:, 2, 0])) / axes[:, 2, 2]
    area, about_base = np.array([_under(shape, *one) for one in zip(middle, heights, strict=True)]).transpose(1, 2, 0)
    moment = area * (np.outer(ahead[:, 0], middle) - (ahead @ gravity)[:, None]) + about_base * ahead[:, 2:]
    volume_aft, moment_aft = (
        np.cumsum(np.c_[np.zeros(len(level)), one * np.diff(x)], axis=1) for one in (area, moment)
    )
    return _Waterlines(
        whole.volume - state.row.volume, whole.volume * dot(whole.buoyancy - gravity, ahead), x, volume_aft, moment_aft
    )


def _under(shape: Mesh, x: float, heights: Floats) -> tuple[Floats, Floats]:
    """The area of the section at x that lies under each height, and its moment about the baseline."""
    outline = cut_at(shape, 0, x)[..., 1:]
    start, stop, span = in_bands(outline, np.full(len(heights), -np.inf), heights)
    low = np.minimum(outline[:, :1, 1], heights)
    area = ((start + stop) / 2 * span).sum(axis=0)
    moment = (span * (low * (start + stop) / 2 + span * (start + 2 * stop) / 6)).sum(axis=0)
    return np.abs(area), moment * np.sign(area)


def _lengths(lines: _Waterlines, permeability: float, x: Floats) -> Floats:
    """Infinite where no space of any length wets the margin line."""
    spaces = np.array([_space(lines, row, permeability) for row in range(len(lines.excess))])
    centre, length = spaces[np.isfinite(spaces[:, 0])].T
    if not len(centre):
        return np.full(len(x), np.inf)
    # Where the curve doubles back, the shorter space is the one that holds.
    start, run = centre[:-1, None], np.diff(centre)[:, None]
    share = (x - start) / np.where(run == 0, np.nan, run)
    between = np.where((share >= 0) & (share <= 1), length[:-1, None] + share * np.diff(length)[:, None], np.inf)
    beyond = np.where(
        x < centre.min(), length[centre.argmin()], np.where(x > centre.max(), length[centre.argmax()], np.inf)
    )
    lengths: Floats = np.minimum(between.min(axis=0, initial=np.inf), beyond)
    return lengths


def _space(lines: _Waterlines, row: int, permeability: float) -> tuple[float, float]:
    """The centre and the length of the space whose flooding brings her to this waterline; NaN if there is none."""
    volume_aft, moment_aft, x = lines.volume_aft[row], lines.moment_aft[row], lines.x
    if not 0 < lines.excess[row] < permeability * volume_aft[-1]:
        return np.nan, np.nan
    volume = lines.excess[row] / permeability
    start = np.linspace(0, volume_aft[-1] - volume, _SLICES)  # the volume that lies aft of the space
    moment = np.interp(start + volume, volume_aft, moment_aft) - np.interp(start, volume_aft, moment_aft)
    found = np.interp(lines.moment[row] / permeability, moment, start, left=np.nan, right=np.nan)
    aft, forward = np.interp([found, found + volume], volume_aft, x)
    return (aft + forward) / 2, forward - aft
