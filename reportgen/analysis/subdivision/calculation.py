"""One calculation of the index: three drafts, each at one trim and one KG."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from reportgen.analysis.subdivision.floodings import Batch, Service
from reportgen.arrays import Floats
from reportgen.cores import spread
from reportgen.criteria.probabilities import PARTIAL_SHARE, required_of_cargo_ship, required_of_passenger_ship
from reportgen.hull.subdivision import WEIGHTS, SubdivisionPlan


def required_index(plan: SubdivisionPlan) -> float:
    aboard = plan.passengers
    return required_of_passenger_ship(aboard.persons) if aboard else required_of_cargo_ship(plan.zones.length)


def required_partial_index(plan: SubdivisionPlan) -> float:
    return PARTIAL_SHARE[plan.ship] * required_index(plan)


@dataclass(frozen=True)
class Score:
    """At one draft and KG."""

    index: float
    special: tuple[float, ...]  # the least s of each damage of regulation 8
    meets_partial: bool
    meets_special: bool

    @property
    def passed(self) -> bool:
        return self.meets_partial and self.meets_special


@dataclass(frozen=True, eq=False)
class SolvedDraft:
    """Every flooding at one draft, solved at `kg`."""

    service: Service
    kg: float
    batches: Sequence[Batch]
    _scores: dict[float, Score] = field(default_factory=dict)

    def s_at(self, kg: float) -> Floats:
        return np.concatenate([np.zeros(0), *(self.service.factors(batch, kg).s for batch in self.batches)])

    def score_at(self, kg: float) -> Score:
        """From the same curves, carried to this KG."""
        if kg not in self._scores:
            plan, damages, s = self.service.plan, self.service.damages, self.s_at(kg)
            asked = plan.passengers.special_damages if plan.passengers else ()
            index, special = damages.index(s), tuple(damages.least_s(s, one.floodings) for one in asked)
            is_met = all(least >= one.least_s for least, one in zip(special, asked, strict=True))
            self._scores[kg] = Score(index, special, index >= required_partial_index(plan), is_met)
        return self._scores[kg]


@dataclass(frozen=True, eq=False)
class Calculation:
    drafts: Sequence[SolvedDraft]  # light, partial and deepest

    @property
    def kg(self) -> list[float]:
        return [draft.kg for draft in self.drafts]

    @property
    def gm(self) -> list[float]:
        return [draft.service.km - draft.kg for draft in self.drafts]

    def scores(self, kg: Sequence[float]) -> Iterator[Score]:
        return (draft.score_at(height) for draft, height in zip(self.drafts, kg, strict=True))

    def attained(self, kg: Sequence[float]) -> float:
        """A, by regulation 7."""
        return sum(weight * score.index for weight, score in zip(WEIGHTS, self.scores(kg), strict=True))

    def passes(self, kg: Sequence[float]) -> bool:
        required = required_index(self.drafts[0].service.plan)
        return all(score.passed for score in self.scores(kg)) and self.attained(kg) >= required


def calculate(services: Sequence[Service], kg: Sequence[float], known: Sequence[SolvedDraft] = ()) -> Calculation:
    """Solves each draft at its own KG, unless that very one is among the `known`."""
    solved, asked = {(one.service, one.kg): one for one in known}, list(zip(services, kg, strict=True))
    wanted = [pair for pair in asked if pair not in solved]
    items = [(service, height, floods) for service, height in wanted for floods in service.batches()]
    batches = spread("subdivision index", lambda item: item[0].solve(item[2], item[1]), items)
    for service, height in wanted:
        own = [batch for item, batch in zip(items, batches, strict=True) if item[0] is service]
        solved[service, height] = SolvedDraft(service, height, own)
    return Calculation([solved[pair] for pair in asked])
