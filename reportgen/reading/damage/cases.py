"""The list of damage cases: those that the definition names, then those that its extents give."""

from collections.abc import Sequence

import numpy as np

from reportgen.arrays import Floats
from reportgen.hull.damage import Case, Extent, Space
from reportgen.hull.spaces import Tank
from reportgen.messages import InputError, Note, info, located, nearest
from reportgen.reading.damage.generation import Layout, flooded_sets
from reportgen.reading.definition.keys import damage as damage_keys


def listed_cases(
    given: Sequence[damage_keys.Case], spaces: Sequence[Space], bulkheads: Floats, notes: list[Note]
) -> list[Case]:
    """Those that flood the same spaces are one case, under the first one's name."""
    numbers = {space.name: number for number, space in enumerate(spaces)}
    cases: dict[frozenset[int], Case] = {}
    for count, keys in enumerate(given, 1):
        with located(f"damage.cases[{count}]"):
            if not keys.floods:
                raise InputError("the case floods nothing; name a compartment or a tank in floods, or remove it")
            if unknown := [name for name in keys.floods if name not in numbers]:
                raise InputError(
                    f"floods: there is no compartment or tank '{unknown[0]}'; {nearest(unknown[0], numbers)}"
                )
            floods = tuple(numbers[name] for name in dict.fromkeys(keys.floods))
            name = keys.name or name_of(floods, spaces)
            if same := cases.get(frozenset(floods)):
                notes.append(
                    info(f"The damage cases '{same.name}' and '{name}' flood the same spaces, and are one case.")
                )
            elif any(name == case.name for case in cases.values()):
                raise InputError(f"another case is also called '{name}'; rename one")
            else:
                cases[frozenset(floods)] = Case(name, floods, "listed", _zones(floods, spaces, bulkheads))
    return list(cases.values())


def generated_cases(
    layout: Layout, extents: Sequence[Extent], bulkheads: Floats, known: Sequence[Case], spare_tanks: bool
) -> list[Case]:
    """Those that are not yet known, from aft to forward. `spare_tanks` adds each with its tanks intact.

    A case that several extents give is put down to the first of those that breach the fewest bulkheads.
    """
    spaces, origins = layout.spaces, dict[frozenset[int], Extent]()
    for extent in extents:
        for floods in flooded_sets(layout, extent):
            origins[floods] = min(origins.get(floods, extent), extent, key=lambda one: one.bulkheads)
            if len(origins) > damage_keys.MOST_CASES:
                raise InputError(
                    f"damage: the extents give more than the limit of {damage_keys.MOST_CASES:,} cases; "
                    "join small spaces that always flood together, or list the cases"
                )
    if not origins and not known:
        raise InputError("damage: the damage reaches no space, so it floods nothing; check the extent and the spaces")
    for floods, origin in list(origins.items()) if spare_tanks else ():
        if dry := frozenset(number for number in floods if not isinstance(spaces[number], Tank)):
            origins.setdefault(dry, origin)
    for case in known:
        origins.pop(frozenset(case.floods), None)

    def place(floods: frozenset[int]) -> tuple[float, int, list[int]]:
        return round(_core(tuple(floods), spaces), 3), len(floods), sorted(floods)

    cases, taken = [], {case.name for case in known}
    for floods in sorted(origins, key=place):
        numbers = tuple(sorted(floods))
        name = name_of(numbers, spaces)
        name += " (generated)" * (name in taken)
        # Spaces on either side of a bulkhead that does not hold are one compartment.
        zones = min(_zones(numbers, spaces, bulkheads), origins[floods].bulkheads + 1)
        cases.append(Case(name, numbers, origins[floods].title, int(zones)))
    return cases


def name_of(floods: Sequence[int], spaces: Sequence[Space]) -> str:
    return " + ".join(spaces[number].name for number in floods)


def _ends(floods: Sequence[int], spaces: Sequence[Space]) -> Floats:
    """The aft and the forward end [2, space] of each."""
    centre, half = np.array([(spaces[n].body.centre[0], spaces[n].body.half_extent[0]) for n in floods]).T
    return np.array([centre - half, centre + half])


def _core(floods: Sequence[int], spaces: Sequence[Space]) -> float:
    """The x at which one damage meets them all: midway from the last aft end to the first forward end."""
    aft, forward = _ends(floods, spaces)
    return float(aft.max() + forward.min()) / 2


def _zones(floods: Sequence[int], spaces: Sequence[Space], bulkheads: Floats) -> int:
    """How many main compartments a damage must span to open all these spaces."""
    aft, forward = _ends(floods, spaces)
    slack = 1e-4 * (forward.max() - aft.min())
    return 1 + int(((bulkheads > forward.min() - slack) & (bulkheads < aft.max() + slack)).sum())
