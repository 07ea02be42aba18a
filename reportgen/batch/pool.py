"""Long-lived worker processes on this machine. One that dies or overruns fails its own job, and is replaced.

concurrent.futures' own process pool will not do: one killed worker breaks all of it, and it cannot end a job.
"""

import contextlib
import json
import os
import pickle
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO, cast

from reportgen.batch.jobs import Done, Failed, Job, Outcome, Signal, Watch

_START = (
    "import json, sys; sys.path[:], is_timed = json.loads(sys.argv[1]);"
    "from reportgen.batch.worker import serve; serve(is_timed)"
)
# One thread each, as the workers share the cores; and nothing that could make two builds differ.
_ENVIRONMENT = {
    **dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"),
    "PYDANTIC_DISABLE_PLUGINS": "1",
    "PYTHONHASHSEED": "0",
    "SOURCE_DATE_EPOCH": "0",
}
# Seconds for a worker to load its libraries: so much more than the hull's own timeout, and never more than the longest.
_GRACE, _LONGEST_START = 20.0, 120.0
_HUNG = "run again, and if it recurs, check the installation with `reportgen validate`"


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Worker:
    def __init__(self, is_timed: bool) -> None:
        self.is_sound = True
        self._scratch: str | None = None  # for its temporary files, which a killed process cannot remove
        try:
            self._scratch = tempfile.mkdtemp(prefix="reportgen-")
            self._log: IO[bytes] = tempfile.TemporaryFile()  # noqa: SIM115 - it lives as long as the process
        except OSError:  # with a full disk, the worker runs without either
            self._log = Path(os.devnull).open("w+b")  # noqa: SIM115
        command = [sys.executable, "-P", "-c", _START, json.dumps([list(map(str, sys.path)), is_timed])]
        pipe, scratch = subprocess.PIPE, {"TMPDIR": self._scratch} if self._scratch else {}
        self.process = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=self._log, env=os.environ | _ENVIRONMENT | scratch
        )
        self._orders, self._answers = cast(IO[bytes], self.process.stdin), cast(IO[bytes], self.process.stdout)
        self._overran = ""  # the limit for which it was ended

    def run(self, job: Job, timeout: float | None, watch: Watch, cores: Callable[[], int]) -> Outcome:
        """`cores` says how many the job may use at the moment."""
        self.is_sound, to_start = False, min(_GRACE + (timeout or _LONGEST_START), _LONGEST_START)
        try:
            with self._within(to_start, f"its worker hung while starting, and was ended after {to_start:g} s; {_HUNG}"):
                self._send(job)
                pickle.load(self._answers)
            with self._within(timeout, f"not finished within the timeout of {timeout or 0:g} s; raise --timeout"):
                outcome = self._follow(watch, cores)
        except (OSError, EOFError, pickle.UnpicklingError):
            return Failed(f"{job.name}: {self._overran or self._fate()}")
        self.is_sound = not (self._overran or (isinstance(outcome, Failed) and outcome.spoils_worker))
        return outcome

    def _send(self, message: object) -> None:
        pickle.dump(message, self._orders)
        self._orders.flush()

    def _follow(self, watch: Watch, cores: Callable[[], int]) -> Outcome:
        while not isinstance(message := pickle.load(self._answers), Done | Failed):
            if message is Signal.HOW_MANY_CORES:
                self._send(cores())
            else:
                watch(message)
        return message

    @contextlib.contextmanager
    def _within(self, seconds: float | None, cause: str) -> Iterator[None]:
        def end() -> None:
            self._overran = cause
            self.process.kill()

        clock = threading.Timer(min(seconds or threading.TIMEOUT_MAX, threading.TIMEOUT_MAX), end)
        clock.start()
        try:
            yield
        finally:
            clock.cancel()

    def _fate(self) -> str:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(5)
        self.process.kill()
        if (code := self.process.wait()) < 0:
            return f"its worker was killed by signal {-code}, perhaps for want of memory; run again, or use fewer jobs"
        self._log.seek(0)
        last = self._log.read().decode(errors="replace").strip().rpartition("\n")[2]
        return f"its worker stopped with status {code}{f' ({last[:300]})' * bool(last)}; run again"

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        for stream in (self._orders, self._answers, self._log):
            with contextlib.suppress(OSError):
                stream.close()
        if self._scratch:
            shutil.rmtree(self._scratch, ignore_errors=True)


class LocalPool:
    """`run` may be called from many threads. Each call takes an idle worker, or starts one."""

    def __init__(self, width: int) -> None:
        self.width = width
        self._idle: list[_Worker] = []
        self._busy: set[_Worker] = set()
        self._lock, self._closed = threading.Lock(), False

    def run(self, job: Job, timeout: float | None, watch: Watch = lambda stage: None) -> Outcome:
        with self._lock:
            if self._closed:
                return Failed("the run was stopped")
            while self._idle and self._idle[-1].process.poll() is not None:
                self._idle.pop().close()
            try:
                worker = self._idle.pop() if self._idle else _Worker(timeout is not None)
            except OSError as error:
                return Failed(f"{job.name}: no worker could be started: {error.strerror}; use fewer jobs")
            self._busy.add(worker)
        try:
            return worker.run(job, timeout, watch, self._cores_each)
        finally:
            with self._lock:
                self._busy.remove(worker)
                if self._closed or not worker.is_sound:
                    worker.close()
                else:
                    self._idle.append(worker)

    def _cores_each(self) -> int:
        """With fewer jobs in hand than cores, they share the idle ones. A run never uses more than its width."""
        return max(min(self.width, available_cores()) // len(self._busy), 1)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for worker in self._busy:
                worker.process.kill()
            while self._idle:
                self._idle.pop().close()
