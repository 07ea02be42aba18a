"""Booleans on closed meshes, through manifold3d in double precision."""

from collections.abc import Sequence
from typing import Any

import manifold3d
import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import Section, prism
from reportgen.messages import InputError


def to_manifold(mesh: Mesh) -> Any:
    arrays = manifold3d.Mesh64(np.array(mesh.vertices, order="C"), np.array(mesh.faces, np.uint64, order="C"))
    try:
        return manifold3d.Manifold(arrays)
    except manifold3d.ManifoldError:
        raise InputError("the surface does not bound a solid; export it again as one closed mesh") from None


def from_manifold(solid: Any) -> Mesh:
    arrays = solid.to_mesh64()
    return Mesh(np.array(arrays.vert_properties)[:, :3], np.array(arrays.tri_verts, np.int64))


def box(low: Floats, high: Floats) -> Mesh:
    corners = np.array([[-high[1], low[2]], [-low[1], low[2]], [-low[1], high[2]], [-high[1], high[2]]])
    return prism(Section((corners,)), high[0] - low[0]).moved(np.array([low[0], 0, 0]))


def join(added: Sequence[Mesh], removed: Sequence[Mesh] = ()) -> Mesh:
    """The union of some solids, less others. It has no faces if nothing is left."""
    if len(added) == 1 and not removed:
        return added[0]
    union = manifold3d.Manifold.batch_boolean([to_manifold(mesh) for mesh in added], manifold3d.OpType.Add)
    rest = manifold3d.Manifold.batch_boolean([union, *map(to_manifold, removed)], manifold3d.OpType.Subtract)
    return from_manifold(rest)


def common(solid: Any, mesh: Mesh) -> Mesh:
    """What a mesh shares with a solid from `to_manifold`. It has no faces if they do not overlap."""
    return from_manifold(solid ^ to_manifold(mesh))
