"""Tanks, openings and windage, fitted to the assembled body."""

from itertools import combinations

import numpy as np

from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import Section, join_sections, polygon
from reportgen.geometry.slicing import outline
from reportgen.geometry.solids import box, common, to_manifold
from reportgen.hull import Opening, Tank, Weather
from reportgen.messages import InputError, Note, info, located, warning
from reportgen.reading import schema
from reportgen.reading.assembly import Assembly, read_named, settings_for
from reportgen.reading.files import Files

_OVERLAP = 1e-5  # share of the smaller tank that two may have in common through rounding


def read_tanks(definition: schema.Definition, whole: Assembly, files: Files, notes: list[Note]) -> tuple[Tank, ...]:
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


def read_openings(definition: schema.Definition, whole: Assembly, notes: list[Note]) -> tuple[Opening, ...]:
    marked = (Opening(found.name, tuple(found.position.tolist()), both_sides=False) for found in whole.openings)
    openings = (*marked, *(Opening(one.name, one.position, one.both_sides) for one in definition.openings))
    low, high = whole.shape.bounds
    margin = 0.1 * (high - low)[:2]
    for opening in openings:
        astray = (opening.position[:2] < low[:2] - margin) | (opening.position[:2] > high[:2] + margin)
        if astray[1] or (astray[0] and isinstance(whole.shape, Mesh)):
            notes.append(warning(f"The opening '{opening.name}' lies well outside the hull; check its position."))
    return openings


def read_weather(given: schema.Weather, whole: Assembly, notes: list[Note]) -> Weather:
    profile: Section | None = None
    if given.profile is not None:
        with located("weather.profile"):
            profile = polygon(np.array(given.profile).reshape(-1, 2))
        if profile.bounds[1, 2] < whole.shape.bounds[1, 2] - 0.01 * np.ptp(whole.shape.bounds[:, 2]):
            notes.append(warning("The windage profile is lower than the hull itself; it must show the whole side."))
    elif whole.windage and isinstance(whole.shape, Mesh):
        profile = join_sections([outline(mesh, 1) for mesh in (whole.shape, *whole.windage)], [])
        notes.append(info("The windage is the outline of the hull and the file's windage parts."))
    breadth = given.breadth or float(np.ptp(whole.shape.bounds[:, 1]))
    return Weather(profile, given.bilge == "sharp", given.bilge_keel_area, breadth)
