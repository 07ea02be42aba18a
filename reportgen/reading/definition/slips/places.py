"""Points that cannot be on the ship."""

import numpy as np

from reportgen.arrays import Floats
from reportgen.hull.hull import Hull
from reportgen.messages import InputError
from reportgen.reading.definition.keys.units import METRES

_SYMBOLS = {"millimetres": "mm", "centimetres": "cm", "inches": "in"}
_SMALLER_UNITS = {
    "metric": {"millimetres": 1e-3, "centimetres": 1e-2},
    "us": {"inches": 1 / 12, "millimetres": 1e-3 / METRES["us"]},
}


def beyond(hull: Hull, point: Floats) -> Floats:
    """How far a point lies outside the hull's bounds along each axis [3], in m. A section has no bounds on x."""
    outside: Floats = np.maximum(np.abs(point - hull.body.centre) - hull.body.half_extent, 0)
    return outside * [not hull.is_section, 1, 1]


def refuse_if_off_the_ship(hull: Hull, what: str, point: Floats, keys: tuple[str, ...], sizes: float) -> None:
    """Refuses a point that lies more than so many times the hull's size from it, and names the likely unit."""
    outside = beyond(hull, point)
    axis = int(outside.argmax())
    if outside[axis] <= sizes * hull.body.size:
        return
    low, high = hull.bounds[:, axis]
    off = {name: abs(point[axis] * size - (low + high) / 2) for name, size in _SMALLER_UNITS[hull.units].items()}
    aboard = [name for name in off if off[name] < high - low]
    likely = " or ".join(f"{name} ({_SYMBOLS[name]})" for name in aboard)
    unit = "metres" if hull.units == "metric" else "feet"
    advice = f"it looks like {likely}, so give it in {unit}" if aboard else "check its unit and its origin"
    raise InputError(
        f"{what} has {keys[axis]} = {point[axis]:,.6g} m, far outside the hull, which runs from {low:.4g} m "
        f"to {high:.4g} m; {advice}"
    )
