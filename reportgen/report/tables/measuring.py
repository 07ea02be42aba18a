"""Widths of text in the house typeface, and from them the widths of a table's columns."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import pairwise

from markupsafe import Markup

from reportgen.report.tables.description import Table
from reportgen.report.tables.wording import Heading, Text, TextTable
from reportgen.report.typeface import FACES

MM_PER_POINT = 25.4 / 72
STRONG = frozenset(("strong", "governs", "design", "total", "heads", "group", "pass", "fail", "page"))  # semibold
UNDER_SIZE = 7.3  # points: the unit under a heading
_BADGE = 0.8  # em: the ground on either side of FAIL
_NARROWEST_TEXT = 20.0  # mm: text is not wrapped to less


@dataclass(frozen=True)
class Measures:
    size: float  # of the type, in points
    padding: float  # mm, on either side of a cell
    widths: tuple[float, ...]  # mm, with the padding
    indents: tuple[float, ...]  # mm more on the left, to part text from the figures before it


@cache
def advances(strong: bool) -> dict[str, float]:
    """The width of each character that the typeface has, in em."""
    from fontTools.ttLib import TTFont

    with TTFont(list(FACES)[strong], lazy=True) as font:
        font.setGlyphOrder([f"g{number}" for number in range(font["maxp"].numGlyphs)])  # names are slow to read
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


@lru_cache(maxsize=4096)
def exact_width(text: str, strong: bool) -> float | None:
    """In em, without kerning. None if another font must supply a character, or if one may join its neighbour."""
    widths = list(map(advances(strong).get, text))
    return sum(filter(None, widths)) if all(widths) and "\u00ad" not in text else None


def width_of(text: str, strong: bool) -> float:
    """In em, of the longest line; a guess on the wide side for characters of another font."""
    plain = text.striptags() if isinstance(text, Markup) else text
    return exact_width(plain, strong) or max(
        sum(advances(strong).get(letter, 1.0) for letter in line) for line in plain.split("\n")
    )


def measures_of(table: Table, text: TextTable) -> Measures:
    """The largest type in which the table fits its place, and the columns' widths in that."""
    headings, is_facts = text.headings, "facts" in table.style
    rows = [row for row in text.rows if row.style != "group"]
    ems = [max((_cell_width(row.cells[i], row.style) for row in rows), default=0) for i in range(len(headings))]
    after_figures = (one.is_left and not before.is_left and bool(before.title) for before, one in pairwise(headings))
    indents = (0.0, *(2.5 * is_parted for is_parted in after_figures))
    size, padding = (7.6, 0.6) if "dense" in table.style else (8.8 if is_facts and table.width > 70 else 8.3, 1.1)
    padding = 0.6 if is_facts else padding
    while True:
        rims = [2 * padding + indent + 0.1 for indent in indents]
        full, least = zip(*map(_needs, headings, ems, rims, [size] * len(ems)), strict=True)
        if sum(least) <= table.width or size < 5:
            break
        size, padding = min(size - 0.3, 7.6), 0.6
    if is_facts:
        return Measures(size, padding, (table.width - sum(full[1:]), *full[1:]), indents)
    return Measures(size, padding, _shared(table.width, full, least, headings, ems), indents)


def _cell_width(cell: Text, row_style: str) -> float:
    return width_of(cell.text, cell.style in STRONG or row_style in STRONG) + _BADGE * (cell.style == "fail")


def _needs(heading: Heading, em: float, rim: float, size: float) -> tuple[float, float]:
    """A column's width in mm with none of its cells wrapped, and the least that it can do with."""
    title = heading.title.striptags() if isinstance(heading.title, Markup) else heading.title.replace("Z_G", "ZG")
    words = [size * width_of(word, True) for word in title.split()]
    words += [UNDER_SIZE * width_of(word, False) for word in heading.under.split()]
    head, body = min(max(words, default=0) * MM_PER_POINT, 24), em * size * MM_PER_POINT
    wrapped = min(body, _NARROWEST_TEXT) if heading.is_left else body
    return max(max(head, body) + rim, heading.width or 0), max(max(head, wrapped) + rim, heading.width or 0)


def _shared(
    room: float, full: Sequence[float], least: Sequence[float], headings: Sequence[Heading], ems: Sequence[float]
) -> tuple[float, ...]:
    """Spare room widens the narrowest columns, toward equal widths. Want of room wraps the widest text."""
    if sum(full) > room:
        # Figures keep a little air, so long as the text can spare it.
        air = min(1.5, max(room - sum(least), 0) / (4 * len(full)))
        lows = [low if one.is_left else low + air for low, one in zip(least, headings, strict=True)]
        return _levelled(room, lows, [max(pair) for pair in zip(lows, full, strict=True)])
    # A column of row numbers, and one of a given width, stay as they are.
    stays = [one.width is not None or (not one.title and em < 2) for one, em in zip(headings, ems, strict=True)]
    air = min(3.0, (room - sum(full)) / len(full))
    lows = [need + (air if one.width is None else 0) for need, one in zip(full, headings, strict=True)]
    return _levelled(
        room, lows, [low if stay and not all(stays) else math.inf for low, stay in zip(lows, stays, strict=True)]
    )


def _levelled(room: float, lows: Sequence[float], highs: Sequence[float]) -> tuple[float, ...]:
    """Widths as nearly equal as their bounds allow, that add up to the room."""
    below, above = 0.0, room
    for _ in range(24):
        level = (below + above) / 2
        widths = [min(max(level, low), high) for low, high in zip(lows, highs, strict=True)]
        below, above = (level, above) if sum(widths) < room else (below, level)
    return tuple(width * room / sum(widths) for width in widths)
