"""The limiting height of G against draft."""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from reportgen.analysis.results import Results
from reportgen.arrays import Floats
from reportgen.report.figures.canvas import WIDTH, Box, chart, key, scale, sheet, strokes
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.rows import column, most_level
from reportgen.report.figures.style import DASHED, GREEN, GREY, MINT, NAVY, RUST, SAGE, SERIES, as_svg
from reportgen.report.names import criterion_tags


def _legible(limits: Floats, others: Floats, reach: float) -> Floats:
    """The limits, and as much of some other curves as leaves them legible."""
    known = limits[np.isfinite(limits)]
    if not len(known):
        return others
    return np.concatenate([known, np.clip(others, known.min() - reach, known.max() + reach), [known.min() - reach / 4]])


@as_svg
def limiting_zg(results: Results) -> Figure:
    envelope, level, conditions = results.limit_envelope, most_level(results.limits), results.conditions
    drafts, limit = column(envelope, "draft"), column(envelope, "zg")
    loads = np.array([(one.limit.draft, one.kg_fluid - one.limit.draft) for one in conditions]).reshape(-1, 2)
    metacentre, trims = column(level, "zg_metacentre"), sorted({row.trim for row in results.limits})
    heights = _legible(np.r_[limit, loads[:, 1]], metacentre, results.particulars.height / 3)
    figure = sheet(76)
    up = scale(r"$\mathrm{Z_G}$, the height of G above the waterline (m)", heights, 7)
    axes = chart(figure, Box(10, 15, WIDTH - 13, 54), scale("Draft (m)", np.r_[drafts, loads[:, 0]], 10), up)
    lower = np.fmax.reduce(column(results.limits, "kg_lower").reshape(len(trims), -1)) - drafts
    axes.fill_between(drafts, np.where(np.isnan(lower), up.low, lower), limit, color=MINT, lw=0, zorder=0.5)
    labels = Labels(axes)
    entries: list[Artist] = [Patch(fc=MINT, ec=GREEN, lw=0.5, label="Permitted")]
    for trim in trims if len(trims) > 1 else ():
        labels.curve(drafts, column([row for row in results.limits if row.trim == trim], "zg"), color=GREY, lw=0.5)
    labels.curve(drafts, limit, color=NAVY, lw=1.6, marker="o", ms=2.4, zorder=3)
    entries.append(Line2D([], [], color=NAVY, lw=1.6, label="Limit over all trims" if len(trims) > 1 else "Limit"))
    if len(trims) > 1:
        entries.append(Line2D([], [], color=GREY, lw=0.5, label="Each trim"))
    if results.rule_sets and len(labels.curve(drafts, metacentre, color=RUST, ls=DASHED)):
        entries.append(Line2D([], [], color=RUST, ls=DASHED, label="G at the metacentre"))
    for passed, marker, color, words in ((True, "o", GREEN, "passes"), (False, "X", RUST, "fails")):
        for place in loads[[one.passed == passed for one in conditions]]:
            labels.mark(place, marker=marker, color=color, ms=6, mew=0)
        if any(one.passed == passed for one in conditions):
            entries.append(Line2D([], [], ls="none", marker=marker, color=color, mew=0, label=f"Condition {words}"))
    for number, place in enumerate(loads[:40], 1):
        labels.name(place, str(number), weight=600)
    key(figure, entries)
    return figure


@as_svg
def limiting_kg(results: Results) -> Figure:
    rows = most_level(results.limits)
    criteria = [criterion for rule_set in results.rule_sets for criterion in rule_set.criteria]
    drafts, limit = column(rows, "draft"), column(rows, "kg")
    each = np.array([[row.by_criterion[criterion.id] for row in rows] for criterion in criteria], float)
    heights = _legible(limit, each.ravel(), results.particulars.height / 10)
    foot = 4.0 * -(-(len(criteria) + 1) // 5)
    figure = sheet(74 + foot)
    axes = chart(
        figure, Box(10, 11 + foot, WIDTH - 13, 56), scale("Draft (m)", drafts, 10), scale("KG (m)", heights, 7)
    )
    strokes(axes, [np.column_stack([drafts, limit])], SAGE, lw=5, zorder=1)
    entries: list[Artist] = [Line2D([], [], color=SAGE, lw=5, label="All together")]
    labels, tags, drawn = Labels(axes), criterion_tags(results), []
    for index, (criterion, heights) in enumerate(zip(criteria, each, strict=True)):
        (color, dashes), tag = SERIES[index % len(SERIES)], tags[criterion.id]
        style: dict[str, Any] = {
            "color": color,
            "ls": dashes,
            "lw": 0.8,
            "marker": "os^vD<>X"[index % 8],
            "ms": 3,
            "mew": 0,
        }
        drawn.append((labels.curve(drafts, heights, **style), tag, color))
        entries.append(Line2D([], [], label=f"{tag} {criterion.label[:22]}", **style))
    for points, tag, color in drawn:
        labels.name(points, tag, color, weight=600)
    key(figure, entries, 5)
    return figure
