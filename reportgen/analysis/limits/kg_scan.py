"""Which heights of G pass, at many drafts at once.

Passing is not monotonic in KG: a very low G can fail, and so can a band below the limit. So the whole range is
scanned, and the scan is then made finer wherever a verdict changes, or could change unseen between two trials.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.criteria.judging import EQUALITY

PRECISION = 2e-5  # m, to which a change of verdict is placed
_NARROWEST_BAND = 5e-4  # m
_STEPS_UNDER_LIMIT = 32  # at the least, from the keel to the highest G that passes
_MOST_ROUNDS = 40

# From trials, as a state's number and a KG [k], to each test's margin and whether the test counts [test, k].
Judge = Callable[[Ints, Floats], tuple[Floats, Mask]]


@dataclass(frozen=True)
class Passing:
    """A range of KG in which every test is met, in m above the baseline."""

    low: float  # −∞ if it runs to the bottom of the scan
    high: float
    ended_by: int | None  # the test that fails just above; None if it runs to the top of the scan


@dataclass(frozen=True, eq=False)
class Scan:
    """Trials, in order of state and then of KG."""

    state: Ints
    kg: Floats
    margin: Floats  # [test, trial]; −∞ where the measure has no value
    counts: Mask  # [test, trial]

    @property
    def meets(self) -> Mask:
        return self.margin >= -EQUALITY

    @property
    def passes(self) -> Mask:
        passes: Mask = np.logical_and.reduce(self.meets | ~self.counts)
        return passes

    def of(self, state: int) -> "Scan":
        own = slice(*np.searchsorted(self.state, [state, state + 1]))
        return Scan(self.state[own], self.kg[own], self.margin[:, own], self.counts[:, own])

    def ranges(self) -> tuple[Passing, ...]:
        """For a scan of one state: the ranges that pass, lowest first."""
        edges, ranges = np.flatnonzero(np.diff(np.r_[False, self.passes, False])), []
        for first, beyond in edges.reshape(-1, 2).tolist():
            ended_by = None
            if beyond < len(self.kg):
                fails = self.margin[:, beyond] < -EQUALITY
                relied_on = fails & self.counts[:, beyond - 1]
                ended_by = int((relied_on if relied_on.any() else fails).argmax())
            ranges.append(Passing(float(self.kg[first]) if first else -np.inf, float(self.kg[beyond - 1]), ended_by))
        return tuple(ranges)

    def highest_by_test(self) -> Floats:
        """For a scan of one state: the highest KG that meets each test alone, or NaN."""
        meets = self.meets
        return np.where(meets.any(axis=1), self.kg[-1 - meets[:, ::-1].argmax(axis=1)], np.nan)


def scan(judge: Judge, state: Ints, kg: Floats, each_test: bool) -> Scan:
    """From first trials in order. With `each_test`, the highest KG of every single test is placed as well."""
    found = Scan(state, kg, *judge(state, kg))
    for _ in range(_MOST_ROUNDS):
        places = [
            _about_changes(found, each_test),
            _about_dips(found),
            _between_alternatives(found),
            _under_the_limit(found),
        ]
        gap, share = (np.concatenate(column) for column in zip(*places, strict=True))
        gap, share = gap[(share > 0) & (share < 1)], share[(share > 0) & (share < 1)]
        if not len(gap):
            break
        order = np.lexsort((share, gap))
        gap, share = gap[order], share[order]
        state, kg = found.state[gap], found.kg[gap] + share * (found.kg[gap + 1] - found.kg[gap])
        margin, counts = judge(state, kg)
        found = Scan(
            np.insert(found.state, gap + 1, state),
            np.insert(found.kg, gap + 1, kg),
            np.insert(found.margin, gap + 1, margin, axis=1),
            np.insert(found.counts, gap + 1, counts, axis=1),
        )
    return found


# Each of these gives new trials: the gap that each lies in, and its share of the way across.


def _about_changes(found: Scan, each_test: bool) -> tuple[Ints, Floats]:
    """Where the verdict changes, or fails on both sides for different reasons, so that it may pass between."""
    width, meets = _widths(found), found.meets
    fails, passes = ~meets & found.counts, found.passes
    is_open = ~(fails[:, :-1] & fails[:, 1:]).any(axis=0) & ~(passes[:-1] & passes[1:])
    gap = np.flatnonzero(is_open & (width > PRECISION))
    # The test to follow is the first to fail on the way out from the end that passes.
    rising = ~passes[gap + 1]
    near, far = np.where(rising, gap, gap + 1), np.where(rising, gap + 1, gap)
    way_out = np.where(meets[:, near] & fails[:, far], _crossing(found.margin[:, near], found.margin[:, far]), 2)
    test = way_out.argmin(axis=0)
    if each_test:
        met_so_far = np.cumsum(meets, axis=1)
        is_highest = meets & (met_so_far == met_so_far[:, np.searchsorted(found.state, found.state, "right") - 1])
        more_tests, more_gaps = np.nonzero(is_highest[:, :-1] & (width > PRECISION))
        test, gap = np.divmod(np.unique(np.r_[test, more_tests] * len(width) + np.r_[gap, more_gaps]), len(width))
    root = _crossing(found.margin[test, gap], found.margin[test, gap + 1])[:, None]
    close = np.column_stack([np.where(meets[test, gap], -1e-9, 1e-9), np.tile([-0.9, 0.9], (len(gap), 1)) * PRECISION])
    even = np.tile([0.25, 0.5, 0.75], (len(gap), 1))
    shares = np.hstack([root + close / width[gap, None], root + np.array([-0.02, 0.02]), even])
    return np.repeat(gap, shares.shape[1]), shares.ravel()


def _about_dips(found: Scan) -> tuple[Ints, Floats]:
    """Where a margin turns so near zero that, carried straight on from either side, it would cross it."""
    width, meets = _widths(found), found.meets
    with np.errstate(invalid="ignore"):
        away = np.where(meets, 1, -1)[:, 1:-1]  # from zero
        slope = np.diff(found.margin, axis=1) / np.where(width > 0, width, np.nan)
        before, after = -away * slope[:, :-1], away * slope[:, 1:]
        reach = np.maximum(before * width[1:], after * width[:-1])
        turns = (before >= 0) & (after >= 0) & np.isfinite(reach) & (reach > np.abs(found.margin[:, 1:-1]) + 1e-7)
    fails = (~meets & found.counts)[:, 1:-1]
    decides = fails.sum(axis=0) == fails  # no other test fails there
    trial = np.flatnonzero((turns & decides).any(axis=0))
    gap = np.unique(np.r_[trial, trial + 1])
    gap = gap[width[gap] > _NARROWEST_BAND]
    return np.repeat(gap, 2), np.tile([1 / 3, 2 / 3], len(gap))


def _between_alternatives(found: Scan) -> tuple[Ints, Floats]:
    """Between two trials that pass in different ways, neither of which holds at the other. Both may fail there."""
    fails, passes = ~found.meets, found.passes
    lower_way_ends = (found.counts[:, :-1] & fails[:, 1:]).any(axis=0)
    upper_way_starts = (found.counts[:, 1:] & fails[:, :-1]).any(axis=0)
    gap = np.flatnonzero(passes[:-1] & passes[1:] & lower_way_ends & upper_way_starts & (_widths(found) > PRECISION))
    return np.repeat(gap, 7), np.tile(np.arange(1, 8) / 8, len(gap))


def _under_the_limit(found: Scan) -> tuple[Ints, Floats]:
    """Long steps between two trials that pass, where a band that fails could hide."""
    passes, first = found.passes, np.flatnonzero(np.diff(found.state, prepend=-1))
    height = np.maximum.reduceat(np.where(passes, found.kg, -np.inf), first) - found.kg[first]
    longest = np.repeat(height, np.diff(np.r_[first, len(passes)])) / _STEPS_UNDER_LIMIT
    longest = np.maximum(longest, np.repeat(found.kg[first + 1] - found.kg[first], np.diff(np.r_[first, len(passes)])))
    gap = np.flatnonzero(passes[:-1] & passes[1:] & (_widths(found) > 1.5 * longest[:-1]))
    return gap, np.full(len(gap), 0.5)


def _widths(found: Scan) -> Floats:
    """Of the gaps between trials; zero from one state to the next."""
    return np.where(np.diff(found.state) == 0, np.diff(found.kg), 0)


def _crossing(start: Floats, end: Floats) -> Floats:
    """The share of the way at which a straight line between two margins is zero. Three eighths, if one has no value."""
    with np.errstate(invalid="ignore", divide="ignore"):
        return np.where(np.isfinite(start - end) & (start != end), start / (start - end), 0.375)
