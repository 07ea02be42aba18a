"""Everything that is known of a hull once it is analysed. `results.json` is written from these, key for key.

Metres, tonnes and degrees; per metre of length for a section. None stands for a value that does not exist.
"""

from dataclasses import dataclass, field
from typing import Literal

from reportgen.analysis.lines import Lines
from reportgen.analysis.metacentric.results import Attitude, Metacentric
from reportgen.hull import InputFile
from reportgen.messages import Note

FORMAT = 1
Side = Literal["starboard", "port"]
DRAWN_ONLY = {"exported": False}


@dataclass(frozen=True)
class Hydrostatics:
    draft: float
    trim: float
    volume: float
    displacement: float
    lcb: float | None
    tcb: float | None
    kb: float | None
    waterplane_area: float
    lcf: float | None
    bmt: float | None
    bml: float | None
    kmt: float | None
    kml: float | None
    wetted_area: float
    tpc: float
    mct: float | None
    lwl: float | None
    bwl: float | None
    cb: float | None
    cm: float | None
    cp: float | None
    cw: float | None


@dataclass(frozen=True)
class CrossCurve:
    draft: float
    trim: float
    displacement: float
    heel: tuple[float, ...]
    kn: tuple[float | None, ...]


@dataclass(frozen=True)
class Limit:
    draft: float
    trim: float
    displacement: float
    kg_metacentre: float | None
    zg_metacentre: float | None
    kg: float | None = None
    zg: float | None = None
    gm: float | None = None
    governing: str | None = None
    by_criterion: dict[str, float | None] = field(default_factory=dict)
    kg_lower: float | None = None  # G must also lie above this, where a criterion fails for a very low G
    flooding_angle: float | None = None  # these three are for G at the limit, on the worse side
    flooding_opening: str | None = None
    deck_edge_angle: float | None = None


@dataclass(frozen=True)
class Envelope:
    """The lowest limit over the trims at one draft."""

    draft: float
    trim: float
    kg: float | None
    zg: float | None
    governing: str | None


@dataclass(frozen=True)
class Item:
    """A line of a weight table. Moments are in t·m."""

    name: str
    mass: float
    lcg: float
    tcg: float
    vcg: float
    fsm: float
    fill: float | None
    longitudinal_moment: float
    vertical_moment: float


@dataclass(frozen=True)
class GzCurve:
    heel: tuple[float, ...]
    gz: tuple[float | None, ...]


@dataclass(frozen=True)
class Check:
    id: str
    clause: str
    title: str
    required: float | None
    actual: float | None
    unit: str
    passed: bool
    is_minimum: bool
    margin: float | None
    side: Side


@dataclass(frozen=True)
class Working:
    """A named step of a rule set."""

    id: str
    title: str
    value: float | None
    unit: str


@dataclass(frozen=True)
class WeatherWorking:
    """Angles are toward `side`; areas are in m·rad."""

    side: Side
    pressure: float
    wind_area: float
    wind_arm: float
    breadth: float
    lwl: float
    draft: float
    block_coefficient: float
    sharp_bilge: bool
    bilge_keel_area: float
    x1: float
    x2: float
    k: float
    r: float
    c: float
    s: float | None
    roll_period: float | None
    roll_angle: float | None
    steady_lever: float
    gust_lever: float
    steady_heel: float | None
    gust_heel: float | None
    end_angle: float | None
    area_a: float | None
    area_b: float | None


@dataclass(frozen=True)
class Condition:
    name: str
    displacement: float
    lcg: float
    tcg: float
    kg: float  # solid
    draft: float | None
    draft_aft: float | None
    draft_forward: float | None
    trim: float | None
    heel: float | None
    capsizes: bool
    stable_in_pitch: bool
    least_freeboard: float | None
    kmt: float
    gm_solid: float
    free_surface_moment: float
    free_surface_correction: float
    kg_fluid: float
    gm: float  # fluid
    side: Side  # the worse one, which the angles below and the drawn curve are for
    symmetric: bool
    flooding_angle: float | None
    flooding_opening: str | None
    deck_edge_angle: float | None
    max_gz: float | None
    angle_of_max_gz: float | None
    vanishing_angle: float | None
    range: float | None
    limit: Limit  # at this condition's own upright draft and trim
    margin: float | None  # limiting KG less fluid KG
    items: tuple[Item, ...]
    curve: GzCurve
    port_curve: GzCurve  # the same heels to port, with GZ positive when it rights them
    areas: tuple[float | None, ...]  # under the worse side's curve, from upright to each heel
    area_bounds: tuple[float, ...]  # heels at which the criteria's areas start and stop
    attitudes: tuple[Attitude, ...]
    criteria: tuple[Check, ...]
    working: tuple[Working, ...]
    weather: WeatherWorking | None
    passed: bool
    fine_curve: GzCurve = field(metadata=DRAWN_ONLY, repr=False)
    waterplane: tuple[float, ...] | None = field(metadata=DRAWN_ONLY)  # up [3], and its level


@dataclass(frozen=True)
class Sounding:
    sounding: float  # above the tank's lowest point
    fill: float
    volume: float
    mass: float
    lcg: float
    tcg: float
    vcg: float
    fsm: float


@dataclass(frozen=True)
class TankTable:
    name: str
    density: float
    permeability: float
    capacity: float
    greatest_fsm: float
    soundings: tuple[Sounding, ...]


@dataclass(frozen=True)
class OpeningPlace:
    name: str
    x: float
    y: float
    z: float
    both_sides: bool


@dataclass(frozen=True)
class Particulars:
    geometry: str
    is_section: bool
    length: float | None
    lpp: float | None
    aft_perpendicular: float | None
    forward_perpendicular: float | None
    centreline: float
    breadth: float
    depth: float  # from the baseline to the lowest point of the deck edge
    height: float  # from the baseline to the highest point
    density: float
    volume: float  # of the whole body
    decimals: int  # to which lengths are printed: millimetres, or finer for a model


@dataclass(frozen=True)
class CriterionText:
    id: str
    title: str
    label: str
    clause: str
    standing: str


@dataclass(frozen=True)
class RuleSetText:
    id: str
    title: str
    source: str
    criteria: tuple[CriterionText, ...]


@dataclass(frozen=True)
class Example:
    """Reading the limiting table, or its envelope over trims, between two rows."""

    condition: str | None
    draft: float
    drafts: tuple[float, float]
    limits: tuple[float, float]
    limit: float
    kg: float
    free_surface_correction: float
    kg_fluid: float
    zg: float
    margin: float


@dataclass(frozen=True)
class Results:
    format: int
    name: str
    version: str
    notes: tuple[Note, ...]
    files: tuple[InputFile, ...]
    particulars: Particulars
    rule_sets: tuple[RuleSetText, ...]
    design: Hydrostatics  # at the design draft and level trim, whether or not the tables hold that row
    design_limit: Limit
    hydrostatics: tuple[Hydrostatics, ...]
    cross_curves: tuple[CrossCurve, ...]
    limits: tuple[Limit, ...]
    limit_envelope: tuple[Envelope, ...]
    example: Example | None
    tanks: tuple[TankTable, ...]
    openings: tuple[OpeningPlace, ...]
    conditions: tuple[Condition, ...]
    metacentric: Metacentric | None  # None where the design draft leaves no freeboard
    notes_on_criteria: tuple[Note, ...] = field(metadata=DRAWN_ONLY)  # those of the notes that no handout needs
    lines: Lines = field(metadata=DRAWN_ONLY, repr=False)
