"""The KN tables."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.cross_curves.results import CrossCurve
from reportgen.analysis.results import Results
from reportgen.report.filters import evenly
from reportgen.report.outline import Part, is_long
from reportgen.report.printing import printer_of
from reportgen.report.tables.common import DISPLACEMENT, DRAFT, TRIM, by_trim
from reportgen.report.tables.description import Cell, Column, Keyed, Row, Table
from reportgen.units import ANGLE, LENGTH, MASS

_MOST_DRAFTS = 13  # across a page


def parts(results: Results) -> Iterator[Part]:
    if any(kn is not None for curve in results.cross_curves for kn in curve.kn):
        yield Part(
            "booklet/cross_curves.html", "booklet", 40, "cross-curves", "Cross curves", new_page=is_long(results)
        )


def sheets(results: Results) -> Iterator[Table]:
    levers = (Column(None, "kn", LENGTH), Column(None, "kn_port", LENGTH))
    rows = [
        Keyed(curve, heel=heel, kn=kn, kn_port=port)
        for curve in results.cross_curves
        for heel, kn, port in zip(curve.heel, curve.kn, curve.kn_port, strict=True)
    ]
    yield Table((DRAFT, TRIM, DISPLACEMENT, Column(None, "heel", ANGLE), *levers), rows, name="cross_curves")


def sides_differ(results: Results) -> bool:
    """Whether any KN to port differs from that to starboard by as much as half a printed digit."""
    half_digit = printer_of(results).last_place / 2
    pairs = (pair for curve in results.cross_curves for pair in zip(curve.kn, curve.kn_port, strict=True))
    return any(kn != port and (kn is None or port is None or abs(kn - port) >= half_digit) for kn, port in pairs)


def tables(results: Results) -> list[Keyed]:
    """Each `table`, with its `trim`, and its `side` if the sides differ."""
    sides = ("starboard", "port") if sides_differ(results) else ("",)
    return [
        Keyed(trim=trim, side=side, table=_table(results, run, side))
        for trim, curves in by_trim(results.cross_curves).items()
        for side in sides
        for run in evenly(curves, _MOST_DRAFTS)
    ]


def _table(results: Results, curves: Sequence[CrossCurve], side: str) -> Table:
    """A column for each draft, and a row for each heel."""
    printer = printer_of(results)
    columns = [Column(f"Draft, {printer.unit(LENGTH)}", quantity=ANGLE, under=f"Displ., {printer.unit(MASS)}")]
    for curve in curves:
        draft, displacement = printer.number(curve.draft, LENGTH), printer.number(curve.displacement, MASS)
        style = "design" if curve.draft == results.design.draft else ""
        columns.append(Column(draft, quantity=LENGTH, under=displacement, style=style))
    levers = [curve.kn_port if side == "port" else curve.kn for curve in curves]
    rows = [
        Row([Cell(heel, rounding="short", after="°"), *(kn[index] for kn in levers)])
        for index, heel in enumerate(curves[0].heel)
    ]
    return Table(columns, rows)
