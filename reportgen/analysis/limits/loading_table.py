"""The table to load by: safe when read by straight lines at any draft, for any trim between the table's trims.

The limit is sampled until it is known between the samples too. The fewest rows are then chosen whose straight lines
stay under it, by less than ten units of the last printed place. A lower bound is treated alike, upside down.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.analysis.limits.any_trim import AllowedAt, allowed_at_any_trim
from reportgen.analysis.limits.between_samples import filled, gaps_of, knuckle_in, roundest_between
from reportgen.analysis.limits.fewest_rows import DEEPEST_SAG, TRUSTED_DOUBT, lines_under
from reportgen.analysis.limits.results import Allowed, LoadingRow
from reportgen.arrays import Floats, Mask

_WIDEST = 1 / 24  # of the depth: the longest step between the first samples
_MOST_SAMPLES = 1500  # beyond the first. A gap that is still in doubt is then treated as a jump, which is safe
_FAR_OFF = 8  # times the doubt that is trusted: halving such a gap once would not do, so it is quartered at once
_NEAR = 60  # places of draft: in a narrower gap, a knuckle can be aimed at
_OVER_TRIMS = 0.3  # the accuracy of the least over the trims, in units of the last printed place


@dataclass(frozen=True)
class Extent:
    """What a table covers, and how it is printed. All in m."""

    drafts: Sequence[float]  # rising; each gets a row
    trims: Sequence[float]
    flats: Sequence[float]  # drafts at which the waterplane jumps
    keel: float
    depth: float  # from the keel to the top of the hull
    draft_step: float  # the last printed place of a draft
    kg_step: float  # and that of KG


@dataclass(frozen=True, eq=False)
class _Samples:
    """Rising in draft. Heights are in units of the last printed place, and NaN where no G passes."""

    draft: Floats
    allowed: Sequence[Allowed | None]
    high: Floats
    minus_low: Floats  # so that both are curves to stay under
    unbounded: float  # the `minus_low` that stands for no lower bound


def loading_table(allowed_at: AllowedAt, extent: Extent) -> tuple[LoadingRow, ...]:
    samples = _sampled(allowed_at, extent)
    needed, passes = np.isin(samples.draft, extent.drafts), np.isfinite(samples.high)
    beside_a_pass = np.r_[passes[1:], False] | np.r_[False, passes[:-1]]
    rows = [
        LoadingRow(draft, None, None, None, None, None)
        for draft in samples.draft[~passes & (needed | beside_a_pass)].tolist()
    ]
    for start, stop in np.flatnonzero(np.diff(np.r_[False, passes, False])).reshape(-1, 2):
        rows += _rows(samples, slice(start, stop), needed[start:stop], extent)
    return tuple(sorted(rows, key=lambda row: row.draft))


def _sampled(allowed_at: AllowedAt, extent: Extent) -> _Samples:
    step, drafts = extent.draft_step, extent.drafts
    beside_flats = (float(f"{(round(flat / step) + side) * step:.12g}") for flat in extent.flats for side in (-1, 0, 1))
    inside = (draft for draft in beside_flats if drafts[0] < draft < drafts[-1])
    first = {*drafts, *(draft for draft in inside if np.abs(np.array(drafts) - draft).min() > step / 4)}
    wanted, known = filled(sorted(first), _WIDEST * extent.depth, step), dict[float, Allowed | None]()
    most = len(wanted) + _MOST_SAMPLES
    while True:
        found = allowed_at_any_trim(allowed_at, wanted, extent.trims, extent.depth, _OVER_TRIMS * extent.kg_step)
        known.update(zip(wanted, found, strict=True))
        samples = _in_order(known, extent)
        wanted = _next_drafts(samples, step, len(extent.trims) == 1)
        if not wanted or len(known) + len(wanted) > most:
            return samples


def _in_order(known: dict[float, Allowed | None], extent: Extent) -> _Samples:
    drafts, far_under = sorted(known), extent.keel - extent.depth
    allowed = [known[draft] for draft in drafts]
    heights = np.array([(one.high, -max(one.low, far_under)) if one else (np.nan, np.nan) for one in allowed])
    high, minus_low = heights.T / extent.kg_step
    return _Samples(np.array(drafts), allowed, high, minus_low, -far_under / extent.kg_step)


def _next_drafts(samples: _Samples, step: float, is_exact: bool) -> list[float]:
    """Some in each gap that is in doubt. A gap too narrow for any holds a jump, which gets one close on either side.

    Samples that are exact, as the least over several trims is not, also tell where to aim for a knuckle.
    """
    draft, passes = samples.draft, np.isfinite(samples.high)
    if len(draft) < 2:
        return []
    excess = np.where(passes[:-1] != passes[1:], np.inf, 0)  # how many times too much doubt or sag there is
    for curve in (samples.high, samples.minus_low):
        gaps = gaps_of(draft, curve)
        own = np.maximum(gaps.doubt / TRUSTED_DOUBT, np.abs(gaps.sag) / DEEPEST_SAG)
        excess = np.where(passes[:-1] & passes[1:], np.maximum(excess, own), excess)
    wanted: set[float | None] = set()
    for gap in np.flatnonzero(excess > 1).tolist():
        low, high = draft[gap : gap + 2].tolist()
        if (middle := roundest_between(low, high, step)) is not None:
            wanted.add(middle)
            knuckle = knuckle_in(draft, samples.high, gap) if is_exact and high - low < _NEAR * step else None
            if knuckle is not None:
                beside = (float(f"{(knuckle // step + side) * step:.12g}") for side in (0, 1))
                wanted |= {one for one in beside if low + step / 4 < one < high - step / 4}
            elif excess[gap] > _FAR_OFF:
                wanted |= {roundest_between(low, middle, step), roundest_between(middle, high, step)}
        elif passes[gap] and passes[gap + 1]:
            if gap > 0 and low - draft[gap - 1] > 2.5 * step:
                wanted.add(roundest_between(low - 2 * step, low, step))
            if gap + 2 < len(draft) and draft[gap + 2] - high > 2.5 * step:
                wanted.add(roundest_between(high, high + 2 * step, step))
    return sorted(draft for draft in wanted if draft is not None)


def _rows(samples: _Samples, run: slice, needed: Mask, extent: Extent) -> list[LoadingRow]:
    """For a run of samples at each of which some G passes."""
    draft, allowed = samples.draft[run], samples.allowed[run]
    steps = draft / extent.draft_step
    oddness = np.mean([np.abs(steps / size - np.rint(steps / size)) > 1e-6 for size in (5, 10, 50, 100)], axis=0)
    lower = np.full(len(draft), np.nan)
    if (samples.minus_low[run] < samples.unbounded).any():
        under = lines_under(draft, samples.minus_low[run], needed, oddness)
        needed = np.isin(np.arange(len(draft)), under.corners)
        lower = -np.floor(np.interp(draft, draft[under.corners], under.values) + 1e-6)
        is_bounded = samples.minus_low[run] < samples.unbounded
        lower[~(is_bounded | np.r_[is_bounded[1:], False] | np.r_[False, is_bounded[:-1]])] = np.nan
    lines, rows = lines_under(draft, samples.high[run], needed, oddness), []
    for corner, value in zip(lines.corners.tolist(), lines.values.tolist(), strict=True):
        at, exact = float(draft[corner]), allowed[corner]
        kg, low = (round(height * extent.kg_step, 12) for height in (value, float(lower[corner])))
        if exact is None or low > kg:  # the two sides of a jump have no G in common
            rows.append(LoadingRow(at, None, None, None, None, None))
        else:
            gm = exact.gm + exact.high - kg
            rows.append(LoadingRow(at, kg, round(kg - at, 12), None if np.isnan(low) else low, exact.governing, gm))
    return rows
