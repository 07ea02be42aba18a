"""The deck edge as a line, so that the freeboard can be found at any place along the ship."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.deck import find_deck
from reportgen.geometry.mesh import Mesh
from reportgen.hull.hull import Hull


@dataclass(frozen=True, eq=False)
class DeckLine:
    hull: Hull

    def at(self, x: float) -> Floats:
        """Its points [m, 3] at an x: on each side, and on each deck. None lies beyond the ends of the deck."""
        if self.hull.is_section:
            return self.hull.deck_edge
        start, end = self._segments[:, 0], self._segments[:, 1]
        run = end[:, 0] - start[:, 0]
        share = np.clip((x - start[:, 0]) / np.where(run == 0, np.inf, run), 0, 1)
        nearest = np.concatenate([start + share[:, None] * (end - start), end])
        points: Floats = np.unique(nearest[np.abs(nearest[:, 0] - x) <= 1e-9 * self.hull.body.size], axis=0)
        return points

    @cached_property
    def _segments(self) -> Floats:
        """[m, 2, 3]. Joining the points in order of x would climb from the main deck to the top of a deckhouse."""
        shape, points = self.hull.shape, self.hull.deck_edge
        if isinstance(shape, Mesh) and np.array_equal(find_deck(shape, self.hull.draft).edge, points):
            on_edge = set(map(tuple, points.tolist()))
            is_edge = np.array([tuple(vertex) in on_edge for vertex in shape.vertices.tolist()])
            links = shape.faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
            segments: Floats = shape.vertices[links[is_edge[links].all(axis=1)]]
            return segments
        # The points were given, so they follow one deck along each side.
        across = points[:, 1] - self.hull.centreline
        sides = [side[np.argsort(side[:, 0], kind="stable")] for side in (points[across <= 0], points[across >= 0])]
        return np.concatenate([np.stack([side, np.concatenate([side[1:], side[-1:]])], axis=1) for side in sides])
