"""The keys of [[tanks]], [[openings]] and [weather]."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from reportgen.reading.definition.keys.geometry import FileKeys
from reportgen.reading.definition.keys.types import Coordinate, Density, Label, Pair, Size, Triple
from reportgen.reading.strict_model import Model, NotNegative, Positive, Text


class Tank(FileKeys):
    name: Label
    box: tuple[Coordinate, Coordinate, Coordinate, Coordinate, Coordinate, Coordinate] | None = None
    file: Text | None = None
    density: Density | None = None
    permeability: Annotated[Positive, Field(le=1)] = 1.0
    kind: Literal["cargo", "consumable", "ballast"] | None = None
    free_surface: Literal["actual", "greatest"] = "actual"
    flooded_permeability: Annotated[NotNegative, Field(le=1)] = 0.95

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if (self.box is None) == (self.file is None):
            raise ValueError("give either box or file")
        if self.box and any(low >= high for low, high in zip(self.box[::2], self.box[1::2], strict=True)):
            raise ValueError("box is [x0, x1, y0, y1, z0, z1], and each pair must rise")
        if self.box and self.model_fields_set & set(FileKeys.model_fields):
            raise ValueError("a box is in metres and ship axes; units, scale, forward and up go with a file")
        return self


class Opening(Model):
    name: Label
    position: Triple
    both_sides: StrictBool = True
    kind: Literal["unprotected", "weathertight"] = "unprotected"
    into: Label | None = None


class Weather(Model):
    profile: tuple[Pair, ...] | None = None
    bilge: Literal["round", "sharp"] = "round"
    bilge_keel_area: NotNegative = 0.0
    breadth: Size | None = None
