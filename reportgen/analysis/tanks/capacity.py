"""Capacity tables, for the hull upright and level."""

import numpy as np

from reportgen.analysis.tanks.results import Sounding, TankTable
from reportgen.arrays import Floats
from reportgen.hull.spaces import Tank
from reportgen.physics.immersion import Immersion, earth_axes, upright
from reportgen.physics.levels import find_level

PRESSED_FULL = 0.98  # from here up, a tank has no free surface (IS Code, B 3.1.2)


def capacity_table(tank: Tank) -> TankTable:
    """At each tenth of the tank's height."""
    low, high = tank.mesh.bounds[:, 2]
    heights = np.linspace(low, high, 11)[1:]
    rows = _soundings(tank, heights, upright(tank.body, heights))
    surfaces = upright(tank.body, np.linspace(low, high, 201)[1:]).inertia[:, 2]
    greatest = float(surfaces.max()) * tank.density * tank.permeability
    return TankTable(tank.name, tank.density, tank.permeability, tank.capacity, greatest, rows)


def contents(tank: Tank, share: float) -> Sounding:
    volume = np.array([share * tank.body.volume])
    if share > 1 - 1e-9:
        top = tank.mesh.bounds[1:, 2]
        return _soundings(tank, top, upright(tank.body, top))[0]
    return _soundings(tank, *find_level(tank.body, earth_axes(np.zeros(1), np.zeros(1)), volume))[0]


def _soundings(tank: Tank, heights: Floats, liquid: Immersion) -> tuple[Sounding, ...]:
    """The free-surface moment is ρ·i, in t·m."""
    fill, volume = liquid.volume / tank.body.volume, liquid.volume * tank.permeability
    fsm = np.where(fill < PRESSED_FULL - 1e-9, liquid.inertia[:, 2] * tank.density * tank.permeability, 0)
    table = np.column_stack(
        [heights - tank.mesh.bounds[0, 2], fill, volume, volume * tank.density, liquid.buoyancy, fsm]
    )
    return tuple(Sounding(*row) for row in table.tolist())
