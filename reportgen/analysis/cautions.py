"""Notes that arise from the results themselves."""

from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.analysis.hydrostatics import Upright
from reportgen.analysis.limits import PITCH
from reportgen.analysis.results import Condition, CrossCurve, Limit
from reportgen.criteria.measures import WIND
from reportgen.criteria.weather import outside_tables
from reportgen.hull import Hull
from reportgen.messages import Note, info, warning

_SLIGHT_LIST = 0.05  # degrees
_TRIM_BAND = 0.002  # share of Lpp by which a condition may lie outside the tabulated trims


def notes_on_hull(hull: Hull, design: Upright) -> Iterator[Note]:
    if not design.can_heel:
        text = "The hull has no freeboard at the design draft, so there are no large-angle results or handout for it."
        yield warning(f"{text} Wholly immersed, a body has no waterline, and its metacentre is its centre of buoyancy.")
    if abs(design.buoyancy[1] - hull.centreline) > 1e-3 * hull.body.half_extent[1]:
        yield info("The body is not symmetric. Its limits and KN take G on the vertical through the upright B.")


def notes_on_criteria(hull: Hull) -> Iterator[Note]:
    words = frozenset[str]().union(*(rule_set.words for rule_set in hull.rule_sets))
    if hull.rule_sets and not hull.openings:
        yield info("No openings are given, so the whole body is taken as watertight at every heel.")
    if words & WIND and not hull.weather.profile:
        yield info("No windage profile is given, so the body's own outline was used, with nothing on deck.")
    if words & {"weather_ratio"} and not hull.weather.sharp_bilge and not hull.weather.bilge_keel_area:
        yield info("The roll angle is for a round bilge without bilge keels.")


def notes_on_tables(
    hull: Hull, states: Sequence[Upright], curves: Sequence[CrossCurve], limits: Sequence[Limit]
) -> Iterator[Note]:
    afloat = [limit for limit, state in zip(limits, states, strict=True) if state.can_heel]
    causes = {
        "the hull is clear of the water or has no freeboard, so it has no large-angle results": [
            limit for limit in limits if limit not in afloat
        ],
        "an opening is under water with the hull upright": [limit for limit in afloat if limit.flooding_angle == 0],
        "no height of G meets every criterion": [limit for limit in afloat if limit.kg is None],
        "a very low G fails too: the limiting table gives the lower bound": [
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
            places = "; ".join(f"{bound} at {_drafts(rows, limits)}" for bound, rows in beyond.items())
            yield warning(
                f"Some limits lie outside the range of the weather criterion's roll tables (2.3.5): {places}."
            )


def _drafts(rows: Sequence[Limit], table: Sequence[Limit]) -> str:
    drafts, every = sorted({row.draft for row in rows}), sorted({row.draft for row in table})
    unbroken = len(drafts) > 2 and every.index(drafts[-1]) - every.index(drafts[0]) == len(drafts) - 1
    listed = f"{drafts[0]:.4g} to {drafts[-1]:.4g}" if unbroken else ", ".join(f"{draft:.4g}" for draft in drafts)
    some_trims = len(rows) < sum(row.draft in drafts for row in table)
    return f"draft{'s' * (len(drafts) > 1)} {listed} m{' (at some trims)' * some_trims}"


def notes_on_condition(hull: Hull, condition: Condition) -> Iterator[Note]:
    for doubt in _doubts(hull, condition):
        yield warning(f"{condition.name}: {doubt}.")


def _doubts(hull: Hull, condition: Condition) -> Iterator[str]:
    heel = abs(condition.heel or 0)
    if condition.capsizes:
        yield "the ship capsizes"
    elif not condition.stable_in_pitch:
        yield "G is above the pitching metacentre, so the ship does not stay as it is drawn"
    elif condition.gm < 0:
        yield f"GM is negative, and the ship lolls to {heel:.1f}°"
    elif heel > _SLIGHT_LIST:
        yield f"the ship lists {heel:.1f}°. Limits assume no list, so the criteria decide, and not the margin"
    elif condition.margin is not None and condition.passed != (condition.margin >= 0) and abs(condition.margin) > 1e-3:
        yield "the margin to the limit disagrees with the criteria, which use the true shift of liquids and decide"
    if condition.flooding_angle is not None and condition.flooding_angle <= heel and not condition.capsizes:
        yield f"the opening '{condition.flooding_opening}' is under water at rest"
    if condition.least_freeboard is not None and condition.least_freeboard < 0:
        yield "the deck edge is under water at rest"
    if condition.limit.draft > hull.draft * 1.002 + 0.005 and hull.draft_is_given:
        yield f"it floats {condition.limit.draft - hull.draft:.3f} m deeper than the design draft"
    band = _TRIM_BAND * hull.lpp
    if hull.rule_sets and not min(hull.trims) - band <= condition.limit.trim <= max(hull.trims) + band:
        yield f"its trim, {condition.limit.trim:.2f} m, lies outside the limiting tables; add it to the trims"
    yield from _doubts_on_curve(condition)
    if (wind := condition.weather) and (
        bounds := outside_tables(wind.breadth, wind.lwl, wind.draft, condition.kg_fluid, condition.gm)
    ):
        yield f"{' and '.join(bounds)}, which is outside the range of the weather criterion's roll tables (2.3.5)"


def _doubts_on_curve(condition: Condition) -> Iterator[str]:
    heel, gz = np.array(condition.fine_curve.heel), np.array(condition.fine_curve.gz, float)
    if np.isnan(gz).any():
        yield f"from {np.abs(heel[np.isnan(gz)]).min():.0f}° of heel the hull finds no trim to rest at, and GZ ends"
    gz = -gz[::-1] if condition.side == "port" else gz
    peaks = heel[1:-1][(gz[1:-1] > gz[:-2] + 1e-9) & (gz[1:-1] >= gz[2:]) & (gz[1:-1] > 0)]
    early = peaks[(peaks > 0) & (peaks < min(25, (condition.angle_of_max_gz or 0) - 2))]
    if len(early):
        yield f"GZ has an earlier peak at {early[0]:.0f}°, under 25°, before its greatest"
