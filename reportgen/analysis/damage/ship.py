"""A hull made ready for flooding: its spaces in one set of arrays, and the points that must stay dry."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.arrays import Floats, Ints
from reportgen.criteria.residual import Points
from reportgen.criteria.rules import CLOSURES, Closure
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.solids import from_manifold, to_manifold
from reportgen.hull.damage import Space
from reportgen.hull.hull import Hull
from reportgen.physics.bodies import Bodies, gather
from reportgen.physics.body import prepare

MARGIN_LINE = 0.076  # m under the deck edge
# 46 CFR 171.015: with no sheer, the line lies this much lower amidships; with this mean sheer, no lower.
_US_EXTRA_DROP, _US_FULL_SHEER = 0.152, 0.305
_FEW_POINTS, _FEW_TRIANGLES = 100, 4_000  # below these, thinning them out is not worth its cost
_ROUGH_SURFACE = 6e-4  # share of the breadth by which a simplified surface may stray
_ROUGH_VOLUME = 2e-3  # share of its volume that a solid may gain or lose by that


@dataclass(frozen=True, eq=False)
class FloodableShip:
    geometry: RuleGeometry
    spaces: tuple[Space, ...]  # the compartments, then the tanks
    bodies: Bodies
    points: Points
    opening_names: tuple[str, ...]
    opening_into: Ints  # [opening]: the space that it leads into; −1 for none
    downflooding: Closure  # the tightest class of opening that ends a range

    @property
    def hull(self) -> Hull:
        return self.geometry.hull

    @property
    def breadth(self) -> float:
        """Overall, m: the scale of tolerances."""
        return float(2 * self.hull.body.half_extent[1])

    def permeability_table(self, cases: Sequence[Sequence[int]], of_spaces: Sequence[float]) -> Floats:
        """[case, space], from the spaces that each case floods and each space's permeability. Zero means intact."""
        table = np.zeros((len(cases), len(self.spaces)))
        for row, floods in enumerate(cases):
            table[row, list(floods)] = [of_spaces[number] for number in floods]
        return table


def floodable_ship(geometry: RuleGeometry, downflooding: Closure | None = None) -> FloodableShip:
    """The hull must have a compartment or a tank.

    `downflooding` is the tightest class of opening that ends a range: by default, the tightest of the damage rules'.
    """
    hull = geometry.hull
    asked = (one.downflooding for one in (hull.damage.rule_sets if hull.damage else ()))
    downflooding = downflooding or max(asked, key=CLOSURES.index, default=CLOSURES[0])
    ending = CLOSURES[: CLOSURES.index(downflooding) + 1]
    spaces: tuple[Space, ...] = (*hull.compartments, *hull.tanks)
    numbers, centre = {space.name: number for number, space in enumerate(spaces)}, hull.body.centre
    counted = (opening for opening in hull.openings if opening.kind in (*ending, "weathertight"))
    marks = [(opening, point) for opening in counted for point in opening.points(hull.centreline)]
    deck_edge = outermost(hull.deck_edge - centre)
    points = Points(
        openings=np.array([place for _, place in marks]).reshape(-1, 3) - centre,
        ends_range=np.array([opening.kind in ending for opening, _ in marks], bool),
        deck_edge=deck_edge,
        margin_line=deck_edge - [0, 0, MARGIN_LINE],
        us_margin_line=outermost(_us_margin_line(geometry) - centre),
    )
    into = np.array([numbers.get(opening.into or "", -1) for opening, _ in marks], int)
    bodies = gather([space.body for space in spaces])
    names = tuple(opening.name for opening, _ in marks)
    return FloodableShip(geometry, spaces, bodies, points, names, into, downflooding)


def simplified(ship: FloodableShip) -> FloodableShip:
    """A likeness with fewer triangles, for screening and never for results; the ship itself if she has few."""
    hull = ship.hull
    if not isinstance(hull.shape, Mesh) or len(hull.shape.faces) < _FEW_TRIANGLES:
        return ship

    def simpler(mesh: Mesh) -> Mesh:
        fewer = from_manifold(to_manifold(mesh).simplify(_ROUGH_SURFACE * ship.breadth))
        return fewer if abs(fewer.volume - mesh.volume) < _ROUGH_VOLUME * mesh.volume else mesh

    hull = replace(
        hull,
        body=prepare(simpler(hull.shape)),
        compartments=tuple(replace(one, mesh=simpler(one.mesh)) for one in hull.compartments),
        tanks=tuple(replace(one, mesh=simpler(one.mesh)) for one in hull.tanks),
    )
    return floodable_ship(replace(ship.geometry, hull=hull), ship.downflooding)


def outermost(points: Floats) -> Floats:
    """Those of some points [m, 3] that a plane can reach first: the corners of their convex hull."""
    if len(points) <= _FEW_POINTS:
        return points
    from scipy.spatial import ConvexHull  # slow to load

    corners: Floats = points[ConvexHull(points, qhull_options="QJ").vertices]
    return corners


def _us_margin_line(geometry: RuleGeometry) -> Floats:
    """Points of the margin line of 46 CFR 171.015, which dips in a parabola under a deck with little sheer."""
    hull = geometry.hull
    stations = np.linspace(hull.deck_edge[:, 0].min(), hull.deck_edge[:, 0].max(), 21)
    points = np.concatenate([hull.deck_edge, *map(geometry.deck_line.at, stations)])
    places = np.array([hull.aft_perpendicular, hull.midships, hull.forward_perpendicular])
    aft, middle, forward = (
        geometry.deck_line.at(x)[:, 2].min(initial=hull.bounds[1, 2]) for x in places.clip(*stations[[0, -1]])
    )
    extra = _US_EXTRA_DROP * np.clip(1 - ((aft + forward) / 2 - middle) / _US_FULL_SHEER, 0, 1)
    drop = MARGIN_LINE + extra * np.maximum(1 - (2 * (points[:, 0] - hull.midships) / hull.lpp) ** 2, 0)
    line: Floats = points - np.outer(drop, [0, 0, 1])
    return line
