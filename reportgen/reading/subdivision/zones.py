"""The subdivision length and breadth of a hull, and the limits of its zones, in metres."""

from collections.abc import Sequence

import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.slicing import cut_at
from reportgen.messages import InputError, Note, listed, unsafe, warning
from reportgen.reading.damage.reach import Sections, bulkheads_in, reach_of
from reportgen.reading.definition.keys.subdivision import MOST_ZONES

# Shares of Ls.
_SHORTEST_ZONE = 0.005
_ROUNDED_END = 0.002  # an end of the zones may miss the hull's by this much unremarked
_WRONG_END = 0.08


def bounds_below(shape: Mesh, height: float) -> Floats:
    """The lowest and the highest coordinates [2, 3] of the hull at or below a height."""
    points = np.concatenate([shape.vertices[shape.vertices[:, 2] <= height], cut_at(shape, 2, height).reshape(-1, 3)])
    return np.array([points.min(axis=0), points.max(axis=0)])


def wing_bulkheads(sections: Sections, breadth: float) -> list[float]:
    """The x of the transverse bulkheads that a damage meets, even if they do not span the ship."""
    found: list[float] = []
    for side in ("starboard", "port"):
        for share in (1 / 2, 1 / 5, 1 / 50):
            found += bulkheads_in(sections, reach_of(sections, side, share * breadth), side).tolist()
    return list(dict.fromkeys(found))


def found_limits(ends: Sequence[float], bulkheads: Sequence[float]) -> tuple[float, ...]:
    """The ends of Ls and the bulkheads between them. Of two that stand very close, the first listed is kept."""
    limits, shortest = list(ends), _SHORTEST_ZONE * (ends[1] - ends[0])
    for x in bulkheads:
        if ends[0] < x < ends[1] and min(abs(x - limit) for limit in limits) > shortest and len(limits) <= MOST_ZONES:
            limits.append(x)
    return tuple(sorted(limits))


def check_ends(limits: Sequence[float], ends: Sequence[float]) -> list[Note]:
    """Zones that stop short lower R, and zones in the air add damages that do no harm."""
    miss = max(abs(limits[0] - ends[0]), abs(limits[-1] - ends[1])) / (ends[1] - ends[0])
    spans = (
        f"from x = {limits[0]:.2f} m to {limits[-1]:.2f} m, but the hull that damage can reach runs from "
        f"{ends[0]:.2f} m to {ends[1]:.2f} m"
    ).replace("-", "−")
    end_zone = min(limits[1] - ends[0], ends[1] - limits[-2]) / (ends[1] - ends[0])
    if miss > _WRONG_END or end_zone < _ROUNDED_END / 10:
        raise InputError(f"zones: they run {spans}; start and end the list at the ends of the subdivision length")
    if miss > _ROUNDED_END:
        return [unsafe(f"The zones run {spans}. Ls, R and p follow the zones, so check their ends.")]
    return []


def notes_on_near_misses(limits: Sequence[float], bulkheads: Sequence[float], tolerance: float) -> list[Note]:
    """A limit just beside a bulkhead puts a sliver of the next space into its zone."""
    near = _SHORTEST_ZONE * (limits[-1] - limits[0])
    missed = [
        f"x = {limit:.3f} m".replace("-", "−")
        for limit in limits[1:-1]
        if 3 * tolerance < min((abs(limit - x) for x in bulkheads), default=np.inf) < near
    ]
    if not missed:
        return []
    text = f"A zone ends just beside a bulkhead, at {listed(missed)}, so damage there floods the spaces on both sides."
    return [warning(f"{text} Put the limit on the bulkhead.")]
