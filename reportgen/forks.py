"""Sharing work with forks of this process, on Linux. `cores` decides when that is worth it."""

import contextlib
import ctypes
import gc
import mmap
import os
import pickle
import signal
import sys
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import IO, Any, NoReturn, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_TICKETS = 2048  # of two bytes each, so that the smallest pipe holds them all
_STALLED = 10.0  # seconds asleep without a tick of work, after which a fork is taken to be deadlocked
_PR_SET_PDEATHSIG = 1


def is_safe() -> bool:
    """macOS's libraries do not survive a fork. Nor does Pango from 1.52, once it has started its font thread."""
    if sys.platform != "linux" or not hasattr(os, "memfd_create"):
        return False
    try:
        return not any(b"pango" in (task / "comm").read_bytes() for task in Path("/proc/self/task").iterdir())
    except OSError:
        return False


def shared_out(
    work: Callable[[Item], Result], items: Sequence[Item], helpers: int, show: Callable[[int], None]
) -> dict[int, Result]:
    """The results by position, from this process and so many forks. After an error, some are missing.

    Each process takes the next ticket from a pipe when it is free, and marks what it has done in shared memory.
    """
    results: dict[int, Result] = {}
    with contextlib.ExitStack() as stack:
        tickets, batch = _tickets(len(items))
        stack.callback(os.close, tickets)
        done = stack.enter_context(mmap.mmap(-1, len(items)))

        def share() -> Iterator[tuple[int, Result]]:
            while ticket := os.read(tickets, 2):
                first = int.from_bytes(ticket) * batch
                for at in range(first, min(first + batch, len(items))):
                    try:
                        result = work(items[at])
                    except Exception:  # noqa: BLE001 - the caller meets it again, in its turn
                        os.read(tickets, 2 * _MOST_TICKETS)  # nobody need go on
                        return
                    done[at] = 1
                    yield at, result

        forks = []
        with contextlib.suppress(OSError):  # with no room for another process, there are fewer helpers
            for _ in range(helpers):
                forks.append(stack.enter_context(contextlib.closing(Fork(share))))
        for at, result in share():
            results[at] = result
            show(done[:].count(1))
        for fork in forks:
            fork.wait(lambda: show(done[:].count(1)))
            results.update(fork.results())
    return results


def _tickets(count: int) -> tuple[int, int]:
    """A pipe to read them from, and how many items each stands for."""
    batch = -(-count // _MOST_TICKETS)
    reading, writing = os.pipe()
    os.write(writing, b"".join(number.to_bytes(2) for number in range(-(-count // batch))))
    os.close(writing)
    return reading, batch


class Fork:
    """It runs `share`, and writes the numbered results to a file in memory, so it never waits for the busy parent."""

    def __init__(self, share: Callable[[], Iterator[tuple[int, Any]]]) -> None:
        self._file: IO[bytes] = os.fdopen(os.memfd_create("results"), "w+b")
        self._has_ended, parent = False, os.getpid()
        with warnings.catch_warnings():
            # Python warns of a worker's other thread, which only waits on a pipe that no fork reads.
            warnings.simplefilter("ignore", DeprecationWarning)
            self._pid = os.fork()
        if not self._pid:
            self._work(share, parent)

    def _work(self, share: Callable[[], Iterator[tuple[int, Any]]], parent: int) -> NoReturn:
        try:
            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))  # end when the parent does
            gc.freeze()  # looking for garbage among the parent's objects would copy all their memory
            for result in share() if os.getppid() == parent else ():
                self._file.write(pickle.dumps(result, pickle.HIGHEST_PROTOCOL))
                self._file.flush()
        finally:
            os._exit(0)

    def wait(self, meanwhile: Callable[[], None]) -> None:
        """Until it ends, or has stalled on a lock that some library's thread held at the fork."""
        last_ticks, last_seen_working = b"", time.monotonic()
        while not os.waitpid(self._pid, os.WNOHANG)[0]:
            status = Path(f"/proc/{self._pid}/stat").read_bytes().rpartition(b")")[2].split()
            is_asleep, ticks = status[0] == b"S", b" ".join(status[11:13])
            if ticks != last_ticks or not is_asleep:
                last_ticks, last_seen_working = ticks, time.monotonic()
            elif time.monotonic() - last_seen_working > _STALLED:
                os.kill(self._pid, signal.SIGKILL)
            meanwhile()
            time.sleep(0.003)
        self._has_ended = True

    def results(self) -> Iterator[tuple[int, Any]]:
        self._file.seek(0)
        with contextlib.suppress(EOFError, pickle.UnpicklingError):  # the end, or a result that was cut short
            while True:
                yield pickle.load(self._file)

    def close(self) -> None:
        if not self._has_ended:
            os.kill(self._pid, signal.SIGKILL)
            os.waitpid(self._pid, 0)
        self._file.close()
