"""The damages at one draft, with their probabilities, and the floodings that must be solved for them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.criteria.probabilities import v_factor
from reportgen.hull.subdivision import Flooding, Floods, Layer, Storey, SubdivisionPlan
from reportgen.messages import InputError

MOST_FLOODINGS = 10_000  # at one draft; the least likely damages beyond that are left unsolved
_ROUNDING = 1e-13  # of one probability
_SUM_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Damage:
    layer: Layer
    storey: Storey
    p: float
    r: float
    v: float
    probability: float  # p·r·v, shared between the sides


@dataclass(frozen=True, eq=False)
class Damages:
    """Those that flood the same spaces share one solution. Arrays of s are by a flooding's place in `floods`."""

    damages: Sequence[Damage]
    floods: Sequence[Floods]

    @cached_property
    def total(self) -> float:
        return math.fsum(one.probability for one in self.damages)

    def places(self, floodings: Sequence[Flooding]) -> list[int]:
        """−1 stands for one that is not solved, and for a damage that opens no space."""
        return [self._place.get(one.floods, -1) for one in floodings] or [-1]

    def least_s(self, s: Floats, floodings: Sequence[Flooding]) -> float:
        return float(np.r_[s, 0][self.places(floodings)].min())

    def index(self, s: Floats) -> float:
        """The partial index: each damage takes the least s of its extents, and an unsolved one has s = 0."""
        places, starts, probability = self._table
        return float(probability @ np.minimum.reduceat(np.r_[s, 0][places], starts))

    @cached_property
    def _place(self) -> dict[Floods, int]:
        return {floods: place for place, floods in enumerate(self.floods)}

    @cached_property
    def _table(self) -> tuple[Ints, Ints, Floats]:
        places = [self.places(one.storey.floodings) for one in self.damages]
        starts = np.cumsum([0, *map(len, places[:-1])])
        return np.concatenate(places), starts, np.array([one.probability for one in self.damages])


def damages_at(plan: SubdivisionPlan, draft: float) -> Damages:
    """Probabilities that do not sum to one mean that a damage is missing or counted twice, so they are refused."""
    damages = [damage for layer in plan.layers for damage in _of_layer(plan, layer, draft)]
    special = plan.passengers.special_damages if plan.passengers else ()
    floodings = [flooding for one in special for flooding in one.floodings]
    floodings += [f for one in sorted(damages, key=lambda one: -one.probability) for f in one.storey.floodings]
    found = Damages(damages, list(dict.fromkeys(one.floods for one in floodings))[:MOST_FLOODINGS])
    if not abs(found.total - 1) <= _SUM_TOLERANCE:
        raise InputError(
            f"subdivision: the probabilities of the damages sum to {found.total:.9f} at draft {draft:.3f} m, and not "
            "to 1, so no verdict is given; try other zones, and report this as a fault in the program"
        )
    return found


def _of_layer(plan: SubdivisionPlan, layer: Layer, draft: float) -> list[Damage]:
    """A probability that is negative is left out, so that the sum shows it."""
    p, inner, outer = (
        plan.zones.probability(layer.first, layer.last, b)
        for b in (math.inf, layer.penetration, layer.least_penetration)
    )
    steps = np.diff([0, *(v_factor(storey.top, draft) for storey in layer.storeys)]).tolist()
    return [
        Damage(layer, storey, p, (inner - outer) / p, v, (inner - outer) * v / len(plan.sides))
        for storey, v in zip(layer.storeys, steps, strict=True)
        if min(p, (inner - outer) * v) > _ROUNDING
    ]
