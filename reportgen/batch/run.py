"""A whole run."""

import contextlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from reportgen.batch.cluster import ClusterPool
from reportgen.batch.discovery import Discovery, discover
from reportgen.batch.folder import STATE, claimed, replace_file
from reportgen.batch.hulls import Run, update
from reportgen.batch.packing import with_pack
from reportgen.batch.pool import LocalPool, available_cores
from reportgen.batch.progress import Progress
from reportgen.batch.settings import chosen, look_of
from reportgen.messages import InputError
from reportgen.report import overview
from reportgen.report.digest import Summary
from reportgen.report.options import DEFAULT_FORMATS, FORMATS, REPORTS, Options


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
) -> Summary:
    """Bring the reports for every hull under the paths up to date. The keywords are the command's options.

    A hull that fails is in the summary. Wrong usage, or no hull at all, raises a ValueError.
    """
    inputs, folder = [Path(path) for path in ([paths] if isinstance(paths, str | Path) else paths)], Path(output)
    progress = progress or Progress()
    if (jobs is not None and jobs < 1) or (timeout is not None and not timeout > 0):
        raise InputError("--jobs and --timeout must be more than zero")
    options = Options(
        chosen("--format", [*chosen("--format", formats, FORMATS), *["pdf"] * pack], FORMATS),
        None if reports is None else chosen("--report", reports, REPORTS),
        look_of(paper, templates),
    )
    found = _find(inputs, folder, progress)
    with (
        claimed(folder),
        contextlib.closing(ClusterPool(scheduler) if scheduler else LocalPool(jobs or available_cores())) as pool,
    ):
        run = Run(folder, options, pool, timeout, force, progress)
        summary = Summary(update(run, found.sources), found.passed_over)
        summary = with_pack(run, summary) if pack else summary
        summary = _with_overview(run, summary, found, Path(junit) if junit else None)
    progress.ended(summary, folder)
    return summary


def _find(inputs: Sequence[Path], output: Path, progress: Progress) -> Discovery:
    try:
        known = dict(json.loads((output / STATE / "tables.json").read_bytes()))
    except (OSError, ValueError, TypeError):
        known = {}
    found = discover(inputs, output, known)
    progress.passed_over(found.passed_over)
    if not found.sources:
        raise InputError(f"no hull was found in {', '.join(map(str, inputs))}; `reportgen init DIR` writes examples")
    # A hull's folder is set aside for a moment as it is written, so no input may lie in one.
    home, ids = output.resolve(), {source.id for source in found.sources}
    for place in {path.resolve() if path.is_dir() else path.parent.resolve() / ".file" for path in inputs}:
        parts = place.relative_to(home).parts if place.is_relative_to(home) else None
        if parts == () or (parts and any("/".join(parts[:count]) in ids for count in range(1, len(parts) + 1))):
            raise InputError(f"the reports would be written among the inputs in {output}; choose another with -o")
    return found


def _with_overview(run: Run, summary: Summary, found: Discovery, junit: Path | None) -> Summary:
    """The JSON summary comes last, so that it tells of any other file that could not be written."""
    state = run.output / STATE
    makers = {
        state / "tables.json": lambda _: json.dumps(found.verdicts).encode(),
        **({junit: overview.junit_xml} if junit else {}),
        run.output / "index.html": lambda summary: overview.index_html(summary, run.options.look),
        run.output / "summary.csv": overview.summary_csv,
        run.output / "summary.json": overview.summary_json,
    }
    for path, make in makers.items():
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            replace_file(path, make(summary), None if path == junit else state)
        except (OSError, InputError) as error:
            cause = error.strerror if isinstance(error, OSError) else error
            summary = replace(summary, problems=(*summary.problems, f"{path} was not written: {cause}"))
    return summary
