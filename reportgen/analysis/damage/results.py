"""Flooded cases, in metres, tonnes and degrees. None stands for a value that does not exist."""

from dataclasses import dataclass, field
from typing import Literal

from reportgen.analysis.numbers import DRAWN_ONLY
from reportgen.analysis.particulars.results import RuleSetText
from reportgen.analysis.stability.results import Check, GzCurve, Side
from reportgen.hull.damage import Divisor
from reportgen.messages import Note

Outcome = Literal["upright", "lists", "lolls", "capsizes", "sinks"]
Ring = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Stage:
    """An intermediate stage of flooding, at rest."""

    number: int
    share: float  # of the final flood water that has come in, and of the liquid that has run out
    flood_water: float
    heel: float | None  # these three are None if she capsizes or sinks
    draft_aft: float | None
    draft_forward: float | None
    gm: float | None  # upright
    passed: bool


@dataclass(frozen=True)
class DamagedCase:
    """One damage case in one loading condition. Unless said, values are those of the final stage."""

    number: int
    name: str
    floods: tuple[str, ...]
    displacement: float  # what GZ and GM are referred to
    outflow: float  # the liquid that runs out of holed tanks
    flood_water: float | None
    outcome: Outcome
    sinks: bool  # bodily, or by the head or the stern
    capsizes: bool  # she rolls past her beam ends
    heel: float | None
    draft_aft: float | None
    draft_forward: float | None
    gm: float | None  # upright, fluid
    gm_at_rest: float | None  # the slope of GZ at the equilibrium
    least_freeboard: float | None
    lowest_opening: str | None  # at rest, of those that must be dry
    opening_clearance: float | None  # its height above the water
    side: Side  # which the next five, and the criteria, are for: her low side, unless only the other fails
    range: float | None  # from the equilibrium to capsize or flooding
    max_gz: float | None  # within that range
    vanishing_angle: float | None  # from upright
    flooding_angle: float | None
    flooding_opening: str | None
    curve: GzCurve
    port_curve: GzCurve  # the same heels to port, with GZ positive when it rights them
    criteria: tuple[Check, ...]  # then any that fail at an intermediate stage
    stages: tuple[Stage, ...]
    passed: bool
    failure: str | None  # why not, as a sentence
    margin: float | None  # how far G may rise before this case fails; None if no G passes
    governing: str | None  # the criterion that ends that margin
    governing_stage: int | None  # None for the final stage
    rest: float | None = field(metadata=DRAWN_ONLY)  # the equilibrium heel toward `side`
    fine_curve: GzCurve = field(metadata=DRAWN_ONLY, repr=False)  # toward `side`
    waterplane: tuple[float, ...] | None = field(metadata=DRAWN_ONLY)  # up [3], and its level
    first_weathertight: tuple[str, float] | None = field(metadata=DRAWN_ONLY)  # to go under, and its heel


@dataclass(frozen=True)
class FloodableSpace:
    name: str
    kind: str  # "tank", or a compartment's use, or "compartment"
    volume: float  # moulded
    lcg: float
    tcg: float
    vcg: float
    aft: float
    forward: float
    permeability: float
    profile: tuple[Ring, ...] = field(metadata=DRAWN_ONLY, repr=False)  # (x, z)
    plan: tuple[Ring, ...] = field(metadata=DRAWN_ONLY, repr=False)  # (x, y)


@dataclass(frozen=True)
class CaseDefinition:
    number: int
    name: str
    floods: tuple[str, ...]
    origin: str  # "listed", or the extent that gives it
    zones: int  # the main compartments that it floods


@dataclass(frozen=True)
class DamageExtent:
    title: str
    kind: str
    length: float
    penetration: float
    width: float | None
    from_bow: float | None
    bulkheads: int | None  # the most that it breaches
    machinery: str


@dataclass(frozen=True)
class Slice:
    """A plane through the hull: a section in (y, z), a deck plan in (x, y), or a profile in (x, z)."""

    place: float  # its x, z or y
    hull: tuple[Ring, ...]
    spaces: dict[str, tuple[Ring, ...]]  # by name


@dataclass(frozen=True)
class FeaturedCase:
    """A case that governs or fails: in a loading condition, or at a row of the limiting table."""

    case: DamagedCase
    condition: str | None
    draft: float | None = None  # these five are for a row of the table
    trim: float | None = None
    kg: float | None = None
    is_at_limit: bool = False  # false where no G passes
    fills: dict[str, float] = field(default_factory=dict)  # the share of each holed tank that was full
    section: Slice | None = None


@dataclass(frozen=True)
class DamageSummary:
    rule_sets: tuple[RuleSetText, ...]
    divisor: Divisor
    stages: int  # intermediate ones
    spaces: tuple[FloodableSpace, ...]
    bulkheads: tuple[float, ...]
    extents: tuple[DamageExtent, ...]
    cases: tuple[CaseDefinition, ...]
    passed: bool | None  # None without conditions or cases
    failed: int  # pairs of condition and case
    worst_condition: str | None
    worst_case: str | None
    worst_margin: float | None
    featured: tuple[FeaturedCase, ...] = field(default=(), metadata=DRAWN_ONLY, repr=False)
    openings_into: tuple[str | None, ...] = field(default=(), metadata=DRAWN_ONLY)  # as `Results.openings`
    intact_notes: tuple[Note, ...] = field(default=(), metadata=DRAWN_ONLY)  # which only the booklet needs
    profile: Slice | None = field(default=None, metadata=DRAWN_ONLY, repr=False)
    plans: tuple[Slice, ...] = field(default=(), metadata=DRAWN_ONLY, repr=False)  # from the top down


@dataclass(frozen=True)
class FloodableLength:
    """At the design draft: the longest space centred on each x that can flood with the margin line dry."""

    permeability: float
    kg: float
    x: tuple[float, ...]
    length: tuple[float, ...]
