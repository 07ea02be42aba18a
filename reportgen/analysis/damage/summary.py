"""The damage chapter as a whole: its spaces, its cases and its verdict."""

import math
from collections.abc import Sequence

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.damage.condition_cases import least_margin
from reportgen.analysis.damage.drawings import deck_plans, described, shadow
from reportgen.analysis.damage.featured import featured_cases
from reportgen.analysis.damage.results import (
    CaseDefinition,
    DamageExtent,
    DamageSummary,
    Slice,
)
from reportgen.analysis.limits.results import Limit
from reportgen.analysis.numbers import known
from reportgen.analysis.particulars.describe import rule_set_text
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.geometry.mesh import Mesh
from reportgen.hull.damage import DamagePlan, Extent, Space
from reportgen.hull.hull import Hull
from reportgen.reading.damage.reach import main_bulkheads, sections_through


def layout_only(hull: Hull) -> DamagePlan:
    """A plan with no cases, so that the spaces of a hull that has only a subdivision index are drawn too."""
    spaces: tuple[Space, ...] = (*hull.compartments, *hull.tanks)
    assert isinstance(hull.shape, Mesh)
    bulkheads = main_bulkheads(sections_through(hull.shape, [one.mesh for one in spaces], hull.draft, hull.centreline))
    permeabilities = tuple(one.flooded_permeability for one in spaces)
    return DamagePlan((), spaces, permeabilities, (), (), tuple(bulkheads.tolist()), 0, "intact", None)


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
        featured=featured_cases(geometry, shape, plan, pairs, limits),
        openings_into=tuple(opening.into for opening in geometry.hull.openings),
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
