"""Loading conditions as they are given, in metres and tonnes."""

from dataclasses import dataclass

from reportgen.criteria.rules import RuleSet
from reportgen.hull.spaces import Tank


@dataclass(frozen=True)
class Weight:
    name: str
    mass: float
    lcg: float | None  # None floats the ship level
    tcg: float
    vcg: float
    fsm: float  # t·m
    span: tuple[float, float] | None = None  # from and to x; None for a point load


@dataclass(frozen=True)
class Fill:
    tank: Tank
    share: float  # of its capacity

    @property
    def mass(self) -> float:
        return self.share * self.tank.capacity * self.tank.density


@dataclass(frozen=True)
class Load:
    """A loading condition. One given by totals has a single weight."""

    name: str
    weights: tuple[Weight, ...]
    fills: tuple[Fill, ...]
    by_items: bool = False
    rule_sets: tuple[RuleSet, ...] | None = None  # the hull's, with this condition's own inputs; None if it has none
    damage_rule_sets: tuple[RuleSet, ...] | None = None  # the same for those of [damage]

    @property
    def displacement(self) -> float:
        return sum(weight.mass for weight in self.weights) + sum(fill.mass for fill in self.fills)
