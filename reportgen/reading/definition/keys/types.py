"""The kinds of value that a key can hold."""

import datetime
import math
from typing import Annotated, Any

from pydantic import BeforeValidator, Discriminator, Field

from reportgen.reading.strict_model import Model, Number, Positive, Text, validated

Size = Annotated[Positive, Field(le=1e6)]
Coordinate = Annotated[Number, Field(ge=-1e7, le=1e7)]
Along = Coordinate  # an x
Mass = Number
Moment = Number  # mass × length
Area = Annotated[Number, Field(ge=0)]
Density = Annotated[Positive, Field(le=25)]  # t/m³; a value in kg/m³ is refused
Span = tuple[Along, Along]
Box = tuple[Along, Along, Coordinate, Coordinate, Coordinate, Coordinate]
Pair = tuple[Coordinate, Coordinate]
Triple = tuple[Coordinate, Coordinate, Coordinate]


class Range(Model):
    start: Number = Field(alias="from")
    to: Number
    step: Positive


def series(most: int) -> BeforeValidator:
    """A list, one number, or { from, to, step }."""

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

    return BeforeValidator(expand)


def _as_text(given: Any) -> Any:
    return str(given) if isinstance(given, int | float | datetime.date) and not isinstance(given, bool) else given


Label = Annotated[Text, BeforeValidator(_as_text)]
Formula = Annotated[str, BeforeValidator(_as_text)]


def text_or(other: str) -> Discriminator:
    """Picks a union's branch beforehand, so that a mistake gets one message and not one for each branch."""
    return Discriminator(lambda given: "<text>" if isinstance(given, str) else other)
