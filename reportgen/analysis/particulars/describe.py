"""The ship and its rules, as the first pages describe them."""

import math

from reportgen.analysis.numbers import known
from reportgen.analysis.particulars.results import CriterionText, InputText, Particulars, RuleSetText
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
    return RuleSetText(
        id=rule_set.id,
        title=rule_set.title,
        source=rule_set.source,
        criteria=tuple(
            CriterionText(
                c.id, c.title, c.label, c.clause, c.standing, c.alternative, c.applies.text if c.applies else None
            )
            for c in rule_set.criteria
        ),
        includes=rule_set.includes,
        inputs=tuple(InputText(one.name, one.title, known(one.value), one.unit, one.choice) for one in rule_set.inputs),
        ways=rule_set.ways,
        is_demanded=rule_set.is_demanded,
        downflooding=rule_set.downflooding,
        not_checked=rule_set.not_checked,
        notes=rule_set.notes,
    )
