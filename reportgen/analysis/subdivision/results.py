"""The subdivision index, in metres, tonnes and degrees. None stands for a value that does not exist."""

from dataclasses import dataclass, field

from reportgen.analysis.numbers import DRAWN_ONLY
from reportgen.criteria.probabilities import ShipKind
from reportgen.hull.subdivision import ByDraft, Side

CURVE_HEELS = tuple(range(0, 61, 5))
WET_OPENING = "opening under water"  # a cause


@dataclass(frozen=True)
class Outcome:
    """How the ship fares with some spaces flooded, on the side that she heels to."""

    s: float
    cause: str | None  # of an s under 1
    s_final: float = 0.0
    s_moment: float = 1.0
    s_intermediate: float | None = None  # None where no stage was solved
    heel: float | None = None  # positive to starboard
    damaged_draft: float | None = None
    damaged_trim: float | None = None
    gm: float | None = None  # upright
    gz_max: float | None = None
    range: float | None = None
    opening: str | None = None  # that is under water at rest, or that ends the range
    gz: tuple[float | None, ...] = ()  # at `Subdivision.heels`, toward the side that counts
    gz_by_degree: tuple[float | None, ...] = field(default=(), metadata=DRAWN_ONLY, repr=False)


@dataclass(frozen=True, kw_only=True)
class IndexCase(Outcome):
    """One damage at one draft, with the outcome of its worst vertical extent."""

    number: int
    draft: str  # "light", "partial" or "deepest"
    side: Side
    first_zone: int  # from 1 at the stern
    last_zone: int
    x_aft: float
    x_forward: float
    b_outer: float  # the damage ends between these two penetrations
    b: float
    top: float | None  # H, the deck that it stays under; None above the highest
    bottom: float | None  # where the worst extent starts; None at the baseline
    floods: tuple[str, ...]
    spared: tuple[str, ...]  # tanks that are opened, but are worse at a permeability of zero
    p: float  # that these zones, and no others, are damaged
    r: float  # the share of that which ends between the two penetrations
    v: float  # the share of that which ends under this deck, and over the last
    probability: float  # p·r·v, halved if both sides are damaged; these sum to one at each draft
    contribution: float  # to A: the probability, times s and the draft's weight
    loss: float  # what it would add to A if s were 1


@dataclass(frozen=True)
class ZoneShare:
    """A zone's part in the index. A damage to several zones is shared equally among them."""

    number: int
    x_aft: float
    x_forward: float
    barriers: tuple[float, ...]  # b of its longitudinal bulkheads
    decks: tuple[float, ...]  # above the light waterline
    probability: float
    partial: ByDraft[float]
    attained: float
    loss: float


@dataclass(frozen=True)
class SpecialCheck:
    """A damage of regulation 8, with its least s at each draft."""

    title: str
    length: float
    penetration: float | None  # None for the whole breadth
    required: float
    s: ByDraft[float]
    floods: tuple[str, ...]  # in the worst case
    passed: bool


@dataclass(frozen=True)
class HeelingMoments:
    """Of a passenger ship, t·m."""

    passengers: float
    wind: float
    survival_craft: float | None

    @property
    def greatest(self) -> float:
        return max(self.passengers, self.wind, self.survival_craft or 0)


@dataclass(frozen=True)
class FurtherTrim:
    """The index at one more trim, the same at all three drafts, with no less GM than in the first calculation."""

    trim: float
    attained: float
    partial: ByDraft[float]
    kg: ByDraft[float]
    gm: ByDraft[float]
    passed: bool


@dataclass(frozen=True)
class Envelope:
    """The least GM at the trims that only the further calculations cover."""

    least_trim: float
    greatest_trim: float
    gm: ByDraft[float]


@dataclass(frozen=True)
class ConditionStanding:
    """A loading condition against the limit that follows from the index."""

    name: str
    covered: bool  # its draft and trim are among those that the index holds for
    least_gm: float | None
    margin: float | None  # its fluid GM less that
    passed: bool
    reason: str | None  # why it fails
    intact_passed: bool  # its verdict on all that is judged before the index


@dataclass(frozen=True, kw_only=True)
class Subdivision:
    ship: ShipKind
    persons: int | None
    length: float  # Ls
    breadth: float
    required: float  # R
    required_partial: float
    attained: float  # A
    partial: ByDraft[float]
    passed: bool
    reason: str | None  # why it fails
    total_p: float  # the sum of the probabilities, at the draft where it is furthest from one
    drafts: ByDraft[float]
    trims: ByDraft[float]
    displacement: ByDraft[float]
    kg: ByDraft[float]  # fluid. If none was given and none passes, the lowest that were tried
    gm: ByDraft[float]
    kg_is_given: bool
    kg_set_by: ByDraft[str] | None  # what keeps each KG that was found from rising
    trim_band: float  # a calculation holds for trims within this of its own
    further_trims: tuple[FurtherTrim, ...]
    envelope: Envelope | None  # None if there are no further trims, or one of them fails
    heeling_moments: ByDraft[HeelingMoments] | None
    stages: int
    regulation_8: tuple[SpecialCheck, ...]
    sides: tuple[Side, ...]
    zones_are_given: bool
    zones: tuple[ZoneShare, ...]
    permeabilities: dict[str, tuple[float, ...]]  # of each space, at the light, the partial and the deepest draft
    floodings: int  # how many were solved, over the three drafts
    heels: tuple[int, ...] = CURVE_HEELS
    cases: tuple[IndexCase, ...] = field(repr=False)
    conditions: tuple[ConditionStanding, ...] = ()

    def standing_of(self, condition: str) -> ConditionStanding:
        return next(one for one in self.conditions if one.name == condition)
