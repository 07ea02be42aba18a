"""Results, boiled down to a digest."""

import numpy as np

from reportgen.analysis.results import Results
from reportgen.report.digest import ConditionDigest, Digest, LimitDigest
from reportgen.report.names import governing_labels

_THUMBNAIL = np.array([100, 36])


def digest_of(results: Results) -> Digest:
    ship, limit = results.particulars, results.design_limit
    thumbnail, waterline = _thumbnail(results)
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
        warnings=tuple(note.text for note in results.notes if note.level == "warning"),
        conditions=tuple(
            ConditionDigest(one.name, one.passed, one.margin, tuple(c.id for c in one.criteria if not c.passed))
            for one in results.conditions
        ),
        limits=tuple(LimitDigest(row.draft, row.trim, row.zg) for row in results.limits),
        thumbnail=thumbnail,
        waterline=waterline,
    )


def _thumbnail(results: Results) -> tuple[str, float]:
    rings = results.lines.profile or results.lines.midship
    points = np.concatenate(rings)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    stretch = np.array([1, -1]) * ((_THUMBNAIL - 6) / np.ptp(points, axis=0)).min()
    placed = (_THUMBNAIL / 2 + (ring - middle) * stretch for ring in rings)
    path = "".join("M" + " ".join(dict.fromkeys(f"{x:.1f},{y:.1f}" for x, y in ring)) + "Z" for ring in placed)
    return path, round(float(_THUMBNAIL[1] / 2 + (results.design.draft - middle[1]) * stretch[1]), 1)
