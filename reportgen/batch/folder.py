"""Writing into the output folder so that nobody ever sees half a file, or a mixture of two builds.

A hull's files are written aside, and then change places with its folder in one step. Whatever else was in that
folder, such as a user's notes or another hull, is then moved back. A run that is cut short leaves a swap folder,
which the next run finishes. A file that we did not write, or that someone has altered, is never overwritten: if it
is in the way, it is set aside.
"""

import contextlib
import ctypes
import errno
import filecmp
import itertools
import os
import shutil
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path

from reportgen.batch.records import RECORD, intact_files, read_record
from reportgen.messages import InputError

STATE = ".reportgen"
PACK = "review-pack.pdf"
SET_ASIDE = "set-aside"
RESERVED = (STATE, PACK, "index.html", "summary.csv", "summary.json")


def cause_of(error: OSError) -> str:
    """Why a file could not be written, and what to do where that is plain."""
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        quota = ", or the quota is used up" * (error.errno == errno.EDQUOT)
        return f"the disk is full{quota} ({error.strerror}); free some space, and run again"
    if error.errno == errno.EFBIG:
        return f"{error.strerror}: the disk is full, or the size of files is limited; make room, and run again"
    return f"{error.strerror or error}; mend that, and run again"


@contextlib.contextmanager
def claimed(output: Path) -> Iterator[list[str]]:
    """For this run alone, with notices from tidying up. The system frees the lock when its holder dies."""
    from filelock import FileLock, Timeout

    lock = FileLock(output / STATE / "lock", timeout=0)
    try:
        (output / STATE).mkdir(parents=True, exist_ok=True)
        lock.acquire()
    except Timeout:
        raise InputError(f"{output}: another run is writing here; wait for it, or choose another folder") from None
    except OSError as error:
        raise InputError(f"{output}: cannot write here: {cause_of(error)}, or choose another folder") from None
    try:
        yield _finish_swap(output)
    finally:
        lock.release()


def replace_file(path: Path, data: bytes, aside: Path | None = None) -> None:
    draft = (aside or path.parent) / f".{path.name}.partial"
    try:
        draft.write_bytes(data)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def set_aside(output: Path, file: Path, name: str) -> str:
    """Move someone's file out of the way, and say so. `name` is the path that it had in the output folder."""
    homes = (output / (SET_ASIDE + f"-{number}" * (number > 1)) for number in itertools.count(1))
    first = next(home for home in homes if home.is_dir() or not os.path.lexists(home)) / name
    places = (first.with_stem(first.stem + f"-{number}" * (number > 1)) for number in itertools.count(1))
    place = next(place for place in places if not os.path.lexists(place))
    place.parent.mkdir(parents=True, exist_ok=True)
    file.rename(place)
    return f"{name} was not as reportgen wrote it, so it was set aside as {place.relative_to(output).as_posix()}"


def publish(output: Path, id: str, files: Mapping[str, bytes]) -> list[str]:
    """Make these files the hull's build. Returns a notice of each file that was set aside."""
    target, swap = output / id, output / STATE / "swap"
    if target.is_symlink() or target.is_file():
        raise InputError(f"{target} is in the way of this hull's folder; move it")
    notices = _finish_swap(output)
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
        notices += _finish_swap(output)
    return notices


def _exchange(one: Path, other: Path) -> bool:
    """Linux can swap two folders at once: renameat2(2) with RENAME_EXCHANGE."""
    rename = getattr(ctypes.CDLL(None), "renameat2", None) if sys.platform == "linux" else None
    here, exchange = -100, 2
    return rename is not None and rename(here, os.fsencode(one), here, os.fsencode(other), exchange) == 0


def _finish_swap(output: Path) -> list[str]:
    """Right from any point at which a swap, or this itself, was stopped."""
    swap, notices = output / STATE / "swap", list[str]()
    if (swap / "target").exists():
        id = os.fsdecode((swap / "target").read_bytes())
        if (swap / "old").exists() and not (output / id).exists():
            (swap / "old").rename(output / id)
        for folder in filter(Path.exists, (swap / "set", swap / "old")):
            _remove_own(folder)
            notices += _move_back(folder, output, id)
        (swap / "target").unlink()
    if swap.exists():
        shutil.rmtree(swap)
    return notices


def _remove_own(folder: Path) -> None:
    """An output that someone has altered is theirs."""
    if record := read_record(folder):
        for name in intact_files(folder, record):
            (folder / name).unlink()
        (folder / RECORD).unlink()
    with contextlib.suppress(OSError):
        (folder / "tables").rmdir()


def _move_back(folder: Path, output: Path, target: str) -> Iterator[str]:
    """Into the folder of that name in the output folder. Yields a notice of each entry that found its place taken."""
    for entry in sorted(folder.iterdir()):
        name = f"{target}/{entry.name}"
        place = output / name
        place.parent.mkdir(parents=True, exist_ok=True)
        if not os.path.lexists(place):
            entry.rename(place)
        elif entry.is_dir() and place.is_dir() and not entry.is_symlink():
            yield from _move_back(entry, output, name)
        elif entry.is_symlink() or not filecmp.cmp(entry, place, shallow=False):
            yield set_aside(output, entry, name)
