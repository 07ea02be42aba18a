"""The highest KG that survives every damage case, at any stage of flooding and with the worst filling of its tanks.

Rough limits say which trials can govern. Those are solved exactly, lowest first, until no other can come under them.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.analysis.damage.fillings import TankContents, tank_contents
from reportgen.analysis.damage.kg_search import LEVERS_HERE, ROUGH_SLACK
from reportgen.analysis.damage.screening import Screen, highest_of_interest, likely_loads, screen_of, screened
from reportgen.analysis.damage.ship import floodable_ship
from reportgen.analysis.damage.trials import Trials, TrialSolver, scenarios_of
from reportgen.analysis.damage.worst_filling import worse_fillings
from reportgen.analysis.hydrostatics.upright import Upright
from reportgen.analysis.limits.further import Bound
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.arrays import Floats, Mask
from reportgen.hull.damage import DamagePlan

_ABOVE_BEST = 0.03  # share of the breadth: how far above a state's limit other fillings are compared
_MOST_TRIALS = 2_000_000  # whose bounds are held at once


def damage_limit(geometry: RuleGeometry) -> "DamageLimit | None":
    """None for a hull without damage cases."""
    plan = geometry.hull.damage
    return DamageLimit(plan, tank_contents(floodable_ship(geometry))) if plan and plan.cases else None


@dataclass(frozen=True, eq=False)
class DamageLimit:
    """Its first call screens the cases, and later ones reuse that."""

    plan: DamagePlan
    contents: TankContents

    @cached_property
    def screen(self) -> Screen:
        return screen_of(self.plan, self.contents)

    def __call__(self, states: Sequence[Upright], ceilings: Sequence[float]) -> list[Bound]:
        bounds = [Bound(None)] * len(states)
        usable = [number for number, state in enumerate(states) if state.can_be_judged]
        size = max(1, _MOST_TRIALS // self.screen.limits[0, 0].size) if usable else 1
        for start in range(0, len(usable), size):
            group = usable[start : start + size]
            search = _Search(self, [states[number] for number in group], np.array([ceilings[n] for n in group], float))
            for number, bound in zip(group, search.run(), strict=True):
                bounds[number] = bound
        return bounds


class _Search:
    """Arrays are [state], or [state, scenario, stage]."""

    def __init__(self, limit: DamageLimit, states: Sequence[Upright], ceiling: Floats) -> None:
        screen, ship = limit.screen, limit.contents.ship
        self.solver = TrialSolver(limit.plan, limit.contents, screen.scenarios, likely_loads(ship, states))
        self.best = np.minimum(ceiling, highest_of_interest(self.solver, states))
        self.lower = np.full(len(states), -np.inf)
        self.set_by = dict[int, tuple[str | None, str]]()
        self.bound, self.guess = np.zeros((2, len(states), *screen.limits.shape[2:]))
        inside = np.array([screen.covers(state) for state in states])
        for number in np.flatnonzero(inside).tolist():
            self.bound[number], self.guess[number] = screen.at(states[number])
        if len(outside := np.flatnonzero(~inside)):
            solver = TrialSolver(limit.plan, limit.contents, screen.scenarios, self.solver.loads.take(outside))
            self.bound[outside] = self.guess[outside] = screened(solver, self.best[outside])

    def run(self) -> list[Bound]:
        self._solve_lowest(1)
        near = Trials(*np.nonzero(self._can_govern))
        kg = self.best[near.state]
        self.bound[near.index] = self.guess[near.index] = self.solver.rough(near, kg, kg, LEVERS_HERE)
        count = 2
        while self._can_govern.any():
            self._solve_lowest(count)
            count *= 4
        self._vary_fillings()
        return [self._answer(state) for state in range(len(self.best))]

    @property
    def _can_govern(self) -> Mask:
        is_lower: Mask = self.bound < self.best[:, None, None]
        return is_lower

    def _solve_lowest(self, count: int) -> None:
        """Exactly, so many of each state's trials that can still govern."""
        rank = np.where(self._can_govern, np.maximum(self.guess, -1e300), np.inf).reshape(len(self.best), -1)
        lowest = np.argsort(rank, axis=1, kind="stable")[:, :count]
        state, column = np.nonzero(np.take_along_axis(rank, lowest, axis=1) < np.inf)
        trials = Trials(state, *np.divmod(lowest[state, column], self.bound.shape[2]))
        guess, ceiling = self.guess[trials.index] + 1.25 * ROUGH_SLACK * self.solver.breadth, self.best[state]
        start = np.where(guess > self.solver.ship.hull.bounds[0, 2], guess, self.solver.loads.kg[state])
        found = self._solve(self.solver, trials, np.minimum(start, ceiling))
        self.bound[trials.index] = np.inf
        self.guess[trials.index] = np.where(found < np.inf, found, np.maximum(self.guess[trials.index], ceiling))

    def _vary_fillings(self) -> None:
        """The worst filling changes with draft and trim, so that of the screen is only a start."""
        top = self.best + _ABOVE_BEST * self.solver.breadth
        if worse := worse_fillings(self.solver, self.guess, self.best, top):
            solver = replace(self.solver, scenarios=scenarios_of([(one.case, one.filling) for one in worse]))
            state, stage = np.array([(one.state, one.stage) for one in worse]).T
            self._solve(solver, Trials(state, np.arange(len(worse)), stage), self.best[state])

    def _solve(self, solver: TrialSolver, trials: Trials, start: Floats) -> Floats:
        """Each trial's exact limit, which becomes its state's if it is the lowest so far."""
        found = solver.exact(trials, start, self.best[trials.state])
        np.maximum.at(self.lower, trials.state, found.kg_lower)
        cases = solver.scenarios.case[trials.scenario]
        for state, case, kg, governing in zip(trials.state.tolist(), cases, found.kg, found.governing, strict=True):
            if kg < self.best[state]:
                self.best[state], self.set_by[state] = kg, (governing, solver.plan.cases[case].name)
        return found.kg

    def _answer(self, state: int) -> Bound:
        lower = float(self.lower[state]) if self.lower[state] > -np.inf else None
        if state not in self.set_by:
            return Bound(np.inf, kg_lower=lower)
        if self.best[state] == -np.inf or self.best[state] < self.lower[state]:
            return Bound(None, *self.set_by[state])
        return Bound(float(self.best[state]), *self.set_by[state], kg_lower=lower)
