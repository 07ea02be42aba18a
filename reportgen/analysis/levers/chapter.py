"""Adds the table of permissible moments to a hull's results, where a rule set asks for one."""

from dataclasses import replace

import numpy as np

from reportgen.analysis.levers.permissible import permissible_moments
from reportgen.analysis.results import Results
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.arrays import Floats, round_values
from reportgen.messages import warning
from reportgen.units import LENGTH

_COLUMNS = 9  # about


def add_levers(geometry: RuleGeometry, results: Results) -> Results:
    sets = (rule_set for rule_set in geometry.hull.rule_sets if rule_set.is_demanded)
    asked = [(rule_set, one) for rule_set in sets for one in rule_set.inputs if one.is_tabulated]
    if not asked or results.design.kmt is None:
        return results
    table = permissible_moments(geometry, *asked[0], _heights(geometry, results, results.design.kmt))
    left_out = (
        warning(f"Only one table of permissible values is printed, and it takes no account of '{rule_set.id}'.")
        for rule_set, _ in asked[1:]
    )
    return replace(results, permissible_moments=table, notes=(*results.notes, *left_out))


def _heights(geometry: RuleGeometry, results: Results, km: float) -> Floats:
    """Round KGs in m: from well below the metacentre at the design draft up to it, and around every condition."""
    top = max(min(km, 1.25 * results.particulars.depth), 0.1 * results.particulars.depth)
    loaded = [condition.kg_fluid for condition in results.conditions if not condition.capsizes]
    size = LENGTH.to_metric(1.0, geometry.hull.units)
    low, high = min([0.6 * top, *loaded]) / size, max([top, *loaded]) / size
    first, second, *_ = round_values(0, high - low, _COLUMNS)
    step = second - first
    return np.round(step * np.arange(np.floor(low / step), np.ceil(high / step) + 1), 10) * size
