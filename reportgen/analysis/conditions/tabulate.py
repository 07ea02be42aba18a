"""A condition's results, step by step: its totals, its position at rest, its curve and its criteria."""

from dataclasses import replace

import numpy as np

from reportgen.analysis.conditions.floating import Loaded, at_rest, drafts_of, states_at, wet_opening
from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.conditions.trial import Trial
from reportgen.analysis.conditions.weight_table import level_floating
from reportgen.analysis.hydrostatics.upright import float_upright
from reportgen.analysis.levers.intercepts import levers_of
from reportgen.analysis.limits.results import Limit
from reportgen.analysis.metacentric.attitudes import attitudes_of
from reportgen.analysis.numbers import angle_if_reached, known, known_all, plain
from reportgen.analysis.stability.results import GzCurve
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.analysis.stability.verdicts import SIDES, area_bounds, checks_of, weather_of, working_of
from reportgen.criteria.judging import Verdicts, judge
from reportgen.criteria.stability import BEAM_ENDS, Stability
from reportgen.physics.heeling import levers

_ALIKE = 5e-4  # m of GZ, and radians of flooding angle, within which the two sides are reported as one
_FINE = np.arange(-180, 180.1, 0.5)  # degrees, for drawing


def tabulated(trial: Trial, limit: Limit) -> Condition:
    """All but the margins and the advice."""
    sides = trial.sides(np.zeros(1))
    verdicts = judge(trial.geometry.hull.rule_sets, sides)
    side = _worse_side(verdicts, sides)
    condition = _with_totals(trial.loaded, trial.kmt, limit, trial.geometry.hull.heels)
    condition = _with_rest(condition, trial, sides)
    condition = _with_curve(condition, trial, sides, side)
    return _with_criteria(condition, trial, verdicts, side)


def without_trim(geometry: RuleGeometry, loaded: Loaded) -> Condition:
    """A load that stands the hull on end. It has no curve, and its KMt is that at level trim."""
    hull = geometry.hull
    draft, lcb = level_floating(hull, loaded.totals.mass)
    level, off = float_upright(hull, geometry.midship, draft, 0.0).row, loaded.totals.lcg - lcb
    condition = _with_totals(loaded, level.kmt or 0.0, Limit(draft, 0.0, level.displacement, None, None), hull.heels)
    return replace(
        condition,
        finds_trim=False,
        reason="The hull finds no trim to rest at, and stands on end.",
        remedy=f"G lies {abs(off):.3f} m {'forward' if off > 0 else 'aft'} of where the ship floats level. "
        "Check lcg and kg, and move weight toward the middle or lower down.",
    )


def _with_totals(loaded: Loaded, kmt: float, limit: Limit, heels: tuple[float, ...]) -> Condition:
    """What the weight table gives. It stands as a condition that fails, until the later steps fill it in."""
    totals, nothing = loaded.totals, (None,) * len(heels)
    return Condition(
        name=loaded.load.name,
        displacement=totals.mass,
        lcg=totals.lcg,
        tcg=totals.tcg,
        kg=totals.kg,
        kmt=kmt,
        gm_solid=kmt - totals.kg,
        free_surface_moment=totals.fsm,
        free_surface_correction=totals.fsm / totals.mass,
        kg_fluid=totals.kg_fluid,
        gm=kmt - totals.kg_fluid,
        limit=limit,
        items=loaded.items,
        curve=GzCurve(heels, nothing),
        port_curve=GzCurve(heels, nothing),
        areas=nothing,
        fine_curve=GzCurve(plain(_FINE), (None,) * len(_FINE)),
        has_own_inputs=loaded.load.rule_sets is not None,
    )


