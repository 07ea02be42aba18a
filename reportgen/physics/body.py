"""A section or a mesh, prepared so that any plane can be put through it cheaply.

The boundary is a set of facets: edges for a section, triangles for a mesh. Each facet spans a cone with the body's
centre, and the cones' signed volumes and moments add up to the body's. They are summed beforehand over compact
blocks of facets, and over blocks of blocks, so that only the facets near a plane are ever looked at.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import Section

LEAF = 8  # facets in the smallest block
FAN = 16  # blocks in a block
TOP = 512  # the most blocks that are all tested against every plane
# Waterplanes run nearly along the ship, so blocks that are long and thin are crossed least often.
_SPLIT_WEIGHT = np.array([0.03, 1.0, 1.0])
_COARSE_CELLS = 24  # along each axis
_WORTH_COARSENING = 20_000  # triangles


@dataclass(frozen=True, eq=False)
class Blocks:
    """One tier of blocks, grouped by the block that holds them."""

    boxes: Floats  # [holder, 6, block]: centre and half-extent
    sums: Floats  # [holder, block, 5]


@dataclass(frozen=True, eq=False)
class Indexed:
    """The facets as numbers of shared vertices. On a small body, testing every vertex is quicker than blocks."""

    vertices: Floats  # [3, vertex]
    corners: Ints  # [corner, facet]
    sums: Floats  # [5, facet]


@dataclass(frozen=True, eq=False)
class Body:
    """Coordinates inside are relative to `centre`. The five sums are cone volume, its moment [3], and facet area."""

    dimension: int
    centre: Floats
    half_extent: Floats
    tiers: tuple[Blocks, ...]  # coarsest first
    leaves: Floats  # [leaf, 3, corner × LEAF + facet]
    sums: Floats  # [leaf, facet, 5]
    volume: float  # m³; m² for a section
    centroid: Floats
    coarse: "Body | None" = None  # a rough likeness of a fine mesh, for first guesses and never for results

    @property
    def size(self) -> float:
        return float(2 * self.half_extent.max())

    @cached_property
    def indexed(self) -> Indexed:
        points = self.leaves.reshape(-1, 3, self.dimension, LEAF).transpose(2, 0, 3, 1).reshape(-1, 3)
        vertices, corners = np.unique(points, axis=0, return_inverse=True)
        sums = np.ascontiguousarray(self.sums.reshape(-1, 5).T)
        return Indexed(np.ascontiguousarray(vertices.T), corners.reshape(self.dimension, -1), sums)


def prepare(shape: Mesh | Section) -> Body:
    if not isinstance(shape, Mesh):
        return from_facets(shape.edges)
    body = from_facets(shape.triangles)
    if len(shape.faces) < _WORTH_COARSENING:
        return body
    coarse = from_facets(_clustered(shape))
    return replace(body, coarse=coarse) if abs(coarse.volume / body.volume - 1) < 0.05 else body


def _clustered(mesh: Mesh) -> Floats:
    """The triangles that are left when the vertices in each cell of a grid become one. The surface stays closed."""
    shares = (mesh.vertices - mesh.vertices.min(axis=0)) / np.ptp(mesh.vertices, axis=0)
    cell = np.rint(shares * _COARSE_CELLS).astype(int) @ (_COARSE_CELLS + 1) ** np.arange(3)
    sums = np.column_stack([np.bincount(cell, column) for column in mesh.vertices.T])
    faces = cell[mesh.faces]
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    triangles: Floats = sums[faces] / np.bincount(cell)[faces, None]
    return triangles


def from_facets(facets: Floats) -> Body:
    """A body from its boundary: triangles [m, 3, 3], or edges [m, 2, 3] in the plane x = 0. Order does not matter."""
    dimension = facets.shape[1]
    low, high = facets.reshape(-1, 3).min(axis=0), facets.reshape(-1, 3).max(axis=0)
    centre = (low + high) / 2
    block, depth = LEAF, 0
    while len(facets) > block * TOP:
        block, depth = block * FAN, depth + 1
    # Padding repeats one corner, so it has no volume and no plane crosses it.
    padding = np.broadcast_to(facets[0, 0], (-len(facets) % block, dimension, 3))
    facets = np.concatenate([facets, padding]) - centre
    facets = facets[_compact_order(facets.mean(axis=1) * _SPLIT_WEIGHT, block)]
    sums = _cones(facets).reshape(-1, LEAF, 5)
    leaves = np.ascontiguousarray(facets.reshape(-1, LEAF, dimension, 3).transpose(0, 3, 2, 1))
    leaves = leaves.reshape(-1, 3, dimension * LEAF)
    total = sums.sum(axis=(0, 1))
    tiers = _tiers(leaves.min(axis=2), leaves.max(axis=2), sums.sum(axis=1), depth)
    centroid = centre + total[1:4] / total[0] if total[0] else centre
    return Body(dimension, centre, (high - low) / 2, tiers, leaves, sums, float(total[0]), centroid)


def _cones(facets: Floats) -> Floats:
    """The five sums [m, 5] of each facet."""
    a, b = facets[:, 0], facets[:, 1]
    if facets.shape[1] == 2:
        volume = (a[:, 2] * b[:, 1] - a[:, 1] * b[:, 2]) / 2
        area = np.linalg.norm(b - a, axis=1)
    else:
        normal = np.cross(b - a, facets[:, 2] - a)
        volume = np.einsum("ij,ij->i", a, normal) / 6
        area = np.linalg.norm(normal, axis=1) / 2
    return np.column_stack([volume, volume[:, None] * facets.sum(axis=1) / (facets.shape[1] + 1), area])


def _tiers(low: Floats, high: Floats, sums: Floats, depth: int) -> tuple[Blocks, ...]:
    tiers = []
    for fan in [FAN] * depth + [len(low) // FAN**depth]:
        boxes = np.hstack([(low + high) / 2, (high - low) / 2]).reshape(-1, fan, 6)
        tiers.append(Blocks(np.ascontiguousarray(boxes.transpose(0, 2, 1)), sums.reshape(-1, fan, 5)))
        low, high = low.reshape(-1, fan, 3).min(axis=1), high.reshape(-1, fan, 3).max(axis=1)
        sums = sums.reshape(-1, fan, 5).sum(axis=1)
    return tuple(reversed(tiers))


def _compact_order(points: Floats, block: int) -> Ints:
    """An order in which every aligned run of points is compact: halve each run across its longest side, repeatedly."""
    order = np.arange(len(points))
    runs = [(0, len(points))]
    while runs:
        start, stop = runs.pop()
        if stop - start > block:
            run = points[order[start:stop]]
            half = (stop - start) // block // 2 * block
            order[start:stop] = order[start:stop][np.argpartition(run[:, np.ptp(run, axis=0).argmax()], half)]
            runs += [(start, start + half), (start + half, stop)]
    columns = np.ascontiguousarray(points.T)
    while block > LEAF:
        grid = order.reshape(-1, block)
        spread = columns[:, grid]
        along = spread[np.ptp(spread, axis=2).argmax(axis=0), np.arange(len(grid))]
        block //= 2
        order = np.take_along_axis(grid, np.argpartition(along, block, axis=1), axis=1).ravel()
    return order
