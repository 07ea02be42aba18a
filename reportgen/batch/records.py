"""The record that lies in each hull's folder: what it was built from, what was written, and what had changed."""

import hashlib
import json
from dataclasses import asdict, dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from reportgen.report.fleet.digest import Digest
from reportgen.report.fleet.summary import Change

RECORD = ".build.json"
FORMAT = 1


@dataclass(frozen=True)
class Record:
    inputs: dict[str, str]  # hashes, by name
    files: dict[str, str]
    digest: Digest
    changes: tuple[Change, ...]

    @property
    def source(self) -> str:
        """The name of the definition or the bare geometry file, which comes first."""
        return next(iter(self.inputs), "")

    def to_json(self) -> bytes:
        return json.dumps({"format": FORMAT, **asdict(self)}, allow_nan=False).encode()


def read_record(folder: Path) -> Record | None:
    """One that is missing or spoilt only means that the hull is built again."""
    try:
        data = json.loads((folder / RECORD).read_bytes())
        changes = tuple(Change(**change) for change in data["changes"])
        record = Record(dict(data["inputs"]), dict(data["files"]), Digest.from_json(data["digest"]), changes)
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return None
    strays = any(path.is_absolute() or ".." in path.parts for path in map(PurePosixPath, record.files))
    return None if strays else record


def read_json(path: Path) -> dict[str, Any]:
    """Nothing, for a file that is missing or spoilt."""
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def file_hash(path: Path) -> str | None:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def intact_files(folder: Path, record: Record) -> list[str]:
    """Those that are still as they were written."""
    return [name for name, written in record.files.items() if file_hash(folder / name) == written]
