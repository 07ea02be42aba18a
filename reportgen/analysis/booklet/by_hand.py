"""A condition worked out as a master would: from the tables alone, by straight lines between their rows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reportgen.analysis.conditions.remedies import SLIGHT_LIST
from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.limits.results import LoadingRow
from reportgen.analysis.results import Results


@dataclass(frozen=True)
class ByHand:
    """Metres, tonnes and degrees."""

    displacement: float
    kg: float
    free_surface_correction: float
    kg_fluid: float
    lcg: float
    tcg: float
    table_draft: float  # these six are from the hydrostatics at the trim nearest to level
    lcb: float
    tcb: float
    lcf: float
    kmt: float
    mct: float
    trim: float
    draft: float
    gm: float
    heel: float | None  # None where GM is not positive
    kg_limit: float
    kg_lower: float | None
    margin: float
    within_limits: bool
    within_trims: bool
    within_draft: bool  # no deeper than the design draft
    is_upright: bool

    @property
    def is_cleared(self) -> bool:
        return self.within_limits and self.within_trims and self.within_draft and self.is_upright


def by_hand(results: Results, condition: Condition, last_place: float) -> ByHand | None:
    """None if it lies outside the tables. Limits are read as printed: rounded safely to `last_place`, in m."""
    ship, mass, trims = results.particulars, condition.displacement, [row.trim for row in results.hydrostatics]
    base, keys = min(trims, key=abs), ("draft", "lcb", "tcb", "lcf", "kmt", "mct")
    rows = [row for row in results.hydrostatics if row.trim == base and row.mct and row.lcf is not None]
    if not rows or not ship.lpp or not rows[0].displacement <= mass * (1 + 1e-12) <= rows[-1].displacement * (1 + 1e-9):
        return None
    level, lcb, tcb, lcf, kmt, mct = (
        float(np.interp(mass, [row.displacement for row in rows], [getattr(row, key) for row in rows])) for key in keys
    )
    change = mass * (lcb - condition.lcg) / (100 * mct)
    draft = level + change * (lcf - (ship.aft_perpendicular or 0) - ship.lpp / 2) / ship.lpp
    if (limits := limits_read_at(results.loading_table, draft, last_place)) is None:
        return None
    (upper, lower), fluid = limits, round(condition.kg_fluid / last_place) * last_place
    heel = math.degrees((tcb - condition.tcg) / (kmt - fluid)) if kmt > fluid else None
    return ByHand(
        displacement=mass,
        kg=condition.kg,
        free_surface_correction=condition.free_surface_correction,
        kg_fluid=fluid,
        lcg=condition.lcg,
        tcg=condition.tcg,
        table_draft=level,
        lcb=lcb,
        tcb=tcb,
        lcf=lcf,
        kmt=kmt,
        mct=mct,
        trim=base + change,
        draft=draft,
        gm=kmt - fluid,
        heel=heel,
        kg_limit=upper,
        kg_lower=lower,
        margin=upper - fluid,
        within_limits=condition.kg_fluid <= upper and (lower is None or condition.kg_fluid >= lower),
        within_trims=min(trims) - last_place / 2 <= base + change <= max(trims) + last_place / 2,
        within_draft=draft <= results.design.draft + last_place / 2,
        is_upright=heel is not None and abs(heel) < SLIGHT_LIST,
    )


def limits_read_at(table: Sequence[LoadingRow], draft: float, last_place: float) -> tuple[float, float | None] | None:
    """The greatest and the least fluid KG. A lower bound holds between two rows that both give one."""

    def down(value: float) -> float:
        return math.floor(value / last_place + 1e-4) * last_place

    for low, high in pairwise([*table, *table[-1:]]):
        if low.draft - 1e-9 <= draft <= high.draft + 1e-9 and low.kg is not None and high.kg is not None:
            drafts = low.draft, high.draft
            bounds = [-down(-row.kg_lower) for row in (low, high) if row.kg_lower is not None]
            lower = -down(-float(np.interp(draft, drafts, bounds))) if len(bounds) == 2 else None
            return down(float(np.interp(draft, drafts, (down(low.kg), down(high.kg))))), lower
    return None
