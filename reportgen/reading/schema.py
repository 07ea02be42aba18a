"""The keys of a hull definition."""

import datetime
import math
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, StrictBool, Tag, model_validator

from reportgen.hull import Report
from reportgen.reading import ceilings
from reportgen.reading.found import Axis, Units
from reportgen.reading.models import Model, NotNegative, Number, Positive, Text, validated

Size = Annotated[Positive, Field(le=1e6)]
Coordinate = Annotated[Number, Field(ge=-1e7, le=1e7)]
Density = Annotated[Positive, Field(le=25)]  # t/m³; a value in kg/m³ is refused
Pair = tuple[Coordinate, Coordinate]
Triple = tuple[Coordinate, Coordinate, Coordinate]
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


class Range(Model):
    start: Number = Field(alias="from")
    to: Number
    step: Positive


def _series(most: int) -> BeforeValidator:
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


class FileKeys(Model):
    units: Units | None = None
    scale: Size | None = None
    forward: Axis | None = None
    up: Axis | None = None


class Source(FileKeys):
    """One file or one shape."""

    file: Text | None = None
    stations: Annotated[tuple[Coordinate, ...], _series(10_000)] | None = None
    waterlines: Annotated[tuple[Coordinate, ...], _series(10_000)] | None = None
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


def _text_or(other: str) -> Discriminator:
    """Picks a union's branch beforehand, so that a mistake gets one message and not one for each branch."""
    return Discriminator(lambda given: "<text>" if isinstance(given, str) else other)


class Geometry(Source):
    parts: Annotated[tuple[Part, ...], Field(max_length=200)] = ()
    baseline: (
        Annotated[
            Annotated[Literal["lowest"], Tag("<text>")] | Annotated[Coordinate, Tag("<number>")], _text_or("<number>")
        ]
        | None
    ) = None
    aft_perpendicular: Coordinate | None = None
    forward_perpendicular: Coordinate | None = None
    deck_edge: tuple[Triple, ...] = ()


class Tables(Model):
    drafts: Annotated[tuple[Coordinate, ...], _series(ceilings.DRAFTS)] | None = None
    trims: Annotated[tuple[Coordinate, ...], _series(ceilings.TRIMS)] = (0.0,)
    heels: Annotated[tuple[Annotated[Number, Field(ge=-180, le=180)], ...], _series(ceilings.HEELS)] = tuple(
        float(heel) for heel in range(0, 91, 5)
    )


class Tank(FileKeys):
    name: Label
    box: tuple[Coordinate, Coordinate, Coordinate, Coordinate, Coordinate, Coordinate] | None = None
    file: Text | None = None
    density: Density | None = None
    permeability: Annotated[Positive, Field(le=1)] = 1.0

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


class Weather(Model):
    profile: tuple[Pair, ...] | None = None
    bilge: Literal["round", "sharp"] = "round"
    bilge_keel_area: NotNegative = 0.0
    breadth: Size | None = None


class Weight(Model):
    name: Label = "Weight"
    mass: Number
    lcg: Coordinate | None = None
    tcg: Coordinate | None = None
    vcg: Coordinate
    fsm: NotNegative = 0.0


class Condition(Model):
    name: Label | None = None
    displacement: Positive | None = None
    draft: Coordinate | None = None
    kg: Coordinate | None = None
    lcg: Coordinate | None = None
    tcg: Coordinate | None = None
    fsm: NotNegative = 0.0
    weights: (
        Annotated[Annotated[Text, Tag("<text>")] | Annotated[tuple[Weight, ...], Tag("<list>")], _text_or("<list>")]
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


class Handout(Model):
    kg: Coordinate | None = None
    tcg: Coordinate | None = None
    relative_density: Annotated[Positive, Field(lt=1)] | None = None

    @model_validator(mode="after")
    def _one_centre(self) -> Self:
        if (self.relative_density and self.kg is not None) or (self.tcg is not None and self.kg is None):
            raise ValueError("give either kg, perhaps with tcg, or relative_density")
        return self


class TitleBlock(Model):
    project: Label | None = None
    client: Label | None = None
    document: Label | None = None
    revision: Label | None = None
    date: Label | None = None
    logo: Text | None = None


class Definition(Model):
    name: Label | None = None
    draft: Size | None = None
    density: Density | None = None
    reports: Annotated[tuple[Report, ...], Field(min_length=1)] | None = None
    criteria: tuple[Text, ...] | None = None
    inputs: dict[str, Any] = {}  # noqa: RUF012 - pydantic copies it
    geometry: Geometry
    tables: Tables = Field(default_factory=Tables)
    tanks: Annotated[tuple[Tank, ...], Field(max_length=ceilings.TANKS)] = ()
    openings: tuple[Opening, ...] = ()
    weather: Weather = Field(default_factory=Weather)
    conditions: Annotated[tuple[Condition, ...], Field(max_length=ceilings.CONDITIONS)] = ()
    handout: Handout = Field(default_factory=Handout)
    title_block: TitleBlock = Field(default_factory=TitleBlock)
