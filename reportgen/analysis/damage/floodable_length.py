"""Floodable length: at each x, the longest full-breadth space centred there that can flood with the margin line dry.

Each waterline that just touches the margin line fixes the volume and the centre of the flood water. The sectional
areas under it give the length of a space at x that holds that volume, and the waterline sought is the one at which
the centres agree. The ship is taken to stay upright.
"""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.damage.results import FloodableLength
from reportgen.analysis.damage.ship import MARGIN_LINE
from reportgen.analysis.hydrostatics.upright import float_upright
from reportgen.analysis.numbers import plain
from reportgen.arrays import Floats, Ints
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.partitions import boundary_planes, distinct, in_bands
from reportgen.geometry.slicing import cut_at
from reportgen.hull.damage import FloodableLengthPlan
from reportgen.hull.hull import Hull
from reportgen.physics.immersion import dot, earth_axes, immerse

_SLICES = 400
_TRIMS = 80  # to each end
_HALVINGS = 24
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
    """For each x, at the waterline where the moment balances; the shortest, if there are several."""
    count = len(lines.excess)
    row, place = np.repeat(np.arange(count), len(x)), np.tile(x, count)
    imbalance = _space(lines, permeability, row, np.zeros(len(row)), place)[1].reshape(count, -1)
    row, column = np.nonzero((imbalance[:-1] > 0) != (imbalance[1:] > 0))
    share = imbalance[row, column] / (imbalance[row, column] - imbalance[row + 1, column])
    lengths = np.full(len(x), np.inf)
    np.minimum.at(lengths, column, _space(lines, permeability, row, share, x[column])[0])
    return lengths


def _space(lines: _Waterlines, permeability: float, row: Ints, share: Floats, centre: Floats) -> tuple[Floats, Floats]:
    """The length of the space that holds the flood water, and the moment that is left unbalanced.

    Each waterline lies a share of the way from its row to the next. A space may overhang an end of the hull.
    """
    following = np.minimum(row + 1, len(lines.excess) - 1)

    def blend(table: Floats, *column: Ints) -> Floats:
        blended: Floats = (1 - share) * table[row, *column] + share * table[following, *column]
        return blended

    def within(table: Floats, length: Floats) -> Floats:
        place = np.interp([centre - length / 2, centre + length / 2], lines.x, np.arange(len(lines.x)))
        before = np.minimum(place.astype(int), len(lines.x) - 2)
        aft, forward = blend(table, before) * (before + 1 - place) + blend(table, before + 1) * (place - before)
        lost: Floats = permeability * (forward - aft)
        return lost

    excess, length, step = blend(lines.excess), np.zeros(len(row)), float(np.ptp(lines.x))
    for halving in range(_HALVINGS):
        trial = length + step / 2**halving
        length = np.where(within(lines.volume_aft, trial) < excess, trial, length)
    return length, within(lines.moment_aft, length) - blend(lines.moment)
