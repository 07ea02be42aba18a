"""A table's rows placed for the PDF: each as a line of text in tabular digits, with its ground and its rules.

Laying out cells one by one is most of the cost of a long booklet. A strip of rows is laid out as a single box, and
`layout/rows.py` writes its text into the page. It looks as `style.css` makes real cells look.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from markupsafe import Markup

from reportgen.report.tables.measuring import MM_PER_POINT, STRONG, UNDER_SIZE, Measures, advances, exact_width
from reportgen.report.tables.wording import Heading, Text, TextRow

_NAVY, _GREY, _RUST, _STRIPE, _DESIGN, _FAINT = "#14456e", "#5f6b78", "#b5451b", "#f3f5f7", "#dcebf5", "#d9dee4"
# The styles that can be drawn, with the colour of their text. An empty colour is that of the text around.
_CELL_COLOURS = {"beyond": "#75818e", "unit": _GREY, "pass": "#2c6e49", "fail": "#ffffff"}
_CELL_COLOURS |= {"lacking": "#7a5305", "page": _NAVY}
_CELL_COLOURS |= dict.fromkeys(("", "strong", "governs", "design"), "")
_ROW_COLOURS = {"": "", "design": "", "total": "", "heads": _NAVY, "group": _NAVY}
_LINE_HEIGHT, _BASELINE, _SUBSCRIPT, _SUBSCRIPT_DROP = 1.25, 0.98, 0.75, 0.21  # em
_ABOVE = {"heads": 1.2, "group": 1.8, "total": 0.8}  # mm, over the text of a row
_PADDING = 0.6  # mm, over that of any other, and under all
_RULE, _FINE_RULE = 0.6 * MM_PER_POINT, 0.4 * MM_PER_POINT
_FORM_RULE, _ROOM_TO_WRITE = "#9aa5b1", 0.8  # the latter in mm, added to the height of a row
_BADGE = 0.9  # mm, on either side of FAIL


class Words(NamedTuple):
    text: str
    x: float  # mm from the left of the row
    baseline: float  # mm from its top
    size: float  # mm
    is_strong: bool
    colour: str
    page_of: str = ""  # an id, whose page is printed in place of the text and ends where that would


class Patch(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    colour: str


@dataclass(frozen=True)
class PlacedRow:
    height: float  # mm
    patches: Sequence[Patch]
    words: Sequence[Words]


@dataclass(frozen=True)
class Strip:
    """Rows that stay together."""

    width: float  # mm
    rows: Sequence[PlacedRow]

    @property
    def height(self) -> float:
        return sum(row.height for row in self.rows)


def can_be_placed(row: TextRow) -> bool:
    """Markup, a style of another chapter's, and characters of another font all need real cells."""
    return (
        row.style in _ROW_COLOURS
        and all(cell.style in _CELL_COLOURS and _is_plain(cell.text) for cell in row.cells)
        and len({cell.link for cell in row.cells} - {""}) <= 1
    )


def head_can_be_placed(headings: Sequence[Heading]) -> bool:
    return all(_is_plain(one.title) and _is_plain(one.under) for one in headings)


def _is_plain(text: str) -> bool:
    return not isinstance(text, Markup) and exact_width(text.replace("\n", ""), False) is not None


def placed_row(row: TextRow, index: int, headings: Sequence[Heading], measures: Measures, is_facts: bool) -> PlacedRow:
    size, room, top = measures.size * MM_PER_POINT, sum(measures.widths), _ABOVE.get(row.style, _PADDING)
    spans = _spans(measures, is_facts)
    if row.style == "group":
        spans, headings = [(spans[0][0], spans[-1][1])], [Heading("", "", True, None)]
    words: list[Words] = []
    marks: list[Patch] = []
    most_lines = 1
    for cell, (start, end), heading in zip(row.cells, spans, headings, strict=True):
        is_strong, colour = cell.style in STRONG or row.style in STRONG, _CELL_COLOURS[cell.style]
        lines = _wrapped(cell.text, (end - start) / size, is_strong)
        most_lines = max(most_lines, len(lines))
        for number, line in enumerate(lines):
            width, baseline = _width(line, is_strong) * size, top + (number * _LINE_HEIGHT + _BASELINE) * size
            x = start if heading.is_left else end - width - _BADGE * (cell.style == "fail")
            whole = Words(
                line,
                x,
                baseline,
                size,
                is_strong,
                colour or _ROW_COLOURS[row.style],
                cell.link * (cell.style == "page"),
            )
            words += _with_subscripts(whole)
            marks += _marks(cell, whole, width)
    height = top + most_lines * _LINE_HEIGHT * size + _PADDING + _FINE_RULE * (is_facts or row.style == "heads")
    grounds = _grounds(row, index, room, height, is_facts)
    for cell, (start, end) in zip(row.cells, spans, strict=True):
        if cell.style == "design":
            grounds.append(Patch(start - measures.padding, 0, end - start + 2 * measures.padding, height, _DESIGN))
    return PlacedRow(height, (*grounds, *marks), [one for one in words if one.text])


