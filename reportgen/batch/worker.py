"""A worker process: it takes jobs on standard input and answers on standard output, until its parent goes."""

import contextlib
import ctypes
import gc
import os
import pickle
import signal
import sys
import threading
from queue import SimpleQueue
from typing import BinaryIO

from reportgen.batch.jobs import Job


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # libraries that print must not spoil the answers
    jobs: SimpleQueue[Job] = SimpleQueue()
    threading.Thread(target=_listen, args=(jobs,), daemon=True).start()
    # Laying out a page makes a million small objects, and looking for cycles among them took a fifth of the time.
    gc.set_threshold(400_000, 10, 10)
    from reportgen.batch.run_job import attempt, prepare

    job = jobs.get()
    prepare(job)
    gc.freeze()
    while True:
        _send(answers, None)  # the clock starts
        _send(answers, attempt(job))
        del job
        _release_memory()
        job = jobs.get()


def _listen(jobs: SimpleQueue[Job]) -> None:
    try:
        while True:
            jobs.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def _send(answers: BinaryIO, message: object) -> None:
    pickle.dump(message, answers)
    answers.flush()


def _release_memory() -> None:
    gc.collect()
    if sys.platform == "linux":
        with contextlib.suppress(AttributeError):  # only glibc has it, and only glibc needs it
            ctypes.CDLL(None).malloc_trim(0)
