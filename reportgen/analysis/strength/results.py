"""Still-water shear in t and bending moment in t·m, along the hull. Shear is weight less buoyancy aft of x.

Hogging is positive.
"""

from dataclasses import dataclass
from typing import Literal

Kind = Literal["hogging", "sagging", "shear"]


@dataclass(frozen=True)
class Peak:
    x: float
    value: float


@dataclass(frozen=True)
class Usage:
    """Where one kind of load comes nearest to its limit, or furthest over it."""

    kind: Kind
    x: float
    value: float
    limit: float  # positive
    share: float


@dataclass(frozen=True)
class Readout:
    """The values at one x, and their shares of the limits. At a point load, each is the greater of its two sides."""

    x: float
    shear: float
    moment: float
    shear_share: float | None
    moment_share: float | None
    harbour_shear_share: float | None
    harbour_moment_share: float | None


@dataclass(frozen=True)
class PointLoad:
    name: str
    x: float
    mass: float


@dataclass(frozen=True)
class Strength:
    x: tuple[float, ...]  # never falling; given twice at a point load, for the values aft of it and forward of it
    shear: tuple[float, ...]
    moment: tuple[float, ...]
    weight: tuple[float, ...]  # t/m: the mean from each x to the next, without the point loads
    buoyancy: tuple[float, ...]  # t/m, likewise
    point_loads: tuple[PointLoad, ...]
    greatest_shear: Peak
    greatest_hogging: Peak | None  # None if she hogs nowhere
    greatest_sagging: Peak | None
    closing_shear: float  # what is left at the bow
    closing_moment: float
    usage: tuple[Usage, ...]  # of the limits at sea, for each kind that has one
    harbour_usage: tuple[Usage, ...]
    readouts: tuple[Readout, ...]
    passed: bool | None  # None where there are no limits at sea
