"""The damages of the index: for each group of zones, what is flooded at each penetration and up to each deck."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.arrays import Floats, Mask
from reportgen.criteria.probabilities import Zones
from reportgen.hull.subdivision import Flooding, Floods, Layer, Side, Storey
from reportgen.reading.damage.reach import Sections
from reportgen.reading.subdivision.barriers import SideView, penetration_to, side_view


@dataclass(frozen=True)
class Tanks:
    """Those that flood at a permeability of 0 or 0.95, whichever is worse, by their places among the spaces."""

    every: frozenset[int]
    on_damaged_side: frozenset[int]

    def variants(self, floodings: Iterable[Flooding]) -> tuple[Flooding, ...]:
        """Each as it is, with only the tanks on the damaged side flooded, and with none. No two flood the same."""
        found: dict[Floods, Flooding] = {}
        given = list(floodings)
        for zero in (frozenset[int](), self.every - self.on_damaged_side, self.every):
            for one in given:
                floods = tuple(number for number in one.floods if number not in zero)
                if floods and floods not in found:
                    found[floods] = Flooding(floods, one.bottom, tuple(sorted(zero.intersection(one.floods))))
        return tuple(found.values())


@dataclass(frozen=True, eq=False)
class SideDamage:
    """Damage from one side. The sections have a station just to each side of every limit of a zone."""

    sections: Sections
    zones: Zones
    side: Side
    light_draft: float
    tanks: Tanks

    def layers(self) -> Iterator[Layer]:
        """The end zones take in any hull that lies beyond the ends of Ls."""
        view, x = side_view(self.sections, self.side), self.sections.x
        is_aft_of_a_plane = np.r_[np.diff(x) == 0, False]
        place = x + 3 * self.sections.tolerance * np.where(is_aft_of_a_plane, -1, 1)
        zone = np.searchsorted(self.zones.limits[1:-1], place)
        for first, last in self.zones.groups():
            yield from self._of_group(first, last, view.at(np.flatnonzero((zone >= first) & (zone <= last))))

    def _of_group(self, first: int, last: int, view: SideView) -> list[Layer]:
        """Cells open in the order of their distance from the shell. A barrier at exactly B/2 holds."""
        depth, half, slack = view.depth, self.zones.breadth / 2, self.sections.tolerance
        layers: list[Layer] = []
        reached = outer = 0.0
        while outer < half:
            opened = depth <= reached + slack
            closed = np.isfinite(depth) & ~opened
            reached = depth[closed].min(initial=np.inf)
            inner = min(penetration_to(view, closed), half) if reached < half - slack else half
            if inner <= outer:
                continue
            storeys = self._storeys(opened)
            if layers and layers[-1].storeys == storeys:
                layers[-1] = replace(layers[-1], penetration=inner)
            else:
                layers.append(Layer(self.side, first, last, outer, inner, storeys))
            outer = inner
        return layers

    def _storeys(self, opened: Mask) -> tuple[Storey, ...]:
        """From the cells [space, band] within the penetration. A deck is where one more space begins."""
        spaces = np.flatnonzero(opened.any(axis=1))
        lowest = opened[spaces].argmax(axis=1)
        decks = [band for band in np.unique(lowest)[1:] if self._heights[band] > self.light_draft]
        storeys = []
        for top in [*decks, opened.shape[1]]:
            # For each space, one more than its highest open band under this deck.
            ceiling = (opened[spaces, :top] * np.arange(1, top + 1)).max(axis=1)
            bottoms = np.unique(np.r_[0, ceiling])[:-1]
            extents = (
                Flooding(tuple(spaces[ceiling > band].tolist()), float(self._heights[band]) if band else None)
                for band in bottoms
            )
            storeys.append(Storey(float(self._heights[top]), self.tanks.variants(extents)))
        return tuple(storeys)

    @cached_property
    def _heights(self) -> Floats:
        """The foot of each band, and then infinity."""
        heights: Floats = np.r_[self.sections.z_planes[:-1], np.inf]
        return heights
