"""A condition's curves of load, shear and bending."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.analysis.results import Results
from reportgen.analysis.strength.permissible import limit_along
from reportgen.analysis.strength.results import Kind, Peak, Strength
from reportgen.arrays import Floats
from reportgen.hull.booklet import StrengthLimit
from reportgen.report.figures.canvas import Box, Scale, chart, scale, sheet, solid, strokes, window
from reportgen.report.figures.frames import rule_frames
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.style import BLUE, DASHED, GREY, INK, NAVY, RUST, WATER, as_svg

_WIDTH, _LEFT, _PANEL, _GAP = 88.0, 13.0, 21.0, 11.0  # mm
_FAR_LIMIT = 4  # a limit that is more than so many times the greatest value would flatten the curve


@as_svg
def curves(results: Results, strength: Strength) -> Figure:
    x, plan = np.array(strength.x), results.booklet and results.booklet.strength
    limits, extra = plan.limits if plan else (), 4.0 if results.frames else 0.0
    figure = sheet(3 * (_PANEL + _GAP) + 3 + extra, _WIDTH)
    along = scale("x, forward (m)", x, 6)
    along = Scale(along.title, along.ticks, x[0], x[-1], along.unit)

    def panel(row: int, title: str, values: Sequence[Floats]) -> Axes:
        box = Box(_LEFT, 8 + row * (_PANEL + _GAP) + extra * (row == 2), _WIDTH - _LEFT - 2, _PANEL)
        across = along if row == 0 else Scale("", along.ticks, x[0], x[-1], along.unit)
        if row == 2 and results.frames:
            across = Scale("", (), x[0], x[-1])
        return chart(figure, box, across, scale(title, np.r_[0, np.concatenate(values)], 3, least=1e-3))

    load = panel(2, "Load (t/m)", [1.15 * np.array(strength.weight), 1.15 * np.array(strength.buoyancy)])
    rule_frames(load, results.frames, x[0], x[-1])
    _loads(load, x, strength)
    hog, sag = strength.greatest_hogging, strength.greatest_sagging
    shown: tuple[tuple[str, Sequence[float], tuple[Kind, Kind], list[Peak | None]], ...] = (
        ("Bending moment, hogging positive (t·m)", strength.moment, ("hogging", "sagging"), [hog, sag]),
        ("Shear force (t)", strength.shear, ("shear", "shear"), [strength.greatest_shear]),
    )
    for row, (title, values, kinds, peaks) in enumerate(shown):
        curve = np.array(values)
        bounds = _bounds(limits, kinds, x, np.abs(curve).max())
        labels = Labels(panel(row, title, [curve, *(1.05 * bound for bound in bounds)]))
        strokes(labels.axes, [[(x[0], 0), (x[-1], 0)]], GREY, lw=0.5)
        labels.curve(x, curve, color=NAVY)
        lines = [labels.curve(x, bound, color=RUST, ls=DASHED, lw=0.8) for bound in bounds]
        for peak in peaks:
            if peak and abs(peak.value) > 0.05 * np.abs(curve).max():
                labels.mark((peak.x, peak.value), marker="o", color=NAVY, ms=3)
        if lines:
            labels.name(lines[0], "Limit at sea", RUST)
    return figure


def _bounds(limits: Sequence[StrengthLimit], kinds: tuple[Kind, Kind], x: Floats, greatest: float) -> list[Floats]:
    """The upper limit and the lower, where they are given and near enough to draw."""
    found = [(sign, limit_along(limits, kind, x)) for sign, kind in zip((1, -1), kinds, strict=True)]
    return [sign * limit for sign, limit in found if limit is not None and limit.min() < _FAR_LIMIT * greatest]


def _loads(axes: Axes, x: Floats, strength: Strength) -> None:
    """Weight as steps, so that its ends stand upright, and buoyancy through the middle of each interval."""
    wide, labels = np.diff(x) > 0, Labels(axes)
    aft, forward = x[:-1][wide], x[1:][wide]
    middles, buoyancy = np.r_[x[0], (aft + forward) / 2, x[-1]], np.array(strength.buoyancy)[wide]
    heights = np.r_[buoyancy[0], buoyancy, buoyancy[-1]]
    solid(axes, [np.column_stack([np.r_[x[0], middles, x[-1]], np.r_[0, heights, 0]])], WATER, zorder=0.5)
    water = labels.curve(middles, heights, color=BLUE, ls=DASHED, lw=0.9)
    inset = (forward - aft) * 0.4
    steps = np.column_stack([aft + inset, forward - inset]).ravel()
    weight = labels.curve(steps, np.array(strength.weight)[wide].repeat(2), color=INK, lw=0.9)
    top = window(axes)[1, 1]
    for place in sorted({load.x for load in strength.point_loads})[:40]:
        labels.mark((place, 0.94 * top), marker="v", color=INK, ms=3)
    labels.name(weight, "Weight", INK)
    labels.name(water, "Buoyancy", BLUE)
