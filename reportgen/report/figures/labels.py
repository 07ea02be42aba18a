"""Labels placed where they cover neither each other nor, if it can be helped, a curve."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike, NDArray

from reportgen.arrays import Floats, Ints
from reportgen.report.digits import printable
from reportgen.report.figures.canvas import solid, strokes, write
from reportgen.report.figures.light import width_of
from reportgen.report.figures.style import GREY, INK, TEXT

_DIRECTIONS = np.array([(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)], float)
_GAPS = (2.0, 4.5, 10.0, 17.0, 25.0, 34.0, 46.0)  # points
_LEADER = 9.0  # from this gap on, a line leads from the label to its point


class Labels:
    """For one panel. Draw curves and marks through it first, and then name them. Inside, places are in points."""

    def __init__(self, axes: Axes) -> None:
        self.axes = axes
        self._taken = np.zeros((0, 2, 2))  # [box, (centre, half size), 2]
        self._ink = np.zeros((0, 2))

    def curve(self, x: ArrayLike, y: ArrayLike, **style: Any) -> Floats:
        """Returns the points along it that show, for `name`."""
        points = np.column_stack([np.array(x, float), np.array(y, float)])
        lone = np.isfinite(points).all(axis=1).sum() == 1
        self.axes.plot(*points.T, **{"marker": "o", "ms": 2.5} | style if lone else style)
        return self.avoid(points)

    def avoid(self, points: ArrayLike) -> Floats:
        shown = self.axes.transData.transform(np.array(points, float))
        lengths = np.nan_to_num(np.linalg.norm(np.diff(shown, axis=0), axis=1), nan=0, posinf=0)
        along = np.r_[0, np.cumsum(np.minimum(lengths, 2000))]
        steps = np.arange(0, along[-1] + 1e-9, 2.0)
        dense = np.column_stack([np.interp(steps, along, column) for column in shown.T])
        (low, high) = self.axes.bbox.get_points()
        dense = dense[((dense >= low - 1) & (dense <= high + 1)).all(axis=1)]
        self._ink = np.vstack([self._ink, dense])
        return np.array(self.axes.transData.inverted().transform(dense))

    def shows(self, place: ArrayLike) -> bool:
        return bool(self._showing(np.array(place, float).reshape(1, 2))[0])

    def _showing(self, places: Floats) -> NDArray[np.bool_]:
        (low, high), shown = self.axes.bbox.get_points(), self.axes.transData.transform(places)
        return np.array(((shown >= low - 0.5) & (shown <= high + 0.5)).all(axis=1))

    def mark(self, place: ArrayLike, **style: Any) -> None:
        if self.shows(place):
            point = np.array(place, float)
            style = {"ms": 4.5} | style
            self.axes.plot(*point[:, None], ls="none", zorder=4, clip_on=False, **style)
            self._take(self.axes.transData.transform(point), np.full(2, style["ms"] / 2 + 0.5))

    def name(self, places: ArrayLike, text: str, color: str = INK, on_it: bool = False, **style: Any) -> None:
        """Beside a point, or beside the best of many along a curve, the later the better."""
        anchors = np.array(places, float).reshape(-1, 2)
        anchors = anchors[:: -max(len(anchors) // 14, 1)]
        anchors = anchors[self._showing(anchors)]
        if not len(anchors):
            return
        half = _half_size(text, style.get("parse_math", False))
        gaps = _GAPS if len(anchors) == 1 else _GAPS[:4]
        reach = np.repeat(gaps, len(_DIRECTIONS))
        ways = np.tile(_DIRECTIONS, (len(gaps), 1))
        shifts = ways * (half + (reach / np.linalg.norm(ways, axis=1))[:, None])
        if on_it:
            reach, shifts = np.r_[0, reach], np.vstack([[0, 0], shifts])
        on_page = self.axes.transData.transform(anchors)[:, None]
        centres = on_page + shifts
        cost = self._cost(centres.reshape(-1, 2), half).reshape(len(anchors), -1)
        # Where other curves run close by, a reader could not tell which is meant.
        crowding = _count_within(on_page[:, 0], self._ink, np.full(2, 8.0))
        preference = 0.25 * np.arange(len(anchors)) + 1.5 * np.maximum(crowding - 9, 0)
        anchor, way = divmod(int((cost + reach + preference[:, None]).argmin()), len(reach))
        shift = shifts[way]
        self.name_at(anchors[anchor], text, (shift[0], shift[1]), color, **style)
        if reach[way] >= _LEADER:
            edge = centres[anchor, way] - np.sign(shift) * half
            leader = [anchors[anchor], self.axes.transData.inverted().transform(edge)]
            strokes(self.axes, [leader], color=GREY, lw=0.35, zorder=3, clip_on=False)
            self.avoid(leader)

    def name_at(
        self, place: ArrayLike, text: str, shift: tuple[float, float], color: str, backing: str = "", **style: Any
    ) -> None:
        """With its middle so many points from a place. A `backing` of that colour hides the lines behind it."""
        centre = self.axes.transData.transform(np.array(place, float)) + shift
        half = _half_size(text, style.get("parse_math", False))
        self._take(centre, half)
        if backing:
            corners = centre + half * [1, 0.85] * [(-1, -1), (1, -1), (1, 1), (-1, 1)]
            solid(self.axes, [self.axes.transData.inverted().transform(corners)], backing, zorder=3)
        write(self.axes, place, text, (shift[0], shift[1] - 2.4), ha="center", color=color, zorder=5, **style)

    def _take(self, centre: Floats, half: Floats) -> None:
        self._taken = np.concatenate([self._taken, [[centre, half]]])

    def _cost(self, centres: Floats, half: Floats) -> Floats:
        low, high = self.axes.bbox.get_points()
        outside = ((centres - half < low) | (centres + half > high + 3)).any(axis=1)
        covered = (np.abs(centres[:, None] - self._taken[:, 0]) < half + self._taken[:, 1]).all(axis=2).sum(axis=1)
        near = self._ink[((self._ink > centres.min(axis=0) - half) & (self._ink < centres.max(axis=0) + half)).all(1)]
        crossed = _count_within(centres, near, half)
        return np.array(3000.0 * outside + 1000.0 * covered + 30.0 * (crossed > 0) + crossed)


def _count_within(centres: Floats, points: Floats, half: Floats) -> Ints:
    """How many points lie in the box about each centre. Single precision is ample, and several times as quick."""
    (x, y), (left, bottom), (right, top) = (
        np.array(one.T, np.float32, order="C") for one in (points, centres - half, centres + half)
    )
    inside = (x > left[:, None]) & (x < right[:, None]) & (y > bottom[:, None]) & (y < top[:, None])
    return np.array(np.count_nonzero(inside, axis=1))


def _half_size(text: str, is_math: bool) -> Floats:
    return np.array([width_of(printable(text), is_math) / 2 + 0.6, TEXT / 2])
