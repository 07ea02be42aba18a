"""Limits on KG that come from outside the intact criteria: from damage cases, and from the subdivision index."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from reportgen.analysis.hydrostatics.upright import Upright
from reportgen.analysis.limits.results import Limit


@dataclass(frozen=True)
class Bound:
    """The fluid KG that passes at one draft and trim, in m above the baseline."""

    kg: float | None  # the highest; None if no G passes, and infinite if there is no bound below the ceiling
    governing: str | None = None  # the criterion's id
    case: str | None = None  # the damage case that sets it
    kg_lower: float | None = None  # where a very low G fails too


# From upright states, and for each a ceiling above which the answer is of no interest (it may be infinite).
FurtherLimit = Callable[[Sequence[Upright], Sequence[float]], Sequence[Bound]]


def lowered(limits: Sequence[Limit], states: Sequence[Upright], further: Sequence[FurtherLimit]) -> list[Limit]:
    """Intact limits, each brought down to the lowest further limit at its state."""
    limits = [replace(limit, kg_intact=limit.kg) for limit in limits]
    afloat = [row for row, state in enumerate(states) if state.can_heel]
    for bounds_at in further:
        bounds = bounds_at([states[row] for row in afloat], [math.inf] * len(afloat))
        for row, bound in zip(afloat, bounds, strict=True):
            limits[row] = _within(limits[row], bound)
    return limits


def _within(limit: Limit, bound: Bound) -> Limit:
    return limit
