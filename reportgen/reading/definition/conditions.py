"""The [[conditions]] of a definition, as lists of weights and fills, each with its own inputs."""

from dataclasses import replace
from typing import Any

import numpy as np

from reportgen.hull.conditions import Load, Weight
from reportgen.hull.hull import Hull
from reportgen.messages import Concern, InputError, Note, info, listed, located, said_once
from reportgen.physics.immersion import upright
from reportgen.reading.definition.keys.conditions import Condition
from reportgen.reading.definition.keys.top_level import Definition
from reportgen.reading.definition.slips.loads import slips_in_load
from reportgen.reading.definition.weights import per_metre, read_fills, read_items
from reportgen.reading.files import Files
from reportgen.reading.rules.inputs import refuse_unused_inputs, with_inputs


def read_loads(definition: Definition, hull: Hull, files: Files, notes: list[Note]) -> tuple[Load, ...]:
    """One that is heavier than the hull can float is refused."""
    damage_sets = hull.damage.rule_sets if hull.damage else ()
    refuse_unused_inputs(definition.inputs, (*hull.rule_sets, *damage_sets))
    loads: dict[str, Load] = {}
    slips: list[Concern] = []
    for number, condition in enumerate(definition.conditions, 1):
        name = condition.name or f"Condition {number}"
        if name in loads:
            raise InputError(f"conditions: two are called '{name}'; rename one")
        with located(f"conditions[{number}] '{name}'"):
            weights = _items(condition, hull, files, notes) if condition.is_by_items else (_total(condition, hull),)
            load = Load(name, weights, read_fills(condition.fills, hull), by_items=condition.is_by_items)
            if condition.inputs:
                own, count = (
                    with_inputs((*hull.rule_sets, *damage_sets), condition.inputs, hull.units),
                    len(hull.rule_sets),
                )
                load = replace(load, rule_sets=own[:count], damage_rule_sets=own[count:])
            _check_floats(load, hull)
            slips += slips_in_load(load, hull)
        loads[name] = load
    notes += said_once(slips)
    return tuple(loads.values())


def with_shared_inputs(definition: Definition, notes: list[Note]) -> Definition:
    """A number that every condition gives, and [inputs] does not, is taken at its greatest for the hull's tables."""
    given = [condition.inputs for condition in definition.conditions]
    taken: dict[str, Any] = {
        key: max(inputs[key] for inputs in given)
        for key in (given[0] if given else ())
        if key not in definition.inputs and all(type(inputs.get(key)) in (int, float) for inputs in given)
    }
    if taken:
        values = listed([f"{key} = {value:g}" for key, value in taken.items()])
        notes.append(info(f"The limiting tables take the greatest inputs of the conditions: {values}."))
    return definition.model_copy(update={"inputs": definition.inputs | taken})


def _total(condition: Condition, hull: Hull) -> Weight:
    tcg = hull.centreline if condition.tcg is None else condition.tcg
    given = Weight("Ship as loaded", condition.displacement or 0, condition.lcg, tcg, condition.kg or 0, condition.fsm)
    if condition.draft is None:
        return per_metre(given, hull)
    volume = float(upright(hull.body, np.array([condition.draft])).volume[0])
    return replace(per_metre(given, hull), mass=hull.density * volume)


def _items(condition: Condition, hull: Hull, files: Files, notes: list[Note]) -> tuple[Weight, ...]:
    weights = (*hull.booklet.lightship, *read_items(condition.weights or (), hull, files, notes))
    if not weights:
        raise InputError(
            "weights must list at least the light ship, unless there is a [lightship]; "
            "or else give kg with either displacement or draft"
        )
    return weights


def _check_floats(load: Load, hull: Hull) -> None:
    most, unit = hull.body.volume * hull.density, "tonnes" if hull.units == "metric" else "long tons"
    if load.displacement >= most * (1 - 1e-9):
        raise InputError(
            f"a displacement of {load.displacement:,.6g} t sinks the hull, which displaces {most:,.6g} t "
            f"when wholly under water; lighten it, and check that masses are in {unit}"
        )
    if load.displacement <= most * 1e-9:
        raise InputError("the displacement is nothing, or less; the masses must add up to more than zero")
