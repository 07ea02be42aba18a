"""What the handout prints. Points are (x, z) in the section plane, from the upright centre of flotation."""

from dataclasses import dataclass
from typing import Literal

Point = tuple[float, float]
Series = tuple[float, ...]
Source = Literal["given", "homogeneous", "condition", "centroid"]


@dataclass(frozen=True)
class Attitude:
    heel: float
    stable: bool
    gm: float  # the slope of GZ there
    zg_metacentre: float  # M above that attitude's waterline
    breadth_ratio: float  # l/b, where b is the immersed volume over the waterplane's area
    zg_ratio: float  # limiting Z_G/b
    up: tuple[float, float, float]  # the waterplane is up · point = level, in the ship frame
    level: float


@dataclass(frozen=True)
class Floating:
    """The attitudes for one G, at the design displacement."""

    source: Source
    kg: float
    tcg: float
    gravity: Point
    relative_density: float  # displaced volume over whole volume
    neutral: bool  # at rest at every heel
    attitudes: tuple[Attitude, ...]
    total_energy: Series  # at each heel of the curves, above its upright value


@dataclass(frozen=True)
class ThreeWays:
    """The metacentre from curvature and from energy, beside Bouguer's."""

    geometrical: tuple[Point, ...]
    bm_geometrical: Series
    bm_dynamical: Series
    geometrical_difference: Series  # distance from Bouguer's M, as a share of BM
    dynamical_difference: Series
    median_difference: float
    largest_difference: float
    heel_of_largest: float


@dataclass(frozen=True)
class Sweep:
    """The body at one heel, from nearly dry to nearly under. Heeled, its drafts are from its lowest point."""

    heel: float
    draft: Series
    zg_metacentre: Series
    breadth_ratio: Series
    zg_ratio: Series


@dataclass(frozen=True)
class Translation:
    """Rates per unit lift db of the upright body."""

    draft: Series
    application: Series  # dz_A/db, from the change of energy (IV.8)
    buoyancy: Series  # dz_C/db (IV.10)
    at_design: float
    at_design_by_lifting: float  # the same, from moving the body
    application_at_design: float
    reversed_between: tuple[Point, ...]  # ranges of draft in which C sinks as the body rises
    above_half: bool


@dataclass(frozen=True)
class Rolling:
    """Rates per radian of a turn about O, at one heel."""

    heel: float
    energetical: float  # dZ_A/dϑ, from the change of energy (V.18)
    buoyancy: float  # dZ_C/dϑ (V.16)
    dynamical_height: float  # Z_A (III.12)
    metacentre_height: float
    curvature_along: float  # E_h″/F_h with O left to travel (V.20)


@dataclass(frozen=True)
class Crossing:
    """Where the waterlines at a heel and a step beyond it cross."""

    heel: float
    step: float
    distance_from_flotation: float


@dataclass(frozen=True)
class Lengthwise:
    """What only a three-dimensional hull has."""

    bml: float
    pitching_metacentre_height: float
    bm_bouguer: float
    bm_section_mean: float  # VI.11
    x: Series
    section_bm: Series


@dataclass(frozen=True)
class Comparison:
    quantity: str
    equation: str
    latex: str
    closed_form: float  # at the heel shown
    computed: float
    largest_difference: float  # over the range


@dataclass(frozen=True)
class ClosedForms:
    shape: str
    symbols: dict[str, float]
    greatest_heel: float  # up to which they hold
    heel_shown: float
    rows: tuple[Comparison, ...]
    largest_difference: float  # of any length


@dataclass(frozen=True)
class LimitRow:
    draft: float
    volume: float
    waterline: float  # its breadth, or for a section the sum of its pieces
    buoyancy_depth: float
    bm: float
    zg_metacentre: float
    kg_metacentre: float
    breadth_ratio: float
    zg_ratio: float


@dataclass(frozen=True)
class Metacentric:
    heel: Series
    buoyancy: tuple[Point, ...]
    flotation: tuple[Point, ...]
    metacentre: tuple[Point, ...]
    bm: Series
    buoyancy_depth: Series
    metacentre_height: Series
    buoyancy_lever: Series
    energy: Series  # kJ; kJ/m for a section
    origin: Point  # in the section plane, from the centreline and the baseline
    force: float  # kN; kN/m for a section
    inertia: float  # of the upright waterplane
    three_ways: ThreeWays
    floating: Floating
    limits: tuple[LimitRow, ...]
    sweeps: tuple[Sweep, ...]
    translation: Translation
    rolling: Rolling
    euler: tuple[Crossing, ...]
    lengthwise: Lengthwise | None
    closed_forms: ClosedForms | None
