"""The keys of [subdivision]."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reportgen.reading.definition.keys.types import Along, Coordinate, NotNegativeMoment, Size
from reportgen.reading.strict_model import Model

MOST_ZONES = 60

Count = Annotated[int, Field(strict=True, ge=1, le=100_000)]


class Heights(Model):
    """The fluid KG at each of the three drafts."""

    light: Size
    """At the light service draft."""
    partial: Size
    """At the partial draft, 60% of the way from the light to the deepest."""
    deepest: Size
    """At the deepest subdivision draft, which is the design draft."""


class Subdivision(Model):
    """The subdivision index of SOLAS II-1, part B-1."""

    ship: Literal["cargo", "passenger"]
    """Which requirements apply."""
    light_draft: Size
    """The light service draft. The deepest subdivision draft is the design draft."""
    light_trim: Coordinate = 0.0
    """The service trim at the light draft, positive by the stern."""
    zones: Annotated[tuple[Along, ...], Field(min_length=2, max_length=MOST_ZONES + 1)] | None = None
    """The limits of the zones, from the aft end of Ls to its fore end; found from the spaces if not given."""
    kg: Heights | None = None
    """The fluid KG to judge; the highest that pass are found if not given."""
    persons: Count | None = None
    """On board a passenger ship, with the crew."""
    passengers: Count | None = None
    """Those who crowd to one side; all the persons if not given."""
    crowding_moment: NotNegativeMoment | None = None
    """Of the passengers, from a real crowding; if not given, they weigh 75 kg each and stand 0.45 B off centre."""
    survival_craft_moment: NotNegativeMoment | None = None
    """Of a passenger ship's loaded survival craft, swung out on one side."""
    stages: Annotated[int, Field(strict=True, ge=0, le=10)] | None = None
    """Of flooding, before the final one; 5 for a passenger ship and none for a cargo ship if not given."""

    @model_validator(mode="after")
    def _fits_the_ship(self) -> Self:
        if self.zones and any(aft >= forward for aft, forward in pairwise(self.zones)):
            raise ValueError("zones must rise from aft to forward, with no limit given twice")
        if self.ship == "cargo":
            for key in ("persons", "passengers", "crowding_moment", "survival_craft_moment"):
                if key in self.model_fields_set:
                    raise ValueError(f'{key} is for a passenger ship; remove it, or write ship = "passenger"')
        elif self.persons is None:
            raise ValueError("a passenger ship's required index follows from the persons on board; add persons")
        elif (self.passengers or 0) > self.persons:
            raise ValueError("there are more passengers than persons; persons counts the passengers and the crew")
        return self


class SubdivisionKeys(Model):
    """The top-level keys that the subdivision index adds to a definition."""

    subdivision: Subdivision | None = None
    """Asks for the SOLAS subdivision index, and the limit on KG that follows from it."""
