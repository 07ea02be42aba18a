"""The search for the worst filling of the holed tanks, in the few cases that come near governing."""

from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from reportgen.analysis.damage.trials import Trials, TrialSolver, scenarios_of
from reportgen.arrays import Floats, Ints

# Shares of the breadth.
_NEAR = 0.015  # cases within this of the lowest have their fillings varied
_WORSE = 3e-5  # another filling must lower a limit by this much to be taken
_MOST_VARIED = 4  # cases at each state
_MOST_SWEEPS = 6


@dataclass(frozen=True, eq=False)
class Filled:
    """One case with one filling, at one state and stage."""

    state: int
    stage: int
    case: int
    filling: Ints
    kg: float  # near the state's limit
    is_new: bool = False


def worse_fillings(solver: TrialSolver, limits: Floats, lowest: Floats, top: Floats) -> list[Filled]:
    """Fillings that are worse than the solver's own, by rough curves. One tank is varied at a time, while that helps.

    `limits` [state, scenario, stage] tell which cases come near `lowest` [state]. Nothing above `top` is of interest.
    """
    current, ends = _starts(solver, limits, lowest), list[Filled]()
    for _ in range(_MOST_SWEEPS):
        rows = [
            (one, filling)
            for one in current
            for filling in (
                one.filling,
                *solver.contents.variations(one.filling, solver.cases.permeability[one.case] > 0),
            )
        ]
        if not rows:
            break
        state, stage = np.array([(one.state, one.stage) for one, _ in rows]).T
        varied = replace(solver, scenarios=scenarios_of([(one.case, filling) for one, filling in rows]))
        kg = np.array([one.kg for one, _ in rows])
        found, current = varied.estimate(Trials(state, np.arange(len(rows)), stage), kg, top[state]), []
        for one, group in groupby(zip(rows, found, strict=True), lambda row: row[0][0]):
            (_, own), *others = group
            (_, filling), least = min(others, key=lambda row: row[1])
            if least < own - _WORSE * solver.breadth:
                current.append(replace(one, filling=filling, is_new=True))
            elif one.is_new:
                ends.append(one)
    return ends + current


def _starts(solver: TrialSolver, limits: Floats, lowest: Floats) -> list[Filled]:
    """At each state, the worst scenario of each of the few lowest cases: in the final stage, and in its worst."""
    case, starts = solver.scenarios.case, []
    has_tanks = (solver.cases.permeability > 0) @ solver.contents.mass[:, -1] > 0
    for state in np.flatnonzero(lowest > -np.inf).tolist():
        least = limits[state].min(axis=1)
        order = np.argsort(least, kind="stable")
        worst = order[np.sort(np.unique(case[order], return_index=True)[1])]
        is_near = has_tanks[case[worst]] & (least[worst] < lowest[state] + _NEAR * solver.breadth)
        for number in worst[is_near][:_MOST_VARIED]:
            for stage in sorted({0, int(limits[state, number].argmin())}):
                starts.append(Filled(state, stage, int(case[number]), solver.scenarios.filling[number], lowest[state]))
    return starts
