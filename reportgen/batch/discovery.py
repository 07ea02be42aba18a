"""Which of the files under some paths are hulls."""

import difflib
import os
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath
from typing import Any

from reportgen.batch.folder import RESERVED, STATE
from reportgen.batch.jobs import program_hash, sha256
from reportgen.batch.origins import Origins, absolute, is_under
from reportgen.batch.records import read_record
from reportgen.messages import InputError
from reportgen.reading.files import read_file, stem_of, suffix_of
from reportgen.reading.geometry import formats
from reportgen.reading.toml_text import parse_toml, references
from reportgen.reading.variants import Family, Member, family_of
from reportgen.report.fleet.summary import PassedOver
from reportgen.units import UnitSystem

IN_USE = "a definition uses it"
_SIGNS_OF_A_HULL = ("geometry", "draft", "name", "conditions", "tables", "tanks", "shape", "file", "variants")


@dataclass(frozen=True)
class Source:
    """One hull of the run."""

    id: str
    path: Path
    problem: str | None = None  # why it cannot be built
    member: Member | None = None  # of the family that the file defines
    units: UnitSystem = "metric"  # of its definition
    name: str = ""  # that its definition gives it, if any


@dataclass(frozen=True)
class Discovery:
    sources: tuple[Source, ...]
    passed_over: tuple[PassedOver, ...]
    verdicts: dict[str, str]  # by the hash of each file that the engine looked into: what is amiss, or nothing
    problems: tuple[str, ...] = ()  # folders that should be there, and are not


@dataclass(frozen=True)
class _File:
    path: Path
    name: PurePosixPath  # under the input folder
    is_named: bool  # on the command line


@dataclass(frozen=True)
class _Verdicts:
    """Looking into a file loads the engine, which a rerun does without: it goes by the last run's verdicts."""

    earlier: dict[str, str]
    now: dict[str, str] = field(default_factory=dict)

    def on(self, name: str, data: bytes, look: Callable[[], str]) -> str:
        key = sha256(f"{program_hash()}{suffix_of(name)}".encode() + data)
        self.now[key] = self.earlier[key] if key in self.earlier else look()
        return self.now[key]


def discover(
    paths: Sequence[Path],
    output: Path | None = None,
    known: dict[str, str] | None = None,
    origins: Origins | None = None,
) -> Discovery:
    """The hulls in order of id. `known` and `origins` are what the last run into the output folder left there."""
    files, verdicts, origins = dict[Path, _File](), _Verdicts(known or {}), origins or Origins()
    for file in (file for path in paths for file in _files_under(path, output, origins.root_of(path))):
        files.setdefault(file.path.parent.resolve() / file.path.name, file)
    texts = {file: _read(file.path) for file in files.values() if suffix_of(file.path.name) == ".toml"}
    used = {
        os.path.realpath(file.path.parent / name)
        for file, text in texts.items()
        for name in references(text)
        if "\0" not in name and name != file.path.name
    }
    hulls, passed_over, unreachable, problems = [], [], list[Source](), []
    for file in files.values():
        if problem := _lost_folder(file, origins):
            problems.append(problem)
            unreachable += _behind(file, origins)
            continue
        if file in texts and "geometry" in _document(texts[file]):
            reason = ""
        elif os.path.realpath(file.path) in used or file.path.name.endswith(".schema.json"):
            reason = IN_USE
        elif file in texts:
            reason = _toml_verdict(texts[file], file.is_named)
        else:
            reason = "" if file.is_named or _was_a_hull(file, output) else _verdict(file.path, verdicts)
        if reason:
            passed_over.append(PassedOver(str(file.name), reason))
        else:
            hulls.append(file)
    for file in _originals(hulls):
        hulls.remove(file)
        passed_over.append(PassedOver(str(file.name), "another hull has its name"))
    sources = [one for source in _with_ids(hulls) for one in _members_of(source, verdicts)]
    return Discovery(_apart([*sources, *unreachable]), tuple(passed_over), verdicts.now, tuple(problems))


def _files_under(path: Path, output: Path | None, root: Path | None) -> Iterator[_File]:
    """With any link to an empty folder among them. Names are paths under the root, if the path is part of one."""
    name = PurePosixPath(absolute(path).relative_to(root).as_posix() if root else "" if path.is_dir() else path.name)
    if not path.is_dir():
        if not path.exists():
            raise InputError(f"{path}: no such file or folder")
        yield _File(path, name, is_named=True)
        return

    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: cannot read the folder: {error.strerror}")

    seen = {path.resolve(), *([output.resolve()] if output else [])}
    for top, folders, names in os.walk(path, onerror=refuse, followlinks=True):
        found = [Path(top, one) for one in sorted(names) if not one.startswith((".", "~$"))]
        if not folders and not names and Path(top).is_symlink():
            found.append(Path(top))
        wanted = []
        for one in sorted(folders, key=lambda one: (Path(top, one).is_symlink(), one)):
            folder = Path(top, one).resolve()
            if not one.startswith((".", "__MACOSX")) and folder not in seen and not os.path.exists(folder / STATE):  # noqa: PTH110 - never raises
                wanted.append(one)
                seen.add(folder)
        folders[:] = sorted(wanted)
        yield from (_File(file, name / file.relative_to(path).as_posix(), is_named=False) for file in found)


