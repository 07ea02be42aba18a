"""A condition's weight table, and the same load as the physics takes it."""

import numpy as np

from reportgen.analysis.conditions.results import Item
from reportgen.analysis.tanks.capacity import PRESSED_FULL, contents
from reportgen.hull.conditions import Load
from reportgen.hull.hull import Hull
from reportgen.physics.immersion import earth_axes
from reportgen.physics.levels import find_level
from reportgen.physics.loading import Liquid, Loading


def weight_table(hull: Hull, load: Load) -> tuple[Item, ...]:
    """Weights first, then liquids, whose centres are those of the upright, level ship."""
    volume = np.array([load.displacement / hull.density])
    level_lcg = float(find_level(hull.body, earth_axes(np.zeros(1), np.zeros(1)), volume)[1].buoyancy[0, 0])
    items = []
    for weight in load.weights:
        lcg = level_lcg if weight.lcg is None else weight.lcg
        moments = (weight.mass * lcg, weight.mass * weight.vcg)
        items.append(Item(weight.name, weight.mass, lcg, weight.tcg, weight.vcg, weight.fsm, None, *moments))
    for fill in load.fills:
        liquid, mass = contents(fill.tank, fill.share), fill.share * fill.tank.capacity * fill.tank.density
        moments = (mass * liquid.lcg, mass * liquid.vcg)
        items.append(Item(fill.tank.name, mass, liquid.lcg, liquid.tcg, liquid.vcg, liquid.fsm, fill.share, *moments))
    return tuple(items)


def loading_of(hull: Hull, load: Load, items: tuple[Item, ...]) -> Loading:
    """Slack tanks shift. A free-surface moment that is given only as a number raises G instead."""
    moment, liquids = np.zeros(3), []
    for item, fill in zip(items, (*(None for _ in load.weights), *load.fills), strict=True):
        if fill and fill.share < PRESSED_FULL:
            liquids.append(Liquid(fill.tank.body, fill.share * fill.tank.body.volume, item.mass / load.displacement))
        else:
            moment += [item.mass * item.lcg, item.mass * item.tcg, item.mass * item.vcg + item.fsm]
    return Loading(np.array([load.displacement / hull.density]), moment[None] / load.displacement, tuple(liquids))
