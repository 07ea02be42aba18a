"""What the criteria need to know of a hull beyond its GZ curve: its windage, its openings and its deck edge."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from reportgen.analysis.hydrostatics.upright import Upright, midship_section
from reportgen.analysis.stability.deck_line import DeckLine
from reportgen.arrays import Floats, Ints
from reportgen.criteria.rules import CLOSURES, Closure
from reportgen.criteria.stability import Ship
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import Section, section_of
from reportgen.geometry.slicing import outline
from reportgen.hull.hull import Hull
from reportgen.physics.body import Body, prepare
from reportgen.physics.immersion import dot, earth_axes, immerse

_SAME_PLACE = 1.01e-4  # m; not round, so that typed positions do not lie halfway between two steps


@dataclass(frozen=True, eq=False)
class OpeningPoints:
    """With the mirrored ones."""

    points: Floats  # [n, 3]
    names: tuple[str, ...]
    areas: Floats  # m²; infinite where none is given


@dataclass(frozen=True, eq=False)
class RuleGeometry:
    """Worked out once for a hull. Sides are sections in the (x, z) plane."""

    hull: Hull
    midship: Body | None
    outline: Section | None
    side: Body | None
    windage: Body | None
    openings_up_to: Mapping[Closure, OpeningPoints]  # those of each class, with the less tight ones
    deck_line: DeckLine

    @property
    def openings(self) -> Floats:
        """The points [n, 3] that must be dry at rest."""
        return self.openings_up_to["weathertight"].points

    @property
    def opening_names(self) -> tuple[str, ...]:
        return self.openings_up_to["weathertight"].names

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether the deck edge, and the openings of each class, are their own mirror images."""
        if any("height_above_water" in rule_set.words for rule_set in self.hull.rule_sets):
            return False  # it may name a point on one side
        groups = [np.column_stack([one.points, np.minimum(one.areas, 1e9)]) for one in self.openings_up_to.values()]
        for points in (*groups, self.hull.deck_edge):
            image = points.copy()
            image[:, 1] = 2 * self.hull.body.centre[1] - points[:, 1]
            one, other = (np.unique(np.rint(side / _SAME_PLACE) + 0.0, axis=0) for side in (points, image))
            if not np.array_equal(one, other):
                return False
        return True

    @property
    def downflooding(self) -> Closure:
        """The tightest class of opening that ends the GZ curve of any of the hull's rule sets."""
        return CLOSURES[max((CLOSURES.index(one.downflooding) for one in self.hull.rule_sets), default=0)]


def rule_geometry_of(hull: Hull) -> RuleGeometry:
    shadow = side = windage = None
    if isinstance(hull.shape, Mesh):
        shadow = outline(hull.shape, 1)
        side = prepare(shadow)
        windage = prepare(_with_hull_below(hull.weather.profile, shadow)) if hull.weather.profile else side
    openings = {closure: _openings(hull, CLOSURES[: count + 1]) for count, closure in enumerate(CLOSURES)}
    return RuleGeometry(hull, midship_section(hull), shadow, side, windage, openings, DeckLine(hull))


def _openings(hull: Hull, kinds: Collection[Closure]) -> OpeningPoints:
    points, names, areas = [], [], []
    for opening in (one for one in hull.openings if one.kind in kinds):
        for point in opening.points(hull.centreline):
            points.append(point)
            names.append(opening.name)
            areas.append(opening.area or np.inf)
    return OpeningPoints(np.array(points).reshape(-1, 3), tuple(names), np.array(areas))


def _with_hull_below(profile: Section, hull_side: Section) -> Section:
    """A profile that starts at one waterline leaves out side that shows at a lighter draft."""
    left, bottom, right, _ = hull_side.region.bounds
    floor = profile.bounds[0, 2]
    if floor <= bottom:
        return profile
    return section_of(profile.region.union(hull_side.region.intersection(shapely.box(left, bottom, right, floor))))


def ship_of(geometry: RuleGeometry, state: Upright) -> Ship:
    """With a plain number in each field."""
    ship = ships_of(geometry, [state])
    return replace(ship, **{name: value.item() for name, value in _arrays_of(ship).items()})


def ship_rows(ship: Ship, index: Ints) -> Ship:
    return replace(ship, **{name: value[index] for name, value in _arrays_of(ship).items()})


def _arrays_of(ship: Ship) -> dict[str, Any]:
    return {name: value for name, value in vars(ship).items() if isinstance(value, np.ndarray)}


def ships_of(geometry: RuleGeometry, states: Sequence[Upright]) -> Ship:
    """What changes with the draft is an array, with a value for each state."""
    hull = geometry.hull
    up, level = np.array([state.up for state in states]), np.array([state.level for state in states])
    displacement, volume, draft, lwl = np.array(
        [(row.displacement, row.volume, row.draft, row.lwl or np.nan) for row in (state.row for state in states)]
    ).T
    area = height = arm = np.full(len(states), np.nan)
    if geometry.side and geometry.windage:
        axes = earth_axes(np.arcsin(-up[:, 0]), np.zeros(len(states)))
        above, below = immerse(geometry.windage, -axes * [[-1], [1], [1]], -level), immerse(geometry.side, axes, level)
        area = np.maximum(above.volume, 0)
        height = np.where(area > 0, dot(above.buoyancy, axes[:, 2]) - level, 0)
        arm = height + level - dot(below.buoyancy, axes[:, 2])
    draft = np.where(draft > 0, draft, np.nan)
    return Ship(
        displacement=displacement,
        draft=draft,
        lpp=hull.lpp,
        lwl=lwl,
        breadth=hull.weather.breadth,
        block_coefficient=volume / (lwl * hull.weather.breadth * draft),
        freeboard=(up @ hull.deck_edge.T).min(axis=1) - level,
        wind_area=area,
        wind_height=height,
        wind_arm=arm,
        sharp_bilge=hull.weather.sharp_bilge,
        bilge_keel_area=hull.weather.bilge_keel_area,
        loa=float(2 * hull.body.half_extent[0]),
        stern=float(hull.deck_edge[:, 0].min()),
        midships=hull.midships,
        bow=float(hull.deck_edge[:, 0].max()),
    )
