"""What the SOLAS subdivision index is worked out from, in metres and tonnes."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from reportgen.criteria.probabilities import ShipKind, Zones

Value = TypeVar("Value")
Side = Literal["starboard", "port"]
Floods = tuple[int, ...]  # rising places among the compartments, followed by the tanks


@dataclass(frozen=True)
class ByDraft(Generic[Value]):
    """A value at each of the three drafts."""

    light: Value
    partial: Value
    deepest: Value

    def __iter__(self) -> Iterator[Value]:
        return iter((self.light, self.partial, self.deepest))

    def __getitem__(self, number: int) -> Value:
        return tuple(self)[number]


DRAFT_NAMES = ByDraft("light", "partial", "deepest")
WEIGHTS = ByDraft(0.2, 0.4, 0.4)  # of the partial indices in A


@dataclass(frozen=True)
class Flooding:
    """One extent of a damage, and the spaces that it floods."""

    floods: Floods
    bottom: float | None = None  # the height from which a lesser extent starts; None from the baseline
    spared: Floods = ()  # tanks that it opens, but which are taken at a permeability of zero


@dataclass(frozen=True)
class Storey:
    """Damage up to one deck."""

    top: float  # H; infinite above the highest deck
    floodings: tuple[Flooding, ...]  # the full extent, and then the lesser ones; none if it opens no space


@dataclass(frozen=True)
class Layer:
    """Damage to one group of zones, from one side, that ends between two longitudinal barriers."""

    side: Side
    first: int  # zone, from 0
    last: int
    least_penetration: float  # b of the barrier that it breaches; zero at the shell
    penetration: float  # b of the barrier that holds, or B/2
    storeys: tuple[Storey, ...]  # lowest first


@dataclass(frozen=True)
class SpecialDamage:
    """A damage of regulation 8, which a passenger ship must survive whatever her index."""

    title: str
    least_s: float
    length: float
    penetration: float | None  # None for the whole breadth
    floodings: tuple[Flooding, ...]


@dataclass(frozen=True)
class Passengers:
    """What the rules ask further of a passenger ship. Moments are in t·m."""

    persons: int
    crowding_moment: float
    survival_craft_moment: float | None
    special_damages: tuple[SpecialDamage, ...]


@dataclass(frozen=True, eq=False)
class SubdivisionPlan:
    """What [subdivision] asks for."""

    ship: ShipKind
    passengers: Passengers | None
    zones: Zones
    zones_are_given: bool
    drafts: ByDraft[float]
    light_trim: float
    kg: ByDraft[float] | None  # None if they are to be found
    permeabilities: ByDraft[tuple[float, ...]]  # of each space
    stages: int  # of flooding, before the final one
    sides: tuple[Side, ...]  # starboard alone, if the ship is symmetric
    layers: tuple[Layer, ...]
