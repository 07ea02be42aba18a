"""Bringing up to date what is made from many hulls together: each family's files, and the review pack."""

import contextlib
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from reportgen.batch.discovery import Source
from reportgen.batch.folder import PACK, cause_of
from reportgen.batch.jobs import Failed, FamilyJob, PackJob, hash_of, program_hash
from reportgen.batch.ledger import Ledger
from reportgen.batch.origins import Origin
from reportgen.batch.update import Run
from reportgen.messages import InputError
from reportgen.report.fleet.summary import FamilySummary, HullSummary, Summary

PACK_WARNING = "review-pack-is-OUT-OF-DATE.txt"
_STALE_PACK = f"{PACK} is out of date: it no longer matches the hulls in this folder. Run again with --pack"


def with_families(run: Run, ledger: Ledger, summary: Summary, sources: Sequence[Source]) -> Summary:
    """The study of each family, and its worksheets as one file."""
    groups: dict[str, list[tuple[Source, HullSummary]]] = defaultdict(list)
    for source, hull in zip(sources, summary.hulls, strict=True):
        if source.member:
            groups[source.id.rpartition("/")[0]].append((source, hull))
        elif source.problem and source.id in ledger.compilations:
            notice = f"The study of the family '{source.id}' is out of date, since the family was not built"
            summary = replace(summary, notices=(*summary.notices, notice))
        elif source.id in ledger.compilations:  # it was a family, and is now one hull
            with contextlib.suppress(OSError):
                ledger.write_compilation(source.id, "", {}, {})
                del ledger.compilations[source.id]
    for id, group in groups.items():
        job = _family_job(run, id, group[0][0], [hull for _, hull in group])
        worksheets = [name for name in _pdfs(job.members) if name.endswith("-worksheet.pdf")]
        try:
            files = _compiled(run, ledger, id, job, worksheets, job.members)
        except InputError as error:
            files, summary = [], _with_problem(summary, f"The study of the family '{id}'", error)
        summary = replace(summary, families=(*summary.families, replace(job.family, files=tuple(files))))
    return summary


def _family_job(run: Run, id: str, first: Source, members: list[HullSummary]) -> FamilyJob:
    assert first.member is not None
    base, keys = first.member.family.base, tuple(first.member.variant)
    family = FamilySummary(id, str(base.get("name") or id.rpartition("/")[2]), keys, len(members))
    # A study is of the family as it is now, whatever each member was before.
    now = tuple(replace(hull, changes=()) for hull in _timeless(members))
    return FamilyJob(first.path.name, family, now, {}, run.options, first.member.family)


def with_pack(run: Run, ledger: Ledger, summary: Summary) -> Summary:
    hulls = _timeless(summary.hulls)
    contents = Summary(hulls, changes=summary.changes, left_out=summary.left_out, families=summary.families)
    studies = [name for family in summary.families for name in family.files if name.endswith("-study.pdf")]
    try:
        _compiled(run, ledger, PACK, PackJob(contents, {}, run.options.look), [*studies, *_pdfs(hulls)], hulls)
    except InputError as error:
        return _with_problem(summary, PACK, error)
    return replace(summary, pack=PACK)


def with_word_on_old_pack(ledger: Ledger, summary: Summary, origins: Mapping[str, Origin]) -> Summary:
    """A pack that no longer agrees with the hulls is said to be out of date, in the summary and in a file beside it."""
    packed = ledger.compilations[PACK].hulls if PACK in ledger.compilations else {}
    agrees = summary.pack or packed == {id: origin.fingerprint for id, origin in origins.items()}
    try:
        if agrees or not ledger.is_ours(PACK):
            ledger.remove(PACK_WARNING)
            return summary
        ledger.write(PACK_WARNING, f"{_STALE_PACK}.\n".encode())
    except OSError as error:
        summary = replace(summary, problems=(*summary.problems, f"{PACK_WARNING}: {cause_of(error)}"))
    return replace(summary, notices=(*summary.notices, _STALE_PACK))


def _timeless(hulls: Iterable[HullSummary]) -> tuple[HullSummary, ...]:
    """Whether a hull was built just now or before makes no difference to what is made from it."""
    return tuple(replace(hull, status="unchanged") if hull.current else hull for hull in hulls)


def _pdfs(hulls: Iterable[HullSummary]) -> list[str]:
    return [name for hull in hulls if hull.current for name in hull.files if name.endswith(".pdf")]


def _compiled(
    run: Run, ledger: Ledger, name: str, job: PackJob | FamilyJob, parts: list[str], hulls: Sequence[HullSummary]
) -> list[str]:
    """The files of a job, which is run only if they are stale. `parts` are the files that it must be sent."""
    look = run.options.look
    bare = replace(look, overrides=())
    described = (
        replace(job, look=bare) if isinstance(job, PackJob) else replace(job, options=replace(job.options, look=bare))
    )
    inputs = hash_of([("", ascii((described, program_hash())).encode()), *look.overrides])
    try:
        if run.force or not ledger.is_current(name, inputs):
            with run.progress.watching(name) as watch:
                whole = replace(job, files={part: (run.output / part).read_bytes() for part in parts})
                outcome = run.pool.run(whole, None, watch)
            if isinstance(outcome, Failed):
                raise InputError(outcome.message)
            ledger.write_compilation(name, inputs, outcome.files, {hull.id: hull.fingerprint for hull in hulls})
            for file in outcome.files:
                run.progress.say(f"built {file}")
    except OSError as error:
        raise InputError(f"{error.filename or run.output / name}: {cause_of(error)}") from None
    return ledger.compilations[name].files


def _with_problem(summary: Summary, what: str, cause: InputError) -> Summary:
    problem = f"{what} was not written; any earlier one is out of date: {cause}"
    return replace(summary, problems=(*summary.problems, problem))
