"""The keys of [[tanks]], [[openings]] and [weather]."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from reportgen.reading.definition.keys.geometry import FileKeys
from reportgen.reading.definition.keys.types import Area, Box, Density, Label, Pair, Share, Size, Triple, dimension
from reportgen.reading.strict_model import InSchema, Model, Positive, Text


class Space(FileKeys):
    """A space inside the hull, which it is trimmed to."""

    name: Label
    """As the reports print it, and as other keys name it."""
    box: Box | None = None
    """[x0, x1, y0, y1, z0, z1], with z from the baseline."""
    boxes: Annotated[tuple[Box, ...], Field(min_length=1, max_length=200)] | None = None
    """Several boxes that make one space."""
    file: Text | None = None
    """A geometry file, in the hull file's own coordinates."""

    @property
    def all_boxes(self) -> tuple[Box, ...]:
        return (self.box,) if self.box else self.boxes or ()

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if [self.box, self.boxes, self.file].count(None) != 2:
            raise ValueError("give either box or file or boxes, and only one")
        if any(low >= high for box in self.all_boxes for low, high in zip(box[::2], box[1::2], strict=True)):
            raise ValueError("box is [x0, x1, y0, y1, z0, z1], and each pair must rise")
        if self.all_boxes and self.model_fields_set & set(FileKeys.model_fields):
            raise ValueError(
                "a box is in the definition's units and ship axes; units, scale, forward and up go with a file"
            )
        return self


class Tank(Space):
    """A tank, whose liquid shifts as the ship heels."""

    density: Density | None = None
    """Of its liquid; sea water, with a warning, if not given."""
    permeability: Annotated[Positive, Field(le=1)] = 1.0
    """The share of its volume that gives its capacity."""
    kind: Literal["cargo", "consumable", "ballast"] | None = None
    """From 98% full, a cargo tank keeps the free surface that it has at 98%; the others have none."""
    free_surface: Literal["actual", "greatest"] = "actual"
    """With "greatest", it has its greatest moment at any sounding whenever it is not empty."""
    flooded_permeability: Share = 0.95
    """The share of its volume that the sea fills when it is damaged."""


class Opening(Model):
    """A point through which the hull floods."""

    name: Label
    """As the reports print it."""
    position: Triple
    """[x, y, z], with z from the baseline."""
    both_sides: StrictBool = True
    """Whether it is mirrored about the centreline."""
    kind: Literal["unprotected", "weathertight", "watertight"] = "unprotected"
    """An unprotected opening ends the GZ curve. A weathertight one must be dry at rest; a watertight one need not."""
    into: Label | None = None
    """The compartment or tank that it leads into. It does not count in a damage case that floods that space."""
    area: Annotated[Positive, dimension(length=2), InSchema(unit="m² or ft²")] | None = None
    """Of the clear opening, for rules that let small ones go under."""


class Weather(Model):
    """What the wind and roll criteria need."""

    profile: tuple[Pair, ...] | None = None
    """The whole side as [[x, z], …]; the hull's own outline if not given."""
    bilge: Literal["round", "sharp"] = "round"
    """Its shape, for the roll angle."""
    bilge_keel_area: Area = 0.0
    """Of the bilge keels and the bar keel together."""
    breadth: Size | None = None
    """The moulded breadth; the body's greatest if not given."""
