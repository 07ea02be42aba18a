"""The one primitive: what lies under these planes? Exact for a polygon or a triangle mesh.

The immersed body is the sum of the cones on its wet facets and the cone on its waterplane. The waterplane follows
from the cut pieces by Green's theorem, in any order, so concave and divided waterplanes need no special care.
"""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.physics.body import LEAF, Body

# Share of the body's size by which a plane is lowered. A corner or a flat in the surface then counts as dry,
# whatever the rounding.
_SURFACE = 1e-14
_BATCH = 4000  # planes × √facets cut together: small enough for the processor's cache
# glibc hands large blocks back to the system, and faults their pages in again on the next cut, until it has seen a
# larger block freed (mallopt(3), M_MMAP_THRESHOLD). Freeing one now halves the time of a cut.
np.empty(30_000_000, np.uint8)


@dataclass(frozen=True, eq=False)
class Immersion:
    """One row per plane, points in the ship frame; per metre for a section. A centre that does not exist is NaN."""

    volume: Floats  # m³
    buoyancy: Floats  # [p, 3]
    area: Floats  # of the waterplane, m²
    flotation: Floats  # [p, 3]
    inertia: Floats  # [p, 3]: ∫u², ∫uv, ∫v² over the waterplane, u forward and v to port of its centroid, m⁴
    wetted_area: Floats  # m²


def earth_axes(heel: Floats, trim: Floats) -> Floats:
    """Forward, port and up [p, 3, 3] in the ship frame, for heel to starboard and then trim by the stern (radians)."""
    sin_h, cos_h, sin_t, cos_t = np.sin(heel), np.cos(heel), np.sin(trim), np.cos(trim)
    forward = [cos_t, -sin_h * sin_t, -cos_h * sin_t]
    port = [np.zeros_like(sin_h), cos_h, -sin_h]
    up = [sin_t, sin_h * cos_t, cos_h * cos_t]
    return np.array(forward + port + up).T.reshape(-1, 3, 3)


def dot(a: Floats, b: Floats) -> Floats:
    """Row by row."""
    product: Floats = np.einsum("...i,...i->...", a, b)
    return product


def ratio(top: Floats, bottom: Floats) -> Floats:
    """A quotient that is NaN where the divisor is not positive."""
    return top / np.where(bottom > 0, bottom, np.nan)


def immerse(body: Body, axes: Floats, level: Floats) -> Immersion:
    """What lies where up · point < level, for Earth axes [p, 3, 3] and levels [p]."""
    height = level - axes[:, 2] @ body.centre - _SURFACE * body.size
    step = max(1, int(_BATCH / np.sqrt(len(body.leaves) * LEAF)))
    batches = [_cut(body, axes[i : i + step], height[i : i + step]) for i in range(0, len(height), step)]
    totals = np.concatenate(batches) if batches else np.zeros((0, 11))
    area, first, second = totals[:, 5], totals[:, 6:8], totals[:, 8:]
    u, v = (first / np.where(area > 0, area, np.inf)[:, None]).T
    flotation = u[:, None] * axes[:, 0] + v[:, None] * axes[:, 1] + height[:, None] * axes[:, 2]
    lid = height * area / body.dimension
    volume = totals[:, 0] + lid
    moment = totals[:, 1:4] + lid[:, None] * flotation * body.dimension / (body.dimension + 1)
    return Immersion(
        volume=volume,
        buoyancy=body.centre + ratio(moment, volume[:, None]),
        area=area,
        flotation=np.where(area[:, None] > 0, body.centre + flotation, np.nan),
        inertia=second - area[:, None] * np.column_stack([u * u, u * v, v * v]),
        wetted_area=totals[:, 4],
    )


def upright(body: Body, height: Floats) -> Immersion:
    """What lies under level planes at heights [p]."""
    return immerse(body, np.broadcast_to(np.eye(3), (len(height), 3, 3)), height)


