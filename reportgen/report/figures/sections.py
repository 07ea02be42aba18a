"""The handout's drawings of the body: afloat, with its three curves, with its waterlines, and at rest."""

from dataclasses import dataclass

import numpy as np
from matplotlib.figure import Figure

from reportgen.analysis.metacentric.curves import jumps
from reportgen.analysis.metacentric.results import Metacentric
from reportgen.analysis.results import Results
from reportgen.arrays import Floats
from reportgen.report.digits import short
from reportgen.report.figures.bodies import MARKS, afloat, in_earth_frame, mark_entry, on_waterline
from reportgen.report.figures.canvas import (
    WIDTH,
    Box,
    bounds_of,
    key,
    rule_view,
    sheet,
    solid,
    strokes,
    view,
    window,
    write,
)
from reportgen.report.figures.labels import Labels
from reportgen.report.figures.style import BLUE, CHAIN, DASHED, DOTTED, GREEN, GREY, INK, PAPER, RUST, SOLID, as_svg

_NAMES = {"C": "centre of buoyancy", "O": "centre of flotation", "M": "metacentre", "G": "centre of gravity"}
_CURVES = {"C": ("Buoyancy curve, C", SOLID), "O": ("Flotation curve, O", CHAIN), "M": ("Metacentric curve, M", DASHED)}
_MOST_ATTITUDES = 16


@dataclass(frozen=True, eq=False)
class _Scene:
    """In the section plane, from the upright centre of flotation."""

    rings: list[Floats]
    heel: Floats
    centres: dict[str, Floats]  # by letter [heel, 2]
    size: float

    def at(self, heel: float) -> dict[str, Floats]:
        return {letter: points[np.abs(self.heel - heel).argmin()] for letter, points in self.centres.items()}

    def framing(self, points: Floats, reach: float) -> Floats:
        """The hull, and those of the points that lie within some of its sizes of it."""
        low, high = bounds_of(self.rings, reach)
        return bounds_of([*self.rings, points[((points >= low) & (points <= high)).all(axis=1)]], 0.06)


def _scene(results: Results, study: Metacentric) -> _Scene:
    rings = [ring - study.origin for ring in results.lines.end_view or results.lines.midship]
    gravity = [study.floating.gravity] * len(study.heel)
    centres = {"C": study.buoyancy, "O": study.flotation, "M": study.metacentre, "G": gravity}
    size = float(np.ptp(bounds_of(rings), axis=0).max())
    return _Scene(rings, np.array(study.heel), {letter: np.array(points) for letter, points in centres.items()}, size)


def _up(heel: float) -> Floats:
    return np.array([-np.sin(np.radians(heel)), np.cos(np.radians(heel))])


def _centres(labels: Labels, points: dict[str, Floats], lettered: bool = True) -> None:
    """An M that lies off the panel gets an arrow at the edge, on the line from C."""
    points = dict(points)
    line = labels.curve(*np.transpose([points["C"], points["M"]]), color=INK, lw=0.6, ls=DOTTED)
    for letter, place in points.items():
        labels.mark(place, **MARKS[letter])
    names = {letter: letter for letter in points}
    if not labels.shows(points["M"]) and len(line) > 6:
        arrow = {"arrowstyle": "->", "color": RUST, "lw": 0.8, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 7}
        labels.axes.annotate("", tuple(line[-2]), tuple(line[-7]), arrowprops=arrow)
        points["M"], names["M"] = line[-5], "to M"
    for letter, place in points.items():
        if lettered or names[letter] != letter:
            labels.name(place, names[letter], MARKS[letter]["color"], weight=600)


def _unbroken(points: Floats, size: float) -> Floats:
    return np.insert(points, jumps(points, size), np.nan, axis=0)


