"""One damage case: how the ship floats and her GZ curve. And the damage limit beside the intact one."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.analysis.damage.results import DamagedCase, FeaturedCase
from reportgen.analysis.results import Results
from reportgen.arrays import Floats
from reportgen.report.chapters.damage import summary
from reportgen.report.figures.bodies import afloat, heel_in_words, in_earth_frame, on_waterline
from reportgen.report.figures.canvas import (
    WIDTH,
    Box,
    bounds_of,
    chart,
    heel_scale,
    scale,
    sheet,
    solid,
    strokes,
    view,
    window,
    write,
)
from reportgen.report.figures.conditions import shade, up_to_flooding, upright_line
from reportgen.report.figures.damage_layout import paths
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.printed import amount
from reportgen.report.figures.style import AMBER, BLUSH, DASHED, GREY, INK, NAVY, PAPER, RUST, WETTED, as_svg
from reportgen.report.tables.common import by_trim

_SECTION = 46.0  # mm wide


@as_svg
def floating(results: Results, featured: FeaturedCase) -> Figure:
    """The flooded spaces and the waterline: in profile, and in a section from astern. A lost ship has no waterline."""
    damage, ship, case, section = summary(results), results.particulars, featured.case, featured.section
    profile, places = (
        paths(damage.profile.hull if damage.profile else ()),
        (ship.aft_perpendicular or 0, ship.forward_perpendicular or 0),
    )
    figure = sheet(33)
    side = view(figure, Box(0, 5, WIDTH - _SECTION - 4, 28), bounds_of(profile, 0.025))
    (left, bottom), (right, _) = window(side)
    if case.draft_aft is None or case.draft_forward is None:
        solid(side, profile, PAPER, INK)
        words = f"The ship {case.outcome}." if case.heel is None else ""
        write(side, ((left + right) / 2, bottom), words, (0, -10), ha="center", color=RUST, weight=600)
    else:
        afloat(side, profile, (places[0], case.draft_aft), (case.draft_aft - case.draft_forward, places[1] - places[0]))
        for x, draft, name, align in (
            (left, case.draft_aft, "aft", "left"),
            (right, case.draft_forward, "forward", "right"),
        ):
            write(side, (x, bottom), f"Draft {name} {amount(draft, ship.decimals)}", (0, -10), ha=align)
    _spaces(side, {space.name: paths(space.profile) for space in damage.spaces}, case.floods)
    for one in results.openings:
        Labels(side).mark((one.x, one.z), marker="v", color=RUST if one.kind == "unprotected" else AMBER, ms=3)
    if section and section.hull:
        heel = case.heel or 0
        pivot = on_waterline(case.waterplane[:3], case.waterplane[3], section.place) if case.waterplane else np.zeros(2)

        def turned(rings: Sequence[Floats]) -> list[Floats]:
            return [in_earth_frame(ring * [-1, 1], heel, pivot) for ring in rings]

        hull = turned(paths(section.hull))
        end = view(figure, Box(WIDTH - _SECTION, 5, _SECTION, 28), bounds_of(hull, 0.06))
        if case.waterplane:
            afloat(end, hull)
        else:
            solid(end, hull, PAPER, INK)
        _spaces(end, {name: turned(paths(rings)) for name, rings in section.spaces.items()}, case.floods)
        caption = f"x = {amount(section.place, 1)}" + f": {heel_in_words(heel)}" * (case.heel is not None)
        write(end, (sum(end.get_xlim()) / 2, end.get_ylim()[0]), caption, (0, -10), ha="center")
    return figure


def _spaces(axes: Axes, shapes: dict[str, list[Floats]], floods: Sequence[str]) -> None:
    """The flooded ones are hatched, so that they show in grey."""
    strokes(axes, [ring for rings in shapes.values() for ring in rings] or [[(0, 0)]], GREY, lw=0.3, zorder=1.5)
    for name in (name for name in floods if name in shapes):
        solid(axes, shapes[name], BLUSH, RUST, lw=0.9, zorder=1.8)
        lines = strokes(axes, _hatching(window(axes), axes.bbox.width), RUST, lw=0.35, zorder=1.9)
        lines.set_clip_path(solid(axes, shapes[name], "none").get_path(), axes.transData)


def _hatching(bounds: Floats, width: float) -> list[Floats]:
    """Diagonals across a panel of so many points, four points apart."""
    (left, bottom), (right, top) = bounds
    starts = np.arange(left - (top - bottom), right, 4 * (right - left) / width)
    return [np.array([(x, bottom), (x + top - bottom, top)]) for x in starts]


@as_svg
def gz_curve(results: Results, case: DamagedCase) -> Figure:
    """Toward the side that the criteria are for, with the range shaded and the openings marked."""
    heel, gz = curve = np.array(case.fine_curve.heel), np.array(case.fine_curve.gz, float)
    end = 90 if case.flooding_angle is None else case.flooding_angle
    last = (case.rest or 0) + (case.range or 0)
    across = heel_scale(min(case.rest or 0, 0), min(max(last + 6, 40), 90), 9, f"Heel to {case.side} (°)")
    shown = gz[(heel >= across.low) & (heel <= across.high)]
    top = max(np.nanmax(shown), 0.005 * results.particulars.breadth)
    lowest = max(np.nanmin(shown), -top) if case.range else np.nanmin(shown)
    figure = sheet(47, 104)
    axes = chart(figure, Box(10, 9, 91, 32), across, scale("GZ (m)", [min(lowest, 0), 1.3 * top], 4))
    labels = Labels(axes)
    labels.curve(axes.get_xlim(), [0, 0], color=GREY, lw=0.6)
    up_to_flooding(labels, curve, end)
    named = []
    if case.flooding_opening and end < across.high:
        named.append((upright_line(labels, end, RUST), f"{_short(case.flooding_opening)} {end:.1f}°", RUST))
    if case.first_weathertight:
        name, angle = case.first_weathertight
        place = np.array([angle, np.interp(angle, heel, gz)])
        labels.mark(place, marker="v", color=AMBER, ms=4)
        named.append((place, f"{_short(name)} {angle:.1f}°", AMBER))
    if case.rest is not None:
        labels.mark((case.rest, 0), marker="o", color=NAVY, mfc="white", ms=4)
        if case.outcome != "upright":
            labels.name((case.rest, 0), f"Rest {abs(case.rest):.1f}°", NAVY)
        if case.range:
            inside = shade(axes, curve, (case.rest, min(last, 90)), 0, WETTED)
            labels.name(inside, f"Range {case.range:.1f}°", NAVY, on_it=True)
    for place, words, color in named:
        labels.name(place, words, color)
    return figure


def _short(name: str) -> str:
    return name if len(name) <= 22 else f"{name[:21]}…"


@as_svg
def limits(results: Results) -> Figure:
    """Each at its lowest over the trims, with the conditions."""
    rows = list(by_trim(results.limits).values())
    draft = [row.draft for row in rows[0]]
    intact, damaged = (
        np.array([[getattr(row, key) for row in trim] for trim in rows], float).min(axis=0)
        for key in ("kg_intact", "kg_damage")
    )
    points = [(n, one) for n, one in enumerate(results.conditions, 1) if one.finds_trim]
    across = scale("Draft (m)", [*draft, *(one.limit.draft for _, one in points)], 8)
    up = scale("Fluid KG (m)", [*intact, *damaged, *(one.kg_fluid for _, one in points)], 5)
    figure = sheet(58)
    labels = Labels(chart(figure, Box(10, 9, WIDTH - 13, 43), across, up))
    named = [
        (labels.curve(draft, intact, color=NAVY, ls=DASHED, marker="o", ms=2), "Intact", NAVY),
        (labels.curve(draft, damaged, color=RUST, lw=1.5, marker="o", ms=2), "Damage", RUST),
    ]
    for number, one in points:
        labels.mark(
            (one.limit.draft, one.kg_fluid),
            marker="o" if one.passed else "X",
            color=INK,
            mfc="white" if one.passed else INK,
        )
        named.append((np.array([one.limit.draft, one.kg_fluid]), str(number), INK))
    for place, words, color in named:
        labels.name(place, words, color)
    return figure
