"""A rule set's formulas, evaluated on one ship. A value that is only printed is worked out when it is asked for."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from reportgen.arrays import Floats
from reportgen.criteria.rules import RuleSet, Value
from reportgen.expressions import CONSTANTS, Expression, Function

HEEL = "heel"  # degrees, in the formula of a lever


class Measuring(Protocol):
    """A vocabulary bound to a ship in k cases."""

    def spread(self, value: Floats | float) -> Floats:
        """A number or an array, as [k]."""

    def quantity(self, name: str) -> Floats:
        """[k]."""

    def functions(self) -> Mapping[str, Function]:
        """With those of `MATHS`. Their arguments are numbers or [k]."""


@dataclass(frozen=True, eq=False)
class HeelingLever:
    id: str  # <rule set>/<name>
    title: str
    at: Callable[[Floats], Floats]  # m, from heels in degrees that broadcast against [k]
    is_constant: bool


class Scope:
    def __init__(self, rule_set: RuleSet, measures: Measuring, inputs: Mapping[str, Floats] | None = None) -> None:
        """`inputs` [k] stand in for the set's own."""
        self.rule_set, self.measures = rule_set, measures
        self._functions = measures.functions()
        self._known: dict[str, Any] = {
            one.name: (inputs or {}).get(one.name, np.float64(one.value)) for one in rule_set.inputs
        }
        for name in rule_set.needed_values:  # in order, so that a long chain of them needs no deep recursion
            self._value_of(name)

    def evaluate(self, expression: Expression, strict: bool = False) -> Floats:
        """[k]."""
        return self.measures.spread(expression.evaluate(self._value_of, self._functions, strict))

    def value(self, name: str) -> Floats:
        """One of the set's inputs or values, [k]."""
        return self.measures.spread(self._value_of(name))

    def _value_of(self, name: str) -> Any:
        if name not in self._known:
            own = self.rule_set.formulas.get(name)
            if own is None:
                self._known[name] = self.measures.quantity(name)
            elif any(own is lever for lever in self.rule_set.levers):
                self._known[name] = self._lever(own)
            else:
                self._known[name] = own.formula.evaluate(self._value_of, self._functions)
        return self._known[name]

    def _lever(self, lever: Value) -> HeelingLever:
        """It holds only what its formula mentions. With the scope it would make a cycle, and keep the curves alive."""
        formula = lever.formula
        values = {name: self._value_of(name) for name in sorted(formula.names - {HEEL, *CONSTANTS})}
        functions = {name: self._functions[name] for name, _ in formula.calls}

        def arm(heel: Floats) -> Floats:
            found: Floats = formula.evaluate((values | {HEEL: heel}).__getitem__, functions)
            return found

        return HeelingLever(f"{self.rule_set.id}/{lever.name}", lever.title, arm, HEEL not in formula.names)
