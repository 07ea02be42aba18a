"""The ship's frames, as a scale under a side or plan drawing."""

import numpy as np
from matplotlib.axes import Axes

from reportgen.hull.frames import Frames
from reportgen.report.digits import short
from reportgen.report.figures.canvas import strokes, window, write
from reportgen.report.figures.style import GREY

_STEPS = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 10_000)
_BETWEEN_TICKS, _BETWEEN_NUMBERS = 1.8, 20.0  # points, at the least


def rule_frames(axes: Axes, frames: Frames | None, aft: float, forward: float, title: str = "Frames") -> None:
    """Ticks and numbers below a panel whose x is the ship's, from one x to another. They take 4 mm, and a title 3 more.

    Nothing is drawn for a ship without frames.
    """
    (left, bottom), (right, top) = window(axes)
    shown = frames.between(max(aft, left), min(forward, right)) if frames else []
    if not shown:
        return
    gaps = np.abs(np.diff([x for _, x in shown])) * axes.bbox.width / (right - left)
    closest = gaps.min() if len(gaps) else _BETWEEN_NUMBERS
    numbered = next((step for step in _STEPS if step * closest >= _BETWEEN_NUMBERS), _STEPS[-1])
    ticked = next((step for step in _STEPS if step * closest >= _BETWEEN_TICKS and numbered % step == 0), numbered)
    point = (top - bottom) / axes.bbox.height
    ticks = [
        [(x, bottom), (x, bottom - point * (1.5 if number % numbered else 3))]
        for number, x in shown
        if number % ticked == 0
    ]
    strokes(axes, [*ticks, [(shown[0][1], bottom), (shown[-1][1], bottom)]], GREY, lw=0.4, clip_on=False)
    for number, x in shown:
        if number % numbered == 0:
            write(axes, (x, bottom), short(number), (0, -10), ha="center", color=GREY)
    write(axes, ((left + right) / 2, bottom), title, (0, -19), ha="center")
