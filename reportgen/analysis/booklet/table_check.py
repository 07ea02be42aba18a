"""Holds the limits and the loading table against each condition's own verdict, and warns where they allow more.

They take a free surface as a rise of G, at a fixed trim and with no list. A condition is judged on its own curves.
"""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from reportgen.analysis.booklet.by_hand import limits_read_at
from reportgen.analysis.conditions.remedies import has_list
from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.conditions.warnings import is_near_table_trims
from reportgen.analysis.limits.results import LoadingRow
from reportgen.hull.hull import Hull
from reportgen.messages import Concern, Note, said_once

_NEGLIGIBLE = 5  # in the last printed place of a length
_MARGINS_DIFFER = 0.002  # share of the hull's height by which the usable margin may fall short of the limit's
_LIST = "Limits are for an upright ship, so take off the list before relying on them."
_SHIFT = (
    "Limits take a free surface as a rise of G, at a fixed trim. Aboard, slack liquids can shift further than that, "
    "and the trim changes as G rises."
)


def table_excess(hull: Hull, table: Sequence[LoadingRow], condition: Condition, last_place: float) -> float | None:
    """By how much, in m, the loading table lets G stand higher than this condition can have it.

    None if it does not, or does not hold for the condition. `last_place` is the last printed one of a length, in m.
    """
    limit, usable, kg = condition.limit, condition.usable_margin, condition.kg_fluid
    holds = not (has_list(condition) or condition.has_own_inputs) and is_near_table_trims(hull, limit.trim)
    read = limits_read_at(table, limit.draft, last_place) if holds else None
    if read is None or usable is None or kg < max(one or -math.inf for one in (read[1], limit.kg_lower)):
        return None
    if usable < 0 and kg <= read[0]:
        return read[0] - kg - usable
    # Just outside its trims the table may be over the condition's own limit, which is no fault of the table.
    excess = min(read[0], math.inf if limit.kg is None else limit.kg) - kg - usable
    return excess if excess > _NEGLIGIBLE * last_place else None


def notes_on_limits(hull: Hull, conditions: Sequence[Condition]) -> list[Note]:
    """Of conditions that have all their verdicts, and their `table_excess`."""
    return said_once(concern for condition in conditions for concern in _concerns(hull, condition))


def _concerns(hull: Hull, condition: Condition) -> Iterator[Concern]:
    concern, limit = partial(Concern, condition.name, unsafe=True), condition.limit
    margin, usable, excess = condition.margin, condition.usable_margin, condition.table_excess
    too_high = f"the loading table is {math.ceil(excess * 1000) / 1000:.3f} m too high" if excess else ""
    slight = _MARGINS_DIFFER * 2 * hull.body.half_extent[2]
    lacks_stability = not condition.passed and (usable is None or usable < 0)
    if lacks_stability and (limit.kg_lower or -math.inf) <= condition.kg_fluid < (limit.kg or -math.inf) - 1e-3:
        what = "The ship" if all(case.passed for case in condition.damage) else "A damage case"
        advice = _LIST if has_list(condition) and not condition.symmetric else _SHIFT
        yield concern(f"{what} fails, though KG is under the limit,", too_high, advice)
    elif excess:
        advice = f"{_SHIFT} With such a load, keep that much further under the table."
        yield concern("The tables allow a higher G than the criteria do", too_high, advice)
    elif margin and usable is not None and 0 <= usable < 0.8 * margin - slight and not has_list(condition):
        detail = f"{math.floor(usable * 1000) / 1000:.3f} m, against {margin:.3f} m"
        yield concern("G can rise by less than its margin to the limit", detail, f"{_SHIFT} Use the smaller.")
