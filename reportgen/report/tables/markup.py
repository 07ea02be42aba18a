"""A table as HTML: with real cells for a browser, or with each row as one line for the PDF."""

from dataclasses import dataclass

from markupsafe import Markup, escape

from reportgen.report.printing import Printer
from reportgen.report.tables.description import Table
from reportgen.report.tables.lines import head_as_lines, row_as_lines
from reportgen.report.tables.measuring import Measures, measures_of
from reportgen.report.tables.wording import Text, TextRow, TextTable, in_words

_MOST_ROWS_KEPT_WHOLE = 20
_MEASURED_STYLES = {"dense", "facts", "whole", "close", "attached", "wrapping"}  # any other may restyle the cells
_SIZES = {"8.8": "pt88", "8.3": "pt83", "7.6": "pt76", "7.3": "pt73"}  # classes, by the size of type in points
_LINE = ' class="line"'


@dataclass(frozen=True)
class SetTable:
    """A table that is worded and measured."""

    text: TextTable
    measures: Measures
    style: str
    caption: str  # HTML

    def html(self, in_lines: bool) -> str:
        headings, measures, styles = self.text.headings, self.measures, set(self.style.split())
        in_lines = in_lines and styles <= _MEASURED_STYLES
        lines = [self._lines(row) if in_lines else None for row in self.text.rows]
        head = head_as_lines(headings, measures) if in_lines and self.text.has_head else ""
        if in_lines and head is not None and None not in lines:
            return self._in_lines(head, [line or "" for line in lines])
        room = sum(measures.widths)
        columns = "".join(f'<col style="width: {100 * width / room:.3f}%">' for width in measures.widths)
        rows = "\n".join(map(self._row, self.text.rows, lines))
        opening = self._opening("", f"width: {room:.1f}mm" * in_lines)
        return f"{opening}<colgroup>{columns}</colgroup>{self._head()}<tbody>{rows}</tbody></table>"

    def _lines(self, row: TextRow) -> str | None:
        if row.style == "group":
            return str(escape(row.cells[0].text))
        return row_as_lines(row, self.text.headings, self.measures)

    def _opening(self, style: str, css: str = "") -> str:
        """The renderer shares its work between elements that have the same classes and no style of their own."""
        size = f"{self.measures.size:.1f}"
        css = "; ".join(filter(None, (css, "" if size in _SIZES else f"font-size: {size}pt")))
        classes = " ".join(
            f"set {self.style} {style} {_SIZES.get(size, '')} {'tight' * (self.measures.padding < 1)}".split()
        )
        caption = f"<caption>{self.caption}</caption>" if self.caption else ""
        return f'<table class="{classes}"' + f' style="{css}"' * bool(css) + f">{caption}"

    def _in_lines(self, head: str, lines: list[str]) -> str:
        """With one column. If it is kept on one page, no heading is repeated, and it is laid out as plain blocks."""
        rows = "".join(
            f"{_row_opening(row)}<td{_LINE * (row.style != 'group')}>{line}</td></tr>"
            for row, line in zip(self.text.rows, lines, strict=True)
        )
        head = f"<thead><tr><th{_LINE}>{head}</th></tr></thead>" if head else ""
        return f"{self._opening('blocks' * ('whole' in self.style))}{head}<tbody>{rows}</tbody></table>"

    def _head(self) -> str:
        if not self.text.has_head:
            return ""
        has_units = any(heading.under for heading in self.text.headings)
        cells = (
            f"<th{self._classes(index)}>{subscripted(heading.title)}"
            + f"<br><small>{subscripted(heading.under) or '&nbsp;'}</small>" * has_units
            + "</th>"
            for index, heading in enumerate(self.text.headings)
        )
        return f"<thead><tr>{''.join(cells)}</tr></thead>"

    def _row(self, row: TextRow, line: str | None) -> str:
        opening, span = _row_opening(row), len(self.text.headings)
        if row.style == "group":
            return f'{opening}<td colspan="{span}">{self._lines(row)}</td></tr>'
        if line is not None:
            return f'{opening}<td colspan="{span}"{_LINE}>{line}</td></tr>'
        return f"{opening}{''.join(self._cell(index, cell) for index, cell in enumerate(row.cells))}</tr>"

    def _cell(self, index: int, cell: Text) -> str:
        html = str(escape(cell.text)).replace("\n", "<br>")
        if cell.link:
            html = f'<a href="#{escape(cell.link)}">{html}</a>'
        if cell.style in ("pass", "fail"):
            return f'<td{self._classes(index)}><span class="{cell.style}">{html}</span></td>'
        return f"<td{self._classes(index, cell.style)}>{html}</td>"

    def _classes(self, index: int, style: str = "") -> str:
        names = ("text" * self.text.headings[index].is_left, "indented" * (self.measures.indents[index] > 0), style)
        return f' class="{" ".join(filter(None, names))}"' if any(names) else ""


def _row_opening(row: TextRow) -> str:
    return f'<tr class="{row.style}">' if row.style else "<tr>"


def set_table(table: Table, printer: Printer, caption: str = "") -> SetTable:
    text = in_words(table, printer)
    is_whole = len(table.rows) <= _MOST_ROWS_KEPT_WHOLE if table.whole is None else table.whole
    return SetTable(text, measures_of(table, text), table.style + " whole" * is_whole, caption)


def subscripted(words: str) -> Markup:
    """A heading as HTML, with its line breaks, and with Z_G as it is written."""
    return escape(words).replace("Z_G", Markup("Z<sub>G</sub>")).replace("\n", Markup("<br>"))
