"""Long-lived worker processes on this machine. One that dies or overruns fails its own job, and is replaced.

concurrent.futures' own process pool will not do: one killed worker breaks all of it, and it cannot end a job.
"""

import contextlib
import json
import os
import pickle
import subprocess
import sys
import tempfile
import threading
from typing import IO, cast

from reportgen.batch.jobs import Failed, HullJob, Job, Outcome

_START = "import json, sys; sys.path[:] = json.loads(sys.argv[1]); from reportgen.batch.worker import serve; serve()"
# One thread each, as the workers share the cores; and nothing that could make two builds differ.
_ENVIRONMENT = {
    **dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"),
    "PYTHONHASHSEED": "0",
    "SOURCE_DATE_EPOCH": "0",
}


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Worker:
    def __init__(self) -> None:
        self.is_sound = True
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 - it lives as long as the process
        command = [sys.executable, "-P", "-c", _START, json.dumps(list(map(str, sys.path)))]
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=self._log, env=os.environ | _ENVIRONMENT
        )
        self._jobs, self._answers = cast(IO[bytes], self.process.stdin), cast(IO[bytes], self.process.stdout)

    def run(self, job: Job, timeout: float | None) -> Outcome:
        overran, self.is_sound = threading.Event(), False

        def end() -> None:
            overran.set()
            self.process.kill()

        clock = threading.Timer(min(timeout or threading.TIMEOUT_MAX, threading.TIMEOUT_MAX), end)
        try:
            pickle.dump(job, self._jobs)
            self._jobs.flush()
            pickle.load(self._answers)
            clock.start()
            outcome: Outcome = pickle.load(self._answers)
            self.is_sound = not (isinstance(outcome, Failed) and outcome.spoils_worker)
            return outcome
        except (OSError, EOFError, pickle.UnpicklingError):
            cause = f"not finished within the timeout of {timeout:g} s; raise --timeout" if overran.is_set() else ""
            return Failed(f"{job.name if isinstance(job, HullJob) else 'the review pack'}: {cause or self._fate()}")
        finally:
            clock.cancel()
            self.is_sound &= not overran.is_set()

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
        for stream in (self._jobs, self._answers, self._log):
            with contextlib.suppress(OSError):
                stream.close()


class LocalPool:
    """`run` may be called from many threads. Each call takes an idle worker, or starts one."""

    def __init__(self, width: int) -> None:
        self.width = width
        self._idle: list[_Worker] = []
        self._busy: set[_Worker] = set()
        self._lock, self._closed = threading.Lock(), False

    def run(self, job: Job, timeout: float | None) -> Outcome:
        with self._lock:
            if self._closed:
                return Failed("the run was stopped")
            while self._idle and self._idle[-1].process.poll() is not None:
                self._idle.pop().close()
            worker = self._idle.pop() if self._idle else _Worker()
            self._busy.add(worker)
        try:
            return worker.run(job, timeout)
        finally:
            with self._lock:
                self._busy.remove(worker)
                if self._closed or not worker.is_sound:
                    worker.close()
                else:
                    self._idle.append(worker)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for worker in self._busy:
                worker.process.kill()
            while self._idle:
                self._idle.pop().close()
