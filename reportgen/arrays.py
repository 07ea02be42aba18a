"""Names for the array types, whose shapes the docstrings give, evenly spaced round numbers, and batches."""

import math
from collections.abc import Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]
Item = TypeVar("Item")


def round_values(low: float, high: float, steps: int) -> list[float]:
    """Multiples of 1, 2, 2.5 or 5 times a power of ten, about so many steps apart, that lie well between two bounds."""
    if high <= low:
        return []
    sizes = np.outer(10.0 ** np.arange(-7, 7), [1, 2, 2.5, 5]).ravel()
    step = sizes[np.abs(np.log((high - low) / sizes / steps)).argmin()]
    values = (float(f"{step * n:.10g}") for n in range(int(low / step), int(high / step) + 1))
    return [value for value in values if low + step / 4 < value < high - step / 10]


def in_groups(items: Sequence[Item], most: int) -> list[Sequence[Item]]:
    """Runs of about equal length. Unless they are few, there is an even number, which two cores can share."""
    count = 2 * math.ceil(len(items) / (2 * most)) if len(items) > max(most / 2, 3) else min(len(items), 1)
    return [items[len(items) * n // count : len(items) * (n + 1) // count] for n in range(count)]
