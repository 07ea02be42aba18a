"""The vocabulary of rule files. Angles are in degrees here, and areas under GZ in m·rad."""

from collections.abc import Callable
from functools import partial

import numpy as np

from reportgen.arrays import Floats
from reportgen.criteria.rules import Vocabulary
from reportgen.criteria.stability import Stability
from reportgen.criteria.weather import Gust, gust
from reportgen.expressions import MATHS, Function
from reportgen.physics.loading import GRAVITY

QUANTITIES: dict[str, Callable[[Stability], Floats | float]] = {
    "g": lambda _: GRAVITY,
    "displacement": lambda s: s.ship.displacement,
    "draft": lambda s: s.ship.draft,
    "lpp": lambda s: s.ship.lpp,
    "lwl": lambda s: s.ship.lwl,
    "breadth": lambda s: s.ship.breadth,
    "freeboard": lambda s: s.ship.freeboard,
    "wind_area": lambda s: s.ship.wind_area,
    "wind_height": lambda s: s.ship.wind_height,
    "wind_arm": lambda s: s.ship.wind_arm,
    "kg": lambda s: s.kg,
    "gm": lambda s: s.gm,
    "list_angle": lambda s: np.degrees(s.rest_angle),
    "angle_of_max_gz": lambda s: np.degrees(s.angle_of_max_gz),
    "range": lambda s: np.degrees(s.range_of_stability),
    "flooding_angle": lambda s: np.degrees(s.flooding_angle),
    "deck_edge_angle": lambda s: np.degrees(s.deck_edge_angle),
    "half_freeboard_angle": lambda s: np.degrees(s.half_freeboard_angle),
}
WIND = frozenset({"wind_area", "wind_height", "wind_arm", "steady_heel", "weather_ratio"})
NEED_LENGTH = WIND | {"lpp", "lwl"}


class Measures:
    """The vocabulary bound to one case. It keeps the working that criteria share and reports show."""

    def __init__(self, stability: Stability) -> None:
        self.stability = stability
        self.gusts: dict[bytes, Gust] = {}
        self.spans: list[tuple[Floats, Floats]] = []  # of each area asked for

    def spread(self, value: Floats | float) -> Floats:
        return self.stability.spread(value)

    def quantity(self, name: str) -> Floats:
        return self.stability.spread(QUANTITIES[name](self.stability))

    def functions(self) -> dict[str, Function]:
        bound = {name: Function(f.arguments, partial(self._call, f)) for name, f in CURVE_FUNCTIONS.items()}
        return MATHS | bound

    def gust(self, pressure: Floats) -> Gust:
        key = pressure.tobytes()
        if key not in self.gusts:
            self.gusts[key] = gust(self.stability, pressure)
        return self.gusts[key]

    def area(self, start: Floats, stop: Floats) -> Floats:
        self.spans.append((start, stop))
        return self.stability.area(np.radians(start), np.radians(stop))

    def _call(self, function: Function, *arguments: Floats) -> Floats:
        return np.asarray(function.call(self, *map(self.stability.spread, arguments)))


CURVE_FUNCTIONS = {
    "gz": Function(1, lambda m, angle: m.stability.gz(np.radians(angle))),
    "max_gz": Function(1, lambda m, start: m.stability.max_gz(np.radians(start))),
    "area": Function(2, Measures.area),
    "heel_under": Function(1, lambda m, lever: np.degrees(m.stability.heel_under(lever))),
    "steady_heel": Function(1, lambda m, pressure: np.degrees(m.gust(pressure).steady_heel)),
    "weather_ratio": Function(1, lambda m, pressure: m.gust(pressure).area_ratio),
}
INTACT = Vocabulary("intact", QUANTITIES, CURVE_FUNCTIONS, NEED_LENGTH)
RESERVED = frozenset({*QUANTITIES, *CURVE_FUNCTIONS})
