"""Sheets, charts and scale drawings, laid out in millimetres.

Axes are ruled here with one path and plain text: matplotlib's own ticks cost several times the rest of a figure.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import offset_copy
from numpy.typing import ArrayLike

from reportgen.arrays import Floats
from reportgen.report.digits import printable, short
from reportgen.report.figures.light import Panel, plain_words
from reportgen.report.figures.printed import axis_title
from reportgen.report.figures.style import GREY, INK, RULE
from reportgen.units import LENGTH, Quantity

WIDTH = 174.0  # of the text block
_INCH = 25.4


@dataclass(frozen=True)
class Box:
    left: float
    bottom: float
    width: float
    height: float


@dataclass(frozen=True)
class Scale:
    """An axis. Its ticks and ends are metric, like all that is drawn against it."""

    title: str  # as printed; it may hold mathematics between dollar signs
    ticks: tuple[float, ...]
    low: float
    high: float
    unit: float = 1.0  # the size of the printed unit, in metric units


def sheet(height: float, width: float = WIDTH) -> Figure:
    return Figure((width / _INCH, height / _INCH), dpi=72, frameon=False)


def scale(
    title: str, values: ArrayLike, steps: int = 5, least: float | None = None, kind: Quantity | None = None
) -> Scale:
    """Ticks that take in the metric values, and are round in the printed units.

    The title gives the metric unit in brackets, as in "Draft (m)". `kind` settles a unit that is ambiguous, such as
    the m³ of a tank, or that the title leaves out. A range narrower than `least` is rounding, and is not magnified.
    """
    title, unit = axis_title(title, kind)
    known = np.ravel(np.array(values, float))
    known = known[np.isfinite(known)] if np.isfinite(known).any() else np.zeros(1)
    low, high = known.min(), known.max()
    lacking = max((least or 0.05 * np.abs(known).max() or 1) - (high - low), 0)
    low, high = low - lacking / 2, high + lacking / 2
    span = high - low
    locator = MaxNLocator(steps + 1, steps=[1, 2, 2.5, 5, 10])
    ticks = unit * np.array(locator.tick_values((low + 1e-6 * span) / unit, (high - 1e-6 * span) / unit))
    # An axis ends on a tick, unless that would leave much of it empty.
    low = ticks[0] if low - ticks[0] < 0.12 * span else low - 0.04 * span
    high = ticks[-1] if ticks[-1] - high < 0.12 * span else high + 0.04 * span
    return Scale(title, tuple(ticks), low, high, unit)


def heel_scale(low: float, high: float, most: int = 10, title: str = "Heel (°)") -> Scale:
    step = next(step for step in (1, 2, 5, 10, 15, 30, 45, 90) if (high - low) / step <= most)
    ticks = np.arange(np.floor(low / step), max(np.ceil(high / step), np.floor(low / step) + 1) + 1) * step
    return Scale(title, tuple(ticks), ticks[0], ticks[-1])


def chart(figure: Figure, box: Box, x: Scale, y: Scale) -> Axes:
    axes = _panel(figure, box, np.array([[x.low, y.low], [x.high, y.high]]))
    rule(axes, x, y)
    return axes


def view(figure: Figure, box: Box, bounds: Floats) -> Axes:
    """At equal scales, with the bounds [(low, high), 2] as large as fits in the middle of the box."""
    size = np.array([box.width, box.height])
    half = size * (np.ptp(bounds, axis=0) / size).max() / 2
    return _panel(figure, box, bounds.mean(axis=0) + np.array([-half, half]))


def _panel(figure: Figure, box: Box, bounds: Floats) -> Axes:
    width, height = figure.get_size_inches() * _INCH
    axes = Panel(figure, (box.left / width, box.bottom / height, box.width / width, box.height / height))
    axes.set_xlim(*bounds[:, 0])
    axes.set_ylim(*bounds[:, 1])
    return figure.add_axes(axes)


def window(axes: Axes) -> Floats:
    """What a panel shows [(low, high), 2]."""
    return np.array([axes.get_xlim(), axes.get_ylim()]).T


def bounds_of(paths: Iterable[ArrayLike], margin: float = 0.0) -> Floats:
    """[(low, high), 2], widened all round by a share of the longer side."""
    points = np.concatenate([np.array(path, float).reshape(-1, 2) for path in paths])
    bounds = np.array([np.nanmin(points, axis=0), np.nanmax(points, axis=0)])
    return np.array(bounds + margin * np.ptp(bounds, axis=0).max() * np.array([[-1], [1]]))


def rule(axes: Axes, x: Scale, y: Scale, grid: bool = True) -> None:
    """Grid, tick labels and titles. The upright axis has its title above it, to be read without turning the page."""
    (left, bottom), (right, top) = window(axes)
    across, up = _within(x.ticks, left, right), _within(y.ticks, bottom, top)
    tick = 3 * (right - left) / axes.bbox.width
    far_x, far_y = (right, top) if grid else (left + tick, bottom + tick)
    lines = [[(at, bottom), (at, far_y)] for at in across] + [[(left, at), (far_x, at)] for at in up]
    strokes(axes, lines, color=RULE if grid else GREY, lw=0.4, zorder=0.8, clip_on=False)
    strokes(axes, [[(left, top), (left, bottom), (right, bottom)]], color=GREY, lw=0.6, clip_on=False)
    for at in across:
        write(axes, (at, bottom), short(at / x.unit, 7), (0, -9), ha="center", color=GREY)
    for at in up:
        write(axes, (left, at), short(at / y.unit, 7), (-3, -2.4), ha="right", color=GREY)
    write(axes, ((left + right) / 2, bottom), x.title, (0, -19), ha="center", parse_math=True)
    write(axes, (left, top), y.title, (-16, 7), parse_math=True)


def rule_view(axes: Axes, across: str | None, up: str, grid: bool = False) -> None:
    """A scale drawing's axes, with a tick about every centimetre or two. If `across` is None, it has none."""
    (x, y), size = window(axes).T, axes.bbox.size
    steps = max(int(size[0] / 36), 2), max(int(size[1] / 20), 2)
    along = Scale("", (), *x) if across is None else scale(across, x, steps[0], kind=LENGTH)
    rule(axes, along, scale(up, y, steps[1], kind=LENGTH), grid)


