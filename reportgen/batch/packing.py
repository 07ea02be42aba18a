"""Bringing the review pack up to date."""

from dataclasses import replace

from reportgen.batch.folder import PACK, STATE, replace_file
from reportgen.batch.hulls import Run
from reportgen.batch.jobs import Failed, PackJob, hash_of, program_hash, sha256
from reportgen.batch.records import file_hash
from reportgen.report.digest import Summary


def with_pack(run: Run, summary: Summary) -> Summary:
    # Whether a hull was built just now or before makes no difference to the pack.
    hulls = tuple(replace(hull, status="unchanged") if hull.current else hull for hull in summary.hulls)
    pack, stamp = run.output / PACK, run.output / STATE / "pack"
    try:
        names = [name for hull in hulls if hull.current for name in hull.files if name.endswith(".pdf")]
        job = PackJob(Summary(hulls), {name: (run.output / name).read_bytes() for name in names}, run.options.look)
        about = ascii((job.summary, job.look.paper, job.look.date, program_hash())).encode()
        inputs = hash_of([("", about), *job.files.items(), *job.look.overrides])
        if run.force or not stamp.is_file() or stamp.read_bytes() != f"{inputs} {file_hash(pack)}".encode():
            outcome = run.pool.run(job, None)
            if isinstance(outcome, Failed):
                return _without(summary, outcome.message)
            replace_file(pack, outcome.files[PACK], run.output / STATE)
            replace_file(stamp, f"{inputs} {sha256(outcome.files[PACK])}".encode())
            run.progress.say(f"built {PACK}")
    except OSError as error:
        return _without(summary, f"{error.filename or pack}: {error.strerror}")
    return replace(summary, pack=PACK)


def _without(summary: Summary, cause: str) -> Summary:
    return replace(
        summary, problems=(*summary.problems, f"{PACK} was not written; any earlier one is out of date: {cause}")
    )
