"""Long work in named stages, which a run shows on a terminal and spreads over idle cores.

Outside a run's worker, all of it is done in order. Inside one, on Linux, forks of the worker take a share of a loop's
items, or get on with a later stage. A fork is only ever a help: what it fails to deliver, for whatever reason, is done
again by the worker itself. So errors are raised here, and in the same order, as they are without forks.
"""

import contextlib
import ctypes
import mmap
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Protocol, TypeVar

from reportgen import forks

Item = TypeVar("Item")
Result = TypeVar("Result")

_WORTH_A_FORK = 0.15  # seconds of work; a fork and its results cost about a tenth of that
_LARGE_HULL = 0.5  # seconds spent on a hull, after which a stage that is not yet timed is taken to be long
_ASK_EVERY = 0.05  # seconds between questions about idle cores


class Supervisor(Protocol):
    """The run that this process works for."""

    def show(self, stage: str, done: int, total: int) -> None:
        """A total of 0 is a stage that has no items."""

    def cores(self) -> int:
        """How many this hull may use just now, its own among them."""


@dataclass
class _Job:
    supervisor: Supervisor
    started: float = field(default_factory=time.monotonic)
    stage: str = ""
    is_counting: bool = False  # only the outermost loop is shown
    is_forked: bool = False  # only one loop at a time has forks
    next_question: float = 0
    errand: Callable[[], object] | None = None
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


@contextlib.contextmanager
def ahead(work: Callable[[], Result]) -> Iterator[Callable[[], Result]]:
    """Gives what to call, once, for the result of `work`, which an idle core may do while the block goes on.

    It must be pure, and its result must pickle. The fork starts with half the cores. It gets them all once the caller
    waits for it, and the caller gets them all once it ends.
    """
    job = _job
    if job is None or (cores := _cores_to_fork_on(job)) < 2:
        yield work
        return
    run, board = job.supervisor, _Board.from_buffer(mmap.mmap(-1, ctypes.sizeof(_Board)))
    board.cores = cores // 2

    def in_the_fork() -> Iterator[tuple[int, Result]]:
        job.supervisor, job.next_question, job.errand = _ForkSide(board), 0, None
        try:
            yield 0, work()
        finally:
            board.cores = 0

    def lend_every_core() -> None:
        if board.cores and time.monotonic() > job.next_question:
            board.cores, job.next_question = run.cores(), time.monotonic() + _ASK_EVERY
            if board.stage and not job.is_counting:
                run.show(board.stage.decode(errors="replace"), board.done, board.total)

    def result() -> Result:
        fork.wait(lend_every_core)
        job.supervisor, job.next_question, delivered = run, 0, dict(fork.results())
        announce(job.stage)
        return delivered[0] if delivered else work()

    try:
        fork = forks.Fork(in_the_fork)
    except OSError:  # no room for another process
        yield work
        return
    with contextlib.closing(fork):
        job.supervisor = _ParentSide(run, board)
        try:
            errand, job.errand = job.errand, None
            if errand:
                errand()
            yield result
        finally:
            job.supervisor = run


def leave_errand(errand: Callable[[], object]) -> bool:
    """Have this process do something, such as loading libraries, as soon as a fork works `ahead`.

    False if no core is idle. It may never be done, so nothing must depend on it.
    """
    if _job is None or _cores_to_fork_on(_job) < 2:
        return False
    _job.errand = errand
    return True


def _cores_to_fork_on(job: _Job) -> int:
    cores = 1 if job.is_forked else job.supervisor.cores()
    return cores if cores > 1 and forks.is_safe() else 1


class _Board(ctypes.Structure):
    """In shared memory: the cores that a fork which works ahead may use, or 0 once it is done, and where it is."""

    _fields_ = (("cores", ctypes.c_int), ("stage", ctypes.c_char * 64), ("done", ctypes.c_int), ("total", ctypes.c_int))


@dataclass(frozen=True)
class _ForkSide:
    board: _Board

    def show(self, stage: str, done: int, total: int) -> None:
        self.board.stage, self.board.done, self.board.total = stage.encode()[:63], done, total

    def cores(self) -> int:
        return int(self.board.cores)


@dataclass(frozen=True)
class _ParentSide:
    run: Supervisor
    board: _Board

    def show(self, stage: str, done: int, total: int) -> None:
        self.run.show(stage, done, total)

    def cores(self) -> int:
        return max(self.run.cores() - int(self.board.cores), 1)


def _helpers_for(job: _Job, stage: str, items: int) -> int:
    """How many forks to start for so many items."""
    if stage in job.item_seconds:
        is_long = job.item_seconds[stage] * items > _WORTH_A_FORK
    else:
        is_long = time.monotonic() - job.started > _LARGE_HULL
    if items < 2 or not is_long or time.monotonic() < job.next_question:
        return 0
    if helpers := min(_cores_to_fork_on(job), items) - 1:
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
