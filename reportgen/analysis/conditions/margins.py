"""How far a condition's G is from failing, or from passing, in metres.

The limit at a draft and trim lets LCG follow KG so that the trim stays. Aboard, the weights stay where they are along
the ship as G rises, so the trim changes, and the margin that can be used may be much less.
"""

from collections.abc import Callable

import numpy as np

from reportgen.analysis.conditions.trial import Trial
from reportgen.analysis.limits.results import Limit
from reportgen.arrays import Floats, Mask

PRECISION = 1e-4  # m
_SCAN = np.linspace(0, 1, 49)[1:] ** 1.5  # shares of the reach, closest near the condition's own G
_CARRIED_TRIM = 1e-3  # radians by which a heeled state may turn before the curve is solved anew
_CARRIED_UPRIGHT = 5e-5  # the same for the upright trim, which the carried curve takes as fixed

Bracket = tuple[float, float]  # the last rise of G with the condition's own verdict, and the first with the other


def rise_to_fail(trial: Trial, limit: Limit) -> float:
    """For a condition that passes: how far G may rise, with LCG and TCG as they are, and pass all the way."""
    rise = _boundary(trial, limit, passed=True, direction=1)[0]
    return min(rise, further_limit(limit) - trial.loaded.totals.kg_fluid)


def change_to_pass(trial: Trial, limit: Limit) -> float | None:
    """For a condition that fails: the least fall of G (negative), or else rise, that passes. None if none does."""
    kg = trial.loaded.totals.kg_fluid
    is_too_low = limit.kg_lower is not None and kg < limit.kg_lower
    for direction in (1, -1) if is_too_low else (-1, 1):
        change = _boundary(trial, limit, passed=False, direction=direction)[1]
        if np.isfinite(change):
            allowed = further_limit(limit) - kg
            if change <= allowed or (change < 0 and np.isfinite(allowed)):
                return min(change, allowed)
    return None


def table_margin(limit: Limit, kg_fluid: float) -> float | None:
    """The limit less the fluid KG; under a lower bound, the negative distance to that."""
    if limit.kg is None:
        return None
    is_too_low = limit.kg_lower is not None and kg_fluid < limit.kg_lower
    return kg_fluid - (limit.kg_lower or 0) if is_too_low else limit.kg - kg_fluid


def further_limit(limit: Limit) -> float:
    """The highest KG that damage and subdivision allow; infinite where they set no limit, and −∞ where none passes."""
    if limit.kg_intact is not None and limit.kg != limit.kg_intact:
        return -np.inf if limit.kg is None else limit.kg
    return np.inf if limit.kg_damage is None else limit.kg_damage


def _boundary(trial: Trial, limit: Limit, passed: bool, direction: int) -> Bracket:
    """Where the verdict first changes as G goes up (1) or down (−1).

    Its far side is NaN if it does not change within reach: from the keel to a breadth above the hull or M.
    """
    hull, kg = trial.geometry.hull, trial.loaded.totals.kg_fluid
    (_, _, bottom), (_, _, top) = hull.bounds
    end = max(trial.kmt, top, kg) + 2 * hull.body.half_extent[1:].max() if direction > 0 else min(bottom, kg)
    # The limit's own bounds join the scan: one is often the answer, and a narrow band lies beside them.
    bounds = [height - kg for height in (limit.kg, limit.kg_lower) if height is not None]
    rises = np.r_[(end - kg) * _SCAN, np.add.outer(bounds, [-0.4 * PRECISION, 0.4 * PRECISION]).ravel()]
    rises = direction * np.unique(direction * rises[direction * rises > 0])
    same, other = _carried(trial, passed, rises)
    if _is_carried_well(trial, other if np.isfinite(other) else same / 10):
        return same, other
    return _corrected(trial, passed, other) or _solved(trial, passed, (end - kg) * _SCAN[5::6], other)


def _carried(trial: Trial, passed: bool, rises: Floats) -> Bracket:
    """On the trial's own curve, carried over to each G to first order."""
    return _first_change(lambda rise: trial.passes(rise) != passed, rises, 31)


def _corrected(trial: Trial, passed: bool, guess: float) -> Bracket | None:
    """Solve anew at the guess, and carry that curve the short way to the boundary. None if that does not settle."""
    for _ in range(3):
        moved = trial.raised(guess) if np.isfinite(guess) else None
        if moved is None:
            return None
        here = bool(moved.passes(np.zeros(1))[0])
        near, far = _carried(moved, here, (0.3 if here == passed else -0.3) * guess * _SCAN[::2] ** 2)
        if np.isfinite(far) and _is_carried_well(moved, 10 * far):
            return (guess + near, guess + far) if here == passed else (guess + far, guess + near)
        guess += far
    return None


def _solved(trial: Trial, passed: bool, rises: Floats, guess: float) -> Bracket:
    """By halving, with every G solved anew: for a ship whose trim changes much as G rises."""

    def changes(trials: Floats) -> Mask:
        found = np.ones(len(trials), bool)
        for number, rise in enumerate(trials.tolist()):
            moved = trial.raised(rise)
            found[number] = bool(moved and moved.passes(np.zeros(1))[0]) != passed
            if found[number]:
                break
        return found

    if np.isfinite(guess):
        rises = np.r_[guess * np.array([0.25, 0.5, 0.75, 1]), rises[np.abs(rises) > abs(guess)]]
    return _first_change(changes, rises, 1)


def _is_carried_well(trial: Trial, rise: float) -> bool:
    """Whether the condition's own curve, carried over to first order, holds for G raised so far."""
    upright = abs(trial.state.up[0] * rise) <= _CARRIED_UPRIGHT * abs(trial.gm_in_pitch - rise)
    return upright and not abs(rise) * trial.exact.trim_rate > _CARRIED_TRIM


def _first_change(changes: Callable[[Floats], Mask], rises: Floats, count: int) -> Bracket:
    """Scan outward from no rise, then narrow the first step that changes, with so many trials a round."""
    same, other = 0.0, np.nan
    while len(rises):
        changed = changes(rises)
        first = int(changed.argmax()) if changed.any() else len(rises)
        same = float(rises[first - 1]) if first else same
        other = float(rises[first]) if first < len(rises) else other
        rises = np.linspace(same, other, count + 2)[1:-1] if abs(other - same) > PRECISION else np.zeros(0)
    return same, other
