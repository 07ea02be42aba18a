"""Limits on KG that come from outside the intact criteria: from damage cases, and from the subdivision index."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from reportgen.analysis.hydrostatics.upright import Upright

# What governs where the subdivision index is not met or sets the limit, and where it does not reach.
SUBDIVISION, OUTSIDE_SUBDIVISION = "subdivision", "outside-subdivision"


@dataclass(frozen=True)
class Bound:
    """The fluid KG that passes at one draft and trim, in m above the baseline."""

    kg: float | None  # the highest; None if no G passes, and infinite if there is no bound below the ceiling
    governing: str | None = None  # the criterion's id
    case: str | None = None  # the damage case that sets it
    kg_lower: float | None = None  # where a very low G fails too


# From upright states, and for each a ceiling above which the answer is of no interest (it may be infinite).
FurtherLimit = Callable[[Sequence[Upright], Sequence[float]], Sequence[Bound]]


def lowest_bounds(
    further: Sequence[FurtherLimit], states: Sequence[Upright], ceilings: Sequence[float]
) -> list[Bound | None]:
    """At each state, what all the further limits leave; None where there are none, or the hull cannot heel."""
    bounds: list[Bound | None] = [None] * len(states)
    rows = [row for row, state in enumerate(states) if state.can_be_judged]
    for bounds_at in further if rows else ():
        found = bounds_at([states[row] for row in rows], [ceilings[row] for row in rows])
        for row, bound in zip(rows, found, strict=True):
            bounds[row] = _both(bounds[row] or bound, bound)
    return bounds


def _both(one: Bound, other: Bound) -> Bound:
    lower = min(one, other, key=lambda bound: -math.inf if bound.kg is None else bound.kg)
    floors = [bound.kg_lower for bound in (one, other) if bound.kg_lower is not None]
    return replace(lower, kg_lower=max(floors, default=None))
