"""A strip of a table's rows, written straight into a PDF page as text that can be selected and searched."""

import re
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from reportgen.report.digits import NOTHING
from reportgen.report.tables.measuring import advances
from reportgen.report.tables.strips import Strip, Words

_PIXELS_PER_MM = 96 / 25.4
_WEIGHTS = {False: 400, True: 600}
_SET_LETTER = re.compile(rb"(/\S+) \S+ Tf.*?<([0-9a-f]{4})", re.DOTALL)

# From a stream, words, their size and weight, and the fonts, to the words' width and the operators that show them.
SetText = Callable[[Any, str, float, int, Any], tuple[float, list[bytes]]]


class Letters:
    """The glyph of each character in one document. Pango sets each once, which also has the font embed it."""

    def __init__(self, set_text: SetText) -> None:
        self._set_text = set_text
        self._fonts: dict[bool, str] = {}
        self._glyphs: dict[bool, dict[int, str]] = {False: {}, True: {}}

    def shown(self, words: Words, stream: Any, fonts: Any) -> tuple[str, str]:
        """The font's name, and the glyphs' numbers in hexadecimal."""
        glyphs, is_strong = self._glyphs[words.is_strong], words.is_strong
        if is_strong not in self._fonts:
            self._fonts[is_strong] = self._set("0", is_strong, stream, fonts)[0]
        own = self._fonts[is_strong]
        for letter in words.text:
            if ord(letter) not in glyphs:
                font, glyph = self._set(letter, is_strong, stream, fonts)
                glyphs[ord(letter)] = glyph if font == own else f"> Tj {font} 1 Tf <{glyph}> Tj {own} 1 Tf <"
        return own, words.text.translate(glyphs)

    def _set(self, letter: str, is_strong: bool, stream: Any, fonts: Any) -> tuple[str, str]:
        """A space is not set alone, so each character has a digit after it."""
        _, operators = self._set_text(stream, letter + "0", 10, _WEIGHTS[is_strong], fonts)
        font, glyph = _SET_LETTER.findall(b" ".join(operators))[0]
        return font.decode(), glyph.decode()


class StripImage:
    """What WeasyPrint asks of an image."""

    def __init__(self, strip: Strip, letters: Letters, pages: Mapping[str, int]) -> None:
        """`pages` gives the page of each id by the time that it is drawn."""
        self._strip, self._letters, self._pages = strip, letters, pages

    def get_intrinsic_size(self, image_resolution: float, font_size: float) -> tuple[float, float, float]:
        width, height = self._strip.width, self._strip.height
        return width * _PIXELS_PER_MM, height * _PIXELS_PER_MM, width / height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        scale, own_colour = width / self._strip.width, _rgb(*style["color"].to("srgb").coordinates)
        stream.transform(scale, 0, 0, scale, 0, 0)
        grounds, text, top = [], ["BT"], 0.0
        state: tuple[str, str] | None = None
        for row in self._strip.rows:
            for patch in row.patches:
                place = f"{patch.x:.2f} {top + patch.y:.3f} {patch.width:.2f} {patch.height:.3f}"
                grounds.append(f"{_fill(patch.colour)} {place} re f")
            for words in map(self._with_page, row.words):
                font, glyphs = self._letters.shown(words, stream, style.font_config)
                if state != (state := (font, words.colour)):
                    text.append(f"{font} 1 Tf {_fill(words.colour) if words.colour else own_colour}")
                size = f"{words.size:.4f}"
                text.append(f"{size} 0 0 -{size} {words.x:.2f} {top + words.baseline:.2f} Tm <{glyphs}> Tj")
            top += row.height
        stream.stream.append("\n".join([*grounds, *text, "ET"]).encode())

    def _with_page(self, words: Words) -> Words:
        if not words.page_of:
            return words
        number = str(self._pages.get(words.page_of, NOTHING))  # a firm's template may lack the place
        spare = (len(words.text) - len(number)) * advances(words.is_strong)["0"] * words.size
        return words._replace(text=number, x=words.x + spare)


@cache
def _fill(colour: str) -> str:
    return _rgb(*(part / 255 for part in bytes.fromhex(colour.removeprefix("#"))))


def _rgb(*parts: float | None) -> str:
    return " ".join(f"{part or 0:.3f}" for part in parts) + " rg"
