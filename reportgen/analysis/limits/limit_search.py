"""The highest G that meets each criterion, and all of them, at one draft and trim."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.hydrostatics.upright import Upright, loading_at
from reportgen.analysis.limits.bracketing import highest_passing, lowest_passing
from reportgen.analysis.limits.further import FurtherLimit, lowered
from reportgen.analysis.limits.results import Envelope, Limit
from reportgen.analysis.numbers import angle_if_reached, known
from reportgen.analysis.stability.righting_curve import RightingCurve, both_sides, nearest_of, with_angles
from reportgen.analysis.stability.rule_geometry import RuleGeometry, ship_of
from reportgen.arrays import Floats
from reportgen.criteria.judging import EQUALITY, Verdicts, judge
from reportgen.criteria.stability import Ship
from reportgen.physics.equilibrium import settle
from reportgen.physics.heeling import righting_curves

# What can govern, besides a criterion.
METACENTRE = "metacentre"
PITCH = "pitching-metacentre"
# A curve is carried over to another KG to first order. It is solved anew where that would turn it by more than this.
_CARRIED_TRIM = 5e-4  # radians
_MOST_ROUNDS = 6
_TOGETHER = 40  # rows
_RECHECK = np.array([0, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4])  # m below the answer


@dataclass(frozen=True, eq=False)
class _Row:
    geometry: RuleGeometry
    state: Upright
    ship: Ship
    km: float

    def solve(self, kg: float, near: RightingCurve) -> RightingCurve:
        heel = near.curve.heel
        loads = loading_at([self.state], [kg]).rows(np.zeros(len(heel), int))
        return with_angles(self.geometry, self.state, kg, settle(self.geometry.hull.body, loads, heel, near.guess(kg)))

    def verdicts(self, exact: Sequence[RightingCurve], kg: Floats) -> Verdicts:
        return judge(self.geometry.hull.rule_sets, both_sides(self.ship, self.km, exact, kg))


@dataclass(frozen=True, eq=False)
class _Answer:
    by_criterion: Floats
    kg: float
    kg_lower: float | None
    governing: str | None


def limits_at(geometry: RuleGeometry, states: Sequence[Upright], further: Sequence[FurtherLimit] = ()) -> list[Limit]:
    """Their first curves are solved together, each for a G near where limits usually lie."""
    hull = geometry.hull
    heels_matter = bool(hull.rule_sets or hull.openings or not hull.is_section)
    limits = []
    for start in range(0, len(states), _TOGETHER):
        group = states[start : start + _TOGETHER]
        kg = {
            state: _likely_kg(state) for state in group if state.can_heel and state.row.kmt is not None and heels_matter
        }
        curves = righting_curves(hull.body, loading_at(list(kg), list(kg.values()))) if kg else []
        first = {state: with_angles(geometry, state, kg[state], curve) for state, curve in zip(kg, curves, strict=True)}
        limits += [_limit(geometry, state, first.get(state)) for state in group]
    return lowered(limits, states, further)


def _likely_kg(state: Upright) -> float:
    return float(min(state.buoyancy[2] + 0.7 * (state.row.bmt or 0), 1.2 * state.row.draft))


def _limit(geometry: RuleGeometry, state: Upright, first: RightingCurve | None) -> Limit:
    hull, row = geometry.hull, state.row
    ids = [criterion.id for rule_set in hull.rule_sets for criterion in rule_set.criteria]
    zg = None if row.kmt is None else row.kmt - row.draft
    limit = Limit(row.draft, row.trim, row.displacement, row.kmt, zg, by_criterion=dict.fromkeys(ids))
    if not ids and row.kmt is not None:
        limit = replace(limit, kg=row.kmt, zg=zg, gm=0.0, governing=METACENTRE)
    if row.kmt is None or first is None:
        return limit
    at_limit = first
    if ids and first.angles[:, 0].min() > 0:
        answer, at_limit = _settled(_Row(geometry, state, ship_of(geometry, state), row.kmt), first)
        limit = replace(limit, by_criterion=dict(zip(ids, map(known, answer.by_criterion), strict=True)))
        if np.isfinite(kg := answer.kg):
            limit = replace(limit, kg=kg, zg=kg - row.draft, gm=row.kmt - kg, governing=answer.governing)
            limit = replace(limit, kg_lower=answer.kg_lower)
    side = at_limit.flooding_side
    opening = at_limit.first_openings[side]
    return replace(
        limit,
        flooding_angle=angle_if_reached(at_limit.angles[side, 0]) if opening else None,
        flooding_opening=opening,
        deck_edge_angle=angle_if_reached(at_limit.angles[:, 1].min()),
    )


def _settled(case: _Row, first: RightingCurve) -> tuple[_Answer, RightingCurve]:
    """Search, solve exactly wherever the answer lies far from an exact curve, and search again.

    The limit that is returned has passed every criterion on a curve solved for that very KG.
    """
    exact = [first]
    for round_number in range(_MOST_ROUNDS):
        answer, count = _search(case, exact), len(exact)
        for kg in answer.by_criterion[np.isfinite(answer.by_criterion)] if round_number < 3 else ():
            near = exact[nearest_of(exact, np.array([kg]))[0]]
            if abs(kg - near.kg) * near.trim_rate > _CARRIED_TRIM:
                exact.append(case.solve(kg, near))
        if len(exact) > count:
            continue
        if np.isnan(answer.kg):
            return answer, first
        exact.append(case.solve(answer.kg, exact[nearest_of(exact, np.array([answer.kg]))[0]]))
        holds = case.verdicts(exact[-1:], answer.kg - _RECHECK).least_margin >= -EQUALITY
        if holds.any():
            kg = answer.kg - _RECHECK[holds.argmax()]
            by_criterion = np.where(answer.by_criterion == answer.kg, kg, answer.by_criterion)
            return replace(answer, kg=float(kg), by_criterion=by_criterion), exact[-1]
    return replace(answer, kg=np.nan), first


def _search(case: _Row, exact: Sequence[RightingCurve]) -> _Answer:
    (_, _, bottom), (_, _, top) = case.geometry.hull.bounds
    kml = case.state.row.kml or np.inf

    def margins(kg: Floats) -> Floats:
        """Each criterion, then all together. Above its pitching metacentre, the hull would not stay as it lies."""
        verdicts = case.verdicts(exact, kg)
        return np.vstack([verdicts.margin, np.minimum(verdicts.least_margin, kml - kg)])

    ceiling = max(case.km, top) + 2 * case.geometry.hull.body.half_extent[1:].max()
    scan = np.unique(np.r_[np.linspace(bottom, top, 41), np.linspace(top, ceiling, 21), case.km - 1e-6])
    scanned = margins(scan)
    together = len(scanned) - 1
    each = highest_passing(margins, scan, scanned, np.arange(together))
    # A narrow range that passes ends at some criterion's limit, so those join the scan.
    ends = np.r_[each.passing, each.failing]
    scan, scanned = np.r_[scan, ends[np.isfinite(ends)]], np.hstack([scanned, margins(ends[np.isfinite(ends)])])
    scan, scanned = np.sort(scan), scanned[:, np.argsort(scan)]
    limit = highest_passing(margins, scan, scanned, np.array([together]))
    kg = float(limit.passing[0])
    if np.isnan(kg):
        return _Answer(each.passing, kg, None, None)
    verdicts = case.verdicts(exact, np.r_[kg, limit.failing])
    broken = np.flatnonzero(verdicts.counts[:, 0] & ~verdicts.passed[:, 1])
    governing = verdicts.criteria[broken[0]].id if len(broken) else PITCH if limit.failing[0] > kml else None
    return _Answer(each.passing, kg, lowest_passing(margins, scan, scanned, together, kg), governing)


def envelope_of(limits: Sequence[Limit]) -> tuple[Envelope, ...]:
    """At each draft, the row with the lowest limit. A trim that has no limit leaves none."""
    rows = (
        min((row for row in limits if row.draft == draft), key=lambda row: -np.inf if row.kg is None else row.kg)
        for draft in dict.fromkeys(row.draft for row in limits)
    )
    return tuple(Envelope(row.draft, row.trim, row.kg, row.zg, row.governing) for row in rows)
