"""Severe wind and rolling: IMO 2008 IS Code, Part A 2.3."""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats
from reportgen.criteria.stability import Stability
from reportgen.physics.immersion import ratio
from reportgen.physics.loading import GRAVITY

# Tables of 2.3.4: interpolated linearly, and held at their end values.
_X1 = {2.4: 1.0, 2.5: 0.98, 2.6: 0.96, 2.7: 0.95, 2.8: 0.93, 2.9: 0.91}
_X1 |= {3.0: 0.9, 3.1: 0.88, 3.2: 0.86, 3.4: 0.82, 3.5: 0.8}
_X2 = {0.45: 0.75, 0.5: 0.82, 0.55: 0.89, 0.6: 0.95, 0.65: 0.97, 0.7: 1.0}
_K = {0.0: 1.0, 1.0: 0.98, 1.5: 0.95, 2.0: 0.88, 2.5: 0.79, 3.0: 0.74, 3.5: 0.72, 4.0: 0.7}
_S = {6.0: 0.1, 7.0: 0.098, 8.0: 0.093, 12.0: 0.065, 14.0: 0.053, 16.0: 0.044, 18.0: 0.038, 20.0: 0.035}
_SHARP_BILGE = 0.7
_GUST = 1.5
_FURTHEST = np.radians(50)


@dataclass(frozen=True, eq=False)
class Roll:
    """The factors of 2.3.4, each [k]."""

    x1: Floats
    x2: Floats
    k: Floats
    r: Floats
    c: Floats
    s: Floats
    period: Floats  # s
    angle: Floats  # φ1, radians


@dataclass(frozen=True, eq=False)
class Gust:
    """The construction of 2.3.1, each [k]: levers in m, angles in radians, areas in m·rad."""

    pressure: Floats  # Pa
    roll: Roll
    steady_lever: Floats  # lw1
    gust_lever: Floats  # lw2
    steady_heel: Floats  # φ0
    gust_heel: Floats  # where GZ first meets lw2
    end: Floats  # φ2
    area_a: Floats
    area_b: Floats

    @property
    def area_ratio(self) -> Floats:
        return ratio(self.area_b, self.area_a)


def roll_to_windward(stability: Stability) -> Roll:
    """φ1 = 109·k·X1·X2·√(r·s) degrees, with T = 2·C·B/√GM seconds (2.3.4). NaN unless GM is positive."""
    ship = stability.ship
    beam_to_draft = ship.breadth / ship.draft
    x1, x2 = _look_up(_X1, beam_to_draft), _look_up(_X2, ship.block_coefficient)
    k = _SHARP_BILGE if ship.sharp_bilge else _look_up(_K, 100 * ship.bilge_keel_area / (ship.lwl * ship.breadth))
    r = 0.73 + 0.6 * (stability.kg - ship.draft) / ship.draft
    c = _c(ship.breadth, ship.lwl, ship.draft)
    period = ratio(stability.spread(2 * c * ship.breadth), np.sqrt(np.maximum(stability.gm, 0)))
    s = _look_up(_S, period)
    angle = np.radians(109 * k * x1 * x2 * np.sqrt(np.maximum(r, 0) * s))
    return Roll(*(stability.spread(value) for value in (x1, x2, k, r, c, s, period, angle)))


def gust(stability: Stability, pressure: Floats) -> Gust:
    """lw1 = P·A·Z / (1000·g·Δ) in m for P in Pa, and lw2 = 1.5·lw1 (2.3.2)."""
    ship, curve = stability.ship, stability.curve
    roll = roll_to_windward(stability)
    steady_lever = pressure * ship.wind_area * ship.wind_arm / (1000 * GRAVITY * ship.displacement)
    lever = _GUST * steady_lever
    steady_heel = np.where(stability.gm > 0, stability.heel_under(steady_lever), np.nan)
    gust_heel = curve.first_above(lever, stability.rest_angle)
    gust_heel = np.where(gust_heel <= stability.vanishing_angle, gust_heel, np.nan)
    end = np.fmin(curve.first_below(lever, gust_heel), np.minimum(stability.flooding_angle, _FURTHEST))
    start = steady_heel - roll.angle
    area_a = lever * (gust_heel - start) - curve.area(start, gust_heel)
    area_b = curve.area(gust_heel, end) - lever * np.maximum(end - gust_heel, 0)
    return Gust(pressure, roll, steady_lever, lever, steady_heel, gust_heel, end, area_a, area_b)


def outside_tables(breadth: float, lwl: float, draft: float, kg: float, gm: float) -> list[str]:
    """Which bounds of 2.3.5 the ship lies outside. The roll tables rest on them."""
    passed = {
        "B/d is 3.5 or more": breadth / draft >= 3.5,
        "KG/d − 1 is outside −0.3 to 0.5": not -0.3 <= kg / draft - 1 <= 0.5,
        "the roll period is 20 s or more": gm > 0 and 2 * _c(breadth, lwl, draft) * breadth / gm**0.5 >= 20,
    }
    return [bound for bound, is_passed in passed.items() if is_passed]


def _c(breadth: float, lwl: Floats | float, draft: Floats | float) -> Floats | float:
    """The roll period's coefficient, for lengths in m (2.3.4)."""
    return 0.373 + 0.023 * breadth / draft - 0.043 * lwl / 100


def _look_up(table: dict[float, float], argument: Floats | float) -> Floats:
    return np.asarray(np.interp(argument, list(table), list(table.values())))
