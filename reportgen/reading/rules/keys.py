"""The keys of a rule file. One that ends in _us holds the rule's own figure in US units, for a definition in them."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from reportgen.criteria.rules import Closure, Kind, Standing
from reportgen.reading.definition.keys.types import Formula, Label
from reportgen.reading.strict_model import Model, Number, Text

_Sentences = Annotated[tuple[Annotated[str, Field(min_length=1, max_length=600)], ...], Field(max_length=40)]


class InputKeys(Model):
    title: Text
    unit: str = ""
    choices: dict[str, Number] | None = None
    choices_us: dict[str, Number] | None = None
    minimum: Number = 0
    maximum: Number | None = None
    default: Any = None
    optional: bool = False
    tabulate: bool = False

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.choices_us is not None and set(self.choices_us) != set(self.choices or ()):
            raise ValueError("choices_us must have the same names as choices")
        if self.tabulate and self.choices:
            raise ValueError("only a number can be tabulated; leave out tabulate or choices")
        return self


class LeverKeys(Model):
    title: Text
    formula: Formula
    formula_us: Formula | None = None


class ValueKeys(LeverKeys):
    unit: str = ""


class CriterionKeys(Model):
    id: Text
    clause: Label = "–"
    title: Text | None = None
    label: Text | None = None
    measure: Formula
    minimum: Formula | None = None
    maximum: Formula | None = None
    minimum_us: Formula | None = None
    maximum_us: Formula | None = None
    unit: str
    alternative: Text | None = None
    applies: Formula | None = None
    standing: Standing | None = None

    @model_validator(mode="after")
    def _one_bound(self) -> Self:
        if (self.minimum is None) == (self.maximum is None):
            raise ValueError("give either minimum or maximum")
        if (self.maximum_us if self.maximum is None else self.minimum_us) is not None:
            raise ValueError("minimum_us goes with minimum, and maximum_us with maximum")
        return self


class IncludeKeys(Model):
    set: Text
    alternative: Text | None = None  # of the including set, which this one is part of
    only: Text | None = None  # the one alternative of the included set that may be used

    @model_validator(mode="after")
    def _only_as_alternative(self) -> Self:
        if self.only and not self.alternative:
            raise ValueError("'only' needs 'alternative' beside it")
        return self


_Include = Annotated[IncludeKeys, BeforeValidator(lambda given: {"set": given} if isinstance(given, str) else given)]


class RuleFile(Model):
    title: Text
    source: Text
    kind: Kind = "intact"
    standing: Standing = "unconfirmed"
    includes: Annotated[tuple[_Include, ...], Field(max_length=20)] = ()
    downflooding: Closure = "unprotected"
    not_checked: _Sentences = ()
    notes: _Sentences = ()
    damage: dict[str, Any] | None = None
    inputs: dict[str, InputKeys] = Field(default_factory=dict)
    values: Annotated[dict[str, ValueKeys], Field(default_factory=dict)]
    levers: Annotated[dict[str, LeverKeys], Field(default_factory=dict, max_length=20)]
    criteria: Annotated[tuple[CriterionKeys, ...], Field(max_length=50)] = ()

    @model_validator(mode="after")
    def _not_empty(self) -> Self:
        if not self.criteria and not self.includes:
            raise ValueError("criteria: there are none; add [[criteria]] or includes")
        if self.damage is not None and self.kind != "damage":
            raise ValueError('a rule file with a [damage] table needs kind = "damage" at its top')
        if len({one.id for one in self.criteria}) < len(self.criteria):
            raise ValueError("two criteria have the same id; rename one")
        if sum(one.tabulate for one in self.inputs.values()) > 1:
            raise ValueError("only one input can be tabulated")
        return self
