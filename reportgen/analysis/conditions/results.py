"""A judged loading condition, in metres, tonnes and degrees. None stands for a value that does not exist."""

from dataclasses import dataclass, field

from reportgen.analysis.booklet.results import MarkReading
from reportgen.analysis.damage.results import DamagedCase
from reportgen.analysis.levers.results import Lever
from reportgen.analysis.limits.results import Limit
from reportgen.analysis.metacentric.results import Attitude
from reportgen.analysis.numbers import DRAWN_ONLY
from reportgen.analysis.stability.results import Check, GzCurve, Side, WeatherWorking, Working
from reportgen.analysis.strength.results import Strength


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
    damage: tuple[DamagedCase, ...] = ()
    marks: tuple[MarkReading, ...] = ()
    strength: Strength | None = None
    levers: tuple[Lever, ...] = ()
