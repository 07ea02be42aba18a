"""The keys of a rule file. One that ends in _us holds the rule's own figure in US units, for a definition in them."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from reportgen.criteria.rules import Closure, Kind, Standing
from reportgen.reading.definition.keys.types import Formula, Label
from reportgen.reading.strict_model import Model, Number, Text

_Sentence = Annotated[str, Field(min_length=1, max_length=600)]


class InputKeys(Model):
    title: Text
    """What it is, as reports name it."""
    unit: str = ""
    """Its metric unit. A US definition gives it in the US counterpart."""
    choices: dict[str, Number] | None = None
    """Names to choose from, each with the number that it stands for."""
    choices_us: dict[str, Number] | None = None
    """The same names, with the rule's own figures in US units."""
    minimum: Number = 0
    """A lower value is refused. Metric."""
    maximum: Number | None = None
    """A higher value is refused. Metric."""
    default: Any = None
    """A metric number or a choice, taken where the definition gives none."""
    optional: bool = False
    """Whether it may be left out. It then has no value: see otherwise()."""
    tabulate: bool = False
    """Whether to tabulate the greatest value that passes, against draft and KG."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.choices_us is not None and set(self.choices_us) != set(self.choices or ()):
            raise ValueError("choices_us must have the same names as choices")
        if self.tabulate and self.choices:
            raise ValueError("only a number can be tabulated; leave out tabulate or choices")
        return self


class LeverKeys(Model):
    title: Text
    """What it is, as reports name it."""
    formula: Formula
    """In metric units. A lever is in m, and may use `heel`, in degrees."""
    formula_us: Formula | None = None
    """The rule's own form for a US definition, with each name and the result in US units."""


class ValueKeys(LeverKeys):
    unit: str = ""
    """Its metric unit."""


class CriterionKeys(Model):
    id: Text
    """Its name within the set."""
    clause: Label = "–"
    """Where it stands in the rule."""
    title: Text | None = None
    """What is measured, as reports name it."""
    label: Text | None = None
    """A short title, for a column head."""
    measure: Formula
    """The formula of what is measured."""
    minimum: Formula | None = None
    """The least that passes: a number or a formula."""
    maximum: Formula | None = None
    """The most that passes: a number or a formula."""
    minimum_us: Formula | None = None
    """The rule's own minimum in US units, for a US definition."""
    maximum_us: Formula | None = None
    """The rule's own maximum in US units, for a US definition."""
    unit: str
    """The metric unit of the measure and its limit."""
    alternative: Text | None = None
    """Criteria that share this name are one of several ways to meet the set."""
    applies: Formula | None = None
    """A formula. Where it is 0 or false, the criterion is passed over."""
    standing: Standing | None = None
    """How well it is confirmed, if not as the set is."""

    @model_validator(mode="after")
    def _one_bound(self) -> Self:
        if (self.minimum is None) == (self.maximum is None):
            raise ValueError("give either minimum or maximum")
        if (self.maximum_us if self.maximum is None else self.minimum_us) is not None:
            raise ValueError("minimum_us goes with minimum, and maximum_us with maximum")
        return self


class IncludeKeys(Model):
    set: Text
    """A built-in set, or a rule file relative to this one."""
    alternative: Text | None = None
    """The alternative of this file that the included set is part of."""
    only: Text | None = None
    """The one alternative of the included set that may be used."""

    @model_validator(mode="after")
    def _only_as_alternative(self) -> Self:
        if self.only and not self.alternative:
            raise ValueError("'only' needs 'alternative' beside it")
        return self


class LeftOutKeys(Model):
    clause: _Sentence
    """What is not checked."""
    checked_by: Text | None = None
    """The id of a set that does check it. A hull that has that set is not told of the clause."""


def _text_for(key: str, table: type[Model]) -> BeforeValidator:
    """Plain text stands for a table with this one key."""
    return BeforeValidator(
        lambda given: {key: given} if isinstance(given, str) else given, json_schema_input_type=str | table
    )


_Include = Annotated[IncludeKeys, _text_for("set", IncludeKeys)]
_LeftOut = Annotated[LeftOutKeys, _text_for("clause", LeftOutKeys)]


class RuleFile(Model):
    title: Text
    """The set's name in reports."""
    source: Text
    """The rule that it is taken from."""
    kind: Kind = "intact"
    """Whether it is for the intact or the damaged ship."""
    standing: Standing = "unconfirmed"
    """How well it is confirmed: by the rule's text, by secondary sources, or not."""
    includes: Annotated[tuple[_Include, ...], Field(max_length=20)] = ()
    """Sets that must be met as well, or that are alternatives."""
    downflooding: Closure = "unprotected"
    """The tightest class of opening that ends the intact GZ curve."""
    not_checked: Annotated[tuple[_LeftOut, ...], Field(max_length=40)] = ()
    """Clauses of the rule that the set leaves to the reader."""
    notes: Annotated[tuple[_Sentence, ...], Field(max_length=40)] = ()
    """How the rule is read, and what is assumed."""
    damage: dict[str, Any] | None = None
    """For a damage set: its extents and stages."""
    inputs: dict[str, InputKeys] = Field(default_factory=dict)
    """What the definition must give under [inputs], by name."""
    values: Annotated[dict[str, ValueKeys], Field(default_factory=dict)]
    """Named steps of the working, in order."""
    levers: Annotated[dict[str, LeverKeys], Field(default_factory=dict, max_length=20)]
    """Heeling levers, by name."""
    criteria: Annotated[tuple[CriterionKeys, ...], Field(max_length=50)] = ()
    """What must be met."""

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
