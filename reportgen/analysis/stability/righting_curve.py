"""A righting curve with its flooding and deck-edge angles, and how they all move as G rises."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.hydrostatics.upright import Upright
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.arrays import Floats, Ints
from reportgen.criteria.stability import BEAM_ENDS, Ship, Stability
from reportgen.physics.equilibrium import Afloat
from reportgen.physics.heeling import first_under
from reportgen.physics.hermite import Curves
from reportgen.physics.immersion import dot, earth_axes

_UPRIGHT = 1e-9  # a lever at zero heel below this share of the body's size is rounding
_NUDGE = 1e-5  # radians of trim, for the angles' rates


@dataclass(frozen=True, eq=False)
class RightingCurve:
    """Exact for one fluid KG. Rates are per metre that G rises along the upright vertical, with trim left free."""

    kg: float
    curve: Afloat
    gz_rate: Floats
    slope_rate: Floats
    turn: Floats  # of trim, radians
    angles: Floats  # [starboard and port, (flooding, deck edge, half the freeboard)]
    angle_rates: Floats
    first_openings: tuple[str | None, ...]  # to each side

    @property
    def trim_rate(self) -> float:
        """The greatest up to the beam ends."""
        return float(np.abs(self.turn[np.abs(self.curve.heel) <= BEAM_ENDS]).max())

    def guess(self, kg: float) -> tuple[Floats, Floats]:
        """Trim and level at each heel, for another KG."""
        turn = np.clip((kg - self.kg) * self.turn, -0.05, 0.05)
        level = self.curve.level * np.cos(turn) + self.curve.flotation_forward * np.sin(turn)
        return self.curve.trim + turn, level

    @property
    def flooding_side(self) -> int:
        return int(self.angles[1, 0] < self.angles[0, 0] - 1e-9)


def with_angles(geometry: RuleGeometry, state: Upright, kg: float, curve: Afloat) -> RightingCurve:
    hull = geometry.hull
    curve = replace(curve, gz=np.where((curve.heel == 0) & (np.abs(curve.gz) < _UPRIGHT * hull.body.size), 0, curve.gz))
    axes, rise = earth_axes(curve.heel, curve.trim), state.up / state.up[2]
    stiffness = np.where(np.abs(curve.pitch_stiffness) > _UPRIGHT * hull.body.size, curve.pitch_stiffness, np.inf)
    turn = np.nan_to_num(-dot(axes[:, 0], rise) / stiffness)
    step = _NUDGE / max(np.abs(turn).max(), _NUDGE)
    nudged = replace(curve, trim=curve.trim + step * turn, level=curve.level + step * turn * curve.flotation_forward)
    freeboard = hull.deck_edge @ state.up - state.level
    marks = (geometry.openings, hull.deck_edge, hull.deck_edge - np.outer(freeboard / 2, rise))
    angles, rates, openings = np.zeros((2, 3)), np.zeros((2, 3)), []
    for row, side in enumerate((1, -1)):
        for column, points in enumerate(marks):
            angles[row, column], first = first_under(curve, points, side)
            if first is not None and np.abs(turn).max() > _UPRIGHT:
                moved = first_under(nudged, points[[first]], side)[0] - angles[row, column]
                rates[row, column] = moved / step if abs(moved) < 1e3 * _NUDGE else 0
            if column == 0:
                openings.append(None if first is None else geometry.opening_names[first])
    coupled = np.nan_to_num(curve.coupling * turn)
    return RightingCurve(
        kg=kg,
        curve=curve,
        gz_rate=coupled - np.sin(curve.heel),
        slope_rate=np.gradient(coupled, curve.heel) - np.cos(curve.heel),
        turn=turn,
        angles=angles,
        angle_rates=rates,
        first_openings=tuple(openings),
    )


def nearest_of(exact: Sequence[RightingCurve], kg: Floats) -> Ints:
    nearest: Ints = np.abs(kg[:, None] - [one.kg for one in exact]).argmin(axis=1)
    return nearest


def both_sides(ship: Ship, km: float, exact: Sequence[RightingCurve], kg: Floats) -> Stability:
    """A row for each KG [k] to starboard, then one for each to port, carried over from the nearest exact curve.

    The exact curves must share their heels, which must be the same to both sides.
    """
    nearest = nearest_of(exact, kg)
    rise = (kg - np.array([one.kg for one in exact])[nearest])[:, None]
    gz, gz_rate, slope, slope_rate = np.array(
        [(one.curve.gz, one.gz_rate, one.curve.slope, one.slope_rate) for one in exact]
    ).transpose(1, 0, 2)[:, nearest]
    angles, rates = np.array([(one.angles, one.angle_rates) for one in exact]).transpose(1, 0, 2, 3)[:, nearest]
    marks = np.clip(angles + rise[:, None] * rates, 0, np.pi).transpose(2, 1, 0).reshape(3, -1)
    heel, kg = exact[0].curve.heel, np.tile(kg, 2)
    starboard = Curves(heel, gz + rise * gz_rate * (heel != 0), slope + rise * slope_rate)
    port = starboard.mirrored()
    kept = slice(np.searchsorted(heel, -BEAM_ENDS - 1e-9), None)  # no rule looks further to windward
    curves = Curves(
        heel[kept], np.vstack([starboard.y, port.y])[:, kept], np.vstack([starboard.slope, port.slope])[:, kept]
    )
    return Stability(ship, curves, kg, km - kg, *marks)
