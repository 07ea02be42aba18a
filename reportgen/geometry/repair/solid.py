"""The repairs, in order. Each one that is made leaves a note with its size."""

from collections.abc import Sequence

import numpy as np

from reportgen.geometry.mesh import Mesh, from_triangles, together
from reportgen.geometry.repair.faces import doubled_faces, first_copies, patches_of, spare_faces, to_turn, turned
from reportgen.geometry.repair.seams import sew
from reportgen.geometry.repair.shells import (
    Shell,
    beside_faces,
    close,
    judge_caps,
    judge_strays,
    outer_skin,
    place,
    separate,
)
from reportgen.geometry.solids import join, to_manifold
from reportgen.geometry.topology import edges_of
from reportgen.messages import InputError, Note, counted, info, warning

MOST_SHELLS = 5000
_ON_CENTRELINE = 2e-3  # share of the half-breadth
_SHEET = 1e-5  # mean thickness, as a share of the body's length, of a surface that encloses nothing
_SAMPLES = 2000


def make_solid(raw: Mesh, mirror: bool | None = None) -> tuple[Mesh, list[Note]]:
    """A valid solid from a surface in ship axes and metres. A clean one comes back with its shape untouched."""
    notes: list[Note] = []
    mesh = _tidied(raw, notes)
    edges = edges_of(mesh.faces)
    spare = None
    if (edges.uses != 2).any() or edges.surplus.any():
        mesh = _sewn(_single_plated(mesh, notes), notes)
        is_spare = spare_faces(mesh)
        if is_spare.any():
            spare, mesh = mesh.subset(is_spare), _sewn(mesh.subset(~is_spare), notes)
    if mirror or (mirror is None and _is_open_half(mesh)):
        mesh = _both_halves(mesh, notes)
    elif mirror is None and (edges.uses == 1).any():
        mesh = _with_whole_parts(mesh, notes)
    shells = _shells(mesh, notes)
    notes += judge_caps(shells) + judge_strays(shells)
    solid = _joined([shell.mesh for shell in shells], notes)
    notes += check_not_crossed(solid)
    if spare is not None:
        notes.append(_note_on_spare(spare, solid, any(shell.caps for shell in shells)))
    return solid, notes


def _tidied(raw: Mesh, notes: list[Note]) -> Mesh:
    mesh = from_triangles(raw.triangles)
    if not len(mesh.faces) or np.ptp(mesh.vertices, axis=0).min() <= 1e-9 * mesh.size:
        raise InputError("the surface is flat or empty, and encloses no volume")
    first = first_copies(mesh.faces)
    if collapsed := len(raw.faces) - len(mesh.faces):
        notes.append(info(f"Dropped {counted(collapsed, 'degenerate face')}, of no area."))
    if first.all():
        return mesh
    notes.append(info(f"Dropped {counted(int((~first).sum()), 'duplicate face')}, {mesh.areas[~first].sum():.3g} m²."))
    return mesh.subset(first)


def _single_plated(mesh: Mesh, notes: list[Note]) -> Mesh:
    doubled = doubled_faces(mesh)
    if doubled.any():
        notes.append(info(f"Dropped the second copy of {mesh.areas[doubled].sum():.4g} m² of plating."))
    return mesh.subset(~doubled)


def _sewn(mesh: Mesh, notes: list[Note]) -> Mesh:
    edges = edges_of(mesh.faces)
    turn = to_turn(mesh, edges, patches_of(edges))
    mesh = turned(mesh, turn)
    sewn = sew(mesh)
    if sewn.stitches:
        text = f"Welded seams at {counted(sewn.stitches, 'point')}; the widest gap was {1000 * sewn.widest:.3g} mm."
        notes.append(info(text))
        again = to_turn(sewn.mesh, edges_of(sewn.mesh.faces), patches_of(edges_of(mesh.faces))[sewn.origin])
        mesh, turn = turned(sewn.mesh, again), turn[sewn.origin] ^ again
    if turn.any():
        text = f"Turned {counted(int(turn.sum()), 'face')}, {mesh.areas[turn].sum():.4g} m², to agree with the rest."
        notes.append(info(text))
    return mesh.subset(np.s_[:])


def _nearest_side(mesh: Mesh) -> tuple[float, float]:
    """The body's bound in y that is nearer to zero, and how close to it a point must be to lie on it."""
    bounds = mesh.bounds[:, 1]
    return float(bounds[np.abs(bounds).argmin()]), float(_ON_CENTRELINE * np.ptp(bounds))


def _is_open_half(mesh: Mesh) -> bool:
    """It lies to one side of y = 0, and is open there over most of its length."""
    side, tolerance = _nearest_side(mesh)
    if abs(side) > tolerance:
        return False
    edges = edges_of(mesh.faces)
    free = mesh.vertices[edges.ends[edges.uses == 1]]
    central = free[(np.abs(free[:, :, 1]) <= 20 * tolerance).all(axis=1)]  # a keel may have a flat
    return bool(np.abs(np.diff(central[:, :, 0])).sum() > 0.5 * np.ptp(mesh.vertices[:, 0]))


def _both_halves(half: Mesh, notes: list[Note]) -> Mesh:
    side, tolerance = _nearest_side(half)
    if side * half.bounds[:, 1].sum() < 0 and abs(side) > tolerance:
        raise InputError("mirror = true, but the body lies on both sides of y = 0; move its centreline there")
    edges, vertices = edges_of(half.faces), half.vertices.copy()
    free = np.unique(edges.ends[edges.uses == 1])
    vertices[free[np.abs(vertices[free, 1]) <= tolerance], 1] = 0
    vertices[np.abs(vertices[:, 1]) <= 1e-3 * tolerance, 1] = 0
    half = Mesh(vertices, half.faces[vertices[half.faces, 1].any(axis=1)])
    notes.append(info(f"Mirrored half a hull, {np.ptp(vertices[:, 1]):.4g} m wide, about y = 0."))
    return from_triangles(together([half, half.mirrored()]).triangles)


