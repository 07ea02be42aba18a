"""The greatest value of an input, such as the grain heeling moment, that meets its rule set at each draft and KG."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from reportgen.analysis.hydrostatics.upright import Upright, float_upright, loading_at
from reportgen.analysis.levers.results import PermissibleMoments, PermissibleRow
from reportgen.analysis.numbers import known_all
from reportgen.analysis.stability.righting_curve import both_sides, with_angles
from reportgen.analysis.stability.rule_geometry import RuleGeometry, ship_of
from reportgen.arrays import Floats, Mask
from reportgen.criteria.judging import EQUALITY, judge
from reportgen.criteria.rules import Input, RuleSet
from reportgen.physics.equilibrium import Afloat
from reportgen.physics.heeling import righting_curves

_SCAN = np.r_[0, 8.0 ** np.arange(-4, 11)]  # above the input's least value, in its own unit
_PARTS, _ROUNDS = 6, 7  # each round narrows a bracket to one of its parts
_TOGETHER = 40  # curves


def permissible_moments(geometry: RuleGeometry, rule_set: RuleSet, one: Input, kg: Floats) -> PermissibleMoments | None:
    """At the table's drafts and these fluid KGs, for any trim in the tabulated range. None if no draft can heel."""
    hull = geometry.hull
    level = min(hull.trims, key=abs)
    upright = [float_upright(hull, geometry.midship, draft, level) for draft in hull.drafts]
    rows = [state.row for state in upright if state.can_heel]
    if not rows:
        return None
    drafts, trims = _with_middles([row.draft for row in rows]), _with_middles(sorted(hull.trims))
    trims = np.union1d(trims, np.clip(0, trims[0], trims[-1]))
    states = [float_upright(hull, geometry.midship, draft, trim) for draft, trim in product(drafts, trims)]
    geometry = replace(geometry, hull=replace(hull, rule_sets=_with_included(rule_set, hull.rule_sets)))
    found = _greatest_at(geometry, one, states, _with_middles(kg))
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


def _greatest_at(geometry: RuleGeometry, one: Input, states: Sequence[Upright], kg: Floats) -> Floats:
    """[state, KG]. Each state's curve is solved for the middle KG, and carried over to the others."""
    middle, found = float(np.median(kg)), np.full((len(states), len(kg)), np.nan)
    afloat = [number for number, state in enumerate(states) if state.can_heel and state.row.kmt is not None]
    for start in range(0, len(afloat), _TOGETHER):
        numbers = afloat[start : start + _TOGETHER]
        loads = loading_at([states[number] for number in numbers], [middle] * len(numbers))
        for number, curve in zip(numbers, righting_curves(geometry.hull.body, loads), strict=True):
            found[number] = _last_passing(_test(geometry, one, states[number], middle, curve, kg), one, len(kg))
    return found


def _test(
    geometry: RuleGeometry, one: Input, state: Upright, solved_kg: float, curve: Afloat, kg: Floats
) -> Callable[[Floats], Mask]:
    """Whether the rules are met with values [m, KG] of the input."""
    exact, ship = with_angles(geometry, state, solved_kg, curve), ship_of(geometry, state)

    def passes(values: Floats) -> Mask:
        sides = both_sides(ship, state.row.kmt or 0, [exact], np.tile(kg, len(values)))
        verdicts = judge(geometry.hull.rule_sets, sides, {one.name: np.tile(values.ravel(), 2)})
        met = (verdicts.least_margin >= -EQUALITY) & sides.is_dry_at_rest.reshape(2, -1).all(axis=0)
        return np.asarray(met & (sides.kg[: values.size] < (state.row.kml or np.inf))).reshape(values.shape)

    return passes


def _last_passing(passes: Callable[[Floats], Mask], one: Input, count: int) -> Floats:
    """[count]: just below where the test first fails, going up from the input's least value. NaN if that fails."""
    columns = np.arange(count)

    def bracket(values: Floats, met: Mask) -> tuple[Floats, Floats]:
        last = np.logical_and.accumulate(met).sum(axis=0) - 1
        return values[last, columns], values[np.minimum(last + 1, len(values) - 1), columns]

    scan = np.outer(np.minimum(one.least + _SCAN, one.most), np.ones(count))
    met = passes(scan)
    low, high = bracket(scan, met)
    for _ in range(_ROUNDS if met[0].any() else 0):
        values = np.linspace(low, high, _PARTS + 1)
        low, high = bracket(values, np.vstack([np.ones(count, bool), passes(values[1:-1])]))
    return np.where(met[0], low, np.nan)
