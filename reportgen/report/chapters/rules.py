"""What the rule sets hold for and leave out, each condition's heeling levers, and the permissible moments."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.levers.results import Lever, PermissibleMoments
from reportgen.analysis.particulars.results import InputText, RuleSetText
from reportgen.analysis.results import Results
from reportgen.messages import listed
from reportgen.report.filters import evenly
from reportgen.report.names import criterion_tags
from reportgen.report.outline import Part
from reportgen.report.printing import Printer, printer_of
from reportgen.report.tables.common import DISPLACEMENT, DRAFT, design_row, largest
from reportgen.report.tables.description import BESIDE_FIGURE, Cell, Column, Fact, Keyed, Table, facts
from reportgen.units import ANGLE, GZ_AREA, LENGTH, quantity_in

_MOST_HEIGHTS = 13  # across a page


def parts(results: Results) -> Iterator[Part]:
    if results.permissible_moments:
        yield Part("booklet/permissible.html", "booklet", 55, "permissible", _heading(results.permissible_moments))
    if any(condition.levers for condition in results.conditions):
        yield Part("booklet/levers.html", "condition", 1)


def sheets(results: Results) -> Iterator[Table]:
    angles = ("first_intercept", "second_intercept", "flooding_angle", "area_from", "area_to")
    columns = (
        *(Column(None, key) for key in ("condition", "id", "side")),
        Column(None, "upright", LENGTH),
        *(Column(None, key, ANGLE) for key in angles),
        Column(None, "residual_area", GZ_AREA),
    )
    levers = [Keyed(lever, condition=one.name) for one in results.conditions for lever in one.levers]
    yield Table(columns, levers, name="levers")
    if table := results.permissible_moments:
        cells = [
            Keyed(draft=row.draft, displacement=row.displacement, kg=kg, moment=moment, exact=exact)
            for row in table.rows
            for kg, moment, exact in zip(table.kg, row.moments, row.exact, strict=True)
        ]
        moments = (Column(None, key, quantity_in(table.unit)) for key in ("moment", "exact"))
        yield Table((DRAFT, DISPLACEMENT, Column(None, "kg", LENGTH), *moments), cells, name="permissible_moments")


def held_inputs(results: Results) -> list[str]:
    """Each input of the intact sets, as "Hook load: 12 t". One that two sets share at one value is given once."""
    printer = printer_of(results)
    inputs = (one for rule_set in results.rule_sets for one in rule_set.inputs if one.value is not None)
    return list({(one.name, one.choice or one.value): _input_in_words(one, printer) for one in inputs}.values())


def all_held_inputs(results: Results) -> list[str]:
    """Each input that the limits hold for: those of the intact sets, and then any others of the damage sets."""
    damaged = replace(results, rule_sets=results.damage.rule_sets if results.damage else ())
    return list(dict.fromkeys([*held_inputs(results), *held_inputs(damaged)]))


def _input_in_words(one: InputText, printer: Printer) -> str:
    if one.choice:
        return f"{one.name.replace('_', ' ').capitalize()}: {one.choice.replace('-', ' ')}"
    return f"{printer.text(one.title)}: {printer.quantity(one.value, quantity_in(one.unit), 'short')}"


def scopes(results: Results) -> list[Keyed]:
    """The rule sets that have anything to say, each with its `reading` and what is `not_checked`, as sentences."""
    found = []
    for rule_set in (one for one in results.rule_sets if one.is_demanded):
        reading = [text for text in (alternatives(results, rule_set), *rule_set.notes) if text]
        if reading or rule_set.not_checked:
            not_checked = [text.removesuffix(".") + "." for text in rule_set.not_checked]
            found.append(Keyed(title=rule_set.title, reading=reading, not_checked=not_checked))
    if any(one.kind == "weathertight" for one in results.openings) and results.rule_sets:
        strict = [one.source for one in results.rule_sets if one.downflooding != "unprotected" and one.criteria]
        ends = f"ends the GZ curve under {listed(strict)}" if strict else "does not end the GZ curve"
        found.append(
            Keyed(title="Weathertight openings", reading=[f"Each must be dry at rest, and {ends}."], not_checked=[])
        )
    return found


def alternatives(results: Results, rule_set: RuleSetText) -> str:
    """As "Of its alternatives, it is enough to meet C1 to C3; or else C4."."""
    if len(rule_set.ways) < 2:
        return ""
    tags = criterion_tags(results)
    conditional = {one.id for other in results.rule_sets for one in other.criteria if one.applies}
    ways = (
        _runs(sorted(int(tags[name][1:]) for name in way)) + ", where they apply" * conditional.issuperset(way)
        for way in rule_set.ways
    )
    return f"Of its alternatives, it is enough to meet {'; or else '.join(ways)}."


def _runs(numbers: Sequence[int]) -> str:
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0])]
    return listed(
        [text for run in runs for text in ([f"C{run[0]} to C{run[-1]}"] if run[2:] else map("C{}".format, run))]
    )


def lever_facts(results: Results, lever: Lever) -> Table:
    has_area = lever.area_from is not None
    lines = (
        Fact("Lever, upright", Cell(lever.upright, places=results.particulars.decimals + 1), LENGTH),
        Fact("First intercept", lever.first_intercept, ANGLE),
        None if lever.second_intercept is None else Fact("Second intercept", lever.second_intercept, ANGLE),
        None if lever.flooding_angle is None else Fact("Flooding angle", lever.flooding_angle, ANGLE),
        Fact("Residual area ends at", lever.area_to, ANGLE) if has_area else None,
        Fact("Residual area", lever.residual_area, GZ_AREA) if has_area else None,
    )
    return facts(lines, BESIDE_FIGURE)


def names_side(condition: Condition, lever: Lever) -> bool:
    return not condition.symmetric or lever.side != "starboard"


def _heading(table: PermissibleMoments) -> str:
    return f"Permissible {table.title[0].lower()}{table.title[1:]}"


def permissible(results: Results, table: PermissibleMoments) -> list[Table]:
    """Drafts run down the page and KGs across it, in as many tables as they need."""
    printer, kind = printer_of(results), quantity_in(table.unit)
    places = max(printer.places(kind, largest(moment for row in table.rows for moment in row.moments) or 1) or 0, 1) - 1

    def column(index: int) -> Column:
        height = printer.number(table.kg[index], LENGTH, "short")
        return Column(f"KG {height}", lambda row: row.moments[index], kind, "down", places=places)

    bands = evenly(range(len(table.kg)), _MOST_HEIGHTS)
    return [
        Table((DRAFT, DISPLACEMENT, *map(column, band)), table.rows, row_style=design_row(results)) for band in bands
    ]
