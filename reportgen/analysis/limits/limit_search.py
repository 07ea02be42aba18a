"""The exact limits at the table's drafts and trims: intact, then with damage and subdivision."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import compress

from reportgen.analysis.hydrostatics.upright import Upright
from reportgen.analysis.limits.further import OUTSIDE_SUBDIVISION, SUBDIVISION, Bound, FurtherLimit, lowest_bounds
from reportgen.analysis.limits.intact_search import Answer, first_curves, search
from reportgen.analysis.limits.neighbours import Neighbours
from reportgen.analysis.limits.results import Allowed, Envelope, Limit
from reportgen.analysis.numbers import angle_if_reached, known
from reportgen.analysis.stability.righting_curve import RightingCurve
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.arrays import Floats, in_groups
from reportgen.cores import spread
from reportgen.physics.heeling import attitudes_in

# What can govern, besides a criterion.
METACENTRE = "metacentre"
PITCH = "pitching-metacentre"
WET_OPENING = "opening-under-water"
_TOGETHER = 32  # states
_FEW_LEAVES = 16


def limits_at(
    geometry: RuleGeometry,
    states: Sequence[Upright],
    further: Sequence[FurtherLimit] = (),
    neighbours: Neighbours | None = None,
) -> list[Limit]:
    """With each criterion's own limit, and the angles at the limit. The states are added to `neighbours`."""
    intact = _in_groups(geometry, states, neighbours or Neighbours(), thorough=True)
    bounds = lowest_bounds(further, states, [math.inf] * len(states))
    return [_with_bound(limit, bound) for limit, bound in zip(intact, bounds, strict=True)]


def allowed_at(
    geometry: RuleGeometry,
    states: Sequence[Upright],
    further: Sequence[FurtherLimit] = (),
    neighbours: Neighbours | None = None,
) -> list[tuple[Allowed, ...]]:
    """Only the ranges of KG that pass, which is quicker. The states are added to `neighbours`."""
    intact = _in_groups(geometry, states, neighbours or Neighbours(), thorough=False)
    rows = [row for row, limit in enumerate(intact) if limit.kg is not None]
    bounds = lowest_bounds(further, [states[row] for row in rows], [intact[row].allowed[-1].high for row in rows])
    for row, bound in zip(rows, bounds, strict=True):
        intact[row] = _with_bound(intact[row], bound)
    return [limit.allowed for limit in intact]


def envelope_of(limits: Sequence[Limit]) -> tuple[Envelope, ...]:
    """At each draft, the row with the lowest limit. A trim that has no limit leaves none."""
    rows = (
        min((row for row in limits if row.draft == draft), key=lambda row: -math.inf if row.kg is None else row.kg)
        for draft in dict.fromkeys(row.draft for row in limits)
    )
    return tuple(Envelope(row.draft, row.trim, row.kg, row.zg, row.governing) for row in rows)


def is_barred_by_index(limit: Limit) -> bool:
    """Whether some G passes intact, but the subdivision index is not met or does not cover this draft and trim."""
    by_index = limit.damage_governing in (SUBDIVISION, OUTSIDE_SUBDIVISION)
    return by_index and limit.kg_damage is None and limit.kg_intact is not None


def _in_groups(
    geometry: RuleGeometry, states: Sequence[Upright], neighbours: Neighbours, thorough: bool
) -> list[Limit]:
    # A body of few facets costs less to cut than the calls do, and gains nothing from being shared out.
    most = _TOGETHER * (16 if len(geometry.hull.body.leaves) < _FEW_LEAVES else 1)
    found = spread("Limits", partial(_intact, geometry, neighbours, thorough), in_groups(states, most))
    limits = [one for group in found for one in group]
    for state, (_, attitudes) in zip(states, limits, strict=True):
        if attitudes is not None:
            neighbours.add(state, attitudes)
    return [limit for limit, _ in limits]