def _within(ticks: Sequence[float], low: float, high: float) -> list[float]:
    return [tick for tick in ticks if low - 1e-9 * (high - low) <= tick <= high + 1e-9 * (high - low)]


def write(axes: Axes, place: ArrayLike, text: str, shift: tuple[float, float] = (0, 0), **style: Any) -> None:
    """With its baseline shifted from the place by so many points."""
    x, y = np.array(place, float)
    if not text or not np.isfinite([x, y]).all():
        return
    left, base = axes.transData.transform((x, y)) + shift
    runs = plain_words(left, base, printable(text), style)
    for run in runs:
        run.set_zorder(style.get("zorder", 3))
        axes.add_artist(run)
    if not runs:
        moved = offset_copy(axes.transData, axes.get_figure(root=True), *shift, units="points")
        axes.text(x, y, printable(text), transform=moved, **style)


def strokes(axes: Axes, lines: Iterable[ArrayLike], color: str = INK, **style: Any) -> PathPatch:
    """Many polylines as one path."""
    path = Path.make_compound_path(*(Path(np.array(line, float)) for line in lines))
    return _added(axes, PathPatch(path, fill=False, edgecolor=color, **{"zorder": 2, "lw": 0.6} | style))


def solid(axes: Axes, rings: Iterable[ArrayLike], fill: str, color: str = "none", **style: Any) -> PathPatch:
    """Rings as one filled shape. A hole runs the other way round."""
    closed = (Path(np.vstack([ring, ring[:1]]), closed=True) for ring in map(np.asarray, rings))
    path = Path.make_compound_path(*closed)
    return _added(axes, PathPatch(path, facecolor=fill, edgecolor=color, **{"zorder": 1, "lw": 0.8} | style))


def _added(axes: Axes, patch: PathPatch) -> PathPatch:
    axes.add_artist(patch)  # add_patch would walk every segment, to widen limits that are already fixed
    return patch


def clip(axes: Axes, artist: Artist, ring: ArrayLike) -> None:
    artist.set_clip_path(Path(np.array(ring, float)), axes.transData)


def key(figure: Figure, entries: Sequence[Artist], columns: int | None = None) -> None:
    """A legend along the foot of the sheet."""
    figure.legend(
        handles=entries,
        loc="lower center",
        ncols=columns or len(entries),
        frameon=False,
        borderaxespad=0,
        borderpad=0.1,
        handlelength=2.2,
        handletextpad=0.5,
        columnspacing=1.6,
    )