def _cut(body: Body, axes: Floats, height: Floats) -> Floats:
    """Per plane [p, 11]: the five sums of the wet boundary, then the waterplane's ∫1, u, v, u², uv, v²."""
    totals = np.zeros((len(height), 11))
    up = axes[:, 2]
    plane, leaf = _descend(body, up, height, totals)
    corners = body.leaves.take(leaf, axis=0)
    above = (up.take(plane, axis=0)[:, None] @ corners)[:, 0] - height.take(plane)[:, None]
    wet = (above < 0).view(np.uint8).reshape(len(leaf), body.dimension, LEAF)
    code = wet[:, 0] + 2 * wet[:, 1] + 4 * wet[:, -1]  # an edge's second end counts twice
    sums = body.sums.take(leaf, axis=0)
    _add(totals[:, :5], plane, (_MOSTLY_WET.take(code)[:, None] @ sums)[:, 0])

    # A crossed facet has one corner alone on its side. The tip at that corner is added if wet, and taken away if dry.
    crossed = np.flatnonzero((code > 0) & (code < 7))
    code = code.ravel().take(crossed)
    pair, facet = np.divmod(crossed, LEAF)
    width = body.dimension * LEAF
    slots = _FROM_LONE_CORNER[: body.dimension].take(code, axis=1) + facet
    heights = above.ravel().take(slots + pair * width)
    points = corners.ravel().take(slots[:, None] + (pair * (3 * width) + width * np.arange(3)[:, None]))
    share = heights[0] / (heights[0] - heights[1:])
    ends = points[0] + share[:, None] * (points[1:] - points[0])
    sign = _TIP_SIGN.take(code)
    tip = sign * share.prod(axis=0)
    pieces = np.empty((11, len(crossed)))
    pieces[0] = tip * sums.ravel().take(5 * crossed)
    pieces[1:4] = pieces[0] / (body.dimension + 1) * (points[0] + ends.sum(axis=0))
    pieces[4] = tip * sums.ravel().take(5 * crossed + 4)
    plane = plane.take(pair)
    counts = np.bincount(plane, minlength=len(height))
    horizontal = np.repeat(axes[:, :2].transpose(1, 2, 0), counts, axis=2)
    u, v = np.einsum("ain,ein->aen", horizontal, ends)
    if body.dimension == 3:
        _waterplane(pieces[5:], u, v, sign)
    else:
        _waterline(pieces[5:], v[0], heights[0] < 0)
    _add(totals, plane, pieces.T)
    return totals


# Indexed by which corners are wet: bit 0 for the first, and so on.
_MOSTLY_WET = np.array([0, 0, 0, 1, 0, 1, 1, 1.0])
_TIP_SIGN = 1 - 2 * _MOSTLY_WET
_FROM_LONE_CORNER = (np.array([0, 0, 1, 2, 2, 1, 0, 0]) + np.arange(3)[:, None]) % 3 * LEAF


def _descend(body: Body, up: Floats, height: Floats, totals: Floats) -> tuple[Ints, Ints]:
    """Add the blocks that are wholly wet to the totals, and return the (plane, leaf) pairs that are still in doubt."""
    top, *lower = body.tiers
    reach = np.abs(up)
    above = up @ top.boxes[0, :3] - height[:, None]
    spread = reach @ top.boxes[0, 3:] + _SURFACE * body.size
    totals[:, :5] = (above < -spread) @ top.sums[0]
    plane, block = np.nonzero(np.abs(above) <= spread)
    for tier in lower:
        boxes = tier.boxes.take(block, axis=0)
        above = (up.take(plane, axis=0)[:, None] @ boxes[:, :3])[:, 0] - height.take(plane)[:, None]
        spread = (reach.take(plane, axis=0)[:, None] @ boxes[:, 3:])[:, 0] + _SURFACE * body.size
        _add(totals[:, :5], plane, ((above < -spread)[:, None] @ tier.sums.take(block, axis=0))[:, 0])
        pair, child = np.nonzero(np.abs(above) <= spread)
        plane, block = plane.take(pair), block.take(pair) * above.shape[1] + child
    return plane, block


def _add(totals: Floats, plane: Ints, rows: Floats) -> None:
    """Add each row to its plane's total. The planes are in order."""
    starts = np.searchsorted(plane, np.arange(len(totals) + 1))
    present = np.flatnonzero(starts[1:] > starts[:-1])
    if len(present):
        totals[present] += np.add.reduceat(rows, starts[present], axis=0)


def _waterplane(out: Floats, u: Floats, v: Floats, sign: Floats) -> None:
    """Moments of the triangle that each cut segment (ends u, v [2, n]) makes with the origin."""
    area = out[0] = sign * (u[1] * v[0] - u[0] * v[1]) / 2
    sum_u, sum_v = u[0] + u[1], v[0] + v[1]
    out[1], out[2] = area / 3 * sum_u, area / 3 * sum_v
    out[3] = area / 6 * (sum_u * sum_u - u[0] * u[1])
    out[4] = area / 12 * (sum_u * sum_v + u[0] * v[0] + u[1] * v[1])
    out[5] = area / 6 * (sum_v * sum_v - v[0] * v[1])


def _waterline(out: Floats, v: Floats, leaving: Mask) -> None:
    """Moments of the line from the origin to each point v [n] at which the outline leaves or enters the water."""
    length = np.where(leaving, -v, v)
    out[:] = 0
    out[0], out[2], out[5] = length, length * v / 2, length * v * v / 3
