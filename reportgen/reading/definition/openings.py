"""The [[openings]] of a definition, with those that its geometry file marks."""

from reportgen.hull.spaces import Opening
from reportgen.reading.definition.assembly import Assembly
from reportgen.reading.definition.keys import top_level


def read_openings(definition: top_level.Definition, whole: Assembly) -> tuple[Opening, ...]:
    marked = (Opening(found.name, tuple(found.position.tolist()), both_sides=False) for found in whole.openings)
    return (*marked, *(Opening(**dict(one)) for one in definition.openings))
