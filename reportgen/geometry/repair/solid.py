"""The repairs, in order. Each one that is made leaves a note with its size."""

from collections.abc import Sequence

import numpy as np

from reportgen.geometry.mesh import Mesh, from_triangles, together
from reportgen.geometry.repair.bodies import whole_bodies
from reportgen.geometry.repair.faces import doubled_faces, first_copies, patches_of, spare_faces, to_turn, turned
from reportgen.geometry.repair.halves import both_halves, check_one_sided, is_open_half, with_images, with_whole_parts
from reportgen.geometry.repair.seams import sew
from reportgen.geometry.repair.shells import (
    MOST_SHELLS,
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

_SHEET = 1e-5  # mean thickness, as a share of the body's length, of a surface that encloses nothing
_SAMPLES = 2000
_SWELLING = 2e-6  # share of its size by which a solid may grow to meet another; STL keeps about seven digits


def make_solid(raw: Mesh, mirror: bool | None = None) -> tuple[Mesh, list[Note]]:
    """A valid solid from a surface in ship axes and metres. A clean one comes back with its shape untouched."""
    notes: list[Note] = []
    mesh = _welded(raw, notes)
    if mirror:
        check_one_sided(mesh)
    edges, bodies, spare = edges_of(mesh.faces), list[Mesh](), None
    if edges.uses.max() > 2:
        bodies, mesh = _apart(mesh, notes)
    if len(mesh.faces) and ((edges.uses != 2).any() or edges.surplus.any()):
        mesh, spare = _mended(_without_duplicates(mesh, notes), notes)
    holds_hull = len(mesh.faces) and all(mesh.areas.sum() > body.areas.sum() / 2 for body in bodies)
    if mirror or (mirror is None and holds_hull and is_open_half(mesh)):
        mesh, bodies = both_halves(mesh, notes) if len(mesh.faces) else mesh, with_images(bodies, mesh, notes)
    elif mirror is None and holds_hull and (edges.uses == 1).any() and (whole := with_whole_parts(mesh, notes)):
        mesh, bodies = whole, with_images(bodies, mesh, notes)
    shells = _shells([surface for part in (mesh, *bodies) if len(part.faces) for surface in separate(part)], notes)
    notes += judge_caps(shells) + judge_strays(shells)
    solid = _joined([shell.mesh for shell in shells], notes)
    notes += check_not_crossed(solid)
    if spare is not None:
        notes.append(_note_on_spare(spare, solid, any(shell.caps for shell in shells)))
    return solid, notes


def _welded(raw: Mesh, notes: list[Note]) -> Mesh:
    mesh = from_triangles(raw.triangles)
    if not len(mesh.faces) or np.ptp(mesh.vertices, axis=0).min() <= 1e-9 * mesh.size:
        raise InputError("the surface is flat or empty, and encloses no volume")
    if collapsed := len(raw.faces) - len(mesh.faces):
        notes.append(info(f"Dropped {counted(collapsed, 'degenerate face')}, of no area."))
    return mesh


def _apart(mesh: Mesh, notes: list[Note]) -> tuple[list[Mesh], Mesh]:
    """The solids that need no repair, each once, and the rest of the surface."""
    runs = whole_bodies(mesh)
    if not runs:
        return [], mesh
    distinct = {np.unique(np.sort(mesh.faces[run], axis=1), axis=0).tobytes(): run for run in runs}
    if copies := len(runs) - len(distinct):
        notes.append(info(f"Dropped {counted(copies, 'duplicate solid')}."))
    rest = np.delete(np.arange(len(mesh.faces)), np.concatenate(runs))
    return [mesh.subset(run) for run in distinct.values()], mesh.subset(rest)


def _without_duplicates(mesh: Mesh, notes: list[Note]) -> Mesh:
    first = first_copies(mesh.faces)
    if first.all():
        return mesh
    notes.append(info(f"Dropped {counted(int((~first).sum()), 'duplicate face')}, {mesh.areas[~first].sum():.3g} m²."))
    return mesh.subset(first)


def _mended(mesh: Mesh, notes: list[Note]) -> tuple[Mesh, Mesh | None]:
    """The surface with its seams closed and its faces wound alike, and any faces that it was better without."""
    edges = edges_of(mesh.faces)
    if (edges.uses == 2).all() and not edges.surplus.any():
        return mesh, None
    mesh = _sewn(_single_plated(mesh, notes), notes)
    is_spare = spare_faces(mesh)
    return (_sewn(mesh.subset(~is_spare), notes), mesh.subset(is_spare)) if is_spare.any() else (mesh, None)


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


def _shells(surfaces: Sequence[Mesh], notes: list[Note]) -> list[Shell]:
    if not surfaces:
        raise InputError("the surface encloses no volume; export the hull as a closed mesh")
    mesh = together(surfaces)
    size = mesh.size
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
    solid = join([part.outward() for part in separate(_union(shells))])
    largest, total = max(shell.volume for shell in shells), sum(shell.volume for shell in shells)
    if solid.volume < largest * (1 + 1e-9):
        inner = counted(len(shells) - 1, "inner skin")
        notes.append(warning(f"Dropped {inner} enclosing {total - largest:.4g} m³, and used the outer skin alone."))
    elif total - solid.volume > 1e-9 * total:
        notes.append(info(f"Joined {len(shells)} solids; their overlap, {total - solid.volume:.4g} m³, counts once."))
    else:
        notes.append(info(f"Joined {len(shells)} solids into {solid.volume:.5g} m³."))
    return solid


def _union(shells: Sequence[Mesh]) -> Mesh:
    """Rounding may leave a hairline between solids that meet face to face. Its walls would count as wetted."""
    exact = join(shells)
    middles = [shell.bounds.mean(axis=0) for shell in shells]
    swollen = join(
        [
            Mesh(s.vertices + _SWELLING * (s.vertices - middle), s.faces)
            for s, middle in zip(shells, middles, strict=True)
        ]
    )
    return swollen if swollen.areas.sum() < (1 - 1e-4) * exact.areas.sum() else exact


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
