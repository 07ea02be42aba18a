"""A worked example of reading the limiting table, with this ship's own numbers as they are printed."""

import math
from collections.abc import Sequence
from itertools import pairwise

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.limits.results import Envelope, Example

Pair = tuple[float, float]


def worked_example(
    envelope: Sequence[Envelope], conditions: Sequence[Condition], design: float, decimals: int
) -> Example | None:
    """For the first condition that falls between two rows; failing that, for a made-up load near the design draft."""

    def rounded_down(limit: float) -> float:
        return math.floor(limit * 10.0**decimals + 1e-4) / 10.0**decimals

    def example(name: str | None, load: tuple[float, float, float], drafts: Pair, limits: Pair) -> Example:
        draft, kg, fluid = (round(value, decimals) for value in load)
        limit = rounded_down(limits[0] + (limits[1] - limits[0]) * (draft - drafts[0]) / (drafts[1] - drafts[0]))
        return Example(name, draft, drafts, limits, limit, kg, fluid - kg, fluid, fluid - draft, limit - fluid)

    gaps = [
        ((low.draft, high.draft), (rounded_down(low.kg), rounded_down(high.kg)))
        for low, high in pairwise(envelope)
        if low.kg is not None and high.kg is not None
    ]
    for one in conditions:
        for drafts, limits in gaps:
            if drafts[0] < round(one.limit.draft, decimals) < drafts[1]:
                return example(one.name, (one.limit.draft, one.kg, one.kg_fluid), drafts, limits)
    if not gaps:
        return None
    drafts, limits = min(gaps, key=lambda gap: abs(gap[0][1] - design) - 2 * (gap[0][1] - gap[0][0]))
    kg, correction = float(f"{0.9 * min(limits):.3g}"), float(f"{abs(min(limits)) / 100:.1g}")
    return example(None, (0.6 * drafts[0] + 0.4 * drafts[1], kg, kg + correction), drafts, limits)
