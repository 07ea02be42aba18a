"""The figures' palette, which is the stylesheet's, and the way from a matplotlib figure to lean SVG."""

import io
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, ParamSpec

import matplotlib
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

from reportgen.report.typeface import FACES, FALLBACK, FAMILY

INK, GREY, RULE, PAPER = "#1b2733", "#5f6b78", "#d9dee4", "#f3f5f7"
NAVY, BLUE, WATER, WETTED = "#14456e", "#2a7fb8", "#e6f1f9", "#b5d3e8"
GREEN, SAGE, MINT = "#2c6e49", "#c6e0cf", "#e8f3eb"
RUST, BLUSH, AMBER, SAND = "#b5451b", "#f2d5c8", "#9a6a08", "#f3e3b8"
TEXT = 7.5  # points

Dashes = tuple[float, tuple[float, ...]]
SOLID: Dashes = (0, ())
DASHED: Dashes = (0, (4, 2))
DOTTED: Dashes = (0, (1, 1.6))
CHAIN: Dashes = (0, (6, 1.6, 1, 1.6))
# Neighbours differ in dash as well as in colour, for those who print in grey.
SERIES = (
    (NAVY, SOLID),
    (RUST, DASHED),
    (GREEN, CHAIN),
    (AMBER, DOTTED),
    (BLUE, DASHED),
    (GREY, SOLID),
    (RUST, DOTTED),
    (INK, CHAIN),
)

_SETTINGS: Any = {
    **{key: value for key, value in dict.items(matplotlib.rcParamsDefault) if key != "backend"},
    "font.family": [FAMILY],
    "font.size": TEXT,
    "text.color": INK,
    "text.parse_math": False,  # a name with dollar signs in it stays as typed
    "mathtext.fontset": "custom",
    "mathtext.fallback": "stixsans",
    **{f"mathtext.{face}": FAMILY for face in ("rm", "sf", "tt", "cal", "bf", "bfit")},
    "mathtext.it": f"{FAMILY}:italic",
    "svg.fonttype": "none",
    "svg.hashsalt": "reportgen",
    "lines.linewidth": 1.1,
    "lines.scale_dashes": False,
    "lines.solid_capstyle": "round",
    "path.simplify_threshold": 0.04,
}
_INHERITED = f'font-family="{FAMILY},{FALLBACK},sans-serif" stroke-linejoin="round" '

for _file in FACES:
    fontManager.addfont(_file)


@contextmanager
def house_style() -> Iterator[None]:
    """Whatever the user's own matplotlib settings are."""
    with matplotlib.rc_context(), warnings.catch_warnings():
        dict.update(matplotlib.rcParams, _SETTINGS)
        # matplotlib only measures the text. Whether a glyph prints is known when the page is laid out.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


Arguments = ParamSpec("Arguments")


def as_svg(draw: Callable[Arguments, Figure]) -> Callable[Arguments, str]:
    @wraps(draw)
    def drawn(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> str:
        text = io.StringIO()
        with house_style():
            figure = draw(*arguments, **keywords)
            canvas: Any = FigureCanvasSVG(figure)
            # savefig would lay the figure out twice.
            canvas.print_svg(text, metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
        return _lean(text.getvalue())

    drawn.is_figure = True  # type: ignore[attr-defined]
    return drawn


def _lean(svg: str) -> str:
    """Laying out a figure costs time for each element, digit and style, so they are pared down."""
    svg = re.sub(r"<defs>\s*<style.*?</defs>", "", svg[svg.index("<svg") :], count=1, flags=re.DOTALL)
    named: list[bool] = []

    def pared(match: re.Match[str]) -> str:
        tag = match[0]
        if tag.startswith("<g"):
            is_named = re.fullmatch(r'<g id="[^"]*"/?>', tag) is not None
            named.extend([is_named] * (not tag.endswith("/>")))
            return "" if is_named else tag
        if tag == "</g>":
            return "" if named.pop() else tag
        tag = re.sub(r'(; )?font-family: [^;"]*| transform="rotate\(-0 [^"]*"', "", tag)
        tag = re.sub(r'style="([^"]*)"', lambda style: re.sub(r"([\w-]+): ([^;]*);?", r'\1="\2"', style[1]), tag)
        return " ".join(re.sub(r"(?<=\.\d\d)\d+", "", tag).split())

    svg = re.sub(r"(?<=>)\s*\n\s*(?=<)", "", re.sub(r"<[^>]*>", pared, svg))
    return svg.replace("<svg ", f"<svg {_INHERITED}", 1)
