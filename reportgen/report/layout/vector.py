"""Our own figures, written straight into a PDF page.

WeasyPrint can draw any SVG, but slowly. The figures use a small part of SVG, which is nearly PDF already. A figure
that uses more is left to WeasyPrint.
"""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, cast
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from reportgen.report.layout.rows import Letters, StripImage
from reportgen.report.tables.strips import Strip
from reportgen.report.typeface import FALLBACK, FAMILY

_PIXELS_PER_POINT = 96 / 72
_SVG, _HREF = "{http://www.w3.org/2000/svg}", "{http://www.w3.org/1999/xlink}href"
_ATTRIBUTES = frozenset(
    {_HREF, "d", "x", "y", "id", "clip-path", "fill", "stroke", "text-anchor"}
    | {f"stroke-{name}" for name in ("width", "linejoin", "linecap", "dasharray", "dashoffset")}
    | {f"font-{name}" for name in ("size", "weight")}
)
_OPERATORS = {"M": "m", "L": "l", "C": "c", "z": "h"}
_JOINS, _CAPS = ("miter", "round", "bevel"), ("butt", "round", "square")
_ANCHORS = {"start": 0.0, "middle": 0.5, "end": 1.0}


class _UnsupportedError(Exception):
    pass


@dataclass(frozen=True)
class _Text:
    words: str
    x: float
    y: float
    size: float
    weight: int
    anchor: float  # the share of its width that lies left of x


class FigureCache(dict[str, Any]):
    """WeasyPrint's cache of images by address, in which our figures and strips of tables are found ready."""

    def __init__(self, figures: Sequence[object]) -> None:
        self.pages: dict[str, int] = {}  # of each id, for the strips that print it
        self._figures = figures
        self._set_texts: dict[tuple[str, float, int], tuple[float, list[bytes]]] = {}
        self._letters = Letters(self.set_text)

    def __contains__(self, address: object) -> bool:
        if found := re.fullmatch(r"rows:(\d+)", str(address)):
            self[found[0]] = StripImage(cast(Strip, self._figures[int(found[1])]), self._letters, self.pages)
        if not super().__contains__(address) and (found := re.fullmatch(r"figure:(\d+)", str(address))):
            svg = str(self._figures[int(found[1])])
            try:
                self[found[0]] = _Figure(ElementTree.fromstring(svg), self)
            except (_UnsupportedError, ElementTree.ParseError, KeyError, ValueError):
                return False
        return super().__contains__(address)

    def set_text(self, stream: Any, words: str, size: float, weight: int, fonts: Any) -> tuple[float, list[bytes]]:
        """The text's width and its glyphs, by Pango, which also finds fonts for other scripts."""
        key = words, size, weight
        if key not in self._set_texts:
            from weasyprint.css.properties import INITIAL_VALUES
            from weasyprint.draw.text import draw_first_line
            from weasyprint.matrix import Matrix
            from weasyprint.svg.text import Style, TextBox
            from weasyprint.text.line_break import split_first_line

            style = Style(INITIAL_VALUES, font_family=[FAMILY, FALLBACK, "sans-serif"])
            style.update(font_size=size, font_weight=weight)
            style.font_config = fonts
            layout, _, _, width, _, _ = split_first_line(words, style, None, math.inf, 0)
            layout.reactivate(style)
            glyphs = stream.clone()
            draw_first_line(glyphs, TextBox(layout, style), "none", "none", Matrix())
            self._set_texts[key] = width, glyphs.stream[1:]  # all but the place
        return self._set_texts[key]


