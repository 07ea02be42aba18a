"""Single damage cases: the tables of those that are featured, the compact tables of all, and the sheets."""

from collections.abc import Iterator

from reportgen.analysis.damage.condition_cases import least_margin
from reportgen.analysis.damage.results import DamagedCase
from reportgen.analysis.results import Results
from reportgen.analysis.stability.results import Check
from reportgen.report.chapters import damage
from reportgen.report.chapters.criteria import check_columns
from reportgen.report.printing import printer_of
from reportgen.report.tables.common import sheet_only
from reportgen.report.tables.description import BESIDE_FIGURE, Cell, Column, Fact, Group, Keyed, Table, UnitOf, facts
from reportgen.units import ANGLE, LENGTH, MASS, NUMBER, PERCENT, quantity_in

_MOST_ROWS = 200  # of conditions × cases that are all printed

_HEEL = Column("Heel", "heel", ANGLE)
_DRAFTS = Column("Draft\naft", "draft_aft", LENGTH), Column("Draft\nforward", "draft_forward", LENGTH)
_GM = Column("GM", "gm", LENGTH)


def at_rest(case: DamagedCase) -> Table:
    lines = (
        Fact("Displacement for GZ", case.displacement, MASS),
        Fact("Liquid run out", case.outflow, MASS) if case.outflow else None,
        Fact("Flood water", case.flood_water, MASS),
        Fact("GM, upright", case.gm, LENGTH),
        Fact("GM, at rest", case.gm_at_rest, LENGTH) if case.outcome in ("lists", "lolls") else None,
        Fact("Least freeboard", case.least_freeboard, LENGTH),
        Fact("Range", case.range, ANGLE),
        Fact("Greatest GZ in the range", case.max_gz, LENGTH),
        Fact("Margin on KG", Cell("none" if case.margin is None else case.margin, signed=True), LENGTH, "down"),
    )
    return facts(lines, BESIDE_FIGURE)


def checks(results: Results, case: DamagedCase) -> Table:
    printer, tags = printer_of(results), damage.tags(results)

    def tag(check: Check) -> str:
        return tags.get(check.id) or tags.get(check.id.rpartition("-stage-")[0], "")

    columns = Column("", tag), Column("Criterion", lambda check: printer.text(check.title))
    return Table((*columns, *check_columns(printer)), case.criteria)


def stages(case: DamagedCase) -> Table:
    columns = (
        Column("Stage", "number"),
        Column("Flooded", lambda one: 100 * one.share, PERCENT, places=0),
        Column("Flood water", "flood_water", MASS),
        _HEEL,
        Column("Draft aft", "draft_aft", LENGTH),
        Column("Draft forward", "draft_forward", LENGTH),
        _GM,
        Column("Verdict", "passed"),
    )
    return Table(columns, case.stages)


def stages_matter(case: DamagedCase) -> bool:
    return case.governing_stage is not None or not all(stage.passed for stage in case.stages)


def prints_all(results: Results) -> bool:
    """Whether every case is printed in every condition, or only in its worst."""
    return sum(len(one.damage) for one in results.conditions) <= _MOST_ROWS


def every_case(results: Results) -> Table:
    conditions, rows = damage.judged(results), list[object]()
    if prints_all(results):
        for one in conditions:
            rows.append(Group(f"Condition {one.number}: {one.name}"))
            rows += [Keyed(case, case=case, condition=one.number) for case in one.damage]
    else:
        for index in range(len(conditions[0].damage)):
            worst = min(conditions, key=lambda one: least_margin(one.damage[index]))
            rows.append(Keyed(worst.damage[index], case=worst.damage[index], condition=worst.number))
    columns = (
        Column("Case", "number"),
        Column("Cond." if len(results.conditions) > 1 else None, "condition"),
        Column("Outcome", "outcome"),
        Column(
            "Liquid\nrun out" if any(case.outflow for one in conditions for case in one.damage) else None,
            "outflow",
            MASS,
            places=1,
        ),
        Column("Flood\nwater", "flood_water", MASS, places=1),
        *(_HEEL, *_DRAFTS, _GM),
        Column("Range", "range", ANGLE),
        Column("Greatest\nGZ", "max_gz", LENGTH),
        Column("Lowest\nopening" if results.openings else None, "opening_clearance", LENGTH, "down"),
        Column("Margin", lambda one: damage.margin_cell(one.case), LENGTH),
        Column("Verdict", "passed"),
    )
    return Table(columns, rows, style="dense")


