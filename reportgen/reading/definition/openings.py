"""The [[openings]] of a definition, with those that its geometry file marks."""

from reportgen.geometry.mesh import Mesh
from reportgen.hull.spaces import Opening
from reportgen.messages import Note, warning
from reportgen.reading.definition.assembly import Assembly
from reportgen.reading.definition.keys import top_level


def read_openings(definition: top_level.Definition, whole: Assembly, notes: list[Note]) -> tuple[Opening, ...]:
    marked = (Opening(found.name, tuple(found.position.tolist()), both_sides=False) for found in whole.openings)
    openings = (
        *marked,
        *(Opening(one.name, one.position, one.both_sides, one.kind, one.into) for one in definition.openings),
    )
    low, high = whole.shape.bounds
    margin = 0.1 * (high - low)[:2]
    for opening in openings:
        astray = (opening.position[:2] < low[:2] - margin) | (opening.position[:2] > high[:2] + margin)
        if astray[1] or (astray[0] and isinstance(whole.shape, Mesh)):
            notes.append(warning(f"The opening '{opening.name}' lies well outside the hull; check its position."))
    return openings
