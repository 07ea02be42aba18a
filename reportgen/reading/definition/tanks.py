"""Tanks, openings and windage, fitted to the assembled body."""

from dataclasses import replace
from itertools import combinations

import numpy as np

from reportgen.geometry.mesh import Mesh
from reportgen.geometry.solids import box, common, to_manifold
from reportgen.hull.spaces import Tank
from reportgen.messages import InputError, Note, located, warning
from reportgen.reading.definition.assembly import Assembly, read_named, settings_for
from reportgen.reading.definition.keys import top_level
from reportgen.reading.files import Files

_OVERLAP = 1e-5  # share of the smaller tank that two may have in common through rounding


def read_tanks(definition: top_level.Definition, whole: Assembly, files: Files, notes: list[Note]) -> tuple[Tank, ...]:
    if not definition.tanks and not whole.tanks:
        return ()
    if not isinstance(whole.shape, Mesh):
        raise InputError("tanks: a section has no length to hold them; add length to [geometry]")
    hull, tanks = to_manifold(whole.shape), []

    def fit(name: str, mesh: Mesh, density: float | None, permeability: float, source: str) -> None:
        inside = common(hull, mesh)
        is_outside = inside.volume <= 1e-9 * min(mesh.volume, hull.volume())
        if is_outside and source == "hull file":
            notes.append(warning(f"Tank '{name}' of the geometry file lies outside the hull, and was left out."))
            return
        if is_outside:
            raise InputError(f"'{name}' lies outside the hull; check its place, with z measured from the baseline")
        if source != "box" and inside.volume < 0.98 * mesh.volume:
            notes.append(
                warning(
                    f"{1 - inside.volume / mesh.volume:.0%} of tank '{name}' lay outside the hull, and was cut off."
                )
            )
        if not density:
            notes.append(warning(f"Tank '{name}' has no density, and was taken to hold sea water, 1.025 t/m³."))
        tanks.append(Tank(name, inside, density or 1.025, permeability))

    for found in whole.tanks:
        with located("geometry.file"):
            fit(found.name, found.mesh, found.density, found.permeability, "hull file")
    for number, tank in enumerate(definition.tanks, 1):
        with located(f"tanks[{number}]"):
            if tank.file:
                read = read_named(tank.file, settings_for(tank, definition.geometry), files)
                notes += [Note(note.level, f"{tank.file}: {note.text}") for note in read.notes]
                mesh = read.mesh.moved(np.array([0, 0, -whole.baseline]))
            else:
                mesh = box(*np.array(tank.box).reshape(3, 2).T)
            fit(tank.name, mesh, tank.density, tank.permeability, "own file" if tank.file else "box")
            tanks[-1] = replace(tanks[-1], **tank.model_dump(include={"kind", "free_surface", "flooded_permeability"}))
    _check_apart(tanks)
    return tuple(tanks)


def _check_apart(tanks: list[Tank]) -> None:
    bounds = {tank: tank.mesh.bounds for tank in tanks}
    for one, other in combinations(tanks, 2):
        if one.name == other.name:
            raise InputError(f"tanks: two are called '{one.name}'; rename one")
        if (bounds[one][0] < bounds[other][1]).all() and (bounds[other][0] < bounds[one][1]).all():
            shared = common(to_manifold(one.mesh), other.mesh).volume
            if shared > _OVERLAP * min(one.mesh.volume, other.mesh.volume):
                raise InputError(f"tanks: '{one.name}' and '{other.name}' overlap by {shared:.4g} m³; move one of them")
