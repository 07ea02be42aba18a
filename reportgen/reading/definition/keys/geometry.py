"""The keys of [geometry] and its parts."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, StrictBool, Tag, field_validator, model_validator

from reportgen.reading.definition.keys.types import (
    Along,
    Coordinate,
    Formula,
    Label,
    PlainCoordinate,
    PlainSize,
    PositiveMass,
    Size,
    Triple,
    series,
    text_or,
)
from reportgen.reading.geometry.contents import Axis, Units
from reportgen.reading.strict_model import Model, Text

ShapeName = Literal["box", "ellipse", "circle", "parabola", "polygon", "formula", "wigley"]
_SHAPE_KEYS: dict[str, set[str]] = {
    "box": {"breadth", "depth"},
    "ellipse": {"breadth", "depth"},
    "circle": {"radius"},
    "parabola": {"breadth", "depth"},
    "polygon": {"points"},
    "formula": {"lower", "upper", "span"},
    "wigley": {"length", "breadth", "draft", "depth"},
}
_FILE_KEYS = {"forward", "up", "stations", "waterlines", "interpolation", "mirror", "sheet", "cells"}
_PlainPair = tuple[PlainCoordinate, PlainCoordinate]


class FileKeys(Model):
    units: Units | None = None
    """Of this file or shape; the definition's own if not given. A file that states its unit wins."""
    scale: PlainSize | None = None
    """For a model: the factor to full size, applied after units."""
    forward: Axis | None = None
    """The file's axis that points to the bow; +x if not given."""
    up: Axis | None = None
    """The file's axis that points up; +z if not given."""


class Source(FileKeys):
    """One file or one shape."""

    file: Text | None = None
    """A mesh, a CAD file or a table of offsets, by its path from the definition."""
    sheet: Label | None = None
    """The sheet of a workbook that holds the offsets."""
    cells: Text | None = None
    """The cells that hold the offsets and their headings, such as "B3:K24"."""
    stations: Annotated[tuple[PlainCoordinate, ...], series(10_000)] | None = None
    """The x of each station, in the file's unit, for a table that only numbers them."""
    waterlines: Annotated[tuple[PlainCoordinate, ...], series(10_000)] | None = None
    """The z of each waterline, in the file's unit, for a table that only numbers them."""
    interpolation: Literal["curved", "straight"] = "curved"
    """How the surface runs between offsets."""
    mirror: StrictBool | None = None
    """Whether the file is half a hull; true if not given and it is open along y = 0."""
    shape: ShapeName | None = None
    """A shape in place of a file. Without length it is a section."""
    length: PlainSize | None = None
    """Makes a section a prism from x = 0. In m or ft, unless units is given."""
    breadth: PlainSize | None = None
    """Overall. In m or ft, unless units is given."""
    depth: PlainSize | None = None
    """Overall. In m or ft, unless units is given."""
    draft: PlainSize | None = None
    """The height to which a Wigley hull is curved. In m or ft, unless units is given."""
    radius: PlainSize | None = None
    """Of a circle. In m or ft, unless units is given."""
    points: Annotated[tuple[_PlainPair, ...], Field(max_length=100_000)] | None = None
    """A polygon's corners as [[x, z], …], with x across the section. In m or ft, unless units is given."""
    lower: Formula | None = None
    """The bottom of a formula's section: z as an expression in x."""
    upper: Formula | None = None
    """The top of a formula's section: z as an expression in x."""
    span: _PlainPair | None = None
    """From and to x, across a formula's section. In m or ft, unless units is given."""

    @model_validator(mode="after")
    def _keys_fit(self) -> Self:
        given = self.model_fields_set
        kinds = sorted(given & {"file", "shape", "parts"})
        if len(kinds) != 1:
            raise ValueError(f"give either file or shape{' or parts' * isinstance(self, Geometry)}, and only one")
        needed = _SHAPE_KEYS[self.shape] if self.shape else set()
        allowed = _FILE_KEYS if self.file else needed | {"length"} | ({"forward", "up"} if not self.shape else set())
        subject = f"the shape '{self.shape}'" if self.shape else kinds[0]
        if stray := sorted(given & _FILE_KEYS.union(*_SHAPE_KEYS.values()) - allowed):
            raise ValueError(f"'{stray[0]}' does not go with {subject}, which takes {', '.join(sorted(allowed))}")
        if missing := sorted(needed - given):
            raise ValueError(f"{subject} needs {' and '.join(missing)}")
        if self.span and self.span[0] >= self.span[1]:
            raise ValueError("span must rise: [x0, x1] with x0 < x1")
        if self.draft and self.depth and self.depth < self.draft:
            raise ValueError("depth must not be less than draft")
        return self


class Part(Source):
    """One of the shapes and files that are joined into the body."""

    offset: Annotated[tuple[Along, ...], Field(min_length=2, max_length=3)] | None = None
    """How far it is moved: [x, y, z], or [x, z] for a section."""
    subtract: StrictBool = False
    """Whether it is cut out of the other parts."""

    @field_validator("offset", mode="before")
    @classmethod
    def _only_x_is_a_frame(cls, given: Any) -> Any:
        if isinstance(given, list) and any(isinstance(value, str) for value in given[len(given) == 3 :]):
            raise ValueError("must be numbers; only the x of a solid may be a frame")
        return given


class Expect(Model):
    """What the body should measure. One that is more than 3% off is refused."""

    length: Size | None = None
    """Overall."""
    breadth: Size | None = None
    """Overall."""
    displacement: PositiveMass | None = None
    """At the design draft and level trim."""


class Geometry(Source):
    """The watertight body: a file, a shape, or parts."""

    parts: Annotated[tuple[Part, ...], Field(max_length=200)] = ()
    """Shapes or files that are joined into one body."""
    baseline: (
        Annotated[
            Annotated[Literal["lowest"], Tag("<text>")] | Annotated[Coordinate, Tag("<number>")], text_or("<number>")
        ]
        | None
    ) = None
    """The height in the geometry from which drafts and all other heights are measured, or "lowest"."""
    aft_perpendicular: Along | None = None
    """Its x; the aft end of the design waterline if not given."""
    forward_perpendicular: Along | None = None
    """Its x; the fore end of the design waterline if not given."""
    deck_edge: tuple[Triple, ...] = ()
    """Points [x, y, z], which are mirrored to the other side; found from the geometry if not given."""
    expect: Expect = Field(default_factory=Expect)
    """What the body should measure, as a check on how the file was read."""
