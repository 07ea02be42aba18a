"""The loading conditions: each is weighed, floated, judged, and held against the limit at its own draft and trim."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from reportgen.analysis.conditions.floating import curves_of, weighed
from reportgen.analysis.conditions.margins import change_to_pass, further_limit, rise_to_fail, table_margin
from reportgen.analysis.conditions.remedies import has_list, reason_for, remedy_for
from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.conditions.tabulate import tabulated, without_trim
from reportgen.analysis.conditions.trial import Trial, trial_of
from reportgen.analysis.damage.limit import DamageLimit, damage_limit
from reportgen.analysis.hydrostatics.upright import Upright
from reportgen.analysis.limits.further import FurtherLimit
from reportgen.analysis.limits.limit_search import limits_at
from reportgen.analysis.limits.results import Limit
from reportgen.analysis.numbers import known
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.analysis.tanks.free_surface import PRESSED_FULL
from reportgen.arrays import in_groups
from reportgen.cores import spread
from reportgen.criteria.rules import Input, RuleSet
from reportgen.hull.hull import Hull

_TOGETHER = 8  # conditions whose curves are solved in one batch


def conditions_of(geometry: RuleGeometry, further: Sequence[FurtherLimit] = ()) -> tuple[Condition, ...]:
    """The hull's conditions, in order. Their margins follow the lowest of the intact and the further limits."""
    hull = geometry.hull
    loads = [weighed(hull, load) for load in hull.loads]
    batches = in_groups(loads, _TOGETHER)
    curves = spread("Curves of the conditions", lambda batch: curves_of(hull, batch), batches)
    curves_in_order = (curve for batch in curves for curve in batch)
    own = _own_geometries(geometry)
    trials = [trial_of(*case) for case in zip(own, loads, curves_in_order, strict=True)]
    limits = _limits(hull, [trial for trial in trials if trial], further)

    def condition(number: int) -> Condition:
        trial = trials[number]
        return _judged(trial, limits[trial]) if trial else without_trim(own[number], loads[number])

    return tuple(spread("Conditions", condition, range(len(loads))))


def _own_geometries(geometry: RuleGeometry) -> list[RuleGeometry]:
    """For each condition, with the rule sets that hold its own inputs. Those that have the same inputs share one."""
    hull, damage_sets = geometry.hull, geometry.hull.damage.rule_sets if geometry.hull.damage else ()
    shared, own = {_inputs_of((*hull.rule_sets, *damage_sets)): geometry}, []
    for load in hull.loads:
        intact, damaged = load.rule_sets or hull.rule_sets, load.damage_rule_sets or damage_sets
        if (inputs := _inputs_of((*intact, *damaged))) not in shared:
            plan = hull.damage and replace(hull.damage, rule_sets=damaged)
            shared[inputs] = replace(geometry, hull=replace(hull, rule_sets=intact, damage=plan))
        own.append(shared[inputs])
    return own


def _inputs_of(rule_sets: Sequence[RuleSet]) -> tuple[Input, ...]:
    return tuple(one for rule_set in rule_sets for one in rule_set.inputs)


def _limits(hull: Hull, trials: Sequence[Trial], further: Sequence[FurtherLimit]) -> dict[Trial, Limit]:
    """One batch for all the conditions that have the same inputs."""
    limits: dict[Trial, Limit] = {}
    for geometry in dict.fromkeys(trial.geometry for trial in trials):
        batch = [trial for trial in trials if trial.geometry is geometry]
        states, own, plan = [trial.state for trial in batch], further, geometry.hull.damage
        if plan and hull.damage and _inputs_of(plan.rule_sets) != _inputs_of(hull.damage.rule_sets):
            own = [_own_damage_limit(geometry, states) if isinstance(one, DamageLimit) else one for one in further]
        limits.update(zip(batch, limits_at(geometry, states, own), strict=True))
    return limits


def _own_damage_limit(geometry: RuleGeometry, states: Sequence[Upright]) -> FurtherLimit:
    """Under the geometry's own damage rules. Its cases are screened about these states, and not over the tables."""
    drafts, trims = (tuple(getattr(state.row, key) for state in states) for key in ("draft", "trim"))
    limit = damage_limit(replace(geometry, hull=replace(geometry.hull, drafts=drafts, trims=trims)))
    assert limit, "it has the hull's own cases"
    return limit


def _judged(trial: Trial, limit: Limit) -> Condition:
    condition = tabulated(trial, limit)
    margin = table_margin(limit, condition.kg_fluid)
    if condition.passed:
        usable = rise_to_fail(trial, limit)
        hangs_on = _full_tanks_that_decide(trial, limit, 0 if has_list(condition) else usable)
        return replace(condition, margin=margin, usable_margin=known(usable), hangs_on_kind_of=hangs_on)
    change = change_to_pass(trial, limit)
    short = None if change is None else -abs(change)
    return replace(
        condition,
        # The limit knows no list and no shift of liquids. A margin must not say that a G which fails is within it.
        margin=margin if margin is None or margin < 0 else short,
        usable_margin=short,
        reason=reason_for(condition),
        remedy=remedy_for(condition, change, 3 if trial.geometry.hull.body.size > 2 else 4),
    )


def _full_tanks_that_decide(trial: Trial, limit: Limit, margin: float) -> tuple[str, ...]:
    """The full tanks of no stated kind, if the condition would fail with cargo in them, or go over the damage limit.

    That is not solved where the margin, in m, is well beyond what their surfaces and a shift of 2% could take.
    """
    load = trial.loaded.load
    full = [f for f in load.fills if f.share >= PRESSED_FULL and not f.tank.kind and f.tank.free_surface == "actual"]
    shifts = [0.1 * fill.mass * float(np.hypot(*(2 * fill.tank.body.half_extent[1:]))) for fill in full]
    surfaces = [fill.tank.density * 16 / 12 * np.prod(fill.tank.body.half_extent[[0, 1, 1, 1]]) for fill in full]
    if not full or margin > np.maximum(shifts, surfaces).sum() / load.displacement:
        return ()
    fills = tuple(replace(f, tank=replace(f.tank, kind="cargo")) if f in full else f for f in load.fills)
    as_cargo = trial_of(trial.geometry, weighed(trial.geometry.hull, replace(load, fills=fills)))
    passes = as_cargo and as_cargo.passes(np.zeros(1))[0]
    crosses = as_cargo and trial.loaded.totals.kg_fluid <= further_limit(limit) < as_cargo.loaded.totals.kg_fluid
    return () if passes and not crosses else tuple(fill.tank.name for fill in full)
