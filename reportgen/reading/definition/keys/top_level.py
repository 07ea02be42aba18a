"""The keys of a hull definition."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from reportgen.hull.hull import Report
from reportgen.reading import size_limits
from reportgen.reading.definition.keys.booklet import BookletKeys
from reportgen.reading.definition.keys.conditions import Condition
from reportgen.reading.definition.keys.damage import DamageKeys
from reportgen.reading.definition.keys.geometry import Geometry
from reportgen.reading.definition.keys.spaces import Opening, Tank, Weather
from reportgen.reading.definition.keys.subdivision import SubdivisionKeys
from reportgen.reading.definition.keys.types import Coordinate, Density, Label, Size, series
from reportgen.reading.definition.keys.variants import VariantKeys
from reportgen.reading.strict_model import Model, Number, Positive, Text


class Tables(Model):
    drafts: Annotated[tuple[Coordinate, ...], series(size_limits.DRAFTS)] | None = None
    trims: Annotated[tuple[Coordinate, ...], series(size_limits.TRIMS)] = (0.0,)
    heels: Annotated[tuple[Annotated[Number, Field(ge=-180, le=180)], ...], series(size_limits.HEELS)] = tuple(
        float(heel) for heel in range(0, 91, 5)
    )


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


class Definition(DamageKeys, SubdivisionKeys, BookletKeys, VariantKeys):
    name: Label | None = None
    draft: Size | None = None
    density: Density | None = None
    reports: Annotated[tuple[Report, ...], Field(min_length=1)] | None = None
    criteria: tuple[Text, ...] | None = None
    inputs: dict[str, Any] = {}  # noqa: RUF012 - pydantic copies it
    geometry: Geometry
    tables: Tables = Field(default_factory=Tables)
    tanks: Annotated[tuple[Tank, ...], Field(max_length=size_limits.TANKS)] = ()
    openings: tuple[Opening, ...] = ()
    weather: Weather = Field(default_factory=Weather)
    conditions: Annotated[tuple[Condition, ...], Field(max_length=size_limits.CONDITIONS)] = ()
    handout: Handout = Field(default_factory=Handout)
    title_block: TitleBlock = Field(default_factory=TitleBlock)
