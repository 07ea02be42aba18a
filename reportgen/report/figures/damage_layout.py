"""How the hull is divided: its spaces in profile and plan, and the floodable length against its bulkheads."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from reportgen.analysis.damage.results import Ring
from reportgen.analysis.results import Results
from reportgen.arrays import Floats
from reportgen.report.chapters.damage import space_labels, summary
from reportgen.report.figures.canvas import (
    WIDTH,
    Box,
    bounds_of,
    chart,
    key,
    rule_view,
    scale,
    sheet,
    solid,
    strokes,
    view,
    window,
    write,
)
from reportgen.report.figures.capacity_plan import label_place
from reportgen.report.figures.frames import rule_frames
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.printed import amount
from reportgen.report.figures.style import AMBER, BLUE, GREY, INK, NAVY, PAPER, RULE, RUST, SAND, SERIES, as_svg

_LEFT = 11.0  # mm kept for the upright axis
_TALLEST = 150.0  # mm, of all the views together
_GAP = 7.0  # mm between views


def paths(rings: Iterable[Ring]) -> list[Floats]:
    return [np.array(ring) for ring in rings]


def _inside(rings: Sequence[Ring]) -> Floats:
    region = shapely.build_area(shapely.MultiLineString(list(rings)))
    return np.array(rings[0][0] if region.is_empty else label_place(region))


@as_svg
def arrangement(results: Results) -> Figure:
    """The profile, and under it a plan at each of a few heights, all to one scale."""
    damage, centreline = summary(results), results.particulars.centreline
    profile = paths(damage.profile.hull if damage.profile else ())
    openings = [(f"O{number}", one.x, one.y, one.z) for number, one in enumerate(results.openings, 1)]
    side = bounds_of([*profile, np.array([(x, z) for _, x, _, z in openings])], 0.015)
    half = results.particulars.breadth / 2 + 0.008 * np.ptp(side[:, 0])
    middle = bounds_of(results.lines.plan)[:, 1].mean() if results.lines.plan else centreline
    plan = np.column_stack([side[:, 0], [middle - half, middle + half]])
    (length, depth), count = np.ptp(side, axis=0), len(damage.plans)
    per_metre = min((WIDTH - _LEFT - 3) / length, _TALLEST / (depth + count * 2 * half))
    width, upper, lower = np.array([length, depth, 2 * half]) * per_metre
    top, left = 15 + count * (lower + _GAP) + 8, (WIDTH + _LEFT - 3 - width) / 2
    figure = sheet(top + upper + 6)
    above = view(figure, Box(left, top, width, upper), side)
    rule_view(above, None if results.frames else "", "Above the baseline (m)")
    rule_frames(above, results.frames, *side[:, 0])
    labels = _spaces(results, above, profile, {space.name: space.profile for space in damage.spaces})
    strokes(above, [[(x, results.design.draft) for x in side[:, 0]]], BLUE, lw=0.9)
    for ring in profile:
        labels.avoid(ring)
    for name, x, _, z in openings:
        labels.mark((x, z), marker="v", color=RUST, ms=4)
        labels.name((x, z), name, RUST)
    for number, level in enumerate(damage.plans, 1):
        axes = view(figure, Box(left, 15 + (count - number) * (lower + _GAP), width, lower), plan)
        rule_view(axes, "x, forward (m)" if number == count else None, "y, to port (m)")
        write(axes, window(axes)[1], f"Plan at z = {amount(level.place, 2)}", (0, 3), ha="right", color=NAVY)
        _spaces(results, axes, paths(level.hull), level.spaces)
    kinds = {space.kind for space in damage.spaces}
    entries = (
        (Patch(fc=PAPER, ec=NAVY, lw=0.5, label="Compartment"), kinds - {"tank"}),
        (Patch(fc=SAND, ec=AMBER, lw=0.5, label="Tank"), "tank" in kinds),
        (Patch(fc="white", ec=INK, lw=0.8, label="In no space"), True),
        (Line2D([], [], marker="v", color=RUST, ms=4, ls="none", label="Opening"), openings),
        (Line2D([], [], color=BLUE, lw=0.9, label="Design waterline"), True),
    )
    key(figure, [entry for entry, present in entries if present])
    return figure


def _spaces(results: Results, axes: Axes, hull: list[Floats], shapes: dict[str, tuple[Ring, ...]]) -> Labels:
    """Numbered as in the table. Spaces that lie behind one another share a label."""
    labels, numbers = Labels(axes), defaultdict[tuple[float, ...], list[int]](list)
    near = 0.012 * float(np.ptp(window(axes)[:, 0]))
    for number, space in enumerate(summary(results).spaces):
        if rings := shapes.get(space.name):
            fill, color, order = (SAND, AMBER, 1.4) if space.kind == "tank" else (PAPER, NAVY, 1.2)
            solid(axes, paths(rings), fill, zorder=order)
            strokes(axes, paths(rings), color, lw=0.5, zorder=order + 0.5)
            place = _inside(rings)
            shared = (other for other in numbers if (np.abs(place - other) < [near, near / 2]).all())
            numbers[next(shared, tuple(place))].append(number)
    strokes(axes, hull, INK, lw=0.8, zorder=2.2)
    printed = space_labels(results)
    for spot, together in numbers.items():
        names = [printed[number] for number in together]
        is_run = len(together) > 2 and together[-1] - together[0] == len(together) - 1
        is_of_one_kind = names[0].isdigit() == names[-1].isdigit()
        text = f"{names[0]}–{names[-1]}" if is_run and is_of_one_kind else ", ".join(names)
        labels.name(spot, text, on_it=True, backing=SAND if names[-1].isdigit() else PAPER)
    return labels


@as_svg
def floodable_length(results: Results) -> Figure:
    """Each compartment is a triangle as high as it is long, whose peak must stay under the curve."""
    curves, bulkheads = results.floodable_length, summary(results).bulkheads
    aft, forward = curves[0].x[0], curves[0].x[-1]
    spans = list(pairwise((aft, *bulkheads, forward))) if bulkheads else []
    highest = max(max(max(one.length) for one in curves), max((b - a for a, b in spans), default=0))
    across, up = (
        scale("x, forward (m)", [aft, forward], 10),
        scale("Length (m)", [0, 1.12 * highest], 5, 0.01 * (forward - aft)),
    )
    figure = sheet(72)
    axes = chart(figure, Box(10, 9, WIDTH - 13, 57), across, up)
    labels = Labels(axes)
    for a, b in spans:
        triangle = np.array([(a, 0), ((a + b) / 2, b - a), (b, 0)])
        solid(axes, [triangle], RULE, GREY, lw=0.5, zorder=0.9)
        labels.avoid(triangle)
    for x in bulkheads:
        labels.curve([x, x], [0, 0.12 * up.high], color=INK, lw=1.4, solid_capstyle="butt")
    drawn = [
        labels.curve(one.x, one.length, color=color, ls=dashes, lw=1.3)
        for one, (color, dashes) in zip(curves, SERIES, strict=False)
    ]
    for points, one, (color, _) in zip(drawn, curves, SERIES, strict=False):
        labels.name(points[len(points) // 4 : 3 * len(points) // 4], f"μ = {one.permeability:g}", color)
    return figure
