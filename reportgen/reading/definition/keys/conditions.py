"""The keys of [[conditions]] and their weights."""

from typing import Annotated, Self

from pydantic import Field, Tag, model_validator

from reportgen.reading.definition.keys.types import Coordinate, Label, Span, text_or
from reportgen.reading.strict_model import Model, NotNegative, Number, Positive, Text


class Weight(Model):
    name: Label = "Weight"
    mass: Number
    lcg: Coordinate | None = None
    tcg: Coordinate | None = None
    vcg: Coordinate
    fsm: NotNegative = 0.0
    span: Span | None = None


class Condition(Model):
    name: Label | None = None
    displacement: Positive | None = None
    draft: Coordinate | None = None
    kg: Coordinate | None = None
    lcg: Coordinate | None = None
    tcg: Coordinate | None = None
    fsm: NotNegative = 0.0
    weights: (
        Annotated[Annotated[Text, Tag("<text>")] | Annotated[tuple[Weight, ...], Tag("<list>")], text_or("<list>")]
        | None
    ) = None
    fills: dict[str, Annotated[NotNegative, Field(le=1)]] = {}  # noqa: RUF012 - pydantic copies it

    @model_validator(mode="after")
    def _totals_or_items(self) -> Self:
        totals = sorted(self.model_fields_set - {"name", "weights", "fills"})
        if self.weights is not None or self.fills:
            if totals:
                raise ValueError(
                    f"'{totals[0]}' is a total, and does not go with weights or fills; list it as a weight"
                )
            if not self.weights:
                raise ValueError("weights must list at least the light ship")
        elif (self.displacement is None) == (self.draft is None) or self.kg is None:
            raise ValueError("give kg with either displacement or draft, or else give weights")
        return self
