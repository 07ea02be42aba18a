"""The limit that follows from the index (SOLAS II-1, regulation 5-1): a least GM, straight between the three drafts.

The index says nothing of other drafts, or of trims far from those that it was worked out at, so it permits no G there.
"""

import math
from collections.abc import Sequence

import numpy as np

from reportgen.analysis.hydrostatics.upright import Upright
from reportgen.analysis.limits.further import OUTSIDE_SUBDIVISION, SUBDIVISION, Bound
from reportgen.analysis.subdivision.results import Subdivision
from reportgen.hull.subdivision import ByDraft

TRIM_BAND = 0.005  # share of the length: a calculation holds for trims within this of its own
_ROUNDING = 5e-4  # m, half the last printed place of a draft or a trim
_MOST_TRIMS = 4  # further ones, to each side of level


def further_trims(table_trims: Sequence[float], light_trim: float, band: float) -> list[float]:
    """Those at which the index must be worked out too, at most two bands apart, to cover the trims of the tables."""
    low, high = min(table_trims), max(table_trims)
    if max(abs(end - own) for end in (low, high) for own in (0, light_trim)) <= band + _ROUNDING:
        return []
    trims = [0.0] if light_trim else []
    for end in (min(low, 0), max(high, 0)):
        count = math.ceil((abs(end) - band - _ROUNDING) / (2 * band))
        trims += [math.copysign(min(2 * band * (step + 1), abs(end)), end) for step in range(min(count, _MOST_TRIMS))]
    return sorted(trims)


def covers_draft(index: Subdivision, draft: float) -> bool:
    return index.drafts.light - _ROUNDING <= draft <= index.drafts.deepest + _ROUNDING


def least_gm(index: Subdivision, draft: float, trim: float) -> float | None:
    """m; None at a draft or a trim that the index does not cover. It holds only if the index passes."""

    def at_draft(values: ByDraft[float]) -> float:
        return float(np.interp(draft, list(index.drafts), list(values)))

    if not covers_draft(index, draft):
        return None
    if abs(trim - at_draft(index.trims)) <= index.trim_band + _ROUNDING:
        return at_draft(index.gm)
    wider = index.envelope
    if wider and wider.least_trim - _ROUNDING <= trim <= wider.greatest_trim + _ROUNDING:
        return at_draft(wider.gm)
    return None


def bounds_at(index: Subdivision, states: Sequence[Upright], ceilings: Sequence[float]) -> list[Bound]:
    """KG is each state's own KMt, less the least GM."""

    def bound(state: Upright) -> Bound:
        if not index.passed:
            return Bound(None, SUBDIVISION)
        gm, km = least_gm(index, state.row.draft, state.row.trim), state.row.kmt
        return Bound(None, OUTSIDE_SUBDIVISION) if gm is None or km is None else Bound(km - gm, SUBDIVISION)

    return [bound(state) for state in states]
