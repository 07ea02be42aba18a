"""Telling half a hull from a whole one, and adding its other half."""

from collections.abc import Sequence

import numpy as np

from reportgen.geometry.mesh import Mesh, from_triangles, together
from reportgen.geometry.repair.shells import MOST_SHELLS, separate
from reportgen.geometry.topology import edges_of
from reportgen.messages import InputError, Note, counted, info

_ON_CENTRELINE = 2e-3  # share of the half-breadth


def _nearest_side(mesh: Mesh) -> tuple[float, float]:
    """The body's bound in y that is nearer to zero, and how close to it a point must be to lie on it."""
    bounds = mesh.bounds[:, 1]
    return float(bounds[np.abs(bounds).argmin()]), float(_ON_CENTRELINE * np.ptp(bounds))


def is_open_half(mesh: Mesh) -> bool:
    """It lies to one side of y = 0, and is open there over most of its length."""
    side, tolerance = _nearest_side(mesh)
    if abs(side) > tolerance:
        return False
    edges = edges_of(mesh.faces)
    free = mesh.vertices[edges.ends[edges.uses == 1]]
    central = free[(np.abs(free[:, :, 1]) <= 20 * tolerance).all(axis=1)]  # a keel may have a flat
    return bool(np.abs(np.diff(central[:, :, 0])).sum() > 0.5 * np.ptp(mesh.vertices[:, 0]))


def both_halves(half: Mesh, notes: list[Note]) -> Mesh:
    tolerance = _nearest_side(half)[1]
    edges, vertices = edges_of(half.faces), half.vertices.copy()
    free = np.unique(edges.ends[edges.uses == 1])
    vertices[free[np.abs(vertices[free, 1]) <= tolerance], 1] = 0
    vertices[np.abs(vertices[:, 1]) <= 1e-3 * tolerance, 1] = 0
    half = Mesh(vertices, half.faces[vertices[half.faces, 1].any(axis=1)])
    notes.append(info(f"Mirrored half a hull, {np.ptp(vertices[:, 1]):.4g} m wide, about y = 0."))
    return from_triangles(together([half, half.mirrored()]).triangles)


def with_whole_parts(mesh: Mesh, notes: list[Note]) -> Mesh | None:
    """Half a hull may come with a whole deckhouse or rudder, which is not mirrored. None if there is no half hull."""
    surfaces = separate(mesh)
    hull = _largest(surfaces)
    if len(surfaces) > MOST_SHELLS or not is_open_half(hull):
        return None
    side, tolerance = np.sign(hull.bounds[:, 1].sum()), _nearest_side(hull)[1]
    is_whole = [(side * surface.bounds[:, 1]).min() < -tolerance for surface in surfaces]
    whole, half = (
        [s for s, both in zip(surfaces, is_whole, strict=True) if both == wanted] for wanted in (True, False)
    )
    if sum(surface.areas.sum() for surface in whole) > 0.5 * hull.areas.sum() and any(map(is_open_half, whole)):
        return None  # the other half is there already
    return together([both_halves(together(half), notes), *whole])


def with_images(solids: Sequence[Mesh], half: Mesh, notes: list[Note]) -> list[Mesh]:
    """The solids that come with half a hull, each on both sides. One that lies across y = 0, or past it, is whole."""
    own_side = np.sign(_largest(separate(half)).bounds[:, 1].sum()) if solids and len(half.faces) else 0
    whole, mirrored = [], 0
    for solid in solids:
        side, tolerance = _nearest_side(solid)
        if _lies_across(solid) or own_side * solid.bounds[:, 1].sum() < 0:
            whole.append(solid)
        else:
            whole += [both_halves(solid, [])] if abs(side) <= tolerance else [solid, solid.mirrored()]
            mirrored += 1
    if mirrored:
        notes.append(info(f"Mirrored {counted(mirrored, 'solid')} about y = 0."))
    return whole


def check_one_sided(half: Mesh) -> None:
    if _lies_across(half):
        raise InputError("mirror = true, but the body lies on both sides of y = 0; move its centreline there")


def _largest(surfaces: Sequence[Mesh]) -> Mesh:
    return max(surfaces, key=lambda surface: surface.areas.sum())


def _lies_across(mesh: Mesh) -> bool:
    side, tolerance = _nearest_side(mesh)
    low, high = mesh.bounds[:, 1]
    return bool(low < 0 < high and abs(side) > tolerance)
