"""The ship's frames: numbered stations, in stretches of even spacing. Lengths are in metres."""

import math
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Stretch:
    """Evenly spaced frames, from `first` to the first frame of the next stretch."""

    first: int
    x: float  # of the first frame
    spacing: float  # negative where the numbers run aft


@dataclass(frozen=True)
class Frames:
    """Stretches in order of their numbers. The first and the last run on to the ends of the ship."""

    stretches: tuple[Stretch, ...]

    def x_of(self, number: float) -> float:
        """The x of a frame. A fraction lies that far toward the next one."""
        whole = math.floor(number)
        stretch = next((one for one in reversed(self.stretches) if one.first <= whole), self.stretches[0])
        x = stretch.x + (whole - stretch.first) * stretch.spacing
        return x if number == whole else x + (number - whole) * (self.x_of(whole + 1) - x)

    def number_at(self, x: float) -> float:
        """The frame number at an x, with its fraction: the inverse of `x_of`."""
        first, last = self.stretches[0], self.stretches[-1]
        if (before := (x - first.x) / first.spacing) <= 0:
            return first.first + before
        if (after := (x - last.x) / last.spacing) >= 0:
            return last.first + after
        numbers = sorted({number for one in self.stretches for number in (one.first - 1, one.first)})
        sense = math.copysign(1, first.spacing)
        return float(np.interp(sense * x, [sense * self.x_of(number) for number in numbers], numbers))

    def between(self, aft: float, forward: float) -> list[tuple[int, float]]:
        """The number and x of every frame from one x to another, in order of number."""
        low, high = sorted((self.number_at(aft), self.number_at(forward)))
        return [(number, self.x_of(number)) for number in range(math.ceil(low - 1e-9), math.floor(high + 1e-9) + 1)]

    def nearest(self, x: float) -> tuple[int, float]:
        """The nearest frame, and how far x lies forward of it."""
        number = round(self.number_at(x))
        return number, x - self.x_of(number)
