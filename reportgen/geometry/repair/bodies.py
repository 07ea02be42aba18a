"""The whole solids in a surface. Welded to each other where they touch, they would be solids no longer."""

import numpy as np

from reportgen.arrays import Ints
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.repair.faces import first_copies
from reportgen.geometry.topology import edges_of

_MOST_RUNS = 20_000


def whole_bodies(welded: Mesh) -> list[Ints]:
    """The faces of each closed solid that was written in one run, and shares no edge with an open surface."""
    runs = [run for run in _closed_runs(welded) if len(run) >= 4 and _is_solid(welded.faces[run])]
    if not runs:
        return []
    edges = edges_of(welded.faces)
    of_face = edges.of_side.reshape(-1, 3)
    on_open_surface = np.zeros(len(edges.ends), bool)
    on_open_surface[np.delete(of_face, np.concatenate(runs), axis=0)] = True
    return [run for run in runs if not on_open_surface[of_face[run]].any()]


def _closed_runs(mesh: Mesh) -> list[Ints]:
    """Each side adds a random number, which the same side run backward takes away. So a closed run adds nothing."""
    one, other = np.random.default_rng(0).integers(2**64, size=(2, len(mesh.vertices)), dtype=np.uint64)
    start, end = mesh.faces, mesh.faces[:, [1, 2, 0]]
    steps = (one[start] * other[end] - one[end] * other[start]).sum(axis=1)
    _, total, times = np.unique(np.r_[np.uint64(0), np.cumsum(steps)], return_inverse=True, return_counts=True)
    repeats = np.flatnonzero(times[total] > 1)
    runs, seen = [], dict[int, int]()
    for place in repeats.tolist() if len(repeats) < _MOST_RUNS else []:
        if total[place] in seen:
            runs.append(np.arange(seen[total[place]], place))
            seen.clear()
        seen[total[place]] = place
    return runs


def _is_solid(faces: Ints) -> bool:
    return bool((edges_of(faces).uses == 2).all() and first_copies(faces).all())
