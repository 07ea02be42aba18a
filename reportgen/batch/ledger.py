"""The files that a run writes outside the hulls' own builds, such as the index, and how they are known to be ours."""

import json
import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path

from reportgen.batch.folder import PACK, STATE, replace_file, set_aside
from reportgen.batch.jobs import sha256
from reportgen.batch.records import file_hash, read_json

# The first release kept no ledger, so its files are known by what they hold.
_MARKS = {
    "index.html": b"<title>Stability reports</title>",
    "summary.csv": b"id,status,message,out_of_date,name,",
    "summary.json": b'{\n "format": 1,\n "hulls": [',
}


@dataclass(frozen=True)
class Compilation:
    """Files that are made together from many hulls: the review pack, or a family's."""

    inputs: str  # a hash of all that they depend on
    files: list[str]
    hulls: dict[str, str] = field(default_factory=dict)  # each one's fingerprint, by id


class Ledger:
    def __init__(self, output: Path) -> None:
        self._output, self._path = output, output / STATE / "ledger.json"
        self.notices: list[str] = []  # of the files that were set aside
        try:
            stored = read_json(self._path)
            self._hashes = {name: list(hashes) for name, hashes in stored["files"].items()}
            self.compilations = {name: Compilation(**one) for name, one in stored["compilations"].items()}
        except (KeyError, TypeError, AttributeError):
            self._hashes, self.compilations = _recognised(output), {}

    def is_ours(self, name: str) -> bool:
        """Whether the file is there, and as we wrote it."""
        path = self._output / name
        return name in self._hashes and not path.is_symlink() and file_hash(path) in self._hashes[name]

    def write(self, name: str, data: bytes) -> None:
        path, written = self._output / name, sha256(data)
        if os.path.lexists(path) and not self.is_ours(name) and file_hash(path) != written:
            self.notices.append(set_aside(self._output, path, name))
        # Both hashes are noted first, so that the file is known wherever the run is cut short.
        self._hashes[name] = [*filter(None, [file_hash(path)]), written]
        self.save()
        path.parent.mkdir(parents=True, exist_ok=True)
        replace_file(path, data, self._output / STATE)
        self._hashes[name] = [written]

    def remove(self, name: str) -> None:
        """A file that someone has altered stays."""
        if self.is_ours(name):
            (self._output / name).unlink()
        self._hashes.pop(name, None)

    def is_current(self, name: str, inputs: str) -> bool:
        """Whether a compilation was made from these inputs, and is intact."""
        last = self.compilations.get(name)
        return last is not None and last.inputs == inputs and all(map(self.is_ours, last.files))

    def write_compilation(self, name: str, inputs: str, files: Mapping[str, bytes], hulls: dict[str, str]) -> None:
        last = self.compilations.pop(name, None)
        for file, data in files.items():
            self.write(file, data)
        for file in set(last.files if last else ()) - set(files):
            self.remove(file)
        self.compilations[name] = Compilation(inputs, list(files), hulls)
        self.save()

    def save(self) -> None:
        compilations = {name: asdict(one) for name, one in self.compilations.items()}
        text = json.dumps({"files": self._hashes, "compilations": compilations}, sort_keys=True)
        replace_file(self._path, text.encode())


def _recognised(output: Path) -> dict[str, list[str]]:
    def contents(name: str) -> bytes:
        try:
            return (output / name).read_bytes()
        except OSError:
            return b""

    hashes = {name: [sha256(data)] for name, mark in _MARKS.items() if mark in (data := contents(name))}
    return hashes | {PACK: contents(f"{STATE}/pack").decode(errors="replace").split()[1:]}
