"""Bringing each hull's folder up to date."""

from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Protocol

from reportgen.batch.changes import changes_since
from reportgen.batch.discovery import Source
from reportgen.batch.folder import publish
from reportgen.batch.jobs import Failed, Job, Outcome, inputs_of, job_for, sha256
from reportgen.batch.progress import Progress
from reportgen.batch.records import RECORD, Record, intact_files, read_record
from reportgen.messages import InputError
from reportgen.report.digest import HullSummary, Status
from reportgen.report.options import Options


class Pool(Protocol):
    width: int

    def run(self, job: Job, timeout: float | None) -> Outcome: ...

    def close(self) -> None: ...


@dataclass(frozen=True)
class Run:
    output: Path
    options: Options
    pool: Pool
    timeout: float | None
    force: bool
    progress: Progress


_Attempt = tuple[Source, dict[str, str], Outcome]  # with the hashes of what was sent


def update(run: Run, sources: Sequence[Source]) -> tuple[HullSummary, ...]:
    hulls: dict[str, HullSummary] = {}
    with run.progress.counting(len(sources)):
        for source in sources:
            if settled := _without_building(run, source):
                hulls[source.id] = settled
                run.progress.finished(settled)
        for source, inputs, outcome in _attempts(run, [source for source in sources if source.id not in hulls]):
            hulls[source.id] = _published(run.output, source.id, inputs, outcome)
            run.progress.finished(hulls[source.id], () if isinstance(outcome, Failed) else outcome.complaints)
    return tuple(hulls[source.id] for source in sources)


def _without_building(run: Run, source: Source) -> HullSummary | None:
    folder = run.output / source.id
    if source.problem:
        return _failure(source.id, source.problem, read_record(folder))
    record = None if run.force else read_record(folder)
    if record is None or record.inputs != inputs_of(job_for(source.path, run.options)):
        return None
    return _summary(source.id, "unchanged", record) if intact_files(folder, record) == list(record.files) else None


def _attempts(run: Run, sources: Sequence[Source]) -> Iterator[_Attempt]:
    """As each ends. Only a few are in hand at a time, since each holds its files in memory."""

    def attempt(source: Source) -> _Attempt:
        job = job_for(source.path, run.options)
        return source, inputs_of(job), run.pool.run(job, run.timeout)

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


def _published(output: Path, id: str, inputs: dict[str, str], outcome: Outcome) -> HullSummary:
    last = read_record(output / id)
    if isinstance(outcome, Failed):
        return _failure(id, outcome.message, last)
    assert outcome.digest is not None
    hashes = {name: sha256(data) for name, data in outcome.files.items()}
    record = Record(inputs, hashes, outcome.digest, changes_since(last, inputs, outcome.digest))
    try:
        publish(output, id, outcome.files | {RECORD: record.to_json()})
    except InputError as error:
        return _failure(id, str(error), last)
    except OSError as error:
        return _failure(id, f"cannot write to {output / id}: {error.strerror}; mend that, and run again", last)
    return _summary(id, "built", record)


def _summary(id: str, status: Status, record: Record) -> HullSummary:
    return HullSummary(id, status, "", tuple(f"{id}/{name}" for name in record.files), record.digest, record.changes)


def _failure(id: str, message: str, last: Record | None) -> HullSummary:
    if last is None:
        return HullSummary(id, "failed", message)
    message = f"{message.rstrip('.')}. Its last good report is kept, and is out of date."
    return replace(_summary(id, "failed", last), message=message, changes=())