def _lost_folder(file: _File, origins: Origins) -> str:
    """What to say of a link to a folder that is gone, or that has lost all it held, as a share that is not mounted."""
    if not file.path.is_symlink() or os.path.isfile(file.path):  # noqa: PTH113 - never raises
        return ""
    had_hulls, is_empty = bool(_behind(file, origins)), os.path.isdir(file.path)  # noqa: PTH112
    if not had_hulls and (is_empty or re.fullmatch(r"\.[A-Za-z]\w{0,4}", file.path.suffix)):
        return ""
    state = "is empty" if is_empty else "is gone"
    return f"{file.name}: the linked folder {file.path.readlink()} {state}; restore it, or remove the link"


def _behind(link: _File, origins: Origins) -> list[Source]:
    """The hulls that earlier runs found through a link. They fail, and do not just vanish."""
    problem = f"it cannot be reached through the link {link.name}; restore the folder, or remove the link"
    return [
        Source(id, origin.path, f"{origin.path.name}: {problem}")
        for id, origin in origins.hulls.items()
        if is_under(origin.path.parent, [link.path])
    ]


def _was_a_hull(file: _File, output: Path | None) -> bool:
    """A table that was a hull last night, and is spoilt today, must fail aloud and not just vanish."""
    record = read_record(output / _id_of(file)) if output and suffix_of(file.path.name) in formats.TABLES else None
    return record is not None and record.source == file.path.name


def _read(path: Path) -> bytes:
    """A file that cannot be read stays a hull, and fails as one with the reason."""
    try:
        return read_file(path)
    except InputError:
        return b""


def _document(text: bytes) -> dict[str, Any]:
    try:
        return parse_toml(text)[0]
    except InputError:
        return {}


def _toml_verdict(text: bytes, is_named: bool) -> str:
    """A definition with a mistake in it must fail aloud, so only what is plainly something else is passed over."""
    document = _document(text)
    criteria = document.get("criteria")
    if (
        "includes" in document
        or {"title", "source"} <= set(document)
        or (isinstance(criteria, list) and criteria and isinstance(criteria[0], dict))
    ):
        return "a rule file"
    if (
        is_named
        or not document
        or any(difflib.get_close_matches(k.lower(), _SIGNS_OF_A_HULL, 1, 0.7) for k in document)
    ):
        return ""
    return "it has no [geometry], nor any other key of a definition"


def _verdict(path: Path, verdicts: _Verdicts) -> str:
    """Why a file that is not TOML is no hull, or nothing."""
    suffix = suffix_of(path.name)
    if suffix not in formats.SURFACES + formats.TABLES:
        return formats.advice_on(suffix) or "not a definition or a known kind of geometry"
    if suffix in formats.SURFACES or path.suffix.lower() == ".gz" or not (data := _read(path)):
        return "" if suffix in formats.SURFACES or not path.is_file() or path.stat().st_size else "it is empty"
    return verdicts.on(path.name, data, lambda: _table_verdict(path.name, data))


def _table_verdict(name: str, data: bytes) -> str:
    from reportgen.reading.geometry.meshes.panels import is_nemoh
    from reportgen.reading.geometry.offsets.layouts import reader_for
    from reportgen.reading.tables.cells import read_tables
    from reportgen.reading.weights.read import is_weight_list

    if is_nemoh(data):
        return ""
    try:
        tables = read_tables(name, data)
        if any(map(reader_for, tables)):
            return ""
        return "a weight list" if any(map(is_weight_list, tables)) else "no table of offsets was found in it"
    except InputError:
        return ""  # damaged, and perhaps a hull: it fails aloud


def _originals(hulls: Sequence[_File]) -> list[_File]:
    """Rhino and Nemoh files that share another hull's id. Most are the model that the other was exported from."""
    models = [file for file in hulls if suffix_of(file.path.name) in formats.RHINO + formats.NEMOH]
    taken = {_id_of(file).casefold() for file in hulls if file not in models}
    return [file for file in models if not file.is_named and _id_of(file).casefold() in taken]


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


def _members_of(source: Source, verdicts: _Verdicts) -> list[Source]:
    """The hulls that a file stands for: itself, or the members of its family. A family is refused as a whole."""
    if source.problem or suffix_of(source.path.name) != ".toml":
        return [source]
    text = _read(source.path)
    try:
        document, notes = parse_toml(text)
    except InputError:
        return [source]
    source = replace(source, units=_units(document, "metric"), name=str(document.get("name", "")))
    try:
        if not (family := family_of(document, notes)):
            return [source]
        if problem := verdicts.on(source.path.name, text, lambda: _keys_verdict(family)):
            raise InputError(problem)
    except InputError as error:
        return [replace(source, problem=f"{source.path.name}: {error}")]
    return [
        replace(source, id=f"{source.id}/{one.folder}", member=one, units=_units(one.variant, source.units))
        for one in family.members()
    ]


def _units(keys: dict[str, Any], default: UnitSystem) -> UnitSystem:
    return "us" if keys.get("units", default) == "us" else "metric"


def _keys_verdict(family: Family) -> str:
    from reportgen.reading.definition.keys.top_level import Definition
    from reportgen.reading.definition.keys.variants import check_keys

    try:
        check_keys(family, Definition)
    except InputError as error:
        return str(error)
    return ""


def _apart(sources: list[Source]) -> tuple[Source, ...]:
    """A member's id may be that of a file, and then neither is built."""
    by_id: dict[str, Source] = {}
    for source in sources:
        if (other := by_id.setdefault(source.id.casefold(), source)) is not source:
            problem = f"{other.path} and {source.path} have the same id, '{source.id}'; rename one"
            by_id[source.id.casefold()] = replace(other, problem=problem)
    return tuple(by_id.values())


def _id_of(file: _File) -> str:
    stem = stem_of(file.name.name)
    return str(file.name.parent / (stem if stem.strip(".") else file.name.name))
