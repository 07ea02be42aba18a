"""What the criteria need to know of a hull beyond its GZ curve: its windage, its openings and its deck edge."""

from dataclasses import dataclass

import numpy as np
import shapely

from reportgen.analysis.hydrostatics.upright import Upright, midship_section
from reportgen.arrays import Floats
from reportgen.criteria.stability import Ship
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import Section, section_of
from reportgen.geometry.slicing import outline
from reportgen.hull.hull import Hull
from reportgen.physics.body import Body, prepare
from reportgen.physics.immersion import earth_axes, immerse


@dataclass(frozen=True, eq=False)
class RuleGeometry:
    """Worked out once for a hull. Sides are sections in the (x, z) plane."""

    hull: Hull
    midship: Body | None
    outline: Section | None
    side: Body | None
    windage: Body | None
    openings: Floats  # [n, 3], with the mirrored ones
    opening_names: tuple[str, ...]


def rule_geometry_of(hull: Hull) -> RuleGeometry:
    points, names = [], []
    for opening in hull.openings:
        x, y, z = opening.position
        for place in [y, 2 * hull.centreline - y][: 1 + opening.both_sides]:
            points.append([x, place, z])
            names.append(opening.name)
    shadow = side = windage = None
    if isinstance(hull.shape, Mesh):
        shadow = outline(hull.shape, 1)
        side = prepare(shadow)
        windage = prepare(_with_hull_below(hull.weather.profile, shadow)) if hull.weather.profile else side
    return RuleGeometry(
        hull, midship_section(hull), shadow, side, windage, np.array(points).reshape(-1, 3), tuple(names)
    )


def _with_hull_below(profile: Section, hull_side: Section) -> Section:
    """A profile that starts at one waterline leaves out side that shows at a lighter draft."""
    left, bottom, right, _ = hull_side.region.bounds
    floor = profile.bounds[0, 2]
    if floor <= bottom:
        return profile
    return section_of(profile.region.union(hull_side.region.intersection(shapely.box(left, bottom, right, floor))))


def ship_of(geometry: RuleGeometry, state: Upright) -> Ship:
    hull, row = geometry.hull, state.row
    area = height = arm = np.nan
    if geometry.side and geometry.windage:
        axes, level = earth_axes(np.arcsin([-state.up[0]]), np.zeros(1)), np.array([state.level])
        above, below = immerse(geometry.windage, -axes * [[-1], [1], [1]], -level), immerse(geometry.side, axes, level)
        area = max(float(above.volume[0]), 0.0)
        height = float(above.buoyancy[0] @ axes[0, 2]) - state.level if area else 0.0
        arm = height + state.level - float(below.buoyancy[0] @ axes[0, 2])
    lwl, draft = row.lwl or np.nan, row.draft if row.draft > 0 else np.nan
    return Ship(
        displacement=row.displacement,
        draft=draft,
        lpp=hull.lpp,
        lwl=lwl,
        breadth=hull.weather.breadth,
        block_coefficient=row.volume / (lwl * hull.weather.breadth * draft),
        freeboard=float((hull.deck_edge @ state.up).min() - state.level),
        wind_area=area,
        wind_height=height,
        wind_arm=arm,
        sharp_bilge=hull.weather.sharp_bilge,
        bilge_keel_area=hull.weather.bilge_keel_area,
    )
