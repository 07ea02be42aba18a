"""From the arrays of the flooding engine to one result for each case."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.analysis.conditions.floating import drafts_of
from reportgen.analysis.conditions.remedies import SLIGHT_LIST
from reportgen.analysis.damage.flooded import Flooded, Solved
from reportgen.analysis.damage.results import DamagedCase, Outcome
from reportgen.analysis.numbers import angle_if_reached, known, known_all, plain
from reportgen.analysis.stability.results import Check, GzCurve
from reportgen.analysis.stability.verdicts import SIDES, checks_of
from reportgen.arrays import Floats, Ints
from reportgen.criteria.judging import EQUALITY, Verdicts
from reportgen.criteria.rules import RuleSet
from reportgen.hull.damage import DamagePlan
from reportgen.physics.equilibrium import settle
from reportgen.physics.immersion import earth_axes

_SLIGHT_LIST = np.radians(SLIGHT_LIST)
_DRAWN = np.arange(-30, 90.1, 1.0)  # degrees


@dataclass(frozen=True)
class Position:
    """Where a flooded ship rests, in metres and degrees. None stands for a value that does not exist."""

    outcome: Outcome
    heel: float | None
    draft_aft: float | None
    draft_forward: float | None
    gm: float | None
    gm_at_rest: float | None
    least_freeboard: float | None
    lowest_opening: str | None
    opening_clearance: float | None
    waterplane: tuple[float, ...] | None


def positions_of(flooded: Flooded) -> list[Position]:
    ship, residual, rest = flooded.damaged.ship, flooded.solved.residual, flooded.at_rest
    hull, low, up = ship.hull, residual.low_side, rest.up
    level = rest.level + up @ hull.body.centre
    freeboard = (up @ ship.points.deck_edge.T).min(axis=1) - rest.level
    heights = residual.opening_heights(residual.rest)[low]
    positions = []
    for load, row in enumerate(low):
        state = rest[[load]]
        state.level[:] = level[load]
        drafts, afloat = drafts_of(hull, state), np.isfinite(level[load])
        has_opening = afloat and residual.has_openings[row]
        positions.append(
            Position(
                outcome=_outcome(bool(residual.sinks[row]), rest.heel[load] if afloat else np.nan, residual.gm[row]),
                heel=known(np.degrees(rest.heel[load])) if afloat else None,
                draft_aft=known(drafts.aft),
                draft_forward=known(drafts.forward),
                gm=known(residual.gm[row]),
                gm_at_rest=known(rest.slope[load] * flooded.scale[load]),
                least_freeboard=known(freeboard[load]),
                lowest_opening=ship.opening_names[heights[load].argmin()] if has_opening else None,
                opening_clearance=known(heights[load].min()) if has_opening else None,
                waterplane=(*up[load].tolist(), float(level[load])) if afloat else None,
            )
        )
    return positions


def _outcome(sinks: bool, heel: float, gm: float) -> Outcome:
    if sinks or np.isnan(heel):
        return "sinks" if sinks else "capsizes"
    return "upright" if abs(heel) < _SLIGHT_LIST else "lolls" if gm < 0 else "lists"


def shown_rows(solved: Solved, verdicts: Verdicts) -> Ints:
    """[k]: the row of each ship's low side, unless only the other fails, or she is upright and that has less range."""
    residual, count = solved.residual, len(solved.kg)
    low = residual.low_side
    other, met = (low + count) % (2 * count), verdicts.least_margin >= -EQUALITY
    is_shorter = (residual.rest[other] > -_SLIGHT_LIST) & (residual.range[other] < residual.range[low] - 1e-3)
    return np.where(np.where(met[low] == met[other], is_shorter, met[low]), other, low)


