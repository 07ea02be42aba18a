"""A loading condition: where it floats, its GZ curve, its verdicts and its margin to the limit."""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.conditions.weight_table import loading_of, weight_table
from reportgen.analysis.hydrostatics.upright import float_upright
from reportgen.analysis.limits.limit_search import limits_at
from reportgen.analysis.metacentric.attitudes import attitudes_of
from reportgen.analysis.numbers import angle_if_reached, known, known_all, plain
from reportgen.analysis.stability.results import GzCurve
from reportgen.analysis.stability.righting_curve import both_sides, with_angles
from reportgen.analysis.stability.rule_geometry import RuleGeometry, ship_of
from reportgen.analysis.stability.verdicts import SIDES, area_bounds, checks_of, weather_of, working_of
from reportgen.criteria.judging import Verdicts, judge
from reportgen.criteria.stability import BEAM_ENDS, Stability
from reportgen.hull.conditions import Load
from reportgen.hull.hull import Hull
from reportgen.messages import InputError
from reportgen.physics.equilibrium import Afloat, settle
from reportgen.physics.heeling import heel_table, levers, righting_curve
from reportgen.physics.hermite import Curves
from reportgen.physics.loading import Loading

_STEEPEST_DRAFTS = np.radians(80)  # beyond this heel, a draft on the centreline says nothing
_ALIKE = 5e-4  # m of GZ, and radians of flooding angle, within which the two sides are reported as one


@dataclass(frozen=True)
class _Drafts:
    aft: float = np.nan
    forward: float = np.nan

    @property
    def mean(self) -> float:
        return (self.aft + self.forward) / 2

    @property
    def trim(self) -> float:
        return self.aft - self.forward


def condition_of(geometry: RuleGeometry, load: Load) -> Condition:
    hull, mass = geometry.hull, load.displacement
    items = weight_table(hull, load)
    lcg, tcg, kg = (
        sum(item.mass * np.array([item.lcg, item.tcg, item.vcg]) for item in items) / np.array(mass)
    ).tolist()
    fsm, loading = sum(item.fsm for item in items), loading_of(hull, load, items)
    kg_fluid, curve = kg + fsm / mass, righting_curve(hull.body, loading)
    held = _drafts(hull, curve[curve.heel == 0])
    state = float_upright(hull, geometry.midship, held.mean, held.trim) if np.isfinite(held.mean) else None
    if state is None or state.row.kmt is None:
        raise InputError(
            f"conditions '{load.name}': the hull finds no trim to rest at, and stands on end; check lcg and kg"
        )
    kmt, exact = state.row.kmt, with_angles(geometry, state, kg_fluid, curve)
    sides = both_sides(ship_of(geometry, state), kmt, [exact], np.array([kg_fluid]))
    verdicts = judge(hull.rule_sets, sides)
    checks, side = checks_of(verdicts), _worse_side(verdicts, sides)
    leaning = int(sides.curve.at(np.zeros(2))[0] > 0)
    capsizes = bool(np.isnan(sides.rest_angle[leaning]))
    rest = _at_rest(hull, loading, sides.curve.row(leaning), 1 - 2 * leaning)
    drafts, limit = _drafts(hull, rest), limits_at(geometry, [state])[0]
    opening = exact.first_openings[exact.flooding_side]
    flooded = bool((geometry.openings @ rest.up[0] <= rest.level[0]).any())
    stable_in_pitch = bool(curve.pitch_stiffness[curve.heel == 0][0] > 0)
    stays_up = stable_in_pitch and not capsizes
    heels, fine = np.radians(hull.heels), np.arange(-180, 180.1, 0.5)
    gz = heel_table(hull.body, loading, np.r_[heels, -heels]).gz[0]
    return Condition(
        name=load.name,
        displacement=mass,
        lcg=lcg,
        tcg=tcg,
        kg=kg,
        draft=known(drafts.mean),
        draft_aft=known(drafts.aft),
        draft_forward=known(drafts.forward),
        trim=known(drafts.trim),
        heel=known(np.degrees(rest.heel[0])),
        capsizes=capsizes,
        stable_in_pitch=stable_in_pitch,
        least_freeboard=None if capsizes else known((hull.deck_edge @ rest.up[0]).min() - rest.level[0]),
        kmt=kmt,
        gm_solid=kmt - kg,
        free_surface_moment=fsm,
        free_surface_correction=fsm / mass,
        kg_fluid=kg_fluid,
        gm=kmt - kg_fluid,
        side=SIDES[side],
        symmetric=_are_alike(sides),
        flooding_angle=angle_if_reached(exact.angles[:, 0].min()) if opening else None,
        flooding_opening=opening,
        deck_edge_angle=angle_if_reached(exact.angles[:, 1].min()),
        max_gz=known(sides.max_gz(np.zeros(2))[side]),
        angle_of_max_gz=known(np.degrees(sides.angle_of_max_gz[side])),
        vanishing_angle=known(np.degrees(sides.vanishing_angle[side])),
        range=known(np.degrees(sides.range_of_stability[side])),
        limit=limit,
        margin=None if limit.kg is None else limit.kg - kg_fluid,
        items=items,
        curve=GzCurve(hull.heels, known_all(gz[: len(heels)])),
        port_curve=GzCurve(hull.heels, known_all(-gz[len(heels) :])),
        areas=known_all(sides.curve.row(side).area_to(heels)),
        area_bounds=area_bounds(verdicts, side),
        attitudes=attitudes_of(hull, loading, curve),
        criteria=checks,
        working=working_of(hull.rule_sets, verdicts, side),
        weather=weather_of(verdicts, side),
        passed=stays_up and not flooded and (all(check.passed for check in checks) if checks else kmt > kg_fluid),
        fine_curve=GzCurve(plain(fine), known_all(levers(curve).at(np.radians(fine)))),
        waterplane=None if np.isnan(rest.level[0]) else (*rest.up[0].tolist(), float(rest.level[0])),
    )


def _drafts(hull: Hull, state: Afloat) -> _Drafts:
    """At the perpendiculars, on the centreline, along the ship's z axis."""
    if not abs(state.heel[0]) < _STEEPEST_DRAFTS:
        return _Drafts()
    forward, port, up = state.up[0]
    places = np.array([hull.aft_perpendicular, hull.forward_perpendicular])
    return _Drafts(*((state.level[0] - forward * places - port * hull.centreline) / up).tolist())


def _at_rest(hull: Hull, loading: Loading, leaning: Curves, sign: int) -> Afloat:
    """Where the ship comes to rest from upright, even if that is bottom up. It is polished on the hull itself."""
    zero = np.zeros(1)
    angle = leaning.first_above(zero, zero)
    if np.isnan(angle[0]) and np.isfinite(leaning.y).all():
        angle = np.array([np.pi])
    if np.isnan(angle[0]):
        return Afloat(*np.full((len(Afloat.__annotations__), 1), np.nan))
    state = settle(hull.body, loading, sign * angle)
    for _ in range(3):
        if angle[0] == 0 or not abs(state.gz[0]) < 1e-2 * state.slope[0]:
            break
        state = settle(hull.body, loading, state.heel - state.gz / state.slope, (state.trim, state.level))
    return state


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
