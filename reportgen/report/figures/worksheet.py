"""A worksheet's dimensioned drawings, which show no waterline, and the drawing of its answers."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from reportgen.analysis.classroom.results import Givens, Offsets, Worksheet
from reportgen.analysis.results import Results
from reportgen.arrays import Floats
from reportgen.report.digits import short
from reportgen.report.figures.bodies import MARKS, afloat, in_earth_frame, mark_entry
from reportgen.report.figures.canvas import WIDTH, Box, bounds_of, key, sheet, solid, strokes, view, write
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.printed import printed_units
from reportgen.report.figures.style import BLUE, CHAIN, DOTTED, GREY, INK, PAPER, as_svg
from reportgen.units import LENGTH

_NAMES = {"C": "centre of buoyancy", "O": "centre of flotation", "M": "upright metacentre", "G": "centre of gravity"}
_LABEL_HEIGHT = 2.9  # mm


def _outline(results: Results) -> list[Floats]:
    return list(results.lines.end_view or results.lines.midship)


def _length(value: float) -> str:
    return f"{short(LENGTH.from_metric(value, printed_units()))} {LENGTH.unit(printed_units())}"


def _millimetre(axes: Axes) -> float:
    """In the metres of a drawing."""
    return float(np.ptp(axes.get_xlim()) / axes.bbox.width * 72 / 25.4)


def _dimension(axes: Axes, start: ArrayLike, end: ArrayLike, away: ArrayLike, words: str) -> None:
    """Between two points, level or upright, and set off from them by so many millimetres."""
    mm, ends = _millimetre(axes), np.array([start, end], float)
    shift = np.array(away, float) * mm
    outward, slash = np.sign(shift), np.array([[-0.8, -0.8], [0.8, 0.8]]) * mm
    witnesses = [[point + outward * mm, point + shift + outward * mm] for point in ends]
    strokes(axes, witnesses, GREY, lw=0.35, clip_on=False)
    strokes(axes, [ends + shift, *(point + shift + slash for point in ends)], INK, lw=0.5, clip_on=False)
    middle = ends.mean(axis=0) + shift
    if outward[0]:
        lines = words.split("\n")
        for index, line in enumerate(lines):
            rise = 4.5 * (len(lines) - 1) - 9 * index - 2.4
            write(axes, middle, line, (3 * outward[0], rise), ha="left" if outward[0] > 0 else "right")
    else:
        write(axes, middle, words, (0, 3 if outward[1] > 0 else -9), ha="center")


@as_svg
def dimensioned(results: Results, givens: Givens) -> Figure:
    """The section, or a hull from astern, with K and G."""
    height = 38 if givens.offsets and givens.offsets.station_spacing else 46  # a hull's profile follows on the page
    rings, figure = _outline(results), sheet(height + 18, 104)
    (left, low), (right, high) = bounds_of(rings)
    middle = -results.particulars.centreline
    gravity = np.array([-(results.design.tcb or 0), givens.kg])
    has_gravity = bool(abs(givens.kg - (low + high) / 2) < max(right - left, 1.5 * (high - low)))
    axes = view(figure, Box(21, 7, 63, height), bounds_of([*rings, [middle, 0], *[gravity] * has_gravity]))
    mm = _millimetre(axes)
    solid(axes, rings, PAPER, INK, clip_on=False)
    top = max(high, givens.kg) if has_gravity else high
    axis_lines = [[(left - mm, 0), (right + 3 * mm, 0)], [(middle, min(low, 0) - 2 * mm), (middle, top + 2 * mm)]]
    strokes(axes, np.array(axis_lines), GREY, lw=0.4, ls=CHAIN, clip_on=False)
    write(axes, (middle, min(low, 0)), "K, the baseline" if low >= 0 else "", (0, -13), ha="center", color=GREY)
    write(axes, (right, 0), "K" if low < 0 else "", (-2, 2), ha="right", color=GREY)
    across, up = ("2R", "") if givens.method == "circle" else ("B", "D")
    _dimension(axes, (left, high), (right, high), (0, 5 + (top - high) / mm), f"{across} = {_length(givens.breadth)}")
    if up:
        _dimension(axes, (right, low), (right, high), (5, 0), f"{up} =\n{_length(givens.height)}")
    if givens.offsets:
        _waterlines(axes, givens.offsets, left, right)
    elif has_gravity:
        strokes(axes, [np.array([(left, givens.kg), gravity])], GREY, lw=0.35, clip_on=False)
        _dimension(axes, (left, 0), (left, givens.kg), (-5, 0), f"KG =\n{_length(givens.kg)}")
    if has_gravity:
        Labels(axes).mark(gravity, **MARKS["G"])
        write(axes, gravity, "G", (4, 2), weight=600)
    return figure


def _waterlines(axes: Axes, offsets: Offsets, left: float, right: float) -> None:
    heights, mm = offsets.heights, _millimetre(axes)
    strokes(axes, [[(left - mm, z), (right, z)] for z in heights], BLUE, lw=0.3, clip_on=False)
    last = len(heights) - 1
    steps = (step for step in range(1, last + 1) if not last % step)
    step = next((step for step in steps if step * offsets.waterline_spacing > _LABEL_HEIGHT * mm), last + 1)
    for number in range(0, last + 1, step):
        write(axes, (left, heights[number]), str(number), (-4, -2.4), ha="right", color=BLUE)
    words = f"{last} × h =\n{_length(last * offsets.waterline_spacing)}"
    _dimension(axes, (left - 4 * mm, heights[0]), (left - 4 * mm, heights[-1]), (-3, 0), words)


@as_svg
def stations(results: Results, offsets: Offsets) -> Figure:
    """A hull's profile, with the stations of its offsets."""
    rings, last = results.lines.profile, len(offsets.breadths) - 1
    places = (offsets.first_station or 0) + (offsets.station_spacing or 0) * np.arange(last + 1)
    bounds = bounds_of(rings)
    (low, high), (length, depth) = bounds[:, 1], np.ptp(bounds, axis=0)
    height = min((WIDTH - 8) * depth / length, 16)
    figure = sheet(height + 12)
    axes = view(figure, Box(4, 11, WIDTH - 8, height), bounds)
    mm = _millimetre(axes)
    solid(axes, rings, PAPER, INK, clip_on=False)
    strokes(axes, [[(x, low - mm), (x, high)] for x in places], BLUE, lw=0.3, clip_on=False)
    step = 1 if places[1] - places[0] > 3.5 * mm else 2 if places[1] - places[0] > 2 * mm else last
    for number in range(0, last + 1, step):
        write(axes, (places[number], low), str(number), (0, -9.5), ha="center", color=BLUE)
    words = f"{last} × s = {_length(places[-1] - places[0])}"
    _dimension(axes, (places[0], low - 3.5 * mm), (places[-1], low - 3.5 * mm), (0, -3), words)
    return figure


