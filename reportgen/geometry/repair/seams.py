"""Closing the cracks between patches that were meshed one by one. Only free edges are touched."""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.geometry.mesh import Mesh, has_three_corners
from reportgen.geometry.repair.faces import first_copies
from reportgen.geometry.topology import edges_of, groups, members

# Gaps are closed from the narrowest up, as shares of the body's length.
_GAPS = (1e-7, 1e-6, 1e-5, 3e-5, 1e-4, 1e-4, 3e-4, 3e-4, 6e-4)


@dataclass(frozen=True, eq=False)
class Sewn:
    mesh: Mesh
    origin: Ints  # the face that each face came from
    stitches: int = 0
    widest: float = 0.0


def sew(mesh: Mesh) -> Sewn:
    sewn, size = Sewn(mesh, np.arange(len(mesh.faces))), mesh.size
    # Faces far from any free edge are set aside, so that a large mesh with a few cracks costs little.
    rim = np.zeros(len(mesh.vertices), bool)
    rim[_free_edges(mesh)[1]] = True
    near = rim[mesh.faces].any(axis=1)
    if not near.any():
        return sewn
    sewn = Sewn(Mesh(mesh.vertices, mesh.faces[near]), sewn.origin[near])
    for gap in _GAPS:
        sewn = _split_edges(_merge_corners(sewn, rim, gap * size), rim, gap * size)
    if not sewn.stitches:
        return Sewn(mesh, np.arange(len(mesh.faces)))
    whole = Mesh(mesh.vertices, np.concatenate([sewn.mesh.faces, mesh.faces[~near]]))
    return Sewn(whole, np.concatenate([sewn.origin, np.flatnonzero(~near)]), sewn.stitches, sewn.widest)


def _free_edges(mesh: Mesh, rim: Mask | None = None) -> tuple[Ints, Ints]:
    """The free sides [k], and their vertices [k, 2] in the face's order."""
    sides = edges_of(mesh.faces).free_sides
    ends = np.column_stack([mesh.faces.ravel()[sides], mesh.faces[:, [1, 2, 0]].ravel()[sides]])
    real = np.ones(len(sides), bool) if rim is None else rim[ends].all(axis=1)
    return sides[real], ends[real]


def _merge_corners(sewn: Sewn, rim: Mask, gap: float) -> Sewn:
    """Vertices closer to each other than to their own neighbours along the free edges are one vertex."""
    from scipy.spatial import cKDTree

    vertices, ends = sewn.mesh.vertices, _free_edges(sewn.mesh, rim)[1]
    free = np.unique(ends)
    if len(free) < 2:
        return sewn
    spacing = np.full(len(vertices), np.inf)
    np.minimum.at(spacing, ends, np.linalg.norm(vertices[ends[:, 0]] - vertices[ends[:, 1]], axis=1)[:, None])
    distance, other = cKDTree(vertices[free]).query(vertices[free], k=min(9, len(free)), distance_upper_bound=gap)
    row, column = np.nonzero(np.isfinite(distance))
    links, distance = np.column_stack([free[row], free[other[row, column]]]), distance[row, column]
    close = (links[:, 0] != links[:, 1]) & (distance < 0.3 * spacing[links].min(axis=1))
    if not close.any():
        return sewn
    label = groups(len(vertices), links[close])
    target = np.unique(label, return_index=True)[1][label]
    stitches = int((target != np.arange(len(target))).sum())
    return _after(sewn, target[sewn.mesh.faces], sewn.origin, stitches, distance[close])


def _split_edges(sewn: Sewn, rim: Mask, gap: float) -> Sewn:
    """Where a vertex lies beside the middle of a free edge, that edge is led through it."""
    mesh = sewn.mesh
    sides, ends = _free_edges(mesh, rim)
    if not len(sides):
        return sewn
    edge, vertex, share, distance = _beside(mesh, sides, ends, gap)
    if not len(edge):
        return sewn
    through = {int(sides[edge[own[0]]]): vertex[own[np.argsort(share[own])]].tolist() for own in members(edge)}
    split = np.unique(sides[edge] // 3)
    pieces = [_fan(mesh.faces[face].tolist(), [through.get(3 * face + s, []) for s in range(3)]) for face in split]
    faces = np.concatenate([np.delete(mesh.faces, split, axis=0), *pieces])
    origin = np.r_[np.delete(sewn.origin, split), np.repeat(sewn.origin[split], [len(piece) for piece in pieces])]
    return _after(sewn, faces, origin, len(edge), distance)


def _beside(mesh: Mesh, sides: Ints, ends: Ints, gap: float) -> tuple[Ints, Ints, Floats, Floats]:
    """Each free vertex's nearest free edge within the gap: edge, vertex, share along the edge, distance."""
    from scipy.spatial import cKDTree

    free = np.unique(ends)
    start, along = mesh.vertices[ends[:, 0]], mesh.vertices[ends[:, 1]] - mesh.vertices[ends[:, 0]]
    length = np.linalg.norm(along, axis=1)
    found = cKDTree(mesh.vertices[free]).query_ball_point(start + along / 2, 0.6 * length)
    edge = np.repeat(np.arange(len(ends)), [len(near) for near in found])
    vertex = free[np.concatenate(found).astype(np.int64)]
    offset = mesh.vertices[vertex] - start[edge]
    share = (offset * along[edge]).sum(axis=1) / np.maximum(length[edge] ** 2, 1e-300)
    distance = np.linalg.norm(offset - share[:, None] * along[edge], axis=1)
    fits = (share > 0) & (share < 1) & (distance < np.minimum(gap, 0.2 * length[edge]))
    fits &= (mesh.faces[sides[edge] // 3] != vertex[:, None]).all(axis=1)
    order = np.flatnonzero(fits)[np.argsort(distance[fits], kind="stable")]
    best = order[np.unique(vertex[order], return_index=True)[1]]
    return edge[best], vertex[best], share[best], distance[best]


def _fan(corners: list[int], added: list[list[int]]) -> list[list[int]]:
    """A triangle, cut up so that each side passes through its added vertices."""
    for side in range(3):
        if added[side]:
            a, b, c = corners[side:] + corners[:side]
            path = [a, *added[side], b]
            pieces = _fan([a, path[1], c], [[], [], added[(side + 2) % 3]])
            pieces += [[path[i], path[i + 1], c] for i in range(1, len(path) - 2)]
            return pieces + _fan([path[-2], b, c], [[], added[(side + 1) % 3], []])
    return [corners]


def _after(sewn: Sewn, faces: Ints, origin: Ints, stitches: int, gaps: Floats) -> Sewn:
    kept = has_three_corners(faces) & first_copies(faces)
    widest = max(sewn.widest, float(gaps.max()))
    return Sewn(Mesh(sewn.mesh.vertices, faces[kept]), origin[kept], sewn.stitches + stitches, widest)
