"""The [damage] table of a rule file: its extents of damage, its stages, and what it divides the moment by."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field, StrictBool

from reportgen.criteria.rules import RuleSet
from reportgen.expressions import parse
from reportgen.hull.damage import Divisor, Extent, Machinery, Use
from reportgen.hull.hull import Hull
from reportgen.messages import InputError, located
from reportgen.reading.definition.keys.damage import Permeability
from reportgen.reading.definition.keys.types import Formula
from reportgen.reading.strict_model import Model, Text, validated

_SIZES = ("length", "penetration", "width", "from_bow", "bulkheads", "spacing")


class ExtentKeys(Model):
    """The greatest damage of one kind. Its formulas give metres."""

    title: Text
    """As the report prints it."""
    kind: Literal["side", "bottom"]
    """Side damage has no limit in height."""
    applies: Formula | None = None
    """The extent is passed over where this is 0."""
    length: Formula
    """Along the ship."""
    penetration: Formula
    """Inboard from the shell at the design waterline, or up from the baseline."""
    width: Formula | None = None
    """Of bottom damage; the whole breadth if not given."""
    from_bow: Formula | None = None
    """The damage lies within this distance of the forward perpendicular; anywhere if not given."""
    bulkheads: Formula | None = None
    """The most transverse bulkheads that it breaches; any number if not given."""
    spacing: Formula | None = None
    """A bulkhead nearer than this to another does not hold; the length if not given."""
    main_bulkheads_only: StrictBool = False
    """Whether only the bulkheads that span the ship hold."""
    outer_hull_only: StrictBool = False
    """Whether it opens only the spaces that lie on the shell."""
    machinery: Machinery = "included"
    """How it treats compartments whose use is machinery."""


class TermKeys(Model):
    """How a damage rule floods the ship."""

    divisor: Divisor = "intact"
    """The displacement that divides the righting moment."""
    stages: Annotated[int, Field(strict=True, ge=0, le=20)] = 0
    """How many intermediate stages of flooding are judged."""
    tanks_also_intact: StrictBool = False
    """Whether each generated case is also tried with its tanks at a permeability of zero."""
    permeability: dict[Use, Permeability] = Field(default_factory=dict)
    """By use, where the rule has its own."""
    extents: Annotated[tuple[ExtentKeys, ...], Field(max_length=20)] = ()
    """From which the cases are generated."""


@dataclass(frozen=True)
class Terms:
    keys: TermKeys
    extents: tuple[Extent, ...]  # those that apply to this ship
    inputs: frozenset[str]  # those that the extents depend on


def terms_of(rule_set: RuleSet, hull: Hull) -> Terms:
    """The formulas of extents may use the set's inputs, and the hull's size at its design draft."""
    displacement = hull.design_displacement
    ship = {"lpp": hull.lpp, "breadth": hull.weather.breadth, "draft": hull.draft, "displacement": displacement}
    with located(f"criteria: {rule_set.id}: damage"):
        keys = validated(TermKeys, dict(rule_set.damage or {}))
        values = {**ship, **{one.name: one.value for one in rule_set.inputs}}
        extents = []
        for number, one in enumerate(keys.extents, 1):
            with located(f"extents[{number}]"):
                if one.applies is None or _number("applies", one.applies, values):
                    extents.append(_extent(one, values))
    formulas = " ".join(getattr(one, key) or "" for one in keys.extents for key in ("applies", *_SIZES))
    return Terms(keys, tuple(extents), frozenset(re.findall(r"\w+", formulas)) & {one.name for one in rule_set.inputs})


def _extent(keys: ExtentKeys, values: Mapping[str, float]) -> Extent:
    if keys.kind == "side" and keys.width is not None:
        raise InputError("side damage has no width; its depth into the ship is the penetration")
    sizes = {name: _number(name, text, values) for name in _SIZES if (text := getattr(keys, name)) is not None}
    sizes.setdefault("spacing", sizes["length"])
    flags = keys.model_dump(include={"title", "kind", "main_bulkheads_only", "outer_hull_only", "machinery"})
    return Extent(**flags, **sizes)  # type: ignore[arg-type]


def _number(key: str, text: str, values: Mapping[str, float]) -> float:
    with located(key):
        value = float(parse(text, values).evaluate(values.__getitem__))
        if not 0 <= value < math.inf:
            raise InputError(f"'{text}' gives {value:g} for this ship, but must give a number, 0 or more")
    return value