@as_svg
def answered(results: Results, worksheet: Worksheet) -> Figure:
    """Upright and at the heel, with the exact centres."""
    exact, heel = worksheet.exact, worksheet.givens.heel
    rings = [ring - worksheet.origin for ring in _outline(results)]
    size = np.ptp(bounds_of(rings), axis=0).max()
    fixed = {"M": (0, exact.zg_metacentre), "G": (0, worksheet.givens.kg - exact.draft)}
    fixed = {letter: place for letter, place in fixed.items() if abs(place[1]) < size}
    pivot = worksheet.heeled_flotation
    upright = {"C": (0, -exact.buoyancy_depth), **fixed}
    heeled = {"C": worksheet.heeled_buoyancy, "O": pivot, **{letter: fixed[letter] for letter in fixed.keys() - {"M"}}}
    panels = [
        (
            title,
            [in_earth_frame(ring, angle, about) for ring in rings],
            in_earth_frame([*at.values()], angle, about),
            at,
        )
        for title, angle, about, at in (("Upright", 0, (0, 0), upright), (f"At {heel:g}°", heel, pivot, heeled))
    ]
    bounds, figure = bounds_of([path for _, turned, points, _ in panels for path in (*turned, points)], 0.07), sheet(62)
    for index, (title, turned, points, letters) in enumerate(panels):
        axes = view(figure, Box(2 + 87 * index, 7, 83, 50), bounds)
        labels = Labels(axes)
        labels.avoid(afloat(axes, turned))
        labels.curve([points[0][0]] * 2, [points[0][1], bounds[1, 1]], color=INK, lw=0.6, ls=DOTTED)
        for letter, place in zip(letters, points, strict=True):
            labels.mark(place, **MARKS[letter])
        for letter, place in zip(letters, points, strict=True):
            labels.name(place, letter, MARKS[letter]["color"], weight=600)
        write(axes, (sum(axes.get_xlim()) / 2, axes.get_ylim()[1]), title, (0, 4), ha="center")
    key(
        figure,
        [mark_entry(letter, f"{letter}, {name}") for letter, name in _NAMES.items() if letter in upright | heeled],
    )
    return figure
