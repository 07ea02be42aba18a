"""On what account a condition fails: intact stability, damage or strength."""

from collections.abc import Sequence

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.results import Results
from reportgen.messages import listed
from reportgen.report.names import governing_labels
from reportgen.report.tables.common import NUMBER_COLUMN
from reportgen.report.tables.description import Cell, Column, Table, numbered
from reportgen.units import LENGTH, MASS


def has_damage(results: Results) -> bool:
    return results.damage is not None or results.subdivision is not None


def has_strength(results: Results) -> bool:
    return any(condition.strength for condition in results.conditions)


def scope(results: Results) -> str:
    """What the booklet covers, as the end of a sentence."""
    others = ["damage stability"] * has_damage(results) + ["still-water strength"] * has_strength(results)
    return listed(["intact stability", *others]) + " only" * (not others)


def _failed_cases(condition: Condition) -> list[str]:
    return [vars(case)["name"] for case in condition.damage if not vars(case)["passed"]]


def _is_overloaded(condition: Condition) -> bool:
    return condition.strength is not None and condition.strength.passed is False


def fails_beyond_criteria(condition: Condition) -> bool:
    return bool(_failed_cases(condition)) or _is_overloaded(condition)


def _intact_reason(results: Results, condition: Condition) -> str:
    """Empty if it passes intact."""
    if condition.capsizes:
        return "The ship capsizes."
    if not condition.stable_in_pitch:
        return "The ship is not stable in pitch."
    labels = governing_labels(results)
    if not_met := [labels.get(check.id, check.title) for check in condition.criteria if not check.passed]:
        return f"Not met: {', '.join(not_met)}."
    if condition.passed or fails_beyond_criteria(condition):
        return ""
    return (
        "GM is not positive." if condition.gm <= 0 and not condition.criteria else "An opening is under water at rest."
    )


def reasons(results: Results, condition: Condition) -> dict[str, str]:
    """Sentences on why it fails, by the account on which it does. None if it passes."""
    why = {"intact": _intact_reason(results, condition)}
    if cases := _failed_cases(condition):
        names = listed([f"'{name}'" for name in cases], 4)
        why["damage"] = f"It fails {len(cases)} of {len(condition.damage)} damage cases: {names}."
    if condition.strength and _is_overloaded(condition):
        kinds = [usage.kind for usage in condition.strength.usage if usage.share > 1]
        why["strength"] = f"It is over the strength limit{f' in {listed(kinds)}' if kinds else ''}."
    return {account: sentence for account, sentence in why.items() if sentence}


def failing_numbers(results: Results) -> Sequence[str]:
    return [str(one.number) for one in numbered(results.conditions) if not one.passed]


def failures_in_words(results: Results) -> str:
    """A sentence that tells at once of a failure far down a long table."""
    numbers = failing_numbers(results)
    if len(numbers) == 1:
        return f"Condition {numbers[0]} fails."
    return f"Conditions {listed(numbers)} fail." if numbers else "Every condition passes."


def overview(results: Results) -> Table:
    """For page one."""
    columns = (
        NUMBER_COLUMN,
        Column("Condition", lambda one: Cell(one.name, link=f"condition-{one.number}")),
        Column("Displacement", "displacement", MASS),
        Column("Draft", "limit.draft", LENGTH),
        Column("Fluid GM", "gm", LENGTH),
        Column("Z_G", lambda one: one.kg_fluid - one.limit.draft, LENGTH, signed=True),
        Column("Margin", "margin", LENGTH, "down", signed=True),
        Column("Verdict", "passed"),
        Column("Fails on" if failing_numbers(results) else None, lambda one: ", ".join(reasons(results, one))),
    )
    return Table(columns, numbered(results.conditions), whole=False)


def failures(results: Results) -> Table:
    columns = (
        NUMBER_COLUMN,
        Column("Condition", "name"),
        Column("Why", lambda one: " ".join(reasons(results, one).values())),
    )
    return Table(columns, [one for one in numbered(results.conditions) if not one.passed])
