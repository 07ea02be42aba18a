"""A condition's weight table, and the same load as the physics takes it."""

from collections.abc import Sequence

import numpy as np

from reportgen.analysis.conditions.results import Item
from reportgen.analysis.tanks.free_surface import contents_of
from reportgen.hull.conditions import Load
from reportgen.hull.hull import Hull
from reportgen.physics.immersion import earth_axes
from reportgen.physics.levels import find_level
from reportgen.physics.loading import Liquid, Loading


def weight_table(hull: Hull, load: Load) -> tuple[Item, ...]:
    """Weights first, then liquids, whose centres are those of the upright, level ship."""
    items = []
    for weight in load.weights:
        lcg = level_floating(hull, load.displacement)[1] if weight.lcg is None else weight.lcg
        moments = (weight.mass * lcg, weight.mass * weight.vcg)
        items.append(Item(weight.name, weight.mass, lcg, weight.tcg, weight.vcg, weight.fsm, None, *moments))
    for fill, liquid in zip(load.fills, contents_of(load.fills), strict=True):
        (lcg, tcg, vcg), mass = liquid.centre, fill.mass
        items.append(Item(fill.tank.name, mass, lcg, tcg, vcg, liquid.fsm, fill.share, mass * lcg, mass * vcg))
    return tuple(items)


def level_floating(hull: Hull, displacement: float) -> tuple[float, float]:
    """The draft and the LCB, in m, at which the hull floats so many tonnes at level trim."""
    level, wet = find_level(hull.body, earth_axes(np.zeros(1), np.zeros(1)), np.array([displacement / hull.density]))
    return float(level[0]), float(wet.buoyancy[0, 0])


def loading_of(hull: Hull, load: Load, items: tuple[Item, ...]) -> Loading:
    """One row. Slack tanks shift, and a free-surface moment that is given only as a number raises G instead."""
    mass, liquids = load.displacement, []
    moment = np.array([item.mass for item in items]) @ np.array([(item.lcg, item.tcg, item.vcg) for item in items])
    moment[2] += sum(item.fsm for item in items[: len(load.weights)])
    for fill, liquid in zip(load.fills, contents_of(load.fills), strict=True):
        moment[2] += liquid.fixed_fsm
        if liquid.shifting:
            shifting = fill.mass * liquid.shifting / fill.share
            moment -= shifting * np.array(liquid.shifting_centre)
            liquids.append(Liquid(fill.tank.body, liquid.shifting * fill.tank.body.volume, shifting / mass))
    return Loading(np.array([mass / hull.density]), moment[None] / mass, tuple(liquids))


def in_one(loadings: Sequence[Loading]) -> Loading:
    """Loadings of one row each as the rows of one, so that they are solved together."""
    liquids = {(id(one.tank), one.volume): one for loading in loadings for one in loading.liquids}
    column = {key: number for number, key in enumerate(liquids)}
    shares = np.zeros((len(loadings), len(liquids)))
    for row, loading in enumerate(loadings):
        for one in loading.liquids:
            shares[row, column[id(one.tank), one.volume]] = one.share
    volume, moment = (np.concatenate([getattr(one, key) for one in loadings]) for key in ("volume", "fixed_moment"))
    return Loading(volume, moment, tuple(liquids.values()), shares)
