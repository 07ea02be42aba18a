"""The hull as a beam: how much of a solid or of a weight lies aft of each station, and its bending moment there.

Solids are integrated exactly, by the divergence theorem, along the level line across the ship. That line lies in both
the waterplane and every station's plane, so neither cut needs a lid: only the wet boundary counts.
"""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats, Ints

_CHUNK = 4096  # triangles that are set against the stations together, to bound the memory


@dataclass(frozen=True, eq=False)
class Attitude:
    """Heel to starboard and trim by the stern, in radians, and the point [3] in the ship that arms are taken from."""

    heel: float
    trim: float
    origin: Floats

    def unheeled(self, points: Floats) -> Floats:
        """Points [..., 3] as (x, level distance to port, height square to the keel), the last two from the origin."""
        sin, cos = np.sin(self.heel), np.cos(self.heel)
        turned: Floats = (points - self.origin * [0, 1, 1]) @ np.array([[1, 0, 0], [0, cos, sin], [0, -sin, cos]])
        return turned


@dataclass(frozen=True, eq=False)
class Aft:
    """What lies aft of each station [n]: its mass in t, and its moments in t·m about x = 0 and the origin's height."""

    mass: Floats
    x_moment: Floats
    height_moment: Floats

    def bending(self, stations: Floats, trim: float) -> Floats:
        """The hogging moment of that weight about each station, in t·m, with level arms."""
        moment: Floats = (self.mass * stations - self.x_moment) * np.cos(trim) + self.height_moment * np.sin(trim)
        return moment


@dataclass(frozen=True, eq=False)
class Solid:
    """Matter under level surfaces, as triangles [m, corner, 3] in `Attitude.unheeled` axes, with densities [m].

    A triangle of negative density takes away the dry tip of another.
    """

    triangles: Floats
    density: Floats


def solid_under(triangles: Floats, levels: Floats, density: Floats, attitude: Attitude) -> Solid:
    """What lies within closed boundaries [m, corner, 3] and under each triangle's level [m], at its density [m]."""
    sin, cos = np.sin(attitude.trim), np.cos(attitude.trim)
    up = np.array([sin, np.sin(attitude.heel) * cos, np.cos(attitude.heel) * cos])
    corners, height = attitude.unheeled(triangles), triangles @ up - levels[:, None]
    wet_corners = (height < 0).sum(axis=1)
    crossed, mostly_wet = (wet_corners == 1) | (wet_corners == 2), wet_corners >= 2
    tips, sign = _tips(corners[crossed], height[crossed])
    return Solid(np.concatenate([corners[mostly_wet], tips]), np.r_[density[mostly_wet], sign * density[crossed]])


def solid_aft(solid: Solid, stations: Floats) -> Aft:
    """For stations that do not fall, in m."""
    totals = np.zeros((3, len(stations)))
    for start in range(0, len(solid.density), _CHUNK):
        triangles, density = solid.triangles[start : start + _CHUNK], solid.density[start : start + _CHUNK]
        # A triangle counts whole from its middle corner on, and each station that crosses it adds or takes a tip.
        first, middle, last = np.searchsorted(stations, np.sort(triangles[..., 0], axis=1).T, "right")
        totals += _sum_at(middle, density * _integrals(triangles), len(stations)).cumsum(axis=1)
        counts = last - first
        which = np.repeat(np.arange(len(counts)), counts)
        station = np.arange(len(which)) + np.repeat(last - counts.cumsum(), counts)
        tips, sign = _tips(triangles[which], triangles[which, :, 0] - stations[station, None])
        totals += _sum_at(station, sign * density[which] * _integrals(tips), len(stations))
    return Aft(*totals)


def _tips(triangles: Floats, height: Floats) -> tuple[Floats, Floats]:
    """The tip at each crossed triangle's lone corner, and 1 if that is below zero height, or −1 if it is not."""
    below = height < 0
    is_lone_below = below.sum(axis=1) <= 1
    lone = np.where(is_lone_below, height.argmin(axis=1), height.argmax(axis=1))
    rows, order = np.arange(len(lone))[:, None], (lone[:, None] + np.arange(3)) % 3
    corners, height = triangles[rows, order], height[rows, order]
    drop = height[:, :1] - height
    share = height[:, :1] / np.where(drop == 0, np.inf, drop)
    return corners[:, :1] + share[..., None] * (corners - corners[:, :1]), np.where(is_lone_below, 1.0, -1.0)


def _integrals(triangles: Floats) -> Floats:
    """∫y, ∫y·x and ∫y·z [3, m] over each triangle's signed shadow on the plane y = 0."""
    x, y, z = triangles.transpose(2, 1, 0)
    area, across = ((z[1] - z[0]) * (x[2] - x[0]) - (x[1] - x[0]) * (z[2] - z[0])) / 2, y.sum(axis=0)
    moments = [((y * other).sum(axis=0) + across * other.sum(axis=0)) / 12 for other in (x, z)]
    integrals: Floats = area * np.array([across / 3, *moments])
    return integrals


def _sum_at(station: Ints, values: Floats, count: int) -> Floats:
    return np.array([np.bincount(station, row, count + 1)[:count] for row in values])


@dataclass(frozen=True, eq=False)
class Trapezoids:
    """Weights [w], each spread in a straight line from `aft` to `forward`. Where those are equal, it is a point."""

    mass: Floats  # t
    aft: Floats  # m
    forward: Floats
    tilt: Floats  # from −1, a triangle that is highest aft, to 1
    height_moment: Floats  # t·m, about the origin's height


def trapezoids(mass: Floats, centre: Floats, span: Floats, height_moment: Floats) -> Trapezoids:
    """Spread each mass over its span [w, 2] so that it keeps its centre, which must lie inside.

    With the centre e forward of the middle of a length l, the ends stand at (1 ∓ 6e/l) of the mean. Beyond e = l/6 one
    would be negative, so the weight becomes a triangle on the nearer end, three times as long as the centre is from it.
    """
    aft = np.maximum(span[:, 0], 3 * centre - 2 * span[:, 1])
    forward = np.minimum(span[:, 1], 3 * centre - 2 * span[:, 0])
    tilt = 6 * (centre - (aft + forward) / 2) / np.where(forward > aft, forward - aft, np.inf)
    return Trapezoids(mass, aft, forward, tilt, height_moment)


def weights_aft(weights: Trapezoids, stations: Floats) -> Aft:
    """A point load at a station that is given twice lies forward of the first and aft of the second."""
    length, is_second = weights.forward - weights.aft, np.r_[False, np.diff(stations) == 0]
    past = stations[:, None] - weights.aft
    is_passed = (past > 0) | ((past == 0) & is_second[:, None])
    run = np.where(length > 0, np.clip(past / np.where(length > 0, length, 1), 0, 1), is_passed)
    share = run * (1 - weights.tilt) + run**2 * weights.tilt
    arm = weights.aft * share + length * (run**2 * (1 - weights.tilt) / 2 + run**3 * weights.tilt * 2 / 3)
    return Aft(share @ weights.mass, arm @ weights.mass, share @ weights.height_moment)
