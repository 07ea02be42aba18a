"""Rule sets from their TOML files, with the inputs that a definition gives them."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from reportgen.criteria.measures import CURVE_FUNCTIONS, NEED_LENGTH, QUANTITIES
from reportgen.criteria.rules import Criterion, RuleSet, Standing, Value
from reportgen.expressions import CONSTANTS, MATHS, Expression, parse
from reportgen.messages import InputError, located, nearest
from reportgen.reading.definition.keys.types import Formula, Label
from reportgen.reading.files import Files, stem_of
from reportgen.reading.strict_model import Model, Number, Text, validated
from reportgen.reading.toml_text import is_rule_file, parse_toml
from reportgen.resources import RULE_SETS

_FUNCTIONS = MATHS | CURVE_FUNCTIONS


class _Input(Model):
    title: Text
    unit: str = ""
    choices: dict[str, Number] | None = None


class _Value(Model):
    title: Text
    formula: Formula
    unit: str = ""


class _Criterion(Model):
    id: Text
    clause: Label = "–"
    title: Text | None = None
    label: Text | None = None
    measure: Formula
    minimum: Formula | None = None
    maximum: Formula | None = None
    unit: str
    alternative: Text | None = None
    standing: Standing | None = None

    @model_validator(mode="after")
    def _one_bound(self) -> Self:
        if (self.minimum is None) == (self.maximum is None):
            raise ValueError("give either minimum or maximum")
        return self


class _RuleFile(Model):
    title: Text
    source: Text
    standing: Standing = "unconfirmed"
    inputs: dict[str, _Input] = Field(default_factory=dict)
    values: dict[str, _Value] = Field(default_factory=dict)
    criteria: Annotated[tuple[_Criterion, ...], Field(min_length=1, max_length=50)]


def read_rule_sets(
    names: Sequence[str], inputs: Mapping[str, Any], files: Files, is_section: bool
) -> tuple[RuleSet, ...]:
    rule_sets: dict[str, RuleSet] = {}
    wanted: set[str] = set()
    documents = {name: _document(name, files) for name in names}
    for document in documents.values():
        wanted.update(document.inputs)
    for key in inputs:
        if key not in wanted:
            raise InputError(f"inputs: no chosen rule set takes '{key}'; {nearest(key, wanted)}")
    for name, document in documents.items():
        with located(f"criteria: {name}"):
            rule_set = _rule_set(stem_of(name.replace("\\", "/")) if is_rule_file(name) else name, document, inputs)
            if rule_set.id in rule_sets:
                raise InputError(f"another rule set is also called '{rule_set.id}'; rename the file")
            if is_section and rule_set.words & NEED_LENGTH:
                raise InputError("it needs a length or a windage, which a section lacks; add length to [geometry]")
        rule_sets[rule_set.id] = rule_set
    return tuple(rule_sets.values())


def _document(name: str, files: Files) -> _RuleFile:
    built_in = {path.stem: path for path in RULE_SETS.glob("*.toml")}
    if not is_rule_file(name) and name not in built_in:
        raise InputError(f"criteria: there is no built-in rule set '{name}'; {nearest(name, built_in)}")
    with located(f"criteria: {name}"):
        return validated(
            _RuleFile, parse_toml(files.read(name) if is_rule_file(name) else built_in[name].read_bytes())[0]
        )


def _rule_set(set_id: str, document: _RuleFile, inputs: Mapping[str, Any]) -> RuleSet:
    if missing := [f"{key} ({_wanted(spec)})" for key, spec in document.inputs.items() if key not in inputs]:
        raise InputError(f"it needs {' and '.join(missing)}; add them under [inputs] in the definition")
    names = set(QUANTITIES)

    def expression(key: str, text: str) -> Expression:
        with located(key):
            return parse(text, names, _FUNCTIONS)

    values = []
    given = [(name, _input(name, spec, inputs[name])) for name, spec in document.inputs.items()]
    for name, value in [*given, *document.values.items()]:
        if name in names or name in _FUNCTIONS or name in CONSTANTS or not re.fullmatch(r"[a-z]\w*", name):
            raise InputError(f"'{name}' is taken, or is no plain name; choose another")
        values.append(Value(name, value.title, value.unit, expression(f"values.{name}", value.formula)))
        names.add(name)
    criteria = {
        one.id: Criterion(
            id=f"{set_id}/{one.id}",
            title=one.title or one.id,
            label=one.label or one.id,
            clause=one.clause,
            standing=one.standing or document.standing,
            unit=one.unit,
            measure=expression(f"{one.id}: measure", one.measure),
            bound=expression(f"{one.id}: limit", one.minimum or one.maximum or ""),
            is_minimum=one.minimum is not None,
            alternative=one.alternative,
        )
        for one in document.criteria
    }
    if len(criteria) < len(document.criteria):
        raise InputError("two criteria have the same id; rename one")
    return RuleSet(set_id, document.title, document.source, tuple(values), tuple(criteria.values()))


def _wanted(spec: _Input) -> str:
    return f"one of {', '.join(spec.choices)}" if spec.choices else f"{spec.title.lower()}, in {spec.unit or 'numbers'}"


def _input(name: str, spec: _Input, given: Any) -> _Value:
    if spec.choices and isinstance(given, str) and given in spec.choices:
        return _Value(title=f"{spec.title}: {given}", formula=repr(spec.choices[given]), unit=spec.unit)
    if spec.choices or type(given) not in (int, float) or not 0 <= given < math.inf:
        raise InputError(
            f"inputs.{name} must be {_wanted(spec) if spec.choices else 'a number, 0 or more'}, but is {given!r}"
        )
    return _Value(title=spec.title, formula=repr(given), unit=spec.unit)
