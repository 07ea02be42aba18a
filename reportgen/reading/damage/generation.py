"""Every set of spaces that a damage of a given extent, or any lesser one, can open to the sea."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.arrays import Floats, Mask
from reportgen.hull.damage import Compartment, Extent, Space
from reportgen.hull.hull import Hull
from reportgen.reading.damage.reach import Face, Reach, Sections, bulkheads_in, main_bulkheads, reach_of

_AFT = 1 / 3  # a machinery space is aft if its middle lies within this share of the length from the stern


@dataclass(frozen=True, eq=False)
class Layout:
    hull: Hull
    spaces: Sequence[Space]
    sections: Sections
    bulkheads: Floats | None  # as the definition gives them

    @property
    def machinery(self) -> frozenset[int]:
        """Every compartment of that use."""
        return frozenset(
            number for number, one in enumerate(self.spaces) if isinstance(one, Compartment) and one.use == "machinery"
        )

    @cached_property
    def machinery_space(self) -> frozenset[int]:
        """The one that rules spare: the largest of those compartments, with any that adjoin it along the ship.

        A thruster room in the bow is no part of it.
        """
        found = set(sorted(self.machinery, key=lambda number: self.spaces[number].body.volume)[-1:])
        for _ in self.machinery:
            aft, forward = self.ends_of(found) + 3 * self.sections.tolerance * np.array([-1, 1])
            found = {n for n in self.machinery if self.ends_of([n])[0] < forward and self.ends_of([n])[1] > aft}
        return frozenset(found)

    def ends_of(self, numbers: Iterable[int]) -> Floats:
        """The aftmost and the foremost x [2] of some spaces."""
        ends = np.array([self.spaces[number].mesh.bounds[:, 0] for number in numbers])
        return np.array([ends.min(), ends.max()])


def faces_of(extent: Extent) -> tuple[Face, ...]:
    return ("starboard", "port") if extent.kind == "side" else ("bottom",)


def stations_within(layout: Layout, extent: Extent) -> Mask:
    """The stations at which this damage can fall, with the last one aft of them."""
    x = layout.sections.x
    within: Mask = (
        np.r_[x[1:], np.inf] > layout.hull.forward_perpendicular - extent.from_bow + layout.sections.tolerance
    )
    return within


def flooded_sets(layout: Layout, extent: Extent) -> Iterator[frozenset[int]]:
    """At every position, to both sides, with the length, width and penetration each reduced in every way.

    A set may come more than once.
    """
    slack = layout.sections.tolerance
    excepted = layout.machinery_space if extent.machinery == "excepted" else frozenset()
    needed = layout.machinery if extent.machinery == "only" else frozenset(range(len(layout.spaces)))
    for face in faces_of(extent):
        reach = reach_of(layout.sections, face, extent.penetration)
        depth = np.where(stations_within(layout, extent)[:, None, None], reach.depth, np.inf)
        if extent.outer_hull_only:
            depth = np.where(depth == -np.inf, depth, np.inf)
        holding = _holding(layout, extent, reach, face)
        for opened in _along(layout.sections, depth, extent, holding, _machinery_bulkheads(layout, extent, holding)):
            present = np.flatnonzero((opened < np.inf).any(axis=1))
            for least in _across(opened[present], reach.edges, extent.width - slack):
                for threshold in np.unique(least[least < np.inf]):
                    floods = frozenset(present[least <= threshold + slack].tolist())
                    if floods & needed and not floods & excepted:
                        yield floods


def _holding(layout: Layout, extent: Extent, reach: Reach, face: Face) -> Floats:
    """The bulkheads that stand far enough from both neighbours to count."""
    if layout.bulkheads is not None:
        found = layout.bulkheads
    else:
        found = (
            main_bulkheads(layout.sections)
            if extent.main_bulkheads_only
            else bulkheads_in(layout.sections, reach, face)
        )
    return spaced_apart(found, extent.spacing - layout.sections.tolerance)


def spaced_apart(bulkheads: Floats, least: float) -> Floats:
    """Those that stand at least so many metres from both neighbours."""
    apart = np.diff(bulkheads, prepend=-np.inf, append=np.inf) >= least
    holding: Floats = bulkheads[apart[:-1] & apart[1:]]
    return holding


def _machinery_bulkheads(layout: Layout, extent: Extent, holding: Floats) -> Floats:
    """Those of the holding bulkheads that this damage spares, because they are the two ends of the machinery space."""
    if not layout.machinery_space or extent.machinery not in ("alone", "alone-if-aft"):
        return holding[:0]
    hull, ends = layout.hull, layout.ends_of(layout.machinery_space)
    if extent.machinery == "alone-if-aft" and ends.mean() >= hull.aft_perpendicular + _AFT * hull.lpp:
        return holding[:0]
    spared: Floats = holding[(np.abs(holding[:, None] - ends) < 3 * layout.sections.tolerance).any(axis=1)]
    return spared


def _along(sections: Sections, depth: Floats, extent: Extent, holding: Floats, spared: Floats) -> Iterator[Floats]:
    """The least depth [space, band] over each stretch of the hull that the damage can span."""
    x = sections.x
    # Of the two stations at a bulkhead, the second is past it.
    place = x + 3 * sections.tolerance * (2 * np.r_[False, np.diff(x) == 0] - 1)
    zone, block = np.searchsorted(holding, place), np.searchsorted(spared, place)
    kind = np.isfinite(depth) + 2 * (depth == -np.inf)
    first = np.flatnonzero(np.r_[True, (kind[1:] != kind[:-1]).any(axis=(1, 2)) | (np.diff(zone) > 0)])
    runs = np.minimum.reduceat(depth, first)
    for start in range(len(first)):
        opened = runs[start]
        for stop in range(start, len(first)):
            a, b = first[start], first[stop]
            # The damage need only touch its end runs. Between stations, it is given the benefit of the doubt.
            too_long = stop > start and x[b - 1] - x[first[start + 1]] >= extent.length - sections.tolerance
            if too_long or zone[b] - zone[a] > extent.bulkheads or block[b] != block[a]:
                break
            before, opened = opened, np.minimum(opened, runs[stop])
            if stop == start or not np.array_equal(before, opened):
                yield opened


def _across(depth: Floats, edges: Floats, width: float) -> Iterator[Floats]:
    """The least depth [space] over each run of bands that a damage of this width can span."""
    first = np.flatnonzero(np.r_[True, (depth[:, 1:] != depth[:, :-1]).any(axis=0)])
    for start in range(len(first)):
        within = 1 + int((edges[first[start + 1 :]] - edges[first[start + 1 : start + 2]] < width).sum())
        least = np.minimum.accumulate(depth[:, first[start : start + within]], axis=1)
        yield from least.T[np.r_[True, (least[:, 1:] != least[:, :-1]).any(axis=0)]]
