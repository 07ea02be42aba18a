"""The KN tables."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.cross_curves.results import CrossCurve
from reportgen.analysis.results import Results
from reportgen.report.filters import evenly
from reportgen.report.outline import Part
from reportgen.report.printing import printer_of
from reportgen.report.tables.common import DISPLACEMENT, DRAFT, TRIM, by_trim
from reportgen.report.tables.description import Cell, Column, Keyed, Row, Table
from reportgen.units import ANGLE, LENGTH, MASS

_MOST_DRAFTS = 13  # across a page


def parts(results: Results) -> Iterator[Part]:
    if any(kn is not None for curve in results.cross_curves for kn in curve.kn):
        yield Part("booklet/cross_curves.html", "booklet", 40, "cross-curves", "Cross curves")


def sheets(results: Results) -> Iterator[Table]:
    columns = (DRAFT, TRIM, DISPLACEMENT, Column(None, "heel", ANGLE), Column(None, "kn", LENGTH))
    rows = [
        Keyed(curve, heel=heel, kn=kn)
        for curve in results.cross_curves
        for heel, kn in zip(curve.heel, curve.kn, strict=True)
    ]
    yield Table(columns, rows, name="cross_curves")


def tables(results: Results) -> list[Keyed]:
    """Each `table`, with its `trim`."""
    return [
        Keyed(trim=trim, table=_table(results, run))
        for trim, curves in by_trim(results.cross_curves).items()
        for run in evenly(curves, _MOST_DRAFTS)
    ]


def _table(results: Results, curves: Sequence[CrossCurve]) -> Table:
    """A column for each draft, and a row for each heel."""
    printer = printer_of(results)
    columns = [Column(f"Draft, {printer.unit(LENGTH)}", quantity=ANGLE, under=f"Displ., {printer.unit(MASS)}")]
    for curve in curves:
        draft, displacement = printer.number(curve.draft, LENGTH), printer.number(curve.displacement, MASS)
        style = "design" if curve.draft == results.design.draft else ""
        columns.append(Column(draft, quantity=LENGTH, under=displacement, style=style))
    rows = [
        Row([Cell(heel, rounding="short", after="°"), *(curve.kn[index] for curve in curves)])
        for index, heel in enumerate(curves[0].heel)
    ]
    return Table(columns, rows)
