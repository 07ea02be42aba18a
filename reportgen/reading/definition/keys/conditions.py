"""The keys of [[conditions]] and their weights."""

from typing import Annotated, Any, Self

from pydantic import Discriminator, Tag, model_validator

from reportgen.reading.definition.keys.types import (
    Along,
    Coordinate,
    Label,
    Mass,
    NotNegativeMoment,
    PositiveMass,
    Share,
    Span,
)
from reportgen.reading.strict_model import Model, Text


class Weight(Model):
    """One item of a list of weights."""

    name: Label = "Weight"
    """What it is."""
    mass: Mass
    """Negative for something taken off."""
    lcg: Along | None = None
    """The x of its centre. It may be left out with a span, whose middle it then is, or on a section."""
    tcg: Coordinate | None = None
    """The y of its centre, positive to port; the centreline if not given."""
    vcg: Coordinate
    """The height of its centre above the baseline."""
    fsm: NotNegativeMoment = 0.0
    """The free-surface moment of a liquid that is not given as a tank's fill."""
    span: Span | None = None
    """From and to x, for shear and bending. Without it, the weight is a point load."""

    @model_validator(mode="after")
    def _span_holds_centre(self) -> Self:
        if self.span and self.span[0] > self.span[1]:
            raise ValueError(f"'{self.name}': span is [aft, forward]; swap them")
        if self.span and self.lcg is not None:
            aft, forward = self.span
            if not (aft < self.lcg < forward or aft == self.lcg == forward):
                raise ValueError(
                    f"'{self.name}': its lcg, {self.lcg:g} m, lies outside its span, from {aft:g} m to {forward:g} m; "
                    "correct one of them"
                )
        return self


class WeightFile(Model):
    """A list of weights in part of a CSV file or workbook."""

    file: Text
    """Its path, relative to the definition."""
    sheet: Label | None = None
    """The sheet of a workbook that holds the list."""
    cells: Text | None = None
    """The cells that hold the list and its headings, such as "A12:F40"."""


def _form(given: Any) -> str:
    if isinstance(given, str):
        return "<text>"
    return "<file>" if isinstance(given, dict) and not given.keys() & Weight.model_fields.keys() else "<list>"


Weights = Annotated[
    Annotated[Text, Tag("<text>")]
    | Annotated[WeightFile, Tag("<file>")]
    | Annotated[tuple[Weight, ...], Tag("<list>")],
    Discriminator(_form),
]
Fills = dict[str, Share]


class Condition(Model):
    """A loading condition: by totals, or by weights and fills."""

    name: Label | None = None
    """As the reports print it."""
    displacement: PositiveMass | None = None
    """The whole mass, for a condition given by totals."""
    draft: Coordinate | None = None
    """In place of displacement: the draft at which that mass floats level."""
    kg: Coordinate | None = None
    """The height of G above the baseline, before any free-surface correction."""
    lcg: Along | None = None
    """The x of G; if not given, where the ship floats level."""
    tcg: Coordinate | None = None
    """The y of G, positive to port; the centreline if not given."""
    fsm: NotNegativeMoment = 0.0
    """The sum of the free-surface moments."""
    weights: Weights | None = None
    """A list of weights, the path of a CSV file or workbook, or { file, sheet, cells }."""
    fills: Fills = {}  # noqa: RUF012 - pydantic copies it
    """Each tank's share of its capacity, from 0 to 1, by its name."""
    inputs: dict[str, Any] = {}  # noqa: RUF012 - pydantic copies it
    """Inputs of the rule sets that replace the hull's in this condition."""

    @property
    def is_by_items(self) -> bool:
        return self.weights is not None or bool(self.fills) or not self._totals

    @property
    def _totals(self) -> list[str]:
        return sorted(self.model_fields_set - {"name", "weights", "fills", "inputs"})

    @model_validator(mode="after")
    def _totals_or_items(self) -> Self:
        if self.is_by_items and self._totals:
            raise ValueError(
                f"'{self._totals[0]}' is a total, and does not go with weights or fills; list it as a weight"
            )
        if not self.is_by_items and ((self.displacement is None) == (self.draft is None) or self.kg is None):
            raise ValueError("give kg with either displacement or draft, or else give weights")
        return self
