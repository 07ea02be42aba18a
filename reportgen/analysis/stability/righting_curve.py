"""A righting curve with its flooding and deck-edge angles, and how they all move as G rises."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from reportgen.analysis.hydrostatics.upright import Upright
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.arrays import Floats, Ints
from reportgen.criteria.rules import CLOSURES, Closure
from reportgen.criteria.stability import BEAM_ENDS, Ship, Stability
from reportgen.criteria.waterplanes import Waterplanes
from reportgen.physics.equilibrium import Afloat
from reportgen.physics.going_under import first_under_each, padded, stacked
from reportgen.physics.hermite import Curves
from reportgen.physics.immersion import dot, earth_axes

_UPRIGHT = 1e-9  # a lever at zero heel below this share of the body's size is rounding
_AWASH = 1e-7  # radians: a point that goes under sooner is in the waterline


@dataclass(frozen=True, eq=False)
class GoesUnder:
    """Where the first of some points goes under: to starboard, and to port."""

    angle: Floats  # radians; π if none does
    rate: Floats  # per metre that G rises
    names: tuple[str | None, ...]  # of the opening


_NOT_NEEDED = GoesUnder(np.full(2, np.nan), np.zeros(2), (None, None))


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
    """A curve that was solved for a fluid KG in m, about an upright state."""
    return each_with_angles(geometry, [state], [kg], [curve])[0]


def each_with_angles(
    geometry: RuleGeometry, states: Sequence[Upright], heights: Sequence[float], curves: Sequence[Afloat]
) -> list[RightingCurve]:
    hull, stack = geometry.hull, stacked(curves)
    nothing = _UPRIGHT * hull.body.size
    stack.gz[(stack.heel == 0) & (np.abs(stack.gz) < nothing)] = 0
    up, level = np.array([state.up for state in states]), np.array([state.level for state in states])
    rise, forward = up / up[:, 2:], earth_axes(stack.heel.ravel(), stack.trim.ravel())[:, 0]
    stiffness = np.where(np.abs(stack.pitch_stiffness) > nothing, stack.pitch_stiffness, np.inf)
    turn = np.nan_to_num(-dot(forward.reshape(len(states), -1, 3), rise[:, None]) / stiffness)
    is_balanced = geometry.is_symmetric and np.array_equal(stack.gz, -stack.gz[:, ::-1])

    def immersion_of(points: Floats, names: Sequence[str] = ()) -> list[GoesUnder]:
        starboard = first_under_each(stack, points, 1, turn)
        # The opening that goes under to port may have another name.
        sides = starboard, (starboard if is_balanced and not names else first_under_each(stack, points, -1, turn))
        angles, rates, firsts = (
            np.column_stack([vars(side)[name] for side in sides]) for name in ("angle", "rate", "point")
        )
        return [
            GoesUnder(angle, rate, tuple(names[point] if names and point >= 0 else None for point in first))
            for angle, rate, first in zip(np.where(angles < _AWASH, 0, angles), rates, firsts.tolist(), strict=True)
        ]

    # Each class holds the less tight ones, so two with as many openings are the same.
    classes = {len(one.names): one for one in geometry.openings_up_to.values()}
    by_count = {count: immersion_of(one.points, one.names) for count, one in classes.items()}
    deck_edge, half_freeboard = immersion_of(hull.deck_edge), [_NOT_NEEDED] * len(states)
    if any("half_freeboard_angle" in rule_set.words for rule_set in hull.rule_sets):
        freeboard = up @ hull.deck_edge.T - level[:, None]
        half_freeboard = immersion_of(hull.deck_edge - freeboard[..., None] / 2 * rise[:, None])
    coupled = np.nan_to_num(stack.coupling * turn)
    gz_rate, slope_rate = coupled - np.sin(stack.heel), _slopes(coupled, stack.heel) - np.cos(stack.heel)

    def curve(row: int) -> RightingCurve:
        spare = (stack.heel.shape[1] - len(curves[row].heel)) // 2
        own = row, slice(spare, spare + len(curves[row].heel))
        openings = {closure: by_count[len(one.names)][row] for closure, one in geometry.openings_up_to.items()}
        if openings["weathertight"].angle.min() == 0:  # it ends no curve, but must be dry at rest
            openings["unprotected"] = openings["weathertight"]
        marks = openings, deck_edge[row], half_freeboard[row]
        return RightingCurve(geometry, heights[row], stack[own], gz_rate[own], slope_rate[own], turn[own], *marks)

    return [curve(row) for row in range(len(states))]


def _slopes(values: Floats, heel: Floats) -> Floats:
    """Of a parabola through each node and its neighbours, along rows [e, n]."""
    width = np.diff(heel)
    chord = np.diff(values) / width
    inner = (chord[:, :-1] * width[:, 1:] + chord[:, 1:] * width[:, :-1]) / (width[:, :-1] + width[:, 1:])
    return np.hstack([chord[:, :1] * 0, inner, chord[:, -1:] * 0])


@dataclass(frozen=True, eq=False)
class CarriedCurves:
    """Exact curves of any drafts, side by side, each of which can be carried over to another KG to first order."""

    exact: Sequence[RightingCurve]

    def both_sides(self, ship: Ship, km: Floats | float, which: Ints, kg: Floats, sides: int = 2) -> Stability:
        """A row for each KG [k] to starboard, then one for each to port, carried from the curves `which` [k].

        `km` is [k]. The ship's arrays have a value for each row. With `sides` = 1, port is left out.
        """
        rise, geometry, stack = kg - self._kg[which], self.exact[0].geometry, self._stack
        rows, rise = np.r_[which, which + len(self.exact)][: sides * len(kg)], np.tile(rise, sides)

        def carried(value: str, slope: str) -> Curves:
            values = stack[value].take(rows, axis=0) + rise[:, None] * stack[f"{value} rate"].take(rows, axis=0)
            slopes: Floats = stack[slope].take(rows, axis=0)
            if f"{slope} rate" in stack:
                slopes += rise[:, None] * stack[f"{slope} rate"].take(rows, axis=0)
            return Curves(stack["heel"][0] if len(self.exact) == 1 else stack["heel"][rows], values, slopes)

        def waterplanes() -> Waterplanes:
            openings = geometry.openings_up_to["unprotected"]
            return Waterplanes(
                toward=np.repeat([1.0, -1.0][:sides], len(kg)),
                trim=carried("trim", "trim slope"),
                level=carried("level", "level slope"),
                deck_edge_at=geometry.deck_line.at,
                openings=openings.points,
                opening_areas=openings.areas,
            )

        angles = {
            name: np.clip(angle[rows] + rise * rate[rows], 0, np.pi) for name, (angle, rate) in self._angles.items()
        }
        return Stability(
            ship=ship,
            curve=carried("gz", "gz slope"),
            kg=np.tile(kg, sides),
            gm=np.tile(km - kg, sides),
            flooding_angle=angles[geometry.downflooding],
            deck_edge_angle=angles["deck edge"],
            half_freeboard_angle=angles["half freeboard"],
            flooding_angles={closure: angles[closure] for closure in CLOSURES},
            waterplanes=cache(waterplanes),
        )

    @property
    def are_balanced(self) -> bool:
        """Whether each is the same to port as to starboard."""
        starboard, port = np.split(self._stack["gz"], 2)
        return np.array_equal(starboard, port, equal_nan=True)

    @cached_property
    def _kg(self) -> Floats:
        return np.array([one.kg for one in self.exact])

    @cached_property
    def _angles(self) -> dict[str, tuple[Floats, Floats]]:
        """Angles and their rates: of every curve to starboard, then of every curve to port."""
        marks: dict[str, list[GoesUnder]] = {
            closure: [one.openings[closure] for one in self.exact] for closure in CLOSURES
        }
        marks["deck edge"] = [one.deck_edge for one in self.exact]
        marks["half freeboard"] = [one.half_freeboard for one in self.exact]
        return {
            name: (np.array([one.angle for one in each]).T.ravel(), np.array([one.rate for one in each]).T.ravel())
            for name, each in marks.items()
        }

    @cached_property
    def _stack(self) -> dict[str, Floats]:
        """[2e, n]: every curve to starboard, then to port. Slopes are per radian of heel, and rates per m of KG."""
        curve = stacked([one.curve for one in self.exact])
        gz_rate, slope_rate, turn = padded([np.array([one.gz_rate, one.slope_rate, one.turn]) for one in self.exact])
        is_real = np.abs(curve.heel) <= np.abs([one.curve.heel[:1] for one in self.exact])
        odd = {"heel": curve.heel, "gz": curve.gz, "gz rate": gz_rate * (curve.heel != 0)}
        odd |= {"trim slope": curve.trim_rate, "level slope": curve.level_rate}
        even = {"gz slope": curve.slope * is_real, "gz slope rate": slope_rate * is_real, "trim": curve.trim}
        even |= {"trim rate": turn, "level": curve.level, "level rate": turn * curve.flotation_forward}
        first = (curve.heel < -BEAM_ENDS - 1e-9).sum(axis=1).min()  # no rule looks further to windward
        return {
            name: np.vstack([values, sign * values[:, ::-1]])[:, first:].copy()
            for sign, group in ((-1, odd), (1, even))
            for name, values in group.items()
        }


def both_sides(ship: Ship, km: float, exact: Sequence[RightingCurve], kg: Floats) -> Stability:
    """For one upright state: each KG [k] is carried over from the nearest of its exact curves."""
    nearest = np.abs(kg[:, None] - [one.kg for one in exact]).argmin(axis=1)
    return CarriedCurves(exact).both_sides(ship, km, nearest, kg)
