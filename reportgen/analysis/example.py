"""A worked example of reading the limiting table, with this ship's own numbers."""

import math
from collections.abc import Sequence
from itertools import pairwise

from reportgen.analysis.results import Condition, Envelope, Example


def worked_example(
    envelope: Sequence[Envelope], trims: Sequence[float], conditions: Sequence[Condition], design: float
) -> Example | None:
    """For the first condition that falls between two rows; failing that, for a made-up load near the design draft."""
    gaps = [
        ((low.draft, high.draft), (_as_printed(low.kg), _as_printed(high.kg)))
        for low, high in pairwise(envelope)
        if low.kg is not None and high.kg is not None
    ]
    trim = trims[0] if len(trims) == 1 else None
    for condition in conditions:
        for drafts, limits in gaps:
            if drafts[0] < (draft := round(condition.limit.draft, 3)) < drafts[1]:
                loads = round(condition.kg, 3), round(condition.free_surface_correction, 3)
                return _example(condition.name, draft, trim, (drafts, limits), loads)
    if not gaps:
        return None
    drafts, limits = min(gaps, key=lambda gap: abs(gap[0][1] - design))
    loads = float(f"{0.9 * min(limits):.3g}"), round(0.01 * abs(min(limits)), 2)
    return _example(None, round(0.6 * drafts[0] + 0.4 * drafts[1], 3), trim, (drafts, limits), loads)


Pair = tuple[float, float]


def _example(name: str | None, draft: float, trim: float | None, rows: tuple[Pair, Pair], loads: Pair) -> Example:
    (drafts, limits), (kg, correction) = rows, loads
    limit = _as_printed(limits[0] + (limits[1] - limits[0]) * (draft - drafts[0]) / (drafts[1] - drafts[0]))
    fluid = kg + correction
    return Example(name, draft, trim, drafts, limits, limit, kg, correction, fluid, fluid - draft, limit - fluid)


def _as_printed(limit: float) -> float:
    """The reader works from the table, which is rounded down to the millimetre."""
    return math.floor(limit * 1000 + 1e-4) / 1000
