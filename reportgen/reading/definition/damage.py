"""The [[compartments]] and [damage] of a definition."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from reportgen.criteria.damage_measures import DAMAGE
from reportgen.geometry.mesh import Mesh
from reportgen.hull.damage import Case, Compartment, DamagePlan, Extent, FloodableLengthPlan, Space
from reportgen.hull.hull import Hull
from reportgen.messages import InputError, Note, info, located, nearest, unsafe
from reportgen.reading.damage.cases import generated_cases, listed_cases
from reportgen.reading.damage.compartments import read_compartments
from reportgen.reading.damage.coverage import notes_on_coverage
from reportgen.reading.damage.generation import Layout, spaced_apart
from reportgen.reading.damage.reach import main_bulkheads, sections_through
from reportgen.reading.damage.rule_terms import Terms, terms_of
from reportgen.reading.definition.assembly import Assembly
from reportgen.reading.definition.keys import damage as damage_keys
from reportgen.reading.definition.keys import top_level
from reportgen.reading.files import Files
from reportgen.reading.rule_files import read_rule_sets


def with_damage(hull: Hull, definition: top_level.Definition, whole: Assembly, files: Files, notes: list[Note]) -> Hull:
    """The hull with its compartments and, if the definition has [damage], its cases."""
    hull = replace(hull, compartments=read_compartments(hull, definition, whole, files, notes))
    names = [one.name for one in hull.compartments] + [one.name for one in hull.tanks]
    for opening in hull.openings:
        if opening.into is not None and opening.into not in names:
            raise InputError(
                f"openings '{opening.name}': into: there is no compartment or tank '{opening.into}'; "
                f"{nearest(opening.into, names)}"
            )
    if definition.damage is None:
        return hull
    reports = hull.reports if definition.reports else (*hull.reports, "damage")
    return replace(hull, damage=_plan(hull, definition.damage, definition, files, notes), reports=reports)


def _plan(
    hull: Hull, keys: damage_keys.Damage, definition: top_level.Definition, files: Files, notes: list[Note]
) -> DamagePlan:
    if not isinstance(hull.shape, Mesh):
        raise InputError("damage: a section has no length to flood; add length to [geometry]")
    with located("damage"):
        rule_sets = read_rule_sets(keys.criteria, definition.inputs, files, False, hull.units, DAMAGE)
        terms = [terms_of(rule_set, hull) for rule_set in rule_sets]
    _refuse_own_extents(definition, terms)
    spaces: tuple[Space, ...] = (*hull.compartments, *hull.tanks)
    given = None if keys.bulkheads is None else np.unique(keys.bulkheads)
    if given is not None and ((given <= hull.bounds[0, 0]) | (given >= hull.bounds[1, 0])).any():
        raise InputError("damage.bulkheads: one lies at or past an end of the hull; list only those inside it")
    sections = sections_through(hull.shape, [s.mesh for s in spaces], hull.draft, hull.centreline, keys.bulkheads or ())
    layout, bulkheads = Layout(hull, spaces, sections, given), main_bulkheads(sections) if given is None else given
    by_rule = tuple(dict.fromkeys(extent for one in terms for extent in one.extents))
    holding = spaced_apart(bulkheads, max((one.spacing for one in by_rule), default=0) - sections.tolerance)
    cases, extents = listed_cases(keys.cases, spaces, holding, notes), _extents(keys, by_rule, bool(spaces))
    if extents:
        spare_tanks = any(one.keys.tanks_also_intact for one in terms)
        cases += generated_cases(layout, extents, bulkheads, cases, spare_tanks)
    notes += notes_on_coverage(layout, cases, extents, by_rule)
    notes += _notes_on_plan(keys, cases, extents)
    curve = keys.floodable_length
    return DamagePlan(
        rule_sets=rule_sets,
        spaces=spaces,
        permeabilities=tuple(_permeability(space, terms) for space in spaces),
        extents=extents,
        cases=tuple(cases),
        bulkheads=tuple(bulkheads.tolist()),
        stages=max((one.keys.stages for one in terms), default=0),
        # Where the rules differ, the intact displacement gives the smaller lever.
        divisor="remaining" if {one.keys.divisor for one in terms} == {"remaining"} else "intact",
        floodable_length=FloodableLengthPlan(curve.permeabilities, hull.draft if curve.kg is None else curve.kg)
        if curve
        else None,
    )


def _refuse_own_extents(definition: top_level.Definition, terms: Sequence[Terms]) -> None:
    """The cases are the same in every condition, so a condition's own value would be passed over."""
    for number, condition in enumerate(definition.conditions, 1):
        if shared := sorted(name for one in terms for name in one.inputs if name in (condition.inputs or ())):
            raise InputError(
                f"conditions[{number}].inputs: '{shared[0]}' sets the extent of damage for the whole ship; "
                "give it under [inputs] only"
            )


def _extents(keys: damage_keys.Damage, by_rule: tuple[Extent, ...], has_spaces: bool) -> tuple[Extent, ...]:
    """None where the cases are only listed, or only the floodable length is asked for."""
    if keys.extent is None and (keys.cases or (keys.floodable_length and not (by_rule and has_spaces))):
        return ()
    if not has_spaces:
        raise InputError("damage: there is no space to flood; add [[compartments]] or [[tanks]]")
    if isinstance(keys.extent, damage_keys.Extent):
        side, bottom = Extent("Side, as given", "side", keys.extent.length, keys.extent.penetration), keys.extent.bottom
        return (
            (side, Extent("Bottom, as given", "bottom", bottom.length, bottom.height, bottom.width))
            if bottom
            else (side,)
        )
    if not by_rule:
        raise InputError(
            'damage: no rule set gives an extent of damage; name one, as criteria = ["marpol-28"], '
            "give extent = { length = …, penetration = … }, or list [[damage.cases]]"
        )
    return by_rule


def _permeability(space: Space, terms: Sequence[Terms]) -> float:
    """For a compartment that is given by its use, the greatest that any of the rules has for that."""
    own = space.flooded_permeability
    if isinstance(space, Compartment) and space.by_use and space.use:
        return max(
            (one.keys.permeability.get(space.use, own) for one in terms if one.keys.model_fields_set), default=own
        )
    return own


def _notes_on_plan(keys: damage_keys.Damage, cases: Sequence[Case], extents: Sequence[Extent]) -> list[Note]:
    if keys.criteria and not cases:
        return [unsafe("There is no damage case, so the damage criteria were not applied. Add compartments or cases.")]
    if cases and not keys.criteria:
        text = "No damage criteria are given, so a case passes if the ship stays up with her openings dry."
        return [unsafe(text)]
    if cases and not extents:
        return [
            info('Only the listed damage cases were examined. With extent = "rule", all that the rules ask for are.')
        ]
    return []
