"""How a mesh's faces hang together."""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Ints


@dataclass(frozen=True, eq=False)
class Edges:
    """Side s of face f, from corner s to the next, is numbered 3·f + s."""

    ends: Ints  # [edge, 2], the lower vertex first
    of_side: Ints  # [side]
    direction: Ints  # [side]: 1 along its edge, −1 against it
    uses: Ints  # [edge]

    @property
    def surplus(self) -> Ints:
        """Uses along each edge less uses against it: zero everywhere on a closed, consistently wound surface."""
        return np.bincount(self.of_side, self.direction, len(self.ends)).astype(np.int64)

    @property
    def free_sides(self) -> Ints:
        return np.flatnonzero(self.uses[self.of_side] == 1)

    @property
    def pairs(self) -> Ints:
        """The two sides [k, 2] of each edge that joins exactly two faces."""
        sides = np.flatnonzero(self.uses[self.of_side] == 2)
        return sides[np.argsort(self.of_side[sides], kind="stable")].reshape(-1, 2)


def edges_of(faces: Ints) -> Edges:
    start, end = faces.ravel(), faces[:, [1, 2, 0]].ravel()
    count = int(faces.max(initial=0)) + 1
    keys = np.minimum(start, end) * count + np.maximum(start, end)
    unique, of_side, uses = np.unique(keys, return_inverse=True, return_counts=True)
    return Edges(np.column_stack(np.divmod(unique, count)), of_side, np.sign(end - start), uses)


def groups(count: int, links: Ints) -> Ints:
    """A label for each of `count` things, the same for those that the links [k, 2] connect.

    Labels run from 0, in order of each group's first member. SciPy would do this, but takes longer to load.
    """
    first, (one, other) = np.arange(count), np.asarray(links, np.int64).T
    while len(one):
        np.minimum.at(first, np.maximum(one, other), np.minimum(one, other))
        while ((onward := first[first]) != first).any():
            first = onward
        apart = first[one] != first[other]
        one, other = first[one[apart]], first[other[apart]]
    labels: Ints = (np.cumsum(first == np.arange(count)) - 1)[first]
    return labels


def members(labels: Ints) -> list[Ints]:
    """The indices that bear each label in use."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(labels) else []
