"""One reading of the loading table, worked with the figures as they are printed."""

import math
from collections.abc import Sequence
from itertools import pairwise

from reportgen.analysis.conditions.remedies import has_list
from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.limits.results import Example, LoadingRow


def worked_example(
    table: Sequence[LoadingRow], conditions: Sequence[Condition], trims: Sequence[float], design: float, place: float
) -> Example | None:
    """For the first condition that the table covers; failing that, for a made-up load near the design draft.

    It never calls a load "within the limit" that the form for a condition would refuse for its trim or its draft.
    `place` is the last printed place of a length, in m.
    """
    gaps = [(low, high) for low, high in pairwise(table) if low.kg is not None and high.kg is not None]
    for one in conditions:
        is_covered = min(trims) - place / 2 <= one.limit.trim <= max(trims) + place / 2
        is_covered &= not one.passed or one.limit.draft <= design + place / 2
        if is_covered and not one.has_own_inputs and one.heel is not None and not has_list(one):
            for low, high in gaps:
                if low.draft < round(one.limit.draft / place) * place < high.draft:
                    example = _read(low, high, one.name, (one.limit.draft, one.kg, one.kg_fluid), place)
                    # The example must never call a condition that fails "within the limit".
                    if one.passed or not _is_within(example):
                        return example
    made_up = _made_up(gaps, design, place)
    if made_up and made_up.draft > design:
        return _made_up([gap for gap in gaps if gap[1].draft <= design + place / 2], design, place)
    return made_up


def _made_up(gaps: Sequence[tuple[LoadingRow, LoadingRow]], design: float, place: float) -> Example | None:
    if not gaps:
        return None
    low, high = min(gaps, key=lambda gap: abs(gap[1].draft - design) - 2 * (gap[1].draft - gap[0].draft))
    least = min(low.kg or 0, high.kg or 0) / place
    floor = max(low.kg_lower or 0, high.kg_lower or 0, 0.8 * least * place) / place
    kg, correction = float(f"{(least + floor) / 2:.3g}") * place, float(f"{abs(least) / 100:.1g}") * place
    return _read(low, high, None, (0.6 * low.draft + 0.4 * high.draft, kg, kg + correction), place)


def _is_within(example: Example) -> bool:
    return example.margin >= 0 and (example.kg_lower is None or example.kg_fluid >= example.kg_lower)


def _read(low: LoadingRow, high: LoadingRow, name: str | None, load: Sequence[float], place: float) -> Example:
    """`load` is the draft, the solid KG and the fluid KG, in m."""

    def printed(places: float) -> float:
        return round(places * place, 12)

    def down(height: float) -> float:
        return printed(math.floor(height / place + 1e-4))

    draft, kg, fluid = (printed(round(value / place)) for value in load)
    share, limits = (draft - low.draft) / (high.draft - low.draft), (down(low.kg or 0), down(high.kg or 0))
    limit, lower = down(limits[0] + share * (limits[1] - limits[0])), None
    if low.kg_lower is not None and high.kg_lower is not None:
        lower = -down(down(-low.kg_lower) + share * (down(-high.kg_lower) - down(-low.kg_lower)))
    return Example(
        condition=name,
        draft=draft,
        drafts=(low.draft, high.draft),
        limits=limits,
        limit=limit,
        kg=kg,
        free_surface_correction=round(fluid - kg, 12),
        kg_fluid=fluid,
        zg=round(fluid - draft, 12),
        margin=round(limit - fluid, 12),
        kg_lower=lower,
    )
