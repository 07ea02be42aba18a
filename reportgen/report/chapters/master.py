"""Pages for the master: how to use the booklet, a blank form for a condition, and a worked example on that form."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reportgen.analysis.booklet.by_hand import ByHand, by_hand
from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.results import Results
from reportgen.report.outline import Part
from reportgen.report.printing import Printer, Rounding, printer_of
from reportgen.report.tables.common import largest
from reportgen.report.tables.safe_reading import as_printed
from reportgen.units import ANGLE, LENGTH, MASS, MOMENT, TRIM_MOMENT, Quantity

_COLUMNS = (MASS, LENGTH, MOMENT, LENGTH, MOMENT, LENGTH, MOMENT, MOMENT)
_ROWS_ON_A_PAGE, _FEWEST_SPARE_ROWS = 13, 4


@dataclass(frozen=True)
class Line:
    """A line of the form's table of weights. An empty cell is to be filled in, and None is not used."""

    name: str
    cells: Sequence[str | None]


@dataclass(frozen=True)
class Step:
    """A numbered line of the form's working."""

    title: str
    how: str
    unit: str
    value: str
    computed: str  # the same from the hull itself, where the booklet prints it


@dataclass(frozen=True)
class Form:
    weights: Sequence[Line]
    total: Line
    steps: Sequence[Step]
    condition: Condition | None = None
    found: ByHand | None = None


def parts(results: Results) -> Iterator[Part]:
    if not results.particulars.is_section:
        yield Part("booklet/use.html", "booklet", 5, "use", "How to use this booklet")
    if has_form(results):
        yield Part("booklet/form.html", "booklet", 57, "form", "Working out a condition by hand")


def has_form(results: Results) -> bool:
    """It needs a limit to load by, at two drafts at least."""
    limits = [row for row in results.loading_table if row.kg is not None]
    return not results.particulars.is_section and bool(results.rule_sets) and len(limits) > 1


def trims(results: Results) -> list[float]:
    return sorted({row.trim for row in results.hydrostatics})


def has_lower_bound(results: Results) -> bool:
    return any(row.kg_lower is not None for row in results.loading_table)


def blank(results: Results) -> Form:
    """With the lightship filled in, and the free-surface moment of each tank that always takes its greatest."""
    printer, light = printer_of(results), results.lightship
    lines = [Line("Lightship", [""] * 8)]
    if light and light.lcg is not None:
        fsm = sum(part.fsm for part in light.parts)
        lines = [_line(printer, "Lightship", light.mass, (light.vcg, light.lcg, light.tcg), fsm)]
    lines += [Line("", [""] * 8)] * max(_ROWS_ON_A_PAGE - 1 - len(results.tanks), _FEWEST_SPARE_ROWS)
    for number, tank in enumerate(results.tanks, 1):
        fixed = printer.number(tank.greatest_fsm, MOMENT) if tank.free_surface == "greatest" else ""
        lines.append(Line(f"{number}\u2002{tank.name}", [*[""] * 7, fixed]))
    return Form(lines, Line("Total", ["", None, "", None, "", None, "", ""]), _steps(results, None, None))


def worked(results: Results) -> Form | None:
    """For a condition within the tables: by choice one that passes, has items, and is the limits' example."""
    printer, chosen = printer_of(results), results.example and results.example.condition
    step = LENGTH.to_metric(10.0**-printer.decimals, printer.system)
    afloat = (one for one in results.conditions if one.finds_trim and not (one.capsizes or one.has_own_inputs))
    printed = replace(results, loading_table=tuple(as_printed(results.loading_table, printer)))
    within = [(one, found) for one in afloat if (found := by_hand(printed, one, step))]
    if not within:
        return None
    condition, found = min(
        within, key=lambda it: (not it[0].passed, not it[1].is_cleared, len(it[0].items) < 2, it[0].name != chosen)
    )
    lines = [_line(printer, one.name, one.mass, (one.vcg, one.lcg, one.tcg), one.fsm) for one in condition.items]
    centres = (condition.kg, condition.lcg, condition.tcg)
    whole = _line(printer, "Total", condition.displacement, centres, condition.free_surface_moment).cells
    total = Line("Total", [None if kind == LENGTH else cell for kind, cell in zip(_COLUMNS, whole, strict=True)])
    return Form(lines, total, _steps(results, condition, found), condition, found)


def _line(printer: Printer, name: str, mass: float, centres: tuple[float, float, float], fsm: float) -> Line:
    values = (mass, *(value for centre in centres for value in (centre, mass * centre)), fsm)
    return Line(name, [printer.number(value, kind) for value, kind in zip(values, _COLUMNS, strict=True)])


def _steps(results: Results, condition: Condition | None, found: ByHand | None) -> list[Step]:
    printer, ship, is_us = printer_of(results), results.particulars, results.printed_units == "us"
    base = min(trims(results), key=abs)
    middle, lpp = ((ship.aft_perpendicular or 0) + (ship.forward_perpendicular or 0)) / 2, ship.lpp
    like = 10 * largest(row.mct for row in results.hydrostatics)

    def step(title: str, how: str, kind: Quantity, key: str, exact: str = "", rounding: Rounding = "nearest") -> Step:
        value, computed = (
            printer.number(getattr(source, name), kind, rounding, like=like if kind == TRIM_MOMENT else None)
            if source and name
            else ""
            for source, name in ((found, key), (condition, exact))
        )
        return Step(title, how, printer.unit(kind), value, computed)

    def plus(value: float) -> str:
        return f" {'+' if value > 0 else '−'} {printer.number(abs(value), LENGTH)}" if value else ""

    table = "hydrostatics" + (f" at trim {printer.quantity(base, LENGTH)}" if base else " at level trim")
    change = f"([13]{plus(-base)})" if base else "[13]"
    lower = step("Least KG", "loading table, at [14]; a dash is none", LENGTH, "kg_lower", rounding="up")
    return [
        step("Displacement", "total mass", MASS, "displacement"),
        step("Solid KG", "total vertical moment ÷ [1]", LENGTH, "kg"),
        step("Free-surface correction", "total FSM ÷ [1]", LENGTH, "free_surface_correction"),
        step("Fluid KG", "[2] + [3]", LENGTH, "kg_fluid"),
        step("LCG", "total longitudinal moment ÷ [1]", LENGTH, "lcg"),
        step("TCG", "total transverse moment ÷ [1]", LENGTH, "tcg"),
        step("Draft in the table", f"{table}, for [1]", LENGTH, "table_draft"),
        *(step(title, "the same row", LENGTH, title.lower()) for title in ("LCB", "TCB", "LCF", "KMt")),
        step("MT1" if is_us else "MCT", "the same row", TRIM_MOMENT, "mct"),
        step(
            "Trim by the stern",
            f"[1] × ([8] − [5]) ÷ ({12 if is_us else 100} × [12]){plus(base)}",
            LENGTH,
            "trim",
            "trim",
        ),
        step(
            "Draft amidships",
            f"[7] + {change} × ([10]{plus(-middle)}) ÷ {printer.number(lpp, LENGTH)}",
            LENGTH,
            "draft",
            "draft",
        ),
        step("Fluid GM", "[11] − [4]", LENGTH, "gm", "gm"),
        step("List to starboard", "57.3 × ([9] − [6]) ÷ [15], if small", ANGLE, "heel", "heel"),
        step("Limiting KG", "loading table, at [14]", LENGTH, "kg_limit", rounding="down"),
        step("Margin", "[17] − [4]", LENGTH, "margin", "margin", "down"),
        *([lower] if has_lower_bound(results) else []),
    ]
