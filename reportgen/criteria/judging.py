"""Rule sets applied to a ship, for k heights of G at once. Each criterion is judged on its worse side."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.criteria.measures import Measures
from reportgen.criteria.rules import Criterion, RuleSet
from reportgen.criteria.scope import Measuring, Scope
from reportgen.criteria.stability import Stability

EQUALITY = 1e-10  # equality passes, and rounding must not undo that
_SAME = 1e-6  # a later side must be this much worse to be the one named
_EXEMPT = 1e6  # the margin of a criterion that does not apply; finite, so that a search can interpolate


@dataclass(frozen=True, eq=False)
class Verdicts:
    """Arrays [criterion, k]."""

    criteria: tuple[Criterion, ...]
    required: Floats
    actual: Floats
    margin: Floats  # positive on the safe side; −∞ where the measure has no value
    side: Ints  # index of the worse side
    counts: Mask  # false where it does not apply, and for the alternatives that are not relied on
    scopes: tuple[Scope, ...]  # one for each rule set

    @property
    def passed(self) -> Mask:
        return self.margin >= -EQUALITY

    @property
    def least_margin(self) -> Floats:
        """[k]. Its units are mixed: only its sign has a meaning."""
        least: Floats = np.where(self.counts, self.margin, np.inf).min(axis=0, initial=np.inf)
        return least

    @cached_property
    def values(self) -> dict[str, Floats]:
        """Inputs and steps of the working by <rule set>/<name>, with the rows of one side after another's."""
        return {
            f"{scope.rule_set.id}/{name}": scope.value(name)
            for scope in self.scopes
            for name in [one.name for one in scope.rule_set.inputs] + [one.name for one in scope.rule_set.values]
        }


def judge(
    rule_sets: Sequence[RuleSet], sides: Stability, inputs: Mapping[str, Floats] | None = None, side_count: int = 2
) -> Verdicts:
    """Intact criteria. The rows are k for each side, one side after another; one will do for a symmetric ship.

    `inputs`, with a value for each row, stand in for the sets' own.
    """
    cases = {closure: sides.ending_at(closure) for closure in {one.downflooding for one in rule_sets}}
    measures = {case: Measures(case) for case in cases.values()}
    scopes = [Scope(one, measures[cases[one.downflooding]], inputs) for one in rule_sets]
    return _verdicts(scopes, side_count, len(sides.kg) // side_count)


def judge_by(rule_sets: Sequence[RuleSet], measures: Measuring, sides: int = 1) -> Verdicts:
    """Criteria of any vocabulary. The rows of the measures are k for each side, one side after another."""
    return _verdicts([Scope(one, measures) for one in rule_sets], sides, len(measures.spread(0.0)) // sides)


def _verdicts(scopes: Sequence[Scope], sides: int, count: int) -> Verdicts:
    criteria = tuple(criterion for scope in scopes for criterion in scope.rule_set.criteria)

    def table(column: Callable[[Scope, Criterion], Floats]) -> Floats:
        """[side, criterion, k]."""
        rows = [column(scope, criterion) for scope in scopes for criterion in scope.rule_set.criteria]
        return np.array(rows).reshape(len(criteria), sides, count).swapaxes(0, 1)

    required = table(lambda scope, one: scope.evaluate(one.bound))
    actual = table(lambda scope, one: scope.evaluate(one.measure))
    sense = np.array([1.0 if criterion.is_minimum else -1.0 for criterion in criteria])[:, None]
    known = np.isfinite(actual) & np.isfinite(required)
    margins = np.where(known, sense * (np.where(known, actual, 0) - required), -np.inf)
    applies = np.ones(margins.shape, bool)
    if any(criterion.applies for criterion in criteria):
        # Where it cannot be told whether a criterion applies, it does.
        always = np.ones(sides * count)
        applies = table(lambda scope, one: scope.evaluate(one.applies, strict=True) if one.applies else always) != 0
        margins = np.where(applies, margins, _EXEMPT)
    side = (margins + _SAME * np.arange(sides)[:, None, None]).argmin(axis=0)
    worse = side, np.arange(len(criteria))[:, None], np.arange(count)
    margin = margins.min(axis=0)
    counts = _relied_on([scope.rule_set for scope in scopes], margin >= -EQUALITY, applies)
    return Verdicts(criteria, required[worse], actual[worse], margin, side, counts, tuple(scopes))


def _relied_on(rule_sets: Sequence[RuleSet], passed: Mask, applies: Mask) -> Mask:
    """Of a set's alternatives, the first that is met counts alone. If none is met, all count.

    An alternative is open only if one of its criteria applies, to each side. `applies` is [side, criterion, k].
    """
    criteria = [(rule_set, criterion) for rule_set in rule_sets for criterion in rule_set.criteria]
    row_of = {criterion.id: row for row, (_, criterion) in enumerate(criteria)}
    counts = np.zeros(passed.shape, bool)
    counts[[rule_set.is_demanded and criterion.alternative is None for rule_set, criterion in criteria]] = True
    for rule_set in rule_sets:
        if rule_set.is_demanded and rule_set.ways:
            ways = [[row_of[name] for name in way] for way in rule_set.ways]
            settled = np.zeros(passed.shape[1], bool)
            for rows in ways:
                met = passed[rows].all(axis=0) & applies[:, rows].any(axis=1).all(axis=0) & ~settled
                counts[rows] |= met
                settled |= met
            counts[sorted({row for rows in ways for row in rows})] |= ~settled
    relied_on: Mask = counts & applies.any(axis=0)
    return relied_on
