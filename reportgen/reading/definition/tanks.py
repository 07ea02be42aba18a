"""The [[tanks]] of a definition, with those that its geometry file holds."""

from itertools import combinations

from reportgen.geometry.mesh import Mesh
from reportgen.geometry.solids import common, to_manifold
from reportgen.hull.spaces import Tank
from reportgen.messages import InputError, Note, listed, located, warning
from reportgen.reading.definition.assembly import Assembly
from reportgen.reading.definition.defaults import SEA_WATER
from reportgen.reading.definition.keys import top_level
from reportgen.reading.definition.spaces import notes_on_trimming, read_space, trimmed
from reportgen.reading.files import Files

_OVERLAP = 1e-5  # share of the smaller tank that two may have in common through rounding


def read_tanks(definition: top_level.Definition, whole: Assembly, files: Files, notes: list[Note]) -> tuple[Tank, ...]:
    """Each trimmed to the hull. Tanks that overlap, or share a name, are refused."""
    if (definition.tanks or whole.tanks) and not isinstance(whole.shape, Mesh):
        raise InputError("tanks: a section has no length to hold them; add length to [geometry]")
    tanks = _from_hull_file(whole, notes)
    for number, tank in enumerate(definition.tanks, 1):
        with located(f"tanks[{number}]"):
            mesh = read_space(tank, definition, whole, files, notes)
        keys = tank.model_dump(include={"permeability", "kind", "free_surface", "flooded_permeability"})
        tanks.append(Tank(tank.name, mesh, tank.density or SEA_WATER, **keys))
    if bare := [f"'{t.name}'" for group in (whole.tanks, definition.tanks) for t in group if not t.density]:
        notes.append(warning(f"There is no density for {listed(bare)}, so sea water was taken: {SEA_WATER} t/m³."))
    _check_apart(tanks)
    return tuple(tanks)


def _from_hull_file(whole: Assembly, notes: list[Note]) -> list[Tank]:
    tanks = []
    for found in whole.tanks:
        with located("geometry.file"):
            inside = trimmed(found.mesh, whole)
        if inside is None:
            notes.append(warning(f"Tank '{found.name}' of the geometry file lies outside the hull, and was left out."))
        else:
            notes += notes_on_trimming(found.name, found.mesh, inside)
            tanks.append(Tank(found.name, inside, found.density or SEA_WATER, found.permeability))
    return tanks


def _check_apart(tanks: list[Tank]) -> None:
    bounds = {tank: tank.mesh.bounds for tank in tanks}
    for one, other in combinations(tanks, 2):
        if one.name == other.name:
            raise InputError(f"tanks: two are called '{one.name}'; rename one")
        if (bounds[one][0] < bounds[other][1]).all() and (bounds[other][0] < bounds[one][1]).all():
            shared = common(to_manifold(one.mesh), other.mesh).volume
            if shared > _OVERLAP * min(one.mesh.volume, other.mesh.volume):
                raise InputError(f"tanks: '{one.name}' and '{other.name}' overlap by {shared:.4g} m³; move one of them")
