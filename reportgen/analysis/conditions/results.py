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


@dataclass(frozen=True, kw_only=True)
class Condition:
    name: str
    displacement: float
    lcg: float
    tcg: float
    kg: float  # solid
    draft: float | None = None
    draft_aft: float | None = None
    draft_forward: float | None = None
    trim: float | None = None
    heel: float | None = None
    capsizes: bool = False
    stable_in_pitch: bool = False
    least_freeboard: float | None = None
    kmt: float
    gm_solid: float
    free_surface_moment: float
    free_surface_correction: float
    kg_fluid: float
    gm: float  # fluid
    side: Side = "starboard"  # the worse one, which the angles below and the drawn curve are for
    symmetric: bool = True
    flooding_angle: float | None = None
    flooding_opening: str | None = None
    deck_edge_angle: float | None = None
    max_gz: float | None = None
    angle_of_max_gz: float | None = None
    vanishing_angle: float | None = None
    range: float | None = None
    limit: Limit  # at this condition's own upright draft and trim
    margin: float | None = None  # limiting KG less fluid KG; never positive under a lower bound, or if it fails
    items: tuple[Item, ...]
    curve: GzCurve
    port_curve: GzCurve  # the same heels to port, with GZ positive when it rights them
    areas: tuple[float | None, ...]  # under the worse side's curve, from upright to each heel
    area_bounds: tuple[float, ...] = ()  # heels at which the criteria's areas start and stop
    attitudes: tuple[Attitude, ...] = ()
    criteria: tuple[Check, ...] = ()
    working: tuple[Working, ...] = ()
    weather: WeatherWorking | None = None
    passed: bool = False
    fine_curve: GzCurve = field(metadata=DRAWN_ONLY, repr=False)
    waterplane: tuple[float, ...] | None = field(default=None, metadata=DRAWN_ONLY)  # up [3], and its level
    damage: tuple[DamagedCase, ...] = ()
    marks: tuple[MarkReading, ...] = ()
    strength: Strength | None = None
    levers: tuple[Lever, ...] = ()
    # How far G may rise with LCG and TCG as they are, and still pass. If it fails, minus how far G must move.
    usable_margin: float | None = None
    reason: str | None = None  # why it fails
    remedy: str | None = None  # what would mend it
    finds_trim: bool = True  # if not, it has no position and no curve, and `kmt` and `gm` are those at level trim
    wet_opening: str | None = None  # the opening that is deepest under water at rest
    has_own_inputs: bool = False  # then `limit` is for those, and the hull's tables do not hold for it
    hangs_on_kind_of: tuple[str, ...] = ()  # full tanks of no stated kind, if cargo in them would use up the margin
    table_excess: float | None = None  # by how much the loading table lets G stand higher than this load can have it