def _with_whole_parts(mesh: Mesh, notes: list[Note]) -> Mesh:
    """Half a hull may come with a whole deckhouse or rudder, which is not mirrored."""
    surfaces = separate(mesh)
    hull = max(surfaces, key=lambda surface: surface.areas.sum())
    if len(surfaces) > MOST_SHELLS or not _is_open_half(hull):
        return mesh
    side, tolerance = np.sign(hull.bounds[:, 1].sum()), _nearest_side(hull)[1]
    is_whole = [(side * surface.bounds[:, 1]).min() < -tolerance for surface in surfaces]
    whole, half = (
        [s for s, both in zip(surfaces, is_whole, strict=True) if both == wanted] for wanted in (True, False)
    )
    if sum(surface.areas.sum() for surface in whole) > 0.5 * hull.areas.sum() and any(map(_is_open_half, whole)):
        return mesh  # the other half is there already
    return together([_both_halves(together(half), notes), *whole])


def _shells(mesh: Mesh, notes: list[Note]) -> list[Shell]:
    surfaces, size = separate(mesh), mesh.size
    if len(surfaces) > MOST_SHELLS:
        raise InputError(f"the surface is in {len(surfaces):,} loose pieces; join them in the program that made it")
    shells, sheets = [], []
    for surface in surfaces:
        shell = close(surface)
        is_fence = len(surfaces) > 1 and sum(lid.areas.sum() for lid in shell.caps) > 1.5 * surface.areas.sum()
        if is_fence or shell.mesh.volume <= _SHEET * size * shell.mesh.areas.sum() / 2:
            sheets.append(surface)
        elif (skin := outer_skin(shell.mesh)) is not None:
            shells.append(close(skin))
            text = f"The plating has an inside as well as an outside, and a volume of {shell.mesh.volume:.3g} m³."
            notes.append(warning(f"{text} The inner skin was dropped, and the outer one used."))
        else:
            shells.append(shell)
    if not shells:
        raise InputError("the surface encloses no volume; export the hull as a closed mesh")
    if sheets:
        loose = together(sheets)
        text = (
            f"Dropped {counted(len(sheets), 'loose sheet')} of no thickness, {loose.areas.sum():.3g} m² {place(loose)}."
        )
        notes.append((warning if loose.areas.sum() > 0.01 * mesh.areas.sum() else info)(text))
    if inverted := [shell.mesh.volume for shell in shells if shell.was_inside_out]:
        notes.append(info(f"Turned {counted(len(inverted), 'surface')} outside out, {sum(inverted):.5g} m³."))
    return shells


def _joined(shells: Sequence[Mesh], notes: list[Note]) -> Mesh:
    low, high = np.array([shell.bounds for shell in shells]).transpose(1, 0, 2)
    if (low[:, None] <= high).all(axis=2)[(high[:, None] >= low).all(axis=2)].sum() == len(shells):
        return together(shells)
    # A space that the parts close in between them is as dry as their insides.
    solid = join([part.outward() for part in separate(join(shells))])
    largest, total = max(shell.volume for shell in shells), sum(shell.volume for shell in shells)
    if solid.volume < largest * (1 + 1e-9):
        inner = counted(len(shells) - 1, "inner skin")
        notes.append(warning(f"Dropped {inner} enclosing {total - largest:.4g} m³, and used the outer skin alone."))
    elif total - solid.volume > 1e-9 * total:
        notes.append(info(f"Joined {len(shells)} solids; their overlap, {total - solid.volume:.4g} m³, counts once."))
    else:
        notes.append(info(f"Joined {len(shells)} solids into {solid.volume:.5g} m³."))
    return solid


def check_not_crossed(solid: Mesh) -> list[Note]:
    """Beside a valid surface, every point is inside once or not at all. This looks beside an even spread of faces."""
    total = np.cumsum(solid.areas)
    chosen = np.searchsorted(total, (np.arange(_SAMPLES) + 0.5) / _SAMPLES * total[-1])
    sample, manifold = solid.subset(chosen), to_manifold(solid)
    windings = np.array([manifold.winding_number(beside_faces(sample, s * 1e-5 * solid.size)) for s in (1, -1)])
    crossed = np.logical_or.reduce((windings < 0) | (windings > 1))
    if crossed.mean() < 0.002:
        return []
    text = (
        f"{crossed.mean():.1%} of the surface lies where it has passed through itself, {place(sample.subset(crossed))}"
    )
    if crossed.mean() > 0.02:
        raise InputError(f"{text}, which leaves the volume in doubt. Mend it in the program that made the file")
    return [warning(f"{text}. The volume there may be miscounted.")]


def _note_on_spare(spare: Mesh, solid: Mesh, was_open: bool) -> Note:
    manifold = to_manifold(solid)
    front, back = (np.array(manifold.winding_number(beside_faces(spare, s * 1e-4 * solid.size))) for s in (1, -1))
    inside = (front != 0) | (back != 0)
    faces = counted(len(spare.faces), "face")
    text = f"Dropped {faces} of bulkheads, flaps or doubled plating, {spare.areas.sum():.4g} m²."
    if spare.areas[~inside].sum() > 1e-3 * solid.areas.sum():
        return warning(f"{text} Some lay outside the hull, {place(spare.subset(~inside))}: check the lines plan.")
    if was_open and np.abs(spare.area_vectors[:, 2]).sum() > 0.2 * np.ptp(solid.bounds[:, :2], axis=0).prod():
        return warning(f"{text} Much of it is level: if that is the real deck, remove the bulwarks above it.")
    return info(text)
