"""The deck edge, found from the geometry: the rim of what faces upward above the design waterline."""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import Section
from reportgen.geometry.topology import groups, members

_LEVEL = np.cos(np.radians(44.9))  # a surface steeper than this is side, not deck
# A patch is no deck if it is both this small and this narrow, as the top of a bulb or a rudder is.
_SMALL = 0.03
_NARROW = 1 / 3


@dataclass(frozen=True, eq=False)
class Deck:
    edge: Floats  # points [n, 3]
    submerged: float | None  # height of a broad deck that lies under the design waterline


def find_deck(shape: Mesh | Section, draft: float) -> Deck:
    vertices = shape.vertices
    facets, normals = _facets(shape)
    upward = normals[:, 2] > _LEVEL * np.linalg.norm(normals, axis=1)
    on_side = np.zeros(len(vertices), bool)
    on_side[facets[~upward]] = True
    facets, plan_area = facets[upward], normals[upward, 2]
    links = np.concatenate([facets[:, :2], facets[:, -2:]])
    breadth, whole_area = np.ptp(vertices[:, 1]), plan_area.sum()
    edge, submerged = [], None
    for patch in members(groups(len(vertices), links)[facets[:, 0]]):
        corners = np.unique(facets[patch])
        broad, top = np.ptp(vertices[corners, 1]) > _NARROW * breadth, float(vertices[corners, 2].max())
        large = plan_area[patch].sum() > _SMALL * whole_area
        if top < draft - 1e-6 * breadth:
            submerged = top if broad and large else submerged
        elif broad or large:
            edge.append(vertices[corners[on_side[corners]]])
    return Deck(np.concatenate(edge) if edge else vertices[[vertices[:, 2].argmax()]], submerged)


def _facets(shape: Mesh | Section) -> tuple[Ints, Floats]:
    """Vertex numbers [m, 2 or 3], and outward normals times areas [m, 3]."""
    if isinstance(shape, Mesh):
        return shape.faces, shape.area_vectors
    edges = np.column_stack([np.arange(len(shape.following)), shape.following])
    along = shape.vertices[edges[:, 1]] - shape.vertices[edges[:, 0]]
    return edges, np.cross(np.array([1.0, 0, 0]), along)
