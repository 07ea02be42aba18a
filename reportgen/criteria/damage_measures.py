"""The vocabulary of damage rule files. Angles are in degrees here, and areas under GZ in m·rad."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from reportgen.arrays import Floats
from reportgen.criteria.residual import Residual
from reportgen.criteria.rules import Vocabulary
from reportgen.expressions import MATHS, Function

# What is known before the flooding is solved, with its unit. The particulars are those of the intact ship.
GIVEN = {
    "g": "m/s²",
    "displacement": "t",
    "draft": "m",
    "lpp": "m",
    "breadth": "m",
    "wind_area": "m²",
    "wind_height": "m",
    "wind_arm": "m",
    "zones": "",
    "final": "",
    "intermediate": "",
}
MEASURED: dict[str, Callable[[Residual], Floats]] = {
    "equilibrium_heel": lambda r: np.degrees(np.abs(r.rest)),
    "gm": lambda r: r.gm,
    "gm_at_rest": lambda r: r.levers.slope_at(r.rest),
    "range": lambda r: np.degrees(r.range),
    "positive_range": lambda r: np.degrees(np.nan_to_num(r.vanishing_angle - r.rest)),
    "has_openings": lambda r: r.has_openings.astype(float),
    "opening_clearance": lambda r: r.opening_clearance,
    "deck_clearance": lambda r: r.clearance(r.points.deck_edge),
    "margin_line_clearance": lambda r: r.clearance(r.points.margin_line),
    "us_margin_line_clearance": lambda r: r.clearance(r.points.us_margin_line),
}
# Each takes a span of heel beyond the equilibrium.
_OF_SPAN = {"gz_after": Residual.gz, "max_gz_within": Residual.max_gz, "area_within": Residual.area}

DAMAGE = Vocabulary(
    "damage", (*GIVEN, *MEASURED), {name: Function(1, call) for name, call in _OF_SPAN.items()}, units=GIVEN
)


class DamageMeasures:
    """The vocabulary bound to k flooded ships, with a row for each to starboard and then one for each to port."""

    def __init__(self, residual: Residual, given: Mapping[str, Floats]) -> None:
        """`given` has an array [k] for each name of `GIVEN`."""
        self.residual, self._given = residual, given

    def spread(self, value: Floats | float) -> Floats:
        return np.full(2 * len(self.residual.curves), value)

    def quantity(self, name: str) -> Floats:
        return np.tile(self._given[name], 2) if name in GIVEN else MEASURED[name](self.residual)

    def functions(self) -> Mapping[str, Function]:
        return MATHS | {name: Function(1, partial(self._over, call)) for name, call in _OF_SPAN.items()}

    def _over(self, measure: Callable[[Residual, Floats], Floats], span: Floats) -> Floats:
        return measure(self.residual, np.radians(self.spread(span)))
