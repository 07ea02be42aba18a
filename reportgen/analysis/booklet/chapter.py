"""Adds this chapter to a hull's results."""

from reportgen.analysis.results import Results
from reportgen.analysis.stability.rule_geometry import RuleGeometry


def add_booklet(geometry: RuleGeometry, results: Results) -> Results:
    return results
