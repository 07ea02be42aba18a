"""How the hull lay at the drafts and trims that are solved already, as a first guess for those between them."""

from bisect import bisect, insort
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from reportgen.analysis.hydrostatics.upright import Upright
from reportgen.arrays import Floats

_ALIKE = 0.05  # radians of trim. Neighbours that differ by more may have found different balances


class Neighbours:
    """Holds each state's trims and levels [2, heel], at the heels of `heeling.FULL_TURN`."""

    def __init__(self) -> None:
        self._attitudes: dict[tuple[float, float], Floats] = {}
        self._drafts = defaultdict[float, list[float]](list)  # rising, at each trim
        self._trims = defaultdict[float, list[float]](list)  # rising, at each draft

    def add(self, state: Upright, attitudes: Floats) -> None:
        draft, trim = state.row.draft, state.row.trim
        self._attitudes[draft, trim] = attitudes
        insort(self._drafts[trim], draft)
        insort(self._trims[draft], trim)

    def guess(self, states: Sequence[Upright]) -> Floats | None:
        """[2, state, heel]. None unless every state lies between two that are alike."""
        guesses = [self._between(state.row.draft, state.row.trim) for state in states]
        found = [guess for guess in guesses if guess is not None]
        return np.stack(found, axis=1) if len(found) == len(states) else None

    def _between(self, draft: float, trim: float) -> Floats | None:
        if beside := _beside(self._drafts[trim], draft):
            low, high = (self._attitudes[one, trim] for one in beside[:2])
        elif beside := _beside(self._trims[draft], trim):
            low, high = (self._attitudes[draft, one] for one in beside[:2])
        else:
            return None
        return low + beside[2] * (high - low) if (np.abs(high[0] - low[0]) < _ALIKE).all() else None


def _beside(rising: Sequence[float], value: float) -> tuple[float, float, float] | None:
    """The values on both sides, and the share of the way between them."""
    place = bisect(rising, value)
    if not 0 < place < len(rising):
        return None
    low, high = rising[place - 1 : place + 1]
    return low, high, (value - low) / (high - low)
