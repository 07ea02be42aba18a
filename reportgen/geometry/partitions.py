"""How spaces divide a hull: the planes at which they begin and end, and their sections cut into bands."""

from collections.abc import Iterable

import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh


def boundary_planes(meshes: Iterable[Mesh], axis: int, tolerance: float) -> Floats:
    """Rising coordinates along x, y or z of the solids' ends, and of their flat faces square to that axis."""
    places = []
    for mesh in meshes:
        corners = mesh.triangles[:, :, axis]
        flat = (np.ptp(corners, axis=1) < tolerance / 100) & (mesh.areas > 1e-4 * mesh.areas.sum())
        places += [mesh.bounds[:, axis], corners[flat, 0]]
    return distinct(np.concatenate(places), tolerance)


def distinct(places: Floats, tolerance: float) -> Floats:
    """In rising order, without those that follow another within the tolerance."""
    places = np.sort(places)
    return places[np.diff(places, prepend=-np.inf) > tolerance]


def in_bands(segments: Floats, low: Floats, high: Floats) -> tuple[Floats, Floats, Floats]:
    """Plane segments [k, end, (u, v)], each clipped to every band low < v < high.

    Returns u at the two clipped ends, and the signed span in v between them, each [k, band]. The span is zero where a
    segment misses a band.
    """
    (u0, v0), (u1, v1) = segments.transpose(1, 2, 0)[..., None]
    start, stop = np.clip(v0, low, high), np.clip(v1, low, high)
    slope = (u1 - u0) / np.where(np.abs(v1 - v0) > 1e-12, v1 - v0, np.inf)
    return u0 + slope * (start - v0), u0 + slope * (stop - v0), stop - start


def mean_below_zero(start: Floats, stop: Floats) -> Floats:
    """The mean of min(u, 0) as u runs straight from start to stop."""
    least, most = np.minimum(start, stop), np.maximum(start, stop)
    crossing = -(least**2) / (2 * np.where(most > least, most - least, np.inf))
    return np.where(most <= 0, (start + stop) / 2, np.where(least < 0, crossing, 0))
