"""The kinds of value that a key can hold. Those with a dimension become metres and tonnes as they are read."""

import datetime
import math
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, WrapValidator

from reportgen.reading.definition.keys.frames import FRAME, x_of_frame
from reportgen.reading.definition.keys.units import METRES, TONNES, in_force
from reportgen.reading.strict_model import InSchema, Model, NotNegative, Number, Positive, Text, validated


def dimension(length: int = 0, mass: int = 0) -> AfterValidator:
    """Converts a number whose unit is length and mass to these powers."""

    def to_metric(value: float) -> float:
        units = in_force().units
        return value * METRES[units] ** length * TONNES[units] ** mass

    return AfterValidator(to_metric)


def _number_or_frame(given: Any, as_number: Any) -> Any:
    if not isinstance(given, str):
        return as_number(given)
    typed = in_force()
    typed.named_frames[given] = x_of_frame(given, typed.frames, METRES[typed.units])
    return typed.named_frames[given]


def _no_percentage(given: Any) -> Any:
    if type(given) in (int, float) and 1 < given <= 100:
        raise ValueError(f"must be a share from 0 to 1, but is {given:g}; for {given:g}%, write {given / 100:g}")
    return given


# These two are in the unit that their own table names, and are converted with it.
PlainSize = Annotated[Positive, Field(le=1e6)]
PlainCoordinate = Annotated[Number, Field(ge=-1e7, le=1e7)]

Size = Annotated[PlainSize, dimension(length=1), InSchema(unit="m or ft")]
Coordinate = Annotated[PlainCoordinate, dimension(length=1), InSchema(unit="m or ft")]
Along = Annotated[  # an x
    Coordinate,
    WrapValidator(_number_or_frame),
    InSchema(unit='m or ft, with x also as "fr 24+0.3"', also=({"type": "string", "pattern": FRAME},)),
]
Mass = Annotated[Number, dimension(mass=1), InSchema(unit="t or long tons")]
PositiveMass = Annotated[Positive, dimension(mass=1), InSchema(unit="t or long tons")]
Moment = Annotated[Number, dimension(length=1, mass=1), InSchema(unit="t·m or long ton·ft")]
NotNegativeMoment = Annotated[NotNegative, dimension(length=1, mass=1), InSchema(unit="t·m or long ton·ft")]
Area = Annotated[NotNegative, dimension(length=2), InSchema(unit="m² or ft²")]
Density = Annotated[Positive, Field(le=25), InSchema(unit="t/m³, or specific gravity")]  # kg/m³ is refused
Share = Annotated[NotNegative, Field(le=1), BeforeValidator(_no_percentage)]
Span = tuple[Along, Along]
Box = tuple[Along, Along, Coordinate, Coordinate, Coordinate, Coordinate]
Pair = tuple[Along, Coordinate]  # x, z
Triple = tuple[Along, Coordinate, Coordinate]


class Range(Model):
    """Evenly spaced values."""

    start: Number = Field(alias="from")
    """The first value."""
    to: Number
    """The last value, if the steps reach it."""
    step: Positive
    """From each value to the next."""


def series(most: int, value: Any = PlainCoordinate) -> BeforeValidator:
    """A list, one number, or { from, to, step }. `value` is the type of each number, for the schema."""

    def expand(given: Any) -> Any:
        count = len(given) if isinstance(given, list) else 1
        if isinstance(given, dict):
            span = validated(Range, given)
            if span.to < span.start:
                raise ValueError("'to' lies below 'from'; swap them")
            count = math.floor(min((span.to - span.start) / span.step, most) + 1e-9) + 1
            given = [float(f"{round(span.start + index * span.step, 12) + 0.0:.12g}") for index in range(count)]
        if not 1 <= count <= most:
            raise ValueError(f"must have from 1 value to the limit of {most:,}; change the list or the step")
        return given if isinstance(given, list) else [given]

    listed = Annotated[list[value], Field(min_length=1, max_length=most)]
    return BeforeValidator(expand, json_schema_input_type=listed | value | Range)


def _as_text(given: Any) -> Any:
    return str(given) if isinstance(given, int | float | datetime.date) and not isinstance(given, bool) else given


Label = Annotated[Text, BeforeValidator(_as_text), InSchema(also=({"type": "number"},))]
Formula = Annotated[str, BeforeValidator(_as_text), InSchema(also=({"type": "number"},))]


def text_or(other: str) -> Discriminator:
    """Picks a union's branch beforehand, so that a mistake gets one message and not one for each branch."""
    return Discriminator(lambda given: "<text>" if isinstance(given, str) else other)
