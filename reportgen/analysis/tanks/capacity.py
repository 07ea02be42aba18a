"""Capacity tables, for the hull upright and level."""

from collections.abc import Sequence

import numpy as np

from reportgen.analysis.tanks.free_surface import PRESSED_FULL, cut_upright, greatest_moments, nominally_full
from reportgen.analysis.tanks.results import Sounding, TankTable
from reportgen.hull.spaces import Tank

_SOUNDINGS = 10


def capacity_tables(tanks: Sequence[Tank]) -> tuple[TankTable, ...]:
    """At each tenth of each tank's height, all in one cut. The free-surface moment is ρ·i, in t·m."""
    if not tanks:
        return ()
    low, high = np.array([tank.mesh.bounds[:, 2] for tank in tanks]).T
    heights = np.linspace(low, high, _SOUNDINGS + 1, axis=1)
    liquid, tables = cut_upright(tanks, heights[:, 1:]), []
    cargo = [tank for tank in tanks if tank.kind == "cargo"]
    when_full = {tank: contents.fsm for tank, contents in zip(cargo, nominally_full(cargo), strict=True)}
    for number, (tank, greatest) in enumerate(zip(tanks, greatest_moments(tanks), strict=True)):
        own = slice(number * _SOUNDINGS, (number + 1) * _SOUNDINGS)
        fill, volume = liquid.volume[own] / tank.body.volume, liquid.volume[own] * tank.permeability
        fsm = liquid.inertia[own, 2] * tank.density * tank.permeability
        fsm = np.where(fill < PRESSED_FULL - 1e-9, fsm, when_full.get(tank, 0.0))
        soundings = heights[number, 1:] - heights[number, 0]
        rows = np.column_stack([soundings, fill, volume, volume * tank.density, liquid.buoyancy[own], fsm]).tolist()
        tables.append(
            TankTable(
                name=tank.name,
                density=tank.density,
                permeability=tank.permeability,
                capacity=tank.capacity,
                greatest_fsm=greatest,
                soundings=tuple(Sounding(*row) for row in rows),
                kind=tank.kind,
                free_surface=tank.free_surface,
            )
        )
    return tuple(tables)
