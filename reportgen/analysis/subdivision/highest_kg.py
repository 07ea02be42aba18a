"""The highest KG at the three drafts with which the index passes.

One requirement on A leaves freedom among three heights. It is used so: GM is the same at all three drafts, except that
a draft keeps the greater GM which its own partial index or regulation 8 needs. What is then left of A above R goes to
the deepest draft, then to the partial, and then to the light. Trials carry the curves to each KG without solving them
again, and the answer is always that of a full calculation.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from reportgen.analysis.subdivision.calculation import Calculation, calculate
from reportgen.analysis.subdivision.floodings import Service

_PER_METRE = 1000  # heights are searched in whole millimetres, so that what is printed is what was checked
_NEAR = 10  # mm: an answer is taken once this much more KG fails
_SCAN = np.linspace(1, 0, 13) ** 2  # shares of the way down from the ceiling
_MOST_CHECKS = 6


def highest_passing(start: Calculation, ceilings: Sequence[float]) -> Calculation:
    """A full calculation at the KG that were found, none above its ceiling; with G at the baseline if none passes."""
    services, tops = [draft.service for draft in start.drafts], [_steps(kg) for kg in ceilings]
    latest, best, slack = start, None, 1
    for _ in range(_MOST_CHECKS):
        found = _search(latest, tops)
        if found is None and (best or not any(latest.kg)):
            break
        pairs = zip(found or [0, 0, 0], tops, strict=True)
        heights = [step if step == top else max(step - slack, 0) for step, top in pairs]
        latest = calculate(services, _metres(heights), latest.drafts)
        if not latest.passes(latest.kg):
            slack *= 1 if found is None else 3
            continue
        best, higher = latest, [min(step + _NEAR + slack, top) for step, top in zip(heights, tops, strict=True)]
        if higher == heights or not latest.passes(_metres(higher)):
            break
    return best or calculate(services, [0.0, 0.0, 0.0], latest.drafts)


def likely_kg(service: Service) -> float:
    """Where to solve the curves first: with a GM at which most floodings leave her afloat and upright."""
    return max(service.km - 0.08 * service.plan.zones.breadth, service.km / 2)


def set_by(calculation: Calculation) -> list[str]:
    """At each draft, what keeps the KG that was found from rising."""
    causes = []
    for draft in calculation.drafts:
        higher = draft.score_at(draft.kg + 2 * _NEAR / _PER_METRE)
        if _steps(draft.kg) >= _steps(draft.service.km):
            causes.append("metacentre")
        else:
            causes.append("index" if higher.passed else "regulation 8" if higher.meets_partial else "partial index")
    return causes


def _search(curves: Calculation, tops: Sequence[int]) -> list[int] | None:
    """The three heights in mm, on carried curves; None if no G above the baseline passes."""
    span = max(tops)

    def lowered(number: int, rise: int) -> int:
        return max(tops[number] + rise, 0)

    def meets_its_own(number: int, rise: int) -> bool:
        return curves.drafts[number].score_at(lowered(number, rise) / _PER_METRE).passed

    own = [_highest(partial(meets_its_own, number), -span, 0) for number in range(3)]
    allowed = [rise for rise in own if rise is not None]
    if len(allowed) < len(own):
        return None

    def at_one_gm(rise: int) -> list[int]:
        return [lowered(number, min(rise, most)) for number, most in enumerate(allowed)]

    common = _highest(lambda rise: curves.passes(_metres(at_one_gm(rise))), -span, 0)
    if common is None:
        return None
    heights = at_one_gm(common)

    def passes_with(number: int, height: int) -> bool:
        return curves.passes(_metres([*heights[:number], height, *heights[number + 1 :]]))

    for number in (2, 1, 0):
        heights[number] = _climb(partial(passes_with, number), heights[number], lowered(number, allowed[number]))
    return heights


def _highest(passes: Callable[[int], bool], low: int, high: int) -> int | None:
    """The top of the lowest run that passes. A ship that lolls can pass again higher up, which is of no use."""
    last = None
    for step in dict.fromkeys(np.rint(high - (high - low) * _SCAN).astype(int).tolist()):
        if passes(step):
            last = step
        elif last is not None:
            return _halve(passes, last, step)
    return last


def _climb(passes: Callable[[int], bool], low: int, high: int) -> int:
    """As `_highest`, from a height that passes and is most likely near the answer."""
    stride = 1
    while low < high:
        step = min(low + stride, high)
        if not passes(step):
            return _halve(passes, low, step)
        low, stride = step, min(4 * stride, _PER_METRE // 4)
    return low


def _halve(passes: Callable[[int], bool], good: int, bad: int) -> int:
    while bad - good > 1:
        middle = (good + bad) // 2
        good, bad = (middle, bad) if passes(middle) else (good, middle)
    return good


def _steps(kg: float) -> int:
    return max(math.floor(kg * _PER_METRE + 1e-6), 0)


def _metres(steps: Sequence[int]) -> list[float]:
    return [step / _PER_METRE for step in steps]
