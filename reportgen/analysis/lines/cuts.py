"""What the drawings need, cut from the geometry itself."""

from dataclasses import dataclass

import numpy as np
import shapely

from reportgen.arrays import Floats, round_values
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import Section, in_section_plane, section_of
from reportgen.geometry.slicing import cut_at, outline, polylines
from reportgen.hull.hull import Hull
from reportgen.units import LENGTH

Paths = tuple[Floats, ...]  # each of points [n, 2]
_DETAIL = 2e-4  # share of a view's size that print cannot show
_DECK_SLOPE = 5  # a deck runs at least this far across for each unit that it rises


@dataclass(frozen=True, eq=False)
class Cut:
    place: float
    paths: Paths


@dataclass(frozen=True, eq=False)
class TankShape:
    name: str
    profile: Paths
    plan: Paths


@dataclass(frozen=True, eq=False)
class Lines:
    """Sections are seen from astern, as (starboard, z); the profile is (x, z) and the plan (x, y)."""

    midship: Paths  # rings; the whole body for a section
    end_view: Paths = ()
    profile: Paths = ()
    plan: Paths = ()
    stations: tuple[Cut, ...] = ()
    waterlines: tuple[Cut, ...] = ()
    design_waterline: Paths = ()
    buttocks: tuple[Cut, ...] = ()
    windage: Paths = ()
    tanks: tuple[TankShape, ...] = ()
    symmetric: bool = True


def lines_of(hull: Hull, side: Section | None) -> Lines:
    mesh, (low, high) = hull.shape, hull.bounds
    fine, coarse = _DETAIL * (high - low)[1:].max(), _DETAIL * hull.body.size / 2
    symmetric = abs(hull.body.centroid[1] - hull.centreline) < 1e-3 * (high - low)[1]
    if not isinstance(mesh, Mesh) or side is None:
        return Lines(_rings(mesh, fine) if isinstance(mesh, Section) else (), symmetric=symmetric)

    def station(x: float) -> Cut:
        inside = np.clip(x, low[0] + coarse / 10, high[0] - coarse / 10)
        segments = in_section_plane(cut_at(mesh, 0, inside))
        across, up = (segments[:, 1] - segments[:, 0]).T
        is_deck = (across > _DECK_SLOPE * np.abs(up)) & (segments[:, 0, 1] > hull.draft)  # it would only hide the shell
        return Cut(x, polylines(segments[~is_deck], fine))

    def rounds(low: float, high: float, steps: int) -> list[float]:
        """In m, and round in the definition's units."""
        unit = LENGTH.to_metric(1, hull.units)
        return [unit * value for value in round_values(low / unit, high / unit, steps)]

    def waterline(z: float) -> Cut:
        return Cut(z, polylines(cut_at(mesh, 2, min(z, high[2]))[..., :2], coarse))

    def buttock(offset: float) -> Cut:
        return Cut(offset, polylines(cut_at(mesh, 1, hull.centreline + offset)[..., ::2], coarse))

    midship = polylines(in_section_plane(cut_at(mesh, 0, hull.midships)), fine)
    end_view = _rings(outline(mesh, 0), fine)
    return Lines(
        midship=_rings(section_of(shapely.build_area(shapely.node(shapely.MultiLineString(midship)))), 0)
        if midship
        else (),
        end_view=tuple(ring[::-1] * [-1, 1] for ring in end_view),
        profile=_rings(side, coarse),
        plan=_rings(outline(mesh, 2), coarse),
        stations=tuple(map(station, np.linspace(hull.aft_perpendicular, hull.forward_perpendicular, 21).tolist())),
        waterlines=tuple(map(waterline, rounds(max(low[2], 0), max(hull.deck_edge[:, 2].min(), hull.draft), 7))),
        design_waterline=waterline(hull.draft).paths,
        buttocks=tuple(map(buttock, rounds(0, high[1] - hull.centreline, 5))),
        windage=_rings(hull.weather.profile, 0) if hull.weather.profile else (),
        tanks=tuple(
            TankShape(tank.name, *(_rings(outline(tank.mesh, axis), coarse) for axis in (1, 2))) for tank in hull.tanks
        ),
        symmetric=symmetric,
    )


def _rings(section: Section, tolerance: float) -> Paths:
    simplified = shapely.simplify([shapely.LinearRing(ring) for ring in section.rings], tolerance)
    return tuple(shapely.get_coordinates(ring) for ring in simplified)
