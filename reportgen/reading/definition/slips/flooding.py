"""Slips that make a damaged ship look better: in its spaces, openings, deck edge, extent of damage and index."""

from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.criteria.measures import WIND
from reportgen.criteria.survival import crowding_moment
from reportgen.geometry.solids import from_manifold, to_manifold
from reportgen.hull.damage import Space
from reportgen.hull.hull import Hull
from reportgen.messages import Note, listed, unsafe
from reportgen.reading.damage.rule_terms import terms_of
from reportgen.reading.definition.keys.damage import Extent
from reportgen.reading.definition.keys.top_level import Definition
from reportgen.reading.definition.slips.loads import LOWEST_G

_LEAST_PERMEABILITY = 0.3  # the least in any built-in rule is 0.5, for a full fish hold
_SLIVER = 0.02  # share of a space's volume
_APART = 0.05  # share of the breadth
_ROUNDING = 0.01  # share by which a figure that is typed may fall short of the rule's
_MOST_OF = 0.8  # share of the length or the breadth
_MARGIN_LINES = frozenset({"margin_line_clearance", "us_margin_line_clearance"})
_LEAST_CROWDING = 0.25  # share of the rule's own moment, which has everyone at 0.45·B


def slips_in_flooding(definition: Definition, hull: Hull) -> Iterator[Note]:
    spaces: tuple[Space, ...] = (*hull.compartments, *hull.tanks)
    if not hull.subdivision:
        flooded = {number for case in hull.damage.cases for number in case.floods} if hull.damage else set()
        spaces = tuple(spaces[number] for number in sorted(flooded))
    yield from _permeabilities(spaces)
    yield from _divided(spaces, hull)
    yield from _mirrored_openings(spaces, hull)
    yield from _extent(definition, hull)
    yield from _deck_and_wind(hull)
    yield from _crowding(hull)
    yield from _heights(hull)


def _permeabilities(spaces: Sequence[Space]) -> Iterator[Note]:
    low = [one for one in spaces if one.flooded_permeability < _LEAST_PERMEABILITY]
    if low:
        names = listed([f"'{one.name}' ({one.flooded_permeability:g})" for one in low])
        yield unsafe(
            f"Little or no sea enters {names} when it is damaged. "
            "Permeability is the share that floods, usually from 0.6 to 0.95."
        )


def _divided(spaces: Sequence[Space], hull: Hull) -> Iterator[Note]:
    """A box across both hulls of a catamaran, or one that a centre tank cuts in two, floods without the list."""
    divided = []
    for space in spaces:
        parts = [from_manifold(part) for part in to_manifold(space.mesh).decompose()]
        middles = [part.bounds[:, 1].mean() for part in parts if part.volume > _SLIVER * space.mesh.volume]
        if len(middles) > 1 and np.ptp(middles) > _APART * 2 * hull.body.half_extent[1]:
            divided.append(f"'{space.name}'")
    if divided:
        yield unsafe(
            f"Separate parts, side by side, make up {listed(divided)}. They flood together, which leaves out the list "
            "that one alone would give. Unless a large duct joins them, give each part as a space of its own."
        )


def _mirrored_openings(spaces: Sequence[Space], hull: Hull) -> Iterator[Note]:
    """The image of a wing space's air pipe leads into the other wing, and ought to count when the first one floods."""
    slack = 1e-3 * hull.body.half_extent[1]
    wings = {one.name for one in spaces if abs(one.body.centre[1] - hull.centreline) > one.body.half_extent[1] - slack}
    mirrored = [
        f"'{one.name}'"
        for one in hull.openings
        if one.both_sides and one.into in wings and one.kind != "watertight"
        if abs(one.position[1] - hull.centreline) > slack
    ]
    if mirrored:
        yield unsafe(
            f"An opening leads into a space on one side, but is mirrored: {listed(mirrored)}. Neither it nor its image "
            "counts when that space floods. Add both_sides = false, and list the other side's opening by itself."
        )


