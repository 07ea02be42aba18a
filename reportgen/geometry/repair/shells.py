"""Closing each separate surface, and judging whether what was closed leaves its volume in doubt."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats, Mask
from reportgen.geometry.mesh import Mesh, together
from reportgen.geometry.repair.caps import cap, open_rims
from reportgen.geometry.solids import to_manifold
from reportgen.geometry.topology import edges_of, groups, members
from reportgen.messages import InputError, Note, counted, info, warning

MOST_SHELLS = 5000
SMALL_HOLE = 5e-3  # share of the whole surface that a hole may have, anywhere, and be closed
_TINY_HOLE = 5e-4  # holes that add up to more than this are worth a warning
_HIGH = 0.75  # share of the body's height above which a large hole is closed with a warning
_END = 0.12  # share of the length within which a transom lies
_THIN = 0.06  # mean thickness, over the least dimension, of what may be bare plating


@dataclass(frozen=True)
class Shell:
    """Closed and outside out."""

    mesh: Mesh
    caps: tuple[Mesh, ...]
    was_inside_out: bool


def separate(mesh: Mesh) -> list[Mesh]:
    """Surfaces that are closed in themselves stand alone, even if they touch; the rest go by what they join."""
    edges = edges_of(mesh.faces)
    label = groups(len(mesh.faces), edges.pairs // 3)
    crowded = np.flatnonzero(edges.uses[edges.of_side] > 2)
    if len(crowded):
        patch, edge = label[crowded // 3], edges.of_side[crowded]
        key = np.unique(patch * len(edges.ends) + edge, return_inverse=True)[1]
        unmatched = np.bincount(key, edges.direction[crowded])[key] != 0
        links = np.column_stack([patch, label.max() + 1 + edge])[unmatched]
        label = groups(label.max() + 1 + len(edges.ends), links)[label]
    return [mesh] if not label.any() else [mesh.subset(faces) for faces in members(label)]


def close(surface: Mesh) -> Shell:
    caps = [rim[cap(surface.vertices[rim])] for rim in open_rims(surface)]
    closed = Mesh(surface.vertices, np.concatenate([surface.faces, *caps]))
    inside_out = closed.volume < 0
    lids = (Mesh(surface.vertices, faces[:, ::-1] if inside_out else faces).subset(np.s_[:]) for faces in caps)
    return Shell(closed.flipped() if inside_out else closed, tuple(lids), inside_out)


def outer_skin(shell: Mesh) -> Mesh | None:
    """The outside alone, if the shell is the plating of an open boat: thin, and half hidden from below and abeam."""
    areas = shell.areas
    if 2 * shell.volume / areas.sum() > _THIN * np.ptp(shell.vertices, axis=0).min():
        return None
    solid, reach = to_manifold(shell), 2 * shell.size * np.array([[0, 0, -1], [0, 1, 0], [0, -1, 0]])
    starts = beside_faces(shell, 1e-6 * shell.size)
    seen = np.array([any(not solid.ray_cast(start, start + ray) for ray in reach) for start in starts])
    if areas[~seen].sum() < 0.3 * areas.sum():
        return None
    return max(separate(shell.subset(seen)), key=lambda part: part.areas.sum())


def beside_faces(mesh: Mesh, distance: float) -> Floats:
    """A point just outside the middle of each face; inside for a negative distance."""
    normals = mesh.area_vectors / np.maximum(mesh.areas, 1e-300)[:, None]
    points: Floats = mesh.triangles.mean(axis=1) + distance * normals
    return points


def judge_caps(shells: Sequence[Shell]) -> list[Note]:
    """A note for each kind of opening that was closed; a refusal for one that should not have been."""
    if not any(shell.caps for shell in shells):
        return []
    whole = together([shell.mesh for shell in shells])
    surface, notes, small = whole.areas.sum(), [], []
    for shell in shells:
        others = [other.mesh for other in shells if other is not shell]
        for lid in shell.caps:
            if lid.areas.sum() <= SMALL_HOLE * surface:
                small.append(lid)
            else:
                notes += _judge_large(lid, _covered(lid, others), whole.bounds, surface)
    if small:
        area, largest = sum(lid.areas.sum() for lid in small), max(small, key=lambda lid: lid.areas.sum())
        text = f"{counted(len(small), 'small hole')}, {area:.3g} m² in all, the largest {place(largest)}"
        if area > 10 * SMALL_HOLE * surface:
            raise InputError(f"the surface is too full of holes to trust: {text}. Export it again as a closed mesh")
        notes.append((warning if area > _TINY_HOLE * surface else info)(f"Closed {text}."))
    return notes


def judge_strays(shells: Sequence[Shell]) -> list[Note]:
    """A small body, clear of the rest and beyond it, would move the baseline or the breadth."""
    volumes, bounds = (
        np.array([shell.mesh.volume for shell in shells]),
        np.array([shell.mesh.bounds for shell in shells]),
    )
    main = volumes >= 0.05 * volumes.max()
    low, high = bounds[main, 0].min(axis=0), bounds[main, 1].max(axis=0)
    touches = ((bounds[:, None, 0] <= bounds[:, 1]) & (bounds[:, None, 1] >= bounds[:, 0])).all(axis=2).sum(axis=1) > 1
    beyond = np.maximum(low - bounds[:, 0], bounds[:, 1] - high) > 0.05 * (high - low)
    strays = [shells[index].mesh for index in np.flatnonzero(~main & ~touches & beyond[:, 1:].any(axis=1)).tolist()]
    text = "touches nothing else, and counts as part of the hull. Remove it if it is not."
    return [warning(f"A body of {stray.volume:.3g} m³ {place(stray)} {text}") for stray in strays[:3]]


def place(mesh: Mesh) -> str:
    low, high = mesh.bounds.round(3) + 0.0
    spans = ", ".join(f"{axis} {a:.4g} to {b:.4g}" for axis, a, b in zip("xyz", low, high, strict=True))
    return f"at {spans} m".replace("-", "−")


def _covered(lid: Mesh, others: Sequence[Mesh]) -> Mask:
    """Which faces of a cap lie inside or against another solid."""
    if not others:
        return np.zeros(len(lid.faces), bool)
    return np.array(to_manifold(together(others)).winding_number(beside_faces(lid, 1e-4 * lid.size))) > 0


def _judge_large(lid: Mesh, covered: Mask, bounds: Floats, surface: float) -> list[Note]:
    areas, normals, extent = lid.areas, lid.area_vectors, bounds[1] - bounds[0]
    share = (lid.triangles.mean(axis=1) - bounds[0]) / extent
    deck = normals[:, 2] > 0.5 * areas
    end = ~deck & np.where(share[:, 0] < 0.5, -normals[:, 0] > 0.5 * areas, normals[:, 0] > 0.5 * areas)
    end &= np.abs(share[:, 0] - 0.5) > 0.5 - _END
    doubtful = ~(deck | end | covered)
    notes = []
    if areas[doubtful].sum() > SMALL_HOLE * surface:
        hole = lid.subset(doubtful & (areas > 0))
        text = f"a hole of {hole.areas.sum():.3g} m² {place(hole)}"
        if hole.bounds[0, 2] < bounds[0, 2] + _HIGH * extent[2]:
            raise InputError(f"{text} leaves the volume in doubt. {_advice(hole, extent)}")
        notes.append(warning(f"Closed {text}, high in the side. Results that put it under water are in doubt."))
    if areas[deck & ~covered].sum() > 1e-4 * surface:
        text = f"Closed an open deck of {areas[deck].sum():.5g} m², straight across from sheer to sheer"
        notes.append(info(f"{text}. It is taken as watertight."))
    for name, at_end in (("transom", end & (share[:, 0] < 0.5)), ("forward end", end & (share[:, 0] > 0.5))):
        if areas[at_end & ~covered].sum() > 1e-4 * surface:
            text = f"Closed an open {name} of {areas[at_end].sum():.4g} m²."
            cut_short = areas[at_end].sum() > (0.8 if name == "transom" else 0.4) * extent[1] * extent[2]
            notes.append(warning(f"{text} Check that the file holds the whole length.") if cut_short else info(text))
    return notes or [info(f"Closed an opening of {areas.sum():.3g} m² {place(lid)}, where it meets another part.")]


def _advice(hole: Mesh, extent: Floats) -> str:
    normal = hole.area_vectors.sum(axis=0)
    axis = int(np.abs(normal).argmax())
    half = "; if the file is half a hull, put its centreline at y = 0, and set mirror = true" * (axis == 1)
    if abs(normal[axis]) < 0.3 * np.delete(extent, axis).prod():
        return f"Close it in the program that made the file{half}"
    up = ("-" if normal[axis] < 0 else "+") + "xyz"[axis]
    turn = f'if it is the deck, the hull is not upright: set up in [geometry], such as up = "{up}"'
    return f"Close it in the program that made the file; or, {turn}{half}"
