"""What a body carries: weights that stay put, and liquids that run to the low side."""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.physics.body import Body
from reportgen.physics.levels import find_level

GRAVITY = 9.81  # m/s², as the stability rules take it


@dataclass(frozen=True)
class Liquid:
    tank: Body
    volume: float  # of the tank that it occupies, m³
    share: float  # of the ship's mass


@dataclass(frozen=True, eq=False)
class Loading:
    """One row per load. Any liquids are aboard in every row."""

    volume: Floats  # displaced, m³
    fixed_moment: Floats  # [n, 3]: moment of the fixed weights over the ship's mass, m; G itself if nothing shifts
    liquids: tuple[Liquid, ...] = ()

    def rows(self, index: Ints) -> "Loading":
        return Loading(self.volume[index], self.fixed_moment[index], self.liquids)

    def gravity(self, axes: Floats) -> tuple[Floats, Floats]:
        """G [n, 3] at each attitude, and the free surfaces' Σρ·i/Δ [n, 3] in m, ordered as `Immersion.inertia`."""
        centre, loss = self.fixed_moment, np.zeros((len(axes), 3))
        for liquid in self.liquids:
            _, contents = find_level(liquid.tank, axes, np.full(len(axes), liquid.volume))
            centre = centre + liquid.share * contents.buoyancy
            loss += liquid.share / liquid.volume * contents.inertia
        return centre, loss
