"""Faces that should not be there, and faces that are inside out."""

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.topology import Edges, edges_of, groups, members

_COMPARED = 2000
_SAME_PLATE = 2e-5  # share of the body's length


def first_copies(faces: Ints) -> Mask:
    """False for each face that repeats an earlier one, in either winding."""
    corners = np.sort(faces, axis=1)
    order = np.lexsort(corners.T)
    first = np.ones(len(faces), bool)
    first[order[1:]] = (corners[order[1:]] != corners[order[:-1]]).any(axis=1)
    return first


def patches_of(edges: Edges) -> Ints:
    """A label for each face, shared across edges at which two faces agree on which side is out."""
    pairs = edges.pairs
    return groups(len(edges.of_side) // 3, pairs[edges.direction[pairs].sum(axis=1) == 0] // 3)


def to_turn(mesh: Mesh, edges: Edges, patch: Ints) -> Mask:
    """The faces to turn over so that patches agree along their seams. Long seams decide; the lesser area turns."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import minimum_spanning_tree

    pairs = edges.pairs
    pairs = pairs[patch[pairs[:, 0] // 3] != patch[pairs[:, 1] // 3]]
    count = int(patch.max()) + 1
    agreement = -edges.direction[pairs].prod(axis=1) * _lengths(mesh, edges)[edges.of_side[pairs[:, 0]]]
    seams = np.sort(patch[pairs // 3], axis=1).astype(np.int32)  # SciPy 1.15 spans no tree on wider indices
    votes = coo_array((agreement, tuple(seams.T)), shape=(count, count)).tocsr()
    if not (votes.data < 0).any():
        return np.zeros(len(patch), bool)
    one, other = (np.asarray(ends, np.int64) for ends in minimum_spanning_tree(-abs(votes)).nonzero())
    differ = votes[np.minimum(one, other), np.maximum(one, other)] < 0
    # Each patch stands twice, as it is and turned over; the seams then sort the copies into two camps.
    links = np.column_stack([np.r_[one, one + count], np.r_[other + count * differ, other + count * ~differ]])
    camp = groups(2 * count, links)
    kept, turned = camp[patch], camp[patch + count]
    area = np.bincount(kept, mesh.areas, 2 * count)
    turn: Mask = (area[kept] < area[turned]) | (area[kept] == area[turned]) & (kept > turned)
    return turn


def turned(mesh: Mesh, turn: Mask) -> Mesh:
    return Mesh(mesh.vertices, np.where(turn[:, None], mesh.faces[:, ::-1], mesh.faces))


def spare_faces(mesh: Mesh) -> Mask:
    """Bulkheads, flaps and doubled plates: patches that hang from edges at which two other faces already meet."""
    edges = edges_of(mesh.faces)
    spare = np.zeros(len(mesh.faces), bool)
    if edges.uses.max() <= 2:
        return spare
    uses, lengths, normals, areas = edges.uses.copy(), _lengths(mesh, edges), mesh.area_vectors, mesh.areas
    sides = edges.of_side.reshape(-1, 3)
    patches = [faces for faces in members(groups(len(sides), edges.pairs // 3)) if uses[sides[faces]].max() > 2]

    is_open = [bool((uses[sides[faces]] == 1).any()) for faces in patches]
    deck = _deck_height(mesh, [faces for faces, has_rim in zip(patches, is_open, strict=True) if not has_rim])
    lowest = mesh.triangles[:, :, 2].min(axis=1)

    def precedence(patch: int) -> tuple[bool, bool, float]:
        """Bulwarks go before the deck that they stand on; then what is flat, and what is small."""
        faces, area = patches[patch], float(areas[patches[patch]].sum())
        is_bulwark = is_open[patch] and lowest[faces].min() >= deck
        return not is_bulwark, bool(np.linalg.norm(normals[faces].sum(axis=0)) < 0.95 * area), area

    for faces in (patches[patch] for patch in sorted(range(len(patches)), key=precedence)):
        own, times = np.unique(sides[faces], return_counts=True)
        rim = own[times == 1]
        crowded, needed = lengths[rim[uses[rim] > 2]].sum(), lengths[rim[uses[rim] == 2]].sum()
        if crowded > 2 * needed and areas[faces].sum() < areas.sum() / 2:
            spare[faces] = True
            uses[own] -= times
    return spare


def _deck_height(mesh: Mesh, patches: list[Ints]) -> float:
    """The lowest point of the patches that are level and lie in the upper half, if they cover much of the plan."""
    (low, high), areas = mesh.bounds, mesh.areas
    plan, heights = np.abs(mesh.area_vectors[:, 2]), mesh.triangles[:, :, 2]
    level = [f for f in patches if plan[f].sum() > 0.9 * areas[f].sum() and heights[f].min() > (low[2] + high[2]) / 2]
    if sum(plan[faces].sum() for faces in level) < 0.3 * (high - low)[:2].prod():
        return np.inf
    return float(min(heights[faces].min() for faces in level)) - 1e-6 * mesh.size


def doubled_faces(mesh: Mesh) -> Mask:
    """The second copy of a flat plate that was meshed twice, differently. Only the largest faces are compared."""
    edges, areas = edges_of(mesh.faces), mesh.areas
    surface = groups(len(areas), edges.pairs // 3)
    is_open = np.isin(surface, surface[edges.free_sides // 3]) & (areas > 0)
    large = np.flatnonzero(is_open)[np.argsort(-areas[is_open], kind="stable")[:_COMPARED]]
    covers = _covers(mesh.triangles[large], _SAME_PLATE * mesh.size)
    twice = np.flatnonzero(covers.any(axis=1))
    shared, normals = edges_of(mesh.faces[large[twice]]), mesh.area_vectors[large[twice]]
    plates, agree = shared.pairs // 3, shared.direction[shared.pairs].sum(axis=1) == 0
    unfolded = ((normals[plates[:, 0]] * normals[plates[:, 1]]).sum(axis=1) > 0) == agree
    dropped = np.zeros(len(large), bool)
    copies = [twice[faces] for faces in members(groups(len(twice), plates[unfolded]))]
    for copy in sorted(copies, key=lambda faces: areas[large[faces]].sum()):
        left = ~dropped
        left[copy] = False
        weights = areas[large[copy]]
        dropped[copy] = weights[covers[copy][:, left].any(axis=1)].sum() > 0.9 * weights.sum()
    return np.isin(np.arange(len(areas)), large[dropped])


def _covers(triangles: Floats, tolerance: float) -> Mask:
    """[i, j]: face j is parallel to face i, and holds its middle."""
    middles = triangles.mean(axis=1)
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    covers: Mask = np.abs(normals @ normals.T) > 0.9999
    covers &= np.abs(middles @ normals.T - (middles * normals).sum(axis=1)) < tolerance
    for corner in range(3):
        inward = np.cross(normals, triangles[:, (corner + 1) % 3] - triangles[:, corner])
        covers &= middles @ inward.T >= (triangles[:, corner] * inward).sum(axis=1)
    np.fill_diagonal(covers, False)
    return covers


def _lengths(mesh: Mesh, edges: Edges) -> Floats:
    lengths: Floats = np.linalg.norm(mesh.vertices[edges.ends[:, 0]] - mesh.vertices[edges.ends[:, 1]], axis=1)
    return lengths
