"""Rough limits of every case on a coarse grid of drafts and trims, which tell what can govern anywhere within it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.damage.fillings import TankContents
from reportgen.analysis.damage.kg_search import LEVERS_NEARBY, ROUGH_SLACK
from reportgen.analysis.damage.loads import Loads, loads_at
from reportgen.analysis.damage.mirror import without_mirror_images
from reportgen.analysis.damage.ship import FloodableShip
from reportgen.analysis.damage.trials import Scenarios, Trials, TrialSolver, case_table, scenarios_of
from reportgen.analysis.damage.worst_filling import worse_fillings
from reportgen.analysis.hydrostatics.upright import Upright, float_upright
from reportgen.arrays import Floats
from reportgen.hull.damage import DamagePlan

_DRAFT_STEP = 0.1  # share of the depth
_TRIM_STEP = 0.01  # share of the length
_SMOOTH = 0.03  # share of the breadth: a limit that changes less across a cell is interpolated
_BETWEEN_STAGES = 0.005  # share of the breadth by which a stage's limit may lie under those of both its neighbours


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

    def at(self, state: Upright) -> tuple[Floats, Floats]:
        """At a state that it covers: bounds [scenario, stage] under the limits, and best guesses of them.

        A limit may sag between the corners of its cell.
        """
        weights = np.outer(_weights(self.drafts, state.row.draft), _weights(self.trims, state.row.trim))
        corners, weights = self.limits[weights > 0], weights[weights > 0]
        least, floored = corners.min(axis=0), np.maximum(corners, -self.breadth)
        guess, spread = np.tensordot(weights, floored, 1), np.ptp(floored, axis=0)
        if len(corners) == 1:
            return least, guess
        bound = np.where(
            (spread < _SMOOTH * self.breadth) & (least > -np.inf), np.maximum(least, guess - spread / 4), least
        )
        return bound - ROUGH_SLACK * self.breadth, guess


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
    is_solved = (trials.stage % 2 == 1) | ((trials.stage > 0) & (trials.stage == solver.plan.stages))
    final, earlier = trials.take(np.flatnonzero(trials.stage == 0)), trials.take(np.flatnonzero(is_solved))
    limits[final.index] = solver.rough(
        final, np.minimum(solver.loads.kg, top)[final.state], top[final.state], LEVERS_NEARBY
    )
    # The flood water depends on the heel, so the earlier stages are solved at the KG that matters.
    lowest = limits[..., 0].min(axis=1, where=limits[..., 0] > -np.inf, initial=np.inf)
    kg = np.where(lowest < np.inf, lowest, solver.loads.kg)
    limits[earlier.index] = solver.rough(earlier, kg[earlier.state], top[earlier.state], LEVERS_NEARBY)
    # Every other stage is bounded by its neighbours.
    limits[..., 2:-1:2] = np.minimum(limits[..., 1:-2:2], limits[..., 3::2]) - _BETWEEN_STAGES * solver.breadth
    return limits


def screen_of(plan: DamagePlan, contents: TankContents) -> Screen:
    """Over the table's drafts and trims. It also looks for the worst filling of the cases that come near governing."""
    ship, hull = contents.ship, contents.ship.hull
    drafts = _grid([*hull.drafts, hull.draft], _DRAFT_STEP * (hull.deck_edge[:, 2].min() - hull.bounds[0, 2]))
    trims = _grid([*hull.trims, 0.0], _TRIM_STEP * hull.lpp)
    grid = [float_upright(hull, ship.geometry.midship, draft, trim) for draft in drafts for trim in trims]
    usable = np.flatnonzero([state.can_be_judged for state in grid])
    states, permeability = [grid[number] for number in usable], case_table(ship, plan).permeability
    likely = [(case, one) for case, row in enumerate(permeability > 0) for one in contents.likely_worst(row)]
    pairs = without_mirror_images(contents, permeability, likely)
    found = np.zeros((0, len(pairs), plan.stages + 1))
    if states:
        solver = TrialSolver(plan, contents, scenarios_of(pairs), likely_loads(ship, states))
        top = highest_of_interest(solver, states)
        found = screened(solver, top)
        lowest = found.min(axis=(1, 2), where=found > -np.inf, initial=np.inf)
        worse = [(one.case, one.filling) for one in worse_fillings(solver, found, np.minimum(lowest, top), top)]
        if more := without_mirror_images(contents, permeability, pairs + worse)[len(pairs) :]:
            found = np.concatenate([found, screened(replace(solver, scenarios=scenarios_of(more)), top)], axis=1)
            pairs += more
    limits = np.full((len(grid), *found.shape[1:]), -np.inf)
    limits[usable] = found
    return Screen(
        drafts, trims, scenarios_of(pairs), limits.reshape(len(drafts), len(trims), *found.shape[1:]), ship.breadth
    )


def _grid(values: Sequence[float], step: float) -> Floats:
    return np.linspace(min(values), max(values), min(int(np.ceil(np.ptp(values) / step - 1e-9)), 16) + 1)
