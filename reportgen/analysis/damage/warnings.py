"""What a reader must be told of the damage cases."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.conditions.results import Condition
from reportgen.hull.damage import DamagePlan
from reportgen.hull.hull import Hull
from reportgen.messages import Concern, Note, counted, said_once, unsafe


def notes_on_damage(hull: Hull, plan: DamagePlan, conditions: Sequence[Condition]) -> list[Note]:
    notes = said_once(concern for condition in conditions for concern in _concerns(condition))
    if plan.cases and not any(opening.kind != "watertight" for opening in hull.openings):
        notes.append(
            unsafe(
                "There are no openings, so the damaged hull is taken as watertight however deep her deck goes under. "
                "Add air pipes, doors and ventilators as [[openings]]."
            )
        )
    return notes


def _concerns(condition: Condition) -> Iterator[Concern]:
    for outcome in ("sinks", "capsizes", "lolls"):
        if count := sum(case.outcome == outcome for case in condition.damage):
            yield Concern(
                condition.name, f"After damage, the ship {outcome}", counted(count, "case"), unsafe=outcome != "lolls"
            )
    limit = condition.limit
    above = limit.damage_case is not None and (limit.kg_damage is None or condition.kg_fluid > limit.kg_damage + 1e-3)
    if condition.damage and condition.passed and above:
        yield Concern(
            condition.name,
            "Every damage case passes, but G is above the damage limit",
            advice="The limit allows for the worst filling of each holed tank, and ends at the first height of G that "
            "fails. The cases are judged on the loading as it is.",
        )