class _Figure:
    """What WeasyPrint asks of an image."""

    def __init__(self, root: Element, cache: FigureCache) -> None:
        if not root.get("font-family", "").startswith(f"{FAMILY},{FALLBACK}"):
            raise _UnsupportedError
        self._cache = cache
        self._width, self._height = (float(root.attrib[side].removesuffix("pt")) for side in ("width", "height"))
        named = {element.attrib["id"]: element for element in root.iter() if "id" in element.attrib}
        self._steps = [step for child in root for step in _steps(child, {"stroke-linejoin": "round"}, named)]

    def get_intrinsic_size(self, image_resolution: float, font_size: float) -> tuple[float, float, float]:
        return self._width * _PIXELS_PER_POINT, self._height * _PIXELS_PER_POINT, self._width / self._height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        scale = min(width / self._width, height / self._height)
        stream.set_alpha(1, stroke=True, fill=True)
        stream.transform(scale, 0, 0, scale, (width - scale * self._width) / 2, (height - scale * self._height) / 2)
        for step in self._steps:
            if isinstance(step, str):
                stream.stream.append(step.encode())
            else:
                length, operators = self._cache.set_text(stream, step.words, step.size, step.weight, style.font_config)
                place = f"BT 1 0 0 -1 {step.x - step.anchor * length:.2f} {step.y:.2f} Tm"
                stream.stream.append(b" ".join([place.encode(), *operators, b"ET"]))


def _steps(element: Element, inherited: Mapping[str, str], named: Mapping[str, Element]) -> Iterator[str | _Text]:
    """PDF operators, and texts that are still to be set."""
    tag, own = element.tag.removeprefix(_SVG), element.attrib
    if tag == "defs":
        return
    if not own.keys() <= _ATTRIBUTES:
        raise _UnsupportedError
    style = {**inherited, **own}
    yield "q"
    if "clip-path" in own:
        (shape,) = named[own["clip-path"][5:-1]]
        is_box = shape.tag == f"{_SVG}rect"
        box = " ".join(shape.get(name, "0") for name in ("x", "y", "width", "height"))
        yield f"{box} re W n" if is_box else f"{_outline(shape.get('d', '')) or '0 0 0 0 re'} W n"
    if tag == "g":
        for child in element:
            yield from _steps(child, style, named)
    elif tag == "use":
        yield f"1 0 0 1 {own.get('x', 0)} {own.get('y', 0)} cm"
        yield from _steps(named[own[_HREF][1:]], style, named)
    elif tag == "path":
        yield _painted(_outline(own.get("d", "")), style)
    elif tag == "text" and not len(element):
        yield f"{_colour(style.get('fill', '#000000'))} rg"
        size, weight = float(style["font-size"].removesuffix("px")), int(style.get("font-weight", 400))
        anchor = _ANCHORS[style.get("text-anchor", "start")]
        if words := " ".join(filter(None, (element.text or "").split(" "))):
            yield _Text(words, float(own["x"]), float(own["y"]), size, weight, anchor)
    else:
        raise _UnsupportedError
    yield "Q"


def _outline(path: str) -> str:
    """SVG puts each command before its numbers, and PDF after them."""
    if re.search(r"[^MLCz\d\s.-]", path):
        raise _UnsupportedError
    return " ".join(
        numbers + _OPERATORS[command] for command, numbers in re.findall(r"([MLCz])\s*([^MLCz]*)", path + " ")
    )


def _painted(outline: str, style: Mapping[str, str]) -> str:
    fill, stroke = style.get("fill", "#000000"), style.get("stroke", "none")
    fills, strokes = fill != "none", stroke != "none" and float(style.get("stroke-width", 1)) > 0
    if not outline or not (fills or strokes):
        return ""
    state = [f"{_colour(fill)} rg"] if fills else []
    if strokes:
        join, cap = _JOINS.index(style["stroke-linejoin"]), _CAPS.index(style.get("stroke-linecap", "butt"))
        dashes = style.get("stroke-dasharray", "").replace(",", " ")
        state.append(f"{_colour(stroke)} RG {style.get('stroke-width', 1)} w {join} j {cap} J 4 M")
        state.append(f"[{dashes}] {style.get('stroke-dashoffset', 0)} d")
    return " ".join([*state, outline, "B" if fills and strokes else "f" if fills else "S"])


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code.removeprefix("#"))
    return f"{red / 255:.3f} {green / 255:.3f} {blue / 255:.3f}"
