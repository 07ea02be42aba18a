"""The heights of G that pass at a draft whatever the trim, from the least table trim to the greatest."""

from collections.abc import Callable, Sequence

import numpy as np

from reportgen.analysis.limits.between_samples import filled, gaps_of
from reportgen.analysis.limits.results import Allowed
from reportgen.arrays import Floats

_MOST_ROUNDS = 12
_FINEST = 1 / 100  # of the range of trims: a gap this narrow is taken to hold one jump at the most


# From (draft, trim) pairs to the ranges that pass at each, lowest first.
AllowedAt = Callable[[Sequence[tuple[float, float]]], Sequence[Sequence[Allowed]]]


def allowed_at_any_trim(
    allowed_at: AllowedAt, drafts: Sequence[float], trims: Sequence[float], depth: float, accuracy: float
) -> list[Allowed | None]:
    """At each draft, the highest range that passes at every trim, or None. Its ends are good to `accuracy`, in m."""
    ends = min(trims), max(trims)
    first = filled(sorted({*trims, min(max(0.0, ends[0]), ends[1])}), depth / 6, (ends[1] - ends[0]) / 1000 or 1)
    known: dict[float, dict[float, Sequence[Allowed]]] = {draft: {} for draft in drafts}
    answers: dict[float, Allowed | None] = {}
    wanted = [(draft, trim) for draft in drafts for trim in first]
    for _ in range(_MOST_ROUNDS):
        for (draft, trim), ranges in zip(wanted, allowed_at(wanted), strict=True):
            known[draft][trim] = ranges
        unsettled, wanted = dict.fromkeys(draft for draft, _ in wanted), []
        for draft in unsettled:
            answers[draft], more = _over_trims(known[draft], accuracy)
            wanted += [(draft, trim) for trim in more]
        if not wanted:
            break
    return [answers[draft] for draft in drafts]


def _over_trims(known: dict[float, Sequence[Allowed]], accuracy: float) -> tuple[Allowed | None, list[float]]:
    """What the trims so far allow, and the trims at which it could still be less."""
    trims = sorted(known)
    shared = _highest_shared([known[trim] for trim in trims], 60 * accuracy)
    if shared is None:
        return None, []
    high, more = _least(np.array(trims), np.array([one.high for one in shared]), accuracy)
    low, bounds = -np.inf, np.array([one.low for one in shared])
    if np.isfinite(bounds).any():
        # Where there is no bound, it is put well under the others, so that the change shows as a jump.
        low, also = _least(np.array(trims), -np.where(np.isfinite(bounds), bounds, bounds.max() - 1), accuracy)
        low, more = -low, sorted({*more, *also})
    governing = min(shared, key=lambda one: one.high).governing
    return Allowed(low, high, governing, max(one.gm for one in shared)), more


def _highest_shared(by_trim: Sequence[Sequence[Allowed]], narrowest: float) -> list[Allowed] | None:
    """One range for each trim, such that they have the highest G in common. A sliver in common is of no use."""
    for top in sorted({one.high for ranges in by_trim for one in ranges}, reverse=True):
        holding = [one for ranges in by_trim for one in ranges if one.low <= top - narrowest and top <= one.high]
        if len(holding) == len(by_trim):
            return holding
    return None


def _least(trim: Floats, value: Floats, accuracy: float) -> tuple[float, list[float]]:
    """The least that a sampled curve can be, and where to sample it next if that is not yet known well enough."""
    if len(trim) == 1:
        return float(value[0]), []
    gaps, width, rise = gaps_of(trim, value), np.diff(trim), np.diff(value)
    lowest_at = np.clip(0.5 - rise / (8 * np.maximum(gaps.sag, 1e-12)), 0, 1)
    modelled = value[:-1] + rise * lowest_at - 4 * gaps.sag * lowest_at * (1 - lowest_at)
    # The doubt is greatest in mid-gap, and the samples at the ends are exact.
    doubted = np.minimum(value[:-1], value[1:]) + np.abs(rise) / 4 - np.maximum(gaps.sag, 0) - gaps.doubt
    is_fine = width <= _FINEST * (trim[-1] - trim[0])
    floor = np.where(is_fine, np.fmax(gaps.least, np.minimum(modelled, doubted)), modelled)
    again = ~is_fine & (doubted < floor.min() - accuracy) & (gaps.doubt > accuracy)
    return float(floor.min()), (trim[:-1] + width / 2)[again].tolist()
