"""How far a condition's G is from failing, or from passing, in metres.

The limit at a draft and trim lets LCG follow KG so that the trim stays. Aboard, the weights stay where they are along
the ship as G rises, so the trim changes, and the margin that can be used may be much less.
"""

from collections.abc import Callable

import numpy as np

from reportgen.analysis.conditions.trial import Trial, trial_of
from reportgen.analysis.limits.results import Limit
from reportgen.arrays import Floats, Mask

PRECISION = 1e-4  # m
_SCAN = np.linspace(0, 1, 49)[1:] ** 1.5  # shares of the reach, closest near the condition's own G
_CARRIED_TRIM = 5e-4  # radians by which a heeled state may turn before the curve is solved anew
_CARRIED_UPRIGHT = 5e-5  # the same for the upright trim, which the carried curve takes as fixed


def rise_to_fail(trial: Trial, limit: Limit) -> float:
    """For a condition that passes: how far G may rise, with LCG and TCG as they are, and pass all the way."""
    rise = _boundary(trial, limit, passed=True, direction=1)[0]
    return min(rise, _further_limit(limit) - trial.loaded.totals.kg_fluid)


def change_to_pass(trial: Trial, limit: Limit) -> float | None:
    """For a condition that fails: the least fall of G (negative), or else rise, that passes. None if none does."""
    kg = trial.loaded.totals.kg_fluid
    is_too_low = limit.kg_lower is not None and kg < limit.kg_lower
    for direction in (1, -1) if is_too_low else (-1, 1):
        change = _boundary(trial, limit, passed=False, direction=direction)[1]
        if np.isfinite(change):
            allowed = _further_limit(limit) - kg
            if change <= allowed or (change < 0 and np.isfinite(allowed)):
                return min(change, allowed)
    return None


def table_margin(limit: Limit, kg_fluid: float) -> float | None:
    """The limit less the fluid KG; under a lower bound, the negative distance to that."""
    if limit.kg is None:
        return None
    is_too_low = limit.kg_lower is not None and kg_fluid < limit.kg_lower
    return kg_fluid - (limit.kg_lower or 0) if is_too_low else limit.kg - kg_fluid


def _further_limit(limit: Limit) -> float:
    """The highest KG that damage and subdivision allow; infinite where they set no limit, and −∞ where none passes."""
    if limit.kg_intact is not None and limit.kg != limit.kg_intact:
        return -np.inf if limit.kg is None else limit.kg
    return np.inf if limit.kg_damage is None else limit.kg_damage


def _boundary(trial: Trial, limit: Limit, passed: bool, direction: int) -> tuple[float, float]:
    """The last rise of G with the condition's own verdict, going up (1) or down (−1), and the first with the other.

    The second is NaN if there is none within reach: from the keel to a breadth above the hull or the metacentre.
    """
    hull, kg = trial.geometry.hull, trial.loaded.totals.kg_fluid
    (_, _, bottom), (_, _, top) = hull.bounds
    end = max(trial.kmt, top, kg) + 2 * hull.body.half_extent[1:].max() if direction > 0 else min(bottom, kg)
    # The limit's own bounds join the scan: one is often the answer, and a narrow band lies beside them.
    bounds = [height - kg for height in (limit.kg, limit.kg_lower) if height is not None]
    rises = np.r_[(end - kg) * _SCAN, np.add.outer(bounds, [-0.4 * PRECISION, 0.4 * PRECISION]).ravel()]
    rises = direction * np.unique(direction * rises[direction * rises > 0])
    same, other = _first_change(lambda rise: trial.passes(rise) != passed, 0.0, rises, 31)
    if _is_carried_well(trial, other if np.isfinite(other) else same / 10):
        return same, other

    def changes(rise: Floats) -> Mask:
        """Solved anew, as far as the first that changes."""
        found = np.ones(len(rise), bool)
        for number, one in enumerate(rise.tolist()):
            moved = trial_of(trial.geometry, trial.loaded.raised(one))
            found[number] = bool(moved and moved.passes(np.zeros(1))[0]) != passed
            if found[number]:
                break
        return found

    # The carried answer is tried from both sides first, since it is seldom far out.
    about = other * np.array([0.25, 0.5, 0.75, 0.9, 0.98, 0.998, 1.002, 1.02, 1.1]) if np.isfinite(other) else []
    beyond = (end - kg) * np.linspace(0, 1, 9)[1:]
    rises = direction * np.unique(direction * np.r_[about, beyond[~(np.abs(beyond) < abs(other))]])
    return _first_change(changes, 0.0, rises, 1)


def _is_carried_well(trial: Trial, rise: float) -> bool:
    """Whether the condition's own curve, carried over to first order, holds for G raised so far."""
    upright = abs(trial.state.up[0] * rise) <= _CARRIED_UPRIGHT * abs(trial.gm_in_pitch - rise)
    return upright and not abs(rise) * trial.exact.trim_rate > _CARRIED_TRIM


def _first_change(changes: Callable[[Floats], Mask], start: float, rises: Floats, count: int) -> tuple[float, float]:
    """Scan outward from the start, then narrow the first step that changes, with so many trials a round."""
    same, other = start, np.nan
    while len(rises):
        changed = changes(rises)
        first = int(changed.argmax()) if changed.any() else len(rises)
        same = float(rises[first - 1]) if first else same
        other = float(rises[first]) if first < len(rises) else other
        rises = np.linspace(same, other, count + 2)[1:-1] if abs(other - same) > PRECISION else np.zeros(0)
    return same, other
