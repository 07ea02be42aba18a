"""The triangle mesh that every three-dimensional body becomes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats, Ints, Mask


@dataclass(frozen=True, eq=False)
class Mesh:
    """Vertices [n, 3] and faces [m, 3]. A solid's faces run anticlockwise, seen from outside."""

    vertices: Floats
    faces: Ints

    @property
    def triangles(self) -> Floats:
        """Corner coordinates [m, corner, 3]."""
        return self.vertices[self.faces]

    @property
    def bounds(self) -> Floats:
        """The lowest and the highest coordinates [2, 3]."""
        return np.array([self.vertices.min(axis=0), self.vertices.max(axis=0)])

    @property
    def area_vectors(self) -> Floats:
        """Each face's outward normal times its area [m, 3]."""
        a, b, c = self.triangles.transpose(1, 0, 2)
        return np.cross(b - a, c - a) / 2

    @property
    def volume(self) -> float:
        """Signed volume, positive when the faces point outward."""
        corner = self.vertices[self.faces[:, 0]] - self.vertices[:1]
        return float((corner * self.area_vectors).sum() / 3)

    def moved(self, offset: Floats) -> "Mesh":
        return Mesh(self.vertices + offset, self.faces)

    def subset(self, chosen: Ints | Mask | slice) -> "Mesh":
        """The chosen faces, with only the vertices that they use."""
        used, faces = np.unique(self.faces[chosen], return_inverse=True)
        return Mesh(self.vertices[used], faces.reshape(-1, 3))

    def flipped(self) -> "Mesh":
        return Mesh(self.vertices, self.faces[:, ::-1])

    def outward(self) -> "Mesh":
        """A consistently wound closed surface, turned outside out."""
        return self.flipped() if self.volume < 0 else self

    def mirrored(self) -> "Mesh":
        """Its image in the plane y = 0."""
        return Mesh(self.vertices * np.array([1, -1, 1]), self.faces[:, ::-1])

    @property
    def areas(self) -> Floats:
        areas: Floats = np.linalg.norm(self.area_vectors, axis=1)
        return areas

    @property
    def size(self) -> float:
        return float(np.ptp(self.vertices, axis=0).max())


def from_triangles(triangles: Floats) -> Mesh:
    """From corner coordinates [m, 3, 3]. Equal corners become one vertex, and faces that then collapse are dropped."""
    points = np.ascontiguousarray(triangles.reshape(-1, 3), dtype=float) + 0.0  # −0 is 0
    order = np.lexsort(points.T)
    ordered = points[order]
    new = np.concatenate([[True], (ordered[1:] != ordered[:-1]).any(axis=1)])[: len(points)]
    index = np.empty(len(points), np.int64)
    index[order] = np.cumsum(new) - 1
    faces = index.reshape(-1, 3)
    mesh, proper = Mesh(ordered[new], faces), has_three_corners(faces)
    return mesh if proper.all() else mesh.subset(proper)


def has_three_corners(faces: Ints) -> Mask:
    distinct: Mask = (faces != faces[:, [1, 2, 0]]).all(axis=1)
    return distinct


def together(meshes: Sequence[Mesh]) -> Mesh:
    """One mesh that holds them all, unjoined."""
    starts = np.cumsum([0] + [len(mesh.vertices) for mesh in meshes])
    faces = [mesh.faces + start for mesh, start in zip(meshes, starts, strict=False)]
    return Mesh(np.concatenate([mesh.vertices for mesh in meshes]), np.concatenate(faces))
