"""What completes a booklet, in metres, tonnes and degrees. None stands for a value that does not exist."""

from dataclasses import dataclass, field
from typing import Literal

from reportgen.analysis.numbers import DRAWN_ONLY
from reportgen.arrays import Floats
from reportgen.hull.booklet import Mark, OwnPages, StrengthPlan
from reportgen.hull.conditions import Weight
from reportgen.hull.inclining import Inclining

__all__ = ["BookletTables", "FloodingRow", "Inclining", "Lightship", "MarkReading", "MarksRow", "MarksTable", "Space"]


@dataclass(frozen=True)
class MarkReading:
    name: str
    reading: float | None  # negative where the zero of the scale is out of the water; None if the ship capsizes


@dataclass(frozen=True)
class Lightship:
    mass: float
    lcg: float | None
    tcg: float
    vcg: float
    origin: Literal["stated", "list", "inclining"]
    source: str | None
    approved_by: str | None
    parts: tuple[Weight, ...]
    fixed_ballast: tuple[Weight, ...]  # already counted in the mass


@dataclass(frozen=True)
class MarksRow:
    mean: float  # of the two readings
    displacement: tuple[float | None, ...]  # for each difference


@dataclass(frozen=True)
class MarksTable:
    """Displacement from the aftmost and the foremost marks, upright, in the hull's own water."""

    aft: tuple[Mark, ...]  # the scales at one x, whose readings are averaged
    forward: tuple[Mark, ...]
    differences: tuple[float, ...]  # aft reading less forward reading
    rows: tuple[MarksRow, ...]


@dataclass(frozen=True)
class FloodingRow:
    """The heel at which each opening goes under: the least to either side, over the tabulated trims."""

    draft: float
    angles: tuple[float | None, ...]  # in the order of the openings; None if it is still dry at 90°


@dataclass(frozen=True)
class Space:
    """A tank or a dry compartment, for the capacity plan. The volume is moulded, in m³."""

    name: str
    use: str | None  # a tank's kind, or a compartment's use
    aft: float
    forward: float
    volume: float
    lcg: float
    tcg: float
    vcg: float
    profile: tuple[Floats, ...] = field(metadata=DRAWN_ONLY, repr=False, compare=False)  # rings of (x, z)
    plan: tuple[Floats, ...] = field(metadata=DRAWN_ONLY, repr=False, compare=False)  # rings of (x, y)


@dataclass(frozen=True)
class BookletTables:
    tanks: tuple[Space, ...]
    compartments: tuple[Space, ...]
    marks: tuple[Mark, ...]
    marks_table: MarksTable | None
    flooding_angles: tuple[FloodingRow, ...]
    strength: StrengthPlan | None
    pages: tuple[OwnPages, ...] = field(metadata=DRAWN_ONLY, repr=False)
