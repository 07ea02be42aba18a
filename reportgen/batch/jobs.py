"""What goes to a worker and what comes back. A job carries its files, so a worker needs no disk."""

import hashlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from reportgen.messages import InputError, Note
from reportgen.reading.files import read_file, suffix_of
from reportgen.reading.geometry.formats import SURFACES, TABLES
from reportgen.reading.rules.includes import included_files
from reportgen.reading.toml_text import files_named_in, is_rule_file, references
from reportgen.reading.variants import Family, Member
from reportgen.report.fleet.digest import Digest
from reportgen.report.fleet.summary import FamilySummary, HullSummary, Summary
from reportgen.report.options import Look, Options
from reportgen.resources import PACKAGE, RULE_SETS, TEMPLATES

# Among a job's inputs, beside the files' names.
PROGRAM, TEMPLATE_FILES, OPTIONS = "<program>", "<templates>", "<options>"
STUDY = "study"  # the report of a family, which is asked for as a hull's reports are
_MOST_FILES = 5000  # rule files that include each other through a looping link would never end


@dataclass(frozen=True)
class HullJob:
    name: str  # of the definition or the bare geometry file
    files: dict[str, bytes | str]  # a string is the reason why that file could not be read
    options: Options
    program: str
    variant: dict[str, Any] | None = None  # of a family's member, whose definition here is its own
    notes: tuple[Note, ...] = ()  # on the file that such a definition was made from


@dataclass(frozen=True)
class PackJob:
    summary: Summary
    files: dict[str, bytes]  # the reports, by their paths in the output folder
    look: Look
    name: str = "the review pack"


@dataclass(frozen=True)
class FamilyJob:
    name: str  # of the definition
    family: FamilySummary
    members: tuple[HullSummary, ...]
    files: dict[str, bytes]  # their worksheets, by their paths in the output folder
    options: Options
    definition: Family


@dataclass(frozen=True)
class Done:
    files: dict[str, bytes]
    digest: Digest | None = None
    complaints: tuple[str, ...] = ()


@dataclass(frozen=True)
class Failed:
    message: str
    spoils_worker: bool = False  # after anything but a refusal, its state is in doubt


@dataclass(frozen=True)
class Stage:
    """How far a job has come. The total is 0 for a stage that is not counted."""

    name: str
    done: int
    total: int


class Signal(Enum):
    """What a worker says beside stages and outcomes."""

    STARTED = auto()
    HOW_MANY_CORES = auto()


Job = HullJob | PackJob | FamilyJob
Outcome = Done | Failed
Watch = Callable[[Stage], None]


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def hash_of(named: Iterable[tuple[str, bytes]]) -> str:
    return sha256(repr([(name, sha256(data)) for name, data in named]).encode())


@cache
def program_hash() -> str:
    """Of the code, the built-in rule sets and the built-in templates, wherever they are installed."""
    groups = (
        (PACKAGE, PACKAGE.rglob("*.py")),
        (RULE_SETS, RULE_SETS.glob("*.toml")),
        (TEMPLATES, TEMPLATES.rglob("*.*")),
    )
    files = sorted((path.relative_to(root).as_posix(), path) for root, paths in groups for path in paths)
    return hash_of((name, path.read_bytes().replace(b"\r\n", b"\n")) for name, path in files)


def job_for(path: Path, options: Options, member: Member | None = None) -> HullJob:
    """With the file, all that it names, and all that the rule files among those include."""
    source: bytes | str
    if member:
        import tomli_w

        document = member.document()
        source, waiting = tomli_w.dumps(document).encode(), files_named_in(document)
    else:
        source = _contents(path)
        waiting = references(source) if suffix_of(path.name) == ".toml" and isinstance(source, bytes) else []
    files = {path.name: source}
    while waiting and len(files) < _MOST_FILES:
        if (name := waiting.pop(0)) not in files:
            data = files[name] = _contents(path.parent / name)
            if isinstance(data, bytes) and is_rule_file(name) and suffix_of(name) not in SURFACES + TABLES:
                waiting += included_files(name, data)
    if member:
        return HullJob(path.name, files, options, program_hash(), member.variant, member.family.notes)
    return HullJob(path.name, files, options, program_hash())


def _contents(path: Path) -> bytes | str:
    try:
        return read_file(path)
    except InputError as error:
        return str(error)


def inputs_of(job: HullJob) -> dict[str, str]:
    """A hash of everything that the outputs depend on."""
    options, look = job.options, job.options.look
    files = {name: sha256(data) if isinstance(data, bytes) else "" for name, data in job.files.items()}
    choices: list[object] = [options.formats, options.reports, look.paper, look.date]
    # What the first release lacked counts only where it is used, so that its records show no change of options.
    choices += filter(None, [look.units, job.variant, job.notes])
    settings = sha256(repr(tuple(choices)).encode())
    return files | {PROGRAM: job.program, TEMPLATE_FILES: _overrides_hash(look), OPTIONS: settings}


def fingerprint(inputs: dict[str, str]) -> str:
    """One hash of what a hull's figures depend on, however they are printed."""
    return sha256(ascii([pair for pair in inputs.items() if pair[0] not in (OPTIONS, TEMPLATE_FILES)]).encode())[:16]


@lru_cache(maxsize=1)
def _overrides_hash(look: Look) -> str:
    return hash_of(look.overrides)
