"""Rough limits of every case on a coarse grid of drafts and trims, which tell what can govern anywhere within it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.damage.fillings import TankContents
from reportgen.analysis.damage.kg_search import ROUGH_SLACK
from reportgen.analysis.damage.loads import Loads, loads_at
from reportgen.analysis.damage.ship import FloodableShip
from reportgen.analysis.damage.trials import Scenarios, Trials, TrialSolver, case_table
from reportgen.analysis.hydrostatics.upright import Upright, float_upright
from reportgen.arrays import Floats, Ints, Mask
from reportgen.hull.damage import DamagePlan

_DRAFT_STEP = 0.1  # share of the depth
_TRIM_STEP = 0.01  # share of the length
_SMOOTH = 0.03  # share of the breadth: a limit that changes less across a cell is interpolated
_NEAR = 0.015  # share of the breadth: cases within this of the lowest have their fillings varied
_MOST_VARIED = 4  # cases at each point of the grid
_MOST_SWEEPS = 3


@dataclass(frozen=True, eq=False)
class Screen:
    drafts: Floats
    trims: Floats
    scenarios: Scenarios
    limits: Floats  # [draft, trim, scenario, stage]: at or below the true ones, m
    breadth: float

    def covers(self, state: Upright) -> bool:
        (draft, trim), slack = (state.row.draft, state.row.trim), 1e-6 * self.breadth
        inside = self.drafts[0] - slack <= draft <= self.drafts[-1] + slack
        return bool(inside and self.trims[0] - slack <= trim <= self.trims[-1] + slack)

    def at(self, state: Upright) -> tuple[Floats, Floats, bool]:
        """At a state that it covers: bounds [scenario, stage] under the limits, and best guesses of them.

        Last comes whether the state is a point of the grid. Elsewhere, a limit may sag between the corners of its cell.
        """
        weights = np.outer(_weights(self.drafts, state.row.draft), _weights(self.trims, state.row.trim))
        corners, weights = self.limits[weights > 0], weights[weights > 0]
        least, floored = corners.min(axis=0), np.maximum(corners, -self.breadth)
        guess, spread = np.tensordot(weights, floored, 1), np.ptp(floored, axis=0)
        if len(corners) == 1:
            return least, guess, True
        bound = np.where(
            (spread < _SMOOTH * self.breadth) & (least > -np.inf), np.maximum(least, guess - spread / 4), least
        )
        return bound - ROUGH_SLACK * self.breadth, guess, False


def _weights(nodes: Floats, place: float) -> Floats:
    """Of each node, in linear interpolation."""
    weights = np.array([np.interp(place, nodes, one) for one in np.eye(len(nodes))])
    return np.where(weights > 1e-6, weights, 0)


def likely_loads(ship: FloodableShip, states: Sequence[Upright]) -> Loads:
    """With G near where limits usually lie."""
    heights = [min(state.buoyancy[2] + 0.6 * (state.row.bmt or 0), ship.hull.bounds[1, 2]) for state in states]
    return loads_at(ship, states, heights)


def highest_of_interest(solver: TrialSolver, states: Sequence[Upright]) -> Floats:
    """For each state, a KG at which no ship stays up."""
    top = solver.ship.hull.bounds[1, 2]
    return np.array([max(state.row.kmt or top, top) + solver.breadth for state in states])


def screened(solver: TrialSolver, top: Floats) -> Floats:
    """Rough limits [state, scenario, stage] of all the solver's trials, up to `top` [state]."""
    limits = np.zeros((len(top), len(solver.scenarios.case), solver.plan.stages + 1))
    trials = Trials(*np.indices(limits.shape).reshape(3, -1))
    final, earlier = trials.take(np.flatnonzero(trials.stage == 0)), trials.take(np.flatnonzero(trials.stage > 0))
    limits[final.index] = solver.rough(final, np.minimum(solver.loads.kg, top)[final.state], top[final.state])
    # The flood water depends on the heel, so the earlier stages are solved at the KG that matters.
    lowest = limits[..., 0].min(axis=1, where=limits[..., 0] > -np.inf, initial=np.inf)
    kg = np.where(lowest < np.inf, lowest, solver.loads.kg)
    limits[earlier.index] = solver.rough(earlier, kg[earlier.state], top[earlier.state])
    return limits


def screen_of(plan: DamagePlan, contents: TankContents) -> Screen:
    """Over the table's drafts and trims. It also looks for the worst filling of the cases that come near governing."""
    ship, hull = contents.ship, contents.ship.hull
    drafts = _grid([*hull.drafts, hull.draft], _DRAFT_STEP * (hull.deck_edge[:, 2].min() - hull.bounds[0, 2]))
    trims = _grid([*hull.trims, 0.0], _TRIM_STEP * hull.lpp)
    grid = [float_upright(hull, ship.geometry.midship, draft, trim) for draft in drafts for trim in trims]
    usable = np.flatnonzero([state.can_heel and state.row.kmt is not None for state in grid])
    states, is_open = [grid[number] for number in usable], case_table(ship, plan).permeability > 0
    scenarios = _scenarios([(case, one) for case, row in enumerate(is_open) for one in contents.likely_worst(row)])
    found = np.zeros((0, len(scenarios.case), plan.stages + 1))
    if states:
        solver = TrialSolver(plan, contents, scenarios, likely_loads(ship, states))
        scenarios, found = _with_worse_fillings(solver, highest_of_interest(solver, states), is_open)
    limits = np.full((len(grid), *found.shape[1:]), -np.inf)
    limits[usable] = found
    return Screen(drafts, trims, scenarios, limits.reshape(len(drafts), len(trims), *found.shape[1:]), ship.breadth)


def _with_worse_fillings(solver: TrialSolver, top: Floats, is_open: Mask) -> tuple[Scenarios, Floats]:
    """Vary one tank at a time, in the cases that come near governing, for as long as that lowers their limit."""
    scenarios, limits, varied = solver.scenarios, screened(solver, top), set[int]()
    for _ in range(_MOST_SWEEPS):
        pairs = list(zip(scenarios.case.tolist(), scenarios.filling, strict=True))
        known = {(case, filling.tobytes()) for case, filling in pairs}
        near = _nearest(limits.min(axis=2), scenarios.case, _NEAR * solver.breadth) - varied
        more = {
            (pairs[number][0], filling.tobytes()): (pairs[number][0], filling)
            for number in sorted(near)
            for filling in solver.contents.variations(pairs[number][1], is_open[pairs[number][0]])
        }
        new, varied = [pair for key, pair in more.items() if key not in known], varied | near
        if not new:
            break
        limits = np.concatenate([limits, screened(replace(solver, scenarios=_scenarios(new)), top)], axis=1)
        scenarios = _scenarios(pairs + new)
    return scenarios, limits


def _nearest(limits: Floats, case: Ints, within: float) -> set[int]:
    """From limits [state, scenario]: the worst scenario of each of the few cases that come lowest at some state."""
    chosen = set()
    for row in limits[(limits > -np.inf).all(axis=1)]:
        order = np.argsort(row, kind="stable")
        worst = order[np.sort(np.unique(case[order], return_index=True)[1])][:_MOST_VARIED]
        chosen.update(worst[row[worst] < row.min() + within].tolist())
    return chosen


def _scenarios(pairs: Sequence[tuple[int, Ints]]) -> Scenarios:
    return Scenarios(np.array([case for case, _ in pairs]), np.array([filling for _, filling in pairs]))


def _grid(values: Sequence[float], step: float) -> Floats:
    return np.linspace(min(values), max(values), min(int(np.ceil(np.ptp(values) / step - 1e-9)), 16) + 1)
