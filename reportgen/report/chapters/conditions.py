"""The loading conditions: all of them at a glance, and the weights and floating position of each."""

from collections.abc import Iterator

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.results import Results
from reportgen.report.chapters import verdicts
from reportgen.report.outline import Part, is_long
from reportgen.report.tables.common import DISPLACEMENT, DRAFT, NUMBER_COLUMN
from reportgen.report.tables.description import THIRD, Cell, Column, Fact, Keyed, Row, Table, facts, numbered
from reportgen.units import ANGLE, LENGTH, MASS, MOMENT, NUMBER, PERCENT

_MOST_ITEMS_WITH_FIGURE = 24  # that fit on a page with a condition's heading, figure and particulars

_FILL = Column("Fill", lambda item: 100 * item.fill if item.fill else "", PERCENT)
_WEIGHTS = (
    Column("Item", "name"),
    _FILL,
    Column("Mass", "mass", MASS),
    Column("LCG", "lcg", LENGTH),
    Column("TCG", "tcg", LENGTH),
    Column("VCG", "vcg", LENGTH),
    Column(None, "fsm", MOMENT),
    Column(None, "fill", NUMBER),
    Column("Mass\u00a0×\u00a0LCG", "longitudinal_moment", MOMENT),
    Column("Mass\u00a0×\u00a0VCG", "vertical_moment", MOMENT),
    Column("FSM", "fsm", MOMENT, key=""),
)
_SHEET = (
    Column(None, "name"),
    DISPLACEMENT,
    *(Column(None, key, LENGTH) for key in ("lcg", "tcg", "kg", "draft", "draft_aft", "draft_forward", "trim")),
    Column(None, "heel", ANGLE),
    *(Column(None, key) for key in ("capsizes", "stable_in_pitch")),
    *(Column(None, key, LENGTH) for key in ("least_freeboard", "kmt", "gm_solid")),
    Column(None, "free_surface_moment", MOMENT),
    *(Column(None, key, LENGTH) for key in ("free_surface_correction", "kg_fluid", "gm")),
    *(Column(None, key) for key in ("side", "symmetric")),
    Column(None, "flooding_angle", ANGLE),
    Column(None, "flooding_opening"),
    Column(None, "deck_edge_angle", ANGLE),
    Column(None, "max_gz", LENGTH),
    *(Column(None, key, ANGLE) for key in ("angle_of_max_gz", "vanishing_angle", "range")),
    Column(None, "passed"),
    Column(None, "limit.kg", LENGTH, key="limiting_kg"),
    Column(None, "margin", LENGTH, key="kg_margin"),
    Column(None, "usable_margin", LENGTH),
)


def parts(results: Results) -> Iterator[Part]:
    if results.conditions:
        yield Part(
            "booklet/conditions.html", "booklet", 60, "conditions", "Loading conditions", new_page=is_long(results)
        )


def sheets(results: Results) -> Iterator[Table]:
    why = (
        Column(None, lambda one: ", ".join(verdicts.reasons(results, one)), key="fails_on"),
        Column(None, lambda one: " ".join(verdicts.reasons(results, one).values()), key="reason"),
        Column(None, lambda one: verdicts.remedy(results, one), key="remedy"),
    )
    yield Table((*_SHEET, *why, Column(None, "table_excess", LENGTH)), results.conditions, name="conditions")
    items = [Keyed(item, condition=one.name) for one in results.conditions for item in one.items]
    yield Table((Column(None, "condition"), *_WEIGHTS), items, name="weights")


def summary(results: Results) -> Table:
    columns = (
        NUMBER_COLUMN,
        Column("Condition", lambda one: Cell(one.name, link=f"condition-{one.number}")),
        DISPLACEMENT,
        DRAFT,
        Column("Trim", "trim", LENGTH),
        Column("Heel", "heel", ANGLE),
        Column("Solid\nKG", "kg", LENGTH),
        Column("Fluid\nKG", "kg_fluid", LENGTH),
        Column("Limiting\nKG", "limit.kg", LENGTH, "down"),
        Column("Margin", "margin", LENGTH, "down", signed=True),
        Column("Fluid\nGM", verdicts.fluid_gm, LENGTH),
        Column("Flooding" if results.openings else None, "flooding_angle", ANGLE),
        Column("Verdict", "passed"),
    )
    return Table(columns, numbered(results.conditions), style="dense")


