"""One copy of each font for all the pieces of a document.

WeasyPrint keeps each glyph's number when it cuts a font down. So a font with the glyphs of every piece serves them all.
"""

import html
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

_SLANTS = ("normal", "oblique", "italic")  # by Pango's numbers


@dataclass(frozen=True)
class Glyphs:
    """Those that a piece uses of one font."""

    font: str  # its name in the PDF's resources
    css: str  # that selects it
    widths: dict[int, int]  # by glyph number
    texts: dict[int, str]
    missing: dict[int, int]  # stand-in glyph numbers, by code point


def glyphs_of(document: Any) -> list[Glyphs]:
    """Of a document that has been written."""
    return [
        Glyphs(
            font.hash,
            f"font: {_SLANTS[font.style]} {font.weight} 9pt {css_string(font.family)}",
            font.widths,
            font.to_unicode,
            font.missing,
        )
        for font in document.fonts.values()
    ]


def css_string(text: str) -> str:
    """Fit for a style attribute, whatever it holds."""
    return "'" + "".join(letter if letter.isalnum() else f"\\{ord(letter):06x} " for letter in text) + "'"


def specimens(used: Iterable[Glyphs]) -> str:
    """HTML that calls on each font."""
    samples = {one.css: "".join(list(one.texts.values())[:6]) for one in used}
    return "".join(f'<x-font style="{css}">{html.escape(text)}</x-font>' for css, text in samples.items())


class SharedFonts(dict[Any, Any]):
    """In place of a document's `fonts`: each font that is put in gains the glyphs that the pieces use."""

    def __init__(self, used: Sequence[Glyphs]) -> None:
        self._used = used

    def __setitem__(self, key: Any, font: Any) -> None:
        for one in self._used:
            if one.font == font.hash:
                font.widths = one.widths | font.widths
                font.to_unicode = one.texts | font.to_unicode
                font.missing = one.missing | font.missing
        super().__setitem__(key, font)
