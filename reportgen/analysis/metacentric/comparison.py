"""The computation beside the closed forms, over the heels for which they hold."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from reportgen.analysis.metacentric import closed_forms
from reportgen.analysis.metacentric.curves import Turn, turn
from reportgen.analysis.metacentric.results import ClosedForms, Comparison
from reportgen.arrays import Floats
from reportgen.hull.hull import Classic, Hull


@dataclass(frozen=True)
class _Case:
    symbols: dict[str, float]
    greatest_heel: float  # radians
    forms: Callable[[Floats], closed_forms.Forms]


def compare(hull: Hull, volume: float) -> ClosedForms | None:
    case = _case(hull.classic, hull.draft) if hull.classic else None
    if hull.classic is None or case is None:
        return None
    shown = 20.0 if case.greatest_heel > np.radians(22) else float(f"{np.degrees(case.greatest_heel) / 2:.1g}")
    heel = np.r_[0, np.radians(shown), np.linspace(-1, 1, 181) * case.greatest_heel]
    computed = _quantities(turn(hull.body, volume, heel), 2 * hull.body.half_extent[0] or 1.0)
    rows = tuple(
        Comparison(
            name,
            f.equation,
            f.latex,
            float(f.value[1]),
            float(computed[name][1]),
            float(np.abs(f.value - computed[name]).max()),
        )
        for name, f in case.forms(heel).items()
    )
    largest = max(row.largest_difference for row in rows if row.quantity not in ("area", "energy"))
    return ClosedForms(hull.classic.kind, case.symbols, float(np.degrees(case.greatest_heel)), shown, rows, largest)


def _case(shape: Classic, draft: float) -> _Case | None:
    half, depth = shape.breadth / 2, shape.depth
    if shape.kind == "box":
        greatest = np.arctan(min(draft, depth - draft) / half)
        return _Case({"l": shape.breadth, "b": draft}, greatest, partial(closed_forms.box, shape.breadth, draft))
    if shape.kind == "parabola":
        waterline, b = shape.breadth * (draft / depth) ** 0.5, draft / 1.5
        greatest = np.arctan((half - waterline / 2) * 12 * b / waterline**2)  # x_Q of A.22 reaches the deck edge
        return _Case({"l": waterline, "b": b}, greatest, partial(closed_forms.parabola, waterline, b))
    if shape.kind == "circle":
        alpha = float(np.arccos(1 - draft / half))
        return _Case({"R": half, "α": float(np.degrees(alpha))}, np.pi, partial(closed_forms.circle, half, alpha))
    if abs(draft - depth / 2) > 1e-9 * depth:
        return None
    return _Case({"a": half, "b": depth / 2}, np.pi, partial(closed_forms.ellipse, half, depth / 2))


def _quantities(at: Turn, length: float) -> dict[str, Floats]:
    """The first heel is upright."""
    points = {"C": at.buoyancy, "O": at.flotation, "M": at.metacentre}
    area = at.wet.volume / length
    return {
        **{f"{axis}_{name}": (p - at.flotation[0])[:, i] for name, p in points.items() for i, axis in enumerate("xz")},
        "area": area,
        "bm": at.bm,
        "buoyancy_depth": at.buoyancy_depth,
        "energy": area * at.buoyancy_depth,
        "buoyancy_lever": at.buoyancy_lever,
        "metacentre_height": at.metacentre_height,
        "limit": np.full(len(area), at.metacentre_height[0]),
    }
