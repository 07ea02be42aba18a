"""Cubics through two values with known slopes, and the curves made of them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.arrays import Floats, Ints


def cubic(share: Floats, ends: tuple[Floats, Floats], rises: tuple[Floats, Floats]) -> Floats:
    """The value at a share of an interval. A rise is a slope times the interval's width."""
    change = ends[1] - ends[0]
    second, third = 3 * change - 2 * rises[0] - rises[1], rises[0] + rises[1] - 2 * change
    return ends[0] + share * (rises[0] + share * (second + share * third))


@dataclass(frozen=True, eq=False)
class Curves:
    """k curves on the same rising nodes x [n], with values and slopes [k, n]. Arguments and answers are [k].

    A single curve takes any number of arguments in `at` and `area_to`.
    SciPy's splines cannot give each curve its own argument, which the search for a limit needs.
    """

    x: Floats
    y: Floats
    slope: Floats

    def mirrored(self) -> "Curves":
        """The same righting levers, with heel counted to the other side."""
        return Curves(-self.x[::-1], -self.y[:, ::-1], self.slope[:, ::-1])

    def row(self, index: int) -> "Curves":
        return Curves(self.x, self.y[[index]], self.slope[[index]])

    def at(self, x: Floats) -> Floats:
        interval, share = self._locate(x)
        a, b, c, d = self._terms_in(interval)
        value: Floats = a + share * (b + share * (c + share * d))
        return value

    def area(self, start: Floats, stop: Floats) -> Floats:
        """Zero where stop does not lie beyond start."""
        return self.area_to(np.maximum(start, stop)) - self.area_to(start)

    def first_above(self, level: Floats, start: Floats) -> Floats:
        """Where each curve first exceeds the level, from start on; NaN if it never does."""
        return self._first(1, level, start)

    def first_below(self, level: Floats, start: Floats) -> Floats:
        return self._first(-1, level, start)

    def highest(self, start: Floats, stop: Floats) -> tuple[Floats, Floats]:
        """The place and the value of each curve's greatest value between start and stop."""
        places, values = self.peaks
        inside = (places >= start[:, None]) & (places <= stop[:, None])
        best = np.where(inside, values, -np.inf).argmax(axis=1)
        rows = np.arange(len(self.y))
        place = np.array([start, places[rows, best], stop])
        value = np.array([self.at(start), np.where(inside[rows, best], values[rows, best], -np.inf), self.at(stop)])
        best = np.nan_to_num(value, nan=-np.inf).argmax(axis=0)
        return place[best, rows], value[best, rows]

    @cached_property
    def peaks(self) -> tuple[Floats, Floats]:
        """The place and value [k, n − 1] of the local maximum in each interval; the place is NaN if it has none."""
        a, b, c, d = self._terms
        with np.errstate(invalid="ignore", divide="ignore"):
            root = np.sqrt(c * c - 3 * b * d)
            share = np.where(c < 0, b / (root - c), -(c + root) / (3 * d))
            share = np.where((share >= -1e-9) & (share <= 1 + 1e-9), share, np.nan)
        return self.x[:-1] + share * self._widths, a + share * (b + share * (c + share * d))

    @cached_property
    def _widths(self) -> Floats:
        return np.diff(self.x)

    @cached_property
    def _terms(self) -> Floats:
        """Coefficients [4, k, n − 1] of each interval's cubic in its share."""
        width, change = self._widths, np.diff(self.y, axis=1)
        first, last = self.slope[:, :-1] * width, self.slope[:, 1:] * width
        return np.array([self.y[:, :-1], first, 3 * change - 2 * first - last, first + last - 2 * change])

    @cached_property
    def _node_areas(self) -> Floats:
        """Summed outward from x = 0, so that a gap in the curve spoils only what lies beyond it."""
        a, b, c, d = self._terms
        pieces = (a + b / 2 + c / 3 + d / 4) * self._widths
        zero = np.searchsorted(self.x, 0.0)
        before = -np.cumsum(pieces[:, :zero][:, ::-1], axis=1)[:, ::-1]
        return np.hstack([before, np.zeros((len(pieces), 1)), np.cumsum(pieces[:, zero:], axis=1)])

    def area_to(self, x: Floats) -> Floats:
        """From x = 0."""
        interval, share = self._locate(x)
        a, b, c, d = self._terms_in(interval)
        part = share * (a + share * (b / 2 + share * (c / 3 + share * d / 4))) * self._widths[interval]
        area: Floats = self._node_areas[np.arange(len(self.y)), interval] + part
        return area

    def _locate(self, x: Floats) -> tuple[Ints, Floats]:
        interval = np.minimum(np.maximum(np.searchsorted(self.x, x, "right") - 1, 0), len(self.x) - 2)
        share = (x - self.x[interval]) / self._widths[interval]
        return interval, np.where(np.abs(share - 0.5) <= 0.5 + 1e-9, share, np.nan)

    def _terms_in(self, interval: Ints) -> Floats:
        return self._terms[:, np.arange(len(self.y)), interval]

    def _first(self, sign: int, level: Floats, start: Floats) -> Floats:
        """Nothing is found across a gap in the curve."""
        rows = np.arange(len(self.y))
        short = self.y[:, 1:] <= level[:, None] if sign > 0 else self.y[:, 1:] >= level[:, None]
        beyond = ~short & (self.x[1:] > start[:, None])
        interval = beyond.argmax(axis=1)
        a, b, c, d = sign * self._terms_in(interval)[..., None]
        a = a - sign * level[:, None]
        origin, width = self.x[interval], self._widths[interval]
        low, high = np.maximum((start - origin) / width, 0), np.ones(len(rows))
        # Sampling, unlike Newton's method, is not drawn to a root at the very start, such as upright before a loll.
        for _ in range(3):
            shares = low[:, None] + (high - low)[:, None] * _SAMPLES
            values = a + shares * (b + shares * (c + shares * d))
            past = values[:, 1:] > 0
            past[:, -1] = True
            step = past.argmax(axis=1)
            low, high = shares[rows, step], shares[rows, step + 1]
        before, after = values[rows, step], values[rows, step + 1]
        part = np.clip(-before / np.where(after > before, after - before, np.inf), 0, 1)
        return np.where(beyond[rows, interval], origin + width * (low + part * (high - low)), np.nan)


_SAMPLES = np.linspace(0, 1, 17)
