"""Each flooding's position, curve and s, as the results give them."""

import numpy as np

from reportgen.analysis.numbers import known, known_all
from reportgen.analysis.subdivision.calculation import SolvedDraft
from reportgen.analysis.subdivision.floodings import Factors, Service
from reportgen.analysis.subdivision.results import CURVE_HEELS, WET_OPENING, Outcome
from reportgen.arrays import Floats
from reportgen.criteria.survival import HEELS, stage_of
from reportgen.physics.immersion import earth_axes

UNSOLVED = Outcome(0.0, "not solved")
NO_SPACE = Outcome(0.0, "no space defined")


def outcomes_of(draft: SolvedDraft) -> list[Outcome]:
    """In the order of the draft's floodings."""
    return [one for batch in draft.batches for one in _outcomes(draft.service, draft.service.factors(batch, draft.kg))]


def _outcomes(service: Service, factors: Factors) -> list[Outcome]:
    residual, s = factors.residual, factors.s
    stage, heel = stage_of(residual), residual.rest * residual.curves.side
    aft, forward = _end_drafts(service, heel, *residual.waterplane(residual.rest))
    # The last node may lie a rounding error short of a whole degree.
    angles = np.radians(np.arange(CURVE_HEELS[-1] + 1)) * (1 - 1e-12)
    levers = np.array([residual.levers.at(np.full(len(heel), angle)) for angle in angles]).T
    ends_at_opening = residual.flooding_angle < residual.vanishing_angle
    at_end = np.where(residual.points.ends_range, residual.opening_heights(residual.end_of_range), np.inf)
    heights = np.where(stage.is_dry[:, None], at_end, residual.opening_heights(residual.rest))

    def cause(load: int, row: int) -> str | None:
        if np.isnan(heel[row]):
            return "sinks" if residual.sinks[row] else "capsizes"
        if not stage.is_dry[row]:
            return WET_OPENING
        if s[load] == 1:
            return None
        if s[load] < factors.final[load] * factors.moment[load]:
            return "intermediate stage"
        if factors.moment[load] < factors.final[load]:
            return "heeling moment"
        if stage.heel[row] > HEELS[service.plan.ship][0]:
            return "heel"
        return "opening ends range" if ends_at_opening[row] else "GZ or range"

    def outcome(load: int, row: int) -> Outcome:
        is_afloat, curve = np.isfinite(heel[row]), known_all(levers[row])
        has_opening = is_afloat and (ends_at_opening[row] or not stage.is_dry[row])
        return Outcome(
            s=float(s[load]),
            cause=cause(load, row),
            s_final=float(factors.final[load]),
            s_moment=float(factors.moment[load]),
            s_intermediate=known(factors.intermediate[load]),
            heel=known(np.degrees(heel[row])),
            damaged_draft=known((aft[row] + forward[row]) / 2),
            damaged_trim=known(aft[row] - forward[row]),
            gm=known(residual.gm[row]),
            gz_max=float(stage.gz_max[row]) if is_afloat else None,
            range=float(stage.range[row]) if is_afloat else None,
            opening=service.ship.opening_names[heights[row].argmin()] if has_opening else None,
            gz=tuple(curve[angle] for angle in CURVE_HEELS),
            gz_by_degree=curve,
        )

    return [outcome(load, row) for load, row in enumerate(factors.row.tolist())]


def _end_drafts(service: Service, heel: Floats, trim: Floats, level: Floats) -> Floats:
    """[2, row], on the centreline at the perpendiculars, from levels above the body's centre."""
    hull, up = service.ship.hull, earth_axes(heel, trim)[:, 2]
    keel = np.array([[x, hull.centreline, 0] for x in (hull.aft_perpendicular, hull.forward_perpendicular)])
    drafts: Floats = (level - (keel - hull.body.centre) @ up.T) / up[:, 2]
    return drafts
