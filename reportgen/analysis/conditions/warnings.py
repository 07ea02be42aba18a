"""Warnings that arise from the conditions' results. Each is said once, with the conditions that it concerns."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from reportgen.analysis.conditions.remedies import has_list
from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.limits.further import OUTSIDE_SUBDIVISION, SUBDIVISION
from reportgen.analysis.tanks.free_surface import PRESSED_FULL
from reportgen.criteria.weather import outside_tables
from reportgen.hull.hull import Hull
from reportgen.messages import Concern, Note, info, listed, said_once

_TRIM_BAND = 0.002  # share of Lpp by which a condition may lie outside the tabulated trims


def notes_on_conditions(hull: Hull, conditions: Sequence[Condition]) -> list[Note]:
    concerns = (concern for condition in conditions for concern in _concerns(hull, condition))
    return [*said_once([*concerns, *_on_roll_tables(conditions)]), *_notes_on_tanks(hull)]


def _concerns(hull: Hull, condition: Condition) -> Iterator[Concern]:
    if not condition.finds_trim:
        cause = "The hull finds no trim to rest at, and stands on end,"
        yield Concern(condition.name, cause, advice="Check lcg and kg.", unsafe=True)
        return
    yield from _at_rest(condition)
    yield from _on_margins(condition)
    yield from _on_tables(hull, condition)
    yield from _on_curve(condition)


def _at_rest(condition: Condition) -> Iterator[Concern]:
    concern, heel = partial(Concern, condition.name), f"{abs(condition.heel or 0):.1f}°"
    is_balanced = abs(condition.fine_curve.gz[len(condition.fine_curve.gz) // 2] or 0) < 1e-6
    if condition.capsizes:
        yield concern("The ship capsizes", unsafe=True)
    elif not condition.stable_in_pitch:
        advice = "The ship does not stay as it is drawn."
        yield concern("G is above the pitching metacentre", advice=advice, unsafe=True)
    elif condition.gm < 0:
        yield concern("GM is negative, and the ship lolls,", f"to {heel}", unsafe=True)
    elif has_list(condition) and is_balanced and any(item.fill for item in condition.items):
        yield concern("The ship lolls as its liquids shift, though its GM is positive,", f"to {heel}", unsafe=True)
    elif has_list(condition):
        yield concern("The ship lists", heel, "Limits assume no list, so the criteria decide, and not the margin.")
    if condition.wet_opening:
        yield concern("An opening is under water at rest", f"'{condition.wet_opening}'", unsafe=True)
    if condition.least_freeboard is not None and condition.least_freeboard < 0:
        yield concern("The deck edge is under water at rest", unsafe=True)


def _on_margins(condition: Condition) -> Iterator[Concern]:
    concern, limit = partial(Concern, condition.name), condition.limit
    if limit.kg_lower is not None and condition.kg_fluid < limit.kg_lower:
        advice = "A G that is too low fails too, so keep above the bound."
        yield concern("G is under the lower bound on KG", f"{limit.kg_lower:.3f} m", advice, unsafe=True)
    elif (limit.kg or -np.inf) < condition.kg_fluid <= (limit.kg_intact or -np.inf):
        if limit.damage_governing not in (SUBDIVISION, OUTSIDE_SUBDIVISION):  # that chapter says so itself
            yield concern("KG is over the limit that damage sets", unsafe=True)
    elif condition.passed and (condition.margin or 0) < -1e-3 and (condition.usable_margin or -1) >= 0:
        advice = "The criteria decide, since they use the true shift of liquids and the true heel."
        yield concern("KG is over the limit, though every criterion is met,", advice=advice)
    if condition.hangs_on_kind_of:
        tanks = listed([f"'{name}'" for name in condition.hangs_on_kind_of])
        advice = (
            'With kind = "cargo", a full tank keeps a free surface, and the ship fails or is over its limit. '
            "Give each tank its kind."
        )
        yield concern("The verdict hangs on the kind of a full tank", tanks, advice, unsafe=True)


def is_near_table_trims(hull: Hull, trim: float) -> bool:
    band = _TRIM_BAND * hull.lpp
    return min(hull.trims) - band <= trim <= max(hull.trims) + band


def _on_tables(hull: Hull, condition: Condition) -> Iterator[Concern]:
    concern, limit = partial(Concern, condition.name), condition.limit
    if limit.draft > hull.draft * 1.002 + 0.005 and hull.draft_is_given:
        yield concern("The ship floats deeper than the design draft", f"by {limit.draft - hull.draft:.3f} m")
    if hull.rule_sets and not is_near_table_trims(hull, limit.trim):
        yield concern("The trim lies outside the limiting tables", f"{limit.trim:.2f} m", "Add it to the trims.")


def _on_roll_tables(conditions: Sequence[Condition]) -> Iterator[Concern]:
    """The bounds that the same conditions pass share one warning."""
    beyond: dict[str, list[str]] = {}
    for one in conditions:
        if wind := one.weather:
            for bound in outside_tables(wind.breadth, wind.lwl, wind.draft, one.kg_fluid, one.gm):
                beyond.setdefault(bound, []).append(one.name)
    for names in beyond.values():
        bounds = listed([bound for bound in beyond if beyond[bound] == names])
        cause = f"The weather criterion's roll tables (2.3.5) are used outside their range, since {bounds},"
        yield from (Concern(name, cause) for name in names)


def _on_curve(condition: Condition) -> Iterator[Concern]:
    concern = partial(Concern, condition.name)
    heel, gz = np.array(condition.fine_curve.heel), np.array(condition.fine_curve.gz, float)
    if np.isnan(gz).any():
        detail = f"from {np.abs(heel[np.isnan(gz)]).min():.0f}°"
        yield concern("GZ ends where the heeled hull finds no trim to rest at,", detail)
    gz = -gz[::-1] if condition.side == "port" else gz
    peaks = heel[1:-1][(gz[1:-1] > gz[:-2] + 1e-9) & (gz[1:-1] >= gz[2:]) & (gz[1:-1] > 0)]
    early = peaks[(peaks > 0) & (peaks < min(25, (condition.angle_of_max_gz or 0) - 2))]
    if len(early):
        yield concern("GZ has an earlier peak, under 25°, before its greatest", f"at {early[0]:.0f}°")


def _notes_on_tanks(hull: Hull) -> Iterator[Note]:
    """How the rules on free surfaces were read, where a condition rests on that."""
    fills = [fill for load in hull.loads for fill in load.fills]
    if any(fill.tank.kind == "cargo" and fill.share >= PRESSED_FULL for fill in fills):
        yield info(
            "A cargo tank that is 98% full or more keeps the free surface that it has at 98%: "
            "GM by the surface at 5° of heel, and GZ by the true shift (IS Code, B 3.1.2)."
        )
    if any(fill.tank.free_surface == "greatest" for fill in fills):
        yield info(
            "Where a tank asks for its greatest free surface, GM loses that moment. GZ takes the true shift with "
            "the rest of the moment as a rise of G, or the whole moment as a rise of G if that heels more at 30°."
        )
