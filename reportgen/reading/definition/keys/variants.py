"""The keys of [variants]. `reading/variants.py` makes the family."""

from collections.abc import Iterator
from typing import Any, get_args, get_origin

from pydantic import Field
from pydantic.fields import FieldInfo

from reportgen.messages import InputError, nearest
from reportgen.reading.strict_model import InSchema, Model
from reportgen.reading.variants import Axis, Family

_SHAPE_SIZES = ("length", "breadth", "depth", "draft", "radius")


class VariantKeys(Model):
    """The top-level keys that a family of variants adds to a definition."""

    variants: dict[str, Any] = Field(default_factory=dict)
    """Keys by their dotted paths, each with a list or { from, to, step }. A hull is built for each combination."""


def check_keys(family: Family, definition: type[Model]) -> None:
    """Refuse a varied key that no definition can have."""
    for axis in family.axes:
        _fields_at(axis, definition)


def _fields_at(axis: Axis, definition: type[Model]) -> list[FieldInfo]:
    """What a varied key may be. There is nothing to tell inside a table whose keys are the user's own."""
    kinds: list[Any] = [definition]
    matching: list[FieldInfo] = []
    for key in (step for step in axis.places[0] if isinstance(step, str)):
        if dict in kinds:
            return []
        tables = (kind for kind in kinds if isinstance(kind, type) and issubclass(kind, Model))
        fields = [(one.alias or name, one) for table in tables for name, one in table.model_fields.items()]
        if not (matching := [one for name, one in fields if name == key.replace("draught", "draft")]):
            raise InputError(f"variants: '{axis.key}': unknown key '{key}'; {nearest(key, dict(fields))}")
        kinds = [kind for one in matching for kind in _leaves(one.annotation)]
    return matching


def _leaves(annotation: Any) -> Iterator[Any]:
    """The types and markers inside unions, lists and annotations."""
    if get_origin(annotation) is dict:
        yield dict
    elif inner := get_args(annotation):
        yield from (leaf for one in inner for leaf in _leaves(one))
    else:
        yield annotation


def unit_of(family: Family, axis: Axis, definition: type[Model]) -> str:
    """The unit in which a varied key is typed, or nothing where that is not known or is not the same for all."""
    if any(other.places[0][-1] == "units" for other in family.axes):
        return ""
    place, is_us = axis.places[0], family.base.get("units") == "us"
    fields = _fields_at(axis, definition)
    marks = (mark for one in fields for mark in (*one.metadata, *_leaves(one.annotation)))
    is_shape_size = place[0] == "geometry" and place[-1] in _SHAPE_SIZES and "expect" not in place
    if not is_shape_size:
        unit = next((mark.unit for mark in marks if isinstance(mark, InSchema) and mark.unit), "")
        spellings = unit.partition(",")[0].split(" or ")
        return spellings[-1 if is_us else 0]
    # A shape's sizes are in the units of its own table.
    table: Any = family.base
    unit = "ft" if is_us else "m"
    for step in place[:-1]:
        table = table[step] if isinstance(step, int) else table.get(step, {})
        unit = str(table.get("units", unit)) if isinstance(table, dict) else unit
    return unit
