"""Hulls compared."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from reportgen.report.digest import Digest
from reportgen.report.figures.canvas import WIDTH, Box, Scale, chart, key, scale, sheet
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.style import GREEN, GREY, NAVY, RUST, SERIES, as_svg

Numbered = Sequence[tuple[int, Digest]]
_MOST_LABELS = 24


@as_svg
def limits(hulls: Numbered) -> Figure:
    """In proportion to each hull's own size, so that a dinghy and a tanker share the chart."""
    curves = []
    for number, hull in hulls:
        trim = min((row.trim for row in hull.limits), key=abs)
        rows = np.array([(row.draft, row.zg) for row in hull.limits if row.trim == trim], float)
        curves.append((number, rows[:, 0] / hull.draft, rows[:, 1] / hull.breadth))
    ratios = np.concatenate([ratio for _, _, ratio in curves])
    across = scale("Draft over design draft", np.clip(np.concatenate([draft for _, draft, _ in curves]), 0, 2), 8)
    figure = sheet(78)
    up = scale(r"Limiting $\mathrm{Z_G}$ over breadth", np.clip(ratios, -1, 1), 6)
    labels, few = Labels(chart(figure, Box(12, 9, WIDTH - 15, 62), across, up)), len(curves) <= _MOST_LABELS
    drawn = []
    for index, (number, draft, ratio) in enumerate(curves):
        color, dashes = SERIES[index % len(SERIES) if few else 0]
        drawn.append((labels.curve(draft, ratio, color=color, ls=dashes, lw=1.0 if few else 0.3), str(number), color))
    for points, words, color in drawn if few else ():
        labels.name(points, words, color, weight=600)
    return figure


def _by_number(hulls: Numbered) -> Scale:
    last = max(number for number, _ in hulls)
    step = next(step for step in (1, 2, 5, 10, 20, 50, 100, 500, 10_000) if last / step <= _MOST_LABELS)
    return Scale("Hull, by its number in the fleet summary", tuple(range(step, last + 1, step)), 0.4, last + 0.6)


@as_svg
def design_limits(hulls: Numbered) -> Figure:
    numbers, limit = [number for number, _ in hulls], np.array([hull.limiting_zg for _, hull in hulls], float)
    figure = sheet(56)
    up = scale(r"Limiting $\mathrm{Z_G}$ at the design draft (m)", np.r_[0, limit])
    axes = chart(figure, Box(12, 9, WIDTH - 15, 40), _by_number(hulls), up)
    axes.vlines(numbers, 0, limit, color=NAVY, lw=min(9, 260 / max(numbers)))
    axes.plot(axes.get_xlim(), [0, 0], color=GREY, lw=0.6)
    return figure


@as_svg
def margins(hulls: Numbered) -> Figure:
    rows = np.array([(number, one.margin, one.passed) for number, hull in hulls for one in hull.conditions], float)
    figure = sheet(62)
    axes = chart(
        figure, Box(12, 15, WIDTH - 15, 40), _by_number(hulls), scale("Margin on KG (m)", np.r_[0, rows[:, 1]])
    )
    axes.plot(axes.get_xlim(), [0, 0], color=RUST, lw=0.7)
    entries: list[Line2D] = []
    for passed, marker, color, words in ((1, "o", GREEN, "Passes"), (0, "X", RUST, "Fails")):
        points = rows[rows[:, 2] == passed, :2].T
        entries += axes.plot(*points, ls="none", marker=marker, color=color, ms=5, mew=0, label=words, clip_on=False)
    key(figure, entries)
    return figure
