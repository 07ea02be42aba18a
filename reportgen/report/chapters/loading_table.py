"""The table to load by, and one reading of it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from reportgen.analysis.limits.results import Example, LoadingRow
from reportgen.analysis.limits.worked_example import worked_example
from reportgen.analysis.results import Results
from reportgen.report.names import governing_labels
from reportgen.report.printing import printer_of
from reportgen.report.tables.common import DRAFT
from reportgen.report.tables.description import Column, Table
from reportgen.report.tables.safe_reading import as_printed
from reportgen.units import LENGTH

_MOST_ROWS_ON_ONE_PAGE = 30  # with the words that lead up to them
_FIGURES_WIDTH = 24.0  # mm: a limit stands near enough to its draft for the eye to follow
_KG = Column("Greatest\nKG", "kg", LENGTH, "down", style="strong", missing="none")
_ZG = Column("Greatest\nZ_G", "zg", LENGTH, "down", signed=True, style="strong")
_KG_LOWER = Column("Lowest\nKG", "kg_lower", LENGTH, "up")


def sheets(results: Results) -> Iterator[Table]:
    yield Table((DRAFT, _KG, _ZG, _KG_LOWER, Column(None, "governing")), _rows(results), name="loading_table")


def _rows(results: Results) -> Sequence[LoadingRow]:
    return as_printed(results.loading_table, printer_of(results))


def table(results: Results) -> Table:
    labels = governing_labels(results)
    set_by = Column("Set by", lambda row: "" if row.kg is None else labels.get(row.governing, row.governing))
    figures = (DRAFT, _KG, _ZG, *([_KG_LOWER] if has_lower_bound(results) else []))
    columns = (*(replace(column, width=_FIGURES_WIDTH) for column in figures), set_by)
    rows, design, place = _rows(results), results.design.draft, printer_of(results).last_place

    def style(row: LoadingRow) -> str:
        return "design" if abs(row.draft - design) < place / 2 else ""

    return Table(columns, rows, row_style=style, whole=len(rows) <= _MOST_ROWS_ON_ONE_PAGE)


def example(results: Results) -> Example | None:
    """Worked in the printed units, so that the sums come out as they stand on the page."""
    trims, place = [row.trim for row in results.limits], printer_of(results).last_place
    return worked_example(_rows(results), results.conditions, trims, results.design.draft, place)


def runs_past_design_draft(results: Results) -> bool:
    deepest = results.design.draft + printer_of(results).last_place / 2
    return any(row.kg is not None and row.draft > deepest for row in results.loading_table)


def has_lower_bound(results: Results) -> bool:
    return any(row.kg_lower is not None for row in results.loading_table)


def has_gaps(results: Results) -> bool:
    return any(row.kg is None for row in results.loading_table)


def has_jumps(results: Results) -> bool:
    """Whether the limit anywhere changes by over twenty times as much as the draft, from one row to the next."""
    return any(
        low.kg is not None and high.kg is not None and abs(high.kg - low.kg) > 20 * (high.draft - low.draft)
        for low, high in pairwise(results.loading_table)
    )
