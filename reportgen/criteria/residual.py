"""Residual stability: what damage criteria are measured on, from the equilibrium and not from upright."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.criteria.stability import BEAM_ENDS
from reportgen.physics.flooded_curves import FloodedCurves
from reportgen.physics.ragged_curves import RaggedCurves

_SECANT_STEPS = 3


@dataclass(frozen=True, eq=False)
class Points:
    """What must stay out of the water, each [m, 3] from the body's centre."""

    openings: Floats
    ends_range: Mask  # [m]: those that are unprotected, as a rule; the others need only be dry at rest
    deck_edge: Floats
    margin_line: Floats
    us_margin_line: Floats


@dataclass(frozen=True, eq=False)
class Residual:
    """k flooded ships. Arrays are [2k]: to starboard, then to port. Angles are in radians, positive toward that side.

    Toward the side that a ship does not list to, her angle of rest is negative. NaN means that there is no such value.
    """

    curves: FloodedCurves
    points: Points
    opening_counts: Mask  # [k, m]: false for one that leads into a space which is flooded anyway
    allowance: float = 0.0  # m by which the water is taken to stand higher on every point
    noise: float = 5e-5  # m: a dip in GZ that goes no further below zero is within the curves' tolerance

    @cached_property
    def levers(self) -> RaggedCurves:
        return self.curves.levers

    @cached_property
    def sinks(self) -> Mask:
        """She has too little buoyancy left, or goes down by the head or the stern."""
        return np.isnan(self._upright_lever)

    @cached_property
    def is_low_side(self) -> Mask:
        """Whether she leans this way when she is let go upright. Both sides are, if she leans neither way."""
        return ~(self._upright_lever > 0)

    @cached_property
    def gm(self) -> Floats:
        """Upright, at free trim."""
        return self.levers.slope_at(self._zero)

    @cached_property
    def rest(self) -> Floats:
        """The equilibrium heel; NaN if she rolls past her beam ends. With negative GM, each side may have its own."""
        angle = self.levers.first_crossing(self._zero, 1)
        angle = np.where(self.is_low_side, angle, -np.roll(angle, len(self.curves)))
        if (may_loll := ~self.is_low_side & (self.gm < 0) & (angle > -BEAM_ENDS)).any():
            loll = self.levers.first_crossing(self.levers.first_crossing(self._zero, -1), 1)
            angle = np.where(may_loll & (loll < BEAM_ENDS), loll, angle)
        return np.where(np.abs(angle) < BEAM_ENDS, angle, np.nan)

    @cached_property
    def vanishing_angle(self) -> Floats:
        """Where GZ turns negative, or the curve ends."""
        angle = np.fmin(self.levers.first_crossing(self.rest, -1, self.noise), self.levers.end)
        return np.where(np.isnan(self.rest), np.nan, angle)

    @cached_property
    def flooding_angle(self) -> Floats:
        """The first heel from rest at which an opening that ends the range is under water; π if there is none."""
        points, counts = self._downflooding
        if not counts.any():
            return np.full(len(self._zero), np.pi)
        curves, rows = self.curves, np.arange(len(self._zero))
        nodes = self._least(points, counts[:, None], curves.heel, curves.trim, curves.level)
        wet = (nodes <= 0) & (curves.heel > self.rest[:, None])
        node, at_rest = wet.argmax(axis=1), self._clearance(points, counts, self.rest)
        from_rest = ~(curves.heel[rows, node - 1] > self.rest)
        low, dry = np.where(from_rest, [self.rest, at_rest], [curves.heel[rows, node - 1], nodes[rows, node - 1]])
        high, under = curves.heel[rows, node], nodes[rows, node]
        with np.errstate(invalid="ignore", divide="ignore"):
            for _ in range(_SECANT_STEPS):
                angle = np.clip(low + (high - low) * dry / (dry - under), low, high)
                height = self._clearance(points, counts, angle)
                low, dry, high, under = np.where(height > 0, [angle, height, high, under], [low, dry, angle, height])
            angle = low + (high - low) * dry / (dry - under)
        return np.where(at_rest <= 0, self.rest, np.where(wet.any(axis=1), angle, np.pi))

    @cached_property
    def end_of_range(self) -> Floats:
        end: Floats = np.minimum(self.vanishing_angle, self.flooding_angle)
        return end

    @property
    def range(self) -> Floats:
        """From rest to capsize or flooding; zero if she has no rest."""
        return np.nan_to_num(self.end_of_range - self.rest)

    @cached_property
    def has_openings(self) -> Mask:
        return np.tile(self.opening_counts.any(axis=1), 2)

    @cached_property
    def opening_clearance(self) -> Floats:
        """The height of the lowest unprotected or weathertight opening above the water at rest; ∞ if there is none."""
        return self._clearance(self.points.openings, np.tile(self.opening_counts, (2, 1)), self.rest)

    @property
    def survives(self) -> Mask:
        """[k]: she floats, within her beam ends, with her openings dry. Every rule asks that much."""
        afloat = np.isfinite(self.rest) & (self.opening_clearance > 0)
        both: Mask = afloat[: len(self.curves)] & afloat[len(self.curves) :]
        return both

    def clearance(self, points: Floats) -> Floats:
        """The height of the lowest of some points [m, 3] above the water at rest, m."""
        return self._least(points, np.array(True), self.rest, *self._at_rest)

    def window(self, span: Floats) -> Floats:
        """The heel at which a span from rest ends, or the range does. Away from a list, it is counted from upright."""
        end: Floats = np.minimum(np.maximum(self.rest, 0) + span, self.end_of_range)
        return end

    def max_gz(self, span: Floats) -> Floats:
        return self.levers.highest(self.rest, self.window(span))

    def area(self, span: Floats) -> Floats:
        """Under GZ, in m·rad, ending at the flooding angle. Negative GZ within the span counts against it."""
        stop = np.maximum(self.window(span), np.minimum(self.rest + span - 1e-12, self.flooding_angle))
        return self.levers.area(self.rest, stop)

    def gz(self, span: Floats) -> Floats:
        """So far past rest; NaN beyond the flooding angle."""
        angle = np.maximum(self.rest, 0) + span
        return np.where(angle <= self.flooding_angle, self.levers.at(angle), np.nan)

    def waterplane(self, heel: Floats) -> tuple[Floats, Floats]:
        """Trim, and the level above the body's centre, at a heel for each row."""
        trim, level = self._waterplanes
        return trim.at(heel), level.at(heel)

    def opening_heights(self, heel: Floats) -> Floats:
        """[2k, m], above the water at a heel for each row; ∞ for one that does not count."""
        heights = self._heights(self.points.openings, heel, *self.waterplane(heel))
        return np.where(np.tile(self.opening_counts, (2, 1)), heights, np.inf)

    @property
    def low_side(self) -> Ints:
        """[k]: each ship's row for the side that she leans to; starboard if she leans neither way."""
        count = len(self.curves)
        return np.arange(count) + count * ~self.is_low_side[:count]

    @cached_property
    def _zero(self) -> Floats:
        return np.zeros(2 * len(self.curves))

    @cached_property
    def _upright_lever(self) -> Floats:
        lever: Floats = np.fmin.reduce(np.where(self.curves.heel == 0, self.curves.gz, np.nan), axis=1)
        return lever

    @cached_property
    def _waterplanes(self) -> tuple[RaggedCurves, RaggedCurves]:
        curves = self.curves
        trim = RaggedCurves(curves.heel, curves.trim, curves.trim_slope)
        return trim, RaggedCurves(curves.heel, curves.level, curves.level_slope)

    @cached_property
    def _at_rest(self) -> tuple[Floats, Floats]:
        return self.waterplane(self.rest)

    @property
    def _downflooding(self) -> tuple[Floats, Mask]:
        chosen = self.points.ends_range
        return self.points.openings[chosen], np.tile(self.opening_counts[:, chosen], (2, 1))

    def _clearance(self, points: Floats, counts: Mask, heel: Floats) -> Floats:
        return self._least(points, counts, heel, *(self._at_rest if heel is self.rest else self.waterplane(heel)))

    def _least(self, points: Floats, counts: Mask, heel: Floats, trim: Floats, level: Floats) -> Floats:
        least: Floats = self._heights(points, heel, trim, level).min(axis=-1, where=counts, initial=np.inf)
        return least

    def _heights(self, points: Floats, heel: Floats, trim: Floats, level: Floats) -> Floats:
        """Of points [m, 3] above waterplanes whose first axis is the row."""
        to_starboard, level_trim = (heel.T * self.curves.side).T, np.cos(trim)
        up = np.stack([np.sin(trim), np.sin(to_starboard) * level_trim, np.cos(heel) * level_trim], axis=-1)
        heights: Floats = up @ points.T - (level[..., None] + self.allowance)
        return heights
