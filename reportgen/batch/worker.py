"""A worker process: it takes jobs from its parent and answers them, until its parent goes."""

import contextlib
import ctypes
import gc
import os
import pickle
import signal
import sys
import threading
import time
from queue import SimpleQueue
from typing import Any, BinaryIO

from reportgen import cores, forks
from reportgen.batch.jobs import Signal, Stage

_SHOW_EVERY = 0.2  # seconds


def serve(is_timed: bool) -> None:
    """`is_timed` says that hulls have a time limit."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    if sys.platform == "linux":
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)  # if the launcher ignores it, forks cannot be waited for
    # The pipes are moved off the standard streams. A library that prints must not spoil the answers, and on Windows,
    # loading one such as NumPy deadlocks while another thread is blocked on standard input.
    orders, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    # Laying out a page makes a million small objects, and looking for cycles among them took a fifth of the time.
    gc.set_threshold(400_000, 10, 10)
    from reportgen.batch.execute import attempt, prepare

    job = pickle.load(orders)
    if is_timed or not forks.is_safe():  # otherwise the drawing libraries load while a fork analyses
        prepare(job)
    gc.freeze()
    parent = _Parent(orders, answers)  # only now, with the libraries loaded on Windows, is there a second thread
    is_first = True
    while True:
        parent.send(Signal.STARTED)
        with cores.supervised(parent):
            parent.send(attempt(job))
        del job
        _release_memory()
        if is_first:
            gc.freeze()  # what is left is the libraries, which need not be searched again
        is_first = False
        job = parent.receive()


class _Parent:
    """The worker's end of the pipes. A thread listens all the time, so that the worker ends when its parent does."""

    def __init__(self, orders: BinaryIO, answers: BinaryIO) -> None:
        self._answers = answers
        self._received: SimpleQueue[Any] = SimpleQueue()
        self._stage, self._shown_at = "", 0.0
        threading.Thread(target=self._listen, args=(orders,), daemon=True).start()

    def _listen(self, orders: BinaryIO) -> None:
        try:
            while True:
                self._received.put(pickle.load(orders))
        finally:
            os._exit(0)

    def send(self, message: object) -> None:
        pickle.dump(message, self._answers)
        self._answers.flush()

    def receive(self) -> Any:
        return self._received.get()

    def show(self, stage: str, done: int, total: int) -> None:
        if stage != self._stage or time.monotonic() - self._shown_at > _SHOW_EVERY:
            self._stage, self._shown_at = stage, time.monotonic()
            self.send(Stage(stage, done, total))

    def cores(self) -> int:
        self.send(Signal.HOW_MANY_CORES)
        return int(self.receive())


def _release_memory() -> None:
    gc.collect()
    if sys.platform == "linux":
        with contextlib.suppress(AttributeError):  # only glibc has it, and only glibc needs it
            ctypes.CDLL(None).malloc_trim(0)
