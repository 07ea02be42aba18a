"""The ship and its rules, as the first pages describe them."""

import math

from reportgen.analysis.particulars.results import CriterionText, Particulars, RuleSetText
from reportgen.criteria.rules import RuleSet
from reportgen.hull.hull import Hull


def particulars_of(hull: Hull) -> Particulars:
    length, breadth, _ = (2 * hull.body.half_extent).tolist()
    return Particulars(
        geometry=hull.description,
        is_section=hull.is_section,
        length=None if hull.is_section else length,
        lpp=None if hull.is_section else hull.lpp,
        aft_perpendicular=None if hull.is_section else hull.aft_perpendicular,
        forward_perpendicular=None if hull.is_section else hull.forward_perpendicular,
        centreline=hull.centreline,
        breadth=breadth,
        depth=float(hull.deck_edge[:, 2].min()),
        height=float(hull.bounds[1, 2]),
        density=hull.density,
        volume=hull.body.volume,
        decimals=max(3, 3 - math.floor(math.log10(2 * hull.bounds[1, 2]))),
    )


def rule_set_text(rule_set: RuleSet) -> RuleSetText:
    criteria = tuple(CriterionText(c.id, c.title, c.label, c.clause, c.standing) for c in rule_set.criteria)
    return RuleSetText(rule_set.id, rule_set.title, rule_set.source, criteria)
