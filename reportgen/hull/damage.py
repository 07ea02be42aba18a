"""Compartments, and the damage that the hull must survive, in metres."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from reportgen.criteria.rules import RuleSet
from reportgen.geometry.mesh import Mesh
from reportgen.hull.spaces import Tank
from reportgen.physics.body import Body, prepare

Use = Literal["accommodation", "machinery", "stores", "void", "dry-cargo", "ro-ro"]
# What GZ is referred to: the intact displacement, or what remains of it once liquids have run out.
Divisor = Literal["intact", "remaining"]
Machinery = Literal["included", "excepted", "alone", "alone-if-aft", "only"]

# A cargo space may be empty at any draft, so it takes the permeability of an empty one.
PERMEABILITY: dict[Use, float] = {
    "accommodation": 0.95,
    "machinery": 0.85,
    "stores": 0.60,
    "void": 0.95,
    "dry-cargo": 0.95,
    "ro-ro": 0.95,
}


@dataclass(frozen=True, eq=False)
class Compartment:
    """A dry space, trimmed to the hull, with any tanks cut out."""

    name: str
    mesh: Mesh
    flooded_permeability: float
    use: Use | None = None
    by_use: bool = False  # its permeability comes from its use, so a rule may set another

    @cached_property
    def body(self) -> Body:
        return prepare(self.mesh)


Space = Compartment | Tank


@dataclass(frozen=True)
class Extent:
    """The greatest damage of one kind. Every lesser one is tried too."""

    title: str
    kind: Literal["side", "bottom"]
    length: float
    penetration: float  # inboard from the shell at the design waterline, or up from the baseline
    width: float = math.inf  # of bottom damage; side damage has no limit in height
    from_bow: float = math.inf  # it lies within this distance of the forward perpendicular
    bulkheads: float = math.inf  # the most that it breaches, of those that stand far enough apart
    spacing: float = 0.0  # a bulkhead nearer than this to another does not hold
    main_bulkheads_only: bool = False  # only those that span the ship hold
    outer_hull_only: bool = False
    machinery: Machinery = "included"


@dataclass(frozen=True)
class Case:
    """Spaces that are open to the sea together."""

    name: str
    floods: tuple[int, ...]  # places in `DamagePlan.spaces`
    origin: str  # "listed", or the title of the first extent that gives it
    zones: int  # the main compartments that it floods


@dataclass(frozen=True)
class FloodableLengthPlan:
    permeabilities: tuple[float, ...]
    kg: float


@dataclass(frozen=True, eq=False)
class DamagePlan:
    """What [damage] asks for."""

    rule_sets: tuple[RuleSet, ...]
    spaces: tuple[Space, ...]  # the compartments, then the tanks
    permeabilities: tuple[float, ...]  # of each space, under these rules
    extents: tuple[Extent, ...]
    cases: tuple[Case, ...]
    bulkheads: tuple[float, ...]  # x of the main transverse ones
    stages: int  # of flooding, before the final one
    divisor: Divisor
    floodable_length: FloodableLengthPlan | None
