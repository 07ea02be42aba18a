"""What a body carries: weights that stay put, liquids that run to the low side, and spaces open to the sea."""

from dataclasses import dataclass, replace

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.physics.bodies import gather
from reportgen.physics.body import Body
from reportgen.physics.flooding import Flooding
from reportgen.physics.immersion import Immersion, dot, immerse, sum_by_row
from reportgen.physics.levels import find_levels

GRAVITY = 9.81  # m/s², as the stability rules take it
# Share of a liquid's volume, or of its ullage if that is less, by which its level may be off. What is missing is
# then laid on the free surface, which leaves an error of the order of the square.
_LIQUID_RESIDUAL = 1e-5


@dataclass(frozen=True)
class Liquid:
    tank: Body
    volume: float  # of the tank that it occupies, m³
    share: float  # of the ship's mass


@dataclass(frozen=True, eq=False)
class Gravity:
    """Where the weight acts at each attitude, in the ship frame."""

    centre: Floats  # G [n, 3], m
    loss: Floats  # the free surfaces' Σρ·i/Δ [n, 3] in m, ordered as `Immersion.inertia`
    surfaces: Floats  # the centroid of each liquid's surface [n, liquid, 3]; NaN where it is not aboard


@dataclass(frozen=True, eq=False)
class Loading:
    """One row per load."""

    volume: Floats  # displaced, m³
    fixed_moment: Floats  # [n, 3]: moment of the fixed weights over the ship's mass, m; G itself if nothing shifts
    liquids: tuple[Liquid, ...] = ()
    # [n, liquid]: each liquid's share of each load's mass, and zero where it is not aboard. None for `Liquid.share`.
    shares: Floats | None = None
    flooding: Flooding | None = None
    volumes: Floats | None = None  # [n, liquid]: likewise for `Liquid.volume`

    def rows(self, index: Ints) -> "Loading":
        return replace(
            self,
            volume=self.volume[index],
            fixed_moment=self.fixed_moment[index],
            shares=None if self.shares is None else self.shares[index],
            volumes=None if self.volumes is None else self.volumes[index],
            flooding=self.flooding and self.flooding.rows(index),
        )

    def buoyant(self, body: Body, axes: Floats, level: Floats) -> Immersion:
        """What gives buoyancy under each row's plane: the hull, less any spaces that are open to the sea."""
        whole = immerse(body, axes, level)
        return self.flooding.taken_from(whole, axes, level) if self.flooding else whole

    def greatest_volume(self, body: Body) -> Floats:
        """[n], m³: what the hull displaces when it is wholly under water."""
        return body.volume - (self.flooding.volume if self.flooding else np.zeros(len(self.volume)))

    def gravity(self, axes: Floats, near: Floats | None = None) -> Gravity:
        """All the tanks of all the rows are cut together. `near` is `Gravity.surfaces` at attitudes close to these.

        By Euler's theorem, a surface that turns about its centroid keeps its volume, so that is a good start.
        """
        count, surfaces = len(axes), np.full((len(axes), len(self.liquids), 3), np.nan)
        if not self.liquids:
            return Gravity(self.fixed_moment, np.zeros((count, 3)), surfaces)
        shares = np.tile([one.share for one in self.liquids], (count, 1)) if self.shares is None else self.shares
        row, liquid = np.nonzero(shares)
        volume = (
            np.array([one.volume for one in self.liquids])[liquid]
            if self.volumes is None
            else self.volumes[row, liquid]
        )
        # Several conditions may each have a liquid of their own in one tank.
        number = {body: index for index, body in enumerate(dict.fromkeys(one.tank for one in self.liquids))}
        tanks, which = gather(list(number)), np.array([number[one.tank] for one in self.liquids])[liquid]
        start = None if near is None else dot(near[row, liquid], axes[row, 2])
        tolerance = _LIQUID_RESIDUAL * np.minimum(volume, tanks.volume[which] - volume)
        wet = find_levels(tanks, which, axes[row], volume, start, tolerance)[1]
        centre = wet.buoyancy + (1 - wet.volume / volume)[:, None] * np.nan_to_num(wet.flotation - wet.buoyancy)
        totals = sum_by_row(shares[row, liquid, None] * np.hstack([centre, wet.inertia / volume[:, None]]), row, count)
        surfaces[row, liquid] = wet.flotation
        return Gravity(self.fixed_moment + totals[:, :3], totals[:, 3:], surfaces)
