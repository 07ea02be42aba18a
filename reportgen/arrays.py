"""Names for the array types, whose shapes the docstrings give, and evenly spaced round numbers."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]


def round_values(low: float, high: float, steps: int) -> list[float]:
    """Multiples of 1, 2, 2.5 or 5 times a power of ten, about so many steps apart, that lie well between two bounds."""
    if high <= low:
        return []
    sizes = np.outer(10.0 ** np.arange(-7, 7), [1, 2, 2.5, 5]).ravel()
    step = sizes[np.abs(np.log((high - low) / sizes / steps)).argmin()]
    values = (float(f"{step * n:.10g}") for n in range(int(low / step), int(high / step) + 1))
    return [value for value in values if low + step / 4 < value < high - step / 10]
