"""The limiting height of G against draft."""

from collections.abc import Mapping
from itertools import compress
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.results import Results
from reportgen.arrays import Floats
from reportgen.report.chapters.verdicts import has_damage
from reportgen.report.figures.canvas import WIDTH, Box, chart, key, scale, sheet, strokes
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.rows import column, most_level
from reportgen.report.figures.style import BLUE, DOTTED, GREEN, MINT, NAVY, RUST, SAGE, SERIES, as_svg
from reportgen.report.names import criterion_tags

_MARKS = {True: ("o", GREEN, "passes"), False: ("X", RUST, "fails")}
_MOST_NAMED = 40  # conditions


def _legible(limits: Floats, others: Floats, reach: float) -> Floats:
    """The limits, and as much of some other curves as leaves them legible."""
    known = limits[np.isfinite(limits)]
    if not len(known):
        return others
    return np.concatenate([known, np.clip(others, known.min() - reach, known.max() + reach), [known.min() - reach / 4]])


@as_svg
def loading_chart(results: Results) -> Figure:
    """Greatest KG and least GM, side by side. Each is scaled to the limit and the conditions, so that margins show."""
    # A condition with inputs of its own has a limit of its own.
    numbered = {n: one for n, one in enumerate(results.conditions, 1) if one.finds_trim and not one.has_own_inputs}
    rows, conditions = results.loading_table, list(numbered.values())
    drafts, kg, gm = (column(rows, name) for name in ("draft", "kg", "gm"))
    at = np.array([one.limit.draft for one in conditions])
    figure, across = sheet(76), scale("Draft (m)", np.r_[drafts, at, results.design.draft], 5)
    # At light drafts KM, and with it the least GM, can be many times what it is in service.
    in_service = drafts >= min([*at, results.design.draft / 2, *drafts[np.isfinite(kg)][-1:]])
    lower = column(rows, "kg_lower")
    panels = (
        ("Greatest KG (m)", kg, column(conditions, "kg_fluid"), -1),
        ("Least GM (m)", gm, column(conditions, "gm"), 1),
    )
    for index, (title, limit, loads, safe) in enumerate(panels):
        shown = np.r_[limit[in_service], loads]
        shown = shown if np.isfinite(shown).any() else np.zeros(1)  # an old template may ask, though nothing passes
        room = max(np.nanmax(shown) - np.nanmin(shown), results.particulars.height / 20) / 5
        rest = np.clip(limit, np.nanmin(shown) - 3 * room, np.nanmax(shown) + 3 * room)
        up = scale(title, np.r_[shown, rest, shown + safe * room], 6)
        axes = chart(figure, Box(10 + 88 * index, 15, 73, 54), across, up)
        far = limit - safe * (lower - kg)
        axes.fill_between(
            drafts, np.where(np.isnan(far), up.high if safe > 0 else up.low, far), limit, color=MINT, lw=0, zorder=0.5
        )
        labels = Labels(axes)
        labels.curve(drafts, limit, color=NAVY, lw=1.6, zorder=3)
        labels.curve(drafts, far, color=NAVY, lw=0.8, zorder=3)
        labels.curve([results.design.draft] * 2, [up.low, up.high], color=BLUE, lw=0.9, ls=DOTTED, zorder=2)
        _plot_conditions(labels, np.column_stack([at, loads]), numbered)
    entries = [
        Patch(fc=MINT, ec=GREEN, lw=0.5, label="Within the limit"),
        Line2D([], [], color=NAVY, lw=1.6, label="Limit"),
        Line2D([], [], color=BLUE, lw=0.9, ls=DOTTED, label="Design draft"),
    ]
    entries += [
        Line2D([], [], ls="none", marker=marker, color=color, mew=0, label=f"Condition {words}")
        for passed, (marker, color, words) in _MARKS.items()
        if any(one.passed == passed for one in conditions)
    ]
    key(figure, entries)
    return figure


# What firms' templates know it as.
limiting_zg = loading_chart


def _plot_conditions(labels: Labels, places: Floats, conditions: Mapping[int, Condition]) -> None:
    for place, one in zip(places, conditions.values(), strict=True):
        marker, color, _ = _MARKS[one.passed]
        labels.mark(place, marker=marker, color=color, ms=6 if len(places) <= _MOST_NAMED else 3.5, mew=0)
    for number, place in zip(conditions, places, strict=True) if len(places) <= _MOST_NAMED else ():
        labels.name(place, str(number), weight=600)


@as_svg
def limiting_kg(results: Results) -> Figure:
    rows = most_level(results.limits)
    criteria = [criterion for rule_set in results.rule_sets for criterion in rule_set.criteria]
    drafts, limit = column(rows, "draft"), column(rows, "kg")
    each = np.array([[row.by_criterion[criterion.id] for row in rows] for criterion in criteria], float)
    heights = _legible(limit, each.ravel(), results.particulars.height / 10)
    on_chart = [bool((curve <= np.nanmax(heights)).any()) for curve in each]
    criteria, each = list(compress(criteria, on_chart)), each[on_chart]
    heights = _legible(limit, each.ravel(), results.particulars.height / 10)
    foot = 4.0 * -(-(len(criteria) + 1) // 5)
    figure = sheet(74 + foot)
    axes = chart(
        figure, Box(10, 11 + foot, WIDTH - 13, 56), scale("Draft (m)", drafts, 10), scale("KG (m)", heights, 7)
    )
    strokes(axes, [np.column_stack([drafts, limit])], SAGE, lw=5, zorder=1)
    together = "All, with damage" if has_damage(results) else "All together"
    entries: list[Artist] = [Line2D([], [], color=SAGE, lw=5, label=together)]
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
