"""The keys of a hull definition."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from reportgen.hull.hull import Report
from reportgen.reading import size_limits
from reportgen.reading.definition.keys.booklet import BookletKeys
from reportgen.reading.definition.keys.conditions import Condition
from reportgen.reading.definition.keys.damage import DamageKeys
from reportgen.reading.definition.keys.frames import Stretches
from reportgen.reading.definition.keys.geometry import Geometry
from reportgen.reading.definition.keys.spaces import Opening, Tank, Weather
from reportgen.reading.definition.keys.subdivision import SubdivisionKeys
from reportgen.reading.definition.keys.types import Coordinate, Density, Label, Size, series
from reportgen.reading.definition.keys.variants import VariantKeys
from reportgen.reading.strict_model import Model, Number, Positive, Text
from reportgen.units import UnitSystem

_Heel = Annotated[Number, Field(ge=-180, le=180)]


class Tables(Model):
    drafts: Annotated[tuple[Coordinate, ...], series(size_limits.DRAFTS)] | None = None
    """Of the tables, in m or ft; about ten round values and the design draft if not given."""
    trims: Annotated[tuple[Coordinate, ...], series(size_limits.TRIMS)] = (0.0,)
    """Of the tables, in m or ft, positive by the stern. They should cover the trims of the conditions."""
    heels: Annotated[tuple[_Heel, ...], series(size_limits.HEELS, _Heel)] = tuple(
        float(heel) for heel in range(0, 91, 5)
    )
    """At which curves are printed, in degrees."""


class Handout(Model):
    kg: Coordinate | None = None
    """The height of the G for which positions of rest are found."""
    tcg: Coordinate | None = None
    """The y of that G, positive to port."""
    relative_density: Annotated[Positive, Field(lt=1)] | None = None
    """Of a solid body, relative to the water. It fixes both G and the draft."""

    @model_validator(mode="after")
    def _one_centre(self) -> Self:
        if (self.relative_density and self.kg is not None) or (self.tcg is not None and self.kg is None):
            raise ValueError("give either kg, perhaps with tcg, or relative_density")
        return self


class TitleBlock(Model):
    project: Label | None = None
    """Printed as typed."""
    client: Label | None = None
    """Printed as typed."""
    document: Label | None = None
    """The document's number, printed as typed."""
    revision: Label | None = None
    """Printed as typed."""
    date: Label | None = None
    """Printed as typed."""
    logo: Text | None = None
    """A PNG or JPEG file."""


class UnitsAndFrames(Model):
    """The keys that say how all the others are to be read."""

    units: UnitSystem = "metric"
    """With "us", every length is in feet and every mass in long tons, here and in the reports."""
    frames: Stretches = ()
    """The frames, as { first, x, spacing } or a list of such stretches. Any x may then be "fr 24+0.3"."""


class Definition(UnitsAndFrames, DamageKeys, SubdivisionKeys, BookletKeys, VariantKeys):
    """One hull, with its tanks, openings and loading conditions."""

    name: Label | None = None
    """Of the hull; the file's stem if not given."""
    draft: Size | None = None
    """The design draft, from the baseline. If not given, half the depth is taken, with a warning."""
    density: Density | None = None
    """Of the water; 1.025 if not given."""
    reports: Annotated[tuple[Report, ...], Field(min_length=1)] | None = None
    """Which reports are made; a booklet for a hull and a handout for a section if not given."""
    criteria: tuple[Text, ...] | None = None
    """Built-in rule sets, or paths of rule files; is2008-general for a hull if not given."""
    inputs: dict[str, Any] = {}  # noqa: RUF012 - pydantic copies it
    """What the rule sets need to know."""
    geometry: Geometry
    """The watertight body."""
    tables: Tables = Field(default_factory=Tables)
    """The drafts, trims and heels of the tables."""
    tanks: Annotated[tuple[Tank, ...], Field(max_length=size_limits.TANKS)] = ()
    """Tanks, which conditions may fill."""
    openings: tuple[Opening, ...] = ()
    """Points through which the hull floods."""
    weather: Weather = Field(default_factory=Weather)
    """The windage and the bilge."""
    conditions: Annotated[tuple[Condition, ...], Field(max_length=size_limits.CONDITIONS)] = ()
    """Loading conditions."""
    handout: Handout = Field(default_factory=Handout)
    """The G of the handout."""
    title_block: TitleBlock = Field(default_factory=TitleBlock)
    """What the first page says of the document."""
