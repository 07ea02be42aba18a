"""One job, from its inputs to the contents of its files. Nothing is read from disk here, and nothing written."""

import contextlib
import errno
import os
import traceback
from dataclasses import replace
from importlib import import_module
from typing import cast

from reportgen.analysis.analyse import analyse
from reportgen.batch.folder import PACK, cause_of
from reportgen.batch.jobs import STUDY, Done, Failed, FamilyJob, HullJob, Job, Outcome, PackJob, program_hash
from reportgen.cores import announce, leave_errand
from reportgen.hull.hull import Hull, Report
from reportgen.messages import InputError, info, located
from reportgen.reading import variants
from reportgen.reading.definition.read import read_hull
from reportgen.reading.files import Files, stem_of
from reportgen.report.documents import documents_of, get_ready_for_pages
from reportgen.report.fleet.from_results import digest_of
from reportgen.report.options import Options
from reportgen.report.pdf import renderer


def prepare(job: Job) -> None:
    """Load what drawing needs beforehand, so that the first hull's time limit is not spent on it."""
    formats = ("pdf",) if isinstance(job, PackJob) else job.options.formats
    if "pdf" in formats or "html" in formats:
        import_module("reportgen.report.figures.canvas")
    if "pdf" in formats:
        with contextlib.suppress(InputError):
            renderer()


def attempt(job: Job) -> Outcome:
    try:
        return _hull(job) if isinstance(job, HullJob) else _family(job) if isinstance(job, FamilyJob) else _pack(job)
    except Exception as error:  # noqa: BLE001 - each hull fails alone, whatever the cause
        return Failed(explain(job.name, error), spoils_worker=not isinstance(error, InputError))


def explain(name: str, error: Exception) -> str:
    """The message for a hull that failed with this error."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return f"{name}: ran out of memory; use fewer jobs or a coarser mesh"
    if isinstance(error, OSError) and (error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)):
        return f"{name}: cannot write a temporary file: {cause_of(error)}"
    if isinstance(error, FileNotFoundError) and "No usable temporary directory" in str(error):
        return f"{name}: cannot write a temporary file; if the disk is full, free some space, or else set TMPDIR"
    if os.environ.get("REPORTGEN_DEBUG"):
        return f"{name}: {''.join(traceback.format_exception(error))}"
    return f"{name}: a fault in reportgen ({error!r:.300}); please report it, run with REPORTGEN_DEBUG=1"


def hull_of(job: HullJob) -> Hull:
    """With the reports that the run asks of it. A family's member is named for what sets it apart."""
    hull = read_hull(job.name, Files(job.files))
    asked = job.options.reports or hull.reports
    if job.variant is None and job.options.reports is None and asked == (STUDY,):
        raise InputError(f"{job.name}: reports: a study is of a family; add [variants], or ask for another report")
    hull = replace(hull, reports=tuple(cast(Report, report) for report in asked if report != STUDY))
    if job.variant is None:
        return hull
    values, own_file = variants.described(job.variant), _own_definition(job)
    # A varied value may be the answer to a problem, so a worksheet goes by a code.
    name = f"{hull.name}, sheet {variants.code(job.variant)}" if "worksheet" in asked else f"{hull.name} ({values})"
    note = info(f"This is the variant of '{job.name}' with '{values}'. Its whole definition is '{own_file}'.")
    files = tuple(replace(file, name=own_file) if file.name == job.name else file for file in hull.files)
    return replace(hull, name=name, notes=(*job.notes, note, *hull.notes), files=files)


def _own_definition(job: HullJob) -> str:
    return f"{stem_of(job.name)}-variant.toml"


def _hull(job: HullJob) -> Done:
    if job.program != program_hash():
        raise InputError(f"{job.name}: the worker has another build of reportgen; install the same one everywhere")
    announce("Reading")
    hull = hull_of(job)
    formats = tuple(one for one in job.options.formats if hull.reports or one not in ("pdf", "html"))
    with located(job.name):
        if "pdf" in formats and not leave_errand(get_ready_for_pages):
            renderer()  # without it, the hull fails at once
        announce("Analysing")
        results = analyse(hull)
        announce("Writing")
        documents = documents_of(hull, results, stem_of(job.name), Options(formats, None, job.options.look))
    own = {_own_definition(job): cast(bytes, job.files[job.name])} if job.variant is not None else {}
    return Done(documents.files | own, digest_of(documents.results, "worksheet" in hull.reports), documents.complaints)


def _family(job: FamilyJob) -> Done:
    from reportgen.report.fleet.class_set import class_set_files
    from reportgen.report.fleet.study import study_files, study_of

    announce("Comparing the variants")
    study = study_of(job.family, job.members, job.definition, job.options.look)
    files = study_files(study, job.options) | class_set_files(study, job.files, job.options)
    return Done({f"{job.family.id}/{stem_of(job.name)}-{name}": data for name, data in files.items()})


def _pack(job: PackJob) -> Done:
    from reportgen.report.fleet.pack import review_pack

    announce("Joining the reports")
    return Done({PACK: review_pack(job.summary, job.files, job.look)})
