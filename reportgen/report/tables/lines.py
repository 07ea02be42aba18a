"""A row of a table as one line of text, in which spaces of known widths bring each cell to its column.

Laying out a PDF costs about the same for a line as for a single cell, so this is many times faster than cells are.
"""

from functools import cache
from html import escape

from markupsafe import Markup

from reportgen.report.tables.measuring import MM_PER_POINT, STRONG, Measures, advances, exact_width
from reportgen.report.tables.wording import Heading, Text, TextRow

_FIGURE_SPACE, _THIN_SPACE = "\u2007", "\u202f"


def as_line(row: TextRow, headings: tuple[Heading, ...], measures: Measures) -> str | None:
    """HTML for the row, or None if it needs real cells: its text must wrap, is markup, or is in another font."""
    em, is_strong = measures.size * MM_PER_POINT, row.style in STRONG
    line, pen, left = [], 0.0, 0.0
    for cell, heading, width, indent in zip(row.cells, headings, measures.widths, measures.indents, strict=True):
        start, end = (left + indent) / em, (left + width - 2 * measures.padding) / em
        left += width
        if not cell.text:
            continue
        text = f"\u00a0{cell.text}\u00a0" if cell.style == "fail" else cell.text
        length = None if isinstance(cell.text, Markup) else exact_width(text, is_strong or cell.style in STRONG)
        if length is None or length > end - start:
            return None
        spaces, gap = _spaces(round(1000 * ((start if heading.is_left else end - length) - pen)), is_strong)
        line.append(spaces + _marked(text, cell, is_strong))
        pen += gap + length
    return "".join(line)


def _marked(text: str, cell: Text, in_strong_row: bool) -> str:
    html = escape(text)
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
