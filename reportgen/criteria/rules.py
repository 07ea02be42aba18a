"""A rule set, as read from its data file."""

from dataclasses import dataclass
from typing import Literal

from reportgen.expressions import Expression

Standing = Literal["text", "secondary", "unconfirmed"]


@dataclass(frozen=True)
class Value:
    """A named step of the working, or an input from the definition."""

    name: str
    title: str
    unit: str
    formula: Expression


@dataclass(frozen=True)
class Criterion:
    id: str  # <rule set>/<name>
    title: str
    label: str  # short, for a column head
    clause: str
    standing: Standing
    unit: str
    measure: Expression
    bound: Expression
    is_minimum: bool
    alternative: str | None  # criteria that share a name here are one of several ways to meet the set


@dataclass(frozen=True)
class RuleSet:
    id: str
    title: str
    source: str
    values: tuple[Value, ...]
    criteria: tuple[Criterion, ...]

    @property
    def words(self) -> frozenset[str]:
        """Every name and function that it mentions."""
        expressions = [value.formula for value in self.values]
        expressions += [part for criterion in self.criteria for part in (criterion.measure, criterion.bound)]
        return frozenset().union(*(expression.words for expression in expressions))
