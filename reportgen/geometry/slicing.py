"""Cuts and outlines of a mesh, for drawings, waterline dimensions and windage."""

import numpy as np
import shapely

from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import Section
from reportgen.geometry.solids import to_manifold


def cut(mesh: Mesh, height: Floats) -> Floats:
    """Segments [k, end, 3] along which a height, given at each vertex, passes zero. Zero itself counts as above.

    Seen from above, the material is on each segment's left. Neighbours share their ends to the last bit.
    """
    below = (height < 0).view(np.uint8).take(mesh.faces)
    count = below[:, 0] + below[:, 1] + below[:, 2]
    crossed = np.flatnonzero((count == 1) | (count == 2))
    start, wet = mesh.faces[crossed], below[crossed].astype(bool)
    end, next_wet = start[:, [1, 2, 0]], wet[:, [1, 2, 0]]
    falling, rising = ~wet & next_wet, wet & ~next_wet
    low, high = np.stack([end[falling], start[rising]], axis=1), np.stack([start[falling], end[rising]], axis=1)
    share = (height[high] / (height[high] - height[low]))[..., None]
    segments: Floats = mesh.vertices[high] + share * (mesh.vertices[low] - mesh.vertices[high])
    return segments


def cut_at(mesh: Mesh, axis: int, place: float) -> Floats:
    return cut(mesh, mesh.vertices[:, axis] - place)


def polylines(segments: Floats, tolerance: float) -> tuple[Floats, ...]:
    """Plane segments [k, 2, 2] joined end to end, without the points that a drawing cannot show."""
    if not len(segments):
        return ()
    lines = shapely.simplify(shapely.line_merge(shapely.multilinestrings(segments)), tolerance, preserve_topology=False)
    return tuple(shapely.get_coordinates(line) for line in shapely.get_parts(lines) if line.length > 0)


def outline(mesh: Mesh, axis: int) -> Section:
    """The shadow of a solid along x, y or z, in the other two coordinates."""
    turned = Mesh(mesh.vertices[:, [*np.delete(np.arange(3), axis), axis]], mesh.faces).outward()
    rings = [np.array(ring) for ring in to_manifold(turned).project().to_polygons()]
    least = 1e-9 * np.ptp(turned.vertices[:, :2], axis=0).prod()
    return Section(tuple(ring for ring in rings if shapely.Polygon(ring).area > least))
