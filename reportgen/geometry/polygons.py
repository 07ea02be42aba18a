"""Faces of any number of sides, cut into triangles that cover them once."""

import manifold3d
import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.geometry.repair.caps import cap
from reportgen.geometry.topology import members

_FLAT = 1e-4  # a face this close to a plane, as a share of its size, lies in it


def triangulated(vertices: Floats, corners: Ints, sides: Ints) -> Ints:
    """Triangles [m, 3], in the faces' order and winding.

    `corners` holds the vertex numbers of one face after another, and `sides` how many each face has: three or more.
    """
    if (sides == 3).all():
        return corners.reshape(-1, 3)
    first_corner, first_triangle = np.cumsum(sides) - sides, np.cumsum(sides - 2) - (sides - 2)
    triangles = np.empty((int((sides - 2).sum()), 3), np.int64)
    for alike in members(sides):
        count = int(sides[alike[0]])
        faces = corners[first_corner[alike, None] + np.arange(count)]
        cuts = _cuts(vertices[faces])
        triangles[first_triangle[alike, None] + np.arange(count - 2)] = faces[
            np.arange(len(faces))[:, None, None], cuts
        ]
    return triangles


def _cuts(faces: Floats) -> Ints:
    """For faces of n points [k, n, 3], the corners of their triangles [k, n − 2, 3]. A fan serves most."""
    count = faces.shape[1]
    fan = np.column_stack([np.zeros(count - 2, np.int64), np.arange(1, count - 1), np.arange(2, count)])
    cuts, spokes = np.tile(fan, (len(faces), 1, 1)), faces[:, 1:] - faces[:, :1]
    blades = np.cross(spokes[:, :-1], spokes[:, 1:])
    normals = blades.sum(axis=1, keepdims=True)
    folded = ((blades * normals).sum(axis=2) <= 0).any(axis=1)
    if count == 4:
        cuts[folded] = (fan + 1) % 4  # the other diagonal
    elif count > 4:
        warp = np.abs((spokes * normals).sum(axis=2)).max(axis=1)
        warped = warp > _FLAT * np.linalg.norm(normals[:, 0], axis=1) * np.abs(spokes).max(axis=(1, 2))
        for face in np.flatnonzero(folded | warped):
            if len(better := _without_folds(faces[face], normals[face, 0], warped[face])) == count - 2:
                cuts[face] = better
    return cuts


def _without_folds(points: Floats, normal: Floats, is_warped: bool) -> Ints:
    """A warped face, such as a deck with sheer, is spanned as an opening would be. Others are cut in their plane."""
    if is_warped or not normal.any():
        across = cap(points)
        a, b, c = points[across].transpose(1, 0, 2)
        if len(across) == len(points) - 2 and (np.cross(b - a, c - a) @ normal >= 0).all():
            return across
    normal = normal / (np.linalg.norm(normal) or 1)
    u = np.cross(normal, np.eye(3)[np.abs(normal).argmin()])
    flat = (points - points[0]) @ np.array([u, np.cross(normal, u)]).T
    return np.asarray(manifold3d.triangulate([flat], allow_convex=False), np.int64)
