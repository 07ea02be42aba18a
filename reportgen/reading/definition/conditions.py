"""The [[conditions]] of a definition, as lists of weights and fills."""

import numpy as np

from reportgen.hull.conditions import Fill, Load, Weight
from reportgen.hull.hull import Hull
from reportgen.messages import InputError, Note, located, nearest, warning
from reportgen.physics.immersion import upright
from reportgen.reading.definition.keys import conditions as conditions_keys
from reportgen.reading.files import Files
from reportgen.reading.strict_model import validated
from reportgen.reading.tables.cells import read_tables
from reportgen.reading.weights.read import read_weights


def read_load(number: int, condition: conditions_keys.Condition, hull: Hull, files: Files, notes: list[Note]) -> Load:
    name = condition.name or f"Condition {number}"
    with located(f"conditions[{number}] '{name}'"):
        weights = (
            (*hull.booklet.lightship, *_items(condition, hull, files, notes))
            if condition.weights
            else (_total(condition, hull),)
        )
        tanks = {tank.name: tank for tank in hull.tanks}
        for tank in condition.fills.keys() - tanks.keys():
            raise InputError(f"fills: there is no tank '{tank}'; {nearest(tank, tanks)}")
        load = Load(
            name,
            weights,
            tuple(Fill(tanks[tank], share) for tank, share in condition.fills.items() if share),
            by_items=bool(condition.weights),
        )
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
    mass = condition.displacement or hull.density * float(upright(hull.body, np.array([condition.draft])).volume[0])
    tcg = hull.centreline if condition.tcg is None else condition.tcg
    return Weight("Ship as loaded", mass, condition.lcg, tcg, condition.kg or 0.0, condition.fsm)


def _items(condition: conditions_keys.Condition, hull: Hull, files: Files, notes: list[Note]) -> tuple[Weight, ...]:
    items = condition.weights or ()
    if isinstance(items, str):
        with located(f"weights: {items}"):
            rows, found = read_weights(read_tables(items, files.read(items)))
            notes += [Note(note.level, f"{items}: {note.text}") for note in found]
            items = tuple(validated(conditions_keys.Weight, row) for row in rows)
    for item in items:
        if item.lcg is None and not hull.is_section:
            raise InputError(f"weights: '{item.name}' has no lcg; add it")
    return tuple(
        Weight(
            item.name,
            item.mass,
            item.lcg,
            hull.centreline if item.tcg is None else item.tcg,
            item.vcg,
            item.fsm,
            item.span,
        )
        for item in items
    )
