"""What the holed tanks may have held. A limit on KG does not know, so it takes the worst."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.analysis.damage.loads import Loads
from reportgen.analysis.damage.ship import FloodableShip, simplified
from reportgen.arrays import Floats, Ints, Mask
from reportgen.hull.spaces import Tank
from reportgen.physics.immersion import earth_axes
from reportgen.physics.levels import find_levels

FULL = 20  # a filling is counted in twentieths of each tank
_QUARTERS = np.arange(0, FULL + 1, FULL // 4)
_NUDGES = np.array([-2, -1, 1, 2])
_TYPICAL_HEEL = np.radians(25)
_LEAST_LIGHTSHIP = 0.1  # share of the displacement that cannot be liquid, where no lightship is given


@dataclass(frozen=True, eq=False)
class TankContents:
    """At each twentieth, upright and level. A compartment holds nothing."""

    ship: FloodableShip
    mass: Floats  # [space, FULL + 1], t
    moment: Floats  # [space, FULL + 1, 3], t·m

    @cached_property
    def rough(self) -> "TankContents":
        """The same liquids in the simplified ship."""
        return replace(self, ship=simplified(self.ship))

    def likely_worst(self, is_open: Mask) -> list[Ints]:
        """Fillings [space] to try for a case: empty, full, and those whose loss heels her most to each side."""
        hull, holed = self.ship.hull, is_open & (self.mass[:, FULL] > 0)
        arms = self.moment[:, _QUARTERS] - self.mass[:, _QUARTERS, None] * [0, hull.centreline, hull.draft]
        to_port = earth_axes(np.array([_TYPICAL_HEEL, -_TYPICAL_HEEL]), np.zeros(2))[:, 1] * [[1], [-1]]
        fillings = [0, FULL, *(_QUARTERS[(arms @ axis).argmax(axis=1)] for axis in to_port)]
        return list({(holed * one).tobytes(): holed * one for one in fillings}.values())

    def variations(self, filling: Ints, is_open: Mask) -> Iterator[Ints]:
        """The filling with each holed tank in turn at each other quarter, and a tenth or a twentieth up and down."""
        for tank in np.flatnonzero(is_open & (self.mass[:, FULL] > 0)):
            for other in np.setdiff1d(np.r_[_QUARTERS, np.clip(filling[tank] + _NUDGES, 0, FULL)], filling[tank]):
                yield np.where(np.arange(len(filling)) == tank, other, filling)

    def aboard(self, loads: Loads, fillings: Ints) -> Loads:
        """The loads with these fillings [n, space] as part of their weight, so that G stays where it is.

        A filling that such a load cannot hold is drawn down until it can: what is left must weigh as much as the
        lightship, and have its centre within the hull's length and breadth.
        """
        hull, spaces = self.ship.hull, np.arange(fillings.shape[1])
        least = np.maximum(sum(weight.mass for weight in hull.booklet.lightship), _LEAST_LIGHTSHIP * loads.mass)
        while True:
            mass, moment = self.mass[spaces, fillings], self.moment[spaces, fillings]
            rest = loads.mass - mass.sum(axis=1)
            off_centre = np.abs(loads.moment - moment.sum(axis=1) - rest[:, None] * hull.body.centre)
            too_much = (rest < least) | (off_centre > rest[:, None] * hull.body.half_extent)[:, :2].any(axis=1)
            if not fillings[too_much].any():
                volume = fillings / FULL * self.ship.bodies.volume
                return replace(loads, liquid_mass=mass, liquid_volume=volume, liquid_moment=moment)
            fillings = np.maximum(fillings - too_much[:, None], 0)


def tank_contents(ship: FloodableShip) -> TankContents:
    shares = np.linspace(0, 1, FULL + 1)
    full = np.array([one.capacity * one.density if isinstance(one, Tank) else 0.0 for one in ship.spaces])
    centre = np.repeat([[space.body.centroid] for space in ship.spaces], FULL + 1, axis=1)
    tank, part = np.nonzero(np.outer(full, shares * (1 - shares)))
    level = earth_axes(np.zeros(len(tank)), np.zeros(len(tank)))
    centre[tank, part] = find_levels(ship.bodies, tank, level, shares[part] * ship.bodies.volume[tank])[1].buoyancy
    mass = np.outer(full, shares)
    return TankContents(ship, mass, mass[..., None] * centre)
