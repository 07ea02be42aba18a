"""The tables as curves: hydrostatics, cross curves and limits."""

import numpy as np
from matplotlib.figure import Figure

from reportgen.analysis.results import Results
from reportgen.report.chapters.cross_curves import sides_differ
from reportgen.report.digits import short
from reportgen.report.figures.canvas import Box, chart, heel_scale, scale, sheet
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.limits import limiting_kg, limiting_zg
from reportgen.report.figures.printed import amount, printed_units
from reportgen.report.figures.rows import column, most_level, some_of
from reportgen.report.figures.style import BLUE, DOTTED, SERIES, as_svg

# What templates know as `draw.table`.
__all__ = ["column", "cross_curves", "hydrostatic_curves", "limiting_kg", "limiting_zg", "most_level", "some_of"]

_SHIP_PANELS = {
    "Displacement (t)": {"displacement": ""},
    "Above the baseline (m)": {"kb": "KB", "kmt": "KMt"},
    "x, forward (m)": {"lcb": "LCB", "lcf": "LCF"},
    "TPC (t/cm)": {"tpc": ""},
    "MCT (t·m/cm)": {"mct": ""},
    "Coefficient": {"cb": "Cb", "cp": "Cp", "cw": "Cw", "cm": "Cm"},
}
_US_TITLES = {"TPC (t/cm)": "TPI (t/cm)", "MCT (t·m/cm)": "MT1 (t·m/cm)"}  # `scale` changes the units
_SECTION_PANELS = {
    "Displacement (t/m)": {"displacement": ""},
    "Above the baseline (m)": {"kb": "KB", "kmt": "KMt"},
    "Waterline breadth (m)": {"bwl": ""},
}


@as_svg
def hydrostatic_curves(results: Results) -> Figure:
    rows = most_level(results.hydrostatics)
    panels = _SECTION_PANELS if results.particulars.is_section else _SHIP_PANELS
    drafts, bands = column(rows, "draft"), len(panels) // 3
    figure = sheet(47 * bands)
    for index, (title, curves) in enumerate(panels.items()):
        box = Box(9 + 58.5 * (index % 3), 9 + 47 * (bands - 1 - index // 3), 44.5, 31)
        across = scale(
            _US_TITLES.get(title, title) if printed_units() == "us" else title,
            [column(rows, name) for name in curves],
            4,
        )
        labels = Labels(chart(figure, box, across, scale("Draft (m)", drafts, 4)))
        labels.curve([across.low, across.high], [results.design.draft] * 2, color=BLUE, lw=0.6, ls=DOTTED)
        drawn = [
            (labels.curve(column(rows, name), drafts, color=color, ls=dashes), label, color)
            for (name, label), (color, dashes) in zip(curves.items(), SERIES, strict=False)
        ]
        for points, label, color in drawn if len(curves) > 1 else ():
            labels.name(points, label, color)
    return figure


@as_svg
def cross_curves(results: Results) -> Figure:
    rows = most_level(results.cross_curves)
    order = np.argsort(rows[0].heel)
    heels, kn = np.array(rows[0].heel)[order], np.array([row.kn for row in rows], float)[:, order]
    side = ", heeled to starboard" * (not results.lines.symmetric or sides_differ(results))
    masses, levers = column(rows, "displacement"), scale(f"KN{side} (m)", np.r_[0, kn.ravel()], 6)
    figure = sheet(72)
    title = f"Displacement (t{'/m' * results.particulars.is_section})"
    by_mass = Labels(chart(figure, Box(9, 9, 74, 56), scale(title, masses), levers))
    usual = [index for index, heel in enumerate(heels) if heel in (10, 20, 30, 40, 60, 90)]
    chosen = usual if len(usual) > 3 else some_of(range(len(heels)), 6)
    by_heel = Labels(chart(figure, Box(97, 9, 74, 56), heel_scale(heels[0], heels[-1], 7), levers))
    afloat = np.flatnonzero(np.isfinite(kn).any(axis=1)).tolist()
    for labels, curves in (
        (by_mass, [(masses, kn[:, index], f"{short(heels[index])}°") for index in chosen]),
        (
            by_heel,
            [(heels, kn[index], f"draft {amount(rows[index].draft)}") for index in afloat[:1] + afloat[1:][-1:]],
        ),
    ):
        drawn = [
            (labels.curve(x, y, color=color, ls=dashes), label, color)
            for (x, y, label), (color, dashes) in zip(curves, SERIES, strict=False)
        ]
        for points, label, color in drawn:
            labels.name(points, label, color)
    return figure