def checks_in(verdicts: Verdicts, row: int) -> tuple[Check, ...]:
    """The criteria that count, for one ship and side."""
    return checks_of(verdicts, row, SIDES[2 * row // verdicts.margin.shape[1]])


def failure_of(position: Position, checks: Sequence[Check]) -> str:
    """One sentence on a ship that fails: the gravest cause."""
    if position.outcome in ("sinks", "capsizes"):
        return f"The ship {position.outcome}."
    if position.opening_clearance is not None and position.opening_clearance <= 0:
        return f"The opening '{position.lowest_opening}' is under water at rest."
    failed = dict.fromkeys(check.title for check in checks if not check.passed)
    return f"Not met: {'; '.join(failed)}." if failed else "The ship does not survive a roll to the other side."


def case_rows(plan: DamagePlan, rule_sets: Sequence[RuleSet], final: Flooded, numbers: Ints) -> list[DamagedCase]:
    """The final stage of each case, as yet with no margin and no earlier stages."""
    solved, residual, heels = final.solved, final.solved.residual, final.damaged.ship.hull.heels
    verdicts, passed = solved.verdicts(rule_sets), solved.passes(rule_sets)
    shown, table, water = shown_rows(solved, verdicts), _tabulated(final), final.flood_water
    drawn = np.array([residual.levers.at(np.full(len(residual.rest), heel)) for heel in np.radians(_DRAWN)]).T
    max_gz = residual.max_gz(np.full(len(residual.rest), np.pi))
    openings, flooding, cases = _first_weathertight(solved, shown), _flooding_openings(solved), []
    for load, (number, row, position) in enumerate(zip(numbers.tolist(), shown, positions_of(final), strict=True)):
        case, checks, afloat = plan.cases[number], checks_in(verdicts, row), position.heel is not None
        cases.append(
            DamagedCase(
                number=number + 1,
                name=case.name,
                floods=tuple(plan.spaces[space].name for space in case.floods),
                displacement=float(final.displacement[load]),
                outflow=float(final.outflow[load]),
                flood_water=float(water[load]) if afloat else None,
                sinks=position.outcome == "sinks",
                capsizes=position.outcome == "capsizes",
                side=SIDES[row // len(shown)],
                range=known(np.degrees(residual.range[row])),
                max_gz=known(max_gz[row]),
                vanishing_angle=known(np.degrees(residual.vanishing_angle[row])),
                flooding_angle=angle_if_reached(residual.flooding_angle[row]) if flooding[row] else None,
                flooding_opening=flooding[row],
                curve=GzCurve(heels, known_all(table[load, 0])),
                port_curve=GzCurve(heels, known_all(-table[load, 1])),
                criteria=checks,
                stages=(),
                passed=bool(passed[load]) and afloat,
                failure=None if passed[load] and afloat else failure_of(position, checks),
                margin=None,
                governing=None,
                governing_stage=None,
                rest=known(np.degrees(residual.rest[row])),
                fine_curve=GzCurve(plain(_DRAWN), known_all(drawn[row])),
                first_weathertight=openings[load],
                **vars(position),
            )
        )
    return cases


def _tabulated(final: Flooded) -> Floats:
    """GZ [load, (starboard, port), heel], at the table's heels; positive when it rights a heel to starboard."""
    hull, residual, count = final.damaged.ship.hull, final.solved.residual, len(final.outflow)
    heels = np.radians(np.r_[hull.heels, np.negative(hull.heels)])
    heel, back = np.unique(heels, return_inverse=True)
    table, afloat = np.full((count, len(heel)), np.nan), np.flatnonzero(~residual.sinks[:count])
    waterplanes = np.array([residual.waterplane(np.full(2 * count, one)) for one in heel])
    trim, level = waterplanes[..., afloat].transpose(1, 2, 0)
    heel, trim = np.tile(heel, len(afloat)), trim.ravel()
    start = trim, level.ravel() + earth_axes(heel, trim)[:, 2] @ hull.body.centre
    found = settle(hull.body, final.loading.rows(np.repeat(afloat, table.shape[1])), heel, start, 10)
    table[afloat] = found.gz.reshape(level.shape) * final.scale[afloat, None]
    return table[:, back].reshape(count, 2, -1)


def _flooding_openings(solved: Solved) -> list[str | None]:
    """For each row, the opening that ends its range, if one does so on the curve."""
    residual, ship = solved.residual, solved.ship
    heights = np.where(ship.points.ends_range, residual.opening_heights(residual.flooding_angle), np.inf)
    return [
        ship.opening_names[row.argmin()] if angle < np.pi else None
        for row, angle in zip(heights, residual.flooding_angle, strict=True)
    ]


def _first_weathertight(solved: Solved, shown: Ints) -> list[tuple[str, float] | None]:
    """For drawing: the first weathertight opening to go under beyond rest, and its heel in degrees."""
    residual, ship, heels = solved.residual, solved.ship, _DRAWN[_DRAWN >= 0]
    paths = np.array([residual.opening_heights(np.full(len(residual.rest), heel))[shown] for heel in np.radians(heels)])
    crosses = (paths[:-1] > 0) & (paths[1:] <= 0) & ~ship.points.ends_range
    found: list[tuple[str, float] | None] = [None] * len(shown)
    for step, load, point in zip(*np.nonzero(crosses), strict=True):
        dry, wet = paths[step : step + 2, load, point]
        angle = float(heels[step] + (heels[1] - heels[0]) * dry / (dry - wet))
        if np.degrees(residual.rest[shown[load]]) < angle < (found[load] or ("", np.inf))[1]:
            found[load] = ship.opening_names[point], angle
    return found
