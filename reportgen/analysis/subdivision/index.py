"""The subdivision index of a hull: at its own trims, and at any more that its tables need."""

import math
from collections.abc import Sequence

from reportgen.analysis.damage.ship import floodable_ship
from reportgen.analysis.hydrostatics.upright import float_upright
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.analysis.subdivision.breakdown import cases_of, special_checks, zone_shares
from reportgen.analysis.subdivision.calculation import Calculation, calculate, required_index, required_partial_index
from reportgen.analysis.subdivision.damages import damages_at
from reportgen.analysis.subdivision.floodings import Service
from reportgen.analysis.subdivision.highest_kg import highest_passing, likely_kg, set_by
from reportgen.analysis.subdivision.limit import TRIM_BAND, further_trims
from reportgen.analysis.subdivision.results import Envelope, FurtherTrim, SpecialCheck, Subdivision
from reportgen.hull.subdivision import DRAFT_NAMES, ByDraft, SubdivisionPlan
from reportgen.messages import InputError, listed


def index_of(geometry: RuleGeometry, plan: SubdivisionPlan) -> Subdivision:
    """With the KG that the plan gives, or else with the highest that pass."""
    hull, ship = geometry.hull, floodable_ship(geometry, "unprotected")
    damages, services = [damages_at(plan, draft) for draft in plan.drafts], dict[tuple[int, float], Service]()

    def services_at(trims: Sequence[float]) -> list[Service]:
        for number, trim in enumerate(trims):
            if (number, trim) not in services:
                state = float_upright(hull, geometry.midship, plan.drafts[number], trim)
                if not state.can_heel or state.row.kmt is None:
                    raise InputError(f"subdivision: the hull does not float at a trim of {trim:.4g} m; check the trims")
                services[number, trim] = Service(ship, plan, state, plan.permeabilities[number], damages[number])
        return [services[pair] for pair in enumerate(trims)]

    own = services_at([plan.light_trim, 0.0, 0.0])
    first = calculate(own, list(plan.kg or map(likely_kg, own)))
    if plan.kg is None:
        first = highest_passing(first, [service.km for service in own])
    trims = further_trims(hull.trims, plan.light_trim, TRIM_BAND * hull.lpp) if first.passes(first.kg) else []
    further = [_at_further_trim(services_at([trim] * 3), first) for trim in trims]
    return _described(plan, first, tuple(further), TRIM_BAND * hull.lpp)


def _at_further_trim(services: Sequence[Service], first: Calculation) -> FurtherTrim:
    """With the GM of the first calculation if that passes, and else with the least more that does."""
    kg = [
        draft.kg if service is draft.service else service.km - gm
        for service, draft, gm in zip(services, first.drafts, first.gm, strict=True)
    ]
    found = calculate(services, kg, first.drafts)
    if not found.passes(kg):
        found = highest_passing(found, kg)
    return FurtherTrim(
        trim=services[0].state.row.trim,
        attained=found.attained(found.kg),
        partial=ByDraft(*(score.index for score in found.scores(found.kg))),
        kg=ByDraft(*found.kg),
        gm=ByDraft(*found.gm),
        passed=found.passes(found.kg),
    )


def _envelope(gm: Sequence[float], further: Sequence[FurtherTrim], band: float) -> Envelope | None:
    if not further or not all(one.passed for one in further):
        return None
    trims = [0.0, *(one.trim for one in further)]
    greatest = ByDraft(*map(max, zip(gm, *(one.gm for one in further), strict=True)))
    return Envelope(min(trims) - band, max(trims) + band, greatest)


def _described(plan: SubdivisionPlan, found: Calculation, further: tuple[FurtherTrim, ...], band: float) -> Subdivision:
    services, cases = [draft.service for draft in found.drafts], cases_of(found)
    passed, special = found.passes(found.kg), tuple(special_checks(plan, found))
    moments = [service.moments for service in services if service.moments]
    names = [space.name for space in services[0].ship.spaces]
    return Subdivision(
        ship=plan.ship,
        persons=plan.passengers.persons if plan.passengers else None,
        length=plan.zones.length,
        breadth=plan.zones.breadth,
        required=required_index(plan),
        required_partial=required_partial_index(plan),
        attained=found.attained(found.kg),
        partial=ByDraft(*(score.index for score in found.scores(found.kg))),
        passed=passed,
        reason=None if passed else _reason(plan, found, special),
        total_p=max((service.damages.total for service in services), key=lambda total: abs(total - 1)),
        drafts=plan.drafts,
        trims=ByDraft(plan.light_trim, 0.0, 0.0),
        displacement=ByDraft(*(service.state.row.displacement for service in services)),
        kg=ByDraft(*found.kg),
        gm=ByDraft(*found.gm),
        kg_is_given=plan.kg is not None,
        kg_set_by=ByDraft(*set_by(found)) if passed and plan.kg is None else None,
        trim_band=band,
        further_trims=further,
        envelope=_envelope(found.gm, further, band),
        heeling_moments=ByDraft(*moments) if moments else None,
        stages=plan.stages,
        regulation_8=special,
        sides=plan.sides,
        zones_are_given=plan.zones_are_given,
        zones=tuple(zone_shares(plan, cases)),
        permeabilities=dict(zip(names, zip(*plan.permeabilities, strict=True), strict=True)),
        floodings=sum(len(service.damages.floods) for service in services),
        cases=cases,
    )


def _reason(plan: SubdivisionPlan, found: Calculation, special: Sequence[SpecialCheck]) -> str:
    """What is attained is rounded down and what is required up, so that a near miss still reads as one."""

    def short(attained: float, required: float) -> str:
        return (
            f"{math.floor(attained * 1e4) / 1e4:.4f}, under the required {math.ceil(required * 1e4 - 1e-9) / 1e4:.4f}"
        )

    attained, required = found.attained(found.kg), required_index(plan)
    causes = [f"A is {short(attained, required)}"] * (attained < required)
    causes += [
        f"the partial index at the {name} draft is {short(score.index, required_partial_index(plan))}"
        for name, score in zip(DRAFT_NAMES, found.scores(found.kg), strict=True)
        if not score.meets_partial
    ]
    if failed := [one.title.lower() for one in special if not one.passed]:
        causes.append(f"regulation 8 is not met ({listed(failed)})")
    opening = "With the given KG" if plan.kg else "No KG was found that passes. With G at the baseline"
    return f"{opening}, {'; '.join(causes)}."
