"""The same jobs on a Dask cluster. Each Dask worker hands them to a local pool, so they fail alone there too."""

import threading
import time
import warnings
from concurrent.futures import CancelledError
from functools import cache
from typing import Any

from reportgen.batch.jobs import Failed, Job, Outcome, Stage, Watch
from reportgen.batch.pool import LocalPool
from reportgen.messages import InputError

_CONNECTING = 15  # seconds
_WITHOUT_WORKERS = 60  # seconds without any worker, after which waiting jobs fail


class ClusterPool:
    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError('--scheduler needs Dask; in the project folder, run: pip install ".[cluster]"') from None
        self._dask: Any = distributed
        try:
            self._client = self._dask.Client(address, timeout=_CONNECTING, set_as_default=False)
        except (OSError, ValueError, TypeError):
            raise InputError(f"--scheduler: no Dask scheduler answers at {address}; check the address") from None
        # Enough jobs are sent ahead to keep every thread busy, and no more, as each holds its files in memory.
        self.width = max(2 * sum(self._client.nthreads().values()), 16)
        self._worker_seen_at, self._closed = time.monotonic(), threading.Event()

    def run(self, job: Job, timeout: float | None, watch: Watch = lambda stage: None) -> Outcome:
        """A cluster tells nothing of a job's own stages."""
        watch(Stage("On the cluster", 0, 0))
        try:
            warnings.filterwarnings("ignore", "Sending large graph")  # a mesh is large, and is sent only once
            future = self._client.submit(_run_here, _Opaque(job), timeout, pure=False)
            while not self._closed.is_set() and time.monotonic() - self._worker_seen_at < _WITHOUT_WORKERS:
                try:
                    outcome: Outcome = future.result(timeout=2)
                except TimeoutError:
                    if self._client.nthreads():
                        self._worker_seen_at = time.monotonic()
                else:
                    self._worker_seen_at = time.monotonic()
                    return outcome
        except (Exception, CancelledError) as error:  # noqa: BLE001 - Dask raises whatever its workers or sockets do
            return Failed(f"the cluster could not run the job ({error!r:.200}); check its workers, and run again")
        return Failed("the cluster has no workers; start some, and run again")

    def close(self) -> None:
        self._closed.set()
        self._client.close()


class _Opaque:
    """Dask looks inside dataclasses for tasks, and would take a user's text for one of its own keys."""

    def __init__(self, job: Job) -> None:
        self.job = job


@cache
def _local_pool() -> LocalPool:
    return LocalPool(1)


def _run_here(wrapped: _Opaque, timeout: float | None) -> Outcome:
    return _local_pool().run(wrapped.job, timeout)
