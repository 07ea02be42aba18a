"""The subdivision index: the triangle diagram of its cases, its zones, its costliest curves, and its limit."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from reportgen.analysis.results import Results
from reportgen.analysis.subdivision.results import IndexCase, Subdivision, ZoneShare
from reportgen.arrays import Floats
from reportgen.hull.subdivision import DRAFT_NAMES
from reportgen.report.chapters.subdivision import index_of
from reportgen.report.digits import down, short
from reportgen.report.figures.canvas import (
    WIDTH,
    Box,
    Scale,
    chart,
    heel_scale,
    key,
    scale,
    sheet,
    solid,
    strokes,
    view,
    write,
)
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.printed import amount
from reportgen.report.figures.style import DASHED, GREEN, GREY, INK, MINT, NAVY, RUST, WETTED, as_svg

# The least s of each shade. They darken evenly, so that they stay apart in grey.
_SHADES = (
    (1.0, "#ffffff", "s = 1"),
    (0.75, "#f6dccb", "0.75 to 1"),
    (0.5, "#e3a57f", "0.5 to 0.75"),
    (1e-300, "#c46f3d", "under 0.5"),
    (0.0, "#7d3112", "s = 0"),
)
_LEFT, _SPAN = 10.0, WIDTH - 13  # mm, of a chart across the page
_TRIANGLES, _STRIP = 34.0, WIDTH - 8  # mm: the height and the width of each draft's diagram


@as_svg
def against_required(results: Results) -> Figure:
    """A and the three partial indices as bars, each with a mark at what is required of it."""
    index, figure = index_of(results), sheet(41)
    rows = [("Index A", index.attained, index.required)]
    rows += [
        (name.capitalize(), own, index.required_partial) for name, own in zip(DRAFT_NAMES, index.partial, strict=True)
    ]
    across = Scale("Probability of surviving a collision", tuple(np.linspace(0, 1, 11)), 0, 1)
    axes = chart(figure, Box(14, 14, WIDTH - 17, 25), across, Scale("", (), -0.6, 3.6))
    for y, (name, attained, required) in enumerate(rows):
        bar = [(0, y - 0.26), (attained, y - 0.26), (attained, y + 0.26), (0, y + 0.26)]
        solid(axes, [bar], WETTED if attained >= required else RUST, NAVY, lw=0.4)
        strokes(axes, [[(required, y - 0.42), (required, y + 0.42)]], INK, lw=1.6)
        write(axes, (0, y), name, (-3, -2.4), ha="right", weight=400 if y else 600)
    mark = Line2D([], [], ls="none", marker="|", color=INK, ms=8, mew=1.6, label="Required")
    key(figure, [Patch(fc=WETTED, ec=NAVY, lw=0.4, label="Attained"), mark])
    return figure


@as_svg
def triangles(results: Results, side: str) -> Figure:
    """One diagram for each draft. A damage from x1 to x2 stands over its middle, as high as it is long."""
    index = index_of(results)
    cases = [case for case in index.cases if case.side == side]
    longest, figure = max(case.x_forward - case.x_aft for case in cases), sheet(3 * _TRIANGLES + 13)
    aft, forward, foot = index.zones[0].x_aft, index.zones[-1].x_forward, -0.17 * longest
    for number, name in enumerate(DRAFT_NAMES):
        box = Box(4, 14 + _TRIANGLES * number, _STRIP, _TRIANGLES - 4)
        axes = view(figure, box, np.array([[aft, foot], [forward, longest]]))
        axes.set(xlim=(aft, forward), ylim=(foot, 1.01 * longest))
        write(
            axes, (aft, longest), f"{name.capitalize()} draft, {amount(index.drafts[number], 2)}", (0, -2), weight=600
        )
        own, title = [case for case in cases if case.draft == name], "From this side"
        attained = len(index.sides) * sum(case.probability * case.s for case in own)
        if len(index.sides) == 1:
            title, attained = "Partial index", index.partial[number]
        write(axes, (forward, longest), f"{title} {down(attained, 4)}", (0, -2), ha="right")
        _draw_cases(axes, own, index.zones)
        _number_zones(axes, index, foot)
        if number == 0:
            _mark_lengths(axes, aft, forward, foot)
    key(figure, [Patch(fc=fill, ec=INK, lw=0.4, label=label) for _, fill, label in _SHADES])
    return figure


def _mark_lengths(axes: Axes, aft: float, forward: float, foot: float) -> None:
    along = scale("x, forward (m)", [aft, forward], 10)
    ticks = [tick for tick in along.ticks if aft <= tick <= forward]
    strokes(axes, [[(tick, foot), (tick, 1.2 * foot)] for tick in ticks], GREY, lw=0.45, clip_on=False)
    for tick in ticks:
        write(axes, (tick, foot), short(tick / along.unit, 7), (0, -10), ha="center", color=GREY)
    write(axes, ((aft + forward) / 2, foot), along.title, (0, -20), ha="center")


def _draw_cases(axes: Axes, cases: Sequence[IndexCase], zones: Sequence[ZoneShare]) -> None:
    by_shade, outlines = dict[str, list[Floats]](), []
    for (first, last), group in groupby(cases, lambda case: (case.first_zone, case.last_zone)):
        aft, forward = zones[first - 1], zones[last - 1]
        outlines.append(_patch(aft, forward, (0, 1), (0, 1))[[0, 1, 2, 3, 0]])
        for case, inward, upward in _shares(list(group)):
            shade = next(fill for least, fill, _ in _SHADES if case.s >= least)
            by_shade.setdefault(shade, []).append(_patch(aft, forward, inward, upward))
    for shade, rings in by_shade.items():
        solid(axes, rings, shade, shade, lw=0.15, zorder=1.5)
    strokes(axes, outlines, "#8a949e", lw=0.45)


def _shares(group: Sequence[IndexCase]) -> Iterator[tuple[IndexCase, tuple[float, float], tuple[float, float]]]:
    """Each case of one group of zones, with its stretch of r and of v, from 0 to 1."""
    r = 0.0
    for _, same_depth in groupby(group, lambda case: case.b):
        layer, v = list(same_depth), 0.0
        for case in layer:
            yield case, (r, r + case.r), (v, v + case.v)
            v += case.v
        r += layer[0].r


def _patch(aft: ZoneShare, forward: ZoneShare, inward: tuple[float, float], upward: tuple[float, float]) -> Floats:
    """Corners [4, 2] of a part of the cell whose damages start in one zone and end in another, or in the same."""
    r, v = np.array(inward)[[0, 1, 1, 0]], np.array(upward)[[0, 0, 1, 1]]
    if aft is forward:
        r = np.sqrt(r)  # a triangle narrows toward its aft corner, and areas stay in proportion
    end = forward.x_aft + r * (forward.x_forward - forward.x_aft)
    nearest = np.minimum(aft.x_forward, end)
    start = nearest - v * (nearest - aft.x_aft)
    return np.column_stack([(start + end) / 2, end - start])


def _number_zones(axes: Axes, index: Subdivision, foot: float) -> None:
    """In a strip from the foot of the chart up to zero. A zone too short for its number goes without."""
    boxes = ([(z.x_aft, 0), (z.x_aft, foot), (z.x_forward, foot), (z.x_forward, 0)] for z in index.zones)
    strokes(axes, boxes, GREY, lw=0.45, clip_on=False)
    for zone in index.zones:
        if (zone.x_forward - zone.x_aft) / index.length * _STRIP > 1.5 * len(str(zone.number)) + 0.4:
            write(axes, ((zone.x_aft + zone.x_forward) / 2, foot / 2), str(zone.number), (0, -2.5), ha="center")


@as_svg
def zone_bars(results: Results) -> Figure:
    """What each zone adds to A and what it loses, stacked."""
    index, figure, width = index_of(results), sheet(58, 83.5), 0.38
    numbers = [zone.number for zone in index.zones]
    across = Scale("Zone", tuple(numbers[:: -(-len(numbers) // 16)]), 0.4, len(numbers) + 0.6)
    axes = chart(
        figure, Box(10, 15, 72, 37), across, scale("Share of A", [0, *(z.probability for z in index.zones)], 4)
    )

    def bar(number: int, low: float, high: float) -> list[tuple[float, float]]:
        return [(number - width, low), (number + width, low), (number + width, high), (number - width, high)]

    solid(axes, [bar(zone.number, 0, zone.attained) for zone in index.zones], WETTED, NAVY, lw=0.4)
    solid(axes, [bar(zone.number, zone.attained, zone.probability) for zone in index.zones], RUST, RUST, lw=0.4)
    key(figure, [Patch(fc=WETTED, ec=NAVY, lw=0.4, label="Attained"), Patch(fc=RUST, label="Lost")])
    return figure


@as_svg
def curves(results: Results, cases: Sequence[IndexCase]) -> Figure:
    """Three to a row, with the range that counts shaded."""
    rows = -(-len(cases) // 3)
    figure = sheet(43.0 * rows)
    for place, case in enumerate(cases):
        gz = np.array(case.gz_by_degree, float)
        heel, shown = np.arange(len(gz)), np.clip(gz, -max(np.nanmax(gz), 0.05, -gz[0]), None)
        box = Box(9 + 58.5 * (place % 3), 9 + 43 * (rows - 1 - place // 3), 46, 25)
        up = scale("GZ (m)", np.r_[shown, 0], 4, 0.1)
        axes = chart(figure, box, heel_scale(0, heel[-1], 6), up)
        write(axes, (heel[-1], up.high), f"Case {case.number}: s = {down(case.s, 3)}", (0, 7), ha="right", weight=600)
        strokes(axes, [[(0, 0), (heel[-1], 0)]], GREY, lw=0.6)
        if case.heel is not None and case.range:
            within = np.linspace(abs(case.heel), min(abs(case.heel) + case.range, heel[-1]), 30)
            axes.fill_between(within, 0, np.interp(within, heel, gz), color=WETTED, lw=0, zorder=0.9)
        axes.plot(heel, gz, color=NAVY)
    return figure


@as_svg
def least_gm(results: Results) -> Figure:
    """The limit against draft, with the conditions by number."""
    index, figure = index_of(results), sheet(58)
    pairs = zip(results.conditions, index.conditions, strict=True)
    loads = [(n, (one.limit.draft, one.gm), own.passed) for n, (one, own) in enumerate(pairs, 1) if one.finds_trim]
    drafts, gm, places = list(index.drafts), list(index.gm), np.array([place for _, place, _ in loads]).reshape(-1, 2)
    wider = list(index.envelope.gm) if index.envelope and index.envelope.gm != index.gm else []
    room = 0.04 * (drafts[-1] - drafts[0])
    across = scale("Draft (m)", np.r_[drafts[0] - room, drafts[-1] + room, places[:, 0]], 10)
    up = scale("GM (m)", np.r_[0, gm, 1.3 * max(gm + wider), 1.08 * places[:, 1]], 5, 0.5)
    axes = chart(figure, Box(_LEFT, 15, _SPAN, 37), across, up)
    axes.fill_between(drafts, gm, up.high, color=MINT, lw=0, zorder=0.5)
    labels = Labels(axes)
    labels.curve(drafts, gm, color=NAVY, lw=1.6, marker="s", ms=3.5, zorder=3)
    entries: list[Artist] = [
        Patch(fc=MINT, ec=GREEN, lw=0.5, label="Within the index's limit"),
        Line2D([], [], color=NAVY, label="Least GM"),
    ]
    if wider:
        labels.curve(drafts, wider, color=NAVY, ls=DASHED, zorder=3)
        entries.append(Line2D([], [], color=NAVY, ls=DASHED, label="At the further trims"))
    for _, place, passed in loads:
        labels.mark(place, marker="o" if passed else "X", color=GREEN if passed else RUST, ms=6, mew=0)
    for number, place, _ in loads[:40]:
        labels.name(place, str(number), weight=600)
    key(figure, entries)
    return figure
