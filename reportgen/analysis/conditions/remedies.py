"""Why a condition fails, and what would mend it, in words for the master."""

import math

from reportgen.analysis.conditions.results import Condition

SLIGHT_LIST = 0.05  # degrees: less than this is printed as none
_CUTS_CRITERIA = 40  # degrees; most criteria look no further


def has_list(condition: Condition) -> bool:
    """Whether it rests heeled, by a list or a loll."""
    return abs(condition.heel or 0) > SLIGHT_LIST


def reason_for(condition: Condition) -> str:
    """One sentence on a condition that fails: the gravest cause."""
    if condition.capsizes:
        return "The ship capsizes."
    if not condition.stable_in_pitch:
        return "The ship is not stable in pitch."
    if condition.wet_opening:
        return f"The opening '{condition.wet_opening}' is under water at rest."
    failed = [check.title for check in condition.criteria if not check.passed]
    return f"Not met: {'; '.join(failed)}." if failed else "GM is not positive."


def change_in_words(change: float, places: int = 3) -> str:
    """Of the height of G, in m. It is rounded up to so many decimals."""
    amount = f"{math.ceil(abs(change) * 10**places) / 10**places:.{places}f} m"
    return f"G must come down by {amount}." if change <= 0 else f"G is too low, and must rise by {amount}."


def remedy_for(condition: Condition, change: float | None, places: int) -> str:
    """From the change in the height of G that passes, if there is one."""
    no_height = "No height of G would mend it, with this displacement, LCG and TCG."
    advice = [no_height if change is None else change_in_words(change, places)]
    if condition.wet_opening:
        advice.append(f"The opening '{condition.wet_opening}' must be raised or sealed, or be kept clear of the water.")
    elif condition.flooding_angle is not None and condition.flooding_angle < _CUTS_CRITERIA:
        advice.append(
            f"The opening '{condition.flooding_opening}' goes under at {condition.flooding_angle:.1f}°, "
            "which ends the curve early."
        )
    if has_list(condition) and condition.gm > 0 and not condition.symmetric and not condition.capsizes:
        advice.append(f"Taking off the heel of {abs(condition.heel or 0):.1f}° would help.")
    return " ".join(advice)
