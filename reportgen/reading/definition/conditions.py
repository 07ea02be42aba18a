"""The [[conditions]] of a definition, as lists of weights and fills."""

from dataclasses import replace

import numpy as np

from reportgen.hull.conditions import Load, Weight
from reportgen.hull.hull import Hull
from reportgen.messages import InputError, Note, located, warning
from reportgen.physics.immersion import upright
from reportgen.reading.definition.keys import conditions as conditions_keys
from reportgen.reading.definition.weights import per_metre, read_fills, read_items
from reportgen.reading.files import Files


def read_load(number: int, condition: conditions_keys.Condition, hull: Hull, files: Files, notes: list[Note]) -> Load:
    name = condition.name or f"Condition {number}"
    with located(f"conditions[{number}] '{name}'"):
        weights = _items(condition, hull, files, notes) if condition.is_by_items else (_total(condition, hull),)
        load = Load(name, weights, read_fills(condition.fills, hull), by_items=condition.is_by_items)
        most = hull.body.volume * hull.density
        if load.displacement >= most * (1 - 1e-9):
            raise InputError(
                f"a displacement of {load.displacement:,.6g} t sinks the hull, which displaces {most:,.6g} t "
                "when wholly under water; lighten it, and check that masses are in tonnes"
            )
        if load.displacement <= most * 1e-9:
            raise InputError("the displacement is nothing, or less; the masses must add up to more than zero")
    size = hull.body.size
    for weight in weights:
        place = np.array([hull.body.centre[0] if weight.lcg is None else weight.lcg, weight.tcg, weight.vcg])
        if (np.abs(place - hull.body.centre) > hull.body.half_extent + size * np.array([0.1, 0.5, 1.0])).any():
            notes.append(warning(f"{name}: '{weight.name}' lies far outside the hull; check its units and origin."))
    return load


def _total(condition: conditions_keys.Condition, hull: Hull) -> Weight:
    tcg = hull.centreline if condition.tcg is None else condition.tcg
    given = Weight("Ship as loaded", condition.displacement or 0, condition.lcg, tcg, condition.kg or 0, condition.fsm)
    if condition.draft is None:
        return per_metre(given, hull)
    volume = float(upright(hull.body, np.array([condition.draft])).volume[0])
    return replace(per_metre(given, hull), mass=hull.density * volume)


def _items(condition: conditions_keys.Condition, hull: Hull, files: Files, notes: list[Note]) -> tuple[Weight, ...]:
    weights = (*hull.booklet.lightship, *read_items(condition.weights or (), hull, files, notes))
    if not weights:
        raise InputError(
            "weights must list at least the light ship, unless there is a [lightship]; "
            "or else give kg with either displacement or draft"
        )
    return weights
