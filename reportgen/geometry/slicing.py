"""Cuts and outlines of a mesh, for drawings, waterline dimensions and windage."""

from typing import Any

import numpy as np
import shapely

from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh


def cut(mesh: Mesh, height: Floats) -> Floats:
    """Segments [k, end, 3] along which a height, given at each vertex, passes zero. Zero itself counts as above.

    Seen from above, the material is on each segment's left. Neighbours share their ends to the last bit.
    """
    below = (height < 0).view(np.uint8)[mesh.faces]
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


def outline(mesh: Mesh, axis: int) -> Any:
    """The shadow of a solid along x, y or z, as a Shapely area in the other two coordinates."""
    flat = np.delete(mesh.vertices, axis, axis=1)
    a, b, c = flat[mesh.faces].transpose(1, 0, 2)
    twice_area = (b - a)[:, 0] * (c - a)[:, 1] - (b - a)[:, 1] * (c - a)[:, 0]
    facing = mesh.faces[twice_area > 0]
    # An edge between two facing triangles cancels, which leaves the contours.
    start, end = facing.ravel(), facing[:, [1, 2, 0]].ravel()
    keys, edge = np.unique(np.minimum(start, end) * len(flat) + np.maximum(start, end), return_inverse=True)
    turns = np.bincount(edge, np.sign(end - start))
    contours = flat[np.column_stack(np.divmod(keys[turns != 0], len(flat)))]
    grid = 2.0 ** np.floor(np.log2(1e-9 * mesh.size))
    lines = shapely.union_all(shapely.line_merge(shapely.multilinestrings(contours)), grid_size=grid)
    cells = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    points = shapely.get_coordinates(shapely.point_on_surface(cells))
    covered = [_winding(contours, turns[turns != 0], point) != 0 for point in points]
    return shapely.union_all(cells[np.array(covered, bool)], grid_size=grid)


def _winding(segments: Floats, turns: Floats, point: Floats) -> float:
    start, end = segments[:, 0] - point, segments[:, 1] - point
    direction = (end[:, 1] > 0).astype(int) - (start[:, 1] > 0)
    ahead = direction * (start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]) > 0
    return float((turns * direction)[ahead].sum())
