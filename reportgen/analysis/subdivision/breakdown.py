"""A calculation laid out for the reader: case by case, zone by zone, and the damages of regulation 8."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.analysis.numbers import known
from reportgen.analysis.subdivision.calculation import Calculation
from reportgen.analysis.subdivision.outcomes import NO_SPACE, UNSOLVED, outcomes_of
from reportgen.analysis.subdivision.results import IndexCase, SpecialCheck, ZoneShare
from reportgen.hull.subdivision import DRAFT_NAMES, WEIGHTS, ByDraft, Flooding, Floods, SubdivisionPlan

_SAME_S = 1e-9  # a lesser extent is shown only if it is worse than the full one by more than rounding


def cases_of(calculation: Calculation) -> tuple[IndexCase, ...]:
    """The deepest draft first, and then from aft to forward."""
    cases: list[IndexCase] = []
    for number in (2, 1, 0):
        draft, weight = calculation.drafts[number], WEIGHTS[number]
        damages, limits = draft.service.damages, draft.service.plan.zones.limits
        outcomes = [*outcomes_of(draft), UNSOLVED]
        for damage in damages.damages:
            layer, floodings = damage.layer, damage.storey.floodings
            own = [outcomes[place] for place in damages.places(floodings)] if floodings else [NO_SPACE]
            worst = int(np.argmin([one.s + _SAME_S * (place > 0) for place, one in enumerate(own)]))
            outcome, flooding = own[worst], floodings[worst] if floodings else Flooding(())
            cases.append(
                IndexCase(
                    **vars(outcome),
                    number=len(cases) + 1,
                    draft=DRAFT_NAMES[number],
                    side=layer.side,
                    first_zone=layer.first + 1,
                    last_zone=layer.last + 1,
                    x_aft=limits[layer.first],
                    x_forward=limits[layer.last + 1],
                    b_outer=layer.least_penetration,
                    b=layer.penetration,
                    top=known(damage.storey.top),
                    bottom=flooding.bottom,
                    floods=_names(calculation, flooding.floods),
                    spared=_names(calculation, flooding.spared),
                    p=damage.p,
                    r=damage.r,
                    v=damage.v,
                    probability=damage.probability,
                    contribution=weight * damage.probability * outcome.s,
                    loss=weight * damage.probability * (1 - outcome.s),
                )
            )
    return tuple(cases)


def zone_shares(plan: SubdivisionPlan, cases: Sequence[IndexCase]) -> Iterator[ZoneShare]:
    limits = plan.zones.limits
    for zone in range(len(plan.zones)):
        own = [case for case in cases if case.first_zone <= zone + 1 <= case.last_zone]
        share = np.array([1 / (case.last_zone - case.first_zone + 1) for case in own])
        attained, loss = share @ np.array([(case.contribution, case.loss) for case in own])
        at_drafts = share @ np.array([[c.probability * c.s * (c.draft == name) for name in DRAFT_NAMES] for c in own])
        alone = [layer for layer in plan.layers if layer.first == layer.last == zone]
        yield ZoneShare(
            number=zone + 1,
            x_aft=limits[zone],
            x_forward=limits[zone + 1],
            barriers=tuple(sorted({round(layer.least_penetration, 6) for layer in alone} - {0})),
            decks=tuple(sorted({storey.top for layer in alone for storey in layer.storeys} - {math.inf})),
            probability=float(attained + loss),
            partial=ByDraft(*at_drafts.tolist()),
            attained=float(attained),
            loss=float(loss),
        )


def special_checks(plan: SubdivisionPlan, calculation: Calculation) -> Iterator[SpecialCheck]:
    scores = list(calculation.scores(calculation.kg))
    for number, asked in enumerate(plan.passengers.special_damages if plan.passengers else ()):
        least = [score.special[number] for score in scores]
        draft = calculation.drafts[int(np.argmin(least))]
        s = np.r_[draft.s_at(draft.kg), 0][draft.service.damages.places(asked.floodings)]
        floods = _names(calculation, asked.floodings[int(s.argmin())].floods) if asked.floodings else ()
        passed = min(least) >= asked.least_s
        yield SpecialCheck(asked.title, asked.length, asked.penetration, asked.least_s, ByDraft(*least), floods, passed)


def _names(calculation: Calculation, floods: Floods) -> tuple[str, ...]:
    spaces = calculation.drafts[0].service.ship.spaces
    return tuple(spaces[number].name for number in floods)
