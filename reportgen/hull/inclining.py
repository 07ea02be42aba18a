"""An inclining test, worked up to the lightship. Metres, tonnes and degrees; heel is positive to starboard."""

from dataclasses import dataclass

from reportgen.hull.conditions import Weight


@dataclass(frozen=True)
class MassCentre:
    mass: float
    lcg: float
    tcg: float
    vcg: float


@dataclass(frozen=True)
class Move:
    """One move and its readings, the first being the start. Moments, distances and tangents are positive to port."""

    mass: float | None
    distance: float | None
    moment: float  # t·m, from the start
    deflections: tuple[float, ...]  # one for each pendulum
    tangents: tuple[float, ...]
    heel: float  # the mean of the pendulums, with the initial heel
    kn: float  # at that heel, from the centreline
    off_line: tuple[float, ...]  # each deflection, less that of the classical straight line
    off_hull: tuple[float, ...]  # each deflection, less that which the hull gives with the fitted G


@dataclass(frozen=True)
class Practice:
    """A check on the conduct of the test. It does not change the result."""

    id: str
    title: str
    actual: float
    least: float | None
    most: float | None
    unit: str
    passed: bool
    confirmed: bool  # whether the bounds rest on more than one source


@dataclass(frozen=True)
class Inclining:
    draft_aft: float  # at the perpendiculars, from the baseline
    draft_forward: float
    readings: dict[str, float]  # of the draft marks, where those gave the drafts
    density: float
    initial_heel: float
    pendulums: tuple[float, ...]  # lengths
    moves: tuple[Move, ...]
    displacement: float
    lcg: float
    tcg: float
    kg: float  # solid, with no fixed metacentre assumed
    kg_error: float | None  # its standard error, from the scatter of the readings
    kg_classical: float  # solid: KM − GM − FSM/Δ
    kmt: float
    gm: float  # fluid, from the slope of the straight line
    free_surface_correction: float
    line_intercept: float  # of tan φ = a + m·M
    line_slope: float  # per t·m
    removed: tuple[Weight, ...]
    liquids: tuple[Weight, ...]
    added: tuple[Weight, ...]
    lightship: MassCentre
    lightship_vcg_classical: float
    checks: tuple[Practice, ...]
    place: str | None = None
    date: str | None = None
    by: str | None = None
