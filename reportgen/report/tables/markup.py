"""A table as HTML: with real cells for a browser, or with each row as one line for the PDF."""

from dataclasses import dataclass

from markupsafe import Markup, escape

from reportgen.report.printing import Printer
from reportgen.report.tables.description import Table
from reportgen.report.tables.lines import as_line
from reportgen.report.tables.measuring import Measures, measures_of
from reportgen.report.tables.wording import Text, TextRow, TextTable, in_words

_MOST_ROWS_KEPT_WHOLE = 20


@dataclass(frozen=True)
class SetTable:
    """A table that is worded and measured."""

    text: TextTable
    measures: Measures
    style: str
    caption: str  # HTML

    def html(self, in_lines: bool) -> str:
        measures, room = self.measures, sum(self.measures.widths)
        style = f"font-size: {measures.size:.1f}pt" + f"; width: {room:.1f}mm" * in_lines
        opening = f'<table class="set {self.style}{" tight" * (measures.padding < 1)}" style="{style}">'
        caption = f"<caption>{self.caption}</caption>" if self.caption else ""
        columns = "".join(f'<col style="width: {100 * width / room:.3f}%">' for width in measures.widths)
        rows = "\n".join(self._row(row, in_lines) for row in self.text.rows)
        return f"{opening}{caption}<colgroup>{columns}</colgroup>{self._head()}<tbody>{rows}</tbody></table>"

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

    def _row(self, row: TextRow, in_lines: bool) -> str:
        opening, span = f'<tr class="{row.style}">' if row.style else "<tr>", len(self.text.headings)
        if row.style == "group":
            return f'{opening}<td colspan="{span}">{escape(row.cells[0].text)}</td></tr>'
        if in_lines and (line := as_line(row, self.text.headings, self.measures)) is not None:
            return f'{opening}<td colspan="{span}" class="line">{line}</td></tr>'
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


def set_table(table: Table, printer: Printer, caption: str = "") -> SetTable:
    text = in_words(table, printer)
    is_whole = len(table.rows) <= _MOST_ROWS_KEPT_WHOLE if table.whole is None else table.whole
    return SetTable(text, measures_of(table, text), table.style + " whole" * is_whole, caption)


def subscripted(words: str) -> Markup:
    """A heading as HTML, with its line breaks, and with Z_G as it is written."""
    return escape(words).replace("Z_G", Markup("Z<sub>G</sub>")).replace("\n", Markup("<br>"))
