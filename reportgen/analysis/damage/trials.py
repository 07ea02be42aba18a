"""The limit on KG of single trials: one intact state, one case, one filling of its tanks, one stage of flooding."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from reportgen.analysis.damage.fillings import TankContents
from reportgen.analysis.damage.flooded import TOGETHER, Damaged, Flooded, Solved, flood, flood_partly
from reportgen.analysis.damage.kg_search import FINE_SEARCH, ROUGH_SEARCH, governing, highest_kg, kg_at_most, lowest_kg
from reportgen.analysis.damage.loads import Loads
from reportgen.analysis.damage.ship import FloodableShip
from reportgen.arrays import Floats, Ints
from reportgen.cores import spread
from reportgen.criteria.rules import RuleSet
from reportgen.hull.damage import DamagePlan
from reportgen.physics.flooded_curves import FINE, ROUGH, Detail

# Shares of the breadth.
_SAFETY = 1e-5  # taken off an exact limit, for the tolerance of the curves
_CARRIED = (5e-3, 3e-4)  # the furthest that an exact limit lies from a solved curve: in the final stage, and before it
_CARRIED_TRIM, _CARRIED_HEEL = 1e-4, np.radians(60)  # nor may carrying turn her by more than this, up to this heel
_MOST_ROUNDS = 20

_Search = Callable[[Solved, Sequence[RuleSet], Floats], Floats]


@dataclass(frozen=True, eq=False)
class Scenarios:
    """Cases, each with a filling of its holed tanks."""

    case: Ints
    filling: Ints  # [scenario, space], in twentieths


def scenarios_of(pairs: Sequence[tuple[int, Ints]]) -> Scenarios:
    return Scenarios(np.array([case for case, _ in pairs]), np.array([filling for _, filling in pairs]))


@dataclass(frozen=True, eq=False)
class Trials:
    """Arrays [n]. Stage 0 is the final one."""

    state: Ints
    scenario: Ints
    stage: Ints

    def take(self, rows: Ints) -> "Trials":
        return Trials(self.state[rows], self.scenario[rows], self.stage[rows])

    @property
    def index(self) -> tuple[Ints, Ints, Ints]:
        return self.state, self.scenario, self.stage


@dataclass(frozen=True, eq=False)
class Exact:
    """Arrays [n], in m above the baseline."""

    kg: Floats  # −∞ where no G passes, and ∞ where the ceiling does
    kg_lower: Floats  # −∞ where there is no lower bound
    governing: list[str | None]


@dataclass(frozen=True, eq=False)
class TrialSolver:
    plan: DamagePlan
    contents: TankContents
    scenarios: Scenarios
    loads: Loads  # of the states, with empty tanks

    @property
    def ship(self) -> FloodableShip:
        return self.contents.ship

    @property
    def breadth(self) -> float:
        return self.ship.breadth

    def rough(self, trials: Trials, kg: Floats, ceiling: Floats, levers: float) -> Floats:
        """For each trial a KG, up to its ceiling, that is no higher than its limit. It is solved at `kg`.

        It is −∞ where the trial must be solved exactly: no G seems to pass, or a very low one fails.
        `levers` is that of `kg_at_most`.
        """

        return self._roughly(partial(kg_at_most, levers=levers), trials, kg, ceiling)

    def estimate(self, trials: Trials, kg: Floats, ceiling: Floats) -> Floats:
        """As `rough`, but with no caution: to tell which of two like trials is the worse."""

        def search(solved: Solved, rule_sets: Sequence[RuleSet], top: Floats) -> Floats:
            passing = highest_kg(solved, rule_sets, top, replace(ROUGH_SEARCH, step=0.005, precision=_SAFETY)).passing
            return np.where(np.isnan(passing), -np.inf, passing)

        return self._roughly(search, trials, kg, ceiling)

    def _roughly(self, search: _Search, trials: Trials, kg: Floats, ceiling: Floats) -> Floats:
        simple = replace(self, contents=self.contents.rough)

        def work(rows: Ints) -> Floats:
            return search(simple._solve(trials.take(rows), kg[rows], ROUGH), self.plan.rule_sets, ceiling[rows])

        found, groups = np.empty(len(kg)), _groups(trials, TOGETHER)
        for rows, values in zip(groups, spread("screening damage cases", work, groups), strict=True):
            found[rows] = values
        return found

    def exact(self, trials: Trials, kg: Floats, ceiling: Floats) -> Exact:
        """From first guesses `kg`."""
        found, groups = Exact(np.empty(len(kg)), np.empty(len(kg)), [None] * len(kg)), _groups(trials, TOGETHER // 4)
        parts = spread("damage limits", lambda rows: self._settled(trials.take(rows), kg[rows], ceiling[rows]), groups)
        for rows, part in zip(groups, parts, strict=True):
            found.kg[rows], found.kg_lower[rows] = part.kg, part.kg_lower
            for row, name in zip(rows, part.governing, strict=True):
                found.governing[row] = name
        return found

    def _settled(self, trials: Trials, kg: Floats, ceiling: Floats) -> Exact:
        """Solve, search, and solve again until the answer lies close to the KG that was solved.

        Where carrying the curves misleads, as in a ship that is near to foundering, the solved KGs bracket the limit.
        """
        rule_sets, keel, breadth = self.plan.rule_sets, self.ship.hull.bounds[0, 2], self.breadth
        found = Exact(np.full(len(kg), -np.inf), np.full(len(kg), -np.inf), [None] * len(kg))
        safety, going = min(_SAFETY * breadth, 4e-4), np.arange(len(kg))
        holds, fails = np.full(len(kg), -np.inf), np.full(len(kg), np.inf)
        for _ in range(_MOST_ROUNDS):
            solved, top = self._solve(trials.take(going), kg, FINE), ceiling[going] + safety
            bracket = highest_kg(solved, rule_sets, top, FINE_SEARCH)
            answer = np.where(np.isnan(bracket.failing), np.inf, np.fmax(bracket.passing, -np.inf))
            holds, fails = np.where(answer >= kg, [kg, fails], [holds, kg])
            wanted = np.clip(answer, keel, top)
            is_close = (np.abs(wanted - kg) <= self._reach(solved, trials)) & (answer <= fails)
            found.kg[going] = np.where(is_close, answer, holds) - safety
            lowest = lowest_kg(solved, rule_sets, bracket.passing) + safety
            found.kg_lower[going] = np.where(np.isnan(bracket.passing), found.kg_lower[going], lowest)
            for row, name in zip(going, governing(solved, rule_sets, bracket), strict=True):
                found.governing[row] = name or found.governing[row]
            halfway = (np.maximum(holds, keel) + np.minimum(fails, top)) / 2
            kg = np.where((wanted > holds) & (wanted < fails), wanted, halfway)
            is_open = ~is_close & (fails - holds > 4 * safety)
            going, kg, holds, fails = going[is_open], kg[is_open], holds[is_open], fails[is_open]
            if not len(going):
                break
        return found

    def _reach(self, solved: Solved, trials: Trials) -> Floats:
        """How far in KG each curve can be carried without error that matters, m."""
        curves, most = solved.curves, _CARRIED[bool(trials.stage.any())] * self.breadth
        rate = np.where(np.abs(curves.heel) <= _CARRIED_HEEL, np.abs(curves.trim_rate), 0)[: len(curves)].max(axis=1)
        reach: Floats = np.clip(_CARRIED_TRIM / np.maximum(rate, 1e-12), _SAFETY * self.breadth, most)
        return reach

    def _solve(self, trials: Trials, kg: Floats, detail: Detail) -> Solved:
        """The trials must all be of the final stage, or all of earlier ones."""
        damaged = self.damaged(trials, kg)
        if not trials.stage.any():
            return flood(damaged, detail).solved
        _, first, parent = np.unique(
            [trials.state, trials.scenario, kg], axis=1, return_index=True, return_inverse=True
        )
        final = _with_a_rest(flood(damaged.take(first), ROUGH))
        return flood_partly(damaged, final.wet_volume[parent], trials.stage / (self.plan.stages + 1), detail).solved

    def damaged(self, trials: Trials, kg: Floats) -> Damaged:
        case = self.scenarios.case[trials.scenario]
        loads = self.contents.aboard(self.loads.take(trials.state).at_kg(kg), self.scenarios.filling[trials.scenario])
        return self.cases.take(case, loads)

    @cached_property
    def cases(self) -> "CaseTable":
        return case_table(self.ship, self.plan)


@dataclass(frozen=True, eq=False)
class CaseTable:
    """A plan's cases as arrays."""

    ship: FloodableShip
    plan: DamagePlan
    permeability: Floats  # [case, space]
    zones: Floats

    def take(self, case: Ints, loads: Loads) -> Damaged:
        """Each load with its own case."""
        return Damaged(self.ship, loads, self.permeability[case], self.plan.divisor, self.zones[case])


def case_table(ship: FloodableShip, plan: DamagePlan) -> CaseTable:
    permeability = ship.permeability_table([case.floods for case in plan.cases], plan.permeabilities)
    return CaseTable(ship, plan, permeability, np.array([case.zones for case in plan.cases], float))


def _with_a_rest(final: Flooded) -> Flooded:
    """With G lowered wherever she would capsize, so that there is a final flood water to take shares of."""
    hull = final.damaged.ship.hull
    keel, step = hull.bounds[0, 2], 0.01 * hull.body.half_extent[1]
    while True:
        residual, kg = final.solved.residual, final.solved.kg
        capsizes = (np.isnan(residual.rest) & ~residual.sinks)[residual.low_side] & (kg > keel)
        if not capsizes.any():
            return final
        final, step = final.at_kg(np.where(capsizes, np.maximum(kg - step, keel), kg)), 2 * step


def _groups(trials: Trials, size: int) -> list[Ints]:
    """Rows to be solved together, with the final stages apart from the others."""
    kinds = np.flatnonzero(trials.stage == 0), np.flatnonzero(trials.stage > 0)
    return [part for rows in kinds if len(rows) for part in np.array_split(rows, -(-len(rows) // size))]
