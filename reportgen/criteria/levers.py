"""GZ set against a heeling lever that changes with heel. Angles are in radians, levers in m and areas in m·rad."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.arrays import Floats
from reportgen.criteria.scope import HeelingLever
from reportgen.criteria.stability import BEAM_ENDS, Stability
from reportgen.physics.hermite import Curves

_STEP = 1e-7  # radians, for a lever's slope
_TOLERANCE = 2e-6  # share of a lever's greatest value to which cubics must follow it
_STEEP = np.radians(80)  # beyond this heel, a thousand times that will do
_MOST_HALVINGS = 12


@dataclass(frozen=True, eq=False)
class Balance:
    """Arrays are [k]. Like GZ itself, it ends at the flooding angle. NaN means that there is no such value."""

    stability: Stability
    lever: HeelingLever

    def arm(self, angle: Floats) -> Floats:
        """The lever, at angles that broadcast against [k]. One that starts negative is turned to the side judged."""
        return self._sign * self.lever.at(np.degrees(angle))

    @cached_property
    def first_intercept(self) -> Floats:
        """The steady heel, where GZ first rises through the lever. It is 0 if the ship stays listed the other way.

        There is none if the ship floods or passes its beam ends first.
        """
        ship = self.stability
        curve, level = self._against_level
        angle = curve.first_above(level, np.maximum(ship.rest_angle, 0))
        end = np.minimum(np.minimum(ship.flooding_angle, ship.vanishing_angle), BEAM_ENDS)
        return np.where(angle <= end, angle, np.nan)

    @cached_property
    def second_intercept(self) -> Floats:
        """Where GZ falls back through the lever, unless the ship floods or GZ vanishes first."""
        ship = self.stability
        curve, level = self._against_level
        falls = curve.first_below(level, self.first_intercept)
        end = np.fmin(falls, np.minimum(ship.flooding_angle, ship.vanishing_angle))
        return np.where(np.isnan(self.first_intercept), np.nan, end)

    @cached_property
    def peak(self) -> tuple[Floats, Floats]:
        """The angle and the value of the greatest GZ less lever, between the intercepts."""
        return self._residual.highest(self.first_intercept, self.second_intercept)

    def residual_area(self, start: Floats, stop: Floats) -> Floats:
        """Between GZ and the lever; negative where the lever is the greater."""
        return self._residual.area(start, np.minimum(stop, self.stability.flooding_angle))

    def lever_area(self, start: Floats, stop: Floats) -> Floats:
        return self.stability.area(start, stop) - self.residual_area(start, stop)

    @cached_property
    def _sign(self) -> Floats:
        return self.stability.spread(np.where(self.lever.at(self.stability.spread(0.0)) < 0, -1.0, 1.0))

    @property
    def _against_level(self) -> tuple[Curves, Floats]:
        """A curve and a level that cross where GZ and the lever do. A constant lever needs no curve of its own."""
        zero = self.stability.spread(0.0)
        return (self.stability.curve, self.arm(zero)) if self.lever.is_constant else (self._residual, zero)

    @cached_property
    def _residual(self) -> Curves:
        """GZ less the lever from upright on, at GZ's own nodes and more wherever the lever has a kink or a step."""
        curve = self.stability.curve
        ahead = curve.nodes[0] >= 0
        heel, gz, gz_slope = np.atleast_2d(curve.x)[:, ahead], curve.y[:, ahead], curve.slope[:, ahead]
        for halvings in range(_MOST_HALVINGS + 1):
            middle, width = (heel[:, 1:] + heel[:, :-1]) / 2, np.diff(heel)
            arm, slope = self._arm_and_slope(heel)
            error = np.abs(self._arms(middle) - _halfway(arm, slope, width)[0])
            allowed = _TOLERANCE * np.fmax.reduce(np.abs(arm), axis=1)[:, None] * np.where(middle < _STEEP, 1, 1e3)
            rough = np.flatnonzero((error > allowed).any(axis=0))
            if not len(rough) or halvings == _MOST_HALVINGS:
                break
            heel, gz, gz_slope = (
                np.insert(known, rough + 1, more[:, rough], axis=1)
                for known, more in zip((heel, gz, gz_slope), (middle, *_halfway(gz, gz_slope, width)), strict=True)
            )
        return Curves(heel[0] if curve.x.ndim == 1 else heel, gz - arm, gz_slope - slope)

    def _arms(self, heel: Floats) -> Floats:
        """[k, n], at heels [k, n] or [1, n]."""
        return np.broadcast_to(self.arm(heel.T), (heel.shape[1], len(self.stability.kg))).T

    def _arm_and_slope(self, heel: Floats) -> tuple[Floats, Floats]:
        """Of the slopes to either side the gentler is taken, since a step may fall on a node."""
        before, arm, after = (self._arms(heel + step) for step in (-_STEP, 0, _STEP))
        with np.errstate(invalid="ignore"):
            left, right = arm - before, after - arm
        return arm, np.where((np.abs(left) < np.abs(right)) | np.isnan(right), left, right) / _STEP


def _halfway(value: Floats, slope: Floats, width: Floats) -> tuple[Floats, Floats]:
    """The value and the slope of each interval's cubic at its middle."""
    with np.errstate(invalid="ignore"):
        return (
            (value[:, 1:] + value[:, :-1]) / 2 - np.diff(slope) * width / 8,
            1.5 * np.diff(value) / width - (slope[:, 1:] + slope[:, :-1]) / 4,
        )
