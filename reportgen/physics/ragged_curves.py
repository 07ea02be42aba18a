"""Piecewise cubics for many rows at once, where each row has nodes of its own.

`hermite.Curves` needs as many nodes in every row, with upright in one column. A flooded ship's curve ends where she
founders, and may dip under zero and rise again within one interval, so these look inside the intervals too.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.physics.hermite import cubic

_SAMPLES = np.linspace(0, 1, 17)


@dataclass(frozen=True, eq=False)
class RaggedCurves:
    """Rising nodes, values and slopes [k, n]. A row with fewer nodes ends in NaN. Arguments and answers are [k]."""

    x: Floats
    y: Floats
    slope: Floats

    @cached_property
    def end(self) -> Floats:
        """Each row's last node."""
        end: Floats = np.fmax.reduce(self.x, axis=1)
        return end

    def locate(self, x: Floats) -> tuple[Ints, Floats]:
        """The interval, and the share of it; the share is NaN off the curve."""
        interval = (self.x[:, 1:-1] < x[:, None]).sum(axis=1)
        share = (x - self.x[self._rows, interval]) / self._widths[self._rows, interval]
        return interval, np.where(share >= 0, np.where(share <= 1, share, np.nan), np.nan)

    def at(self, x: Floats) -> Floats:
        interval, share = self.locate(x)
        return cubic(share, *self._piece(interval))

    def slope_at(self, x: Floats) -> Floats:
        interval, share = self.locate(x)
        (start, stop), (first, last) = self._piece(interval)
        rise = 6 * share * (1 - share) * (stop - start) + (1 - share) * (1 - 3 * share) * first
        slope: Floats = (rise + share * (3 * share - 2) * last) / self._widths[self._rows, interval]
        return slope

    def area(self, start: Floats, stop: Floats) -> Floats:
        """Zero where stop does not lie beyond start."""
        return self._area_to(np.maximum(start, stop)) - self._area_to(start)

    def highest(self, start: Floats, stop: Floats) -> Floats:
        """The greatest value between start and stop."""
        share, value = self._turning(1)
        place = self.x[:, :-1] + share * self._widths
        peaks = np.where((place >= start[:, None]) & (place <= stop[:, None]), value, -np.inf).max(axis=1)
        highest: Floats = np.maximum(peaks, np.maximum(self.at(start), self.at(stop)))
        return highest

    def first_crossing(self, start: Floats, sign: int, noise: float = 0.0) -> Floats:
        """Where each curve first goes above zero (sign 1) or below it (−1), after start; NaN if it never does.

        A crossing that gets no further than `noise` before it turns back is passed over.
        """
        (turn, value), rows = self._turning(sign), self._rows
        at_turn = (sign * value > noise) & (self.x[:, :-1] + turn * self._widths > start[:, None] + 1e-7)
        crosses = at_turn | ((sign * self.y[:, 1:] > noise) & (self.x[:, 1:] > start[:, None]))
        interval = crosses.argmax(axis=1)
        interval -= (sign * self.y[rows, interval] > 0) & (self.x[rows, interval] > start) & (interval > 0)
        piece = self._piece(interval[:, None])
        origin, width = self.x[rows, interval], self._widths[rows, interval]
        low = np.maximum((start - origin) / width, 0)
        high = np.where(at_turn[rows, interval], turn[rows, interval], 1)
        # From a turn the other way, the cubic runs straight to the crossing: a slight loll is not taken for upright.
        back = self._turning(-sign)[0][rows, interval]
        low = np.where((back > low) & (back < high), back, low)
        size = high - low
        for _ in range(2):
            values = sign * cubic(low[:, None] + size[:, None] * _SAMPLES, *piece)
            step = np.c_[values[:, 1:-1] > 0, np.ones(len(rows), bool)].argmax(axis=1)
            low, size = low + size * _SAMPLES[step], size * _SAMPLES[1]
        before, after = np.minimum(values[rows, step], 0), np.maximum(values[rows, step + 1], 1e-300)
        return np.where(crosses.any(axis=1), origin + width * (low + size * before / (before - after)), np.nan)

    @cached_property
    def _rows(self) -> Ints:
        return np.arange(len(self.x))

    @cached_property
    def _widths(self) -> Floats:
        return np.diff(self.x, axis=1)

    @cached_property
    def _rises(self) -> tuple[Floats, Floats]:
        return self.slope[:, :-1] * self._widths, self.slope[:, 1:] * self._widths

    def _piece(self, interval: Ints) -> tuple[tuple[Floats, Floats], tuple[Floats, Floats]]:
        """The ends and the rises of one interval in each row, as `cubic` takes them."""
        rows = self._rows.reshape(interval.shape)
        width = self._widths[rows, interval]
        ends = self.y[rows, interval], self.y[rows, interval + 1]
        return ends, (self.slope[rows, interval] * width, self.slope[rows, interval + 1] * width)

    def _turning(self, sign: int) -> tuple[Floats, Floats]:
        return self._peaks if sign > 0 else self._troughs

    @cached_property
    def _peaks(self) -> tuple[Floats, Floats]:
        return self._extremes(1)

    @cached_property
    def _troughs(self) -> tuple[Floats, Floats]:
        return self._extremes(-1)

    def _extremes(self, sign: int) -> tuple[Floats, Floats]:
        """The share [k, n − 1] of each interval at which it has a peak (sign 1) or a trough, and the value there."""
        (first, last), change = self._rises, np.diff(self.y, axis=1)
        square, cube = sign * (3 * change - 2 * first - last), sign * (first + last - 2 * change)
        with np.errstate(invalid="ignore", divide="ignore"):
            root = np.sqrt(square**2 - 3 * sign * first * cube)
            share = np.where(square < 0, sign * first / (root - square), -(square + root) / (3 * cube))
        share = np.where(np.abs(share - 0.5) <= 0.5 + 1e-9, share, np.nan)
        return share, self.y[:, :-1] + share * (first + sign * share * (square + share * cube))

    @cached_property
    def _areas(self) -> Floats:
        """From the first node to the start of each interval."""
        first, last = self._rises
        pieces = ((self.y[:, :-1] + self.y[:, 1:]) / 2 + (first - last) / 12) * self._widths
        areas: Floats = np.cumsum(pieces, axis=1) - pieces
        return areas

    def _area_to(self, x: Floats) -> Floats:
        """Simpson's rule is exact for a cubic."""
        interval, share = self.locate(x)
        ends, rises = self._piece(interval)
        mean = (ends[0] + 4 * cubic(share / 2, ends, rises) + cubic(share, ends, rises)) / 6
        area: Floats = self._areas[self._rows, interval] + mean * share * self._widths[self._rows, interval]
        return area
