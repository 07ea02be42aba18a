"""The hull itself: its portrait, its lines plan, and where its tanks and openings are."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from reportgen.analysis.lines.cuts import Cut
from reportgen.analysis.results import Results
from reportgen.arrays import Floats
from reportgen.hull.frames import Frames
from reportgen.report.figures.bodies import afloat
from reportgen.report.figures.canvas import (
    WIDTH,
    Box,
    bounds_of,
    clip,
    key,
    rule_view,
    sheet,
    solid,
    strokes,
    view,
    window,
    write,
)
from reportgen.report.figures.frames import rule_frames
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.printed import amount
from reportgen.report.figures.style import AMBER, BLUE, CHAIN, GREY, INK, NAVY, PAPER, RULE, RUST, SAND, as_svg

_LEFT = 11.0  # mm kept for the upright axis


def paths_of(cuts: Iterable[Cut]) -> list[Floats]:
    return [path for cut in cuts for path in cut.paths]


@as_svg
def portrait(results: Results) -> Figure:
    """From starboard and from ahead, to one scale, at the design draft."""
    lines, draft = results.lines, results.design.draft
    end, side = [ring * [-1, 1] for ring in lines.end_view or lines.midship], [*lines.profile, *lines.windage]
    stations = [path * [-1, 1] for path in paths_of(lines.stations[10:])]
    if side:
        extent = bounds_of(side)
        shift = np.array([extent[1, 0] + 0.06 * np.ptp(extent[:, 0]) - bounds_of(end)[0, 0], 0])
        end, stations = [ring + shift for ring in end], [path + shift for path in stations]
    bounds = bounds_of([*side, *end])
    size = np.ptp(bounds, axis=0)
    per_metre = min((WIDTH - 14) / size[0], 28 / size[1])
    height = size[1] * per_metre + 10
    figure = sheet(height)
    axes = view(figure, Box(0, 0, WIDTH, height), bounds + np.array([[-7, -8], [7, 2]]) / per_metre)
    solid(axes, lines.windage, "white", GREY, lw=0.6, zorder=0.9)
    afloat(axes, [*lines.profile, *end], (0, draft))
    strokes(axes, [*paths_of(lines.buttocks), *stations], NAVY, lw=0.3)
    caption = f"Design draft {amount(draft, results.particulars.decimals)}"
    write(axes, window(axes)[0], caption, (6, 5), color=NAVY)
    return figure


@as_svg
def body_plan(results: Results) -> Figure:
    """A symmetric hull has its aft stations on the left and its forward ones on the right. Others have two views."""
    lines, middle = results.lines, -results.particulars.centreline
    shift = np.array([middle, 0])
    outline = [ring - shift for ring in lines.end_view or lines.midship]
    aft, forward = ([path - shift for path in paths_of(cuts)] for cuts in (lines.stations[:11], lines.stations[10:]))
    bounds = bounds_of(outline, 0.04)
    panels = 1 if lines.symmetric or not lines.stations else 2
    size = np.ptp(bounds, axis=0)
    width, height = size * min((WIDTH / panels - _LEFT - 2) / size[0], 88 / size[1])
    figure = sheet(height + 15)
    views = []
    for panel in range(panels):
        left = WIDTH / panels * (panel + 0.5) - (width - _LEFT) / 2
        axes = view(figure, Box(left, 9, width, height), bounds)
        rule_view(axes, "From the centreline, to starboard (m)", "Above the baseline (m)", grid=True)
        solid(axes, outline, "none", INK, zorder=2.2)
        strokes(axes, [[(0, bounds[0, 1]), (0, bounds[1, 1])]], GREY, ls=CHAIN, lw=0.5)
        _design_waterline(axes, results.design.draft)
        views.append(axes)
    for axes, stations, side in ((views[0], aft, 0), (views[-1], forward, 1)):
        drawn, edge = strokes(axes, stations, NAVY, lw=0.5), bounds[side, 0]
        if panels == 1:
            clip(axes, drawn, [(0, bounds[0, 1]), (edge, bounds[0, 1]), (edge, bounds[1, 1]), (0, bounds[1, 1])])
        if stations:
            words = ("Aft body", "Fore body")[side]
            write(axes, (edge, bounds[0, 1]), words, (4 - 8 * side, 3), ha=("left", "right")[side], color=NAVY)
    return figure


def _design_waterline(axes: Axes, draft: float) -> None:
    strokes(axes, [[(x, draft) for x in axes.get_xlim()]], BLUE, lw=0.9)


def side_and_plan(side: Floats, plan: Floats, foot: float, frames: Frames | None) -> tuple[Figure, Axes, Axes]:
    """Two views with these bounds, one above the other and to one scale, over a foot of so many mm for a key."""
    both = bounds_of([side, plan])[:, 0]
    side, plan = (bounds_of([np.column_stack([both, bounds[:, 1]])], 0.015) for bounds in (side, plan))
    (length, depth), breadth = np.ptp(side, axis=0), np.ptp(plan[:, 1])
    per_metre = min((WIDTH - _LEFT - 3) / length, 78 / (depth + breadth))
    width, upper, lower = np.array([length, depth, breadth]) * per_metre
    figure, left = sheet(foot + upper + lower + 28), (WIDTH + _LEFT - 3 - width) / 2
    above = view(figure, Box(left, foot + lower + 22, width, upper), side)
    below = view(figure, Box(left, foot + 9, width, lower), plan)
    rule_view(above, None if frames else "", "Above the baseline (m)")
    rule_frames(above, frames, *both)
    rule_view(below, "x, forward (m)", "y, to port (m)")
    return figure, above, below


@as_svg
def profile_and_half_breadths(results: Results) -> Figure:
    lines, centreline = results.lines, results.particulars.centreline
    plan = bounds_of(lines.plan)
    plan[0, 1] = centreline if lines.symmetric else plan[0, 1]
    figure, above, below = side_and_plan(bounds_of(lines.profile), plan, 0, results.frames)
    for axes, others in (
        (above, [cut.place for cut in lines.waterlines]),
        (below, [centreline + cut.place for cut in lines.buttocks]),
    ):
        (left, low), (right, high) = window(axes)
        grid = [[(cut.place, low), (cut.place, high)] for cut in lines.stations]
        strokes(axes, grid + [[(left, at), (right, at)] for at in others], RULE, lw=0.4, zorder=0.8)
    solid(above, lines.profile, "none", INK, zorder=2.2)
    strokes(above, paths_of(lines.buttocks), NAVY, lw=0.45)
    _design_waterline(above, results.design.draft)
    (left, low), (right, high) = window(below)
    floor = centreline if lines.symmetric else low
    for drawn in (
        solid(below, lines.plan, "none", INK, zorder=2.2),
        strokes(below, paths_of(lines.waterlines), NAVY, lw=0.45),
        strokes(below, lines.design_waterline, BLUE, lw=1.0),
    ):
        clip(below, drawn, [(left, floor), (right, floor), (right, high), (left, high)])
    strokes(below, [[(left, centreline), (right, centreline)]], GREY, ls=CHAIN, lw=0.5)
    for cut, name in ((lines.stations[0], "AP"), (lines.stations[-1], "FP")):
        write(above, (cut.place, window(above)[0, 1]), name, (0, -18), ha="center", color=NAVY)
    return figure


@as_svg
def arrangement(results: Results, numbers_tanks: bool = True) -> Figure:
    lines, centreline = results.lines, results.particulars.centreline
    openings = [
        (f"O{number}", (opening.x, y, opening.z))
        for number, opening in enumerate(results.openings, 1)
        for y in [opening.y, 2 * centreline - opening.y][: 1 + opening.both_sides]
    ]
    full = [tank.soundings[-1] for tank in results.tanks]
    tanks = [(str(number), (row.lcg, row.tcg, row.vcg)) for number, row in enumerate(full, 1)]
    points = np.array([place for _, place in openings]).reshape(-1, 3)
    side, plan = bounds_of([*lines.profile, *lines.windage, points[:, ::2]]), bounds_of([*lines.plan, points[:, :2]])
    figure, above, below = side_and_plan(side, plan, 6, results.frames)
    solid(above, lines.windage, "white", GREY, lw=0.6, zorder=0.9)
    _design_waterline(above, results.design.draft)
    for axes, outline, shapes, columns in (
        (above, lines.profile, [tank.profile for tank in lines.tanks], [0, 2]),
        (below, lines.plan, [tank.plan for tank in lines.tanks], [0, 1]),
    ):
        rings, labels = [ring for shape in shapes for ring in shape], Labels(axes)
        solid(axes, outline, PAPER, INK)
        solid(axes, rings, SAND, AMBER, lw=0.5, zorder=1.5)
        for place in points[:, columns]:
            labels.mark(place, marker="v", color=RUST, ms=4)
        for place, names in _together(tanks if numbers_tanks else (), columns).items():
            labels.name(place, names, on_it=True)
        for ring in (*outline, *(lines.windage if axes is above else ())):
            labels.avoid(ring)
        for place, names in _together(openings, columns).items():
            labels.name(place, names, RUST)
    entries = (
        (Patch(fc=PAPER, ec=INK, lw=0.8, label="Watertight body"), True),
        (Patch(fc=SAND, ec=AMBER, lw=0.5, label="Tank"), tanks),
        (Line2D([], [], marker="v", color=RUST, ms=4, ls="none", label="Opening"), openings),
        (Patch(fc="white", ec=GREY, lw=0.6, label="Windage without buoyancy"), lines.windage),
        (Line2D([], [], color=BLUE, lw=0.9, label="Design waterline"), True),
    )
    key(figure, [entry for entry, present in entries if present])
    return figure


def _together(named: Sequence[tuple[str, Sequence[float]]], columns: list[int]) -> dict[tuple[float, ...], str]:
    """One label for all that lie behind one another in a view."""
    groups: dict[tuple[float, ...], dict[str, None]] = defaultdict(dict)
    for name, place in named:
        groups[tuple(np.round(place, 2)[columns].tolist())][name] = None
    return {place: ", ".join(names) for place, names in groups.items()}
