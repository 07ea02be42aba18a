"""Pages for the master: how to use the booklet, a blank form for a condition, and a worked example on that form."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reportgen.analysis.booklet.by_hand import ByHand, by_hand
from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.results import Results
from reportgen.report.chapters.hydrostatics import drawn_trim
from reportgen.report.chapters.loading_table import has_lower_bound
from reportgen.report.outline import Part, is_long
from reportgen.report.printing import Rounding, printer_of
from reportgen.report.tables.common import largest
from reportgen.report.tables.description import Cell, Column, Row, Table, UnitOf
from reportgen.report.tables.safe_reading import as_printed
from reportgen.units import ANGLE, LENGTH, MASS, MOMENT, TRIM_MOMENT, Quantity

_ROWS_ON_A_PAGE, _FEWEST_SPARE_ROWS = 13, 4
_WEIGHT_COLUMNS = (
    Column("Item"),
    Column("Mass", "", MASS, width=15),
    *(
        column
        for centre, moment in (("VCG", "Vertical"), ("LCG", "Longitudinal"), ("TCG", "Transverse"))
        for column in (Column(centre, "", LENGTH, width=14), Column(f"{moment}\nmoment", "", MOMENT, width=19))
    ),
    Column("FSM", "", MOMENT, width=14),
)


@dataclass(frozen=True)
class Step:
    """A numbered line of the form's working."""

    title: str
    how: str
    kind: Quantity
    key: str  # its attribute in `ByHand`
    computed: str = ""  # that of the condition, where the booklet prints the same from the hull itself
    rounding: Rounding = "nearest"


@dataclass(frozen=True)
class Form:
    weights: Table
    working: Table
    condition: Condition | None = None
    found: ByHand | None = None


def parts(results: Results) -> Iterator[Part]:
    if not results.particulars.is_section:
        yield Part("booklet/use.html", "booklet", 5, "use", "How to use this booklet")
    if has_form(results):
        yield Part(
            "booklet/form.html", "booklet", 57, "form", "Working out a condition by hand", None, is_long(results)
        )


def has_form(results: Results) -> bool:
    """It needs a limit to load by, at two drafts at least."""
    limits = [row for row in results.loading_table if row.kg is not None]
    return not results.particulars.is_section and bool(results.rule_sets) and len(limits) > 1


def blank(results: Results) -> Form:
    """With the lightship filled in, and the free-surface moment of each tank that always takes its greatest."""
    light, rows = results.lightship, [Row(("Lightship", *[""] * 8))]
    if light and light.lcg is not None:
        rows = [_row("Lightship", light.mass, (light.vcg, light.lcg, light.tcg), sum(one.fsm for one in light.parts))]
    rows += [Row([""] * 9)] * max(_ROWS_ON_A_PAGE - 1 - len(results.tanks), _FEWEST_SPARE_ROWS)
    for number, tank in enumerate(results.tanks, 1):
        rows.append(
            Row((f"{number} {tank.name}", *[""] * 7, tank.greatest_fsm if tank.free_surface == "greatest" else ""))
        )
    return Form(_weights(rows, Row(["Total", *[""] * 8])), _working(results, None, None))


def worked(results: Results) -> Form | None:
    """For a condition within the tables: by choice one that passes, has items, and is the limits' own example."""
    printer, chosen = printer_of(results), results.example and results.example.condition
    printed = replace(results, loading_table=tuple(as_printed(results.loading_table, printer)))
    afloat = (one for one in results.conditions if one.finds_trim and not (one.capsizes or one.has_own_inputs))
    within = [(one, found) for one in afloat if (found := by_hand(printed, one, printer.last_place))]
    if not within:
        return None
    condition, found = min(
        within, key=lambda it: (not it[0].passed, not it[1].is_cleared, len(it[0].items) < 2, it[0].name != chosen)
    )
    rows = [_row(one.name, one.mass, (one.vcg, one.lcg, one.tcg), one.fsm) for one in condition.items]
    centres = (condition.kg, condition.lcg, condition.tcg)
    total = _row("Total", condition.displacement, centres, condition.free_surface_moment)
    # Without the ruled lines to write on, the example of a ship with many tanks still fits one page.
    tables = (_weights(rows, total), _working(results, condition, found))
    weights, working = (replace(table, style="dense") for table in tables)
    return Form(weights, working, condition, found)


