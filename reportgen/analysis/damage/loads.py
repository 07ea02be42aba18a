"""Intact loads as the flooding takes them, with each tank's liquid held apart so that it can run out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.conditions.weight_table import loading_of
from reportgen.analysis.damage.ship import FloodableShip
from reportgen.analysis.hydrostatics.upright import Upright, float_upright
from reportgen.analysis.stability.rule_geometry import ship_of
from reportgen.arrays import Floats, Ints
from reportgen.hull.conditions import Load


@dataclass(frozen=True, eq=False)
class Loads:
    """n loads before the damage, in tonnes and metres. Moments are about the origin."""

    mass: Floats
    kg: Floats  # fluid
    moment: Floats  # [n, 3], of all that does not shift
    rise: Floats  # [n, 3]: how G moves for each metre of KG, with the intact draft and trim unchanged
    draft: Floats
    wind_area: Floats
    wind_height: Floats
    wind_arm: Floats
    liquid_mass: Floats  # [n, space]
    liquid_volume: Floats  # [n, space], of the space that it takes up
    liquid_moment: Floats  # [n, space, 3]: its part of `moment`
    shifting_mass: Floats  # [n, space]: what of it runs to the low side
    shifting_volume: Floats

    def take(self, rows: Ints) -> "Loads":
        return Loads(*(column[rows] for column in vars(self).values()))

    def at_kg(self, kg: Floats) -> "Loads":
        """With G moved along the upright vertical."""
        return replace(self, kg=kg, moment=self.moment + (self.mass * (kg - self.kg))[:, None] * self.rise)


def loads_at(ship: FloodableShip, states: Sequence[Upright], kg: Sequence[float]) -> Loads:
    """Solid loads with empty tanks, each floating upright at its state, with G at its own height."""
    particulars = [ship_of(ship.geometry, state) for state in states]
    mass, none = np.array([state.row.displacement for state in states]), np.zeros((len(states), len(ship.spaces)))
    return Loads(
        mass=mass,
        kg=np.array(kg, float),
        moment=mass[:, None] * [state.gravity(height) for state, height in zip(states, kg, strict=True)],
        rise=np.array([state.up / state.up[2] for state in states]),
        draft=np.array([state.row.draft for state in states], float),
        wind_area=np.array([one.wind_area for one in particulars]),
        wind_height=np.array([one.wind_height for one in particulars]),
        wind_arm=np.array([one.wind_arm for one in particulars]),
        liquid_mass=none,
        liquid_volume=none.copy(),
        liquid_moment=np.zeros((*none.shape, 3)),
        shifting_mass=none.copy(),
        shifting_volume=none.copy(),
    )


def loads_of(ship: FloodableShip, load: Load, condition: Condition) -> Loads:
    """One loading condition, whose liquids shift just as they do in the intact ship."""
    hull = ship.hull
    state = float_upright(hull, ship.geometry.midship, condition.limit.draft, condition.limit.trim)
    loads = replace(
        loads_at(ship, [state], [condition.kg_fluid]),
        mass=np.array([load.displacement]),
        moment=load.displacement * loading_of(hull, load, condition.items).fixed_moment,
    )
    for fill, item in zip(load.fills, condition.items[len(load.weights) :], strict=True):
        alone, place = loading_of(hull, replace(load, weights=(), fills=(fill,)), (item,)), ship.spaces.index(fill.tank)
        loads.liquid_mass[0, place], loads.liquid_volume[0, place] = item.mass, fill.share * fill.tank.body.volume
        loads.liquid_moment[0, place] = item.mass * alone.fixed_moment[0]
        for liquid in alone.liquids:
            loads.shifting_mass[0, place], loads.shifting_volume[0, place] = item.mass * liquid.share, liquid.volume
    return loads
