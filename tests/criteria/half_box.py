"""A box that floats at half its depth. Every waterline then passes through its centre, so GZ has a closed form."""

import json
from dataclasses import dataclass, field, replace
from math import atan, cos, degrees, radians, sin

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

from reportgen.analysis.hydrostatics.upright import float_upright, loading_at
from reportgen.analysis.stability.righting_curve import both_sides, with_angles
from reportgen.analysis.stability.rule_geometry import rule_geometry_of, ship_of
from reportgen.criteria.judging import judge
from reportgen.physics.heeling import righting_curve
from tests.helpers import hull_of, wall_sided

FOOT, LONG_TON = 0.3048, 1.0160469088


@dataclass(frozen=True)
class HalfBox:
    """Angles are in degrees. With units = "us", every length is in feet and every mass in long tons."""

    length: float = 100
    breadth: float = 20
    depth: float = 16
    kg: float = 7
    flooding: float = 180
    kind: str = "unprotected"
    units: str = "metric"
    inputs: dict = field(default_factory=dict)

    def but(self, **changes):
        own = {key: value for key, value in changes.items() if hasattr(self, key)}
        return replace(self, **own, inputs=self.inputs | {key: changes[key] for key in changes.keys() - own.keys()})

    @property
    def mass(self):
        return 1.025 * self.length * self.breadth * self.depth / 2 * (FOOT**3 / LONG_TON if self.units == "us" else 1)

    @property
    def gm(self):
        return self.depth / 4 + self.breadth**2 / (6 * self.depth) - self.kg

    @property
    def deck_edge(self):
        return degrees(atan(self.depth / self.breadth))

    def gz(self, heel):
        """It is wall-sided until the deck edge goes under, and then wall-sided again about its beam ends."""

        def about_centre(breadth, depth, angle):
            bm = breadth**2 / (6 * depth)
            return wall_sided(bm - depth / 4, bm, radians(angle))

        folded = (heel + self.deck_edge) % 180 - self.deck_edge
        if folded <= self.deck_edge:
            lever = about_centre(self.breadth, self.depth, folded)
        else:
            lever = about_centre(self.depth, self.breadth, folded - 90)
        return lever - (self.kg - self.depth / 2) * sin(radians(heel))

    def area(self, start, stop, lever=lambda heel: 0):
        """Under GZ less a lever, up to flooding, in length × radians."""
        stop = max(start, min(stop, self.flooding))
        kink = [self.deck_edge] if start < self.deck_edge < stop else None
        return radians(quad(lambda heel: self.gz(heel) - lever(heel), start, stop, points=kink)[0])

    def peak(self, lever=lambda heel: 0):
        """The angle of the greatest GZ less a lever, up to flooding or the beam ends."""
        heels = np.linspace(0, min(self.flooding, 90), 46)
        best = int(np.argmax([self.gz(heel) - lever(heel) for heel in heels]))
        bounds = heels[max(best - 1, 0)], heels[min(best + 1, 45)]
        return minimize_scalar(lambda h: lever(h) - self.gz(h), bounds=bounds, options={"xatol": 1e-8}).x

    def intercepts(self, lever=lambda heel: 0):
        heels = np.arange(1e-6, 180, 1.0)
        signs = np.sign([self.gz(heel) - lever(heel) for heel in heels])
        return [brentq(lambda h: self.gz(h) - lever(h), *heels[i : i + 2]) for i in np.flatnonzero(np.diff(signs))]

    def definition(self, *criteria, drafts=None):
        text = f"""
            units = "{self.units}"
            draft = {self.depth / 2}
            criteria = {json.dumps(criteria)}
            geometry = {{ shape = "box", length = {self.length}, breadth = {self.breadth}, depth = {self.depth} }}
            tables.drafts = {drafts or [self.depth / 2]}
        """
        text += "".join(f"inputs.{key} = {json.dumps(value)}\n" for key, value in self.inputs.items())
        if self.flooding < 180:
            across, up = cos(radians(self.flooding)), sin(radians(self.flooding))
            reach = min(self.breadth / 2 / across, self.depth / 2 / up)
            position = [self.length / 2, reach * across, self.depth / 2 + reach * up]
            text += f'openings = [{{ name = "Vent", position = {position}, kind = "{self.kind}" }}]\n'
        return text

    def loaded(self, *criteria, **keys):
        return self.definition(*criteria, **keys) + f"conditions = [{{ draft = {self.depth / 2}, kg = {self.kg} }}]\n"

    def verdicts(self, *criteria, files=None):
        """The product's, without the cost of its tables."""
        hull = hull_of(self.definition(*criteria), files)
        geometry, kg = rule_geometry_of(hull), self.kg * (FOOT if self.units == "us" else 1)
        state = float_upright(hull, None, hull.draft, 0)
        exact = with_angles(geometry, state, kg, righting_curve(hull.body, loading_at([state], [kg])))
        return judge(hull.rule_sets, both_sides(ship_of(geometry, state), state.row.kmt, [exact], np.array([kg])))
