"""The [[compartments]] of a definition: trimmed to the hull, with the tanks cut out."""

from collections.abc import Sequence

import numpy as np

from reportgen.geometry.mesh import Mesh
from reportgen.geometry.solids import common, join, to_manifold
from reportgen.hull.damage import PERMEABILITY, Compartment, Space
from reportgen.hull.hull import Hull
from reportgen.messages import InputError, Note, info, listed, located
from reportgen.reading.definition.assembly import Assembly
from reportgen.reading.definition.keys import top_level
from reportgen.reading.definition.spaces import read_space
from reportgen.reading.files import Files

_ROUNDING = 1e-5  # share of a space's volume


def read_compartments(
    hull: Hull, definition: top_level.Definition, whole: Assembly, files: Files, notes: list[Note]
) -> tuple[Compartment, ...]:
    """Compartments that overlap, or that share a name with any other space, are refused."""
    compartments: list[Compartment] = []
    for number, keys in enumerate(definition.compartments, 1):
        with located(f"compartments[{number}]"):
            if keys.name in [one.name for one in compartments] + [one.name for one in hull.tanks]:
                raise InputError(f"another compartment or tank is also called '{keys.name}'; rename one")
            drawn = read_space(keys, definition, whole, files, notes)
            mesh = join([drawn], [tank.mesh for tank in _near(drawn, hull.tanks)])
            if mesh.volume <= _ROUNDING * drawn.volume:
                raise InputError(f"nothing is left of '{keys.name}' once the tanks are cut out; remove it")
            _check_apart(keys.name, mesh, compartments)
        by_use = keys.permeability is None
        permeability = PERMEABILITY[keys.use or "void"] if keys.permeability is None else keys.permeability
        compartments.append(Compartment(keys.name, mesh, permeability, keys.use, by_use))
    if bare := [f"'{one.name}'" for one in compartments if one.by_use and not one.use]:
        notes.append(info(f"There is no permeability or use for {listed(bare)}, so 0.95 was taken."))
    return tuple(compartments)


def _near(mesh: Mesh, spaces: Sequence[Space]) -> list[Space]:
    """The spaces whose bounding boxes overlap the mesh's."""
    low, high = mesh.bounds
    middle, half = (low + high) / 2, (high - low) / 2
    return [one for one in spaces if (np.abs(one.body.centre - middle) < (one.body.half_extent + half) - 1e-9).all()]


def _check_apart(name: str, mesh: Mesh, others: Sequence[Compartment]) -> None:
    for other in _near(mesh, others):
        shared = common(to_manifold(mesh), other.mesh).volume
        if shared > _ROUNDING * min(mesh.volume, other.mesh.volume):
            raise InputError(
                f"'{name}' and '{other.name}' overlap by {shared:.4g} m³; move one, or build it from several boxes"
            )
