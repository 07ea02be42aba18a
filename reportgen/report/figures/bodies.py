"""A body in the water, and the marks for its centres: the paper's diamond, circle and triangle."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from reportgen.arrays import Floats
from reportgen.report.figures.canvas import clip, solid, strokes, window
from reportgen.report.figures.style import BLUE, GREEN, INK, NAVY, PAPER, RUST, WATER, WETTED, Dashes

MARKS: dict[str, dict[str, Any]] = {
    "C": {"marker": "D", "color": NAVY, "ms": 4.0},
    "O": {"marker": "o", "color": GREEN, "ms": 4.4},
    "M": {"marker": "^", "color": RUST, "ms": 5.2},
    "G": {"marker": "P", "color": INK, "ms": 6.0, "mew": 0},
}


def mark_entry(letter: str, label: str, dashes: Dashes | None = None) -> Line2D:
    return Line2D([], [], label=label, linestyle=dashes or "none", lw=1.0, **MARKS[letter])


def afloat(axes: Axes, rings: Sequence[Floats], place: ArrayLike = (0, 0), up: ArrayLike = (0, 1)) -> Floats:
    """The water fills the panel below the line through a place. Returns that line."""
    normal, (low, high) = np.array(up, float) / np.linalg.norm(np.array(up, float)), window(axes)
    start = np.array(place, float)
    reach = 2 * np.linalg.norm(high - low) + np.linalg.norm(start - low)
    line: Floats = start + np.outer([-reach, reach], [normal[1], -normal[0]])
    sea = np.vstack([line, line[::-1] - reach * normal])
    solid(axes, [sea], WATER, zorder=0.5)
    solid(axes, rings, PAPER, clip_on=False)
    clip(axes, solid(axes, rings, WETTED), sea)
    solid(axes, rings, "none", INK, zorder=2.2, clip_on=False)
    strokes(axes, [line], BLUE, lw=0.7, zorder=2.1)
    return np.array(start + np.outer(np.linspace(-reach, reach, 40), [normal[1], -normal[0]]))


def heel_in_words(heel: float) -> str:
    """For degrees to starboard."""
    return "upright" if abs(heel) < 0.05 else f"{abs(heel):.1f}° to {'starboard' if heel > 0 else 'port'}"


def in_earth_frame(points: ArrayLike, heel: float, pivot: ArrayLike) -> Floats:
    """Section-plane points [..., 2] of a body heeled to starboard by so many degrees, from a pivot."""
    sin, cos = np.sin(np.radians(heel)), np.cos(np.radians(heel))
    return np.array((np.array(points, float) - pivot) @ [[cos, -sin], [sin, cos]])


def on_waterline(up: Sequence[float], level: float, x: float) -> Floats:
    """A point of the section plane at x that lies in the waterplane up · point = level."""
    normal = np.array([-up[1], up[2]])
    return np.array(normal * (level - up[0] * x) / (normal @ normal))