def is_above_limit(condition: Condition) -> bool:
    return condition.limit.kg is not None and condition.kg_fluid > condition.limit.kg


def is_below_lower_bound(condition: Condition) -> bool:
    return condition.limit.kg_lower is not None and condition.kg_fluid < condition.limit.kg_lower


def warning_count(results: Results, condition: Condition) -> int:
    """Of the warnings on page one, how many concern it."""
    return sum(note.level == "warning" and condition.name in note.conditions for note in results.notes)


def has_liquid(condition: Condition) -> bool:
    return any(item.fill for item in condition.items)


def opens_on_one_page(condition: Condition) -> bool:
    return len(condition.items) <= _MOST_ITEMS_WITH_FIGURE


def weights(condition: Condition) -> Table:
    items = condition.items
    moments = (sum(getattr(item, key) for item in items) for key in ("longitudinal_moment", "vertical_moment", "fsm"))
    has_fills, centres = has_liquid(condition), (condition.lcg, condition.tcg, condition.kg)
    total = Row(("Displacement", *[""] * has_fills, condition.displacement, *centres, *moments), "total")
    return Table([column for column in _WEIGHTS if has_fills or column is not _FILL], (*items, total))


def floating_position(results: Results, condition: Condition) -> Table:
    is_ship = not results.particulars.is_section
    lines = (
        Fact("Displacement", condition.displacement, MASS),
        Fact("LCG", condition.lcg, LENGTH) if is_ship else None,
        Fact("TCG", condition.tcg, LENGTH),
        Fact("Draft amidships" if is_ship else "Draft", condition.draft, LENGTH),
        *(Fact(f"Mark: {mark.name}", mark.reading, LENGTH) for mark in condition.marks),
        Fact("Trim by the stern", condition.trim, LENGTH) if is_ship else None,
        Fact("Heel to starboard", condition.heel, ANGLE),
        Fact("Least freeboard", condition.least_freeboard, LENGTH),
    )
    return facts(lines, THIRD)


def initial_stability(condition: Condition) -> Table:
    lines = (
        Fact("KMt", condition.kmt, LENGTH),
        Fact("Solid KG", condition.kg, LENGTH),
        Fact("Solid GM", condition.gm_solid, LENGTH),
        Fact("Free-surface correction", condition.free_surface_correction, LENGTH),
        Fact("Fluid GM", condition.gm, LENGTH),
        Fact("Fluid KG", condition.kg_fluid, LENGTH),
        Fact("Limiting KG", condition.limit.kg, LENGTH, "down"),
        None if condition.limit.kg_lower is None else Fact("Lowest KG", condition.limit.kg_lower, LENGTH, "up"),
    )
    return facts(lines, THIRD)


def large_angles(results: Results, condition: Condition) -> Table:
    floods_first = condition.flooding_angle is not None and condition.flooding_angle < (condition.vanishing_angle or 0)
    rises_less = condition.passed and (condition.margin is None or verdicts.has_less_usable_margin(results, condition))
    lines = (
        Fact("Greatest GZ", condition.max_gz, LENGTH),
        Fact("Angle of greatest GZ", condition.angle_of_max_gz, ANGLE),
        Fact("Deck edge goes under", condition.deck_edge_angle, ANGLE),
        Fact("Flooding angle", condition.flooding_angle, ANGLE) if results.openings else None,
        Fact("GZ vanishes", condition.vanishing_angle, ANGLE),
        Fact("Range, to flooding" if floods_first else "Range of stability", condition.range, ANGLE),
        Fact("Margin on KG", Cell(condition.margin, signed=True), LENGTH, "down"),
        Fact("G may rise by", condition.usable_margin, LENGTH, "down") if rises_less else None,
    )
    return facts(lines, THIRD)
