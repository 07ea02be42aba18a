"""What a complete booklet adds to a hull: lightship, draft marks, inclining test, strength and the firm's pages."""

from dataclasses import dataclass
from typing import Literal

from reportgen.hull.conditions import Weight
from reportgen.hull.inclining import Inclining

# The chapters that a firm's page can follow.
Place = Literal[
    "front", "use", "lines", "lightship", "arrangement", "hydrostatics", "marks", "cross-curves", "limits", "form",
    "conditions", "strength", "inclining", "method",
]  # fmt: skip
# What a booklet should hold, and only someone who knows the ship can write.
Topic = Literal[
    "description", "arrangement", "flooding", "cross-flooding", "guidance", "inclining-report", "inclining-in-service",
    "fixed-ballast", "loading-doors", "lifting", "spoil",
]  # fmt: skip


@dataclass(frozen=True)
class Mark:
    """A scale of draft marks, in m."""

    name: str
    x: float
    y: float
    zero: float  # the height above the baseline at which it reads nothing


@dataclass(frozen=True)
class StrengthLimit:
    """Permissible still-water values at one x, in t·m and t. Each is positive, or None where it is not given."""

    x: float
    hogging: float | None
    sagging: float | None
    shear: float | None


@dataclass(frozen=True)
class StrengthPlan:
    limits: tuple[StrengthLimit, ...]  # at sea, rising in x
    harbour_limits: tuple[StrengthLimit, ...]
    readouts: tuple[float, ...]  # the x at which values are tabulated


@dataclass(frozen=True)
class LightshipRecord:
    """Where the lightship comes from, and how it is made up."""

    origin: Literal["stated", "list", "inclining"]
    parts: tuple[Weight, ...]  # they add up to it, and carry its spans
    source: str | None = None
    approved_by: str | None = None
    fixed_ballast: tuple[Weight, ...] = ()  # already counted in it


@dataclass(frozen=True)
class OwnPages:
    """One of the firm's own files. Markdown has become HTML that holds only text and refers to nothing."""

    file: str
    title: str
    after: Place
    covers: tuple[Topic, ...]
    kind: Literal["text/html", "application/pdf", "image/png", "image/jpeg"]
    data: bytes
    is_wide: bool = False  # a picture that wants a landscape page


@dataclass(frozen=True, eq=False)
class Booklet:
    lightship: tuple[Weight, ...] = ()  # none or one; it leads every condition that is given by items
    lightship_record: LightshipRecord | None = None
    marks: tuple[Mark, ...] = ()
    inclining: Inclining | None = None
    strength: StrengthPlan | None = None
    pages: tuple[OwnPages, ...] = ()
