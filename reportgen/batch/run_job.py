"""One job, from its inputs to the contents of its files. Nothing is read from disk here, and nothing written."""

import contextlib
import os
import traceback
from importlib import import_module

from reportgen.analysis.analyse import analyse
from reportgen.batch.jobs import Done, Failed, HullJob, Job, Outcome, PackJob, program_hash
from reportgen.messages import InputError, located
from reportgen.reading.definition.read import read_hull
from reportgen.reading.files import Files, stem_of
from reportgen.report.documents import documents_of
from reportgen.report.options import REPORTS
from reportgen.report.pdf import renderer
from reportgen.report.summarise import digest_of


def prepare(job: Job) -> None:
    """Load what drawing needs beforehand, so that the first hull's time limit is not spent on it."""
    formats = job.options.formats if isinstance(job, HullJob) else ("pdf",)
    if "pdf" in formats or "html" in formats:
        import_module("reportgen.report.figures.canvas")
    if "pdf" in formats:
        with contextlib.suppress(InputError):
            renderer()


def attempt(job: Job) -> Outcome:
    name = job.name if isinstance(job, HullJob) else "the review pack"
    try:
        return _hull(job) if isinstance(job, HullJob) else _pack(job)
    except Exception as error:  # noqa: BLE001 - each hull fails alone, whatever the cause
        return Failed(explain(name, error), spoils_worker=not isinstance(error, InputError))


def explain(name: str, error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return f"{name}: ran out of memory; use fewer jobs or a coarser mesh"
    if os.environ.get("REPORTGEN_DEBUG"):
        return f"{name}: {''.join(traceback.format_exception(error))}"
    return f"{name}: a fault in reportgen ({error!r:.300}); please report it, run with REPORTGEN_DEBUG=1"


def _hull(job: HullJob) -> Done:
    if job.program != program_hash():
        raise InputError(f"{job.name}: the worker has another build of reportgen; install the same one everywhere")
    hull = read_hull(job.name, Files(job.files))
    with located(job.name):
        if "pdf" in job.options.formats:
            renderer()
        documents = documents_of(hull, analyse(hull), stem_of(job.name), job.options)
    return Done(documents.files, digest_of(documents.results), documents.complaints)


def _pack(job: PackJob) -> Done:
    from reportgen.report.pack import Report, review_pack

    reports = [
        Report(hull.id, hull.current.name, kind, job.files[file])
        for hull in job.summary.failures_first
        if hull.current
        for kind in REPORTS
        for file in hull.files
        if file.endswith(f"-{kind}.pdf")
    ]
    return Done({"review-pack.pdf": review_pack(job.summary, reports, job.look)})
