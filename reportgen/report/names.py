"""Short names for criteria, the same in every table and figure."""

from reportgen.analysis.limits.further import SUBDIVISION
from reportgen.analysis.limits.limit_search import METACENTRE, PITCH, WET_OPENING
from reportgen.analysis.results import Results


def criterion_tags(results: Results) -> dict[str, str]:
    """C1, C2 and so on through all the sets, by id."""
    ids = [criterion.id for rule_set in results.rule_sets for criterion in rule_set.criteria]
    return {id: f"C{number}" for number, id in enumerate(ids, 1)}


def governing_labels(results: Results, tagged: bool = True) -> dict[str | None, str]:
    """For whatever can set a limit."""
    tags = criterion_tags(results)
    labels: dict[str | None, str] = {METACENTRE: "G at M", PITCH: "Stability in pitch", None: "–"}
    labels |= {WET_OPENING: "Opening under water", "survival": "Damage: survival", SUBDIVISION: "Subdivision index"}
    for rule_set in getattr(results.damage, "rule_sets", ()):
        labels |= {one.id: f"Damage: {one.label}" for one in rule_set.criteria}
    criteria = (criterion for rule_set in results.rule_sets for criterion in rule_set.criteria)
    return labels | {one.id: one.label + f" ({tags[one.id]})" * tagged for one in criteria}
