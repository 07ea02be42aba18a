"""The built-in shapes. Each stands on z = 0 and is symmetric about the centreline, apart from formulas."""

from collections.abc import Callable

import numpy as np
import shapely

from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import Section, section_of
from reportgen.geometry.skin import skin
from reportgen.messages import InputError

# Sides of the polygon that stands for a curve. A chord leaves a circle by 2e-8 of its radius for a section,
# and by 3e-7 for a prism, whose caps make every cut dearer.
SECTION_SIDES = 16384
PRISM_SIDES = 4096


def rectangle(breadth: float, depth: float) -> Section:
    return Section((np.array([[-0.5, 0], [0.5, 0], [0.5, 1], [-0.5, 1]]) * [breadth, depth],))


def ellipse(breadth: float, depth: float, sides: int) -> Section:
    angle = np.linspace(0, np.pi, sides // 2 + 1)
    half = np.column_stack([np.sin(angle) * breadth / 2, (1 - np.cos(angle)) * depth / 2])
    half[-1, 0] = 0
    return Section((np.concatenate([half, half[-2:0:-1] * [-1, 1]]),))


def parabola(breadth: float, depth: float, sides: int) -> Section:
    share = np.linspace(-1, 1, sides + 1)
    return Section((np.column_stack([share * breadth / 2, share**2 * depth]),))


def between_curves(
    lower: Callable[[Floats], Floats], upper: Callable[[Floats], Floats], span: tuple[float, float], sides: int
) -> Section:
    """The area where lower(x) ≤ z ≤ upper(x). Points gather where a curve bends or jumps, or the two meet."""

    def heights(x: Floats) -> Floats:
        return np.array([np.broadcast_to(curve(x), x.shape) for curve in (lower, upper)])

    x = np.linspace(*span, sides // 4 + 1)
    z = heights(x)
    for name, row in zip(("lower", "upper"), z, strict=True):
        # Rounding may take a root's argument just below zero at the very ends.
        if len(undefined := np.flatnonzero(~np.isfinite(row[1:-1]))) or np.isinf(row).any():
            place = x[undefined[0] + 1] if len(undefined) else x[np.isinf(row)][0]
            raise InputError(f"{name} has no finite value at x = {place:g}; narrow the span, or use where()")
    inside = z[1] > z[0]
    if not inside.any():
        raise InputError("lower is nowhere below upper, so the body is empty; swap them or change the span")
    size = max(span[1] - span[0], np.ptp(z[:, inside]))
    for _ in range(32):
        middle = (x[:-1] + x[1:]) / 2
        found = heights(middle)
        slope = np.diff(z) / np.diff(x)
        off_chord = (np.abs(found - (z[:, :-1] + z[:, 1:]) / 2) / np.hypot(1, slope)).max(axis=0)
        steep = (np.abs(np.diff(z)) > size / 100).any(axis=0)
        inside = z[1] > z[0]
        coarse = (inside[:-1] != inside[1:]) | inside[:-1] & (steep | (off_chord > 2 * size / sides**2))
        coarse &= np.diff(x) > 1e-12 * size
        if not coarse.any():
            break
        if len(x) > 8 * sides or np.nanmax(np.abs(found[:, coarse]), initial=0) > 1e4 * size + np.nanmax(
            np.abs(z[:, 1])
        ):
            raise InputError("the curves swing too wildly or run off to infinity; simplify them or narrow the span")
        places = np.flatnonzero(coarse) + 1
        x, z = np.insert(x, places, middle[coarse]), np.insert(z, places, found[:, coarse], axis=1)
    inside = z[1] > z[0]
    runs = np.split(np.arange(len(x)), np.flatnonzero(np.diff(inside)) + 1)
    pieces = [
        shapely.Polygon(np.column_stack([np.r_[x[run], x[run[::-1]]], np.r_[z[0, run], z[1, run[::-1]]]]))
        for run in runs
        if inside[run[0]] and len(run) > 1
    ]
    return section_of(shapely.simplify(shapely.MultiPolygon(pieces), 0, preserve_topology=False))


def wigley(length: float, breadth: float, draft: float, depth: float) -> Mesh:
    """y = B/2·(1 − (2x/L − 1)²)·(1 − (1 − z/T)²) from x = 0, wall-sided above T. Its volume is within 5e-5."""
    x = np.linspace(0, length, 241)
    z = np.unique(np.append(np.linspace(0, draft, 97), depth))
    y = breadth / 2 * np.outer(1 - (2 * x / length - 1) ** 2, 1 - (1 - np.minimum(z / draft, 1)) ** 2)
    return skin(x, y, np.broadcast_to(z, y.shape))
