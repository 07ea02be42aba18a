"""Limits on KG that come from outside the intact criteria: from damage cases, and from the subdivision index."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from reportgen.analysis.hydrostatics.upright import Upright


@dataclass(frozen=True)
class Bound:
    """The fluid KG that passes at one draft and trim, in m above the baseline."""

    kg: float | None  # the highest; None if no G passes, and infinite if there is no bound below the ceiling
    governing: str | None = None  # the criterion's id
    case: str | None = None  # the damage case that sets it
    kg_lower: float | None = None  # where a very low G fails too


# From upright states, and for each a ceiling above which the answer is of no interest (it may be infinite).
FurtherLimit = Callable[[Sequence[Upright], Sequence[float]], Sequence[Bound]]
