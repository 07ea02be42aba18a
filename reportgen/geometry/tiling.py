"""A closed mesh through whole sections of any shape, joined by straight lines."""

from collections.abc import Sequence
from itertools import pairwise

import manifold3d
import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.geometry.mesh import Mesh, from_triangles


def tile(x: Floats, rings: Sequence[Floats]) -> Mesh:
    """From closed outlines of points (y, z) at rising stations, in either winding. An outline may be a single point."""
    rings = list(rings)
    # Sections stand for areas that change linearly between them, so an end that is one point is an edge, not a tip.
    for end, beside in ((0, 1), (-1, -2)):
        if not np.ptp(rings[end], axis=0).any():
            rings[end] = np.column_stack([np.full(len(rings[beside]), rings[end][0, 0]), rings[beside][:, 1]])
    halves = [_halves(ring) for ring in rings]
    placed = [[np.column_stack([np.full(len(h), at), h]) for h in pair] for at, pair in zip(x, halves, strict=True)]
    triangles = []
    for aft, forward in pairwise(placed):
        triangles += [_band(aft[0], forward[0]), _band(aft[1], forward[1])[:, ::-1]]
    triangles += [_end(*placed[0])[:, ::-1], _end(*placed[-1])]
    return from_triangles(np.concatenate(triangles)).outward()


def _halves(ring: Floats) -> tuple[Floats, Floats]:
    """The port and starboard paths, each from the lowest to the highest point at the outline's middle breadth."""
    y, z = ring.T
    if (y * np.roll(z, -1) - z * np.roll(y, -1)).sum() < 0:
        ring = ring[::-1]
    ring = ring[(ring != np.roll(ring, 1, axis=0)).any(axis=1)] if np.ptp(ring, axis=0).any() else ring[:1]
    middle = (y.min() + y.max()) / 2
    off = ring[:, 0] - middle
    off[np.abs(off) <= 1e-4 * np.ptp(y)] = 0
    crossing = np.flatnonzero(off * np.roll(off, -1) < 0)
    share = (off[crossing] / (off - np.roll(off, -1))[crossing])[:, None]
    added = ring[crossing] + share * (np.roll(ring, -1, axis=0) - ring)[crossing]
    ring, off = np.insert(ring, crossing + 1, added, axis=0), np.insert(off, crossing + 1, 0)
    central = np.flatnonzero(off == 0)
    low, high = central[ring[central, 1].argmin()], central[ring[central, 1].argmax()]
    ring = np.roll(ring, -low, axis=0)
    top = (high - low) % len(ring) or int(np.ptp(y) > 0) * (len(ring) // 2)
    return ring[: top + 1], np.concatenate([ring[top:], ring[:1]])[::-1]


def _band(aft: Floats, forward: Floats) -> Floats:
    """Triangles [m, 3, 3] between two paths. A twisted panel is split at its centre, which keeps its volume."""
    i, j = _matching(aft[:, 1:], forward[:, 1:]).T
    corners = np.stack([aft[i[:-1]], aft[i[1:]], forward[j[1:]], forward[j[:-1]]], axis=1)
    whole = (np.diff(i) > 0) & (np.diff(j) > 0)
    quads = corners[whole]
    centres = np.broadcast_to(quads.mean(axis=1, keepdims=True), quads.shape)
    fans = np.stack([quads, np.roll(quads, -1, axis=1), centres], axis=2)
    return np.concatenate([fans.reshape(-1, 3, 3), corners[~whole][:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3, 3)])


def _matching(one: Floats, other: Floats) -> Ints:
    """Pairs of indices [k, 2], in order along both paths, whose points are nearest once both are scaled alike."""
    a, b = ((path - path.min(axis=0)) / np.maximum(np.ptp(path, axis=0), 1e-12) for path in (one, other))
    distance = np.linalg.norm(a[:, None] - b, axis=2)
    total = np.full((len(a) + 1, len(b) + 1), np.inf)
    total[0, 0] = 0
    for row, costs in enumerate(distance):
        running = np.cumsum(costs)
        arriving = np.minimum(total[row, :-1], total[row, 1:]) + costs
        total[row + 1, 1:] = running + np.minimum.accumulate(arriving - running)
    pairs = [(len(a), len(b))]
    while pairs[-1] != (1, 1):
        i, j = pairs[-1]
        pairs.append(min(((i - 1, j - 1), (i - 1, j), (i, j - 1)), key=lambda pair: total[pair]))
    return np.array(np.array(pairs[::-1]) - 1, np.int64)


def _end(port: Floats, starboard: Floats) -> Floats:
    ring = np.concatenate([port, starboard[-2:0:-1]])
    if len(ring) < 3:
        return np.zeros((0, 3, 3))
    triangles: Floats = ring[np.asarray(manifold3d.triangulate([np.array(ring[:, 1:])]), np.int64)]
    return triangles
