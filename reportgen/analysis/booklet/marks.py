"""Draft marks: what they read in a condition, and the displacement that two readings give."""

import numpy as np

from reportgen.analysis.booklet.results import MarkReading, MarksRow, MarksTable
from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.numbers import known_all
from reportgen.arrays import Floats, round_values
from reportgen.hull.hull import Hull
from reportgen.physics.immersion import Immersion, earth_axes, immerse
from reportgen.reading.definition.keys.units import METRES


def readings_of(hull: Hull, condition: Condition) -> tuple[MarkReading, ...]:
    """The height of the waterline at each mark, along the ship's z axis, above that mark's zero."""
    marks = hull.booklet.marks
    if condition.waterplane is None or condition.draft is None or condition.capsizes:
        return tuple(MarkReading(mark.name, None) for mark in marks)
    forward, port, up, level = condition.waterplane
    return tuple(MarkReading(one.name, (level - forward * one.x - port * one.y) / up - one.zero) for one in marks)


def upright_at(hull: Hull, drafts: Floats, trims: Floats) -> tuple[Floats, Floats, Immersion]:
    """Earth axes, levels and immersed bodies, for drafts amidships and trims over Lpp [n]."""
    axes = earth_axes(np.zeros(len(trims)), np.arctan2(trims, hull.lpp))
    level = axes[:, 2, 0] * hull.midships + axes[:, 2, 2] * drafts
    return axes, level, immerse(hull.body, axes, level)


def marks_table(hull: Hull, conditions: tuple[Condition, ...]) -> MarksTable | None:
    """Over the drafts and trims of the tables and the conditions. None unless two marks stand well apart."""
    marks = hull.booklet.marks
    places = [mark.x for mark in marks]
    if not marks or max(places) - min(places) < 0.25 * hull.lpp:
        return None
    aft, forward = (tuple(mark for mark in marks if mark.x == x) for x in (min(places), max(places)))
    zero_aft, zero_forward = (float(np.mean([mark.zero for mark in end])) for end in (aft, forward))
    apart, middle = max(places) - min(places), (max(places) + min(places)) / 2
    afloat = [one.limit for one in conditions if one.finds_trim and not one.capsizes]
    trims = np.array([*hull.trims, *(one.trim for one in afloat), -0.005 * hull.lpp, 0.005 * hull.lpp])
    drafts = np.array([*hull.drafts, *(one.draft for one in afloat), 0.9 * hull.draft])
    differences = _round_cover(trims * apart / hull.lpp - zero_aft + zero_forward, 5, METRES[hull.units])
    means = _round_cover(drafts - (zero_aft + zero_forward) / 2, 16, METRES[hull.units])
    mean, difference = (grid.ravel() for grid in np.meshgrid(means, differences, indexing="ij"))
    trim = (difference + zero_aft - zero_forward) * hull.lpp / apart
    draft = mean + (zero_aft + zero_forward) / 2 + trim * (middle - hull.midships) / hull.lpp
    wet = upright_at(hull, draft, trim)[2]
    table = np.where(wet.area > 0, wet.volume * hull.density, np.nan).reshape(len(means), -1)
    rows = (MarksRow(one, known_all(row)) for one, row in zip(means, table, strict=True) if np.isfinite(row).any())
    return MarksTable(aft, forward, tuple(differences), tuple(rows))


def _round_cover(values: Floats, steps: int, unit: float) -> list[float]:
    """Evenly spaced values that are round in the unit of the marks, from below the least to above the greatest."""
    low, high = values.min() / unit, values.max() / unit
    first, second, *_ = round_values(0, high - low, steps)
    step = second - first
    numbers = range(int(np.floor(low / step + 1e-9)), int(np.ceil(high / step - 1e-9)) + 1)
    return [float(f"{number * step:.10g}") * unit for number in numbers]
