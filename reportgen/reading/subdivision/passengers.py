"""What SOLAS II-1 asks further of a passenger ship: heeling moments, and the damages of regulation 8."""

from collections.abc import Iterator

import numpy as np

from reportgen.criteria.probabilities import HIGHEST_DAMAGE
from reportgen.criteria.survival import crowding_moment
from reportgen.hull.damage import Extent
from reportgen.hull.subdivision import Flooding, Passengers, SpecialDamage
from reportgen.messages import Note, unsafe
from reportgen.reading.damage.generation import Layout, flooded_sets
from reportgen.reading.definition.keys import subdivision as subdivision_keys
from reportgen.reading.subdivision.layers import Tanks

FEW_PERSONS, MANY_PERSONS = 36, 400


def passengers_of(
    keys: subdivision_keys.Subdivision, layout: Layout, breadth: float, tanks: frozenset[int], notes: list[Note]
) -> Passengers | None:
    """None for a cargo ship. `tanks` are the spaces that may flood at a permeability of zero."""
    if keys.persons is None:
        return None
    left_out = ["survival_craft_moment is not given, so it was taken as zero"] * (keys.survival_craft_moment is None)
    left_out += ["weather.profile is not given, so the wind acts on the hull alone"] * (not layout.hull.weather.profile)
    if left_out:
        notes.append(unsafe(f"The heeling moment in the subdivision index may be too small: {'; '.join(left_out)}."))
    crowding = crowding_moment(keys.passengers or keys.persons, breadth)
    return Passengers(
        persons=keys.persons,
        crowding_moment=crowding if keys.crowding_moment is None else keys.crowding_moment,
        survival_craft_moment=keys.survival_craft_moment,
        special_damages=tuple(_special_damages(keys.persons, layout, breadth, Tanks(tanks, frozenset()))),
    )


def _special_damages(persons: int, layout: Layout, breadth: float, tanks: Tanks) -> Iterator[SpecialDamage]:
    hull, slack = layout.hull, layout.sections.tolerance
    low, high = np.array([space.mesh.bounds for space in layout.spaces]).transpose(1, 0, 2)
    if persons >= MANY_PERSONS:
        length = 0.08 * hull.lpp
        bow = np.flatnonzero(high[:, 0] > hull.forward_perpendicular - length + slack)
        yield SpecialDamage("Bow flooded", 1.0, length, None, tanks.variants([Flooding(tuple(bow.tolist()))]))
    if persons >= FEW_PERSONS:
        share = min((persons - FEW_PERSONS) / (MANY_PERSONS - FEW_PERSONS), 1)
        length = (1 - share) * max(0.015 * hull.lpp, 3) + share * max(0.03 * hull.lpp, 3)
        penetration = (1 - share) * max(0.05 * breadth, 0.75) + share * max(0.1 * breadth, 0.75)
        too_high = set(np.flatnonzero(low[:, 2] >= hull.draft + HIGHEST_DAMAGE).tolist())
        sets = dict.fromkeys(flooded_sets(layout, Extent("", "side", length, penetration)))
        floodings = tanks.variants(Flooding(tuple(sorted(floods - too_high))) for floods in sets)
        yield SpecialDamage("Minor side damage", 0.9, length, penetration, floodings)
