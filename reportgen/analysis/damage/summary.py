"""The damage chapter as a whole: its spaces and cases, its verdict, and the cases that are worth a picture."""

import math
from collections.abc import Sequence

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.damage.drawings import deck_plans, described, section_through, shadow
from reportgen.analysis.damage.results import (
    CaseDefinition,
    DamagedCase,
    DamageExtent,
    DamageSummary,
    FeaturedCase,
    Slice,
)
from reportgen.analysis.limits.results import Limit
from reportgen.analysis.numbers import known
from reportgen.analysis.particulars.describe import rule_set_text
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.geometry.mesh import Mesh
from reportgen.hull.damage import DamagePlan, Extent

MOST_FEATURED = 10

Pair = tuple[str, DamagedCase]  # with the name of its condition


def least_margin(case: DamagedCase) -> tuple[bool, float, int, float]:
    """Sorts the worst case first: failures, by their margin, with a ship that is lost ahead of one that is not."""
    margin = -math.inf if case.margin is None else round(case.margin, 4)
    return case.passed, margin, -2 * case.sinks - case.capsizes, case.least_freeboard or 0.0


def summary_of(
    geometry: RuleGeometry, plan: DamagePlan, conditions: Sequence[Condition], limits: Sequence[Limit]
) -> DamageSummary:
    shape = geometry.hull.shape
    assert isinstance(shape, Mesh)
    pairs = sorted(
        ((one.name, case) for one in conditions for case in one.damage), key=lambda pair: least_margin(pair[1])
    )
    condition, worst = pairs[0] if pairs else (None, None)
    return DamageSummary(
        rule_sets=tuple(map(rule_set_text, plan.rule_sets)),
        divisor=plan.divisor,
        stages=plan.stages,
        spaces=tuple(map(described, plan.spaces, plan.permeabilities)),
        bulkheads=plan.bulkheads,
        extents=tuple(map(_extent_text, plan.extents)),
        cases=tuple(
            CaseDefinition(number, case.name, tuple(plan.spaces[n].name for n in case.floods), case.origin, case.zones)
            for number, case in enumerate(plan.cases, 1)
        ),
        passed=worst.passed and all(one.finds_trim for one in conditions) if worst else None,
        failed=sum(not case.passed for _, case in pairs),
        worst_condition=condition,
        worst_case=worst.name if worst else None,
        worst_margin=worst.margin if worst else None,
        featured=tuple(
            FeaturedCase(name, case, reason, section_through(shape, plan.spaces, plan.cases[case.number - 1].floods))
            for (name, case), reason in _featured(pairs, limits)
        ),
        profile=Slice(geometry.hull.centreline, shadow(shape, 1), {}),
        plans=deck_plans(shape, plan.spaces) if plan.spaces else (),
    )


def _extent_text(one: Extent) -> DamageExtent:
    bulkheads = None if math.isinf(one.bulkheads) else int(one.bulkheads)
    return DamageExtent(
        one.title,
        one.kind,
        one.length,
        one.penetration,
        known(one.width),
        known(one.from_bow),
        bulkheads,
        one.machinery,
    )


def _featured(pairs: Sequence[Pair], limits: Sequence[Limit]) -> list[tuple[Pair, str]]:
    """From pairs, worst first: each condition's worst case, then other failures, then cases that set a limit."""
    of_condition, of_case = dict[str, Pair](), dict[str, Pair]()
    for pair in pairs:
        of_condition.setdefault(pair[0], pair)
        of_case.setdefault(pair[1].name, pair)
    setting = {limit.damage_case for limit in limits}
    chosen = dict[str, tuple[Pair, str]]()
    for candidates, reason in (
        (of_condition.values(), "It is the worst case in this condition."),
        ([pair for pair in of_case.values() if not pair[1].passed], "It fails, and this condition is its worst."),
        (
            [pair for name, pair in of_case.items() if name in setting],
            "It sets a damage limit, and this condition is its worst.",
        ),
    ):
        for pair in candidates:
            chosen.setdefault(pair[1].name, (pair, reason))
    return sorted(chosen.values(), key=lambda one: one[0][1].passed)[:MOST_FEATURED]
