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
from reportgen.physics.immersion import SURFACE, Immersion, earth_axes, immerse, upright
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

    @property
    def can_be_judged(self) -> bool:
        """It can heel, and has a metacentre."""
        return self.can_heel and self.row.kmt is not None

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
    return float_each(hull, midship, [(draft, trim)])[0]


def float_each(hull: Hull, midship: Body | None, attitudes: Sequence[tuple[float, float]]) -> list[Upright]:
    """The hull at each (draft, trim), in m. `midship` is its midship section, for the coefficients."""
    draft, trim = np.array(attitudes, float).reshape(-1, 2).T
    angle, top, hair = np.arctan2(trim, hull.lpp), hull.bounds[1, 2], SINGLE_PRECISION * hull.body.size
    axes = earth_axes(np.zeros(len(draft)), angle)
    height = np.where((trim == 0) & (draft < top + hair), np.minimum(draft, top), draft)
    level = axes[:, 2, 0] * hull.midships + axes[:, 2, 2] * height
    wet, under, over = (immerse(hull.body, axes, level + step) for step in (0, -hair, hair))
    can_heel = np.abs(wet.volume / hull.body.volume - 0.5) < 0.5 - _SOME
    # Where a step or a deck lies in the waterline, the waterplanes just over and under it differ.
    for row in np.flatnonzero(can_heel & (np.abs(over.area - under.area) > _FLAT * wet.area)):
        wet.inertia[row] = _inertia_off_a_flat(hull.body, angle[row], wet.volume[row], level[row])
    section = upright(midship, height).volume if midship else np.full(len(draft), np.nan)

    def state(row: int) -> Upright:
        own = Immersion(*(column[row] for column in vars(wet).values()))
        size = _waterline_size(hull, axes[row], level[row]) if own.area > 0 else (np.nan, np.nan)
        numbers = _hydrostatics(hull, attitudes[row], own, axes[row, 2], size, section[row])
        return Upright(numbers, axes[row, 2], float(level[row]), own.buoyancy, bool(can_heel[row]))

    return [state(row) for row in range(len(draft))]


def _hydrostatics(
    hull: Hull, attitude: tuple[float, float], wet: Immersion, up: Floats, size: tuple[float, float], section: float
) -> Hydrostatics:
    """From one immersion, the waterline's length and breadth in m, and the midship section's wet area in m².

    Heights, BM among them, are measured along the ship's z axis, so that KM = KB + BM at any trim.
    MCT is Δ·BMl/(100·Lpp), in t·m/cm. The coefficients use the waterline's length and breadth, and the draft.
    """
    (draft, trim), (lwl, bwl), (lcb, tcb, kb) = attitude, size, wet.buoyancy
    volume, area, along = np.maximum(wet.volume, 0.0), wet.area, np.nan if hull.is_section else 1.0
    with np.errstate(divide="ignore", invalid="ignore"):
        bml, _, bmt = wet.inertia / volume * up[2] * [along, 1, 1]
        length, depth = 1.0 if hull.is_section else lwl, draft if draft > 0 else np.nan
        cb, cm = volume / (length * bwl * depth), section / (bwl * depth)
        cp, mct = volume / (section * lwl), hull.density * volume * bml / (100 * hull.lpp)
    return Hydrostatics(
        draft=draft,
        trim=trim,
        volume=float(volume),
        displacement=float(volume * hull.density),
        lcb=known(lcb * along),
        tcb=known(tcb),
        kb=known(kb),
        waterplane_area=float(area),
        lcf=known(wet.flotation[0] * along),
        bmt=known(bmt),
        bml=known(bml),
        kmt=known(kb + bmt),
        kml=known(kb + bml),
        wetted_area=float(wet.wetted_area),
        tpc=float(area * hull.density / 100),
        mct=known(mct),
        lwl=known(lwl),
        bwl=known(bwl),
        cb=known(cb),
        cm=known(cm),
        cp=known(cp),
        cw=known(area / (lwl * bwl)),
    )


def _inertia_off_a_flat(body: Body, trim: float, volume: float, level: float) -> Floats:
    """At the least heel, a flat is wet on the low side and dry on the high side, and that waterplane gives GZ's slope.

    Returns its moments as `Immersion.inertia`, in m⁴, for the side with less. Likewise for the least trim.
    """
    axes = earth_axes(_LEAST_TILT * np.array([1, -1, 0, 0]), trim + _LEAST_TILT * np.array([0, 0, 1, -1]))
    inertia = find_level(body, axes, np.full(4, volume), np.full(4, level))[1].inertia
    return np.array([inertia[2:, 0].min(), 0, inertia[:2, 2].min()])


def _waterline_size(hull: Hull, axes: Floats, level: float) -> tuple[float, float]:
    """Its length and breadth overall."""
    lowered = level - SURFACE * hull.body.size
    if isinstance(hull.shape, Mesh):
        points = cut(hull.shape, hull.shape.vertices @ axes[2] - lowered).reshape(-1, 3)
        return (float(np.ptp(points @ axes[0])), float(np.ptp(points[:, 1]))) if len(points) else (np.nan, np.nan)
    start, end = hull.shape.edges.transpose(1, 2, 0)
    crossed = (start[2] < lowered) != (end[2] < lowered)
    y = start[1, crossed] + (end - start)[1, crossed] * (level - start[2, crossed]) / (end - start)[2, crossed]
    return np.nan, float(np.ptp(y)) if len(y) else np.nan
