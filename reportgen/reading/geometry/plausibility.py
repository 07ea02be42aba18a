"""Signs that a valid solid is not what its owner meant: on its side, upside down, back to front, or half a hull."""

from dataclasses import dataclass

import numpy as np
import shapely

from reportgen.geometry.mesh import Mesh
from reportgen.geometry.slicing import cut_at
from reportgen.geometry.solids import box, from_manifold, to_manifold
from reportgen.geometry.topology import edges_of, groups
from reportgen.messages import Note, warning
from reportgen.physics.body import Body
from reportgen.reading.geometry.contents import FileSettings


def warnings_on_axes(mesh: Mesh, body: Body, settings: FileSettings) -> list[Note]:
    """Each names the line to add. A key that the user gave is not doubted."""
    length, breadth, depth = 2 * body.half_extent
    lopsided = np.abs(body.centroid - body.centre) / (2 * body.half_extent)
    doubts = []
    if not settings.forward and length < max(breadth, depth) * 0.999:
        shape, axis = ("wider", "y") if breadth >= depth else ("taller", "z")
        doubts.append(
            f'is {shape} than it is long. If its bow points along {axis}, add forward = "+{axis}" or "-{axis}"'
        )
    elif not settings.up and lopsided[1] > 0.01 and lopsided[2] < lopsided[1] / 20:
        doubts.append(
            'is symmetric top to bottom but not side to side, as if on its side. If so, add up = "+y" or "-y"'
        )
    elif not settings.up and _flatness(mesh, -1) > _flatness(mesh, 1) + 0.15:
        doubts.append('is flatter below than above, as if upside down. If so, add up = "-z"')
    if not settings.forward and length > breadth and (sign := _sign_of_bow_aft(mesh)):
        doubts.append(f'{sign}, as if its bow points aft. If so, add forward = "-x"')
    if settings.mirror is None and abs(abs(body.centre[1]) - breadth / 2) < 1e-3 * breadth and lopsided[1] > 0.01:
        doubts.append("lies wholly to one side of y = 0, like half a hull. If so, add mirror = true")
    return [warning(f"The body {doubt} to [geometry].") for doubt in doubts]


def _flatness(mesh: Mesh, direction: int) -> float:
    """Of the plan area that faces up (1) or down (−1), the share that is within 12° of level."""
    plan = direction * mesh.area_vectors[:, 2]
    return float(plan[plan > 0.978 * mesh.areas].sum() / plan[plan > 0].sum())


@dataclass(frozen=True)
class _Station:
    """As shares of the body's breadth and height."""

    breadth: float  # of all the hulls together, without the water between them
    keel: float  # above the lowest point of the body


def _station(mesh: Mesh, share: float) -> _Station:
    """At a share of the length from the aft end."""
    low, high = mesh.bounds
    points = (cut_at(mesh, 0, low[0] + share * (high[0] - low[0])) - low) / (high - low)
    return _Station(float(np.abs(np.diff(points[..., 1])).sum() / 2), float(points[..., 2].min(initial=1)))


def _sign_of_bow_aft(mesh: Mesh) -> str:
    """Empty if there is none. Barges, double-enders and cruiser sterns show none of these."""
    aft_tip, aft, forward, forward_tip = (_station(mesh, share) for share in (0.005, 0.02, 0.98, 0.995))
    has_counter_aft, has_transom_forward = aft.keel > forward.keel + 0.3, forward_tip.breadth > 0.3
    if aft.breadth < 0.4 * forward.breadth and (has_transom_forward or not has_counter_aft):
        return "is sharp aft and blunt forward"
    if has_transom_forward and not has_counter_aft and aft_tip.breadth < 0.4 * forward_tip.breadth:
        return "is rounded aft and square forward"
    has_forefoot_aft = aft.keel < 0.15 and aft.breadth < min(0.7, 1.15 * forward.breadth)
    if has_transom_forward and has_forefoot_aft and forward_tip.keel > aft_tip.keel + 0.3:
        return "is deep aft and ends in a counter forward"
    return ""


def warnings_on_wells(mesh: Mesh, draft: float) -> list[Note]:
    """A cockpit or hold that reaches under the waterline is dry in the real boat, and full of sea in the mesh."""
    waterline = shapely.polygonize(shapely.linestrings(cut_at(mesh, 2, draft)[..., :2]))
    if not shapely.get_num_interior_rings(shapely.get_parts(waterline)).any():
        return []
    low, high = mesh.bounds + np.array([[-1], [1]])
    sea = from_manifold(to_manifold(box(low, np.array([high[0], high[1], draft]))) - to_manifold(mesh))
    if not groups(len(sea.vertices), edges_of(sea.faces).ends).any():
        return []
    text = "A well that is closed to the sea reaches under the design waterline. It is taken as flooded"
    return [warning(f"{text}, which understates the displacement; if it stays dry, deck it over in the geometry.")]
