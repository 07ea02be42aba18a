"""Rule sets applied to a ship, for k heights of G at once. Each criterion is judged on its worse side."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.criteria.measures import Measures
from reportgen.criteria.rules import Criterion, RuleSet
from reportgen.criteria.stability import Stability

EQUALITY = 1e-10  # equality passes, and rounding must not undo that
_SAME = 1e-6  # a later side must be this much worse to be the one named


@dataclass(frozen=True, eq=False)
class Verdicts:
    """Arrays [criterion, k]."""

    criteria: tuple[Criterion, ...]
    required: Floats
    actual: Floats
    margin: Floats  # positive on the safe side; −∞ where the measure has no value
    side: Ints  # index of the worse side
    counts: Mask  # false for the alternatives that are not relied on
    measures: Measures
    values: dict[str, Floats]  # by <rule set>/<name>, with the rows of the stability

    @property
    def passed(self) -> Mask:
        return self.margin >= -EQUALITY

    @property
    def least_margin(self) -> Floats:
        """[k]. Its units are mixed: only its sign has a meaning."""
        least: Floats = np.where(self.counts, self.margin, np.inf).min(axis=0, initial=np.inf)
        return least


def judge(rule_sets: Sequence[RuleSet], sides: Stability) -> Verdicts:
    """The first half of the rows is for one side, and the second half for the other."""
    criteria = tuple(criterion for rule_set in rule_sets for criterion in rule_set.criteria)
    measures, values = Measures(sides), dict[str, Floats]()
    rows = [pair for rule_set in rule_sets for pair in _measure(rule_set, measures, values)]
    table = np.array(rows).reshape(len(criteria), 2, 2, len(sides.kg) // 2).transpose(2, 0, 1, 3)
    required, actual = table[:, :, 0], table[:, :, 1]
    sense = np.array([1.0 if criterion.is_minimum else -1.0 for criterion in criteria])[:, None]
    known = np.isfinite(actual) & np.isfinite(required)
    margins = np.where(known, sense * (np.where(known, actual, 0) - required), -np.inf)
    side = (margins + _SAME * np.arange(2)[:, None, None]).argmin(axis=0)
    required, actual = (np.take_along_axis(column, side[None], axis=0)[0] for column in (required, actual))
    margin = margins.min(axis=0)
    return Verdicts(criteria, required, actual, margin, side, _relied_on(rule_sets, margin), measures, values)


def _measure(rule_set: RuleSet, measures: Measures, working: dict[str, Floats]) -> list[tuple[Floats, Floats]]:
    """Each criterion's required and actual value. The set's own values are left in `working`."""
    functions, spread = measures.functions(), measures.stability.spread

    def value_of(name: str) -> Floats:
        key = f"{rule_set.id}/{name}"
        return working[key] if key in working else measures.quantity(name)

    for value in rule_set.values:
        working[f"{rule_set.id}/{value.name}"] = spread(value.formula.evaluate(value_of, functions))
    return [
        (spread(criterion.bound.evaluate(value_of, functions)), spread(criterion.measure.evaluate(value_of, functions)))
        for criterion in rule_set.criteria
    ]


def _relied_on(rule_sets: Sequence[RuleSet], margin: Floats) -> Mask:
    """Of a set's alternatives, the first that is met counts alone. If none is met, all count."""
    counts = np.ones(margin.shape, bool)
    first = 0
    for rule_set in rule_sets:
        names = [criterion.alternative for criterion in rule_set.criteria]
        optional = first + np.flatnonzero([name is not None for name in names])
        settled = np.zeros(margin.shape[1], bool)
        for alternative in dict.fromkeys(filter(None, names)):
            own = first + np.flatnonzero([name == alternative for name in names])
            met = (margin[own] >= -EQUALITY).all(axis=0) & ~settled
            counts[np.setdiff1d(optional, own)] &= ~met
            settled |= met
        first += len(names)
    return counts
