"""The highest KG that survives every damage case."""

from reportgen.analysis.limits.further import FurtherLimit
from reportgen.analysis.stability.rule_geometry import RuleGeometry


def damage_limit(geometry: RuleGeometry) -> FurtherLimit | None:
    return None
