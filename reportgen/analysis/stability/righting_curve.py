"""A righting curve with its flooding and deck-edge angles, and how they all move as G rises."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from reportgen.analysis.hydrostatics.upright import Upright
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.arrays import Floats, Ints
from reportgen.criteria.rules import CLOSURES, Closure
from reportgen.criteria.stability import BEAM_ENDS, Ship, Stability
from reportgen.criteria.waterplanes import Waterplanes
from reportgen.physics.equilibrium import Afloat
from reportgen.physics.heeling import first_under
from reportgen.physics.hermite import Curves
from reportgen.physics.immersion import dot, earth_axes

_UPRIGHT = 1e-9  # a lever at zero heel below this share of the body's size is rounding
_AWASH = 1e-7  # radians: a point that goes under sooner is in the waterline
_NUDGE = 1e-5  # radians of trim, for the angles' rates


@dataclass(frozen=True, eq=False)
class GoesUnder:
    """Where the first of some points goes under: to starboard, and to port."""

    angle: Floats  # radians; π if none does
    rate: Floats  # per metre that G rises
    names: tuple[str | None, ...]  # of the opening


@dataclass(frozen=True, eq=False)
class RightingCurve:
    """Exact for one fluid KG. Rates are per metre that G rises along the upright vertical, with trim left free."""

    geometry: RuleGeometry
    kg: float
    curve: Afloat
    gz_rate: Floats
    slope_rate: Floats
    turn: Floats  # of trim, radians
    openings: Mapping[Closure, GoesUnder]  # of each class, with the less tight ones
    deck_edge: GoesUnder
    half_freeboard: GoesUnder

    @property
    def flooding(self) -> GoesUnder:
        """Of the openings that end the curve of any of the hull's rule sets."""
        return self.openings[self.geometry.downflooding]

    @property
    def angles(self) -> Floats:
        """[starboard and port, (flooding, deck edge, half the freeboard)]."""
        return np.column_stack([self.flooding.angle, self.deck_edge.angle, self.half_freeboard.angle])

    @property
    def first_openings(self) -> tuple[str | None, ...]:
        return self.flooding.names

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
        return int(self.flooding.angle[1] < self.flooding.angle[0] - 1e-9)


def with_angles(geometry: RuleGeometry, state: Upright, kg: float, curve: Afloat) -> RightingCurve:
    hull = geometry.hull
    curve = replace(curve, gz=np.where((curve.heel == 0) & (np.abs(curve.gz) < _UPRIGHT * hull.body.size), 0, curve.gz))
    axes, rise = earth_axes(curve.heel, curve.trim), state.up / state.up[2]
    stiffness = np.where(np.abs(curve.pitch_stiffness) > _UPRIGHT * hull.body.size, curve.pitch_stiffness, np.inf)
    turn = np.nan_to_num(-dot(axes[:, 0], rise) / stiffness)
    step = _NUDGE / max(np.abs(turn).max(), _NUDGE)
    nudged = replace(curve, trim=curve.trim + step * turn, level=curve.level + step * turn * curve.flotation_forward)

    def immersion_of(points: Floats, names: Sequence[str] = ()) -> GoesUnder:
        angles, rates, firsts = np.zeros(2), np.zeros(2), []
        for row, side in enumerate((1, -1)):
            angles[row], first = first_under(curve, points, side)
            if first is not None and np.abs(turn).max() > _UPRIGHT:
                moved = first_under(nudged, points[[first]], side)[0] - angles[row]
                rates[row] = moved / step if abs(moved) < 1e3 * _NUDGE else 0
            firsts.append(names[first] if names and first is not None else None)
        return GoesUnder(np.where(angles < _AWASH, 0, angles), rates, tuple(firsts))

    # Each class holds the less tight ones, so two with as many openings are the same.
    classes = {len(one.names): one for one in geometry.openings_up_to.values()}
    by_count = {count: immersion_of(one.points, one.names) for count, one in classes.items()}
    openings = {closure: by_count[len(one.names)] for closure, one in geometry.openings_up_to.items()}
    if openings["weathertight"].angle.min() == 0:  # it ends no curve, but must be dry at rest
        openings["unprotected"] = openings["weathertight"]
    freeboard = hull.deck_edge @ state.up - state.level
    coupled = np.nan_to_num(curve.coupling * turn)
    return RightingCurve(
        geometry=geometry,
        kg=kg,
        curve=curve,
        gz_rate=coupled - np.sin(curve.heel),
        slope_rate=np.gradient(coupled, curve.heel) - np.cos(curve.heel),
        turn=turn,
        openings=openings,
        deck_edge=immersion_of(hull.deck_edge),
        half_freeboard=immersion_of(hull.deck_edge - np.outer(freeboard / 2, rise)),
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
    heel = exact[0].curve.heel

    def angle_of(marks: Sequence[GoesUnder]) -> Floats:
        angles, rates = np.array([(one.angle, one.rate) for one in marks]).swapaxes(0, 1)[:, nearest]
        moved: Floats = np.clip(angles + rise * rates, 0, np.pi)
        return moved.T.ravel()

    def waterplanes() -> Waterplanes:
        trim, trim_rate, level, level_rate, turn, lift = np.array(
            [
                (c.trim, c.trim_rate, c.level, c.level_rate, one.turn, one.turn * c.flotation_forward)
                for one in exact
                for c in [one.curve]
            ]
        ).swapaxes(0, 1)[:, nearest]
        geometry = exact[0].geometry
        return Waterplanes(
            toward=np.repeat([1.0, -1.0], len(kg)),
            trim=_to_each_side(heel, trim + rise * turn, trim_rate, 1),
            level=_to_each_side(heel, level + rise * lift, level_rate, 1),
            deck_edge_at=geometry.deck_line.at,
            openings=geometry.openings_up_to["unprotected"].points,
            opening_areas=geometry.openings_up_to["unprotected"].areas,
        )

    flooding = {closure: angle_of([one.openings[closure] for one in exact]) for closure in CLOSURES}
    return Stability(
        ship=ship,
        curve=_to_each_side(heel, gz + rise * gz_rate * (heel != 0), slope + rise * slope_rate, -1),
        kg=np.tile(kg, 2),
        gm=km - np.tile(kg, 2),
        flooding_angle=flooding[exact[0].geometry.downflooding],
        deck_edge_angle=angle_of([one.deck_edge for one in exact]),
        half_freeboard_angle=angle_of([one.half_freeboard for one in exact]),
        flooding_angles=flooding,
        waterplanes=cache(waterplanes),
    )


def _to_each_side(heel: Floats, value: Floats, slope: Floats, sign: int) -> Curves:
    """The rows for heel to starboard, then for heel to port, where a lever changes sign (−1) and a level does not."""
    kept = slice(np.searchsorted(heel, -BEAM_ENDS - 1e-9), None)  # no rule looks further to windward
    values, slopes = np.vstack([value, sign * value[:, ::-1]]), np.vstack([slope, -sign * slope[:, ::-1]])
    return Curves(heel[kept], values[:, kept], slopes[:, kept])
