"""Long work in named stages, which a run can show and spread over idle cores."""

from collections.abc import Callable, Sequence
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")


def spread(stage: str, work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """`work` done on each item, in order. It must be pure, and its results must pickle: it may run in a fork."""
    return [work(item) for item in items]
