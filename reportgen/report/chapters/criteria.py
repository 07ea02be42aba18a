"""A condition's GZ curve in figures, its criteria, and the working of its rule sets."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.results import Results
from reportgen.analysis.stability.results import Check, WeatherWorking, Working
from reportgen.report.filters import evenly
from reportgen.report.names import criterion_tags
from reportgen.report.printing import Printer, Rounding, printer_of
from reportgen.report.tables.common import CLAUSE, sheet_only
from reportgen.report.tables.description import BESIDE_FIGURE, Cell, Column, Fact, Keyed, Row, Table, UnitOf, facts
from reportgen.units import ANGLE, AREA, GZ_AREA, LENGTH, NUMBER, PRESSURE, TIME, Quantity, quantity_in

_MOST_HEELS = 13  # across a page
_MOST_LINES_WITH_CURVE, _MOST_HEELS_WITH_CURVE = 20, 40  # that fit on a page with the figure


def sheets(results: Results) -> Iterator[Table]:
    printer = printer_of(results)

    def measured(key: str) -> Column:
        return Column(None, lambda check: Cell(getattr(check, key), _kind(check.unit)), key=key)

    columns = (
        *(Column(None, key) for key in ("condition", "id", "clause")),
        Column(None, lambda check: printer.text(check.title), key="title"),
        *(measured("required"), measured("actual"), Column(None, lambda check: UnitOf(_kind(check.unit)), key="unit")),
        *(Column(None, "passed"), Column(None, "is_minimum"), measured("margin"), Column(None, "side")),
    )
    checks = [Keyed(check, condition=one.name) for one in results.conditions for check in one.criteria]
    yield Table(columns, checks, name="criteria")
    points = [
        Keyed(condition=one.name, heel=heel, gz=gz, gz_port=port, area=area)
        for one in results.conditions
        for heel, gz, port, area in zip(one.curve.heel, one.curve.gz, one.port_curve.gz, one.areas, strict=True)
    ]
    kinds = {"condition": None, "heel": ANGLE, "gz": LENGTH, "gz_port": LENGTH, "area": GZ_AREA}
    yield sheet_only("gz_curves", points, kinds)


def _kind(unit: str) -> Quantity:
    """A rule's unit is printed as the rule states it, even for a section."""
    kind = quantity_in(unit)
    return Quantity(kind.metric, kind.us, kind.size)


def fits_with_curve(condition: Condition) -> bool:
    lines = len(condition.criteria) + len(condition.working)
    return lines <= _MOST_LINES_WITH_CURVE and len(condition.curve.heel) <= _MOST_HEELS_WITH_CURVE


def runs_past_flooding(condition: Condition) -> bool:
    return condition.flooding_angle is not None and any(
        heel > condition.flooding_angle for heel in condition.curve.heel
    )


def lacks_a_value(checks: Sequence[Check]) -> bool:
    return any(check.actual is None for check in checks)


def gz_table(results: Results, condition: Condition) -> Table:
    """Heels run across the page, in as many bands as they need."""
    printer, heels = printer_of(results), condition.curve.heel
    flooding = 180 if condition.flooding_angle is None else condition.flooding_angle
    series = [("GZ" if condition.symmetric else "GZ to starboard", condition.curve.gz, LENGTH)]
    series += [] if condition.symmetric else [("GZ to port", condition.port_curve.gz, LENGTH)]
    series += [("Area", condition.areas, GZ_AREA)]
    bands, rows = evenly(range(len(heels)), _MOST_HEELS), []
    for band in bands:
        blanks = [""] * (len(bands[0]) - len(band))
        rows.append(Row(["Heel", *(Cell(heels[i], ANGLE, "short", after="°") for i in band), *blanks], "heads"))
        for title, values, kind in series:
            cells = (Cell(values[i], kind, style="beyond" if heels[i] > flooding else "") for i in band)
            rows.append(Row([f"{title}, {printer.unit(kind)}", *cells, *blanks]))
    return Table([Column("", width=24), *(Column("") for _ in bands[0])], rows, style="dense")


