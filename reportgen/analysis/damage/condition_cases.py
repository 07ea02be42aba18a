"""Every damage case in one loading condition: the final stage, the stages before it, and the margin on KG."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.damage.case_rows import Position, case_rows, checks_in, failure_of, positions_of, shown_rows
from reportgen.analysis.damage.flooded import Damaged, Flooded, Solved, flood, flood_partly
from reportgen.analysis.damage.kg_search import FINE_SEARCH, ROUGH_SEARCH, governing, highest_kg, kg_at_most
from reportgen.analysis.damage.results import DamagedCase, Stage
from reportgen.analysis.numbers import known
from reportgen.arrays import Floats, Ints, Mask
from reportgen.criteria.rules import RuleSet
from reportgen.hull.damage import DamagePlan
from reportgen.physics.flooded_curves import FINE, ROUGH

_SMALL_MARGIN, _PLAINLY_LESS = 0.025, 3e-4  # shares of the breadth
_SAME = 1e-3  # m: a stage that passes must have this much less margin than the final one to be named


@dataclass(frozen=True, eq=False)
class _Margins:
    metres: Floats  # −∞ where no G passes
    governing: list[str | None]


def judged_cases(plan: DamagePlan, rule_sets: Sequence[RuleSet], damaged: Damaged, numbers: Ints) -> list[DamagedCase]:
    """The plan's cases of these numbers, counted from 0, each with its row of `damaged`."""
    final = flood(damaged, FINE)
    margins = _margins(final.solved, rule_sets)
    cases = [
        replace(case, margin=known(margin), governing=name)
        for case, margin, name in zip(
            case_rows(plan, rule_sets, final, numbers), margins.metres, margins.governing, strict=True
        )
    ]
    afloat = np.flatnonzero(np.isfinite(final.at_rest.level))
    if plan.stages and len(afloat):
        owner, stage = np.repeat(afloat, plan.stages), np.tile(np.arange(1, plan.stages + 1), len(afloat))
        _add_stages(cases, rule_sets, final, owner, stage, plan.stages + 1, margins.metres)
    return cases


def least_margin(case: DamagedCase) -> tuple[bool, float, int, float]:
    """Sorts the worst case first: failures, by their margin, with a ship that is lost ahead of one that is not."""
    margin = -math.inf if case.margin is None else round(case.margin, 4)
    return case.passed, margin, -2 * case.sinks - case.capsizes, case.least_freeboard or 0.0


def _margins(solved: Solved, rule_sets: Sequence[RuleSet]) -> _Margins:
    """How far G may rise, or must fall, with the intact draft and trim as they are."""
    bracket = highest_kg(solved, rule_sets, solved.kg + 4 * solved.ship.hull.body.size, FINE_SEARCH, from_own=True)
    margin = np.where(np.isnan(bracket.passing), -np.inf, bracket.passing - solved.kg)
    return _Margins(margin, governing(solved, rule_sets, bracket))


def _add_stages(
    cases: list[DamagedCase],
    rule_sets: Sequence[RuleSet],
    final: Flooded,
    owner: Ints,
    stage: Ints,
    steps: int,
    final_margin: Floats,
) -> None:
    """Each row is a stage of the case `owner`. Only those that may fail or govern are solved finely."""
    damaged, water = final.damaged.take(owner), final.wet_volume[owner]
    rough = flood_partly(damaged, water, stage / steps, ROUGH)
    near = np.flatnonzero(_may_matter(rough.solved, rule_sets, np.maximum(final_margin[owner], 0)))
    positions, passed = positions_of(rough), np.ones(len(owner), bool)
    if len(near):
        fine = flood_partly(damaged.take(near), water[near], stage[near] / steps, FINE)
        passed[near] = fine.solved.passes(rule_sets)
        for row, position in zip(near, positions_of(fine), strict=True):
            positions[row] = position
        _judge_stages(cases, rule_sets, fine, owner[near], stage[near], steps)
    flood_water = final.flood_water
    for number, count, position, passes in zip(owner, stage.tolist(), positions, passed.tolist(), strict=True):
        one = _stage(count, count / steps, float(flood_water[number]), position, passes)
        cases[number] = replace(cases[number], stages=(*cases[number].stages, one))


def _may_matter(rough: Solved, rule_sets: Sequence[RuleSet], final_margin: Floats) -> Mask:
    """Whether each stage may have less margin than the final one: at all if that is small, and else plainly."""
    breadth = rough.ship.breadth
    small = rough.kg + np.minimum(final_margin, _SMALL_MARGIN * breadth)
    plainly = rough.kg + np.maximum(final_margin - _PLAINLY_LESS * breadth, 0)
    fails_sooner = np.isfinite(highest_kg(rough, rule_sets, plainly, ROUGH_SEARCH, from_own=True).failing)
    matters: Mask = fails_sooner | (kg_at_most(rough, rule_sets, small, from_own=True) < small)
    return matters


def _stage(number: int, share: float, flood_water: float, at: Position, passed: bool) -> Stage:
    return Stage(number, share, share * flood_water, at.heel, at.draft_aft, at.draft_forward, at.gm, passed)


def _judge_stages(
    cases: list[DamagedCase], rule_sets: Sequence[RuleSet], stages: Flooded, owner: Ints, stage: Ints, steps: int
) -> None:
    """A stage with less margin than its case takes that over, and the first that fails adds its failed criteria."""
    solved, verdicts = stages.solved, stages.solved.verdicts(rule_sets)
    margins, passed, shown = _margins(solved, rule_sets), solved.passes(rule_sets), shown_rows(solved, verdicts)
    positions = positions_of(stages)
    for row, (number, count) in enumerate(zip(owner, stage.tolist(), strict=True)):
        case = cases[number]
        if case.margin is not None and margins.metres[row] < case.margin - _SAME * passed[row]:
            case = replace(
                case, margin=known(margins.metres[row]), governing=margins.governing[row], governing_stage=count
            )
        if case.passed and not passed[row]:
            when, checks = f"stage {count} of {steps}", checks_in(verdicts, shown[row])
            failed = [
                replace(one, id=f"{one.id}-stage-{count}", title=f"{one.title}, at {when}")
                for one in checks
                if not one.passed
            ]
            failure = failure_of(positions[row], checks)
            case = replace(
                case,
                passed=False,
                criteria=(*case.criteria, *failed),
                failure=f"At {when}: {failure[0].lower()}{failure[1:]}",
            )
        cases[number] = case
