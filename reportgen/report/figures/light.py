"""Axes without ticks, and text that is not measured. matplotlib's own would be most of the cost of a figure."""

import re
from functools import lru_cache
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import XAxis, YAxis
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from reportgen.report.figures.style import INK, TEXT

_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
_SUBSCRIPTED = re.compile(r"([^$]*)\$\\mathrm\{(\w)_(\w)\}\$([^$]*)")
_SUBSCRIPT_SIZE, _SUBSCRIPT_DROP = 0.7, 0.2  # shares of the text's size


class _NoTicks:
    majorTicks = minorTicks = ()

    def reset_ticks(self) -> None:
        """There are none."""


class _Across(_NoTicks, XAxis):  # type: ignore[misc]
    pass


class _Up(_NoTicks, YAxis):  # type: ignore[misc]
    pass


class Panel(Axes):
    """A place to draw in, between fixed limits. `canvas.rule` gives it scales."""

    def _init_axis(self) -> None:
        self.xaxis, self.yaxis = _Across(self, clear=False), _Up(self, clear=False)

    def _gen_axes_spines(self, *_: object) -> dict[str, Any]:
        return {}

    def get_xaxis_transform(self, which: str = "grid") -> Any:
        return super().get_xaxis_transform("grid")

    def get_yaxis_transform(self, which: str = "grid") -> Any:
        return super().get_yaxis_transform("grid")

    def draw(self, renderer: Any) -> None:
        for artist in sorted(self._children, key=lambda artist: artist.zorder):  # type: ignore[attr-defined]
            artist.draw(renderer)


class Words(Artist):
    """One line of text, with its baseline at a place on the sheet, in points. It can be drawn only as SVG."""

    def __init__(self, x: float, y: float, text: str, ha: str, color: str, weight: int, size: float) -> None:
        super().__init__()
        self._place, self._text = (x, y), text
        self._style = {"font-size": f"{size:g}px", "text-anchor": _ANCHORS[ha], "fill": color}
        if weight != 400:
            self._style["font-weight"] = str(weight)

    def set_clip_path(self, path: Any, transform: Any = None) -> None:
        """Words are never cut off."""

    def draw(self, renderer: Any) -> None:
        x, y = self._place
        renderer.writer.element("text", self._text, self._style, x=f"{x:.2f}", y=f"{renderer.height - y:.2f}")


def plain_words(x: float, y: float, text: str, style: dict[str, Any]) -> list[Words]:
    """The text in one run, or three for a letter with a subscript. None at all if it needs matplotlib's own text."""
    ha, color, weight = style.get("ha", "left"), style.get("color", INK), style.get("weight", 400)
    size = style.get("size", TEXT)
    if style.keys() - {"ha", "color", "weight", "size", "zorder", "parse_math"} or isinstance(size, str):
        return []
    if not (isinstance(color, str) and color.startswith("#") and isinstance(weight, int)):
        return []
    if "$" not in text or not style.get("parse_math"):
        return [Words(x, y, text, ha, color, weight, size)]
    if ha != "left" or not (found := _SUBSCRIPTED.fullmatch(text)):
        return []
    before, subscript, after = found[1] + found[2], found[3], found[4]
    middle = x + width_of(before) * size / TEXT
    end = middle + width_of(subscript) * _SUBSCRIPT_SIZE * size / TEXT + 0.25 * size * after.startswith(" ")
    runs = (
        (x, y, before, size),
        (middle, y - _SUBSCRIPT_DROP * size, subscript, _SUBSCRIPT_SIZE * size),
        (end, y, after.lstrip(), size),
    )
    return [Words(left, base, run, ha, color, weight, points) for left, base, run, points in runs if run]


@lru_cache(maxsize=1024)
def width_of(text: str, is_math: bool = False) -> float:
    """In points, at the usual size."""
    return text_to_path.get_text_width_height_descent(text, FontProperties(), is_math)[0]
