"""A definition's conditions alone, without the tables."""

from reportgen.analysis.booklet.table_check import notes_on_limits
from reportgen.analysis.conditions.judge import conditions_of
from reportgen.analysis.conditions.warnings import notes_on_conditions
from reportgen.analysis.stability.rule_geometry import rule_geometry_of
from tests.helpers import hull_of


def judged(definition, further=()):
    hull = hull_of(definition)
    conditions = conditions_of(rule_geometry_of(hull), further)
    return conditions, [*notes_on_conditions(hull, conditions), *notes_on_limits(hull, conditions)]