def sheets(results: Results) -> Iterator[Table]:
    if not results.damage:
        return
    yield damage.spaces(results)
    yield damage.case_list(results)
    cases = [Keyed(case, condition=one.name, case=case.name) for one in results.conditions for case in one.damage]
    yield _cases_sheet(results, cases)
    yield _criteria_sheet(results, cases)
    keys = {"condition": None, "case": None}
    points = [
        Keyed(condition=one.condition, case=one.name, heel=heel, gz=gz, gz_port=port)
        for one in cases
        for heel, gz, port in zip(one.curve.heel, one.curve.gz, one.port_curve.gz, strict=True)
    ]
    yield sheet_only("damage_gz_curves", points, keys | {"heel": ANGLE, "gz": LENGTH, "gz_port": LENGTH})
    steps = [
        Keyed(step, condition=one.condition, case=one.name, stage=step.number) for one in cases for step in one.stages
    ]
    kinds = {"stage": None, "share": NUMBER, "flood_water": MASS, "heel": ANGLE}
    yield sheet_only(
        "damage_stages",
        steps,
        keys | kinds | dict.fromkeys(("draft_aft", "draft_forward", "gm"), LENGTH) | {"passed": None},
    )
    lengths = [
        Keyed(permeability=one.permeability, x=x, length=length)
        for one in results.floodable_length
        for x, length in zip(one.x, one.length, strict=True)
    ]
    yield sheet_only("floodable_length", lengths, {"permeability": NUMBER, "x": LENGTH, "length": LENGTH})


def _cases_sheet(results: Results, cases: list[Keyed]) -> Table:
    printer = printer_of(results)
    columns = (
        *(Column(None, key) for key in ("condition", "number", "case")),
        Column(None, lambda one: "; ".join(one.floods), key="floods"),
        *(Column(None, key, MASS) for key in ("displacement", "outflow", "flood_water")),
        *(Column(None, key) for key in ("outcome", "sinks", "side")),
        *(Column(None, key, ANGLE) for key in ("heel", "range", "vanishing_angle", "flooding_angle")),
        *(Column(None, key, LENGTH) for key in ("draft_aft", "draft_forward", "gm", "gm_at_rest", "max_gz")),
        *(Column(None, key, LENGTH) for key in ("least_freeboard", "opening_clearance")),
        Column(None, "margin", LENGTH, "down"),
        *(
            Column(None, key)
            for key in ("lowest_opening", "flooding_opening", "governing", "governing_stage", "passed")
        ),
        Column(None, lambda one: one.failure and printer.text(one.failure), key="failure"),
    )
    return Table(columns, cases, name="damage_cases")


def _criteria_sheet(results: Results, cases: list[Keyed]) -> Table:
    def measured(key: str) -> Column:
        return Column(None, lambda check: Cell(getattr(check, key), quantity_in(check.unit)), key=key)

    columns = (
        *(Column(None, key) for key in ("condition", "case", "id", "clause")),
        *map(measured, ("required", "actual", "margin")),
        Column(None, lambda check: UnitOf(quantity_in(check.unit)), key="unit"),
        *(Column(None, key) for key in ("is_minimum", "side", "passed")),
    )
    rows = [Keyed(check, condition=one.condition, case=one.name) for one in cases for check in one.criteria]
    return Table(columns, rows, name="damage_criteria")
