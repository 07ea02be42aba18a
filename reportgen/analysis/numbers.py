"""From arrays, where NaN means "no value", to the plain numbers of the results, where None does."""

import math
from typing import SupportsFloat

import numpy as np

from reportgen.arrays import Floats

DRAWN_ONLY = {"exported": False}  # the metadata of a field that figures need, and results.json leaves out


def known(value: SupportsFloat) -> float | None:
    return float(value) + 0.0 if math.isfinite(value) else None


def known_all(values: Floats) -> tuple[float | None, ...]:
    return tuple(map(known, values.tolist()))


def plain(values: Floats) -> tuple[float, ...]:
    return tuple((values + 0.0).tolist())


def angle_if_reached(radians: SupportsFloat) -> float | None:
    """Degrees, or None for the half turn that stands for "never"."""
    return known(np.degrees(float(radians))) if float(radians) < np.pi else None
