"""The plot of an inclining test."""

from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from reportgen.hull.inclining import Inclining
from reportgen.report.figures.canvas import Box, chart, key, scale, sheet, strokes
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.style import GREEN, GREY, NAVY, RUST, as_svg

_MARKS = (("o", NAVY), ("+", RUST), ("s", GREEN), ("x", GREY))


@as_svg
def plot(test: Inclining) -> Figure:
    figure, moments = sheet(82), np.array([move.moment for move in test.moves])
    tangents = np.array([move.tangents for move in test.moves])
    off_line = 1000 * np.array([move.off_line for move in test.moves])
    across = scale("Moment to port (t·m)", 1.12 * moments)
    left = Labels(chart(figure, Box(12, 15, 86, 61), across, scale("tan φ, to port", 1.12 * tangents)))
    reach = max(1.2 * np.abs(off_line).max(), 1.0)
    right = chart(
        figure,
        Box(114, 15, 57, 61),
        scale("Moment to port (t·m)", 1.12 * moments, 4),
        scale("Residual (mm)", [-reach, reach]),
    )
    ends = np.array([moments.min(), moments.max()])
    left.curve(ends, test.line_intercept + test.line_slope * ends, color=GREY, lw=0.7)
    strokes(right, [[(1.12 * end, 0) for end in ends]], GREY, lw=0.7)
    entries = []
    for index, (marker, color) in zip(range(len(test.pendulums)), cycle(_MARKS), strict=False):
        style: dict[str, Any] = {"marker": marker, "color": color, "mfc": "none", "mew": 0.8, "ms": 4.5}
        for place in zip(moments, tangents[:, index], strict=True):
            left.mark(place, **style)
        right.plot(moments, off_line[:, index], ls="none", **style)
        entries.append(Line2D([], [], ls="none", label=f"Pendulum {index + 1}", **style))
    for moment in np.unique(moments.round(9)):
        moves = np.flatnonzero(moments.round(9) == moment)
        left.name((moment, tangents[moves].mean()), ", ".join(str(move or "start") for move in moves), GREY)
    key(figure, entries, min(len(entries), 6))
    return figure
