"""A row of a table as a line of text, in which spaces of known widths bring each cell to its column.

Laying out a PDF costs about the same for a line as for a single cell, so this is many times faster than cells are.
A row whose text must wrap becomes several such lines.
"""

from collections.abc import Sequence
from functools import cache
from html import escape
from itertools import zip_longest

from markupsafe import Markup

from reportgen.report.tables.measuring import MM_PER_POINT, STRONG, UNDER_SIZE, Measures, advances, exact_width
from reportgen.report.tables.wording import Heading, Text, TextRow

_FIGURE_SPACE, _THIN_SPACE = "\u2007", "\u202f"
_MEASURED_STYLES = STRONG | {"", "beyond", "unit"}  # any other may change the type, or rule the cell
_SUBSCRIPT = 0.75  # of the type's size
_NO_TEXT = Text("")


def row_as_lines(row: TextRow, headings: Sequence[Heading], measures: Measures) -> str | None:
    """HTML for the row, or None if it needs real cells: it holds markup, another font, or a word that is too long."""
    if row.style not in _MEASURED_STYLES or any(cell.style not in _MEASURED_STYLES for cell in row.cells):
        return None
    return _as_lines(row.cells, headings, measures, measures.size, row.style in STRONG)


def head_as_lines(headings: Sequence[Heading], measures: Measures) -> str | None:
    """The titles, which stand on one line, and the units under them in smaller type."""
    titles = _as_lines([Text(one.title, "title") for one in headings], headings, measures, measures.size, True, True)
    if titles is None or not any(one.under for one in headings):
        return titles
    units = _as_lines([Text(one.under) for one in headings], headings, measures, UNDER_SIZE, False)
    return None if units is None else f"{titles}\n<small>{units}</small>"


def _as_lines(
    cells: Sequence[Text],
    headings: Sequence[Heading],
    measures: Measures,
    size: float,
    is_strong: bool,
    from_bottom: bool = False,
) -> str | None:
    em, left, spans, columns = size * MM_PER_POINT, 0.0, [], []
    for cell, width, indent in zip(cells, measures.widths, measures.indents, strict=True):
        start, end = (left + indent) / em, (left + width - 2 * measures.padding) / em
        if (pieces := _wrapped(cell, end - start, is_strong)) is None:
            return None
        spans.append((start, end))
        columns.append(pieces[::-1] if from_bottom else pieces)
        left += width
    lines = [_line(pieces, spans, headings, is_strong) for pieces in zip_longest(*columns, fillvalue=_NO_TEXT)]
    return "\n".join(lines[::-1] if from_bottom else lines) or " "


def _width(cell: Text, is_strong: bool) -> float | None:
    """In em."""
    is_strong = is_strong or cell.style in STRONG
    if cell.style == "title" and "Z_G" in cell.text:
        rest = exact_width(cell.text.replace("Z_G", "Z"), is_strong)
        return rest and rest + cell.text.count("Z_G") * _SUBSCRIPT * advances(is_strong)["G"]
    return exact_width(cell.text, is_strong)


def _wrapped(cell: Text, room: float, is_strong: bool) -> list[Text] | None:
    """The cell's text in pieces that each fit a width in em."""
    if isinstance(cell.text, Markup):
        return None
    if cell.style == "fail":  # the spaces widen its ground
        cell = cell._replace(text=f"\u00a0{cell.text}\u00a0")

    def fits(text: str) -> bool:
        width = _width(Text(text, cell.style), is_strong)
        return width is not None and width <= room

    if fits(cell.text):
        return [cell]
    lines: list[str] = []
    for paragraph in cell.text.split("\n"):
        for index, word in enumerate(paragraph.split(" ")):
            if index and fits(f"{lines[-1]} {word}"):
                lines[-1] += f" {word}"
            elif fits(word):
                lines.append(word)
            else:
                return None
    return [cell._replace(text=line) for line in lines]


def _line(
    cells: Sequence[Text], spans: Sequence[tuple[float, float]], headings: Sequence[Heading], is_strong: bool
) -> str:
    html, pen = [], 0.0
    for cell, (start, end), heading in zip(cells, spans, headings, strict=True):
        if length := _width(cell, is_strong):
            spaces, gap = _spaces(round(1000 * ((start if heading.is_left else end - length) - pen)), is_strong)
            html.append(spaces + _marked(cell, is_strong))
            pen += gap + length
    return "".join(html)


def _marked(cell: Text, in_strong_row: bool) -> str:
    html = escape(cell.text)
    if cell.style == "title":
        return html.replace("Z_G", "Z<sub>G</sub>")
    style = f' class="{cell.style}"' if cell.style and not (in_strong_row and cell.style == "strong") else ""
    if cell.link:
        return f'<a href="#{escape(cell.link)}"{style}>{html}</a>'
    return f"<span{style}>{html}</span>" if style else html


@cache
def _spaces(thousandths: int, strong: bool) -> tuple[str, float]:
    """The few spaces that come nearest to a width in thousandths of an em, and their true width in em."""
    wanted, widths = thousandths / 1000, advances(strong)
    if wanted < widths[" "] / 2:
        return "", 0.0
    choices = []
    for plain in range(1, 6):  # an ordinary space always parts the cells, for those who copy the text
        for thin in range(5):
            fine = plain * widths[" "] + thin * widths[_THIN_SPACE]
            wide = max(round((wanted - fine) / widths[_FIGURE_SPACE]), 0)
            width = fine + wide * widths[_FIGURE_SPACE]
            spaces = _FIGURE_SPACE * wide + _THIN_SPACE * thin + " " * plain
            choices.append((max(abs(width - wanted), 0.013), len(spaces), spaces, width))
    return min(choices)[2:]
