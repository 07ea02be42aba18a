"""Adds this chapter to a hull's results."""

from reportgen.analysis.results import Results
from reportgen.analysis.stability.rule_geometry import RuleGeometry


def add_damage(geometry: RuleGeometry, results: Results) -> Results:
    return results