def _extent(definition: Definition, hull: Hull) -> Iterator[Note]:
    """A given extent replaces the rules' own, and the verdict is still printed under their names."""
    given = definition.damage and definition.damage.extent
    if not isinstance(given, Extent) or not hull.damage:
        return
    for rule_set in hull.damage.rule_sets:
        extents, short = terms_of(rule_set, hull).extents, []
        sides = [one for one in extents if one.kind == "side"]
        # A rule that counts bulkheads may give no length of its own, only the spacing at which they hold.
        length = max((min(one.length, one.spacing) for one in sides), default=0)
        penetration = max((one.penetration for one in sides), default=0)
        if given.length < (1 - _ROUNDING) * length:
            short.append(f"a length of {length:.2f} m")
        if given.penetration < (1 - _ROUNDING) * penetration:
            short.append(f"a penetration of {penetration:.2f} m")
        if len(sides) < len(extents) and not given.bottom:
            short.append("damage to the bottom")
        if short:
            yield unsafe(
                f"The given extent of damage is less than that of '{rule_set.id}', which asks for {listed(short)}. "
                'A pass does not show that the rule is met; for that, write extent = "rule".'
            )


def _deck_and_wind(hull: Hull) -> Iterator[Note]:
    """What will do for the intact ship may not do for one that trims by a flooded end."""
    if not (plan := hull.damage):
        return
    words = frozenset[str]().union(*(rule_set.words for rule_set in plan.rule_sets))
    has_margin_line, (x, _, z) = plan.floodable_length or words & _MARGIN_LINES, hull.deck_edge.T
    if (has_margin_line or "deck_clearance" in words) and np.ptp(x) < _MOST_OF * hull.lpp:
        span = f"from x = {x.min():.1f} m to {x.max():.1f} m".replace("-", "−")
        yield unsafe(
            f"The deck edge runs only {span}, so the ends of the damaged ship may go under unseen. "
            "Give deck_edge for her whole length."
        )
    if has_margin_line and (deck := _open_deck(hull, plan.bulkheads)) < z.min() - _ROUNDING * hull.draft:
        yield unsafe(
            f"The bulkheads seem to stop at z = {deck:.2f} m, but the margin line is taken from a deck edge at "
            f"{z.min():.2f} m or more. Give the edge of the bulkhead deck as deck_edge."
        )
    if words & WIND and not hull.weather.profile:
        yield unsafe("No windage profile is given, so in the damage criteria the wind acts on the hull alone.")


def _open_deck(hull: Hull, bulkheads: Sequence[float]) -> float:
    """The z of the lowest floor, above the water, of a space that spans the ship and runs over a bulkhead; or ∞."""
    floors, slack = [np.inf], _ROUNDING * hull.lpp
    for space in hull.compartments:
        (aft, starboard, floor), (forward, port, _) = space.mesh.bounds
        spans = port - starboard > _MOST_OF * hull.weather.breadth
        if spans and floor > hull.draft and any(aft + slack < x < forward - slack for x in bulkheads):
            floors.append(float(floor))
    return min(floors)


def _crowding(hull: Hull) -> Iterator[Note]:
    if (plan := hull.subdivision) and (aboard := plan.passengers):
        by_rule = crowding_moment(aboard.persons, plan.zones.breadth)
        if aboard.crowding_moment < _LEAST_CROWDING * by_rule:
            yield unsafe(
                f"The passengers' heeling moment is {aboard.crowding_moment:,.1f} t·m, where all the persons at one "
                f"side would give {by_rule:,.1f} t·m. Check passengers and crowding_moment."
            )


def _heights(hull: Hull) -> Iterator[Note]:
    plan, keel = hull.subdivision, hull.bounds[0, 2]
    if plan and plan.kg and min(plan.kg) < keel + LOWEST_G * (hull.draft - keel):
        yield unsafe(
            f"The subdivision index is worked out with G almost on the keel, at {min(plan.kg):.3f} m. "
            "KG is the height above the baseline, and not GM; check subdivision.kg."
        )
