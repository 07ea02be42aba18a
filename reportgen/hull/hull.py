"""The hull, with all that its definition asks for. The analyses take nothing else."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from reportgen.arrays import Floats
from reportgen.criteria.rules import RuleSet
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import Section
from reportgen.hull.booklet import Booklet
from reportgen.hull.conditions import Load
from reportgen.hull.damage import Compartment, DamagePlan
from reportgen.hull.frames import Frames
from reportgen.hull.spaces import Opening, Tank, Weather
from reportgen.hull.subdivision import SubdivisionPlan
from reportgen.messages import Note
from reportgen.physics.body import Body
from reportgen.physics.immersion import upright
from reportgen.units import UnitSystem

Report = Literal["booklet", "handout", "damage", "worksheet", "study"]


@dataclass(frozen=True)
class Classic:
    """One of the four shapes of the paper's Appendix II."""

    kind: str
    breadth: float
    depth: float


@dataclass(frozen=True)
class TitleBlock:
    project: str | None = None
    client: str | None = None
    document: str | None = None
    revision: str | None = None
    date: str | None = None
    logo: bytes | None = None  # PNG or JPEG


@dataclass(frozen=True)
class InputFile:
    name: str  # relative to the definition
    sha256: str


@dataclass(frozen=True, eq=False)
class Hull:
    name: str
    shape: Mesh | Section
    body: Body
    description: str  # where the shape came from
    classic: Classic | None
    draft: float
    draft_is_given: bool
    density: float
    aft_perpendicular: float
    forward_perpendicular: float
    centreline: float  # y
    deck_edge: Floats  # [n, 3]
    drafts: tuple[float, ...]
    trims: tuple[float, ...]
    heels: tuple[float, ...]
    rule_sets: tuple[RuleSet, ...]
    tanks: tuple[Tank, ...]
    openings: tuple[Opening, ...]
    weather: Weather
    loads: tuple[Load, ...]
    handout_kg: float | None
    handout_tcg: float | None
    is_homogeneous: bool
    reports: tuple[Report, ...]
    title_block: TitleBlock
    notes: tuple[Note, ...]
    files: tuple[InputFile, ...]
    units: UnitSystem = "metric"  # of the definition, and so of its reports; every number here is metric
    frames: Frames | None = None
    compartments: tuple[Compartment, ...] = ()
    damage: DamagePlan | None = None
    subdivision: SubdivisionPlan | None = None
    booklet: Booklet = field(default_factory=Booklet)

    @property
    def needs_true_slope(self) -> bool:
        return any(rule_set.needs_true_slope for rule_set in self.rule_sets)

    @property
    def is_section(self) -> bool:
        return isinstance(self.shape, Section)

    @property
    def lpp(self) -> float:
        return self.forward_perpendicular - self.aft_perpendicular

    @property
    def midships(self) -> float:
        return (self.aft_perpendicular + self.forward_perpendicular) / 2

    @property
    def design_displacement(self) -> float:
        """In t, upright and level at the design draft."""
        return self.density * float(upright(self.body, np.array([self.draft])).volume[0])

    @property
    def bounds(self) -> Floats:
        """The lowest and the highest coordinates [2, 3]."""
        return self.body.centre + self.body.half_extent * [[-1], [1]]
