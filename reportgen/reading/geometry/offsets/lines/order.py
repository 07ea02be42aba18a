"""The order in which named lines follow one another round a section, from the keel to the sheer."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np
import shapely

from reportgen.arrays import Floats
from reportgen.messages import InputError
from reportgen.reading.geometry.offsets.labels import BOTTOM_LINE, TOP_LINE

_MOST_TRIED = 6  # lines between the first and the last, of which every order is tried


def girth_order(names: Sequence[str], y: Floats, z: Floats) -> list[int]:
    """From half-breadths and heights [station, line], with z up and NaN for gaps, and names in the table's order.

    Height alone cannot tell: on a flat or hollow bottom, the keel is no lower than the chine.
    """
    whole = ~np.isnan(y + z).any(axis=1)
    section = np.column_stack([np.nanmean(v[whole] if whole.any() else v, axis=0) for v in (y, z)])
    width, height = section.T
    hair = 1e-6 * np.ptp(section)
    lines = list(range(len(names)))
    last = max(
        lines, key=lambda line: (round(height[line] / (hair or 1)), bool(TOP_LINE.search(names[line])), -width[line])
    )
    lower = [line for line in lines if line != last]
    keels = [line for line in lower if BOTTOM_LINE.search(names[line]) and not TOP_LINE.search(names[line])]
    keels = keels or [line for line in lower if width[line] <= hair]
    # A bulb or a bar keel is as narrow as the line above it, so height parts those that are equally narrow.
    first = min(keels, key=lambda line: (width[line], height[line])) if keels else None
    by_height = [*sorted(lower, key=lambda line: (round(height[line] / (hair or 1)), width[line])), last]
    if first in (None, by_height[0]) and _widens(section[by_height[:-1]], hair):
        return by_height
    between = [line for line in by_height[:-1] if line != first]
    start = [] if first is None else [first]
    tried = (
        permutations(between) if len(between) <= _MOST_TRIED else (between, sorted(between, key=lambda at: width[at]))
    )
    orders = [order for middle in tried if _is_simple(section[order := [*start, *middle, last]], hair)]
    if not orders:
        raise InputError("the lines cross one another in every order; check their names and offsets")
    shortest = min(orders, key=lambda order: _girth(section[order]))
    if (np.diff(height[shortest]) >= -hair).all() and by_height not in (lines, lines[::-1]):
        return shortest
    return next((order for order in (lines, lines[::-1]) if order in orders), shortest)


def _widens(path: Floats, hair: float) -> bool:
    return bool((np.diff(path[:, 0]) >= -hair).all())


def _girth(path: Floats) -> float:
    """From the centreline."""
    return float(path[0, 0] + np.linalg.norm(np.diff(path, axis=0), axis=1).sum())


def _is_simple(path: Floats, hair: float) -> bool:
    """Whether the section, closed straight across at both ends, does not cross itself."""
    return bool(shapely.LinearRing([(-1 - hair, path[0, 1]), *path, (-1 - hair, path[-1, 1])]).is_simple)
