"""Tanks, openings and windage, in metres and tonnes."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import Section
from reportgen.physics.body import Body, prepare

Point = tuple[float, float, float]


@dataclass(frozen=True, eq=False)
class Tank:
    name: str
    mesh: Mesh
    density: float
    permeability: float  # the share of its volume that gives the capacity
    kind: Literal["cargo", "consumable", "ballast"] | None = None
    free_surface: Literal["actual", "greatest"] = "actual"
    flooded_permeability: float = 0.95

    @cached_property
    def body(self) -> Body:
        return prepare(self.mesh)

    @property
    def capacity(self) -> float:
        """m³."""
        return self.body.volume * self.permeability


@dataclass(frozen=True)
class Opening:
    name: str
    position: Point
    both_sides: bool
    kind: Literal["unprotected", "weathertight", "watertight"] = "unprotected"
    into: str | None = None  # the compartment or tank that it leads into
    area: float | None = None  # of the clear opening, m²

    def points(self, centreline: float) -> list[Point]:
        """Its position, and its mirror image if it is on both sides. One on the centreline counts once."""
        x, y, z = self.position
        sides = (y, 2 * centreline - y) if self.both_sides else (y,)
        return [(x, side, z) for side in dict.fromkeys(sides)]


@dataclass(frozen=True, eq=False)
class Weather:
    profile: Section | None  # (x, z); None for the hull's own outline
    sharp_bilge: bool
    bilge_keel_area: float
    breadth: float  # moulded