@as_svg
def upright(results: Results, study: Metacentric) -> Figure:
    scene = _scene(results, study)
    figure, points = sheet(80, 92), scene.at(0)
    axes = view(figure, Box(9, 9, 81, 64), scene.framing(np.array(list(points.values())), 0.45))
    rule_view(axes, "x, to starboard (m)", "z, above the waterline (m)")
    labels = Labels(axes)
    labels.avoid(afloat(axes, scene.rings))
    _centres(labels, points)
    return figure


@as_svg
def two_frames(results: Results, study: Metacentric, heels: tuple[float, ...]) -> Figure:
    scene, step = _scene(results, study), WIDTH / len(heels)
    near = np.array([point for heel in heels for point in scene.at(heel).values()])
    frame = scene.framing(near, 0.2)
    turned = [[in_earth_frame(ring, heel, scene.at(heel)["O"]) for ring in scene.rings] for heel in heels]
    spans = np.array([bounds_of(rings, 0.06) for rings in turned])
    width = max(np.ptp(spans[:, :, 0], axis=1).max(), np.ptp(frame[:, 0]))
    levels = np.array([spans[:, 0, 1].min(), spans[:, 1, 1].max()])
    per_metre = min((step - 3) / width, 38 / np.ptp(levels), 38 / np.ptp(frame[:, 1]))
    upper, lower = np.ptp(levels) * per_metre, max(np.ptp(frame[:, 1]) * per_metre, 20)
    figure, half = sheet(upper + lower + 18), np.array([[-0.5], [0.5]]) / per_metre
    for index, heel in enumerate(heels):
        points, middle = scene.at(heel), np.array([spans[index, :, 0].mean(), levels.mean()])
        earth = view(figure, Box(index * step + 1.5, lower + 12, step - 3, upper), middle + half * [step - 3, upper])
        body = view(figure, Box(index * step + 1.5, 6, step - 3, lower), frame.mean(axis=0) + half * [step - 3, lower])
        afloat(earth, turned[index])
        afloat(body, scene.rings, points["O"], _up(heel))
        in_earth = {letter: in_earth_frame(place, heel, points["O"]) for letter, place in points.items()}
        for axes, centres, name in ((earth, in_earth, "Earth"), (body, points, "Body")):
            _centres(Labels(axes), centres, lettered=False)
            write(axes, (sum(axes.get_xlim()) / 2, axes.get_ylim()[1]), f"{name} frame, {heel:g}°", (0, 4), ha="center")
    key(figure, [mark_entry(letter, f"{letter}, {name}") for letter, name in _NAMES.items()])
    return figure


@as_svg
def three_curves(results: Results, study: Metacentric, heels: tuple[float, ...]) -> Figure:
    """A full turn on the left. On the right, the part up to the last of the heels, which are marked."""
    scene, figure = _scene(results, study), sheet(104)
    near = np.abs(scene.heel) <= heels[-1]
    marked = np.array([scene.at(sign * heel)[letter] for heel in heels for letter in "CM" for sign in (1, -1)])
    low, high = bounds_of(scene.rings, 0.5)
    inside = marked[((marked >= low) & (marked <= high)).all(axis=1)]
    close = bounds_of([inside, inside.mean(axis=0) + scene.size * np.array([[-0.03], [0.03]])], 0.16)
    for left, bounds, rows, title in (
        (10, scene.framing(scene.centres["M"], 0.3), np.ones(len(near), bool), "a full turn"),
        (98, close, near, f"heels up to {heels[-1]:g}°"),
    ):
        axes = view(figure, Box(left, 15, 74, 82), bounds)
        rule_view(axes, "x (m)", f"z (m), for {title}")
        labels = Labels(axes)
        solid(axes, scene.rings, PAPER, GREY, lw=0.7)
        labels.curve(axes.get_xlim(), [0, 0], color=BLUE, lw=0.5)
        for letter, (_, dashes) in _CURVES.items():
            points = _unbroken(scene.centres[letter][rows], scene.size)
            labels.curve(*points.T, color=MARKS[letter]["color"], ls=dashes, lw=1.0)
        _mark_heels(labels, scene, heels if rows is near else heels[:1])
    key(figure, [mark_entry(letter, name, dashes) for letter, (name, dashes) in _CURVES.items()])
    return figure


