"""The curves of every flooding at one draft, and s from them at that KG or at another."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.analysis.damage.flooded import TOGETHER, Damaged, flood, flood_partly
from reportgen.analysis.damage.loads import loads_at
from reportgen.analysis.damage.ship import FloodableShip
from reportgen.analysis.hydrostatics.upright import Upright
from reportgen.analysis.stability.rule_geometry import ship_of
from reportgen.analysis.subdivision.damages import Damages
from reportgen.analysis.subdivision.results import HeelingMoments
from reportgen.arrays import Floats, Ints, Mask
from reportgen.criteria import survival
from reportgen.criteria.residual import Residual
from reportgen.hull.subdivision import Floods, SubdivisionPlan
from reportgen.physics.flooded_curves import FINE, FloodedCurves

# Only the side that she heels to is solved, unless she is all but upright.
# s needs 50° at the most, but for a peak of GZ that comes later. A curve that is cut short can only lower it.
_DETAIL = replace(
    FINE, step=np.radians(20), tolerance=1e-4, slack=100, furthest=np.radians(60), furthest_away=0, listing=1e-3
)
# A stage needs 7° beyond an equilibrium of 15° at the most in a passenger ship, and of 30° in a cargo ship.
_STAGE_DETAIL = {
    "passenger": replace(_DETAIL, step=np.radians(24), furthest=np.radians(24)),
    "cargo": replace(_DETAIL, furthest=np.radians(40)),
}


@dataclass(frozen=True, eq=False)
class Batch:
    """k floodings solved together at one KG. It is small enough to keep, and to send between processes."""

    kg: float
    final: FloodedCurves
    opening_counts: Mask  # [k, opening]
    is_ro_ro: Mask  # [k]
    staged: Ints  # those with an s above zero in the final stage, for which the earlier stages were solved
    stages: tuple[FloodedCurves, ...]


@dataclass(frozen=True, eq=False)
class Factors:
    """s of k floodings and its parts, each [k], on the worse side."""

    residual: Residual  # of the final stage
    row: Ints  # in `residual`
    final: Floats
    moment: Floats
    intermediate: Floats  # NaN where no stage was solved

    @property
    def s(self) -> Floats:
        s: Floats = np.fmin(self.intermediate, self.final * self.moment)
        return s


@dataclass(frozen=True, eq=False)
class Service:
    """The intact ship at one of the three drafts and one trim, with the damages that she is tried with."""

    ship: FloodableShip
    plan: SubdivisionPlan
    state: Upright
    permeabilities: Sequence[float]
    damages: Damages

    @property
    def km(self) -> float:
        assert self.state.row.kmt is not None
        return self.state.row.kmt

    @cached_property
    def moments(self) -> HeelingMoments | None:
        """None for a cargo ship."""
        if (aboard := self.plan.passengers) is None:
            return None
        side = ship_of(self.ship.geometry, self.state)
        wind = survival.wind_moment(float(side.wind_area), float(side.wind_height), self.state.row.draft)
        return HeelingMoments(aboard.crowding_moment, wind, aboard.survival_craft_moment)

    def batches(self) -> list[Sequence[Floods]]:
        floods = self.damages.floods
        count = -(-len(floods) // TOGETHER)
        return [floods[len(floods) * n // count : len(floods) * (n + 1) // count] for n in range(count)]

    def solve(self, floods: Sequence[Floods], kg: float) -> Batch:
        """The final stage by lost buoyancy, and any earlier ones by added weight, all on the intact displacement."""
        ship, plan = self.ship, self.plan
        loads = loads_at(ship, [self.state], [kg]).take(np.zeros(len(floods), int))
        damaged = Damaged(ship, loads, ship.permeability_table(floods, self.permeabilities))
        final = flood(damaged, _DETAIL)
        ro_ro = [plan.ship == "passenger" and getattr(space, "use", None) == "ro-ro" for space in ship.spaces]
        is_ro_ro = damaged.is_open @ np.array(ro_ro)
        batch = Batch(kg, final.solved.curves, final.solved.opening_counts, is_ro_ro, np.zeros(0, int), ())
        if not plan.stages or not len(rows := np.flatnonzero(self.factors(batch, kg).s > 0)):
            return batch
        shares = (np.full(len(rows), stage / (plan.stages + 1)) for stage in range(1, plan.stages + 1))
        stages = (flood_partly(damaged.take(rows), final.wet_volume[rows], s, _STAGE_DETAIL[plan.ship]) for s in shares)
        return replace(batch, staged=rows, stages=tuple(stage.solved.curves for stage in stages))

    def factors(self, batch: Batch, kg: float) -> Factors:
        """At another KG than the batch's own, the curves are carried over: exactly in heel, to first order in trim."""

        def residual_of(curves: FloodedCurves, counts: Mask) -> Residual:
            return Residual(curves.raised(np.full(len(curves), kg - batch.kg)), self.ship.points, counts)

        residual, kind = residual_of(batch.final, batch.opening_counts), self.plan.ship
        last, moment = survival.stage_of(residual), self.moments.greatest if self.moments else 0.0
        final = last.is_dry * survival.s_final(kind, last.heel, last.gz_max, last.range, np.tile(batch.is_ro_ro, 2))
        with_moment = survival.s_moment(last.gz_max, self.state.row.displacement, moment)
        row, intermediate = last.worse_side(final * with_moment), np.full(len(batch.final), np.nan)
        for curves in batch.stages:
            stage = survival.stage_of(residual_of(curves, batch.opening_counts[batch.staged]))
            s = stage.is_dry * survival.s_intermediate(kind, stage.heel, stage.gz_max, stage.range)
            intermediate[batch.staged] = np.fmin(intermediate[batch.staged], s[stage.worse_side(s)])
        return Factors(residual, row, final[row], with_moment[row], intermediate)
