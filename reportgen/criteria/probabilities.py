"""SOLAS II-1, part B-1, as of 2020: the required index, and the probabilities p, r and v of a damage.

Lengths are in metres. J, as in the regulation, is a length as a share of the subdivision length Ls.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

ShipKind = Literal["cargo", "passenger"]

SHORTEST_CARGO_SHIP = 80.0  # m; regulation 6 has no R for a shorter one
HIGHEST_DAMAGE = 12.5  # m above the waterline
PARTIAL_SHARE: dict[ShipKind, float] = {"cargo": 0.5, "passenger": 0.9}  # of R, for each partial index

_J_MAX, _J_KNUCKLE, _P_KNUCKLE = 10 / 33, 5 / 33, 11 / 12
_LONGEST_DAMAGE, _L_STAR = 60.0, 260.0
_B0 = 2 * (_P_KNUCKLE / _J_KNUCKLE - (1 - _P_KNUCKLE) / (_J_MAX - _J_KNUCKLE))


def required_of_cargo_ship(length: float) -> float:
    """R by regulation 6, from Ls. A ship under 80 m is held to the R of 80 m."""
    length = max(length, SHORTEST_CARGO_SHIP)
    long_ship = 1 - 128 / (length + 152)
    return long_ship if length > 100 else 1 - 1 / (1 + length / 100 * long_ship / (1 - long_ship))


def required_of_passenger_ship(persons: int) -> float:
    """R by regulation 6, from the number of persons on board."""
    if persons < 400:
        return 0.722
    if persons <= 1350:
        return persons / 7580 + 0.66923
    if persons <= 6000:
        return 0.0369 * math.log(persons + 89.048) + 0.579
    return 1 - (852.5 + 0.03875 * persons) / (persons + 5000)


def v_factor(height: float, draft: float) -> float:
    """The probability that a damage stays under a deck at this height above the baseline (regulation 7-2.6)."""
    above = height - draft
    return min(max(0.8 * above / 7.8 if above <= 7.8 else 0.8 + 0.2 * (above - 7.8) / 4.7, 0.0), 1.0)


@dataclass(frozen=True)
class LengthDensity:
    """The density of a damage's length J: b11·J + b12 up to the knuckle, and then b21·J + b22 up to the longest."""

    longest: float  # Jm
    knuckle: float  # Jk
    b11: float
    b12: float
    b21: float
    b22: float


def length_density(length: float) -> LengthDensity:
    """Regulation 7-1.1, from Ls. Above 260 m, damages keep the lengths in metres that they have at 260 m."""
    shrink = min(_L_STAR / length, 1)
    longest = min(_J_MAX, _LONGEST_DAMAGE / min(length, _L_STAR))
    knuckle = longest / 2 + (1 - math.sqrt(1 + (1 - 2 * _P_KNUCKLE) * _B0 * longest + (_B0 * longest) ** 2 / 4)) / _B0
    longest, knuckle = longest * shrink, knuckle * shrink
    tail, rest = longest - knuckle, 1 - _P_KNUCKLE
    b12 = _B0 if length <= _L_STAR else 2 * (_P_KNUCKLE / knuckle - rest / tail)
    b21 = -2 * rest / tail**2
    b11 = 4 * rest / (tail * knuckle) - 2 * _P_KNUCKLE / knuckle**2
    return LengthDensity(longest, knuckle, b11, b12, b21, -b21 * longest)


@dataclass(frozen=True)
class Zones:
    """The zones of a ship, counted from 0 at the stern, and the probabilities of regulation 7-1."""

    limits: tuple[float, ...]  # x, from the aft end of Ls to its fore end
    breadth: float  # B

    def __len__(self) -> int:
        return len(self.limits) - 1

    @property
    def length(self) -> float:
        """Ls."""
        return self.limits[-1] - self.limits[0]

    @cached_property
    def density(self) -> LengthDensity:
        return length_density(self.length)

    def groups(self) -> list[tuple[int, int]]:
        """The first and the last zone of every group that one damage can span."""
        longest = self.density.longest * self.length
        return [
            (first, last)
            for first in range(len(self))
            for last in range(first, len(self))
            if self.limits[last] - self.limits[first + 1] < longest
        ]

    def p(self, first: int, last: int) -> float:
        """p(x1, x2): that a damage lies wholly within these zones."""
        span, d = self._span(first, last), self.density
        inner = _integral(span, min(span, d.knuckle), d.b11, d.b12)
        if span > d.knuckle:
            inner += _integral(span, min(span, d.longest), d.b21, d.b22) - _integral(span, d.knuckle, d.b21, d.b22)
        return (inner, (inner + span) / 2, 1.0)[self._ends(first, last)]

    def r(self, first: int, last: int, penetration: float) -> float:
        """r(x1, x2, b): that such a damage goes no deeper than b."""
        span, d, jb = self._span(first, last), self.density, min(penetration / self.breadth, 0.5) / 15
        c = 12 * jb * (4 - 45 * jb)
        g1, g2 = d.b11 * jb**2 / 2 + d.b12 * jb, _integral(span, min(span, jb), d.b11, d.b12)
        g = (g2, (g2 + g1 * span) / 2, g1)[self._ends(first, last)]
        return 1 - (1 - c) * (1 - g / self.p(first, last))

    def probability(self, first: int, last: int, penetration: float = math.inf) -> float:
        """That a damage opens all of these zones and no others, and goes no deeper than b."""

        def within(aft: int, forward: int) -> float:
            return self.p(aft, forward) * self.r(aft, forward, penetration) if aft <= forward else 0.0

        return within(first, last) - within(first, last - 1) - within(first + 1, last) + within(first + 1, last - 1)

    def _span(self, first: int, last: int) -> float:
        return (self.limits[last + 1] - self.limits[first]) / self.length

    def _ends(self, first: int, last: int) -> int:
        """How many ends of Ls the zones touch."""
        return (first == 0) + (last == len(self) - 1)


def _integral(span: float, upto: float, slope: float, start: float) -> float:
    """Of (span − J)·(slope·J + start) from J = 0: damages of each length, times the room that they have in the span."""
    return -slope * upto**3 / 3 + (slope * span - start) * upto**2 / 2 + start * span * upto
