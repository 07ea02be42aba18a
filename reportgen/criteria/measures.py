"""The vocabulary of intact rule files. Angles are in degrees here, and areas under GZ in m·rad."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from reportgen.arrays import Floats
from reportgen.criteria.levers import Balance
from reportgen.criteria.rules import Vocabulary
from reportgen.criteria.scope import HeelingLever
from reportgen.criteria.stability import Stability
from reportgen.criteria.waterplanes import Waterplanes
from reportgen.criteria.weather import Gust, gust
from reportgen.expressions import MATHS, Function
from reportgen.physics.loading import GRAVITY


class Quantity(NamedTuple):
    unit: str
    of: Callable[[Stability], Floats | float]


QUANTITIES = {
    "g": Quantity("m/s²", lambda _: GRAVITY),
    "displacement": Quantity("t", lambda s: s.ship.displacement),
    "draft": Quantity("m", lambda s: s.ship.draft),
    "lpp": Quantity("m", lambda s: s.ship.lpp),
    "lwl": Quantity("m", lambda s: s.ship.lwl),
    "loa": Quantity("m", lambda s: s.ship.loa),
    "stern": Quantity("m", lambda s: s.ship.stern),
    "midships": Quantity("m", lambda s: s.ship.midships),
    "bow": Quantity("m", lambda s: s.ship.bow),
    "breadth": Quantity("m", lambda s: s.ship.breadth),
    "freeboard": Quantity("m", lambda s: s.ship.freeboard),
    "wind_area": Quantity("m²", lambda s: s.ship.wind_area),
    "wind_height": Quantity("m", lambda s: s.ship.wind_height),
    "wind_arm": Quantity("m", lambda s: s.ship.wind_arm),
    "kg": Quantity("m", lambda s: s.kg),
    "gm": Quantity("m", lambda s: s.gm),
    "list_angle": Quantity("°", lambda s: np.degrees(s.rest_angle)),
    "angle_of_max_gz": Quantity("°", lambda s: np.degrees(s.angle_of_max_gz)),
    "range": Quantity("°", lambda s: np.degrees(s.range_of_stability)),
    "vanishing_angle": Quantity("°", lambda s: np.degrees(s.vanishing_angle)),
    "flooding_angle": Quantity("°", lambda s: np.degrees(s.flooding_angle)),
    "deck_edge_angle": Quantity("°", lambda s: np.degrees(s.deck_edge_angle)),
    "half_freeboard_angle": Quantity("°", lambda s: np.degrees(s.half_freeboard_angle)),
}
WIND = frozenset({"wind_area", "wind_height", "wind_arm", "steady_heel", "weather_ratio"})
NEED_LENGTH = WIND | {"lpp", "lwl", "loa"}
# A rule file may give any other word a meaning of its own. Never add to these: that would break files in use.
_RESERVED = """g displacement draft lpp lwl breadth freeboard wind_area wind_height wind_arm kg gm list_angle range
angle_of_max_gz flooding_angle deck_edge_angle half_freeboard_angle gz max_gz area heel_under steady_heel
weather_ratio"""
RESERVED = frozenset(_RESERVED.split())


class Measures:
    """The vocabulary bound to one case. It keeps the working that criteria share and reports show."""

    def __init__(self, stability: Stability) -> None:
        self.stability = stability
        self.gusts: dict[bytes, Gust] = {}
        self.balances: dict[str, Balance] = {}  # by the lever's id
        self.intercepts: set[str] = set()  # ids of the levers whose first intercept was asked for
        self.spans: list[tuple[Floats, Floats]] = []  # of each area under GZ that was asked for
        self.residual_spans: dict[str, tuple[Floats, Floats]] = {}  # of each lever's first residual area

    def spread(self, value: Floats | float) -> Floats:
        return self.stability.spread(value)

    def quantity(self, name: str) -> Floats:
        return self.spread(QUANTITIES[name].of(self.stability))

    def functions(self) -> dict[str, Function]:
        return MATHS | {
            name: Function(one.arguments, partial(self._call, one), one.takes_lever)
            for name, one in CURVE_FUNCTIONS.items()
        }

    def gust(self, pressure: Floats) -> Gust:
        key = pressure.tobytes()
        if key not in self.gusts:
            self.gusts[key] = gust(self.stability, pressure)
        return self.gusts[key]

    def area(self, start: Floats, stop: Floats) -> Floats:
        self.spans.append((start, stop))
        return self.stability.area(np.radians(start), np.radians(stop))

    def first_intercept(self, balance: Balance) -> Floats:
        self.intercepts.add(balance.lever.id)
        return np.degrees(balance.first_intercept)

    def residual_area(self, balance: Balance, start: Floats, stop: Floats) -> Floats:
        self.residual_spans.setdefault(balance.lever.id, (start, stop))
        return balance.residual_area(np.radians(start), np.radians(stop))

    def height_above_water(self, x: Floats, y: Floats, z: Floats, angle: Floats) -> Floats:
        return self.waterplanes.heights(np.column_stack([x, y, z])[:, None], np.radians(angle))[:, 0]

    def angle_immersing(self, area: Floats, furthest: Floats) -> Floats:
        """An opening with no area given floods the ship alone."""
        stop = np.radians(np.clip(furthest, 0, 180))
        first = np.minimum(self.stability.flooding_angle, stop)
        if (first == stop).all() or (area <= self.waterplanes.opening_areas.min(initial=np.inf)).all():
            return np.degrees(first)
        return np.degrees(self.waterplanes.angle_immersing(area, first, stop))

    @property
    def waterplanes(self) -> Waterplanes:
        assert self.stability.waterplanes, "both_sides supplies them"
        return self.stability.waterplanes()

    def _call(self, function: Function, *arguments: Any) -> Floats:
        return np.asarray(function.call(self, *map(self._argument, arguments)))

    def _argument(self, given: HeelingLever | Floats) -> Balance | Floats:
        if isinstance(given, HeelingLever):
            return self.balances.setdefault(given.id, Balance(self.stability, given))
        return self.spread(given)


def _of_lever(arguments: int, call: Callable[..., Floats]) -> Function:
    return Function(arguments, call, takes_lever=True)


CURVE_FUNCTIONS = {
    "gz": Function(1, lambda m, angle: m.stability.gz(np.radians(angle))),
    "gz_past_flooding": Function(1, lambda m, angle: m.stability.curve.at(np.radians(angle))),
    "max_gz": Function(1, lambda m, start: m.stability.max_gz(np.radians(start))),
    "area": Function(2, Measures.area),
    "heel_under": Function(1, lambda m, lever: np.degrees(m.stability.heel_under(lever))),
    "steady_heel": Function(1, lambda m, pressure: np.degrees(m.gust(pressure).steady_heel)),
    "weather_ratio": Function(1, lambda m, pressure: m.gust(pressure).area_ratio),
    "lever_at": _of_lever(2, lambda _, lever, angle: lever.arm(np.radians(angle))),
    "first_intercept": _of_lever(1, Measures.first_intercept),
    "second_intercept": _of_lever(1, lambda _, lever: np.degrees(lever.second_intercept)),
    "angle_of_max_residual": _of_lever(1, lambda _, lever: np.degrees(lever.peak[0])),
    "max_residual": _of_lever(1, lambda _, lever: lever.peak[1]),
    "residual_area": _of_lever(3, Measures.residual_area),
    "lever_area": _of_lever(3, lambda _, lever, start, stop: lever.lever_area(np.radians(start), np.radians(stop))),
    "freeboard_at": Function(2, lambda m, x, angle: m.waterplanes.freeboard(x, np.radians(angle))),
    "height_above_water": Function(4, Measures.height_above_water),
    "angle_immersing": Function(2, Measures.angle_immersing),
    "otherwise": Function(2, lambda _, value, fallback: np.where(np.isnan(value), fallback, value)),
}
INTACT = Vocabulary(
    "intact", QUANTITIES, CURVE_FUNCTIONS, NEED_LENGTH, {name: one.unit for name, one in QUANTITIES.items()}
)
