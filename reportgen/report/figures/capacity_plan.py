"""The capacity plan: tanks and compartments in profile, and in plan tier by tier."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from reportgen.analysis.booklet.results import Space
from reportgen.analysis.results import Results
from reportgen.arrays import Floats
from reportgen.report.figures.canvas import WIDTH, Box, bounds_of, key, rule_view, sheet, solid, view
from reportgen.report.figures.frames import rule_frames
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.style import AMBER, BLUE, BLUSH, GREEN, GREY, INK, MINT, PAPER, RUST, SAND, WETTED, as_svg

_LEFT, _GAP, _TALLEST = 10.0, 13.0, 110.0  # mm
_TIERS = ("Lowest", "Higher", "Highest")
_BOTTOM = 0.2  # share of the depth under which the centre of a bottom tank lies
_LOOKS = {
    "Ballast": (WETTED, BLUE),
    "Consumables": (SAND, AMBER),
    "Liquid cargo": (BLUSH, RUST),
    "Tank": (SAND, AMBER),
    "Dry compartment": (MINT, GREEN),
}
_BY_KIND = {"ballast": "Ballast", "consumable": "Consumables", "cargo": "Liquid cargo"}


@dataclass(frozen=True)
class _Shown:
    label: str
    look: str
    space: Space


@as_svg
def spaces(results: Results) -> Figure:
    lines, tables = results.lines, results.booklet
    compartments, tanks = (tables.compartments, tables.tanks) if tables else ((), ())
    shown = [_Shown(f"R{number}", "Dry compartment", one) for number, one in enumerate(compartments, 1)]
    shown += [_Shown(str(number), _BY_KIND.get(one.use or "", "Tank"), one) for number, one in enumerate(tanks, 1)]
    tiers = _tiers(shown, results.particulars.depth)
    side, plan = bounds_of(lines.profile, 0.012), bounds_of(lines.plan, 0.012)
    (length, depth), breadth = np.ptp(side, axis=0), np.ptp(plan[:, 1])
    per_metre = min((WIDTH - _LEFT - 3) / length, _TALLEST / (depth + len(tiers) * breadth))
    width, upper, lower = np.array([length, depth, breadth]) * per_metre
    left, foot = (WIDTH + _LEFT - 3 - width) / 2, 15 + len(tiers) * (lower + _GAP)
    figure = sheet(foot + upper + 6)
    profile = view(figure, Box(left, foot, width, upper), side)
    rule_view(profile, None if results.frames else "", "Above the baseline (m)")
    rule_frames(profile, results.frames, *side[:, 0])
    _draw(profile, lines.profile, shown, "profile")
    for row, tier in enumerate(tiers):
        axes = view(figure, Box(left, 15 + row * (lower + _GAP), width, lower), plan)
        which = f"{_TIERS[row]} spaces: " if len(tiers) > 1 else ""
        rule_view(axes, "" if row else "x, forward (m)", f"{which}y, to port (m)")
        _draw(axes, lines.plan, tier, "plan")
    looks = dict.fromkeys(one.look for one in shown)
    key(figure, [Patch(fc=_LOOKS[look][0], ec=_LOOKS[look][1], lw=0.5, label=look) for look in looks])
    return figure


def _region(rings: Sequence[Floats]) -> shapely.Geometry:
    """What an odd number of the rings enclose."""
    region = shapely.Polygon()
    for ring in rings:
        region = region.symmetric_difference(shapely.Polygon(ring).buffer(0)) if len(ring) > 2 else region
    return region


def label_place(region: shapely.Geometry) -> tuple[float, float]:
    """The middle of a shape; or, if that lies outside it, where it has the most room. To the centimetre."""
    if region.contains(region.centroid):
        x, y = region.centroid.coords[0]
    else:
        x, y = shapely.maximum_inscribed_circle(region, region.length / 500).coords[0]
    return round(x, 2), round(y, 2)


def _tiers(shown: Sequence[_Shown], depth: float) -> list[list[_Shown]]:
    """From the bottom up. A space rises a tier to clear another of its kind; a tank may stand in a compartment."""
    tiers: list[list[_Shown]] = [[] for _ in _TIERS]
    covered = {is_dry: [shapely.Polygon()] * len(_TIERS) for is_dry in (True, False)}
    for one in sorted(shown, key=lambda one: one.space.vcg):
        region, taken = _region(one.space.plan), covered[one.look == "Dry compartment"]
        under = [row + 1 for row, others in enumerate(taken) if region.intersection(others).area > 0.1 * region.area]
        # A compartment that a tank would hide altogether rises too.
        hidden = enumerate(covered[False] if one.look == "Dry compartment" else ())
        under += [row + 1 for row, tanks in hidden if region.intersection(tanks).area > 0.9 * region.area]
        row = min(max(under, default=int(one.space.vcg > _BOTTOM * depth)), len(_TIERS) - 1)
        tiers[row].append(one)
        taken[row] = taken[row].union(region)
    return [tier for tier in tiers if tier]


def _draw(axes: Axes, hull: Sequence[Floats], shown: Sequence[_Shown], which: str) -> None:
    """Large spaces first, so that small ones show. Those that lie behind one another share a label."""
    labels, names = Labels(axes), dict[tuple[float, ...], list[_Shown]]()
    solid(axes, hull, PAPER, GREY, lw=0.6)
    regions = {one.label: _region(getattr(one.space, which)) for one in shown}
    ordered = sorted(shown, key=lambda one: -regions[one.label].area)
    for index, one in enumerate(ordered):
        solid(axes, getattr(one.space, which), *_LOOKS[one.look], lw=0.5, zorder=1.5)
        region = regions[one.label]
        smaller = [regions[other.label] for other in ordered[index:] if regions[other.label].area < 0.98 * region.area]
        seen = region.difference(shapely.union_all([other for other in smaller if other.intersects(region)]))
        seen = seen if seen.area > 0.05 * region.area else region
        if not seen.is_empty:
            names.setdefault(label_place(seen), []).append(one)
    for place, together in names.items():
        text = ", ".join(sorted((one.label for one in together), key=lambda label: (len(label), label)))
        labels.name(place, text, INK, on_it=True, backing=_LOOKS[together[-1].look][0])
