"""Finding the openings in a consistently wound surface, and spanning them."""

import heapq
from collections import defaultdict

import manifold3d
import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.topology import edges_of

_PLANE = 1e-4  # a rim this close to a plane, as a share of its size, lies in it


def open_rims(mesh: Mesh) -> list[Ints]:
    """Loops of vertices, each wound as its cap must be."""
    edges = edges_of(mesh.faces)
    surplus = edges.surplus
    onward: dict[int, list[int]] = defaultdict(list)
    for (low, high), count in zip(edges.ends[surplus != 0].tolist(), surplus[surplus != 0].tolist(), strict=True):
        start, end = (high, low) if count > 0 else (low, high)
        onward[start] += [end] * abs(count)
    rims = []
    for origin in list(onward):
        path, place = [origin], {origin: 0}
        while onward[path[-1]]:
            vertex = onward[path[-1]].pop()
            if vertex in place:
                rims.append(np.array(path[place[vertex] :]))
                while path[-1] != vertex:
                    del place[path.pop()]
            else:
                place[vertex] = len(path)
                path.append(vertex)
    return rims


def cap(points: Floats) -> Ints:
    """Triangles [k, 3] across a loop of points [n, 3]: flat if it is flat, and straight athwartships over a sheer."""
    centred = points - points.mean(axis=0)
    steps = np.roll(centred, -1, axis=0) - centred
    normal = np.cross(centred, steps).sum(axis=0) / 2
    if len(points) == 3 or np.linalg.norm(normal) < 1e-3 * np.linalg.norm(steps, axis=1).sum() ** 2:
        return _by_ears(points)  # a slit
    normal /= np.linalg.norm(normal)
    if np.ptp(centred @ normal) > _PLANE * np.ptp(points, axis=0).max() and abs(normal[1]) < 0.3:
        across = _athwartships(points)
        if across is not None:
            return across
    u = np.cross(normal, np.eye(3)[np.abs(normal).argmin()])
    flat = np.column_stack([centred @ u, centred @ np.cross(normal, u)])
    return np.asarray(manifold3d.triangulate([flat], allow_convex=False), np.int64)


def _athwartships(points: Floats) -> Ints | None:
    """Joins the points that lie equally far along the two sides, seen in profile. None unless there are two sides."""
    to_port = points[:, 1] > (points[:, 1].min() + points[:, 1].max()) / 2 + 1e-6 * np.ptp(points[:, 1])
    starts = np.flatnonzero(to_port & ~np.roll(to_port, 1))
    if len(starts) != 1:
        return None
    order, count = np.roll(np.arange(len(points)), -starts[0]), int(to_port.sum())
    off_middle = np.abs(points[:, 1] - (points[:, 1].min() + points[:, 1].max()) / 2)
    one, other = order[:count], order[count:][::-1]
    # A point on the centreline belongs to both sides.
    if off_middle[other[0]] < off_middle[one[0]] / 2:
        one = np.r_[other[0], one]
    if off_middle[other[-1]] < off_middle[one[-1]] / 2:
        one = np.r_[one, other[-1]]
    girths = [np.cumsum(np.linalg.norm(np.diff(points[side][:, ::2], axis=0), axis=1)) for side in (one, other)]
    if min(girth[-1] if len(girth) else 0 for girth in girths) == 0:
        return None
    on_one = np.argsort(np.concatenate([girth / girth[-1] for girth in girths]), kind="stable") < len(one) - 1
    i, j = np.cumsum(on_one), np.cumsum(~on_one)
    faces = np.column_stack([one[i - on_one], np.where(on_one, one[i], other[j]), other[j - ~on_one]])
    return np.array(faces[(faces != faces[:, [1, 2, 0]]).all(axis=1)], np.int64)


def _by_ears(points: Floats) -> Ints:
    """Cuts off the smallest corner, again and again."""
    count = len(points)
    before, after = [(i - 1) % count for i in range(count)], [(i + 1) % count for i in range(count)]

    def ear(i: int) -> tuple[float, int, int, int]:
        a, b = points[before[i]] - points[i], points[after[i]] - points[i]
        return float((a @ a) * (b @ b) - (a @ b) ** 2), before[i], i, after[i]

    queue, faces = sorted(ear(i) for i in range(count)), list[tuple[int, int, int]]()
    while len(faces) < count - 2:
        _, a, b, c = heapq.heappop(queue)
        if (before[b], after[b]) == (a, c):
            faces.append((a, b, c))
            after[a], before[c], before[b] = c, a, -1
            heapq.heappush(queue, ear(a))
            heapq.heappush(queue, ear(c))
    return np.array(faces, np.int64).reshape(-1, 3)