def _with_rest(condition: Condition, trial: Trial, sides: Stability) -> Condition:
    hull, loading, curve = trial.geometry.hull, trial.loaded.loading, trial.exact.curve
    to_port = bool(sides.curve.at(np.zeros(2))[0] > 0)
    capsizes = bool(np.isnan(sides.rest_angle[int(to_port)]))
    rest = at_rest(hull, loading, curve, sides.curve.row(int(to_port)), -1 if to_port else 1)
    drafts = drafts_of(hull, rest)
    return replace(
        condition,
        draft=known(drafts.mean),
        draft_aft=known(drafts.aft),
        draft_forward=known(drafts.forward),
        trim=known(drafts.trim),
        heel=known(np.degrees(rest.heel[0])),
        capsizes=capsizes,
        stable_in_pitch=trial.gm_in_pitch > 0,
        least_freeboard=None if capsizes else known((hull.deck_edge @ rest.up[0]).min() - rest.level[0]),
        wet_opening=None if capsizes else wet_opening(trial.geometry, rest),
        attitudes=attitudes_of(hull, loading, curve),
        waterplane=None if np.isnan(rest.level[0]) else (*rest.up[0].tolist(), float(rest.level[0])),
    )


def _with_curve(condition: Condition, trial: Trial, sides: Stability, side: int) -> Condition:
    hull, exact = trial.geometry.hull, trial.exact
    heels, opening = np.radians(hull.heels), exact.flooding.names[exact.flooding_side]
    starboard, port = states_at(hull, trial.loaded.loading, exact.curve, np.r_[heels, -heels]).gz.reshape(2, -1)
    return replace(
        condition,
        side=SIDES[side],
        symmetric=_are_alike(sides),
        flooding_angle=angle_if_reached(sides.flooding_angle.min()) if opening else None,
        flooding_opening=opening,
        deck_edge_angle=angle_if_reached(sides.deck_edge_angle.min()),
        max_gz=known(sides.max_gz(np.zeros(2))[side]),
        angle_of_max_gz=known(np.degrees(sides.angle_of_max_gz[side])),
        vanishing_angle=known(np.degrees(sides.vanishing_angle[side])),
        range=known(np.degrees(sides.range_of_stability[side])),
        curve=GzCurve(hull.heels, known_all(starboard)),
        port_curve=GzCurve(hull.heels, known_all(-port)),
        areas=known_all(sides.curve.row(side).area_to(heels)),
        fine_curve=GzCurve(plain(_FINE), known_all(levers(exact.curve).at(np.radians(_FINE)))),
    )


def _with_criteria(condition: Condition, trial: Trial, verdicts: Verdicts, side: int) -> Condition:
    """With no criteria, a ship that stays up and dry passes if it has a GM."""
    checks = checks_of(verdicts)
    is_safe_at_rest = condition.stable_in_pitch and not condition.capsizes and not condition.wet_opening
    return replace(
        condition,
        criteria=checks,
        area_bounds=area_bounds(verdicts, side),
        working=working_of(trial.geometry.hull.rule_sets, verdicts, side),
        levers=levers_of(verdicts),
        weather=weather_of(verdicts, side),
        passed=is_safe_at_rest and (all(check.passed for check in checks) if checks else condition.gm > 0),
    )


def _worse_side(verdicts: Verdicts, sides: Stability) -> int:
    """The side of a failure if there is one; else that with less area under its curve."""
    failed = np.flatnonzero(verdicts.counts[:, 0] & ~verdicts.passed[:, 0])
    if _are_alike(sides):
        return 0
    if len(failed):
        return int(verdicts.side[failed[0], 0])
    (starboard, port), flooding = sides.area(np.zeros(2), np.radians([40.0, 40.0])), sides.flooding_angle
    return int(port < starboard if abs(port - starboard) > 1e-5 else flooding[1] < flooding[0])


def _are_alike(sides: Stability) -> bool:
    starboard, port = sides.curve.y[:, (sides.curve.x >= 0) & (sides.curve.x <= BEAM_ENDS)]
    return not (np.abs(starboard - port) > _ALIKE).any() and bool(np.ptp(sides.flooding_angle) < _ALIKE)
