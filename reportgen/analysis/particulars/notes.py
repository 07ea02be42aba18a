"""Assumptions and warnings that concern the hull as a whole."""

from collections.abc import Iterator

from reportgen.analysis.hydrostatics.upright import Upright
from reportgen.criteria.measures import WIND
from reportgen.hull.hull import Hull
from reportgen.messages import Note, info, warning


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
