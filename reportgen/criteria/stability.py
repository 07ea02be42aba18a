"""What criteria are measured on: one ship at one displacement, in k cases of G and side of heel."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from reportgen.arrays import Floats, Mask
from reportgen.criteria.rules import Closure
from reportgen.criteria.waterplanes import Waterplanes
from reportgen.physics.hermite import Curves

BEAM_ENDS = np.pi / 2
_ROUNDING = 1e-9  # m or radians


@dataclass(frozen=True)
class Ship:
    """Upright particulars in tonnes and metres. Those that a section lacks are NaN.

    Those that change with draft may have a value for each row of a `Stability`.
    """

    displacement: Floats | float
    draft: Floats | float
    lpp: float
    lwl: Floats | float
    breadth: float  # moulded
    block_coefficient: Floats | float  # on lwl and the moulded breadth
    freeboard: Floats | float  # least
    wind_area: Floats | float
    wind_height: Floats | float  # of its centroid above the waterline
    wind_arm: Floats | float  # from its centroid down to that of the underwater side
    sharp_bilge: bool
    bilge_keel_area: float
    loa: float = np.nan
    stern: float = np.nan  # x of the aft end of the deck edge
    midships: float = np.nan
    bow: float = np.nan


@dataclass(frozen=True, eq=False)
class Stability:
    """Arrays are [k]. Angles are in radians, positive toward the side judged. NaN means that there is no such value."""

    ship: Ship
    curve: Curves  # GZ from −π/2 to π
    kg: Floats  # fluid
    gm: Floats  # fluid, upright
    flooding_angle: Floats  # π where no opening goes under
    deck_edge_angle: Floats
    half_freeboard_angle: Floats
    flooding_angles: Mapping[Closure, Floats] = field(default_factory=dict)  # for each class of opening that may count
    waterplanes: Callable[[], Waterplanes] | None = None  # few rules need them

    def spread(self, value: Floats | float) -> Floats:
        return np.full(self.kg.shape, value)

    def ending_at(self, closure: Closure) -> "Stability":
        """The same, with its curve ending where an opening of this class, or of a less tight one, goes under."""
        angle = self.flooding_angles.get(closure, self.flooding_angle)
        return self if np.array_equal(angle, self.flooding_angle) else replace(self, flooding_angle=angle)

    @property
    def is_dry_at_rest(self) -> Mask:
        """Whether the unprotected and the weathertight openings are above water at the angle of list or loll."""
        angle = self.flooding_angles.get("weathertight", self.flooding_angle)
        return (angle > 0) & ~(angle <= self.rest_angle)

    @cached_property
    def rest_angle(self) -> Floats:
        """List or loll: negative if it is to the other side, NaN if the ship rolls past its beam ends."""
        zero = self.spread(0.0)
        angle = self.curve.first_above(zero, zero)
        away = self.curve.at(zero) > 0
        if away.any():
            # With negative GM, the ship can also rest on the side that it does not lean to.
            loll = self.curve.first_above(zero, self.curve.first_below(zero, zero))
            opposite = -self.curve.mirrored().first_above(zero, zero)
            angle = np.where(away, np.where((self.gm < 0) & (loll < BEAM_ENDS), loll, opposite), angle)
        return np.where(np.abs(angle) < BEAM_ENDS, angle, np.nan)

    @cached_property
    def vanishing_angle(self) -> Floats:
        """Where GZ turns negative beyond the angle of rest, whether or not the ship has flooded by then."""
        return np.where(np.isnan(self.rest_angle), np.nan, self._positive_to(self.rest_angle))

    @cached_property
    def range_of_stability(self) -> Floats:
        """From rest, or from upright if the list is to the other side, to capsize or flooding."""
        span = np.minimum(self.vanishing_angle, self.flooding_angle) - np.maximum(self.rest_angle, 0)
        return np.where(np.isnan(self.rest_angle), 0, np.maximum(span, 0))

    @cached_property
    def angle_of_max_gz(self) -> Floats:
        return self.curve.highest(self.spread(0.0), self._end)[0]

    @cached_property
    def _end(self) -> Floats:
        """A peak counts up to flooding, and past the beam ends only while GZ stays positive."""
        beam_ends = self.spread(BEAM_ENDS)
        end = np.where(self.curve.at(beam_ends) < -_ROUNDING, beam_ends, self._positive_to(beam_ends))
        return np.minimum(end, self.flooding_angle)

    def gz(self, angle: Floats) -> Floats:
        return np.where(angle <= self.flooding_angle + _ROUNDING, self.curve.at(angle), np.nan)

    def max_gz(self, start: Floats) -> Floats:
        return np.where(start <= self._end, self.curve.highest(start, self._end)[1], np.nan)

    def area(self, start: Floats, stop: Floats) -> Floats:
        """Under GZ, in m·rad, ending at the flooding angle. Negative GZ gives negative area."""
        return self.curve.area(start, np.minimum(stop, self.flooding_angle))

    def heel_under(self, lever: Floats) -> Floats:
        """The steady heel under a constant heeling lever (m), if the ship gets there without flooding."""
        angle = self.curve.first_above(np.abs(lever), self.rest_angle)
        return np.where(angle <= np.minimum(self.flooding_angle, self.vanishing_angle), angle, np.nan)

    def _positive_to(self, start: Floats) -> Floats:
        """Where GZ next turns negative, or else where the curve ends."""
        return np.fmin(self.curve.first_below(self.spread(0.0), start), self.curve.last_known())
