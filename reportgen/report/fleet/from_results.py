"""A hull's digest, taken from its results."""

import numpy as np

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.results import Results
from reportgen.report.chapters.verdicts import has_damage, reasons
from reportgen.report.digits import up
from reportgen.report.fleet.answer_key import answers_of
from reportgen.report.fleet.digest import ConditionDigest, Digest, LimitDigest, SubdivisionDigest, Verdict
from reportgen.report.names import governing_labels

_THUMBNAIL = np.array([100, 36])


def digest_of(results: Results, with_answers: bool = False) -> Digest:
    """`with_answers` is for a hull that has a worksheet."""
    ship, limit = results.particulars, results.design_limit
    thumbnail, waterline = _thumbnail(results)
    warnings = sorted((note for note in results.notes if note.level == "warning"), key=lambda note: not note.unsafe)
    return Digest(
        name=results.name,
        length=ship.length,
        breadth=ship.breadth,
        depth=ship.depth,
        draft=results.design.draft,
        displacement=results.design.displacement,
        limiting_zg=limit.zg,
        limiting_kg=limit.kg,
        minimum_gm=limit.gm,
        governing=governing_labels(results, tagged=False)[limit.governing],
        decimals=ship.decimals,
        warnings=tuple(note.text for note in warnings),
        conditions=tuple(_condition(results, one) for one in results.conditions),
        limits=tuple(LimitDigest(row.draft, row.trim, row.zg) for row in results.limits),
        thumbnail=thumbnail,
        waterline=waterline,
        limit_kind="rules" if results.rule_sets or has_damage(results) else "metacentre",
        zg_metacentre=limit.zg_metacentre,
        unsafe_warnings=sum(note.unsafe for note in warnings),
        subdivision=_subdivision(results),
        answers=answers_of(results) if with_answers else (),
    )


def _condition(results: Results, one: Condition) -> ConditionDigest:
    failed = tuple(check.id for check in one.criteria if not check.passed)
    standing = results.subdivision.standing_of(one.name) if results.subdivision else None
    stands = "intact" not in reasons(results, one) or bool(standing and standing.intact_passed)
    verdicts = [Verdict("intact", "", stands, "" if stands else ", ".join(failed) or (one.reason or "").rstrip("."))]
    verdicts += [Verdict("damage", case.name, case.passed, case.failure or "") for case in one.damage]
    if standing:
        verdicts.append(Verdict("subdivision", "", standing.passed, standing.reason or ""))
    nearest = max(one.strength.usage, key=lambda usage: usage.share, default=None) if one.strength else None
    if one.strength and nearest:
        reason = f"{nearest.kind} is {up(100 * nearest.share, 1)}% of its limit, at x = {nearest.x:.1f} m"
        verdicts.append(Verdict("strength", "", bool(one.strength.passed), "" if one.strength.passed else reason))
    margins = [case.margin for case in one.damage if case.margin is not None]
    # If some case fails wherever G is, the least of the others' margins would flatter the ship.
    least = min(margins) if margins and len(margins) == len(one.damage) else None
    share = nearest.share if nearest else None
    return ConditionDigest(one.name, one.passed, one.margin, failed, tuple(verdicts), least, share)


def _subdivision(results: Results) -> SubdivisionDigest | None:
    index = results.subdivision
    return SubdivisionDigest(index.required, index.attained, index.passed, index.reason or "") if index else None


def _thumbnail(results: Results) -> tuple[str, float]:
    """The outline as an SVG path, and the height of the design waterline in it."""
    rings = results.lines.profile or results.lines.midship
    points = np.concatenate(rings)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    stretch = np.array([1, -1]) * ((_THUMBNAIL - 6) / np.ptp(points, axis=0)).min()
    placed = (_THUMBNAIL / 2 + (ring - middle) * stretch for ring in rings)
    path = "".join("M" + " ".join(dict.fromkeys(f"{x:.1f},{y:.1f}" for x, y in ring)) + "Z" for ring in placed)
    return path, round(float(_THUMBNAIL[1] / 2 + (results.design.draft - middle[1]) * stretch[1]), 1)
