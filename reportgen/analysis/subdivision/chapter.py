"""The subdivision index of a hull, and the limit that follows from it."""

from reportgen.analysis.limits.further import FurtherLimit
from reportgen.analysis.results import Results
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.analysis.subdivision.results import Subdivision


def subdivision_of(geometry: RuleGeometry) -> Subdivision | None:
    return None


def subdivision_limit(geometry: RuleGeometry, index: Subdivision | None) -> FurtherLimit | None:
    return None


def add_subdivision(geometry: RuleGeometry, results: Results) -> Results:
    """Judges each condition against `results.subdivision`, and adds the chapter's notes."""
    return results
