"""Results, boiled down to a digest."""

import numpy as np

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.results import Results
from reportgen.report.digits import up
from reportgen.report.fleet.answer_key import answers_of
from reportgen.report.fleet.digest import ConditionDigest, Digest, LimitDigest, Verdict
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
        conditions=tuple(map(_condition, results.conditions)),
        limits=tuple(LimitDigest(row.draft, row.trim, row.zg) for row in results.limits),
        thumbnail=thumbnail,
        waterline=waterline,
        limit_kind="rules" if results.rule_sets else "metacentre",
        zg_metacentre=limit.zg_metacentre,
        unsafe_warnings=sum(note.unsafe for note in warnings),
        answers=answers_of(results) if with_answers else (),
    )


def _condition(one: Condition) -> ConditionDigest:
    failed = tuple(check.id for check in one.criteria if not check.passed)
    further: list[Verdict] = []
    nearest = max(one.strength.usage, key=lambda usage: usage.share, default=None) if one.strength else None
    if one.strength and nearest:
        reason = f"{nearest.kind} is {up(100 * nearest.share, 1)}% of its limit, at x = {nearest.x:.1f} m"
        further.append(Verdict("strength", "", bool(one.strength.passed), "" if one.strength.passed else reason))
    stands = one.passed or (one.reason is None and not all(part.passed for part in further))
    intact = Verdict("intact", "", stands, "" if stands else ", ".join(failed) or "its floating position")
    return ConditionDigest(
        one.name, one.passed, one.margin, failed, (intact, *further), None, nearest.share if nearest else None
    )


def _thumbnail(results: Results) -> tuple[str, float]:
    rings = results.lines.profile or results.lines.midship
    points = np.concatenate(rings)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    stretch = np.array([1, -1]) * ((_THUMBNAIL - 6) / np.ptp(points, axis=0)).min()
    placed = (_THUMBNAIL / 2 + (ring - middle) * stretch for ring in rings)
    path = "".join("M" + " ".join(dict.fromkeys(f"{x:.1f},{y:.1f}" for x, y in ring)) + "Z" for ring in placed)
    return path, round(float(_THUMBNAIL[1] / 2 + (results.design.draft - middle[1]) * stretch[1]), 1)