def check_columns(printer: Printer) -> tuple[Column, ...]:
    """Required, actual, margin, unit and verdict, for rows that are a `Check`. A near miss shows as one."""

    def cell(check: Check, value: float | None, if_minimum: Rounding, if_maximum: Rounding, before: str = "") -> Cell:
        kind = _kind(check.unit)
        places = 2 if kind == NUMBER else printer.places(kind)
        rounding = "nearest" if check.passed else if_minimum if check.is_minimum else if_maximum
        return Cell(value, kind, rounding, places=3 if places is None else places, before=before)

    return (
        Column("Required", lambda one: cell(one, one.required, "up", "down", "≥ " if one.is_minimum else "≤ ")),
        Column("Actual", lambda one: cell(one, one.actual, "down", "up")),
        Column("Margin", lambda one: cell(one, one.margin, "down", "down"), signed=True),
        Column("Unit", lambda one: UnitOf(_kind(one.unit))),
        Column("Verdict", "passed"),
    )


def checks(results: Results, condition: Condition) -> Table:
    printer, tags = printer_of(results), criterion_tags(results)

    def title(check: Check) -> str:
        is_other_side = not condition.symmetric and check.side != condition.side
        return printer.text(check.title) + f" ({check.side})" * is_other_side

    columns = (Column("", lambda check: tags.get(check.id, "")), CLAUSE, Column("Criterion", title))
    return Table((*columns, *check_columns(printer)), condition.criteria)


def working(results: Results, condition: Condition) -> Table:
    printer, titles = printer_of(results), {rule_set.id: rule_set.title for rule_set in results.rule_sets}

    def value(step: Working) -> Cell:
        kind = _kind(step.unit)
        if kind == LENGTH:
            return Cell(step.value, kind, places=printer.decimals + 1)
        return Cell(step.value, kind, "short", places=5) if kind == NUMBER else Cell(step.value, kind)

    columns = (
        Column("Rule set", lambda step: titles.get(step.id.rsplit("/", 1)[0], "")),
        Column("Quantity", lambda step: printer.text(step.title)),
        Column("Value", value, width=22),
        Column("Unit", lambda step: UnitOf(_kind(step.unit)), width=16),
    )
    return Table(columns, condition.working)


def weather(results: Results, wind: WeatherWorking) -> Table:
    """The steps of IS Code 2008, part A, 2.3."""
    finer, is_us = results.particulars.decimals + 1, results.printed_units == "us"
    lines = (
        Fact("Wind pressure P", Cell(wind.pressure, places=4), PRESSURE, "short"),
        Fact("Windage area A", wind.wind_area, AREA),
        Fact("Arm Z", wind.wind_arm, LENGTH),
        Fact(f"lw1 = P·A·Z/({'2240' if is_us else '1000·g'}·Δ)", Cell(wind.steady_lever, places=finer), LENGTH),
        Fact("lw2 = 1.5·lw1", Cell(wind.gust_lever, places=finer), LENGTH),
        Fact("Steady heel φ0", wind.steady_heel, ANGLE),
        Fact(f"Period T = {'1.104' if is_us else '2'}·C·B/√GM", wind.roll_period, TIME),
        Fact("φ1 = 109·k·X1·X2·√(r·s)", wind.roll_angle, ANGLE),
        Fact("GZ meets lw2 at", wind.gust_heel, ANGLE),
        Fact("End of area b, φ2", wind.end_angle, ANGLE),
        Fact("Area a", wind.area_a, GZ_AREA),
        Fact("Area b", wind.area_b, GZ_AREA),
    )
    return facts(lines, BESIDE_FIGURE)


def roll_factors(wind: WeatherWorking) -> Table:
    columns = (
        Column("Draft d", "draft", LENGTH),
        Column("B", "breadth", LENGTH),
        Column("Lwl", "lwl", LENGTH),
        Column("Cb", "block_coefficient", NUMBER),
        Column(
            "Bilge keels",
            lambda _: "sharp bilge" if wind.sharp_bilge else wind.bilge_keel_area,
            AREA,
            "short",
            places=4,
        ),
        Column("X1", "x1", NUMBER, under="by B/d"),
        Column("X2", "x2", NUMBER, under="by Cb"),
        Column("k", "k", NUMBER, under="by bilge"),
        Column("r", "r", NUMBER),
        Column("C", "c", NUMBER),
        Column("s", "s", NUMBER, under="by T", places=4),
    )
    return Table(columns, [wind], style="dense close")
