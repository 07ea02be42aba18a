"""Which of the files under some paths are hulls."""

import difflib
import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from reportgen.batch.folder import RESERVED, STATE
from reportgen.batch.jobs import program_hash, sha256
from reportgen.batch.records import read_record
from reportgen.messages import InputError
from reportgen.reading.files import read_file, stem_of, suffix_of
from reportgen.reading.geometry import formats
from reportgen.reading.toml_text import parse_toml, references
from reportgen.report.digest import PassedOver

IN_USE = "a definition uses it"
_SIGNS_OF_A_HULL = ("geometry", "draft", "name", "conditions", "tables", "tanks", "shape", "file")


@dataclass(frozen=True)
class Source:
    id: str
    path: Path
    problem: str | None = None  # why it cannot have its folder


@dataclass(frozen=True)
class Discovery:
    sources: tuple[Source, ...]
    passed_over: tuple[PassedOver, ...]
    verdicts: dict[str, str]  # by the hash of each table looked into: why it is no hull, or nothing


@dataclass(frozen=True)
class _File:
    path: Path
    name: PurePosixPath  # under the input folder
    is_named: bool  # on the command line


def discover(paths: Sequence[Path], output: Path | None = None, known: dict[str, str] | None = None) -> Discovery:
    files: dict[Path, _File] = {}
    for file in (file for path in paths for file in _files_under(path, output)):
        files.setdefault(file.path.parent.resolve() / file.path.name, file)
    texts = {file: _read(file.path) for file in files.values() if suffix_of(file.path.name) == ".toml"}
    used = {
        os.path.realpath(file.path.parent / name)
        for file, text in texts.items()
        for name in references(text)
        if "\0" not in name and name != file.path.name
    }
    hulls, passed_over, verdicts = [], [], dict[str, str]()
    for file in files.values():
        if file in texts and _is_definition(texts[file]):
            reason = ""
        elif os.path.realpath(file.path) in used:
            reason = IN_USE
        elif file in texts:
            reason = _toml_verdict(texts[file], file.is_named)
        else:
            # A table that was a hull last night, and is spoilt today, must fail aloud and not just vanish.
            record = (
                read_record(output / _id_of(file)) if output and suffix_of(file.path.name) in formats.TABLES else None
            )
            is_known = file.is_named or (record is not None and record.source == file.path.name)
            reason = "" if is_known else _verdict(file.path, verdicts, known)
        if reason:
            passed_over.append(PassedOver(str(file.name), reason))
        else:
            hulls.append(file)
    return Discovery(tuple(_with_ids(hulls)), tuple(passed_over), verdicts)


def _files_under(path: Path, output: Path | None) -> Iterator[_File]:
    if not path.is_dir():
        if not path.exists():
            raise InputError(f"{path}: no such file or folder")
        yield _File(path, PurePosixPath(path.name), is_named=True)
        return

    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: cannot read the folder: {error.strerror}")

    seen = {path.resolve(), *([output.resolve()] if output else [])}
    for top, folders, names in os.walk(path, onerror=refuse, followlinks=True):
        wanted = []
        for name in sorted(folders, key=lambda name: (Path(top, name).is_symlink(), name)):
            folder = Path(top, name).resolve()
            if not name.startswith((".", "__MACOSX")) and folder not in seen and not os.path.exists(folder / STATE):  # noqa: PTH110 - never raises
                wanted.append(name)
                seen.add(folder)
        folders[:] = sorted(wanted)
        for file in (Path(top, name) for name in sorted(names) if not name.startswith((".", "~$"))):
            yield _File(file, PurePosixPath(file.relative_to(path).as_posix()), is_named=False)


def _read(path: Path) -> bytes:
    """A file that cannot be read stays a hull, and fails as one with the reason."""
    try:
        return read_file(path)
    except InputError:
        return b""


def _document(text: bytes) -> dict[str, object]:
    try:
        return parse_toml(text)[0]
    except InputError:
        return {}


def _is_definition(text: bytes) -> bool:
    return "geometry" in _document(text)


def _toml_verdict(text: bytes, is_named: bool) -> str:
    """A definition with a mistake in it must fail aloud, so only what is plainly something else is passed over."""
    document = _document(text)
    criteria = document.get("criteria")
    if isinstance(criteria, list) and criteria and isinstance(criteria[0], dict):
        return "a rule file"
    if (
        is_named
        or not document
        or any(difflib.get_close_matches(k.lower(), _SIGNS_OF_A_HULL, 1, 0.7) for k in document)
    ):
        return ""
    return "it has no [geometry], nor any other key of a definition"


def _verdict(path: Path, verdicts: dict[str, str], known: dict[str, str] | None) -> str:
    suffix = suffix_of(path.name)
    if suffix not in formats.SURFACES + formats.TABLES:
        return "not a definition or a known kind of geometry"
    if suffix in formats.SURFACES or path.suffix.lower() == ".gz" or not (data := _read(path)):
        return "" if suffix in formats.SURFACES or not path.is_file() or path.stat().st_size else "it is empty"
    key = sha256(f"{program_hash()}{suffix}".encode() + data)
    verdicts[key] = known[key] if known and key in known else _table_verdict(path.name, data)
    return verdicts[key]


def _table_verdict(name: str, data: bytes) -> str:
    # These bring the engine with them, which a rerun does without.
    from reportgen.reading.geometry.offsets.layouts import reader_for
    from reportgen.reading.tables.cells import read_tables
    from reportgen.reading.weights.read import is_weight_list

    try:
        tables = read_tables(name, data)
        if any(map(reader_for, tables)):
            return ""
        return "a weight list" if any(map(is_weight_list, tables)) else "no table of offsets was found in it"
    except InputError:
        return ""  # damaged, and perhaps a hull: it fails aloud


def _with_ids(files: list[_File]) -> Iterator[Source]:
    """Ids that differ only in letter case are one folder on Windows and macOS."""
    by_id: dict[str, list[_File]] = defaultdict(list)
    for file in files:
        by_id[_id_of(file).casefold()].append(file)
    for key, group in sorted(by_id.items()):
        id, (parent, _, last), problem = _id_of(group[0]), key.rpartition("/"), None
        if len(group) > 1:
            names = " and ".join(str(file.name if group[0].name != group[1].name else file.path) for file in group)
            problem = f"{names} have the same id, '{id}'; rename one, or have the definition refer to the geometry"
        elif key.partition("/")[0] in RESERVED or (last == "tables" and parent in by_id):
            problem = f"{group[0].name}: the id '{id}' is the name of another output; rename the file"
        yield Source(id, group[0].path, problem)


def _id_of(file: _File) -> str:
    stem = stem_of(file.name.name)
    return str(file.name.parent / (stem if stem.strip(".") else file.name.name))
