"""The greatest value of an input, such as the grain heeling moment, that meets its rule set at each draft and KG."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import compress, product

import numpy as np

from reportgen.analysis.hydrostatics.upright import Upright, float_each, loading_at
from reportgen.analysis.levers.results import PermissibleMoments, PermissibleRow
from reportgen.analysis.numbers import known_all
from reportgen.analysis.stability.righting_curve import CarriedCurves, each_with_angles
from reportgen.analysis.stability.rule_geometry import RuleGeometry, ship_rows, ships_of
from reportgen.arrays import Floats, Mask
from reportgen.cores import spread
from reportgen.criteria.judging import EQUALITY, judge
from reportgen.criteria.rules import Input, RuleSet
from reportgen.physics.heeling import righting_curves

_SCAN = 8.0 ** np.arange(10)  # above the input's least value, in its own unit
_HALVINGS = 19
_TOGETHER = 32  # states


def permissible_moments(geometry: RuleGeometry, rule_set: RuleSet, one: Input, kg: Floats) -> PermissibleMoments | None:
    """At the table's drafts and these fluid KGs, for any trim in the tabulated range. None if no draft can heel."""
    hull = geometry.hull
    level = min(hull.trims, key=abs)
    upright = float_each(hull, geometry.midship, [(draft, level) for draft in hull.drafts])
    rows = [state.row for state in upright if state.can_heel]
    if not rows:
        return None
    drafts, trims = _with_middles([row.draft for row in rows]), _with_middles(sorted(hull.trims))
    trims = np.union1d(trims, np.clip(0, trims[0], trims[-1]))
    states = float_each(hull, geometry.midship, list(product(drafts, trims)))
    geometry = replace(geometry, hull=replace(hull, rule_sets=_with_included(rule_set, hull.rule_sets)))
    heels = np.array([state.can_be_judged for state in states])
    afloat, found = list(compress(states, heels)), np.full((len(states), 2 * len(kg) - 1), np.nan)
    groups = [afloat[start : start + _TOGETHER] for start in range(0, len(afloat), _TOGETHER)]
    if groups:
        work = partial(_greatest_at, geometry, one, _with_middles(kg))
        found[heels] = np.vstack(spread("Permissible moments", work, groups))
    fine = found.reshape(len(drafts), len(trims), -1).min(axis=1)
    table = (
        PermissibleRow(row.draft, row.displacement, known_all(exact), known_all(safe))
        for row, exact, safe in zip(rows, fine[::2, ::2], safe_between(fine), strict=True)
    )
    return PermissibleMoments(rule_set.id, one.name, one.title, one.unit, tuple(kg.tolist()), tuple(table))


def safe_between(fine: Floats) -> Floats:
    """Every other row and column of a table, lowered so that straight lines between them stay below the whole.

    Where a chord passes over a curve that sags, it is nowhere further above it than twice as far as at its middle.
    A cell is blanked (NaN) if a blank lies between it and the cell of the next lower KG, or of a neighbouring draft.
    """
    table = fine[::2, ::2].copy()
    lowering = np.zeros(table.shape)
    for row, column in np.ndindex(fine.shape):
        corners = slice(row // 2, (row + 1) // 2 + 1), slice(column // 2, (column + 1) // 2 + 1)
        chord = table[corners].mean()
        if np.isfinite(chord) and np.isnan(fine[row, column]):
            table[corners[0], (column + 1) // 2] = np.nan
        elif chord > fine[row, column]:
            lowering[corners] = np.maximum(lowering[corners], 2 * (chord - fine[row, column]))
    return np.where(table >= lowering, table - lowering, np.nan)


def _with_middles(values: Sequence[float] | Floats) -> Floats:
    return np.interp(np.arange(2 * len(values) - 1) / 2, np.arange(len(values)), values)


def _with_included(rule_set: RuleSet, rule_sets: Sequence[RuleSet]) -> tuple[RuleSet, ...]:
    """Each set stands after those that it includes, so one pass from the end finds them all."""
    wanted = {rule_set.id}
    for other in reversed(rule_sets):
        wanted.update(other.includes if other.id in wanted else ())
    return tuple(other for other in rule_sets if other.id in wanted)


def _greatest_at(geometry: RuleGeometry, one: Input, kg: Floats, states: Sequence[Upright]) -> Floats:
    """[state, KG]. Each state's curve is solved for the middle KG, and carried over to the others."""
    middle = [float(np.median(kg))] * len(states)
    curves = righting_curves(geometry.hull.body, loading_at(states, middle), true_slope=geometry.hull.needs_true_slope)
    which, heights = np.repeat(np.arange(len(states)), len(kg)), np.tile(kg, len(states))
    km, kml = np.array([(state.row.kmt, state.row.kml or np.inf) for state in states]).T[:, which]
    carried = CarriedCurves(each_with_angles(geometry, states, middle, curves))
    sides = carried.both_sides(ship_rows(ships_of(geometry, states), np.tile(which, 2)), km, which, heights)
    stays_dry = sides.is_dry_at_rest.reshape(2, -1).all(axis=0) & (heights < kml)

    def passes(values: Floats) -> Mask:
        verdicts = judge(geometry.hull.rule_sets, sides, {one.name: np.tile(values, 2)})
        met: Mask = stays_dry & (verdicts.least_margin >= -EQUALITY)
        return met

    return _last_passing(passes, one, len(heights)).reshape(len(states), len(kg))


def _last_passing(passes: Callable[[Floats], Mask], one: Input, count: int) -> Floats:
    """[count]: just below where the test first fails, going up from the input's least value. NaN if that fails."""
    low = high = np.full(count, one.least)
    is_met = rising = passes(low)
    for value in np.minimum(one.least + _SCAN, one.most):
        if rising.any():
            high = np.where(rising, value, high)
            rising = rising & passes(high)
            low = np.where(rising, high, low)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        met = passes(middle)
        low, high = np.where(met, middle, low), np.where(met, high, middle)
    return np.where(is_met, low, np.nan)
