"""Where the water stands at each heel, for the rules that look at a place on the ship and not at GZ."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats
from reportgen.physics.hermite import Curves
from reportgen.physics.immersion import earth_axes

_SCAN_STEP = np.radians(5)
_HALVINGS = 16


@dataclass(frozen=True, eq=False)
class Waterplanes:
    """For k cases at free trim. Angles [k] are in radians toward the side judged, and heights in m above the water."""

    toward: Floats  # [k]: 1 for starboard, −1 for port
    trim: Curves
    level: Curves
    deck_edge_at: Callable[[float], Floats]  # the points [m, 3] of the deck edge at an x
    openings: Floats  # [n, 3]: the unprotected ones
    opening_areas: Floats  # [n], m²; infinite where none is given

    def heights(self, points: Floats, angle: Floats) -> Floats:
        """[k, m], of points [m, 3] or [k, m, 3]."""
        up = earth_axes(self.toward * angle, self.trim.at(angle))[:, 2]
        heights: Floats = (points * up[:, None]).sum(axis=-1) - self.level.at(angle)[:, None]
        return heights

    def freeboard(self, x: Floats, angle: Floats) -> Floats:
        """Of the lowest point of the deck edge at x. NaN where there is no deck."""
        freeboard = np.full(len(x), np.nan)
        for place in np.unique(x[np.isfinite(x)]):
            if len(points := self.deck_edge_at(float(place))):
                freeboard = np.where(x == place, self.heights(points, angle).min(axis=1), freeboard)
        return freeboard

    def angle_immersing(self, area: Floats, start: Floats, stop: Floats) -> Floats:
        """The first heel from start on at which the openings under water add up to an area in m², or else stop."""

        def floods(angle: Floats) -> Floats:
            wet = ~(self.heights(self.openings, angle) > 0)
            excess: Floats = np.where(wet, self.opening_areas, 0).sum(axis=1) - area
            return excess

        steps = np.ceil(np.nanmax(stop - start, initial=0) / _SCAN_STEP)
        angles = np.linspace(start, stop, int(steps) + 2)
        reached = np.array([~(floods(angle) < 0) for angle in angles])
        reached[-1] = True
        step, rows = reached.argmax(axis=0), np.arange(len(start))
        low, high = angles[np.maximum(step - 1, 0), rows], angles[step, rows]
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            short = floods(middle) < 0
            low, high = np.where(short, middle, low), np.where(short, high, middle)
        angle: Floats = np.where(floods(high) < 0, high, low)
        return angle
