"""Writing into the output folder so that nobody ever sees half a file, or a mixture of two builds.

A hull's files are written aside, and then change places with its folder in one step. Whatever else was in that
folder, such as a user's notes or another hull, is then moved back. A run that is cut short leaves a swap folder,
which the next run finishes.
"""

import contextlib
import ctypes
import os
import shutil
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path

from reportgen.batch.records import RECORD, intact_files, read_record
from reportgen.messages import InputError

STATE = ".reportgen"
PACK = "review-pack.pdf"
RESERVED = (STATE, PACK, "index.html", "summary.csv", "summary.json")


@contextlib.contextmanager
def claimed(output: Path) -> Iterator[None]:
    """For this run alone. The system frees the lock when its holder dies, however that happens."""
    from filelock import FileLock, Timeout

    lock = FileLock(output / STATE / "lock", timeout=0)
    try:
        (output / STATE).mkdir(parents=True, exist_ok=True)
        lock.acquire()
    except Timeout:
        raise InputError(f"{output}: another run is writing here; wait for it, or choose another folder") from None
    except OSError as error:
        raise InputError(f"{output}: cannot write here: {error.strerror}; choose another output folder") from None
    try:
        _finish_swap(output)
        yield
    finally:
        lock.release()


def replace_file(path: Path, data: bytes, aside: Path | None = None) -> None:
    draft = (aside or path.parent) / f".{path.name}.partial"
    try:
        draft.write_bytes(data)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def publish(output: Path, id: str, files: Mapping[str, bytes]) -> None:
    target, swap = output / id, output / STATE / "swap"
    if target.is_symlink() or target.is_file():
        raise InputError(f"{target} is in the way of this hull's folder; move it")
    _finish_swap(output)
    try:
        for name, data in files.items():
            (swap / "set" / name).parent.mkdir(parents=True, exist_ok=True)
            (swap / "set" / name).write_bytes(data)
        target.parent.mkdir(parents=True, exist_ok=True)
        replace_file(swap / "target", os.fsencode(id))
        if not target.exists():
            (swap / "set").rename(target)
        elif not _exchange(swap / "set", target):
            target.rename(swap / "old")
            (swap / "set").rename(target)
    finally:
        _finish_swap(output)


def _exchange(one: Path, other: Path) -> bool:
    """Linux can swap two folders at once: renameat2(2) with RENAME_EXCHANGE."""
    rename = getattr(ctypes.CDLL(None), "renameat2", None) if sys.platform == "linux" else None
    here, exchange = -100, 2
    return rename is not None and rename(here, os.fsencode(one), here, os.fsencode(other), exchange) == 0


def _finish_swap(output: Path) -> None:
    """Right from any point at which a swap, or this itself, was stopped."""
    swap = output / STATE / "swap"
    if (swap / "target").exists():
        target = output / os.fsdecode((swap / "target").read_bytes())
        if (swap / "old").exists() and not target.exists():
            (swap / "old").rename(target)
        for folder in filter(Path.exists, (swap / "set", swap / "old")):
            _remove_own(folder)
            _move_back(folder, target)
        (swap / "target").unlink()
    if swap.exists():
        shutil.rmtree(swap)


def _remove_own(folder: Path) -> None:
    """An output that someone has altered is theirs, unless the new build has a file of that name."""
    if record := read_record(folder):
        for name in intact_files(folder, record):
            (folder / name).unlink()
    (folder / RECORD).unlink(missing_ok=True)
    with contextlib.suppress(OSError):
        (folder / "tables").rmdir()


def _move_back(folder: Path, target: Path) -> None:
    for entry in list(folder.iterdir()):
        place = target / entry.name
        target.mkdir(parents=True, exist_ok=True)
        if not os.path.lexists(place):
            entry.rename(place)
        elif entry.is_dir() and place.is_dir() and not entry.is_symlink():
            _move_back(entry, place)
        elif entry.is_dir() or place.is_dir():
            entry.rename(next(p for n in range(1, 9999) if not os.path.lexists(p := target / f"{entry.name}.kept{n}")))
