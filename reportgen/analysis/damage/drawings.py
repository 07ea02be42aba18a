"""Outlines of the hull and its spaces, for the figures."""

from collections.abc import Sequence

import numpy as np
import shapely

from reportgen.analysis.damage.results import FloodableSpace, Ring, Slice
from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.slicing import cut_at, outline, polylines
from reportgen.hull.damage import Compartment, Space

_DETAIL = 2e-4  # share of a solid's size that a drawing cannot show
_MOST_PLANS = 4


def described(space: Space, permeability: float) -> FloodableSpace:
    kind = (space.use or "compartment") if isinstance(space, Compartment) else "tank"
    (lcg, tcg, vcg), (aft, forward) = space.body.centroid.tolist(), space.mesh.bounds[:, 0].tolist()
    profile, plan = shadow(space.mesh, 1), shadow(space.mesh, 2)
    return FloodableSpace(space.name, kind, space.body.volume, lcg, tcg, vcg, aft, forward, permeability, profile, plan)


def shadow(mesh: Mesh, axis: int) -> tuple[Ring, ...]:
    """The outline of a solid seen along y or z."""
    region = shapely.simplify(outline(mesh, axis).region, _DETAIL * mesh.size)
    return _rings([shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(region))])


def slice_at(hull: Mesh, spaces: Sequence[Space], axis: int, place: float) -> Slice:
    """Square to x, y or z."""

    def cut(mesh: Mesh) -> tuple[Ring, ...]:
        return _rings(polylines(np.delete(cut_at(mesh, axis, place), axis, axis=2), _DETAIL * mesh.size / 4))

    return Slice(place, cut(hull), {space.name: rings for space in spaces if (rings := cut(space.mesh))})


def deck_plans(hull: Mesh, spaces: Sequence[Space]) -> tuple[Slice, ...]:
    """A few level slices, from the top down, chosen so that they show as many of the spaces as they can."""
    low, high = np.array([space.mesh.bounds[:, 2] for space in spaces]).T
    heights = np.unique(low + 0.62 * (high - low))
    shows, chosen = (low < heights[:, None]) & (heights[:, None] < high), list[float]()
    # Of the heights that show the most, that nearest to the spaces' own middles.
    offset = np.abs(heights[:, None] - (low + 0.62 * (high - low))) / (high - low)
    while shows.any() and len(chosen) < _MOST_PLANS:
        best = (shows * (1 - offset / 4)).sum(axis=1).argmax()
        chosen.append(float(heights[best]))
        shows = shows & ~shows[best]
    return tuple(slice_at(hull, spaces, 2, height) for height in sorted(chosen, reverse=True))


def section_through(hull: Mesh, spaces: Sequence[Space], floods: Sequence[int]) -> Slice:
    """Where it cuts the most of the flooded spaces, and of those places the nearest to their common centre."""
    bodies = [spaces[number].body for number in floods]
    centre, half, volume = np.array([(body.centre[0], body.half_extent[0], body.volume) for body in bodies]).T
    places = (centre[:, None] + half[:, None] * [0.01, -0.51, 0.51]).ravel()
    cuts = (np.abs(places[:, None] - centre) < half) @ (1 + volume / half / (volume / half).sum())
    offset = np.abs(places - np.average(centre, weights=volume)) / hull.size
    return slice_at(hull, spaces, 0, float(places[(cuts / cuts.max() - offset / 100).argmax()]))


def _rings(lines: Sequence[Floats]) -> tuple[Ring, ...]:
    return tuple(tuple((x, y) for x, y in line.tolist()) for line in lines)
