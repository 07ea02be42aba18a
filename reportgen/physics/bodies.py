"""Several bodies, such as tanks or flooded spaces, in one set of arrays, so that one cut serves them all."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.physics.body import Body

_FAN = 16  # blocks in a block


@dataclass(frozen=True, eq=False)
class Tier:
    """Blocks, grouped by the block that holds them. A holder's spare places have boxes of NaN, which nothing meets."""

    boxes: Floats  # [holder, 6, block]: centre and half-extent
    sums: Floats  # [holder, block, 5]
    first: Ints  # [holder]: the number that its first block has as a holder in the next tier, or as a leaf


@dataclass(frozen=True, eq=False)
class Bodies:
    """As `Body`, with a row for each. Every body keeps its own centre, and is one holder of the first tier."""

    dimension: int
    centre: Floats  # [body, 3]
    half_extent: Floats  # [body, 3]
    volume: Floats  # [body]
    tiers: tuple[Tier, ...]  # coarsest first
    leaves: Floats
    sums: Floats
    leaf_count: Ints  # [body]


def gather(bodies: Sequence[Body]) -> Bodies:
    """One or more solids, or one or more sections. Gathering the same ones again costs nothing."""
    return _gathered(tuple(bodies))


@lru_cache(maxsize=4)
def _gathered(bodies: tuple[Body, ...]) -> Bodies:
    leaves, sums = np.concatenate([body.leaves for body in bodies]), np.concatenate([body.sums for body in bodies])
    leaf_count = np.array([len(body.leaves) for body in bodies])
    return Bodies(
        dimension=bodies[0].dimension,
        centre=np.array([body.centre for body in bodies]),
        half_extent=np.array([body.half_extent for body in bodies]),
        volume=np.array([body.volume for body in bodies]),
        tiers=_tiers(leaves.min(axis=2), leaves.max(axis=2), sums.sum(axis=1), leaf_count),
        leaves=leaves,
        sums=sums,
        leaf_count=leaf_count,
    )


def _tiers(low: Floats, high: Floats, sums: Floats, counts: Ints) -> tuple[Tier, ...]:
    """Group each body's blocks, from their corners [n, 3] and sums [n, 5], until each body is a single block."""
    tiers: list[Tier] = []
    while not tiers or counts.max() > 1:
        fan = int(counts.max()) if counts.max() <= 2 * _FAN else _FAN
        ends = np.cumsum(counts)
        first = np.concatenate([np.arange(end - count, end, fan) for end, count in zip(ends, counts, strict=True)])
        places = first[:, None] + np.arange(fan)
        used = (places < np.r_[first[1:], len(low)][:, None])[..., None]
        boxes = np.where(used, np.hstack([(low + high) / 2, (high - low) / 2]).take(places, 0, mode="clip"), np.nan)
        held = np.where(used, sums.take(places, 0, mode="clip"), 0)
        tiers.append(Tier(np.ascontiguousarray(boxes.transpose(0, 2, 1)), held, first))
        low, high, sums = np.minimum.reduceat(low, first), np.maximum.reduceat(high, first), held.sum(axis=1)
        counts = -(-counts // fan)
    return tuple(reversed(tiers))
