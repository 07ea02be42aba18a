"""A table as HTML: with real cells for a browser, or as strips of rows for the PDF."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby

from markupsafe import Markup, escape

from reportgen.report.printing import Printer
from reportgen.report.tables.description import Table
from reportgen.report.tables.measuring import Measures, measures_of
from reportgen.report.tables.strips import Strip, can_be_placed, head_can_be_placed, placed_head, placed_row, ruled
from reportgen.report.tables.wording import Text, TextRow, TextTable, in_words

PRINTS_PAGE = "data-prints-page"  # marks a link whose strip prints the page that it leads to
_MOST_ROWS_KEPT_WHOLE = 20
_ROWS_TO_A_STRIP = 3  # of a table that may run over a page
_TALLEST_WHOLE, _TALLEST_ROW = 200, 40  # mm: a strip cannot be broken across pages
_DRAWN_STYLES = {"dense", "facts", "close", "wrapping", "ruled"}  # any other may restyle the cells


@dataclass(frozen=True)
class SetTable:
    """A table that is worded and measured."""

    text: TextTable
    measures: Measures
    style: str
    is_whole: bool
    caption: str  # HTML

    def in_cells(self) -> str:
        widths = self.measures.widths
        columns = "".join(f'<col style="width: {100 * width / sum(widths):.3f}%">' for width in widths)
        rows = "".join(map(self._row, self.text.rows))
        classes = f"set {self.style}" + " whole" * self.is_whole + " tight" * (self.measures.padding < 1)
        return (
            f'<table class="{classes}" style="font-size: {self.measures.size:.1f}pt">{self._caption()}'
            f"<colgroup>{columns}</colgroup>{self._head()}<tbody>{rows}</tbody></table>"
        )

    def in_strips(self, address_of: Callable[[Strip], str]) -> str:
        """With one column, in which each strip is an image. A table that cannot be drawn so has real cells."""
        headings, rows, styles = self.text.headings, self.text.rows, set(self.style.split())
        if not (styles <= _DRAWN_STYLES and head_can_be_placed(headings) and all(map(can_be_placed, rows))):
            return self.in_cells()
        placed = [placed_row(row, index, headings, self.measures, "facts" in styles) for index, row in enumerate(rows)]
        if "ruled" in styles:
            placed = [ruled(row, self.measures) for row in placed]
        if any(row.height > _TALLEST_ROW for row in placed):
            return self.in_cells()
        width, is_whole = sum(self.measures.widths), self.is_whole and Strip(0, placed).height < _TALLEST_WHOLE

        paged = {cell.link for row in rows for cell in row.cells if cell.style == "page"}

        def images(run: Sequence[int]) -> str:
            """A row that has a link is a strip by itself, all of which is the link."""
            html = ""
            for link, indices in groupby(run, lambda index: max(cell.link for cell in rows[index].cells)):
                image = f'<img src="{address_of(Strip(width, [placed[index] for index in indices]))}">'
                mark = f' {PRINTS_PAGE}="yes"' * (link in paged)
                html += f'<a href="#{escape(link)}"{mark}>{image}</a>' if link else image
            return html

        # The caption of a table that may run over a page is repeated with the head: it says which trim or case it is.
        head = "" if is_whole or not self.caption else f'<tr><td class="caption">{self.caption}</td></tr>'
        if self.text.has_head:
            strip = Strip(width, [placed_head(headings, self.measures, "wrapping" in styles)])
            head += f'<tr><th><img src="{address_of(strip)}"></th></tr>'
        body = "".join(f"<tr><td>{images(run)}</td></tr>" for run in ([range(len(rows))] if is_whole else _runs(rows)))
        opening = f'<table class="set strips {self.style}{" whole" * is_whole}">{self._caption() * is_whole}'
        return f"{opening}{f'<thead>{head}</thead>' * bool(head)}<tbody>{body}</tbody></table>"

    def _caption(self) -> str:
        return f"<caption>{self.caption}</caption>" if self.caption else ""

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

    def _row(self, row: TextRow) -> str:
        opening = f'\n<tr class="{row.style}">' if row.style else "\n<tr>"
        if row.style == "group":
            return f'{opening}<td colspan="{len(self.text.headings)}">{escape(row.cells[0].text)}</td></tr>'
        return f"{opening}{''.join(self._cell(index, cell) for index, cell in enumerate(row.cells))}</tr>"

    def _cell(self, index: int, cell: Text) -> str:
        html = str(subscripted(cell.text))
        if cell.style == "page":
            return f'<td{self._classes(index, "strong")}><a class="page" href="#{escape(cell.link)}"></a></td>'
        if cell.link:
            html = f'<a href="#{escape(cell.link)}">{html}</a>'
        if cell.style in ("pass", "fail"):
            return f'<td{self._classes(index)}><span class="{cell.style}">{html}</span></td>'
        return f"<td{self._classes(index, cell.style)}>{html}</td>"

    def _classes(self, index: int, style: str = "") -> str:
        names = ("text" * self.text.headings[index].is_left, "indented" * (self.measures.indents[index] > 0), style)
        return f' class="{" ".join(filter(None, names))}"' if any(names) else ""


def _runs(rows: Sequence[TextRow]) -> list[list[int]]:
    """The rows between which a page may not break: never just after a heading, nor before the last few."""
    runs: list[list[int]] = []
    for index in range(len(rows)):
        may_break = index and rows[index - 1].style not in ("group", "heads") and len(rows) - index >= _ROWS_TO_A_STRIP
        if not runs or (may_break and len(runs[-1]) >= _ROWS_TO_A_STRIP):
            runs.append([])
        runs[-1].append(index)
    return runs


def set_table(table: Table, printer: Printer, caption: str = "") -> SetTable:
    text = in_words(table, printer)
    is_whole = len(table.rows) <= _MOST_ROWS_KEPT_WHOLE if table.whole is None else table.whole
    return SetTable(text, measures_of(table, text), table.style, is_whole, caption)


def subscripted(words: str) -> Markup:
    """Text as HTML, with its line breaks, and with Z_G as it is written."""
    return escape(words).replace("Z_G", Markup("Z<sub>G</sub>")).replace("\n", Markup("<br>"))
