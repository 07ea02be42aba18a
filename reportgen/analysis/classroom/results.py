"""A worksheet's problems and answers, in metres, tonnes and degrees.

Heights are above the baseline. A point is (x, z) in the body frame: x to starboard of the vertical through the upright
C, and z above the upright waterline. A prism is worked as its section, with areas in place of volumes.
"""

from dataclasses import dataclass
from typing import Literal

from reportgen.analysis.metacentric.results import Point, Series

Method = Literal["box", "parabola", "circle", "ellipse", "offsets"]
Verdict = Literal["stable", "unstable", "neutral"]
GravitySource = Literal["given", "homogeneous", "condition", "chosen"]
Piece = tuple[float, float]  # of a waterline: its two ends, to starboard of the centreline


@dataclass(frozen=True)
class Offsets:
    """Breadths at equally spaced waterlines and stations. A section or a prism has one station."""

    lowest: float  # the height of waterline 0
    waterline_spacing: float
    first_station: float | None  # its x
    station_spacing: float | None
    breadths: tuple[Series, ...]  # [station][waterline], of all the pieces together; the last is just below the draft
    afloat: tuple[tuple[Piece, ...], ...]  # [station][piece], of the waterline at which the body floats

    @property
    def heights(self) -> Series:
        return tuple(self.lowest + number * self.waterline_spacing for number in range(len(self.breadths[0])))

    @property
    def is_centred(self) -> bool:
        """Whether the waterline is one piece at each station, with its middle on the centreline."""
        return all(len(pieces) < 2 and all(left == -right for left, right in pieces) for pieces in self.afloat)


@dataclass(frozen=True)
class Givens:
    """All that the student is told, rounded as it is printed."""

    method: Method
    length: float | None  # of a prism
    breadth: float
    height: float
    mass: float  # per metre for a section
    density: float
    kg: float
    heel: float
    offsets: Offsets | None = None
    heeled_flotation: Point | None = None  # O at that heel, where no formula gives it


@dataclass(frozen=True)
class Answers:
    draft: float
    kb: float
    buoyancy_depth: float
    bm: float
    km: float
    zg_metacentre: float
    gm: float
    verdict: Verdict  # upright, against heeling
    buoyancy_lever: float  # a_h, at the heel
    gz: float


@dataclass(frozen=True)
class Segment:
    """The immersed part of a circle or an ellipse."""

    target: float  # the value that 2α − sin 2α must have
    trials: Series  # of 2α by Newton's method, in radians
    reach: float  # from the centre down to C, as a share of the half-height
    rise: float  # cos α: from the waterline up to the centre, likewise
    radius: float  # R of A.32, at the heel


@dataclass(frozen=True)
class Integration:
    """Simpson's rule up to the last waterline, and a layer above it."""

    planes: Series  # the area of each waterplane; the breadth for a section
    size: float  # the volume up to the last waterline; the area for a section
    moment: float  # of that, about waterline 0
    plane_afloat: float
    layer: float  # its thickness
    first_moment: float  # of the waterplane afloat, about the centreline
    second_moment: float


@dataclass(frozen=True)
class Flotation:
    """How the body floats, by one hand method."""

    draft: float
    kb: float
    bm: float
    waterline: float  # its breadth; its area for a solid hull
    heeled_buoyancy: Point
    heeled_flotation: Point
    segment: Segment | None = None
    integration: Integration | None = None


@dataclass(frozen=True)
class Working:
    size: float  # the immersed volume; the immersed area for a section or a prism
    steps: Flotation
    answers: Answers


@dataclass(frozen=True)
class Worksheet:
    givens: Givens
    by_hand: Working  # from the givens alone
    exact: Answers  # from the body itself
    gravity_source: GravitySource

    origin: Point  # of the body frame, in the section plane
    heeled_buoyancy: Point
    heeled_flotation: Point
