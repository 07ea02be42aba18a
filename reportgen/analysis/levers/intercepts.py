"""The heeling levers that one condition was judged by, with their intercepts and residual areas."""

import numpy as np

from reportgen.analysis.levers.results import Lever
from reportgen.analysis.numbers import angle_if_reached, known, known_all, plain
from reportgen.analysis.stability.verdicts import SIDES
from reportgen.criteria.judging import Verdicts
from reportgen.criteria.measures import Measures

_HEELS = np.arange(0, 180.1, 0.5)


def levers_of(verdicts: Verdicts) -> tuple[Lever, ...]:
    """Those whose steady heel a criterion that counts has used. The side is that of the first to fail, if any does."""
    row_of = {criterion.id: row for row, criterion in enumerate(verdicts.criteria)}
    levers = []
    for scope in verdicts.scopes:
        rule_set, measures = scope.rule_set, scope.measures
        for lever in rule_set.levers:
            rows = [row_of[one.id] for one in rule_set.criteria if lever.name in rule_set.names_behind(one)]
            rows = sorted((row for row in rows if verdicts.counts[row, 0]), key=lambda row: verdicts.passed[row, 0])
            key = f"{rule_set.id}/{lever.name}"
            if (
                rows
                and isinstance(measures, Measures)
                and (key in measures.intercepts or key in measures.residual_spans)
            ):
                levers.append(_lever(measures, key, int(verdicts.side[rows[0], 0])))
    return tuple(levers)


@np.errstate(all="ignore")  # a user's lever may be infinite
def _lever(measures: Measures, key: str, side: int) -> Lever:
    balance, ship = measures.balances[key], measures.stability
    flooding, second = ship.flooding_angle[side], balance.second_intercept[side]
    start, stop = np.radians(measures.residual_spans.get(key, (ship.spread(np.nan),) * 2))
    heels = np.radians(_HEELS)
    arm = np.broadcast_to(balance.arm(heels[:, None]), (len(heels), len(ship.kg)))[:, side]
    return Lever(
        id=key,
        title=balance.lever.title,
        side=SIDES[side],
        upright=known(arm[0]),
        first_intercept=known(np.degrees(balance.first_intercept[side])),
        second_intercept=known(np.degrees(second)) if second < min(flooding, np.pi) else None,
        flooding_angle=angle_if_reached(flooding),
        area_from=known(np.degrees(start[side])),
        area_to=known(np.degrees(np.maximum(start, np.minimum(stop, flooding))[side])),
        residual_area=known(balance.residual_area(start, stop)[side]),
        heel=plain(_HEELS),
        arm=known_all(arm),
        gz=known_all(ship.curve.row(side).at(heels)),
    )
