"""Setting a process up for array work."""

from functools import cache


@cache
def keep_freed_blocks() -> None:
    """Called where heavy work starts. It halves the time of a cut.

    glibc hands large blocks back to the system, and faults their pages in again on the next cut, until it has seen a
    larger block freed (mallopt(3), M_MMAP_THRESHOLD). The block is never touched, so it costs no memory.
    """
    bytes(30_000_000)
