"""Cubics through two values with known slopes, and the curves made of them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.arrays import Floats, Ints

_SAMPLES = np.linspace(0, 1, 17)[:, None]


def cubic(share: Floats, ends: tuple[Floats, Floats], rises: tuple[Floats, Floats]) -> Floats:
    """The value at a share of an interval. A rise is a slope times the interval's width."""
    change = ends[1] - ends[0]
    second, third = 3 * change - 2 * rises[0] - rises[1], rises[0] + rises[1] - 2 * change
    return ends[0] + share * (rises[0] + share * (second + share * third))


@dataclass(frozen=True, eq=False)
class Curves:
    """k curves, with values and slopes [k, n] at rising nodes x. Arguments and answers are [k].

    The nodes are shared [n], or each curve has its own [k, n], with x = 0 in the same column for all.
    `at`, `slope_at` and `area_to` also take [m, k], and any number of arguments for a single curve.
    SciPy's splines cannot give each curve its own argument, which the search for a limit needs.
    """

    x: Floats
    y: Floats
    slope: Floats

    @property
    def nodes(self) -> Floats:
        """x, as [k, n]."""
        return np.broadcast_to(self.x, self.y.shape)

    def mirrored(self) -> "Curves":
        """The same righting levers, with heel counted to the other side."""
        return Curves(-self.x[..., ::-1], -self.y[:, ::-1], self.slope[:, ::-1])

    def row(self, index: int) -> "Curves":
        return Curves(self.nodes[index], self.y[[index]], self.slope[[index]])

    def less(self, values: Floats, slopes: Floats) -> "Curves":
        """What is left when another curve, given at the same nodes, is taken away."""
        return Curves(self.x, self.y - values, self.slope - slopes)

    def last_known(self) -> Floats:
        """The last node before the first gap beyond x = 0, or else the last node of all."""
        gap = np.isnan(self.y[:, self._zero + 1 :])
        return self.nodes[self._rows, np.where(gap.any(axis=1), self._zero + gap.argmax(axis=1), -1)]

    def at(self, x: Floats) -> Floats:
        interval, share, width = self._locate(x)
        a, b, c, d = self._terms(self._rows, interval, width)
        value: Floats = a + share * (b + share * (c + share * d))
        return value

    def slope_at(self, x: Floats) -> Floats:
        interval, share, width = self._locate(x)
        _, b, c, d = self._terms(self._rows, interval, width)
        slope: Floats = (b + share * (2 * c + 3 * share * d)) / width
        return slope

    def area(self, start: Floats, stop: Floats) -> Floats:
        """Zero where stop does not lie beyond start."""
        return self.area_to(np.maximum(start, stop)) - self.area_to(start)

    def area_to(self, x: Floats) -> Floats:
        """From x = 0."""
        interval, share, width = self._locate(x)
        a, b, c, d = self._terms(self._rows, interval, width)
        part = share * (a + share * (b / 2 + share * (c / 3 + share * d / 4))) * width
        first, last = int(interval.min(initial=self._zero)), int(interval.max(initial=self._zero))
        area: Floats = self._node_areas(first, last)[self._rows, interval - first] + part
        return area

    def first_above(self, level: Floats, start: Floats) -> Floats:
        """Where each curve first exceeds the level, from start on; NaN if it never does."""
        return self._first(1, level, start)

    def first_below(self, level: Floats, start: Floats) -> Floats:
        return self._first(-1, level, start)

    def highest(self, start: Floats, stop: Floats) -> tuple[Floats, Floats]:
        """The place and the value of each curve's greatest value between start and stop."""
        places, values = self.peaks
        inside = (places >= start[:, None]) & (places <= stop[:, None])
        best, rows = np.where(inside, values, -np.inf).argmax(axis=1), self._rows
        place = np.array([start, places[rows, best], stop])
        value = np.array([self.at(start), np.where(inside[rows, best], values[rows, best], -np.inf), self.at(stop)])
        best = np.where(np.isnan(value), -np.inf, value).argmax(axis=0)
        return place[best, rows], value[best, rows]

    @cached_property
    def peaks(self) -> tuple[Floats, Floats]:
        """The places and values [k, m] of each curve's local maxima, in order. A spare place is NaN."""
        climbs, rises = self.slope > 0, self.y[:, 1:] > self.y[:, :-1]
        row, interval = np.nonzero((climbs[:, :-1] != climbs[:, 1:]) | (climbs[:, :-1] != rises))
        origin, width = self._span(row, interval)
        a, b, c, d = self._terms(row, interval, width)
        with np.errstate(invalid="ignore", divide="ignore"):
            root = np.sqrt(c * c - 3 * b * d)
            share = np.where(c < 0, b / (root - c), -(c + root) / (3 * d))
            real = np.flatnonzero((share >= -1e-9) & (share <= 1 + 1e-9))
            x, y = origin + share * width, a + share * (b + share * (c + share * d))
        row = row[real]
        place = np.arange(len(row)) - np.searchsorted(row, row)
        places, values = np.full((2, len(self.y), place.max(initial=0) + 1), np.nan)
        places[row, place], values[row, place] = x[real], y[real]
        return places, values

    @cached_property
    def _rows(self) -> Ints:
        return np.arange(len(self.y))

    @cached_property
    def _zero(self) -> int:
        return int(np.searchsorted(self.x if self.x.ndim == 1 else self.x[0], 0.0))

    def _node_areas(self, first: int, last: int) -> Floats:
        """To each of a run of nodes. Summed outward from x = 0, so that a gap spoils only what lies beyond it."""
        x, y, slope = (each[..., first : last + 1] for each in (self.x, self.y, self.slope))
        width, zero = np.diff(x), self._zero - first
        pieces = (y[:, :-1] + y[:, 1:] + (slope[:, :-1] - slope[:, 1:]) * (width / 6)) * (width / 2)
        before = -np.cumsum(pieces[:, :zero][:, ::-1], axis=1)[:, ::-1]
        return np.hstack([before, np.zeros((len(pieces), 1)), np.cumsum(pieces[:, zero:], axis=1)])

    def _locate(self, x: Floats) -> tuple[Ints, Floats, Floats]:
        """The interval that holds x, its share of the way along, and the interval's width. NaN beyond the ends."""
        if self.x.ndim == 1:
            interval: Ints = np.asarray(np.searchsorted(self.x[1:-1], x, "right"), np.int64)
        else:
            passed = self.x[:, 1:] > np.asarray(x)[..., None]
            passed[..., -1] = True
            interval = np.asarray(passed.argmax(axis=-1), np.int64)
        origin, width = self._span(self._rows, interval)
        share = (x - origin) / width
        return interval, np.where(np.abs(share - 0.5) <= 0.5 + 1e-9, share, np.nan), width

    def _span(self, row: Ints, interval: Ints) -> tuple[Floats, Floats]:
        """Where intervals start, and their widths."""
        if self.x.ndim == 1:
            origin, end = self.x.take(interval), self.x.take(interval + 1)
        else:
            origin, end = self.x[row, interval], self.x[row, interval + 1]
        return origin, end - origin

    def _terms(self, row: Ints, interval: Ints, width: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """The coefficients of each interval's cubic in its share."""
        start, after = self.y[row, interval], interval + 1
        change = self.y[row, after] - start
        first, last = self.slope[row, interval] * width, self.slope[row, after] * width
        return start, first, 3 * change - 2 * first - last, first + last - 2 * change

    def _first(self, sign: int, level: Floats, start: Floats) -> Floats:
        """Nothing is found across a gap in the curve."""
        rows = self._rows
        short = self.y[:, 1:] <= level[:, None] if sign > 0 else self.y[:, 1:] >= level[:, None]
        beyond = ~short & (self.x[..., 1:] > start[:, None])
        interval = beyond.argmax(axis=1)
        origin, width = self._span(rows, interval)
        a, b, c, d = self._terms(rows, interval, width)
        a, b, c, d = (a - level, b, c, d) if sign > 0 else (level - a, -b, -c, -d)
        low, high = np.maximum((start - origin) / width, 0), np.ones(len(rows))
        # Sampling, unlike Newton's method, is not drawn to a root at the very start, such as upright before a loll.
        for _ in range(3):
            shares = low + (high - low) * _SAMPLES
            values = a + shares * (b + shares * (c + shares * d))
            past = values[1:] > 0
            past[-1] = True
            step = past.argmax(axis=0)
            low, high = shares[step, rows], shares[step + 1, rows]
        before, after = values[step, rows], values[step + 1, rows]
        part = np.clip(-before / np.where(after > before, after - before, np.inf), 0, 1)
        return np.where(beyond[rows, interval], origin + width * (low + part * (high - low)), np.nan)
