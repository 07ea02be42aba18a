"""The inputs that a definition or a condition gives to rule sets, checked and made metric."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from reportgen.criteria.rules import Input, RuleSet
from reportgen.messages import InputError, located, nearest
from reportgen.reading.rules.keys import InputKeys
from reportgen.units import UnitSystem, quantity_in


def read_inputs(wanted: Mapping[str, InputKeys], given: Mapping[str, Any], units: UnitSystem) -> tuple[Input, ...]:
    """One rule set's. Those given for other sets are passed over."""
    inputs = {name: _declared(name, keys, units) for name, keys in wanted.items()}
    missing = [name for name, keys in wanted.items() if name not in given and is_needed(keys)]
    if missing:
        listed = " and ".join(f"{name} ({_wanted(inputs[name], units)})" for name in missing)
        hints = [(key, nearest(key, missing)) for key in given if key not in wanted]
        typo = next((f". For '{key}', {hint}" for key, hint in hints if hint.endswith("?")), "")
        raise InputError(f"it needs {listed}; add them under [inputs] in the definition{typo}")
    return tuple(_with_value(one, given[name], units) if name in given else one for name, one in inputs.items())


def is_needed(keys: InputKeys) -> bool:
    return keys.default is None and not keys.optional


def with_inputs(rule_sets: Sequence[RuleSet], given: Mapping[str, Any], units: UnitSystem) -> tuple[RuleSet, ...]:
    """The sets with some of their inputs replaced, as by a condition's own."""
    refuse_unused_inputs(given, rule_sets)
    return tuple(
        replace(
            rule_set,
            inputs=tuple(
                _with_value(one, given[one.name], units) if one.name in given else one for one in rule_set.inputs
            ),
        )
        for rule_set in rule_sets
    )


def refuse_unused_inputs(given: Iterable[str], rule_sets: Iterable[RuleSet]) -> None:
    """A misspelt input would otherwise leave a default, or the hull's own value, in force."""
    wanted = {one.name for rule_set in rule_sets for one in rule_set.inputs}
    for key in given:
        if key not in wanted:
            raise InputError(f"inputs: no chosen rule set takes '{key}'; {nearest(key, wanted)}")


def _declared(name: str, keys: InputKeys, units: UnitSystem) -> Input:
    choices = keys.choices or {}
    if units == "us" and keys.choices_us:
        choices = {choice: keys.choices_us[choice] * quantity_in(keys.unit).size for choice in choices}
    most = math.inf if keys.maximum is None else keys.maximum
    declared = Input(name, keys.title, keys.unit, tuple(choices.items()), keys.minimum, most, keys.tabulate, math.nan)
    with located("the default"):
        return declared if keys.default is None else _with_value(declared, keys.default, "metric")


def _with_value(one: Input, given: Any, units: UnitSystem) -> Input:
    if one.choices:
        if not isinstance(given, str) or given not in dict(one.choices):
            raise InputError(f"inputs.{one.name} must be {_wanted(one, units)}, but is {given!r}")
        return replace(one, value=dict(one.choices)[given], choice=given)
    size = quantity_in(one.unit).to_metric(1.0, units)
    if type(given) not in (int, float) or not (abs(given) < 1e300 and one.least <= given * size <= one.most):
        least, most = one.least / size, one.most / size
        span = f"from {least:.4g} to {most:.4g}" if most < math.inf else f"{least:.4g} or more"
        raise InputError(
            f"inputs.{one.name} must be a number, {span}, but is {given!r}: it is the {_wanted(one, units)}"
        )
    return replace(one, value=given * size)


def _wanted(one: Input, units: UnitSystem) -> str:
    if one.choices:
        return f"one of {', '.join(dict(one.choices))}"
    unit = quantity_in(one.unit).unit(units)
    return one.title[0].lower() + one.title[1:] + f", in {unit}" * bool(unit)
