"""Warnings that arise from a condition's results."""

from collections.abc import Iterator

import numpy as np

from reportgen.analysis.conditions.results import Condition
from reportgen.criteria.weather import outside_tables
from reportgen.hull.hull import Hull
from reportgen.messages import Note, warning

_SLIGHT_LIST = 0.05  # degrees
_TRIM_BAND = 0.002  # share of Lpp by which a condition may lie outside the tabulated trims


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
