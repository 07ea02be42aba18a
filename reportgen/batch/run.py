"""A whole run."""

import contextlib
import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from reportgen.batch.absence import Absent, absent_from
from reportgen.batch.cluster import ClusterPool
from reportgen.batch.compilations import with_families, with_pack, with_word_on_old_pack
from reportgen.batch.discovery import Discovery, discover
from reportgen.batch.folder import STATE, cause_of, claimed, replace_file
from reportgen.batch.ledger import Ledger
from reportgen.batch.origins import Origin, Origins, absolute, read_origins, write_origins
from reportgen.batch.pool import LocalPool, available_cores
from reportgen.batch.progress import Progress
from reportgen.batch.records import read_json
from reportgen.batch.settings import look_of, options_of
from reportgen.batch.update import Run, build_each, without_building
from reportgen.messages import InputError
from reportgen.report.fleet import summary_files
from reportgen.report.fleet.index import index_html
from reportgen.report.fleet.summary import Summary
from reportgen.report.options import DEFAULT_FORMATS

_VERDICTS = f"{STATE}/tables.json"
_UNFINISHED = "The run did not finish: it was stopped, or is still going. Run it again if it was stopped"


def build(
    paths: str | Path | Iterable[str | Path],
    output: str | Path = "output",
    *,
    formats: str | Sequence[str] = DEFAULT_FORMATS,
    reports: str | Sequence[str] | None = None,
    jobs: int | None = None,
    force: bool = False,
    pack: bool = False,
    scheduler: str | None = None,
    templates: str | Path | None = None,
    paper: str = "a4",
    timeout: float | None = None,
    junit: str | Path | None = None,
    progress: Progress | None = None,
    units: str | None = None,
) -> Summary:
    """Bring the reports for every hull under the paths up to date. The keywords are the command's options.

    A hull that fails is in the summary. Wrong usage, or no hull at all, raises a ValueError.
    """
    inputs, folder = [Path(path) for path in ([paths] if isinstance(paths, str | Path) else paths)], Path(output)
    progress = progress or Progress()
    if (jobs is not None and jobs < 1) or (timeout is not None and not timeout > 0):
        raise InputError("--jobs and --timeout must be more than zero")
    options = options_of(formats, reports, pack, look_of(paper, templates, units))
    origins = read_origins(folder, inputs)
    found = _find(inputs, folder, origins, progress)
    with (
        claimed(folder) as notices,
        contextlib.closing(ClusterPool(scheduler) if scheduler else LocalPool(jobs or available_cores())) as pool,
    ):
        run = Run(inputs, folder, options, pool, timeout, force, progress, origins, notices)
        summary = _carry_out(run, found, pack, Path(junit) if junit else None)
    progress.ended(summary, folder)
    return summary


def _find(inputs: Sequence[Path], output: Path, origins: Origins, progress: Progress) -> Discovery:
    found = discover(inputs, output, read_json(output / _VERDICTS), origins)
    progress.passed_over(found.passed_over)
    if not found.sources:
        advice = "; ".join(found.problems) or "`reportgen init DIR` writes examples"
        raise InputError(f"no hull was found in {', '.join(map(str, inputs))}; {advice}")
    # A hull's folder is set aside for a moment as it is written, so no input may lie in one.
    home, ids = output.resolve(), {source.id for source in found.sources}
    for place in {path.resolve() if path.is_dir() else path.parent.resolve() / ".file" for path in inputs}:
        parts = place.relative_to(home).parts if place.is_relative_to(home) else None
        if parts == () or (parts and any("/".join(parts[:count]) in ids for count in range(1, len(parts) + 1))):
            raise InputError(f"the reports would be written among the inputs in {output}; choose another with -o")
    return found


def _carry_out(run: Run, found: Discovery, pack: bool, junit: Path | None) -> Summary:
    ledger, absent = Ledger(run.output), absent_from(found.sources, run.inputs, run.output, run.origins)
    hulls = {source.id: without_building(run, source) for source in found.sources}

    def so_far() -> Summary:
        whole = Summary(tuple(hulls.values()), found.passed_over, problems=found.problems, notices=absent.notices)
        return replace(whole, changes=absent.departures, left_out=absent.left_out)

    with run.progress.counting(len(hulls)):
        for hull in (hull for hull in hulls.values() if not hull.is_waiting):
            run.progress.finished(hull)
        if waiting := [source for source in found.sources if hulls[source.id].is_waiting]:
            # Before any folder changes, so that a run that is killed leaves nothing that looks current and is not.
            unfinished = replace(so_far(), finished=False, problems=(_UNFINISHED, *found.problems))
            _written_up(run, ledger, unfinished, found, absent, junit)
            hulls.update((hull.id, hull) for hull in build_each(run, waiting))
        summary = with_families(run, ledger, so_far(), found.sources)
        summary = with_pack(run, ledger, summary) if pack else summary
    return _written_up(run, ledger, summary, found, absent, junit)


def _written_up(
    run: Run, ledger: Ledger, summary: Summary, found: Discovery, absent: Absent, junit: Path | None
) -> Summary:
    """Write the index, the summaries and what the next run needs. The summary returned tells of any that failed."""
    hulls = {
        source.id: Origin(absolute(source.path), hull.fingerprint)
        for source, hull in zip(found.sources, summary.hulls, strict=True)
    }
    hulls |= absent.origins | {id: run.origins.hulls[id] for id in run.turned_away}
    summary = with_word_on_old_pack(ledger, summary, hulls)
    # Hulls that have left are forgotten only by a run that has lived to say so.
    origins = Origins(
        run.origins.roots_after(run.inputs), hulls if summary.finished else {**run.origins.hulls, **hulls}
    )
    own_notices = summary.notices

    def now() -> Summary:
        return replace(summary, notices=(*run.notices, *ledger.notices, *own_notices))

    def write_junit(path: Path) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        replace_file(path, summary_files.junit_xml(now()))

    # The JSON summary comes late, so that it tells of any other file that could not be written.
    steps: dict[Path, Callable[[Path], None]] = {
        run.output / _VERDICTS: lambda path: replace_file(path, json.dumps(found.verdicts).encode()),
        run.output / STATE / "origins.json": lambda _: write_origins(run.output, origins),
        **({junit: write_junit} if junit else {}),
        run.output / "summary.csv": lambda path: ledger.write(path.name, summary_files.summary_csv(now())),
        run.output / "index.html": lambda path: ledger.write(path.name, index_html(now(), run.options.look)),
        run.output / "summary.json": lambda path: ledger.write(path.name, summary_files.summary_json(now())),
        run.output / STATE / "ledger.json": lambda _: ledger.save(),
    }
    for path, write in steps.items():
        try:
            write(path)
        except (OSError, InputError) as error:
            cause = cause_of(error) if isinstance(error, OSError) else error
            summary = replace(summary, problems=(*summary.problems, f"{path} was not written: {cause}"))
    return now()
