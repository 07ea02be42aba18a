"""Where the hulls in an output folder came from, so that one run can be told from the last.

Paths are stored relative to the output folder, so that a project can be moved whole.
"""

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from reportgen.batch.folder import STATE, replace_file
from reportgen.batch.records import read_json, read_record

_FILE = f"{STATE}/origins.json"


@dataclass(frozen=True)
class Origin:
    path: Path  # of the definition or the bare geometry file; absolute, with links left as they are
    fingerprint: str = ""  # of its last build; nothing if that failed


@dataclass(frozen=True)
class Origins:
    roots: tuple[Path, ...] = ()  # the input folders, under which the ids are paths
    hulls: Mapping[str, Origin] = field(default_factory=dict)  # by id

    def root_of(self, path: Path) -> Path | None:
        """The earlier input folder that a path is a part of. Its hulls keep the ids that they had under that."""
        path = absolute(path)
        return None if path in self.roots else next((root for root in self.roots if root in path.parents), None)

    def roots_after(self, inputs: Sequence[Path]) -> tuple[Path, ...]:
        new = [absolute(path) for path in inputs if path.is_dir() and not self.root_of(path)]
        return tuple(dict.fromkeys([*new, *(old for old in self.roots if old.is_dir() and not is_under(old, new))]))


def absolute(path: Path) -> Path:
    return Path(os.path.abspath(path))  # noqa: PTH100 - a link that is turned to a new release each night stays one path


def is_under(path: Path, inputs: Iterable[Path]) -> bool:
    """Whether a run on these files and folders would come to the path."""
    return any(map(absolute(path).is_relative_to, map(absolute, inputs)))


def read_origins(output: Path, inputs: Sequence[Path]) -> Origins:
    stored = read_json(output / _FILE)
    try:
        hulls = {id: Origin(absolute(output / path), mark) for id, (path, mark) in stored["hulls"].items()}
        roots = [absolute(output / root) for root in stored["roots"]]
        # Once an input folder's reports have all been deleted, its parts are free to have ids of their own.
        built = {above for id, one in hulls.items() if os.path.lexists(output / id) for above in one.path.parents}
        return Origins(tuple(root for root in roots if root in built), hulls)
    except (KeyError, TypeError, ValueError, AttributeError):
        return _inferred(output, inputs)


def write_origins(output: Path, origins: Origins) -> None:
    def relative(path: Path) -> str:
        try:
            return Path(os.path.relpath(path, output)).as_posix()
        except ValueError:  # on another drive
            return str(path)

    hulls = {id: [relative(one.path), one.fingerprint] for id, one in sorted(origins.hulls.items())}
    replace_file(output / _FILE, json.dumps({"roots": list(map(relative, origins.roots)), "hulls": hulls}).encode())


def _inferred(output: Path, inputs: Sequence[Path]) -> Origins:
    """The first release kept none. Its input folder is the one, at or above today's, that holds most of its hulls."""
    try:
        ids = [hull["id"] for hull in read_json(output / "summary.json")["hulls"]]
        names = {id: PurePosixPath(id).parent / record.source for id in ids if (record := read_record(output / id))}
    except (KeyError, TypeError):
        return Origins()
    given = list(dict.fromkeys(absolute(path if path.is_dir() else path.parent) for path in inputs))
    if not names or not given:
        return Origins()
    folders = dict.fromkeys([*given, *(above for folder in given for above in folder.parents)])
    ranked = sorted(folders, key=lambda folder: -sum(os.path.lexists(folder / name) for name in names.values()))
    hulls = {
        id: Origin(next((folder for folder in ranked if os.path.lexists(folder / name)), ranked[0]) / name)
        for id, name in names.items()
    }
    return Origins(() if ranked[0] in given else (ranked[0],), hulls)
