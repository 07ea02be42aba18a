"""The KG at which each of many flooded loads stops passing, found by carrying their curves to other KGs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.damage.flooded import Solved
from reportgen.arrays import Floats, Ints
from reportgen.criteria.rules import RuleSet
from reportgen.physics.immersion import ratio
from reportgen.physics.ragged_curves import RaggedCurves

SURVIVAL = "survival"  # what governs, in place of a criterion, where she sinks, capsizes or floods through an opening
_SCANNED_TOGETHER, _CHEAP_ROWS = 1000, 80
# How a limit from rough curves is kept under the true one.
# GZ is multiplied by one of these, so that a narrow band of KG that nearly fails is not missed.
LEVERS_HERE, LEVERS_NEARBY = 0.95, 0.8  # for the state itself, and for drafts and trims near it
_ROUGH_WATER = 1e-3  # share of the breadth by which the water is taken higher on openings and decks
ROUGH_SLACK = 3e-3  # share of the breadth that is then taken off the KG


@dataclass(frozen=True, eq=False)
class Search:
    step: float  # the first, which then doubles; a share of the breadth
    precision: float  # a share of the breadth
    heels: Floats  # radians: the KGs that give these heels at rest are scanned


ROUGH_SEARCH = Search(0.025, 1.5e-3, np.radians([0.05, 2, 4.5, 8, 12, 17, 23]))
FINE_SEARCH = Search(0.004, 4e-6, np.radians(np.r_[0.02, 0.5:12:0.5, 12:31]))


@dataclass(frozen=True, eq=False)
class Bracket:
    """For each load, m above the baseline."""

    passing: Floats  # NaN where no KG passes
    failing: Floats  # NaN where none fails


def highest_kg(
    solved: Solved, rule_sets: Sequence[RuleSet], ceiling: Floats, search: Search, from_own: bool = False
) -> Bracket:
    """The first KG that fails as G rises from the keel, or, with `from_own`, from each load's own KG if that passes.

    Passing is not monotonic in KG. With GM near zero the curve is flat beyond the equilibrium and may fail, although a
    ship that lolls further would pass again. So the KGs below a boundary are scanned as well.
    """
    keel, count = solved.ship.hull.bounds[0, 2], len(solved.kg)
    bracket = Bracket(np.full(count, np.nan), np.full(count, np.nan))
    _narrow(bracket, np.arange(count), np.minimum(solved.kg, ceiling), solved, rule_sets, ceiling, search)
    floor = np.where(from_own & (bracket.passing >= solved.kg), solved.kg, keel)
    kg = np.sort(np.c_[floor, _kg_for_heels(solved, search.heels)], axis=1)
    load, column = np.nonzero((kg >= floor[:, None]) & (kg < bracket.passing[:, None]))
    kg, passes = kg[load, column], np.zeros(len(load), bool)
    for start in range(0, len(load), _SCANNED_TOGETHER):
        part = slice(start, start + _SCANNED_TOGETHER)
        passes[part] = solved.take(load[part]).at_kg(kg[part]).passes(rule_sets)
    falls = np.flatnonzero(passes[:-1] & ~passes[1:] & (load[:-1] == load[1:]))
    rows, first = np.unique(load[falls], return_index=True)
    bracket.passing[rows], bracket.failing[rows] = kg[falls[first]], kg[falls[first] + 1]
    _narrow(bracket, rows, (bracket.passing + bracket.failing)[rows] / 2, solved, rule_sets, ceiling, search)
    return bracket


def _narrow(
    bracket: Bracket,
    rows: Ints,
    trial: Floats,
    solved: Solved,
    rule_sets: Sequence[RuleSet],
    ceiling: Floats,
    search: Search,
) -> None:
    """From first trials for some rows: up to a KG that fails, or down to one that passes, and then between the two."""
    keel, breadth = solved.ship.hull.bounds[0, 2], solved.ship.breadth
    step, trials = search.step * breadth, trial[:, None]
    while len(rows):
        passes = solved.take(rows.repeat(trials.shape[1])).at_kg(trials.ravel()).passes(rule_sets).reshape(trials.shape)
        # Going down, the first that passes ends the search. Otherwise, the lowest that fails does.
        is_falling = np.isnan(bracket.passing[rows, None])
        floor = np.where(is_falling, trials.max(axis=1, where=passes, initial=-np.inf, keepdims=True), -np.inf)
        failing = np.fmin(
            bracket.failing[rows], np.fmin.reduce(np.where(~passes & (trials > floor), trials, np.nan), axis=1)
        )
        is_under = passes & ~(trials > failing[:, None])
        passing = np.fmax(bracket.passing[rows], np.fmax.reduce(np.where(is_under, trials, np.nan), axis=1))
        bracket.passing[rows], bracket.failing[rows] = passing, failing
        at_end = np.where(np.isnan(failing), passing >= ceiling[rows], np.isnan(passing) & (failing <= keel))
        rows = rows[~at_end & ~(failing - passing < search.precision * breadth)]
        # A call costs much the same for a few rows as for a hundred, so a few rows each try several KGs.
        count = int(np.clip(_CHEAP_ROWS // max(len(rows), 1), 1, 15))
        passing, failing, steps = (
            bracket.passing[rows, None],
            bracket.failing[rows, None],
            step * 2.0 ** np.arange(count),
        )
        trials = passing + (failing - passing) * np.linspace(0, 1, count + 2)[1:-1]
        trials = np.where(np.isnan(passing), np.maximum(failing - steps, keel), trials)
        trials = np.where(np.isnan(failing), np.minimum(passing + steps, ceiling[rows, None]), trials)
        step = min(2 * steps[-1], solved.ship.hull.body.size)


def _kg_for_heels(solved: Solved, heels: Floats) -> Floats:
    """The KGs [k, 2 × heel] at which each ship would rest at these heels, to starboard and to port."""
    curves, count = solved.curves, len(solved.kg)
    rates = RaggedCurves(curves.heel, curves.gz_rate, curves.gz_slope_rate)
    angles = np.outer(heels, np.ones(2 * count))
    rise = np.array([ratio(curves.levers.at(heel), -rates.at(heel)) for heel in angles])
    kg: Floats = solved.kg[:, None] + rise.reshape(-1, count).T
    return kg


def kg_at_most(
    solved: Solved, rule_sets: Sequence[RuleSet], ceiling: Floats, levers: float = LEVERS_HERE, from_own: bool = False
) -> Floats:
    """From rough curves, a KG up to the ceiling that is no higher than `highest_kg` would find on fine ones.

    It is too low on purpose, by more than rough curves can be wrong. It is −∞ where no G seems to pass, or a very low
    one fails.
    """
    curves, breadth, keel = solved.curves, solved.ship.breadth, solved.ship.hull.bounds[0, 2]
    less = {name: levers * getattr(curves, name) for name in ("gz", "gz_slope", "gz_rate", "gz_slope_rate")}
    cautious = replace(solved, curves=replace(curves, **less), allowance=_ROUGH_WATER * breadth)
    passing = highest_kg(cautious, rule_sets, ceiling + ROUGH_SLACK * breadth, ROUGH_SEARCH, from_own).passing
    floor = solved.kg if from_own else np.full(len(passing), keel)
    is_sure = np.isfinite(passing) & cautious.at_kg(floor).passes(rule_sets)
    return np.where(is_sure, passing - ROUGH_SLACK * breadth + 1e-9, -np.inf)


def lowest_kg(solved: Solved, rule_sets: Sequence[RuleSet], passing: Floats) -> Floats:
    """Down from KGs [k] that pass, to the lowest that does; −∞ where G may lie on the keel, or `passing` is NaN."""
    keel, lowest = np.full(len(passing), solved.ship.hull.bounds[0, 2]), np.full(len(passing), -np.inf)
    rows = np.flatnonzero(~solved.at_kg(keel).passes(rule_sets) & (passing > keel))
    low, high, solved = keel[rows], passing[rows], solved.take(rows)
    while (high - low > FINE_SEARCH.precision * solved.ship.breadth).any():
        middle = (low + high) / 2
        low, high = np.where(solved.at_kg(middle).passes(rule_sets), [low, middle], [middle, high])
    lowest[rows] = high
    return lowest


def governing(solved: Solved, rule_sets: Sequence[RuleSet], bracket: Bracket) -> list[str | None]:
    """The id of the criterion that each load breaks at its failing KG; None where nothing fails."""
    failed = solved.at_kg(np.where(np.isnan(bracket.failing), solved.kg, bracket.failing))
    verdicts = failed.verdicts(rule_sets)
    broken = verdicts.counts & ~verdicts.passed
    # Where no alternative is met, they all fail. The one that matters is that which she relied on.
    relied_on = solved.at_kg(np.fmin(bracket.passing, failed.kg)).verdicts(rule_sets).counts
    rank = (broken * (1 + relied_on)).reshape(len(broken), 2, len(solved.kg)).max(axis=1)
    is_lost = np.isnan(failed.residual.rest[failed.residual.low_side]) | ~rank.any(axis=0)
    return [
        None if np.isnan(kg) else SURVIVAL if lost else verdicts.criteria[column.argmax()].id
        for kg, lost, column in zip(bracket.failing, is_lost, rank.T, strict=True)
    ]
