"""Bringing each hull's folder up to date."""

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import Protocol

from reportgen.batch.changes import changes_since
from reportgen.batch.discovery import Source
from reportgen.batch.folder import cause_of, publish
from reportgen.batch.jobs import Failed, Job, Outcome, Watch, fingerprint, inputs_of, job_for, sha256
from reportgen.batch.origins import Origins, absolute, is_under
from reportgen.batch.progress import Progress
from reportgen.batch.records import RECORD, Record, intact_files, read_record
from reportgen.messages import InputError
from reportgen.report.fleet.summary import HullSummary, Status
from reportgen.report.options import Options


class Pool(Protocol):
    width: int

    def run(self, job: Job, timeout: float | None, watch: Watch) -> Outcome: ...

    def close(self) -> None: ...


@dataclass(frozen=True)
class Run:
    inputs: Sequence[Path]
    output: Path
    options: Options
    pool: Pool
    timeout: float | None
    force: bool
    progress: Progress
    origins: Origins  # as the last run left them
    notices: list[str] = field(default_factory=list)
    turned_away: set[str] = field(default_factory=set)  # the ids of hulls whose folder is another ship's


_Attempt = tuple[Source, dict[str, str], Outcome]  # with the hashes of what was sent


def without_building(run: Run, source: Source) -> HullSummary:
    """Unchanged, refused, or waiting to be built."""
    folder = run.output / source.id
    record = read_record(folder)
    if source.problem:
        return _failure(run, source, source.problem, record)
    if record:
        inputs = inputs_of(job_for(source.path, run.options, source.member))
        if former := _another_ship(run, source, record, inputs):
            holder = f"{folder} holds the reports of '{record.digest.name}', from {os.path.relpath(former)}"
            is_namesake = bool(source.name) and record.digest.name == source.name
            if former.exists() and not (is_namesake or is_under(former, run.inputs) or run.force):
                run.turned_away.add(source.id)
                advice = "choose another folder with -o, or replace them with --force"
                return _failure(run, source, f"{source.path}: {holder}; {advice}", None)
            run.notices.append(f"{holder.replace(' holds ', ' held ', 1)}, and is now for {source.path}")
        if not run.force and record.inputs == inputs and intact_files(folder, record) == list(record.files):
            return _summary(run, source, "unchanged", record)
    return replace(_failure(run, source, "The run has not finished with this hull", record), is_waiting=True)


def _another_ship(run: Run, source: Source, record: Record, inputs: dict[str, str]) -> Path | None:
    """The file that the hull's folder was built from, if it lies in another folder and is not a copy of this one."""
    origin = run.origins.hulls.get(source.id)
    if origin is None or os.path.realpath(origin.path.parent) == os.path.realpath(absolute(source.path).parent):
        return None
    is_copy = all(inputs.get(name) == digest for name, digest in record.inputs.items() if not name.startswith("<"))
    return None if is_copy else origin.path


def build_each(run: Run, sources: Sequence[Source]) -> Iterator[HullSummary]:
    """In the order in which they end."""
    for source, inputs, outcome in _attempts(run, sources):
        hull = _published(run, source, inputs, outcome)
        run.progress.finished(hull, () if isinstance(outcome, Failed) else outcome.complaints)
        yield hull


def _attempts(run: Run, sources: Sequence[Source]) -> Iterator[_Attempt]:
    """As each ends. Only a few are in hand at a time, since each holds its files in memory."""

    def attempt(source: Source) -> _Attempt:
        job = job_for(source.path, run.options, source.member)
        with run.progress.watching(source.id) as watch:
            return source, inputs_of(job), run.pool.run(job, run.timeout, watch)

    waiting, threads = iter(sources), ThreadPoolExecutor(run.pool.width)
    running: set[Future[_Attempt]] = set()
    try:
        while running := running | {
            threads.submit(attempt, s) for s in islice(waiting, 2 * run.pool.width - len(running))
        }:
            ended, running = wait(running, return_when=FIRST_COMPLETED)
            yield from (future.result() for future in ended)
    finally:
        threads.shutdown(wait=False, cancel_futures=True)


def _published(run: Run, source: Source, inputs: dict[str, str], outcome: Outcome) -> HullSummary:
    folder = run.output / source.id
    last = read_record(folder)
    if isinstance(outcome, Failed):
        return _failure(run, source, outcome.message, last)
    assert outcome.digest is not None
    hashes = {name: sha256(data) for name, data in outcome.files.items()}
    record = Record(inputs, hashes, outcome.digest, changes_since(last, inputs, outcome.digest))
    try:
        run.notices.extend(publish(run.output, source.id, outcome.files | {RECORD: record.to_json()}))
    except InputError as error:
        return _failure(run, source, str(error), last)
    except OSError as error:
        return _failure(run, source, f"cannot write to {folder}: {cause_of(error)}", last)
    return _summary(run, source, "built", record)


def _summary(run: Run, source: Source, status: Status, record: Record | None) -> HullSummary:
    variant, units = source.member.variant if source.member else None, run.options.look.units or source.units
    hull = HullSummary(source.id, status, variant=variant, units=units)
    if record is None:
        return hull
    hull = replace(hull, files=tuple(f"{source.id}/{name}" for name in record.files), digest=record.digest)
    return hull if status == "failed" else replace(hull, changes=record.changes, fingerprint=fingerprint(record.inputs))


def _failure(run: Run, source: Source, message: str, last: Record | None) -> HullSummary:
    if last:
        message = f"{message.rstrip('.')}. Its last good report is kept, and is out of date."
    return replace(_summary(run, source, "failed", last), message=message)
