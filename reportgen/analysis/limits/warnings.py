"""Notes that arise from the results themselves."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.cross_curves.results import CrossCurve
from reportgen.analysis.hydrostatics.upright import Upright
from reportgen.analysis.limits.limit_search import PITCH, is_barred_by_index
from reportgen.analysis.limits.results import Limit
from reportgen.criteria.weather import outside_tables
from reportgen.hull.hull import Hull
from reportgen.messages import Note, warning


def notes_on_tables(
    hull: Hull, states: Sequence[Upright], curves: Sequence[CrossCurve], limits: Sequence[Limit]
) -> Iterator[Note]:
    afloat = [limit for limit, state in zip(limits, states, strict=True) if state.can_heel]
    causes = {
        "the hull is clear of the water or has no freeboard, so it has no large-angle results": [
            limit for limit in limits if limit not in afloat
        ],
        "an opening is under water with the hull upright": [limit for limit in afloat if limit.flooding_angle == 0],
        "no height of G meets every criterion": [
            limit for limit in afloat if limit.kg is None and not is_barred_by_index(limit)
        ],
        "a very low G fails too: the loading table gives the lower bound": [
            limit for limit in limits if limit.kg_lower is not None
        ],
        "the limit is set by stability in pitch": [limit for limit in limits if limit.governing == PITCH],
        "the criteria allow G above the metacentre, where the hull lolls": [
            limit for limit in limits if limit.gm is not None and limit.gm < -1e-4
        ],
        "the hull finds no trim to rest at for some heels, which have no KN": [
            limit for limit, curve in zip(limits, curves, strict=True) if limit in afloat and None in curve.kn
        ],
    }
    for cause, rows in causes.items():
        if rows:
            yield warning(f"At {_drafts(rows, limits)}, {cause}.")
    if any("weather_ratio" in rule_set.words for rule_set in hull.rule_sets):
        beyond: dict[str, list[Limit]] = {}
        for limit, state in zip(limits, states, strict=True):
            if limit.kg is not None and limit.gm is not None and limit.draft > 0:
                for bound in outside_tables(hull.weather.breadth, state.row.lwl or 0, limit.draft, limit.kg, limit.gm):
                    beyond.setdefault(bound, []).append(limit)
        if beyond:
            drafts = _drafts([limit for limit in limits if any(limit in rows for rows in beyond.values())], limits)
            tables = "the weather criterion's roll tables (2.3.5)"
            yield warning(f"At {drafts}, the limit uses {tables} outside their range: {', or '.join(beyond)}.")


def _drafts(rows: Sequence[Limit], table: Sequence[Limit]) -> str:
    drafts, every = sorted({row.draft for row in rows}), sorted({row.draft for row in table})
    unbroken = len(drafts) > 2 and every.index(drafts[-1]) - every.index(drafts[0]) == len(drafts) - 1
    listed = f"{drafts[0]:.4g} to {drafts[-1]:.4g}" if unbroken else ", ".join(f"{draft:.4g}" for draft in drafts)
    some_trims = len(rows) < sum(row.draft in drafts for row in table)
    return f"draft{'s' * (len(drafts) > 1)} {listed} m{' (at some trims)' * some_trims}"
