"""Which spaces a damage reaches at each place along the hull, from sections through all of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.partitions import boundary_planes, distinct, in_bands, mean_below_zero
from reportgen.geometry.slicing import cut_at

Face = Literal["starboard", "port", "bottom"]

_TOLERANCE = 1e-5  # share of the hull's length within which two planes are one
_EVEN_STATIONS = 80


@dataclass(frozen=True, eq=False)
class Sections:
    """The outlines of the spaces and of the hull, at even stations and just to each side of every end of a space."""

    x: Floats  # [station]; the two stations at an end have the same x
    outlines: tuple[Floats, ...]  # for each station, segments [k, end, (y, z)]
    owners: tuple[Ints, ...]  # for each station, the space [k] of each segment; the hull comes after the spaces
    spaces: int
    y_planes: Floats
    z_planes: Floats  # the design waterline is one
    draft: float
    centreline: float
    tolerance: float  # m


@dataclass(frozen=True, eq=False)
class Reach:
    """What lies within a penetration from one face of the hull. A band is a range of z for a side, and else of y."""

    edges: Floats  # [band + 1]
    # [station, space, band]: the penetration, m, that opens the space; −∞ on the shell, and ∞ if it is out of reach.
    depth: Floats
    area: Floats  # [station, space + 1, band], m² within reach; last comes the part of the hull that is in no space


def sections_through(
    hull: Mesh, spaces: Sequence[Mesh], draft: float, centreline: float, bulkheads: Sequence[float] = ()
) -> Sections:
    (aft, forward), meshes = hull.bounds[:, 0], [*spaces, hull]
    tolerance = _TOLERANCE * (forward - aft)
    ends = distinct(np.r_[boundary_planes(meshes, 0, tolerance), bulkheads], 2 * tolerance)
    even = np.linspace(aft, forward, _EVEN_STATIONS + 1)
    even = even[np.abs(even[:, None] - ends).min(axis=1) > 4 * tolerance]
    x, cuts = np.r_[ends, ends, even], np.r_[ends - tolerance, ends + tolerance, even]
    order = np.argsort(cuts)
    order = order[(cuts[order] > aft) & (cuts[order] < forward)]
    bounds = np.array([mesh.bounds[:, 0] for mesh in meshes])
    outlines, owners = [], []
    for place in cuts[order]:
        present = np.flatnonzero((bounds[:, 0] < place) & (place < bounds[:, 1]))
        pieces = [cut_at(meshes[number], 0, place)[..., 1:] for number in present]
        outlines.append(np.concatenate(pieces))
        owners.append(np.repeat(present, [len(piece) for piece in pieces]))
    y_planes, z_planes = (boundary_planes(meshes, axis, 2 * tolerance) for axis in (1, 2))
    z_planes = distinct(np.r_[z_planes, draft], 2 * tolerance)
    return Sections(
        x[order], tuple(outlines), tuple(owners), len(spaces), y_planes, z_planes, draft, centreline, tolerance
    )


def reach_of(sections: Sections, face: Face, penetration: float) -> Reach:
    """Penetration is inboard from the shell at the design waterline, or up from the baseline, in m.

    A boundary that stands at exactly that depth holds.
    """
    edges, slack = sections.y_planes if face == "bottom" else sections.z_planes, sections.tolerance
    shape = (len(sections.x), sections.spaces + 1, len(edges) - 1)
    depth, area = np.full(shape, np.inf), np.zeros(shape)
    for station, (outline, owner) in enumerate(zip(sections.outlines, sections.owners, strict=True)):
        inward = _inward(outline, owner == sections.spaces, face, sections)
        start, stop, span = in_bands(inward, edges[:-1] + slack / 2, edges[1:] - slack / 2)
        np.minimum.at(depth[station], owner, np.where(span != 0, np.minimum(start, stop), np.inf))
        np.add.at(area[station], owner, mean_below_zero(start - penetration, stop - penetration) * span)
    shell, depth, area = depth[:, -1:], depth[:, :-1], np.abs(area)
    area[:, -1] = np.maximum(area[:, -1] - area[:, :-1].sum(axis=1), 0)
    depth = np.where(depth < penetration - slack, np.where(depth <= shell + slack, -np.inf, depth), np.inf)
    return Reach(edges, depth, area)


def _inward(outline: Floats, is_hull: Mask, face: Face, sections: Sections) -> Floats:
    """Segments as (depth from the face, place in the bands). Past the waterline's ends, she has no breadth."""
    if face == "bottom":
        return outline[..., ::-1]
    sign = 1 if face == "starboard" else -1
    turned, waterline = outline * [sign, 1], np.array([sections.draft])
    start, _, span = in_bands(turned[is_hull], waterline - sections.tolerance / 100, waterline)
    shell = start[span != 0].min() if span.any() else sign * sections.centreline
    inward: Floats = turned - [shell, 0]
    return inward


def bulkheads_in(sections: Sections, reach: Reach, face: Face) -> Floats:
    """The x of each plane at which most of what lies within reach, and under the design waterline, changes its space.

    So a deck or a double bottom that runs through a bulkhead does not undo it, and the end of a small tank is none.
    """
    wet = (
        reach.area if face == "bottom" else reach.area[..., reach.edges[:-1] < sections.draft - 2 * sections.tolerance]
    )
    area = wet.sum(axis=2)
    area = np.where(area.sum(axis=1, keepdims=True) > 0, area, reach.area.sum(axis=2))
    pairs = np.flatnonzero(np.diff(sections.x) == 0)
    aft, forward = area[pairs], area[pairs + 1]
    through, whole = np.minimum(aft, forward).sum(axis=1), np.minimum(aft.sum(axis=1), forward.sum(axis=1))
    places: Floats = sections.x[pairs[through < 0.499 * whole]]
    return places


def main_bulkheads(sections: Sections) -> Floats:
    """The x of those that close most of the whole section."""
    return bulkheads_in(sections, whole_sections(sections), "starboard")


def whole_sections(sections: Sections) -> Reach:
    """From starboard, right across the ship."""
    return reach_of(sections, "starboard", 2 * float(np.ptp(sections.y_planes)))
