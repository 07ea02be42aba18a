"""On what account a condition fails: intact stability, damage, subdivision or strength."""

from collections.abc import Sequence

from reportgen.analysis.conditions.remedies import reason_for
from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.results import Results
from reportgen.messages import listed
from reportgen.report.names import governing_labels
from reportgen.report.printing import printer_of
from reportgen.report.tables.common import NUMBER_COLUMN
from reportgen.report.tables.description import Cell, Column, Table, numbered
from reportgen.units import LENGTH, MASS

_MOST_EXPLAINED = 4


def has_damage(results: Results) -> bool:
    """Whether damage limits KG. A `[damage]` table may have no case, and ask for the floodable length alone."""
    return bool(results.subdivision or (results.damage and results.damage.cases))


def has_strength(results: Results) -> bool:
    return any(condition.strength for condition in results.conditions)


def scope(results: Results) -> str:
    """What the booklet covers, as the end of a sentence."""
    others = ["damage stability"] * has_damage(results) + ["still-water strength"] * has_strength(results)
    return listed(["intact stability", *others]) + " only" * (not others)


def _failed_cases(condition: Condition) -> list[str]:
    return [case.name for case in condition.damage if not case.passed]


def _is_overloaded(condition: Condition) -> bool:
    return condition.strength is not None and condition.strength.passed is False


def _subdivision_reason(results: Results, condition: Condition) -> str:
    """Empty if there is no subdivision index, or if the condition is within what it allows."""
    standing = results.subdivision.standing_of(condition.name) if results.subdivision else None
    return "" if standing is None or standing.passed else standing.reason or "It fails the subdivision rules."


def fails_beyond_criteria(results: Results, condition: Condition) -> bool:
    return bool(_failed_cases(condition) or _subdivision_reason(results, condition)) or _is_overloaded(condition)


def _intact_reason(results: Results, condition: Condition) -> str:
    """Empty if it passes intact. Criteria go by their short names, since their table follows."""
    is_grave = condition.capsizes or not condition.stable_in_pitch or bool(condition.wet_opening)
    labels = governing_labels(results)
    not_met = [labels.get(check.id, check.title) for check in condition.criteria if not check.passed]
    if not_met and not is_grave:
        return f"Not met: {', '.join(not_met)}."
    has_no_gm = not condition.criteria and condition.gm <= 0
    if condition.passed or (fails_beyond_criteria(results, condition) and not (is_grave or has_no_gm)):
        return ""
    # Other chapters add their own sentences to `reason`, so it is used only where the hull stands on end.
    return printer_of(results).text(reason_for(condition) if condition.finds_trim else condition.reason or "It fails.")


def remedy(results: Results, condition: Condition) -> str:
    """What would mend it. The amount is rounded up once more after it is converted."""
    return printer_of(results).text(condition.remedy or "", at_least=True)


def in_words(results: Results, condition: Condition) -> str:
    """Why it fails, and what would mend it."""
    return " ".join([*reasons(results, condition).values(), remedy(results, condition)]).strip()


def reasons(results: Results, condition: Condition) -> dict[str, str]:
    """Sentences on why it fails, by the account on which it does. None if it passes."""
    why = {"intact": _intact_reason(results, condition)}
    if cases := _failed_cases(condition):
        names = listed([f"'{name}'" for name in cases], 4)
        why["damage"] = f"It fails {len(cases)} of {len(condition.damage)} damage cases: {names}."
    why["subdivision"] = printer_of(results).text(_subdivision_reason(results, condition))
    if condition.strength and _is_overloaded(condition):
        kinds = [usage.kind for usage in condition.strength.usage if usage.share > 1]
        why["strength"] = f"It is over the strength limit{f' in {listed(kinds)}' if kinds else ''}."
    return {account: sentence for account, sentence in why.items() if sentence}


def explained_on_page_one(results: Results) -> list[tuple[int, str]]:
    """The number of each failing condition, and its reasons and remedy, unless there are too many for the page."""
    failing = [(number, one) for number, one in enumerate(results.conditions, 1) if not one.passed]
    return [(number, in_words(results, one)) for number, one in failing] if len(failing) <= _MOST_EXPLAINED else []


def failing_numbers(results: Results) -> Sequence[str]:
    return [str(one.number) for one in numbered(results.conditions) if not one.passed]


def failures_in_words(results: Results) -> str:
    """A sentence that tells at once of a failure far down a long table."""
    numbers = failing_numbers(results)
    if len(numbers) == 1:
        return f"Condition {numbers[0]} fails."
    return f"Conditions {listed(numbers)} fail." if numbers else "Every condition passes."


def has_less_usable_margin(results: Results, condition: Condition) -> bool:
    """Whether G may rise less than the margin says, as with a list, which the limit does not allow for."""
    usable, margin = condition.usable_margin, condition.margin
    return usable is not None and margin is not None and 0 <= usable < margin - 0.1**results.particulars.decimals


def shows_usable_margin(results: Results) -> bool:
    return any(has_less_usable_margin(results, condition) for condition in results.conditions)


def fluid_gm(condition: Condition) -> float | None:
    """m. A ship that stands on end has none."""
    return condition.gm if condition.finds_trim else None


def overview(results: Results) -> Table:
    """For page one."""
    columns = (
        NUMBER_COLUMN,
        Column("Condition", lambda one: Cell(one.name, link=f"condition-{one.number}")),
        Column("Displacement", "displacement", MASS),
        Column("Draft", lambda one: one.limit.draft if one.finds_trim else None, LENGTH),
        Column("Fluid GM", fluid_gm, LENGTH),
        Column("Z_G", lambda one: one.kg_fluid - one.limit.draft if one.finds_trim else None, LENGTH, signed=True),
        Column("Margin", "margin", LENGTH, "down", signed=True),
        Column("G may rise" if shows_usable_margin(results) else None, "usable_margin", LENGTH, "down", signed=True),
        Column("Verdict", "passed"),
        Column("Fails on" if failing_numbers(results) else None, lambda one: ", ".join(reasons(results, one))),
    )
    return Table(columns, numbered(results.conditions), whole=False)


def failures(results: Results) -> Table:
    columns = (
        NUMBER_COLUMN,
        Column("Condition", "name"),
        Column("Why", lambda one: in_words(results, one)),
    )
    return Table(columns, [one for one in numbered(results.conditions) if not one.passed])
