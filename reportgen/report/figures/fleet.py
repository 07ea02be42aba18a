"""Hulls compared. Each comes with its number in the review pack, and is named on the chart."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from reportgen.report.digits import down
from reportgen.report.figures.canvas import WIDTH, Box, Scale, chart, key, scale, sheet, solid, strokes, write
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.light import width_of
from reportgen.report.figures.printed import printed_units
from reportgen.report.figures.style import GREEN, GREY, NAVY, RUST, SERIES, WETTED, as_svg
from reportgen.report.fleet.digest import Digest
from reportgen.units import LENGTH

Numbered = Sequence[tuple[int, Digest]]
_NAMES = 56.0  # mm, at most, for the names beside a chart
_TALLEST = 190.0  # mm, of the rows together
_ROW = 4.6  # mm
_MM = 25.4 / 72  # in a point


def fitted(name: str, width: float) -> str:
    """Cut to so many mm, in the middle, since variants differ at the end."""
    keep = min(len(name), 120)
    text = name if keep == len(name) else ""
    while not text or (width_of(text) * _MM > width and keep > 4):
        keep -= 2
        text = f"{name[: keep // 3].rstrip()}…{name[keep // 3 - keep :].lstrip()}"
    return text


def _rows(hulls: Numbered, across: Scale, right: float) -> tuple[Figure, Axes]:
    """A chart with a named row for each hull, the first at y = 0, and room for a key below."""
    height = min(_ROW * len(hulls), _TALLEST)
    names = [fitted(f"{number}. {hull.name}", _NAMES) for number, hull in hulls]
    left, figure = max(map(width_of, names)) * _MM + 3, sheet(height + 17)
    box = Box(left, 15, WIDTH - left - right, height)
    axes = chart(figure, box, across, Scale("", (), 0.5 - len(hulls), 0.5))
    strokes(axes, [[(0, 0.5), (0, 0.5 - len(hulls))]], color=GREY, lw=0.7)
    for row in range(0, len(hulls), -(-int(3 * len(hulls)) // int(_TALLEST))):
        write(axes, (across.low, -row), names[row], (3 - left / _MM, -2.4))
    return figure, axes


@as_svg
def design_limits(hulls: Numbered) -> Figure:
    across = scale(
        "Limiting height of G above the waterline (m)", [0, *(hull.limiting_zg or 0 for _, hull in hulls)], 8
    )
    (figure, axes), entries = _rows(hulls, across, 16), []
    for kind, fill, words in (("rules", NAVY, "By the rules"), ("metacentre", WETTED, "G at M, with no rules")):
        limits = [(-row, hull.limiting_zg) for row, (_, hull) in enumerate(hulls) if hull.limit_kind == kind]
        if bars := [[(0, y - 0.3), (x, y - 0.3), (x, y + 0.3), (0, y + 0.3)] for y, x in limits if x is not None]:
            entries.append(solid(axes, bars, fill, NAVY, lw=0.4, label=words))
    for row, (_, hull) in enumerate(hulls if _ROW * len(hulls) <= _TALLEST else ()):
        zg = None if hull.limiting_zg is None else LENGTH.from_metric(hull.limiting_zg, printed_units())
        write(
            axes, (across.high, -row), "none" if zg is None else down(zg, hull.decimals, True), (42, -2.4), ha="right"
        )
    if entries:
        key(figure, entries)
    return figure


@as_svg
def margins(hulls: Numbered) -> Figure:
    """A condition that has no margin, as where no G passes, is marked at the left edge."""
    conditions = [(one.margin, -row, one.passed) for row, (_, hull) in enumerate(hulls) for one in hull.conditions]
    margin, row, passed = np.array(conditions, float).T
    across = scale("Margin on KG (m)", np.r_[0, margin], 8)
    (figure, axes), is_known = _rows(hulls, across, 4), np.isfinite(margin)
    entries: list[Line2D] = []
    for shown, marker, color, words in (
        (is_known & (passed == 1), "o", GREEN, "Passes"),
        (is_known & (passed == 0), "X", RUST, "Fails"),
        (~is_known & (passed == 0), "<", RUST, "Fails, with no margin to show"),
    ):
        if shown.any():
            points = np.where(is_known, margin, across.low)[shown], row[shown]
            entries += axes.plot(
                *points, ls="none", marker=marker, color=color, ms=5, mew=0, label=words, clip_on=False
            )
    if entries:
        key(figure, entries)
    return figure


@as_svg
def limits(hulls: Numbered) -> Figure:
    """In proportion to each hull's own size, so that a dinghy and a tanker share the chart."""
    curves = []
    for _, hull in hulls:
        trim = min((row.trim for row in hull.limits), key=abs)
        rows = np.array([(row.draft, row.zg) for row in hull.limits if row.trim == trim], float)
        curves.append((rows[:, 0] / hull.draft, rows[:, 1] / hull.breadth))
    drafts, ratios = (np.concatenate(column) for column in zip(*curves, strict=True))
    across = scale("Draft over design draft", np.clip(drafts, 0, 2), 8)
    figure, few = sheet(74), len(curves) <= len(SERIES)
    up = scale(r"Limiting $\mathrm{Z_G}$ over breadth", np.clip(ratios, -1, 1), 6)
    axes = chart(figure, Box(12, 9, WIDTH - 15 - (_NAMES + 10) * few, 58), across, up)
    labels, drawn = Labels(axes), []
    for index, ((number, hull), (draft, ratio)) in enumerate(zip(hulls, curves, strict=True)):
        color, dashes = SERIES[index if few else 0]
        drawn.append((labels.curve(draft, ratio, color=color, ls=dashes, lw=1.0 if few else 0.3), str(number), color))
        if few:
            y, span = up.high - (index + 0.5) * (up.high - up.low) / len(SERIES), across.high - across.low
            sample = [(across.high + 0.04 * span, y), (across.high + 0.1 * span, y)]
            strokes(axes, [sample], color=color, ls=dashes, lw=1.0, clip_on=False)
            write(axes, sample[1], fitted(f"{number}. {hull.name}", _NAMES), (4, 1))
            write(axes, sample[1], "by the rules" if hull.limit_kind == "rules" else "G at M", (4, -7), color=GREY)
    for points, words, color in drawn if few else ():
        labels.name(points, words, color, weight=600)
    return figure
