"""The body lowered into the water at one heel: the paper's limit, and the motion of C, against draft."""

import numpy as np

from reportgen.analysis.metacentric.curves import Turn
from reportgen.analysis.metacentric.results import LimitRow, Sweep, Translation
from reportgen.analysis.numbers import plain
from reportgen.arrays import Floats
from reportgen.hull.hull import Hull
from reportgen.physics.immersion import Immersion, earth_axes, immerse

_SHARES = np.linspace(0, 1, 161)[1:-1]


def lowered(hull: Hull, heel: float, level: Floats) -> Turn:
    heels = np.full(len(level), heel)
    return Turn(heels, level, immerse(hull.body, earth_axes(heels, np.zeros(len(level))), level))


def waterline_breadth(hull: Hull, wet: Immersion) -> Floats:
    """The paper's l: a section's length of waterline; for a ship, the breadth of a rectangle of the same area and I."""
    return wet.area if hull.is_section else np.sqrt(12 * wet.inertia[:, 2] / np.where(wet.area > 0, wet.area, np.inf))


def limit_rows(hull: Hull) -> tuple[LimitRow, ...]:
    """The paper's b is the immersed volume over the waterplane's area. It is the draft only for a box."""
    at = lowered(hull, 0, np.unique([*hull.drafts, hull.draft]))
    breadth, zg, area, volume = waterline_breadth(hull, at.wet), at.metacentre_height, at.wet.area, at.wet.volume
    rows = np.column_stack([at.level, volume, breadth, at.buoyancy_depth, zg + at.buoyancy_depth, zg, zg + at.level])
    rows = np.column_stack([rows[area > 0], (np.array([breadth, zg]) * area)[:, area > 0].T / volume[area > 0, None]])
    return tuple(LimitRow(*row) for row in rows.tolist())


def sweep(hull: Hull, heel: float) -> Sweep:
    heights = hull.shape.vertices @ earth_axes(np.radians([heel]), np.zeros(1))[0, 2]
    at = lowered(hull, np.radians(heel), heights.min() + _SHARES * np.ptp(heights))
    per_b = at.wet.area / at.wet.volume
    draft = at.level - (heights.min() if heel else 0)
    zg = at.metacentre_height
    return Sweep(heel, plain(draft), plain(zg), plain(waterline_breadth(hull, at.wet) * per_b), plain(zg * per_b))


def translation(hull: Hull) -> Translation:
    """dz_C/db = 1 − A·d_C/V (IV.10 in general form), and dz_A/db = −dE_h/(F_h·db) by lifting the body (III.3)."""
    low, high = hull.bounds[:, 2]
    drafts, lift = np.append(low + _SHARES * (high - low), hull.draft), 1e-6 * (high - low)
    at, raised, sunk = (lowered(hull, 0, drafts + change) for change in (0, -lift, lift))
    rate = 1 - at.wet.area * at.buoyancy_depth / at.wet.volume
    work = (sunk.wet.volume * sunk.buoyancy_depth - raised.wet.volume * raised.buoyancy_depth) / (
        2 * lift * at.wet.volume
    )
    sinking = np.flatnonzero(np.diff(np.r_[False, rate[:-1] < 0, False])).reshape(-1, 2)
    return Translation(
        draft=plain(drafts[:-1]),
        application=plain(work[:-1]),
        buoyancy=plain(rate[:-1]),
        at_design=float(rate[-1]),
        at_design_by_lifting=float((at.buoyancy_depth - raised.buoyancy_depth)[-1] / lift),
        application_at_design=float(work[-1]),
        reversed_between=tuple((float(drafts[first]), float(drafts[stop - 1])) for first, stop in sinking),
        above_half=bool((rate > 0.5 + 1e-6).any()),
    )