def _mark_heels(labels: Labels, scene: _Scene, heels: tuple[float, ...]) -> None:
    for heel in reversed(heels):
        points = scene.at(heel)
        labels.curve(*np.transpose([points["C"], points["M"]]), color=GREY, lw=0.4)
        for letter in "COM":
            labels.mark(points[letter], **MARKS[letter] | ({"mfc": "white", "mew": 0.7} if heel else {}))
    apart = 0.06 * np.ptp(window(labels.axes)[:, 0])
    for letter in "CM" if len(heels) > 1 else "":
        places = [scene.at(heel)[letter] for heel in heels]
        for heel, place in zip(heels, places, strict=True):
            if not heel or np.linalg.norm(place - places[0]) > apart:
                labels.name(place, f"{heel:g}°", MARKS[letter]["color"])


@as_svg
def waterlines(results: Results, study: Metacentric) -> Figure:
    scene, figure = _scene(results, study), sheet(62, 92)
    axes = view(figure, Box(9, 9, 81, 46), bounds_of(scene.rings, 0.06))
    rule_view(axes, "x (m)", "z (m)")
    solid(axes, scene.rings, PAPER, INK)
    heels = range(-60, 61, 10)
    lines = [np.add(scene.at(heel)["O"], np.outer([-3, 3], _up(heel - 90)) * scene.size) for heel in heels]
    strokes(axes, lines, BLUE, lw=0.4)
    axes.plot(*_unbroken(scene.centres["O"][np.abs(scene.heel) <= 60], scene.size).T, color=GREEN, lw=1.5, zorder=3)
    axes.plot(*np.transpose([scene.at(heel)["O"] for heel in heels]), "o", color=GREEN, ms=2.6, zorder=4)
    return figure


@as_svg
def attitudes(results: Results, study: Metacentric) -> Figure:
    scene, rests, ship = _scene(results, study), study.floating.attitudes[:_MOST_ATTITUDES], results.particulars
    across = len(rests) if len(rests) <= 8 else -(-len(rests) // 2)
    step, bands = min(WIDTH / across, 36), -(-len(rests) // across)
    midships = ((ship.aft_perpendicular or 0) + (ship.forward_perpendicular or 0)) / 2
    pivots = [on_waterline(rest.up, rest.level, midships) - study.origin for rest in rests]
    turned = [
        [in_earth_frame(points, rest.heel, pivot) for points in [*scene.rings, np.array([study.floating.gravity])]]
        for rest, pivot in zip(rests, pivots, strict=True)
    ]
    spans = np.array([bounds_of(rings, 0.08) for rings in turned])
    width, levels = np.ptp(spans[:, :, 0], axis=1).max(), [spans[:, 0, 1].min(), spans[:, 1, 1].max()]
    height = min((step - 2) * np.ptp(levels) / width, 32)
    figure = sheet(bands * (height + 10))
    for index, (rest, (*rings, gravity)) in enumerate(zip(rests, turned, strict=True)):
        left = (WIDTH - across * step) / 2 + index % across * step + 1
        box = Box(left, (bands - 1 - index // across) * (height + 10) + 9, step - 2, height)
        axes = view(figure, box, np.column_stack([spans[index, :, 0].mean() + np.array([-0.5, 0.5]) * width, levels]))
        afloat(axes, rings)
        Labels(axes).mark(gravity[0], **MARKS["G"])
        foot = (sum(axes.get_xlim()) / 2, axes.get_ylim()[0])
        write(axes, foot, f"{short(round(rest.heel, 1))}°", (0, -10), ha="center")
        words, color, weight = ("stable", GREEN, 600) if rest.stable else ("unstable", RUST, 400)
        write(axes, foot, words, (0, -19), ha="center", color=color, weight=weight)
    return figure
