"""Tables of offsets, cut from the body, for a student to integrate."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reportgen.analysis.classroom.results import Offsets, Piece
from reportgen.analysis.metacentric.curves import turn
from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import in_section_plane
from reportgen.geometry.slicing import cut_at
from reportgen.hull.hull import Hull
from reportgen.units import LENGTH

_HAIR = 1e-6  # share of the body's size by which a cut is moved off a flat bottom, a step or a transom
_SHARES_OF_DRAFT = (0.97, 0.93)  # that the last waterline may reach
_SECTION_LAYERS = (6, 8, 10, 12, 16)
_HULL_GRIDS = ((11, 4), (13, 4), (11, 6), (13, 6), (15, 6), (13, 8))  # stations and layers, the least work first
_SLIVER = 1e-3  # share of the widest piece of a waterline
_SLIGHT_HEEL = 1e-5  # radians


class _Surface(NamedTuple):
    height: float  # on the centreline, in m
    slope: float  # of the water in the body frame, rising to starboard


def prism_length(hull: Hull) -> float | None:
    """In m, for a solid that has one section from end to end."""
    if not isinstance(hull.shape, Mesh):
        return None
    corners = hull.shape.triangles
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    length, hair = float(2 * hull.body.half_extent[0]), _HAIR * hull.body.size
    at_an_end = (np.abs(corners[..., 0] - hull.body.centre[0]) > length / 2 - hair).all(axis=1)
    is_cap = at_an_end & (np.ptp(corners[..., 0], axis=1) < hair)
    facing_the_ends = np.abs(normals[~is_cap, 0]).sum()
    return length if facing_the_ends < _HAIR * np.abs(normals[is_cap, 0]).sum() else None


def tables_of(hull: Hull, volume: float, decimals: int) -> Iterator[Offsets]:
    """From the least work to the most. No waterline is at the draft, which the student has to find."""
    shape, hair, surfaces = hull.shape, _HAIR * hull.body.size, _surfaces(hull, volume)
    if not isinstance(shape, Mesh) or prism_length(hull):
        edges = cut_at(shape, 0, hull.body.centre[0]) if isinstance(shape, Mesh) else shape.edges
        for layers in _SECTION_LAYERS:
            yield from _tables(hull, [edges], None, layers, surfaces, decimals)
        return
    wet = np.r_[shape.vertices[shape.vertices[:, 2] < hull.draft, 0], cut_at(shape, 2, hull.draft)[..., 0].ravel()]
    for count, layers in _HULL_GRIDS:
        places = np.linspace(wet.min(), wet.max(), count)
        stations = [cut_at(shape, 0, x) for x in np.clip(places, wet.min() + hair, wet.max() - hair)]
        yield from _tables(hull, stations, places, layers, surfaces, decimals)


def _surfaces(hull: Hull, volume: float) -> list[_Surface]:
    """The waterline afloat. Where a step lies in it, BM is that of a slight heel, so those to both sides follow."""
    level = _Surface(hull.draft - _HAIR * float(hull.body.half_extent[2]), 0)
    at = turn(hull.body, volume, np.array([_SLIGHT_HEEL, -_SLIGHT_HEEL]))
    heights = at.level / np.cos(at.heel) - hull.centreline * np.tan(at.heel)
    return [level, *map(_Surface, heights.tolist(), np.tan(at.heel).tolist())]


def _tables(
    hull: Hull, stations: list[Floats], places: Floats | None, layers: int, surfaces: list[_Surface], decimals: int
) -> Iterator[Offsets]:
    """`stations` are the edges [k, end, 3] of each section, and `places` their x."""
    lowest, hair = float(hull.bounds[0, 2]), _HAIR * float(2 * hull.body.half_extent[2])
    sections = [in_section_plane(edges) + np.array([hull.centreline, 0]) for edges in stations]

    def breadth(section: Floats, height: float) -> float:
        """Just above a height. Two cuts give it without the width that a round bottom gains in a hair."""
        near, far = (sum(right - left for left, right in _pieces(section, height + step * hair)) for step in (1, 4))
        return min(max(2 * near - far, 0), near) if height == lowest else near

    for share in _SHARES_OF_DRAFT:
        spacing = _round_down(share * (hull.draft - lowest) / layers, hull)
        breadths = tuple(tuple(breadth(one, lowest + n * spacing) for n in range(layers + 1)) for one in sections)
        for height, slope in surfaces:
            afloat = [_pieces(one @ np.array([[1, -slope], [0, 1]]), height) for one in sections]
            widest = max((right - left for pieces in afloat for left, right in pieces), default=0)
            yield Offsets(
                lowest=lowest,
                waterline_spacing=spacing,
                first_station=None if places is None else float(places[0]),
                station_spacing=None if places is None else float(places[1] - places[0]),
                breadths=breadths,
                afloat=tuple(_centred(pieces, max(10.0**-decimals, _SLIVER * widest)) for pieces in afloat),
            )


def _pieces(edges: Floats, height: float) -> tuple[Piece, ...]:
    """Where a level line lies inside the section that has these edges [k, end, 2]."""
    start, end = edges[(edges[:, 0, 1] < height) != (edges[:, 1, 1] < height)].transpose(1, 2, 0)
    ends = np.sort(start[0] + (height - start[1]) / (end[1] - start[1]) * (end[0] - start[0])).tolist()
    return tuple(zip(ends[::2], ends[1::2], strict=False))


def _centred(pieces: tuple[Piece, ...], least: float) -> tuple[Piece, ...]:
    """Without slivers, and exactly on the centreline where it is off by less than `least`, in m."""
    pieces = tuple((left, right) for left, right in pieces if right - left > least / 2)
    if len(pieces) == 1 and abs(sum(pieces[0])) < least:
        half = (pieces[0][1] - pieces[0][0]) / 2
        return ((-half, half),)
    return pieces


def _round_down(length: float, hull: Hull) -> float:
    """To two figures in the definition's units."""
    printed = LENGTH.from_metric(length, hull.units)
    step = 10.0 ** (math.floor(math.log10(printed)) - 1)
    return LENGTH.to_metric(math.floor(printed / step) * step, hull.units)
