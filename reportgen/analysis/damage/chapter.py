"""Adds damage stability to a hull's results: every case in every condition, and the floodable length."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from reportgen.analysis.conditions.remedies import change_in_words
from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.damage.condition_cases import judged_cases, least_margin
from reportgen.analysis.damage.floodable_length import floodable_lengths
from reportgen.analysis.damage.flooded import slack_tanks_of
from reportgen.analysis.damage.loads import loads_of
from reportgen.analysis.damage.results import DamagedCase
from reportgen.analysis.damage.ship import floodable_ship
from reportgen.analysis.damage.summary import layout_only, summary_of
from reportgen.analysis.damage.trials import case_table
from reportgen.analysis.damage.warnings import notes_on_damage
from reportgen.analysis.results import Results
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.arrays import Ints
from reportgen.cores import spread
from reportgen.hull.damage import DamagePlan
from reportgen.physics.slack_tanks import SlackTanks

_TOGETHER = 80  # cases of one condition


def add_damage(geometry: RuleGeometry, results: Results) -> Results:
    hull = geometry.hull
    plan = hull.damage or (layout_only(hull) if hull.subdivision else None)
    if plan is None:
        return results
    conditions = with_cases(geometry, plan, results.conditions) if plan.cases else results.conditions
    notes = notes_on_damage(hull, plan, conditions)
    intact_notes = tuple(note for note in results.notes_on_criteria if not note.unsafe)
    return replace(
        results,
        conditions=conditions,
        damage=replace(summary_of(geometry, plan, conditions, results.limits), intact_notes=intact_notes),
        floodable_length=floodable_lengths(hull, plan.floodable_length) if plan.floodable_length else (),
        notes=(*results.notes, *notes),
        notes_on_criteria=(*results.notes_on_criteria, *notes),
    )


def with_cases(geometry: RuleGeometry, plan: DamagePlan, conditions: Sequence[Condition]) -> tuple[Condition, ...]:
    """A condition that finds no trim when intact has failed already, and has no cases."""
    ship, loads = floodable_ship(geometry), geometry.hull.loads
    table, groups = case_table(ship, plan), np.array_split(np.arange(len(plan.cases)), -(-len(plan.cases) // _TOGETHER))
    intact = {n: loads_of(ship, loads[n], one) for n, one in enumerate(conditions) if one.finds_trim}

    @lru_cache(maxsize=1)
    def slack_tanks(number: int) -> SlackTanks | None:
        return slack_tanks_of(ship, intact[number])

    def work(item: tuple[int, Ints]) -> list[DamagedCase]:
        number, cases = item
        damaged = table.take(cases, intact[number].take(np.zeros(len(cases), int)))
        damaged = replace(damaged, slack_tanks=slack_tanks(number))
        return judged_cases(plan, loads[number].damage_rule_sets or plan.rule_sets, damaged, cases)

    items, found = [(number, cases) for number in intact for cases in groups], [list[DamagedCase]() for _ in conditions]
    for (number, _), cases in zip(items, spread("damage cases", work, items), strict=True):
        found[number] += cases
    return tuple(_judged(one, tuple(cases)) if cases else one for one, cases in zip(conditions, found, strict=True))


def _judged(condition: Condition, cases: tuple[DamagedCase, ...]) -> Condition:
    """The limit knows no list and no shift of liquids, so the cases themselves have the last word on the margins."""
    worst = min(cases, key=least_margin)
    usable = (
        None if condition.usable_margin is None or worst.margin is None else min(condition.usable_margin, worst.margin)
    )
    if worst.passed:
        return replace(condition, damage=cases, usable_margin=usable)
    if condition.passed and worst.margin is not None:
        usable = worst.margin
    failed = sum(not case.passed for case in cases)
    reason = f"Damage case '{worst.name}'{f', the worst of {failed} that fail' * (failed > 1)}: "
    reason += f"{(worst.failure or '')[:1].lower()}{(worst.failure or '')[1:]}"
    remedy = "No height of G was found that would mend it, with this loading and this subdivision."
    if usable is not None:
        remedy = change_in_words(min(usable, 0))
    return replace(
        condition,
        damage=cases,
        passed=False,
        margin=condition.margin if condition.margin is None or condition.margin < 0 else usable,
        usable_margin=usable,
        reason=f"{condition.reason or ''} {reason}".strip(),
        remedy=condition.remedy if not condition.passed and usable == condition.usable_margin else remedy,
    )
