"""A load's curve held against its criteria, for its own G and for others above and below it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.analysis.conditions.floating import Loaded, curves_of, drafts_of
from reportgen.analysis.hydrostatics.upright import Upright, float_upright
from reportgen.analysis.stability.righting_curve import RightingCurve, both_sides, with_angles
from reportgen.analysis.stability.rule_geometry import RuleGeometry, ship_of
from reportgen.arrays import Floats, Mask
from reportgen.criteria.judging import EQUALITY, judge
from reportgen.criteria.stability import Ship, Stability
from reportgen.physics.equilibrium import Afloat, settle
from reportgen.physics.heeling import first_under


@dataclass(frozen=True, eq=False)
class Trial:
    geometry: RuleGeometry  # its hull has the condition's own rule sets
    loaded: Loaded
    state: Upright  # held upright, at the trim that it then takes
    kmt: float
    exact: RightingCurve
    ship: Ship

    @property
    def gm_in_pitch(self) -> float:
        curve = self.exact.curve
        return float(curve.pitch_stiffness[curve.heel == 0][0])

    def sides(self, rise: Floats) -> Stability:
        """Rows to starboard and then to port, for G raised by so many metres [k]. Exact for a rise of nothing."""
        return both_sides(self.ship, self.kmt, [self.exact], self.loaded.totals.kg_fluid + rise)

    def passes(self, rise: Floats) -> Mask:
        """[k]: whether the ship stays up, keeps its openings dry at rest, and meets its criteria, or else has a GM."""
        sides, rule_sets, count = self.sides(rise), self.geometry.hull.rule_sets, len(rise)
        to_port = (sides.curve.at(np.zeros(2 * count))[:count] > 0).astype(int)
        rest = sides.rest_angle.reshape(2, count)[to_port, np.arange(count)]
        verdicts = judge(rule_sets, sides)
        meets = np.where(verdicts.counts.any(axis=0), verdicts.least_margin >= -EQUALITY, sides.gm[:count] > 0)
        passes: Mask = meets & (rest < self._first_wet[to_port]) & (self.gm_in_pitch > rise)
        return passes

    def raised(self, rise: float) -> "Trial | None":
        """Solved anew with G so many metres higher, and the same LCG and TCG, starting from this curve."""
        loaded, heel = self.loaded.raised(rise), self.exact.curve.heel
        rows, start = loaded.loading.rows(np.zeros(len(heel), int)), self.exact.guess(loaded.totals.kg_fluid)
        return trial_of(self.geometry, loaded, settle(self.geometry.hull.body, rows, heel, start))

    @cached_property
    def _first_wet(self) -> Floats:
        """The heel to starboard, and to port, at which an opening that must be dry at rest goes under."""
        return np.array([first_under(self.exact.curve, self.geometry.openings, side)[0] for side in (1, -1)])


def trial_of(geometry: RuleGeometry, loaded: Loaded, curve: Afloat | None = None) -> Trial | None:
    """None if the upright hull finds no trim to rest at. The curve is solved here unless it is given."""
    hull = geometry.hull
    curve = curves_of(hull, [loaded])[0] if curve is None else curve
    held = drafts_of(hull, curve[curve.heel == 0])
    state = float_upright(hull, geometry.midship, held.mean, held.trim) if np.isfinite(held.mean) else None
    if state is None or state.row.kmt is None:
        return None
    exact = with_angles(geometry, state, loaded.totals.kg_fluid, curve)
    return Trial(geometry, loaded, state, state.row.kmt, exact, ship_of(geometry, state))
