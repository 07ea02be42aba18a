"""Long work in named stages, which a run shows on a terminal and spreads over idle cores.

Outside a run's worker, all of it is a plain loop. Inside one, on Linux, forks of the worker take a share of the items.
A fork is only ever a help: an item that it fails to deliver, for whatever reason, is done again by the worker itself.
So errors are raised here, in the items' order, just as they are by the plain loop.
"""

import contextlib
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Protocol, TypeVar

from reportgen import forks

Item = TypeVar("Item")
Result = TypeVar("Result")

_WORTH_A_FORK = 0.15  # seconds of work; a fork and its results cost about a tenth of that
_LARGE_HULL = 0.5  # seconds spent on a hull, after which a stage that is not yet timed is taken to be long
_ASK_EVERY = 0.3  # seconds between questions about idle cores


class Supervisor(Protocol):
    """The run that this process works for."""

    def show(self, stage: str, done: int, total: int) -> None:
        """A total of 0 is a stage that has no items."""

    def cores(self) -> int:
        """How many this hull may use just now, its own among them."""


@dataclass
class _Job:
    supervisor: Supervisor
    started: float = field(default_factory=time.process_time)
    stage: str = ""
    is_counting: bool = False  # only the outermost loop is shown
    is_forked: bool = False  # only one loop at a time has forks
    next_question: float = 0
    item_seconds: dict[str, float] = field(default_factory=dict)  # by stage, as last measured


_job: _Job | None = None


@contextlib.contextmanager
def supervised(supervisor: Supervisor) -> Iterator[None]:
    """For one job, in a process that is ours to fork."""
    global _job
    _job = _Job(supervisor)
    try:
        yield
    finally:
        _job = None


def announce(stage: str) -> None:
    """Name the work that starts now, such as "Reading"."""
    if _job and not _job.is_counting:
        _job.stage = stage
        _job.supervisor.show(stage, 0, 0)


def spread(stage: str, work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """`work` done on each item, in order. It must be pure, and its results must pickle: it may run in a fork."""
    job = _job
    if job is None or job.is_forked:
        return [work(item) for item in items]
    is_outermost, job.is_counting = not job.is_counting, True
    results: list[Result] = []

    def show(more: int = 0) -> None:
        if is_outermost:
            job.supervisor.show(stage, len(results) + more, len(items))

    try:
        started = time.process_time()
        while rest := len(items) - len(results):
            show()
            if helpers := _helpers_for(job, stage, rest):
                results += _with_forks(job, work, [items[at] for at in range(len(results), len(items))], helpers, show)
                started -= (time.process_time() - started) * helpers
            else:
                results.append(work(items[len(results)]))
            job.item_seconds[stage] = (time.process_time() - started) / len(results)
    finally:
        job.is_counting = not is_outermost
    announce(job.stage)
    return results


def _helpers_for(job: _Job, stage: str, items: int) -> int:
    """How many forks to start for so many items."""
    if stage in job.item_seconds:
        is_long = job.item_seconds[stage] * items > _WORTH_A_FORK
    else:
        is_long = time.process_time() - job.started > _LARGE_HULL
    if items < 2 or not is_long or time.monotonic() < job.next_question:
        return 0
    helpers = min(job.supervisor.cores(), items) - 1
    if helpers > 0 and forks.is_safe():
        return helpers
    job.next_question = time.monotonic() + _ASK_EVERY
    return 0


def _with_forks(
    job: _Job, work: Callable[[Item], Result], items: list[Item], helpers: int, show: Callable[[int], None]
) -> list[Result]:
    job.is_forked = True
    try:
        delivered = forks.shared_out(work, items, helpers, show)
        return [delivered[at] if at in delivered else work(item) for at, item in enumerate(items)]
    finally:
        job.is_forked = False
