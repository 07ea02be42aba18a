"""Lost buoyancy: a flooded hull is the hull, less each open space times its permeability.

Volumes, their moments and the waterplane's moments all add, so equilibrium and curves need know nothing more.
"""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.physics.bodies import Bodies
from reportgen.physics.immersion import Immersion, immerse_each, ratio, sum_by_row

_NOTHING = 1e-11  # a remainder below this share of the whole is rounding


@dataclass(frozen=True, eq=False)
class Flooding:
    """Which spaces are open to the sea, for each row of a `Loading`. They lie inside the hull, and apart."""

    spaces: Bodies
    permeability: Floats  # [case, space]; zero where the space is intact
    case: Ints  # [n]: each row's case

    def rows(self, index: Ints) -> "Flooding":
        return Flooding(self.spaces, self.permeability, self.case[index])

    @property
    def volume(self) -> Floats:
        """[n], m³: the most buoyancy that each row can lose."""
        volume: Floats = (self.permeability @ self.spaces.volume)[self.case]
        return volume

    def taken_from(self, whole: Immersion, axes: Floats, level: Floats) -> Immersion:
        """The intact hull's immersion under planes [n], less the flood water. The wetted area stays the hull's."""
        row, space = np.nonzero((self.permeability != 0)[self.case])
        lost = immerse_each(self.spaces, space, axes[row], level[row])
        # Moments are taken about the intact hull's own centres, which keeps them small.
        arm = np.nan_to_num(lost.buoyancy - whole.buoyancy[row])
        offset = np.einsum("pai,pi->pa", axes[row, :2], np.nan_to_num(lost.flotation - whole.flotation[row]))
        volume, area = lost.volume[:, None], lost.area[:, None]
        parts = np.hstack([volume, volume * arm, area, area * offset, lost.inertia + area * _products(offset)])
        totals = sum_by_row(self.permeability[self.case[row], space, None] * parts, row, len(level))
        lost_volume, lost_moment, lost_area, lost_first, lost_second = np.split(totals, [1, 4, 5, 7], axis=1)
        volume, area = _left(whole.volume, lost_volume[:, 0]), _left(whole.area, lost_area[:, 0])
        shift = -ratio(lost_first, area[:, None])
        return Immersion(
            volume=volume,
            buoyancy=whole.buoyancy - ratio(lost_moment, volume[:, None]),
            area=area,
            flotation=whole.flotation + np.einsum("pa,pai->pi", shift, axes[:, :2]),
            inertia=whole.inertia - lost_second - area[:, None] * _products(np.nan_to_num(shift)),
            wetted_area=whole.wetted_area,
        )


def _left(whole: Floats, lost: Floats) -> Floats:
    return np.where(whole - lost <= _NOTHING * whole, 0, whole - lost)


def _products(offset: Floats) -> Floats:
    """u², uv and v² [n, 3] of offsets (u, v) [n, 2]."""
    return offset[:, [0, 0, 1]] * offset[:, [0, 1, 1]]
