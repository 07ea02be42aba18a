"""A closed, symmetric mesh over a grid of half-breadths."""

import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh, from_triangles
from reportgen.messages import InputError


def skin(x: Floats, y: Floats, z: Floats) -> Mesh:
    """From stations x [n], each with half-breadths and heights [n, m] from keel to deck.

    Bottom, deck and ends are closed straight across. The hull ends where the half-breadth passes zero.
    """
    side = np.stack([np.broadcast_to(x[:, None], y.shape), y, z], axis=-1)
    side = np.pad(side, ((1, 1), (1, 1), (0, 0)), mode="edge")
    for rim in (side[0], side[-1], side[:, 0], side[:, -1]):
        rim[:, 1] = np.minimum(rim[:, 1], 0)
    quads = np.stack([side[:-1, :-1], side[1:, :-1], side[1:, 1:], side[:-1, 1:]], axis=2)
    # Diagonals alternate, so that the errors of twisted panels cancel and neither end is favoured.
    odd = np.add.outer(np.arange(quads.shape[0]), np.arange(quads.shape[1])) % 2 == 1
    quads[odd] = np.roll(quads[odd], 1, axis=1)
    half = _to_port(quads.reshape(-1, 4, 3)[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3, 3))
    if not len(half):
        raise InputError("every half-breadth is zero, so the table describes no hull")
    return from_triangles(np.concatenate([half, half[:, ::-1] * np.array([1, -1, 1])])).outward()


def _to_port(triangles: Floats) -> Floats:
    """The parts of the triangles [m, 3, 3] that lie where y > 0."""
    outside = triangles[:, :, 1] > 0
    count = outside.sum(axis=1)
    pieces = [triangles[count == 3]]
    for kept in (1, 2):
        lone = (outside[count == kept] == (kept == 1)).argmax(axis=1)
        order = (lone[:, None] + np.arange(3)) % 3
        a, b, c = np.take_along_axis(triangles[count == kept], order[:, :, None], axis=1).transpose(1, 0, 2)
        if kept == 1:
            pieces.append(np.stack([a, _on_centreline(b, a), _on_centreline(c, a)], axis=1))
        else:
            ab, ac = _on_centreline(a, b), _on_centreline(a, c)
            pieces += [np.stack([ab, b, c], axis=1), np.stack([ab, c, ac], axis=1)]
    return np.concatenate(pieces)


def _on_centreline(inner: Floats, outer: Floats) -> Floats:
    point: Floats = inner + (outer - inner) * (inner[:, 1] / (inner[:, 1] - outer[:, 1]))[:, None]
    point[:, 1] = 0
    return point
