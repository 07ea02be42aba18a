"""A family's members laid out by their varied keys, and the cuts through them that a study draws."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean
from typing import Any

from reportgen.reading.variants import as_text
from reportgen.report.fleet.digest import Digest

Position = tuple[int, ...]  # of a member: the index of its value for each key


@dataclass(frozen=True)
class Key:
    path: str  # as typed
    name: str  # as printed
    unit: str  # that it is typed in
    values: tuple[Any, ...]  # rising, if they are numbers

    @property
    def is_number(self) -> bool:
        return all(type(value) in (int, float) and abs(value) < 1e15 for value in self.values)

    @property
    def middle(self) -> int:
        return (len(self.values) - 1) // 2

    def at(self, index: int) -> str:
        """Such as "draft = 2.5 m"."""
        return f"{self.name} = {as_text(self.values[index])} {self.unit}".rstrip()


@dataclass(frozen=True)
class Rate:
    """How a result changes for each unit of a key, between neighbouring members that differ in that key alone."""

    least: float
    mean: float  # with each step weighted by its length
    greatest: float

    @property
    def turns(self) -> bool:
        """Whether more of the key helps in one place and harms in another, so that the mean tells little."""
        return min(-self.least, self.greatest) > 0.05 * max(-self.least, self.greatest, 0.01)


@dataclass(frozen=True)
class Cut:
    """The members along one key, for each value of another if there is one. Any further keys are held."""

    across: Key
    up: Key | None
    members: Sequence[Sequence[Digest | None]]  # [up, across]; None for one that was not built
    held: str  # such as "depth = 4 m"

    @property
    def has_gaps(self) -> bool:
        return any(one is None or one.limiting_zg is None for row in self.members for one in row)


@dataclass(frozen=True)
class Grid:
    keys: tuple[Key, ...]
    members: Mapping[Position, Digest | None]

    @property
    def varied(self) -> list[int]:
        """The keys that have more than one value."""
        return [index for index, key in enumerate(self.keys) if len(key.values) > 1]

    def cut(self, across: int, up: int | None) -> Cut:
        """The keys that are held have their middle values."""
        position = [key.middle for key in self.keys]

        def member(column: int, row: int) -> Digest | None:
            moved = {across: column, up: row}
            return self.members[tuple(moved.get(index, at) for index, at in enumerate(position))]

        rows = range(1 if up is None else len(self.keys[up].values))
        members = [[member(column, row) for column in range(len(self.keys[across].values))] for row in rows]
        held = ", ".join(key.at(key.middle) for index, key in enumerate(self.keys) if index not in (across, up))
        return Cut(self.keys[across], None if up is None else self.keys[up], members, held)

    def rate(self, index: int, result: str) -> Rate | None:
        """Of one of a digest's results, over the whole family. None where no two neighbours both have that result."""
        if not (found := list(self._slopes(index, result)) if self.keys[index].is_number else []):
            return None
        slopes, steps = zip(*found, strict=True)
        return Rate(min(slopes), fmean(slopes, steps), max(slopes))

    def _slopes(self, index: int, result: str) -> Iterator[tuple[float, float]]:
        """Each with the step of the key that it is over."""
        steps = [after - before for before, after in pairwise(self.keys[index].values)]
        for position, member in self.members.items():
            neighbour = self.members.get((*position[:index], position[index] + 1, *position[index + 1 :]))
            before, after = (getattr(one, result, None) for one in (member, neighbour))
            if before is not None and after is not None and steps[position[index]]:
                yield (after - before) / steps[position[index]], steps[position[index]]