def _row(name: str, mass: float, centres: tuple[float, float, float], fsm: float) -> Row:
    return Row((name, mass, *(value for centre in centres for value in (centre, mass * centre)), fsm))


def _weights(rows: Sequence[Row], total: Row) -> Table:
    """Centres are not added up, so the total has a dash for each."""
    sums = [None if one.quantity == LENGTH else cell for one, cell in zip(_WEIGHT_COLUMNS, total.cells, strict=True)]
    return Table(_WEIGHT_COLUMNS, (*rows, Row(sums, "total")), style="dense ruled")


def _working(results: Results, condition: Condition | None, found: ByHand | None) -> Table:
    like = 10 * largest(row.mct for row in results.hydrostatics)  # as the hydrostatic tables print it

    def cell(step: Step, source: object, key: str) -> Cell:
        value = getattr(source, key) if source and key else ""
        return Cell(value, step.kind, step.rounding, like=like if step.kind == TRIM_MOMENT else None)

    columns = (
        Column("Line", width=9),
        Column("Quantity"),
        Column("From"),
        Column("By hand", style="strong", right=True, width=24),
        Column("Unit", style="unit", width=17),
        Column("Computed" if found else None, right=True, width=18),
    )
    rows = [
        Row(
            (f"[{number}]", step.title, step.how, cell(step, found, step.key), UnitOf(step.kind))
            + (cell(step, condition, step.computed),) * bool(found)
        )
        for number, step in enumerate(_steps(results), 1)
    ]
    return Table(columns, rows, style="dense ruled", whole=True)


def _steps(results: Results) -> list[Step]:
    """Trim is about the centre of flotation, from the table whose own trim is nearest to level."""
    printer, ship, is_us = printer_of(results), results.particulars, results.printed_units == "us"
    base = drawn_trim(results)
    middle = ((ship.aft_perpendicular or 0) + (ship.forward_perpendicular or 0)) / 2

    def plus(value: float) -> str:
        return f" {'+' if value > 0 else '−'} {printer.number(abs(value), LENGTH)}" if value else ""

    table = "hydrostatics at " + (f"trim {printer.quantity(base, LENGTH)}" if base else "level trim")
    trim = f"[1] × ([8] − [5]) ÷ ({12 if is_us else 100} × [12]){plus(base)}"
    change = f"([13]{plus(-base)})" if base else "[13]"
    draft = f"[7] + {change} × ([10]{plus(-middle)}) ÷ {printer.number(ship.lpp, LENGTH)}"
    lowest = Step("Lowest KG", "loading table, if both rows give one", LENGTH, "kg_lower", rounding="up")
    return [
        Step("Displacement", "total mass", MASS, "displacement"),
        Step("Solid KG", "total vertical moment ÷ [1]", LENGTH, "kg"),
        Step("Free-surface correction", "total FSM ÷ [1]", LENGTH, "free_surface_correction"),
        Step("Fluid KG", "[2] + [3]", LENGTH, "kg_fluid"),
        Step("LCG", "total longitudinal moment ÷ [1]", LENGTH, "lcg"),
        Step("TCG", "total transverse moment ÷ [1]", LENGTH, "tcg"),
        Step("Draft in the table", f"{table}, for [1]", LENGTH, "table_draft"),
        *(Step(title, "hydrostatics, at [7]", LENGTH, title.lower()) for title in ("LCB", "TCB", "LCF", "KMt")),
        Step("MT1" if is_us else "MCT", "hydrostatics, at [7]", TRIM_MOMENT, "mct"),
        Step("Trim by the stern", trim, LENGTH, "trim", "trim"),
        Step("Draft amidships", draft, LENGTH, "draft", "draft"),
        Step("Fluid GM", "[11] − [4]", LENGTH, "gm", "gm"),
        Step("List to starboard", "57.3 × ([9] − [6]) ÷ [15], if small", ANGLE, "heel", "heel"),
        Step("Greatest KG", "loading table, at [14]", LENGTH, "kg_limit", rounding="down"),
        Step("Margin", "[17] − [4]", LENGTH, "margin", "margin", "down"),
        *([lowest] if has_lower_bound(results) else []),
    ]
