"""A rule set, as read from its data file. Its formulas and inputs are metric, whatever the definition's units."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from reportgen.expressions import Expression, Function

Standing = Literal["text", "secondary", "unconfirmed"]
Kind = Literal["intact", "damage"]
# From the least tight to the tightest. A rule set names the tightest class that still ends its GZ curve.
Closure = Literal["unprotected", "weathertight", "watertight"]
CLOSURES: tuple[Closure, ...] = ("unprotected", "weathertight", "watertight")


@dataclass(frozen=True)
class Vocabulary:
    """The words that rule files of one kind may use, besides arithmetic and the functions of `MATHS`."""

    kind: Kind
    quantities: Collection[str]
    functions: Mapping[str, Function]
    need_length: frozenset[str] = frozenset()  # words that mean nothing for a section
    units: Mapping[str, str] = field(default_factory=dict)  # of the quantities that formulas in US units may use


@dataclass(frozen=True)
class Input:
    """A number, or a choice that stands for one, which the definition gives."""

    name: str
    title: str
    unit: str
    choices: tuple[tuple[str, float], ...]
    least: float
    most: float
    is_tabulated: bool  # its greatest permissible value is tabulated against draft and KG
    value: float  # NaN where an optional one is not given
    choice: str | None = None


@dataclass(frozen=True)
class Value:
    """A named step of the working, or a heeling lever in m, whose formula may use `heel`."""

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
    applies: Expression | None = None  # it is passed over where this is 0


@dataclass(frozen=True)
class RuleSet:
    id: str
    title: str
    source: str
    values: tuple[Value, ...]
    criteria: tuple[Criterion, ...]  # its own; the sets that it includes are listed before it
    inputs: tuple[Input, ...] = ()
    levers: tuple[Value, ...] = ()
    kind: Kind = "intact"
    includes: tuple[str, ...] = ()  # ids
    not_checked: tuple[str, ...] = ()  # clauses of the rule that it leaves to the reader
    notes: tuple[str, ...] = ()  # how it reads the rule, and what it assumes
    downflooding: Closure = "unprotected"
    ways: tuple[tuple[str, ...], ...] = ()  # ids of the criteria of each alternative, its own or included
    is_demanded: bool = True  # false if it is there only as another set's alternative
    damage: Mapping[str, Any] | None = field(default=None, compare=False)  # a damage set's [damage] table, as typed

    @cached_property
    def formulas(self) -> dict[str, Value]:
        """Its values and levers, by name."""
        return {value.name: value for value in (*self.values, *self.levers)}

    @cached_property
    def words(self) -> frozenset[str]:
        """Every name and function of the vocabulary that it mentions."""
        expressions = [value.formula for value in self.formulas.values()]
        expressions += [part for one in self.criteria for part in (one.measure, one.bound, one.applies) if part]
        names = {name for expression in expressions for name in expression.names}
        functions = {function for expression in expressions for function, _ in expression.calls}
        return frozenset(names - set(self.formulas) - {one.name for one in self.inputs} | functions)

    def names_behind(self, criterion: Criterion) -> set[str]:
        """The names in a criterion's formulas, and in those of the values and levers that they use."""
        names = set[str]()
        new = {name for part in (criterion.measure, criterion.bound, criterion.applies) if part for name in part.names}
        while new:
            names |= new
            new = {name for own in new if own in self.formulas for name in self.formulas[own].formula.names} - names
        return names

    @cached_property
    def needs_true_slope(self) -> bool:
        """Whether a verdict turns on just where GZ, or GZ less a lever, is greatest, as an area up to there does.

        A plain least angle does not, if it is a multiple of 5° under 100°: every curve has its exact slope there.
        """
        return "angle_of_max_residual" in self.words or any(
            "angle_of_max_gz" in self.names_behind(one)
            and not (one.measure.text == "angle_of_max_gz" and re.fullmatch(r"\d?[05](\.0*)?", one.bound.text))
            for one in self.criteria
        )

    @cached_property
    def needed_values(self) -> tuple[str, ...]:
        """The names of those that a criterion uses, in order. The others are only printed."""
        needed = set[str]().union(*map(self.names_behind, self.criteria))
        return tuple(value.name for value in self.values if value.name in needed)
