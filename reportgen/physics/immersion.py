"""The one primitive: what lies under these planes? Exact for a polygon or a triangle mesh.

The immersed body is the sum of the cones on its wet facets and the cone on its waterplane. The waterplane follows
from the cut pieces by Green's theorem, in any order, so concave and divided waterplanes need no special care.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.physics.bodies import Bodies, Tier
from reportgen.physics.body import FAN, LEAF, Blocks, Body, Indexed

# Share of the body's size by which a plane is lowered. A corner or a flat in the surface then counts as dry,
# whatever the rounding.
SURFACE = 1e-14
_BATCH = 3000  # planes × √facets cut together: small enough for the processor's cache
_SMALL = 5000  # facets
_ONE_THREAD = 2**18  # multiplications: the largest product that OpenBLAS keeps to one thread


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
    height = level - axes[:, 2] @ body.centre - SURFACE * body.size
    facets = len(body.leaves) * LEAF
    step = max(1, int(_BATCH / np.sqrt(facets)))
    totals = np.zeros((len(height), 11))
    for start in range(0, len(height), step):
        part = slice(start, start + step)
        if facets <= _SMALL:
            _cut_whole(body.indexed, axes[part], height[part], totals[part])
        else:
            plane, leaf = _descend(body, axes[part, 2], height[part], totals[part])
            _cut(body, plane, leaf, axes[part], height[part], totals[part])
    return _immersion(totals, body.dimension, body.centre, axes, height)


def immerse_each(bodies: Bodies, which: Ints, axes: Floats, level: Floats) -> Immersion:
    """Several bodies in one cut: row p is what lies of body `which[p]` under plane p."""
    centre, slack = bodies.centre[which], SURFACE * 2 * bodies.half_extent.max(axis=1)[which]
    height = level - dot(axes[:, 2], centre) - slack
    work = np.cumsum(np.sqrt(bodies.leaf_count * LEAF)[which]) // (2 * _BATCH)
    totals = np.zeros((len(height), 11))
    for start, stop in pairwise([0, *np.flatnonzero(np.diff(work)) + 1, len(height)] if len(height) else []):
        part = slice(start, stop)
        plane, leaf = _descend_each(bodies, which[part], axes[part, 2], height[part], slack[part], totals[part])
        _cut(bodies, plane, leaf, axes[part], height[part], totals[part])
    return _immersion(totals, bodies.dimension, centre, axes, height)


def sum_by_row(values: Floats, row: Ints, count: int) -> Floats:
    """Totals [count, k] of values [n, k], each of which belongs to a row. The rows are in order."""
    totals = np.zeros((count, values.shape[1]))
    _add(totals, row, values)
    return totals


def _immersion(totals: Floats, dimension: int, centre: Floats, axes: Floats, height: Floats) -> Immersion:
    """From the totals of `_cut`, for planes at heights above the centre."""
    area, first, second = totals[:, 5], totals[:, 6:8], totals[:, 8:]
    u, v = (first / np.where(area > 0, area, np.inf)[:, None]).T
    flotation = u[:, None] * axes[:, 0] + v[:, None] * axes[:, 1] + height[:, None] * axes[:, 2]
    lid = height * area / dimension
    volume = totals[:, 0] + lid
    moment = totals[:, 1:4] + lid[:, None] * flotation * dimension / (dimension + 1)
    return Immersion(
        volume=volume,
        buoyancy=centre + ratio(moment, volume[:, None]),
        area=area,
        flotation=np.where(area[:, None] > 0, centre + flotation, np.nan),
        inertia=second - area[:, None] * np.column_stack([u * u, u * v, v * v]),
        wetted_area=totals[:, 4],
    )


def upright(body: Body, height: Floats) -> Immersion:
    """What lies under level planes at heights [p]."""
    return immerse(body, np.broadcast_to(np.eye(3), (len(height), 3, 3)), height)


def _cut(body: Body | Bodies, plane: Ints, leaf: Ints, axes: Floats, height: Floats, totals: Floats) -> None:
    """Add what is wet of each (plane, leaf) pair to the plane's totals.

    Those are [p, 11]: the five sums of the wet boundary, then the waterplane's ∫1, u, v, u², uv, v².
    """
    corners, width = body.leaves.take(leaf, axis=0), body.dimension * LEAF
    above = (axes[:, 2].take(plane, axis=0)[:, None] @ corners)[:, 0]
    above -= height.take(plane)[:, None]
    wet = (above < 0).view(f"u{LEAF}")  # one number for a leaf's first corners, and so on, with a byte for each
    code = (wet[:, 0] + 2 * wet[:, 1] + 4 * wet[:, -1]).view(np.uint8)  # an edge's second end counts twice
    sums = body.sums.take(leaf, axis=0)
    _add(totals[:, :5], plane, (_MOSTLY_WET.take(code).reshape(-1, 1, LEAF) @ sums)[:, 0])

    crossed = np.flatnonzero((code > 0) & (code < 7))
    code, pair = code.take(crossed), crossed // LEAF
    slots = (_FROM_LONE_CORNER[: body.dimension] * LEAF).take(code, axis=1)
    slots += crossed + pair * (width - LEAF)  # where each corner is in `above`
    heights = above.take(slots)
    slots += pair * (2 * width)  # and where its x is in `corners`
    points = np.array([corners.ravel()[axis * width :].take(slots) for axis in range(3)]).swapaxes(0, 1)
    cones = sums.take(5 * crossed + np.array([[0], [4]]))
    _add_tips(plane.take(pair), code, points, heights, cones, axes, totals)


def _cut_whole(body: Indexed, axes: Floats, height: Floats, totals: Floats) -> None:
    """As `_cut`, for every facet against every plane."""
    (dimension, facets), planes = body.corners.shape, len(height)
    above = body.vertices.T @ axes[:, 2].T
    above -= height
    wet = (above < 0).view(np.uint8)
    first, second, last = (wet.take(body.corners[corner], axis=0) for corner in (0, 1, -1))
    totals[:, :5] = _sums_over(body, (first + second + last > 1).astype(float))
    code = (first + 2 * second + 4 * last).T.ravel()
    crossed = np.flatnonzero((code > 0) & (code < 7))
    code, plane = code.take(crossed), crossed // facets
    facet = crossed - plane * facets
    vertex = body.corners.take((_FROM_LONE_CORNER[:dimension] * facets).take(code, axis=1) + facet)
    points, heights = body.vertices.take(vertex, axis=1).swapaxes(0, 1), above.take(vertex * planes + plane)
    _add_tips(plane, code, points, heights, body.sums[::4].take(facet, axis=1), axes, totals)


def _sums_over(body: Indexed, counted: Floats) -> Floats:
    """The five sums [p, 5] over the facets that are counted [facet, p].

    A large product is taken in parts, since BLAS would share it among threads that only keep other cores busy.
    """
    parts = LEAF if 5 * counted.size > _ONE_THREAD else 1
    each = body.sums.reshape(5, parts, -1).swapaxes(0, 1) @ counted.reshape(parts, -1, counted.shape[1])
    sums: Floats = each.sum(axis=0).T
    return sums


def _add_tips(
    plane: Ints, code: Ints, points: Floats, heights: Floats, cones: Floats, axes: Floats, totals: Floats
) -> None:
    """A crossed facet has one corner alone on its side. The tip at that corner is added if wet, and taken away if dry.

    For n facets: their corners from the lone one on [corner, 3, n], the heights of those above the plane [corner, n],
    and each facet's cone volume and area [2, n].
    """
    dimension, share = len(points), heights[0] / (heights[0] - heights[1:])
    ends = points[1:] - points[0]
    ends *= share[:, None]
    ends += points[0]
    sign = _TIP_SIGN.take(code)
    pieces = np.empty((11, len(plane)))
    pieces[0:5:4] = sign * share.prod(axis=0) * cones
    pieces[1:4] = pieces[0] / (dimension + 1) * (points[0] + ends.sum(axis=0))
    horizontal = np.repeat(axes[:, :2].transpose(1, 2, 0), np.bincount(plane, minlength=len(axes)), axis=2)
    u, v = np.einsum("ain,ein->aen", horizontal, ends)
    if dimension == 3:
        _waterplane(pieces[5:], u, v, sign)
    else:
        _waterline(pieces[5:], v[0], heights[0] < 0)
    _add(totals, plane, pieces.T)


# Indexed by which corners are wet: bit 0 for the first, and so on.
_MOSTLY_WET = np.array([0, 0, 0, 1, 0, 1, 1, 1.0])
_TIP_SIGN = 1 - 2 * _MOSTLY_WET
_FROM_LONE_CORNER = (np.array([0, 0, 1, 2, 2, 1, 0, 0]) + np.arange(3)[:, None]) % 3


def _descend(body: Body, up: Floats, height: Floats, totals: Floats) -> tuple[Ints, Ints]:
    """Add the blocks that are wholly wet to the totals, and return the (plane, leaf) pairs that are still in doubt."""
    top, *lower = body.tiers
    above = up @ top.boxes[0, :3] - height[:, None]
    spread = np.abs(up) @ top.boxes[0, 3:] + SURFACE * body.size
    totals[:, :5] = (above < -spread) @ top.sums[0]
    plane, block = np.nonzero(np.abs(above) <= spread)
    for tier in lower:
        pair, child = _sort_blocks(tier, plane, block, up, height, SURFACE * body.size, totals)
        plane, block = plane.take(pair), block.take(pair) * FAN + child
    return plane, block


def _descend_each(
    bodies: Bodies, which: Ints, up: Floats, height: Floats, slack: Floats, totals: Floats
) -> tuple[Ints, Ints]:
    """As `_descend`, with each plane starting from a body of its own."""
    plane, block = np.arange(len(which)), which
    for tier in bodies.tiers:
        pair, child = _sort_blocks(tier, plane, block, up, height, slack.take(plane)[:, None], totals)
        plane, block = plane.take(pair), tier.first.take(block.take(pair)) + child
    return plane, block


def _sort_blocks(
    tier: Blocks | Tier, plane: Ints, holder: Ints, up: Floats, height: Floats, slack: Floats | float, totals: Floats
) -> tuple[Ints, ...]:
    """For (plane, holder) pairs, add the wet blocks to the totals. Returns the pair and place of each crossed block."""
    boxes, up = tier.boxes.take(holder, axis=0), up.take(plane, axis=0)[:, None]
    above = (up @ boxes[:, :3])[:, 0] - height.take(plane)[:, None]
    spread = (np.abs(up) @ boxes[:, 3:])[:, 0] + slack
    _add(totals[:, :5], plane, ((above < -spread)[:, None] @ tier.sums.take(holder, axis=0))[:, 0])
    return np.nonzero(np.abs(above) <= spread)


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
