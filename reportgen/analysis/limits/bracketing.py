"""Where passing turns to failing as G rises. Passing is not monotonic in KG, so the whole range is scanned first."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.criteria.judging import EQUALITY

PRECISION = 2e-5  # m
_EVEN = np.linspace(0, 1, 8)[1:-1]
_AROUND = np.array([-3e-2, -1e-3, -1e-5, -1e-8, 1e-8, 1e-5, 1e-3, 3e-2])  # shares of a bracket, about the secant's root

Margins = Callable[[Floats], Floats]  # from KG [k] to each test's margin [test, k]


@dataclass(frozen=True, eq=False)
class Boundary:
    """For each test, a KG that passes and one beside it that fails. NaN where there is none."""

    passing: Floats
    failing: Floats


def highest_passing(margins: Margins, scan: Floats, scanned: Floats, tests: Ints) -> Boundary:
    """From rising KG [k] and the margins [test, k] found there. A test that passes to the top ends there."""
    passes = scanned[tests] >= -EQUALITY
    last = len(scan) - 1 - passes[:, ::-1].argmax(axis=1)
    ends = np.array([last, np.minimum(last + 1, len(scan) - 1)])
    return _narrowed(margins, tests, scan, scanned, ends, np.logical_or.reduce(passes, axis=1))


def lowest_passing(margins: Margins, scan: Floats, scanned: Floats, test: int, top: float) -> float | None:
    """The lower end of the passing range that reaches up to `top`; None if it runs to the bottom of the scan."""
    failing = np.flatnonzero((scanned[test] < -EQUALITY) & (scan < top))
    if not len(failing):
        return None
    ends = np.array([[failing[-1] + 1], [failing[-1]]])
    return float(_narrowed(margins, np.array([test]), scan, scanned, ends, np.array([True])).passing[0])


def _narrowed(margins: Margins, tests: Ints, scan: Floats, scanned: Floats, ends: Ints, exists: Mask) -> Boundary:
    """All the brackets [(passing, failing), test] shrink together, with one call of `margins` a round."""
    kg, margin = np.where(exists, scan[ends], np.nan), scanned[tests, ends]
    while len(wide := np.flatnonzero(np.abs(kg[1] - kg[0]) > PRECISION)):
        secant = margin[0, wide] / (margin[0, wide] - margin[1, wide])
        inner = np.hstack([np.tile(_EVEN, (len(wide), 1)), np.clip(secant[:, None] + _AROUND, 0, 1)])
        trial = kg[0, wide, None] + np.sort(inner, axis=1) * (kg[1] - kg[0])[wide, None]
        found = margins(trial.ravel()).reshape(-1, *trial.shape)[tests[wide], np.arange(len(wide))]
        trial = np.column_stack([kg[0, wide], trial, kg[1, wide]])
        found = np.column_stack([margin[0, wide], found, margin[1, wide]])
        # The first failure on the way out decides, so nothing between the start and the answer is known to fail.
        first = (found < -EQUALITY).argmax(axis=1)
        rows, pair = np.arange(len(wide)), np.array([first - 1, first])
        kg[:, wide], margin[:, wide] = trial[rows, pair], found[rows, pair]
    return Boundary(kg[0], kg[1])
