"""A rule file's values, levers and criteria, with their formulas parsed against a vocabulary."""

import graphlib
import re
from collections.abc import Sequence

from reportgen.criteria.measures import RESERVED
from reportgen.criteria.rules import Criterion, Value, Vocabulary
from reportgen.criteria.scope import HEEL
from reportgen.expressions import CONSTANTS, MATHS, Expression, parse
from reportgen.messages import InputError, located
from reportgen.reading.rules.keys import CriterionKeys, RuleFile
from reportgen.units import UnitSystem, quantity_in


class Formulas:
    """Parses one file. A value may use the inputs, the values before it and the levers; a lever may use any value."""

    def __init__(self, document: RuleFile, vocabulary: Vocabulary, units: UnitSystem) -> None:
        self._document, self._is_us = document, units == "us"
        self._functions = {**MATHS, **vocabulary.functions}
        own = [*document.inputs, *document.values, *document.levers]
        for name in own:
            taken = name in RESERVED or name in MATHS or name in CONSTANTS or own.count(name) > 1
            if taken or not re.fullmatch(r"[a-z]\w*", name):
                raise InputError(f"'{name}' is taken, or is no plain name; choose another")
        if document.levers and not any(function.takes_lever for function in self._functions.values()):
            raise InputError(f"levers: a rule set of kind '{vocabulary.kind}' cannot have them; use [values]")
        if document.levers and HEEL in own:
            raise InputError(f"'{HEEL}' is the angle in a lever's formula; choose another name")
        self._names = {*vocabulary.quantities} - {*own} | {*document.inputs}
        self._units = {**vocabulary.units, HEEL: "°"}
        self._units |= {name: keys.unit for name, keys in document.inputs.items()}
        self._units |= {name: keys.unit for name, keys in document.values.items()}
        self.values = tuple(map(self._value, document.values))
        self.levers = tuple(map(self._lever, document.levers))
        if self.levers:
            _refuse_circles([*self.values, *self.levers])

    def criterion(self, set_id: str, keys: CriterionKeys) -> Criterion:
        bound, us_bound = keys.minimum or keys.maximum or "", keys.minimum_us or keys.maximum_us
        return Criterion(
            id=f"{set_id}/{keys.id}",
            title=keys.title or keys.id,
            label=keys.label or keys.id,
            clause=keys.clause,
            standing=keys.standing or self._document.standing,
            unit=keys.unit,
            measure=self._parsed(f"{keys.id}: measure", keys.measure),
            bound=self._parsed(f"{keys.id}: limit", bound, us_bound, keys.unit),
            is_minimum=keys.minimum is not None,
            alternative=keys.alternative,
            applies=None if keys.applies is None else self._parsed(f"{keys.id}: applies", keys.applies),
        )

    def _value(self, name: str) -> Value:
        keys = self._document.values[name]
        formula = self._parsed(f"values.{name}", keys.formula, keys.formula_us, keys.unit)
        self._names.add(name)
        return Value(name, keys.title, keys.unit, formula)

    def _lever(self, name: str) -> Value:
        keys = self._document.levers[name]
        formula = self._parsed(f"levers.{name}", keys.formula, keys.formula_us, "m", HEEL)
        for function, names in formula.calls:
            if HEEL in names and function not in MATHS:
                raise InputError(f"levers.{name}: {function}() cannot take '{HEEL}'; give it one angle")
        return Value(name, keys.title, "m", formula)

    def _parsed(self, key: str, text: str, us_text: str | None = None, unit: str = "", *extra: str) -> Expression:
        """Both forms are checked, whichever is used. In the US form, each name is in the counterpart of its unit."""
        names = self._names.union(extra)
        with located(key):
            metric = parse(text, names, self._functions, self._document.levers)
        if us_text is None:
            return metric
        with located(f"{key}, in US units"):
            us = parse(us_text, names & set(self._units))
        sizes = {name: quantity_in(self._units[name]).size for name in us.names - set(CONSTANTS)}
        return us.rescaled(sizes, quantity_in(unit).size) if self._is_us else metric


def _refuse_circles(values: Sequence[Value]) -> None:
    try:
        graphlib.TopologicalSorter({value.name: value.formula.names for value in values}).prepare()
    except graphlib.CycleError as error:
        circle = " uses ".join(f"'{name}'" for name in reversed(error.args[1]))
        raise InputError(f"{circle}; none may depend on itself") from None
