"""The caller's choices, checked."""

import datetime
import os
from collections.abc import Sequence
from pathlib import Path
from typing import cast

from reportgen.batch.jobs import STUDY
from reportgen.messages import InputError, located, nearest
from reportgen.reading import size_limits
from reportgen.reading.files import read_file
from reportgen.report.options import FORMATS, PAPERS, REPORTS, Look, Options, Overrides
from reportgen.units import UNIT_SYSTEMS, UnitSystem


def chosen(option: str, given: str | Sequence[str], choices: Sequence[str]) -> tuple[str, ...]:
    """From a list, or from one text with commas. The order does not matter."""
    words = [word.strip().lower() for word in (given.split(",") if isinstance(given, str) else given) if word.strip()]
    for word in words or [""]:
        if word not in choices:
            raise InputError(f"{option}: there is no '{word}'; {nearest(word, choices)}")
    return tuple(choice for choice in choices if choice in words)


def options_of(formats: str | Sequence[str], reports: str | Sequence[str] | None, pack: bool, look: Look) -> Options:
    """A pack is made of PDFs, so it implies that format."""
    return Options(
        chosen("--format", [*chosen("--format", formats, FORMATS), *["pdf"] * pack], FORMATS),
        None if reports is None else chosen("--report", reports, (*REPORTS, STUDY)),
        look,
    )


def look_of(paper: str, templates: str | Path | None, units: str | None = None) -> Look:
    system = None if units is None else cast(UnitSystem, chosen("--units", [units], UNIT_SYSTEMS)[0])
    overrides = _overrides(Path(templates)) if templates else ()
    return Look(chosen("--paper", [paper], PAPERS)[0], _date(), overrides, system)


def _date() -> str | None:
    """Never the clock's, so that the same input gives the same bytes."""
    if not (epoch := os.environ.get("SOURCE_DATE_EPOCH")):
        return None
    try:
        return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC).date().isoformat()
    except (ValueError, OverflowError, OSError):
        raise InputError(f"SOURCE_DATE_EPOCH is '{epoch}'; it must be whole seconds since 1970, or unset") from None


def _overrides(folder: Path) -> Overrides:
    if not folder.is_dir():
        raise InputError(f"--templates: {folder} is not a folder")
    names = sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    names = [name for name in names if "/." not in f"/{name}"]
    if sum((folder / name).stat().st_size for name in names) > size_limits.TEXT_BYTES:
        raise InputError(
            f"--templates: {folder} holds over {size_limits.TEXT_BYTES // 10**6} MB; keep only templates in it"
        )
    files = []
    for name in names:
        with located(f"--templates: {name}"):
            files.append((name, read_file(folder / name)))
    return tuple(files)