def _intact(
    geometry: RuleGeometry, neighbours: Neighbours, thorough: bool, states: Sequence[Upright]
) -> list[tuple[Limit, Floats | None]]:
    """Each limit, with how the hull lay along its curve. Without criteria, the limit is the metacentre."""
    hull = geometry.hull
    names = [*(one.id for rule_set in hull.rule_sets for one in rule_set.criteria), PITCH, WET_OPENING]
    limits = {state: _at_metacentre(state, names[:-2]) for state in states}
    afloat = [state for state in states if state.can_be_judged]
    attitudes: dict[Upright, Floats] = {}
    if afloat and hull.rule_sets:
        for state, answer in zip(afloat, search(geometry, afloat, thorough, neighbours.guess(afloat)), strict=True):
            attitudes[state] = attitudes_in(answer.curve.curve)
            limit = _answered(limits[state], answer, names)
            limits[state] = _with_angles(limit, answer.curve) if thorough else limit
    elif afloat and thorough and (hull.openings or not hull.is_section):
        for state, curve in zip(afloat, first_curves(geometry, afloat), strict=True):
            limits[state] = _with_angles(limits[state], curve)
    return [(replace(limits[state], kg_intact=limits[state].kg), attitudes.get(state)) for state in states]


def _at_metacentre(state: Upright, criteria: Sequence[str]) -> Limit:
    row = state.row
    zg = None if row.kmt is None else row.kmt - row.draft
    limit = Limit(row.draft, row.trim, row.displacement, row.kmt, zg, by_criterion=dict.fromkeys(criteria))
    return limit if criteria or row.kmt is None else _allowing(limit, [Allowed(-math.inf, row.kmt, METACENTRE, 0.0)])


def _answered(limit: Limit, answer: Answer, names: Sequence[str]) -> Limit:
    km = limit.kg_metacentre or 0.0
    allowed = [
        Allowed(one.low, one.high, None if one.ended_by is None else names[one.ended_by], km - one.high)
        for one in answer.ranges
    ]
    by_criterion = dict(zip(names[:-2], map(known, answer.by_criterion), strict=True))
    unbounded = tuple(compress(names, answer.is_unbounded))
    return _allowing(replace(limit, by_criterion=by_criterion, unbounded=unbounded), allowed)


def _allowing(limit: Limit, allowed: Sequence[Allowed]) -> Limit:
    """The limit is the top of the highest range."""
    if not allowed:
        return replace(limit, kg=None, zg=None, gm=None, governing=None, kg_lower=None, allowed=())
    top = allowed[-1]
    zg, lower = top.high - limit.draft, known(top.low)
    return replace(
        limit, kg=top.high, zg=zg, gm=top.gm, kg_lower=lower, governing=top.governing, allowed=tuple(allowed)
    )


def _with_angles(limit: Limit, curve: RightingCurve) -> Limit:
    side = curve.flooding_side
    opening = curve.flooding.names[side]
    return replace(
        limit,
        flooding_angle=angle_if_reached(curve.flooding.angle[side]) if opening else None,
        flooding_opening=opening,
        deck_edge_angle=angle_if_reached(curve.deck_edge.angle.min()),
    )


def _with_bound(limit: Limit, bound: Bound | None) -> Limit:
    if bound is None:
        return limit
    limit = replace(limit, kg_damage=None if bound.kg is None else known(bound.kg), damage_case=bound.case)
    limit = replace(limit, damage_governing=bound.governing)
    if bound.kg is None:
        return _allowing(limit, ())
    lowest = -math.inf if bound.kg_lower is None else bound.kg_lower
    cut = [
        one if one.high <= bound.kg else Allowed(one.low, bound.kg, bound.governing, one.gm + one.high - bound.kg)
        for one in limit.allowed
    ]
    return _allowing(limit, [replace(one, low=max(one.low, lowest)) for one in cut if max(one.low, lowest) <= one.high])