def ruled(row: PlacedRow, measures: Measures) -> PlacedRow:
    """The row as a line of a form: taller, and with boxes to write in where it had a stripe."""
    height, edges = row.height + _ROOM_TO_WRITE, list(accumulate(measures.widths))
    rules = [Patch(edge - _FINE_RULE, 0, _FINE_RULE, height, _FORM_RULE) for edge in edges]
    rules.append(Patch(0, height - _FINE_RULE, edges[-1], _FINE_RULE, _FORM_RULE))
    marks = [patch for patch in row.patches if patch.colour != _STRIPE]
    words = [one._replace(baseline=one.baseline + _ROOM_TO_WRITE / 2) for one in row.words]
    return PlacedRow(height, (*rules, *marks), words)


def placed_head(headings: Sequence[Heading], measures: Measures, from_top: bool) -> PlacedRow:
    """Each title with its unit under it in smaller type. Columns end on one line, or with `from_top` start on one."""
    size, small = measures.size * MM_PER_POINT, UNDER_SIZE * MM_PER_POINT
    spans, has_units, columns = _spans(measures, False), any(one.under for one in headings), []
    for one, (start, end) in zip(headings, spans, strict=True):
        titles = [(line, size, True) for line in _wrapped(one.title, (end - start) / size, True)]
        columns.append(
            titles + [(line, small, False) for line in _wrapped(one.under, (end - start) / small, False)] * has_units
        )
    most_lines, words = max(map(len, columns)), []
    for one, (start, end), lines in zip(headings, spans, columns, strict=True):
        for number, (line, type_size, is_title) in enumerate(lines, 0 if from_top else most_lines - len(lines)):
            x = start if one.is_left else end - _width(line, is_title) * type_size
            baseline = _PADDING + (number * _LINE_HEIGHT + _BASELINE) * size
            whole = Words(line, x, baseline, type_size, is_title, "" if is_title else _GREY)
            words += _with_subscripts(whole)
    return PlacedRow(2 * _PADDING + most_lines * _LINE_HEIGHT * size, (), [one for one in words if one.text])


def _spans(measures: Measures, is_facts: bool) -> list[tuple[float, float]]:
    """From and to, in mm, of the text in each column."""
    spans, left = [], 0.0 if is_facts else measures.padding
    for width, indent in zip(measures.widths, measures.indents, strict=True):
        spans.append((left + indent, left + width - 2 * measures.padding))
        left += width
    return spans


def _grounds(row: TextRow, index: int, room: float, height: float, is_facts: bool) -> list[Patch]:
    if is_facts:
        return [Patch(0, height - _FINE_RULE, room, _FINE_RULE, _FAINT)]
    if row.style in ("heads", "total"):
        return [Patch(0, height - _RULE if row.style == "heads" else 0, room, _RULE, _NAVY)]
    if row.style == "design":
        return [Patch(0, 0, room, height, _DESIGN)]
    return [Patch(0, 0, room, height, _STRIPE)] if index % 2 and not row.style else []


def _marks(cell: Text, words: Words, width: float) -> list[Patch]:
    if cell.style == "governs":
        return [Patch(words.x, words.baseline + 0.12 * words.size, width, 0.05 * words.size, _NAVY)]
    if cell.style == "fail":
        top = words.baseline - _BASELINE * words.size
        return [Patch(words.x - _BADGE, top, width + 2 * _BADGE, _LINE_HEIGHT * words.size, _RUST)]
    return []


def _with_subscripts(words: Words) -> list[Words]:
    before, found, after = words.text.partition("Z_G")
    if not found:
        return [words]
    x, drop = words.x + _width(f"{before}Z", words.is_strong) * words.size, _SUBSCRIPT_DROP * words.size
    subscript = words._replace(text="G", x=x, baseline=words.baseline + drop, size=_SUBSCRIPT * words.size)
    rest = words._replace(text=after, x=x + advances(words.is_strong)["G"] * subscript.size)
    return [words._replace(text=f"{before}Z"), subscript, *_with_subscripts(rest)]


def _width(text: str, is_strong: bool) -> float:
    """In em."""
    if "Z_G" in text:
        return _width(text.replace("Z_G", "Z"), is_strong) + text.count("Z_G") * _SUBSCRIPT * advances(is_strong)["G"]
    return exact_width(text, is_strong) or 0.0


def _wrapped(text: str, room: float, is_strong: bool) -> list[str]:
    """In lines that fit a width in em. A word that is too long for one is broken."""

    def fits(line: str) -> bool:
        return _width(line, is_strong) <= room

    if "\n" not in text and fits(text):
        return [text]
    lines: list[str] = []
    for paragraph in text.split("\n"):
        for index, word in enumerate(paragraph.split(" ")):
            if index and fits(f"{lines[-1]} {word}"):
                lines[-1] += f" {word}"
                continue
            lines.append("")
            for letters in [word] if fits(word) else word:
                if lines[-1] and not fits(lines[-1] + letters):
                    lines.append("")
                lines[-1] += letters
    return lines
