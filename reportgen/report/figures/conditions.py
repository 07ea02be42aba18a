"""One loading condition: how it floats, its GZ curve, and the weather criterion's construction."""

from itertools import cycle, pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.results import Results
from reportgen.analysis.stability.results import Side
from reportgen.arrays import Floats
from reportgen.report.digits import fixed
from reportgen.report.figures.bodies import MARKS, afloat, heel_in_words, in_earth_frame, on_waterline
from reportgen.report.figures.canvas import (
    WIDTH,
    Box,
    bounds_of,
    chart,
    clip,
    heel_scale,
    scale,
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
from reportgen.report.figures.style import (
    AMBER,
    BLUE,
    BLUSH,
    CHAIN,
    DASHED,
    DOTTED,
    GREEN,
    GREY,
    INK,
    NAVY,
    RUST,
    SAGE,
    SAND,
    WATER,
    WETTED,
    as_svg,
)


@as_svg
def floating(results: Results, condition: Condition) -> Figure:
    """The profile with its waterline, and the midship section from astern."""
    lines, ship = results.lines, results.particulars
    places = [ship.aft_perpendicular or 0, ship.forward_perpendicular or 0]
    heel, plane = condition.heel or 0, condition.waterplane or (0, 0, 1, condition.limit.draft)
    pivot = on_waterline(plane[:3], plane[3], sum(places) / 2)
    section = [in_earth_frame(ring, heel, pivot) for ring in lines.midship or lines.end_view]
    gravity = in_earth_frame((-condition.tcg, condition.kg), heel, pivot)
    has_side = bool(lines.profile) and condition.draft is not None
    foot = 8.2 if has_side and results.frames else 5  # mm
    figure, drop = sheet(25 + foot), (0, -19 if foot > 5 else -10)
    box = Box(WIDTH - 42 if has_side else WIDTH / 2 - 35, foot, 42 if has_side else 70, 25)
    end = view(figure, box, bounds_of([*section, gravity, (gravity[0], 0)], 0.08))
    afloat(end, section)
    _gravity(end, gravity)
    write(end, (sum(end.get_xlim()) / 2, end.get_ylim()[0]), f"From astern: {heel_in_words(heel)}", drop, ha="center")
    if has_side:
        drafts = [condition.draft_aft or 0, condition.draft_forward or 0]
        outline = [*lines.profile, *lines.windage, np.array([condition.lcg, condition.kg])]
        side = view(figure, Box(0, foot, WIDTH - 46, 25), bounds_of(outline, 0.02))
        solid(side, lines.windage, "white", GREY, lw=0.5, zorder=0.9)
        afloat(side, lines.profile, (places[0], drafts[0]), (drafts[0] - drafts[1], places[1] - places[0]))
        _liquids(side, results, condition)
        _gravity(side, np.array([condition.lcg, condition.kg]))
        rule_frames(side, results.frames, *bounds_of(lines.profile)[:, 0])
        (left, bottom), (right, _) = window(side)
        for x, draft, name, align in ((left, drafts[0], "aft", "left"), (right, drafts[1], "forward", "right")):
            write(side, (x, bottom), f"Draft {name} {amount(draft, ship.decimals)}", drop, ha=align)
    return figure


def _liquids(axes: Axes, results: Results, condition: Condition) -> None:
    fills = {item.name: item.fill for item in condition.items}
    for table, shape in zip(results.tanks, results.lines.tanks, strict=True):
        if fill := fills.get(table.name):
            (aft, bottom), (forward, _) = bounds_of(shape.profile)
            shares, soundings = np.transpose([(0, 0), *((row.fill, row.sounding) for row in table.soundings)])
            level = bottom + np.interp(fill, shares, soundings)
            clip(
                axes,
                solid(axes, shape.profile, SAND, zorder=1.5),
                [(aft, bottom), (forward, bottom), (forward, level), (aft, level)],
            )
            solid(axes, shape.profile, "none", AMBER, lw=0.4, zorder=1.6)


def _gravity(axes: Axes, place: Floats) -> None:
    labels = Labels(axes)
    labels.mark(place, **MARKS["G"])
    labels.name(place, "G", weight=600)


def _curve(condition: Condition, side: Side) -> tuple[Floats, Floats]:
    """Heel toward a side, and the lever that rights it."""
    gz = np.array(condition.fine_curve.gz, float)
    return np.array(condition.fine_curve.heel), -gz[::-1] if side == "port" else gz


def shade(
    axes: Axes,
    curve: tuple[Floats, Floats],
    span: tuple[float, float],
    floor: tuple[Floats, Floats] | float,
    color: str,
) -> Floats:
    """The area between the curve and a level, or another curve. Returns a place inside it."""
    heel = np.linspace(*span, 60)
    gz = np.interp(heel, *curve)
    level = np.interp(heel, *floor) if isinstance(floor, tuple) else floor
    axes.fill_between(heel, level, gz, color=color, lw=0, zorder=0.6)
    weights = np.nan_to_num(np.abs(gz - level)) + 1e-12
    return np.array([np.average(heel, weights=weights), np.average((gz + level) / 2, weights=weights)])


def up_to_flooding(labels: Labels, curve: tuple[Floats, Floats], end: float) -> Floats:
    """GZ in a full line, and dotted beyond the flooding angle. Returns the points along the full line."""
    heel, gz = curve
    dry = np.append(heel[heel < end], end)
    labels.curve(heel[heel >= end], gz[heel >= end], color=NAVY, lw=0.8, ls=DOTTED)
    return labels.curve(dry, np.interp(dry, heel, gz), color=NAVY, lw=1.6, zorder=3)


def upright_line(labels: Labels, heel: float, color: str) -> Floats:
    return labels.curve([heel, heel], labels.axes.get_ylim(), color=color, lw=0.7, ls=CHAIN)


@as_svg
def gz_curve(results: Results, condition: Condition) -> Figure:
    heel, gz = curve = _curve(condition, condition.side)
    flooding, places = condition.flooding_angle, results.particulars.decimals
    furthest = min(max(60, (condition.vanishing_angle or 0) + 2), max(90, flooding + 5) if flooding else 180, 180)
    # Some rules judge the range past flooding.
    judged = [one.actual + 2 for one in condition.criteria if one.unit == "°" and one.actual and one.actual < 178]
    across = heel_scale(0, max([furthest, *judged]), 12, f"Heel to {condition.side} (°)")
    shown = (heel >= 0) & (heel <= across.high)
    start, top = float(gz[heel == 0][0]), max(np.nanmax(gz[shown]), 0.02 * results.particulars.breadth)
    lowest = max(np.nanmin(gz[shown]), -0.25 * top) if condition.range else np.nanmin(gz[shown])
    # The tangent's end at 1 rad is shown, unless that would flatten the curve.
    at_one_radian = 1.05 * (start + condition.gm)
    highest = max(1.2 * top, at_one_radian) if at_one_radian < 2.5 * top else 1.4 * top
    up = scale("GZ (m)", [min(lowest, start, 0), highest], 6)
    figure = sheet(56)
    axes = chart(figure, Box(10, 9, WIDTH - 13, 41), across, up)
    labels, end = Labels(axes), 180 if flooding is None else flooding
    spans = pairwise(condition.area_bounds)
    areas = [(shade(axes, curve, span, 0, color), span) for span, color in zip(spans, cycle((WATER, WETTED)))]
    labels.curve(axes.get_xlim(), [0, 0], color=GREY, lw=0.6)
    tangent = labels.curve([0, np.degrees(1)], [start, start + condition.gm], color=RUST, lw=0.8, ls=DASHED)
    up_to_flooding(labels, curve, end)
    named = [(tangent, f"GM {amount(condition.gm, places)} at 1 rad", RUST)]
    labels.mark((np.degrees(1), start + condition.gm), marker="o", color=RUST, ms=2.6)
    if flooding is not None:
        named.append((upright_line(labels, flooding, INK), f"Flooding {flooding:.1f}°", INK))
    peak = f"Max {amount(condition.max_gz, places)} at {fixed(condition.angle_of_max_gz, 1)}°"
    deck = f"Deck edge {fixed(condition.deck_edge_angle, 1)}°"
    for angle, words, marker in ((condition.angle_of_max_gz, peak, "o"), (condition.deck_edge_angle, deck, "s")):
        if angle:
            place = np.array([angle, np.interp(angle, heel, gz)])
            labels.mark(place, marker=marker, color=NAVY, mfc="white", ms=4)
            named.append((place, words, NAVY))
    for place, words, color in reversed(named):
        labels.name(place, words, color)
    for place, (low, high) in areas:
        if high - low > across.high / 40:  # a sliver has no room for its name
            labels.name(place, f"{low:.3g}–{high:.3g}°", NAVY, on_it=True)
    return figure


@as_svg
def weather(condition: Condition) -> Figure:
    wind = condition.weather
    if wind is None:
        raise ValueError("this condition was not judged by the weather criterion")
    heel, gz = curve = _curve(condition, wind.side)
    rolled = None if wind.steady_heel is None or wind.roll_angle is None else wind.steady_heel - wind.roll_angle
    across = heel_scale(min(rolled or 0, -10) - 2, 55, 10, f"Heel to {wind.side} (°)")
    shown = (heel >= across.low) & (heel <= across.high)
    up = scale("Lever (m)", np.r_[gz[shown], 1.2 * wind.gust_lever], 6)
    figure = sheet(54, 104)
    axes = chart(figure, Box(10, 9, 91, 39), across, up)
    labels = Labels(axes)
    strokes(axes, [[(0, up.low), (0, up.high)], [(across.low, 0), (across.high, 0)]], GREY, lw=0.5)
    labels.avoid([(across.low, 0), (across.high, 0)])
    up_to_flooding(labels, curve, 180 if wind.flooding_angle is None else wind.flooding_angle)
    labels.curve(axes.get_xlim(), [wind.gust_lever] * 2, color=RUST, lw=0.7, ls=DASHED)
    labels.curve(axes.get_xlim(), [wind.steady_lever] * 2, color=AMBER, lw=0.7, ls=DOTTED)
    # lw2 is named over area a, where GZ leaves room; lw1 under its line, or under the axis if that is close.
    labels.name_at((rolled or across.low, wind.gust_lever), "lw2", (10, 5), RUST)
    is_low = wind.steady_lever < (up.high - up.low) / 9
    labels.name_at((across.high, 0 if is_low else wind.steady_lever), "lw1", (-8, -5.5), AMBER)
    named = []
    for angle, words in ((rolled, "φ0 − φ1"), (wind.steady_heel, "φ0"), (wind.end_angle, "φ2")):
        if angle is not None:
            line = upright_line(labels, angle, BLUE)
            named.append((line[::-1] if words == "φ2" else line, words, BLUE))
    for letter, low, high, fill, color in (
        ("a", rolled, wind.gust_heel, BLUSH, RUST),
        ("b", wind.gust_heel, wind.end_angle, SAGE, GREEN),
    ):
        if low is not None and high is not None and low < high:
            labels.name(shade(axes, curve, (low, high), wind.gust_lever, fill), letter, color, on_it=True, weight=600)
    for place, words, color in named:
        labels.name(place, words, color)
    return figure
