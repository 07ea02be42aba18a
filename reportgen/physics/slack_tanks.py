"""Liquids that many loads have in common, as the damage cases of one condition do, solved once for each attitude."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.physics.bodies import gather
from reportgen.physics.body import Body
from reportgen.physics.immersion import earth_axes
from reportgen.physics.levels import find_levels
from reportgen.physics.loading import Gravity, Loading

# Liquids are solved at the nearest multiple of this trim, in radians, and turned the rest of the way by their
# surfaces' moments of inertia. That leaves an error of the order of its square.
_TRIM_STEP = 5e-4
_UPRIGHT_STEP = 2e-5  # finer, since GM takes the inertia as it is
_RESIDUAL = 1e-7  # share of a liquid's volume


class SlackTanks:
    """Tanks, each with a fixed volume of liquid in m³. It remembers the attitudes that it has solved."""

    def __init__(self, tanks: Sequence[Body], volume: Floats) -> None:
        self._tanks, self._volume = gather(tanks), volume
        self._solved: dict[tuple[float, float], Floats] = {}

    def totals(self, axes: Floats, shares: Floats) -> tuple[Floats, Floats]:
        """What the liquids add to `Gravity.centre` and `Gravity.loss`, with their shares [n, tank] of each mass."""
        heel, trim = np.arctan2(-axes[:, 1, 2], axes[:, 1, 1]).round(11), np.arcsin(axes[:, 2, 0])
        step = np.where(heel == 0, _UPRIGHT_STEP, _TRIM_STEP)
        nearest = np.rint(np.nan_to_num(trim) / step) * step
        keys = list(zip(heel.tolist(), nearest.tolist(), strict=True))
        self._solve([key for key in dict.fromkeys(keys) if key not in self._solved])
        each = np.array([self._solved[key] for key in keys]).reshape(*shares.shape, 6)
        centre, loss = np.split(np.einsum("nt,nti->ni", shares, each), 2, axis=1)
        # Trim by the stern sends liquid aft.
        return centre - (trim - nearest)[:, None] * np.einsum("na,nai->ni", loss[:, :2], axes[:, :2]), loss

    def _solve(self, keys: list[tuple[float, float]]) -> None:
        if not keys:
            return
        count = len(self._volume)
        axes, volume = earth_axes(*np.repeat(keys, count, axis=0).T), np.tile(self._volume, len(keys))
        wet = find_levels(self._tanks, np.tile(np.arange(count), len(keys)), axes, volume, None, _RESIDUAL * volume)[1]
        rows = np.hstack([wet.buoyancy, wet.inertia / volume[:, None]]).reshape(len(keys), count, 6)
        self._solved.update(zip(keys, rows, strict=True))


@dataclass(frozen=True, eq=False, kw_only=True)
class LoadingWithTanks(Loading):
    """A loading that has some of these slack tanks aboard, besides any liquids of its own."""

    tanks: SlackTanks
    tank_shares: Floats  # [n, tank], of each load's mass

    def rows(self, index: Ints) -> "LoadingWithTanks":
        return replace(cast("LoadingWithTanks", super().rows(index)), tank_shares=self.tank_shares[index])

    def gravity(self, axes: Floats, near: Floats | None = None) -> Gravity:
        own, (centre, loss) = super().gravity(axes, near), self.tanks.totals(axes, self.tank_shares)
        return replace(own, centre=own.centre + centre, loss=own.loss + loss)
