"""What goes to a worker and what comes back. A job carries its files, so a worker needs no disk."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from reportgen.messages import InputError
from reportgen.reading.files import read_file, suffix_of
from reportgen.reading.toml_text import references
from reportgen.report.digest import Digest, Summary
from reportgen.report.options import Look, Options
from reportgen.resources import PACKAGE, RULE_SETS, TEMPLATES

# Among a job's inputs, beside the files' names.
PROGRAM, TEMPLATE_FILES, OPTIONS = "<program>", "<templates>", "<options>"


@dataclass(frozen=True)
class HullJob:
    name: str  # of the definition or the bare geometry file
    files: dict[str, bytes | str]  # a string is the reason why that file could not be read
    options: Options
    program: str


@dataclass(frozen=True)
class PackJob:
    summary: Summary
    files: dict[str, bytes]  # the reports, by their paths in the output folder
    look: Look


@dataclass(frozen=True)
class Done:
    files: dict[str, bytes]
    digest: Digest | None = None
    complaints: tuple[str, ...] = ()


@dataclass(frozen=True)
class Failed:
    message: str
    spoils_worker: bool = False  # after anything but a refusal, its state is in doubt


Job = HullJob | PackJob
Outcome = Done | Failed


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


def job_for(path: Path, options: Options) -> HullJob:
    source = _contents(path)
    named = references(source) if suffix_of(path.name) == ".toml" and isinstance(source, bytes) else []
    files = {path.name: source} | {name: _contents(path.parent / name) for name in named}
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
    choices = repr((options.formats, options.reports, look.paper, look.date)).encode()
    return files | {PROGRAM: job.program, TEMPLATE_FILES: _overrides_hash(look), OPTIONS: sha256(choices)}


@lru_cache(maxsize=1)
def _overrides_hash(look: Look) -> str:
    return hash_of(look.overrides)
