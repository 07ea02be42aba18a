"""The two-dimensional body: a cross-section seen from astern, x to starboard and z up."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import manifold3d
import numpy as np
import shapely

from reportgen.arrays import Floats, Ints
from reportgen.geometry.mesh import Mesh
from reportgen.messages import InputError


@dataclass(frozen=True, eq=False)
class Section:
    """Rings of points [n, 2], not closed: anticlockwise round material, clockwise round holes."""

    rings: tuple[Floats, ...]

    @property
    def following(self) -> Ints:
        """For each vertex, the next one round its ring."""
        ends = np.cumsum([len(ring) for ring in self.rings])
        return np.concatenate([np.roll(ring, -1) for ring in np.split(np.arange(ends[-1]), ends[:-1])])

    @property
    def edges(self) -> Floats:
        """End points [m, end, 3] in the ship frame."""
        return np.stack([self.vertices, self.vertices[self.following]], axis=1)

    @property
    def vertices(self) -> Floats:
        """The points [n, 3] in the ship frame, at x = 0."""
        return in_ship_frame(np.concatenate(self.rings))

    @property
    def bounds(self) -> Floats:
        """The lowest and the highest coordinates [2, 3] in the ship frame."""
        return np.array([self.vertices.min(axis=0), self.vertices.max(axis=0)])

    @property
    def region(self) -> Any:
        """The same body for Shapely."""
        polygons = shapely.make_valid([shapely.Polygon(ring) for ring in self.rings], method="structure")
        region = polygons[0]
        for polygon in polygons[1:]:
            region = region.symmetric_difference(polygon)
        return region

    def moved(self, offset: Floats) -> "Section":
        """Shifted by an offset [3] in the ship frame."""
        return Section(tuple(ring + in_section_plane(offset) for ring in self.rings))


def in_ship_frame(points: Floats) -> Floats:
    """Section-plane points [..., 2] as ship-frame points [..., 3]."""
    return np.stack([np.zeros_like(points[..., 0]), -points[..., 0], points[..., 1]], axis=-1)


def in_section_plane(points: Floats) -> Floats:
    """Ship-frame points [..., 3] as seen from astern [..., 2]."""
    return np.stack([-points[..., 1], points[..., 2]], axis=-1)


def section_of(region: Any) -> Section:
    """The areas of a Shapely geometry; stray lines and points are no part of a body."""
    parts = shapely.get_parts(shapely.get_parts(region))
    polygons = [shapely.orient_polygons(part) for part in parts if part.area > 0]
    if not polygons:
        raise InputError("the shape encloses no area")
    rings = [ring for polygon in polygons for ring in (polygon.exterior, *polygon.interiors)]
    return Section(tuple(shapely.get_coordinates(ring)[:-1] for ring in rings))


def polygon(points: Floats) -> Section:
    """A section from its corners [n, 2], in either winding."""
    if len(np.unique(points, axis=0)) < 3:
        raise InputError("a polygon needs at least three different points")
    region = shapely.Polygon(points)
    if region.convex_hull.area == 0:
        raise InputError("the points lie on one line and enclose no area")
    if not region.is_valid:
        place = shapely.is_valid_reason(region).partition("[")[2].rstrip("]").split()
        where = ", ".join(f"{float(value):g}" for value in place)
        raise InputError(f"the polygon crosses itself at ({where}); list its points in order round the outline")
    return section_of(shapely.remove_repeated_points(region))


def join_sections(added: Sequence[Section], removed: Sequence[Section]) -> Section:
    region = shapely.union_all([section.region for section in added])
    return section_of(region.difference(shapely.union_all([section.region for section in removed])))


def prism(section: Section, length: float) -> Mesh:
    """The section drawn out from x = 0 to x = length."""
    aft = section.vertices
    count = len(aft)
    start, following = np.arange(count), section.following
    cap = np.asarray(manifold3d.triangulate([np.array(ring) for ring in section.rings], allow_convex=False), np.int64)
    faces = [
        cap,
        cap[:, ::-1] + count,
        np.column_stack([following, start, start + count]),
        np.column_stack([following, start + count, following + count]),
    ]
    return Mesh(np.concatenate([aft, aft + np.array([length, 0, 0])]), np.concatenate(faces))
