"""What the mesh readers share: lines of words in, and a checked mesh of triangles out."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from reportgen.geometry.mesh import Mesh
from reportgen.geometry.polygons import triangulated
from reportgen.messages import InputError
from reportgen.reading import size_limits
from reportgen.reading.text import decode


def check_count(triangles: int) -> None:
    if triangles > size_limits.TRIANGLES:
        raise InputError(f"it has more than the limit of {size_limits.TRIANGLES:,} triangles; export a coarser mesh")


def check_coordinates(points: ArrayLike) -> None:
    if not (np.abs(points) < 1e12).all():
        raise InputError("a coordinate is NaN, infinite or absurdly large; export the file again")


def mesh_of(coordinates: ArrayLike, corners: ArrayLike, sides: ArrayLike) -> Mesh:
    """From x, y, z of each vertex; the vertex numbers, from 0, of one face after another; and how many each has."""
    vertices = np.asarray(coordinates, float).reshape(-1, 3)
    numbers, counts = np.asarray(corners).ravel(), np.asarray(sides, np.int64)
    if not ((numbers >= 0) & (numbers < len(vertices)) & (numbers % 1 == 0)).all():
        raise InputError("a face refers to a vertex that is not there; export the file again")
    has_area = counts > 2  # some programs write points and edges as faces
    if not has_area.any():
        raise InputError("holds no faces; export the hull as a mesh, not as points or curves")
    check_count(int((counts[has_area] - 2).sum()))
    if counts.max() > size_limits.FACE_SIDES:
        raise InputError(f"a face has more than the limit of {size_limits.FACE_SIDES:,} sides; export triangles")
    numbers = numbers[np.repeat(has_area, counts)].astype(np.int64)
    used = np.zeros(len(vertices), bool)
    used[numbers] = True
    check_coordinates(vertices := vertices[used])
    return Mesh(vertices, triangulated(vertices, (np.cumsum(used) - 1)[numbers], counts[has_area]))


def text_of(data: bytes) -> str:
    """Names in a mesh file are not used, so its code page does not matter."""
    return decode(data, size_limits.FILE_BYTES)[0]


def words_by_line(text: str, first: int = 1) -> Iterator[tuple[int, list[str]]]:
    """The number and the words of each line that has any, less comments. A decimal comma becomes a point."""
    for number, line in enumerate(text.replace(",", ".").split("\n"), first):
        if words := line.partition("#")[0].split():
            yield number, words
