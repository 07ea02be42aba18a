"""The triangle mesh that every three-dimensional body becomes."""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats, Ints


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
        corner = self.vertices[self.faces[:, 0]] - self.bounds.mean(axis=0)
        return float((corner * self.area_vectors).sum() / 3)

    def moved(self, offset: Floats) -> "Mesh":
        return Mesh(self.vertices + offset, self.faces)
