"""The upright hull at a draft and trim."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.analysis.hydrostatics.results import Hydrostatics
from reportgen.analysis.numbers import known
from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.slicing import cut, cut_at
from reportgen.hull.hull import Hull
from reportgen.physics.body import Body, from_facets
from reportgen.physics.immersion import earth_axes, immerse, upright
from reportgen.physics.levels import find_level
from reportgen.physics.loading import Loading
from reportgen.reading.definition.defaults import SINGLE_PRECISION

# Share of the whole volume that must be wet, and dry, for heeling at constant displacement to mean anything.
_SOME = 1e-6
_FLAT = 0.005  # a jump by this share of the waterplane is a flat, and no mere flare
_LEAST_TILT = 2e-4  # radians


@dataclass(frozen=True, eq=False)
class Upright:
    row: Hydrostatics
    up: Floats
    level: float
    buoyancy: Floats
    can_heel: bool

    def gravity(self, kg: float) -> Floats:
        """The point at this height on the vertical through B, which keeps the hull as it lies."""
        centre: Floats = self.buoyancy + self.up / self.up[2] * (kg - self.buoyancy[2])
        return centre


def loading_at(states: Sequence[Upright], heights: Sequence[float]) -> Loading:
    """A load for each state, with G at a height of its own."""
    gravity = [state.gravity(kg) for state, kg in zip(states, heights, strict=True)]
    return Loading(np.array([state.row.volume for state in states]), np.array(gravity))


def midship_section(hull: Hull) -> Body | None:
    if not isinstance(hull.shape, Mesh):
        return hull.body
    segments = cut_at(hull.shape, 0, hull.midships)[:, ::-1] * np.array([0, 1, 1])
    return from_facets(segments) if len(segments) else None


def float_upright(hull: Hull, midship: Body | None, draft: float, trim: float) -> Upright:
    """Heights, BM among them, are measured along the ship's z axis, so that KM = KB + BM at any trim.

    MCT is Δ·BMl/(100·Lpp), in t·m/cm. The coefficients use the waterline's length and breadth, and the draft.
    """
    angle = np.arctan2(trim, hull.lpp)
    axes = earth_axes(np.zeros(1), np.array([angle]))
    top = hull.bounds[1, 2]
    height = min(draft, top) if not trim and draft < top + SINGLE_PRECISION * hull.body.size else draft
    up = axes[0, 2]
    level = float(up @ [hull.midships, 0, height])
    wet = immerse(hull.body, axes, np.array([level]))
    volume, area, (lcb, tcb, kb) = max(wet.volume[0], 0.0), wet.area[0], wet.buoyancy[0]
    along = np.nan if hull.is_section else 1.0
    lwl, bwl = _waterline_size(hull, axes[0], level) if area > 0 else (np.nan, np.nan)
    section = upright(midship, np.array([height])).volume[0] if midship else np.nan
    can_heel = _SOME < volume / hull.body.volume < 1 - _SOME
    inertia = wet.inertia[0]
    if can_heel and _has_flat(hull.body, axes, level, area):
        inertia = _inertia_off_a_flat(hull.body, float(angle), volume, level)
    with np.errstate(divide="ignore", invalid="ignore"):
        bml, _, bmt = inertia / volume * up[2] * [along, 1, 1]
        length, depth = 1.0 if hull.is_section else lwl, draft if draft > 0 else np.nan
        cb, cm = volume / (length * bwl * depth), section / (bwl * depth)
        cp, mct = volume / (section * lwl), hull.density * volume * bml / (100 * hull.lpp)
    row = Hydrostatics(
        draft=draft,
        trim=trim,
        volume=float(volume),
        displacement=float(volume * hull.density),
        lcb=known(lcb * along),
        tcb=known(tcb),
        kb=known(kb),
        waterplane_area=float(area),
        lcf=known(wet.flotation[0, 0] * along),
        bmt=known(bmt),
        bml=known(bml),
        kmt=known(kb + bmt),
        kml=known(kb + bml),
        wetted_area=float(wet.wetted_area[0]),
        tpc=float(area * hull.density / 100),
        mct=known(mct),
        lwl=known(lwl),
        bwl=known(bwl),
        cb=known(cb),
        cm=known(cm),
        cp=known(cp),
        cw=known(area / (lwl * bwl)),
    )
    return Upright(row, up, level, wet.buoyancy[0], bool(can_heel))


def _has_flat(body: Body, axes: Floats, level: float, area: float) -> bool:
    """Whether a step or a deck lies in the waterline, so that the waterplanes just over and under it differ."""
    beside = immerse(body, axes[[0, 0]], level + SINGLE_PRECISION * body.size * np.array([-1, 1])).area
    return bool(abs(beside[1] - beside[0]) > _FLAT * area)


def _inertia_off_a_flat(body: Body, trim: float, volume: float, level: float) -> Floats:
    """At the least heel, a flat is wet on the low side and dry on the high side, and that waterplane gives GZ's slope.

    Returns its moments as `Immersion.inertia`, in m⁴, for the side with less. Likewise for the least trim.
    """
    axes = earth_axes(_LEAST_TILT * np.array([1, -1, 0, 0]), trim + _LEAST_TILT * np.array([0, 0, 1, -1]))
    inertia = find_level(body, axes, np.full(4, volume), np.full(4, level))[1].inertia
    return np.array([inertia[2:, 0].min(), 0, inertia[:2, 2].min()])


def _waterline_size(hull: Hull, axes: Floats, level: float) -> tuple[float, float]:
    """Its length and breadth overall."""
    lowered = level - 1e-14 * hull.body.size
    if isinstance(hull.shape, Mesh):
        points = cut(hull.shape, hull.shape.vertices @ axes[2] - lowered).reshape(-1, 3)
        return (float(np.ptp(points @ axes[0])), float(np.ptp(points[:, 1]))) if len(points) else (np.nan, np.nan)
    start, end = hull.shape.edges.transpose(1, 2, 0)
    crossed = (start[2] < lowered) != (end[2] < lowered)
    y = start[1, crossed] + (end - start)[1, crossed] * (level - start[2, crossed]) / (end - start)[2, crossed]
    return np.nan, float(np.ptp(y)) if len(y) else np.nan
