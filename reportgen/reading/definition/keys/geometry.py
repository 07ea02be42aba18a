"""The keys of [geometry] and its parts."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, Tag, model_validator

from reportgen.reading.definition.keys.types import Coordinate, Formula, Pair, Size, Triple, series, text_or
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
_FILE_KEYS = {"forward", "up", "stations", "waterlines", "interpolation", "mirror"}


class FileKeys(Model):
    units: Units | None = None
    scale: Size | None = None
    forward: Axis | None = None
    up: Axis | None = None


class Source(FileKeys):
    """One file or one shape."""

    file: Text | None = None
    stations: Annotated[tuple[Coordinate, ...], series(10_000)] | None = None
    waterlines: Annotated[tuple[Coordinate, ...], series(10_000)] | None = None
    interpolation: Literal["curved", "straight"] = "curved"
    mirror: StrictBool | None = None
    shape: ShapeName | None = None
    length: Size | None = None
    breadth: Size | None = None
    depth: Size | None = None
    draft: Size | None = None
    radius: Size | None = None
    points: Annotated[tuple[Pair, ...], Field(max_length=100_000)] | None = None
    lower: Formula | None = None
    upper: Formula | None = None
    span: Pair | None = None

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
    offset: Annotated[tuple[Coordinate, ...], Field(min_length=2, max_length=3)] | None = None
    subtract: StrictBool = False


class Geometry(Source):
    parts: Annotated[tuple[Part, ...], Field(max_length=200)] = ()
    baseline: (
        Annotated[
            Annotated[Literal["lowest"], Tag("<text>")] | Annotated[Coordinate, Tag("<number>")], text_or("<number>")
        ]
        | None
    ) = None
    aft_perpendicular: Coordinate | None = None
    forward_perpendicular: Coordinate | None = None
    deck_edge: tuple[Triple, ...] = ()
