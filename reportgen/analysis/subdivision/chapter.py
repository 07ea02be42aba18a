"""The subdivision index of a hull, the limit that follows from it, and its verdict on each condition."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from reportgen.analysis.conditions.remedies import change_in_words, has_list
from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.limits.further import FurtherLimit
from reportgen.analysis.results import Results
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.analysis.subdivision.index import index_of
from reportgen.analysis.subdivision.limit import bounds_at, covers_draft, least_gm
from reportgen.analysis.subdivision.outcomes import NO_SPACE, UNSOLVED
from reportgen.analysis.subdivision.results import ConditionStanding, Subdivision
from reportgen.hull.hull import Hull
from reportgen.messages import Concern, Note, counted, info, said_once, unsafe, warning

_EQUAL = 1e-6  # m; a condition that is typed in at the limit meets it
_WIDER_TRIMS = "Widen tables.trims to take it in, and the index is worked out there too."


def subdivision_of(geometry: RuleGeometry) -> Subdivision | None:
    plan = geometry.hull.subdivision
    return index_of(geometry, plan) if plan else None


def subdivision_limit(index: Subdivision | None) -> FurtherLimit | None:
    return partial(bounds_at, index) if index else None


def add_subdivision(geometry: RuleGeometry, results: Results) -> Results:
    """Judges each condition against `results.subdivision`, and adds the chapter's notes."""
    if (index := results.subdivision) is None:
        return results
    standings = tuple(_standing(index, condition) for condition in results.conditions)
    pairs = list(zip(results.conditions, standings, strict=True))
    concerns = (concern for pair in pairs for concern in _concerns(index, *pair))
    notes = (*_notes(geometry.hull, index), *said_once(concerns))
    return replace(
        results,
        subdivision=replace(index, conditions=standings),
        conditions=tuple(_judged(index, *pair) for pair in pairs),
        notes=(*results.notes, *notes),
        notes_on_criteria=(*results.notes_on_criteria, *notes),
    )


def _standing(index: Subdivision, condition: Condition) -> ConditionStanding:
    """At its upright draft and trim. A condition that the index does not cover is not shown to comply, and fails."""
    limit, margin, reason = condition.limit, None, None
    gm = least_gm(index, limit.draft, limit.trim) if condition.finds_trim else None
    if not index.passed:
        reason = "The ship does not meet the subdivision index."
    elif gm is None or limit.kg_metacentre is None:
        reason = f"{_outside(index, condition).cause}."
    elif (margin := limit.kg_metacentre - gm - condition.kg_fluid) < -_EQUAL:
        reason = "GM is under the least that the subdivision index needs."
    least = gm if index.passed else None
    return ConditionStanding(condition.name, gm is not None, least, margin, reason is None, reason, condition.passed)


def _outside(index: Subdivision, condition: Condition) -> Concern:
    draft, concern = condition.limit.draft, partial(Concern, condition.name, unsafe=True)
    if covers_draft(index, draft):
        trim = f"{condition.limit.trim:.3f} m".replace("-", "−")
        return concern("The trim is outside those that the subdivision index covers", trim, _WIDER_TRIMS)
    if draft > index.drafts.deepest:
        cause = "The draft is over the deepest that the subdivision index covers"
        return concern(cause, f"by {draft - index.drafts.deepest:.3f} m", "Take weight off.")
    cause = "The draft is under the lightest that the subdivision index covers"
    return concern(cause, f"by {index.drafts.light - draft:.3f} m", "Take on ballast, or lower light_draft.")


def _judged(index: Subdivision, condition: Condition, standing: ConditionStanding) -> Condition:
    if standing.passed:
        return condition
    if not condition.finds_trim:
        return replace(condition, passed=False)
    usable = None
    if standing.margin is None:
        remedy = _outside(index, condition).advice if index.passed else _advice_on_failure(index)
    elif condition.usable_margin is None:
        remedy = condition.remedy or "No height of G would mend it."
    else:
        usable = min(condition.usable_margin, standing.margin)
        is_enough = not condition.passed and usable == condition.usable_margin and condition.remedy
        remedy = is_enough or change_in_words(usable)
    reason = f"{condition.reason or ''} {standing.reason}".strip()
    return replace(condition, passed=False, usable_margin=usable, reason=reason, remedy=remedy)


def _concerns(index: Subdivision, condition: Condition, standing: ConditionStanding) -> Iterator[Concern]:
    if not condition.finds_trim:
        return
    if not standing.covered:
        yield _outside(index, condition)
    elif standing.margin is not None and not standing.passed:
        yield Concern(condition.name, "GM is under the least that the subdivision index needs", unsafe=True)
    elif standing.passed and has_list(condition):
        cause = "The subdivision index is for an upright ship, and does not allow for the list"
        yield Concern(condition.name, cause, f"{abs(condition.heel or 0):.1f}°", unsafe=True)


def _advice_on_failure(index: Subdivision) -> str:
    if index.kg_is_given:
        return "Give a lower subdivision.kg, or leave it out to have the highest that pass found."
    return "She needs more subdivision, more freeboard or higher openings."


def _notes(hull: Hull, index: Subdivision) -> Iterator[Note]:
    if not index.passed:
        text = f"The subdivision index is not met, so the tables permit no KG. {index.reason}"
        yield unsafe(f"{text} {_advice_on_failure(index)}")
    else:
        yield from _notes_on_cover(hull.drafts, hull.trims, index)
    for outcome, words in ((UNSOLVED, "left unsolved, as there are too many"), (NO_SPACE, "found to open no space")):
        if cases := [case for case in index.cases if case.cause == outcome.cause]:
            lost = sum(case.loss for case in cases)
            yield warning(f"The index has {counted(len(cases), 'case')} {words}. With s = 0 they cost {lost:.4f} of A.")
    if not any(opening.kind != "watertight" for opening in hull.openings):
        yield unsafe(
            "No opening is given, so the subdivision index takes the hull as watertight all over. "
            "Add the air pipes, vents and doors."
        )


def _notes_on_cover(drafts: Sequence[float], trims: Sequence[float], index: Subdivision) -> Iterator[Note]:
    span = f"drafts from {index.drafts.light:.3f} m to {index.drafts.deepest:.3f} m"
    if not all(covers_draft(index, draft) for draft in drafts):
        yield info(f"The subdivision index covers {span}. At other drafts, the tables permit no KG.")
    if any(least_gm(index, draft, trim) is None for draft in index.drafts for trim in trims):
        failed = next((one.trim for one in index.further_trims if not one.passed), None)
        cause = "The table's trims are too wide for the subdivision index"
        if failed is not None:
            cause = f"At a trim of {failed:.3f} m no KG meets the subdivision index".replace("-", "−")
        yield unsafe(
            f"{cause}, so the loading table, which is for all its trims, permits no KG there. Narrow tables.trims."
        )
    elif index.envelope and max(wide - own for wide, own in zip(index.envelope.gm, index.gm, strict=True)) > 1e-3:
        yield info(
            "The subdivision index needs more GM at the table's further trims, and the loading table follows that."
        )
