"""The lightship: its mass and centres, where they come from, and what it is made up of."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.booklet.results import Lightship
from reportgen.analysis.results import Results
from reportgen.hull.conditions import Weight
from reportgen.report.outline import Part
from reportgen.report.tables.description import HALF, Column, Fact, Row, Table, facts
from reportgen.report.tables.frames import frame_at, frame_column
from reportgen.units import LENGTH, MASS

MASS_AND_CENTRES = (
    Column("Item", "name"),
    Column("Mass", "mass", MASS),
    Column("LCG", "lcg", LENGTH),
    Column("TCG", "tcg", LENGTH),
    Column("VCG", "vcg", LENGTH),
)


def parts(results: Results) -> Iterator[Part]:
    if results.lightship:
        yield Part("booklet/lightship.html", "booklet", 15, "lightship", "Lightship")


def sheets(results: Results) -> Iterator[Table]:
    if results.lightship:
        yield Table((*MASS_AND_CENTRES, *_span_columns(True)), results.lightship.parts, name="lightship")


def figures(results: Results, light: Lightship) -> Table:
    at_frame = frame_at(results, light.lcg) if light.lcg is not None else ""
    lines = (
        Fact("Mass", light.mass, MASS),
        Fact("LCG, forward of x = 0", light.lcg, LENGTH) if light.lcg is not None else None,
        Fact("LCG, at frame", at_frame) if at_frame else None,
        Fact("TCG, to port of y = 0", light.tcg, LENGTH),
        Fact("VCG, above the baseline", light.vcg, LENGTH),
    )
    return facts(lines, HALF)


def make_up(light: Lightship) -> Table:
    has_spans = any(part.span for part in light.parts)
    total = Row(("Lightship", light.mass, light.lcg, light.tcg, light.vcg, *[""] * 2 * has_spans), "total")
    return Table((*MASS_AND_CENTRES, *_span_columns(has_spans)), (*light.parts, total))


def fixed_ballast(results: Results, items: Sequence[Weight]) -> Table:
    return Table((*MASS_AND_CENTRES, frame_column(results, "lcg", "LCG at\nframe")), items)


def _span_columns(shown: bool) -> tuple[Column, Column]:
    return (
        Column("From x" if shown else None, lambda part: part.span and part.span[0], LENGTH, key="span_aft"),
        Column("To x" if shown else None, lambda part: part.span and part.span[1], LENGTH, key="span_forward"),
    )
