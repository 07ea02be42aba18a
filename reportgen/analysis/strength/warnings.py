"""What the reader must know about the curves of shear and bending: limits passed, and loads that were guessed."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.strength.curves import spread_weights
from reportgen.analysis.strength.results import Strength
from reportgen.hull.booklet import StrengthPlan
from reportgen.hull.conditions import Load
from reportgen.hull.hull import Hull
from reportgen.messages import Concern, Note, info, listed, said_once, unsafe, warning

_LARGE = 0.02  # share of the displacement from which a point load spoils the curves
_OVERHANG = 0.1  # share of the hull's length by which a span may pass its ends
_NAMES = {"hogging": "hogging moment", "sagging": "sagging moment", "shear": "shear force"}


def notes_on_strength(hull: Hull, plan: StrengthPlan, conditions: Sequence[Condition]) -> list[Note]:
    loads = [load for load in hull.loads if load.by_items]
    concerns = [c for one in conditions if one.strength for c in _concerns(one, one.strength, plan)]
    notes = said_once([*concerns, *(concern for load in loads for concern in _spans_astray(hull, load))])
    if not loads:
        warn = unsafe if plan.limits and hull.loads else warning
        notes.append(warn("Shear and bending need a condition that is given by weights, and there is none."))
    if loads and len(loads) < len(hull.loads):
        cause, advice = "Shear and bending are not checked", "They need weights, and not totals."
        by_totals = (load for load in hull.loads if not load.by_items)
        notes += said_once(Concern(load.name, cause, "", advice, unsafe=bool(plan.limits)) for load in by_totals)
    lopsided = {
        f"'{weight.name}'": None
        for load in loads
        for weight in spread_weights(hull, load)
        if weight.span and weight.lcg is not None
        if abs(weight.lcg - sum(weight.span) / 2) > (weight.span[1] - weight.span[0]) / 6 * (1 + 1e-9)
    }
    if lopsided:
        text = "A weight whose centre lies outside the middle third of its span is a triangle on the nearer end"
        notes.append(info(f"{text}, and is shorter than the span: {listed(list(lopsided))}."))
    return notes


def _concerns(condition: Condition, strength: Strength, plan: StrengthPlan) -> Iterator[Concern]:
    name = condition.name
    for use in strength.usage:
        if use.share > 1 + 1e-9:
            unit = "t" if use.kind == "shear" else "t·m"
            detail = f"{abs(use.value):,.6g} {unit} against {use.limit:,.6g} {unit}, at x = {use.x:.2f} m"
            yield Concern(name, f"The still-water {_NAMES[use.kind]} is over its limit", detail, unsafe=True)
    found = {"hogging": strength.greatest_hogging, "sagging": strength.greatest_sagging}
    greatest = max((abs(peak.value) for peak in found.values() if peak), default=0)
    counts = [kind for kind, peak in found.items() if peak and abs(peak.value) > 0.05 * greatest] + ["shear"]
    for kind in counts if plan.limits else ():
        if all(use.kind != kind for use in strength.usage):
            cause = f"There is no limit on the {_NAMES[kind]}, so it is not checked"
            yield Concern(name, cause, advice=f"Add {kind} to strength.limits.", unsafe=True)
    if large := [f"'{one.name}'" for one in strength.point_loads if abs(one.mass) > _LARGE * condition.displacement]:
        cause = "A large weight has no span, and is a point load for shear and bending"
        yield Concern(name, cause, listed(large, 4), "The curves may be far too high or too low: give it a span.", True)


def _spans_astray(hull: Hull, load: Load) -> Iterator[Concern]:
    aft, forward = hull.bounds[:, 0]
    margin = _OVERHANG * (forward - aft)
    for weight in spread_weights(hull, load):
        if weight.span and (weight.span[0] < aft - margin or weight.span[1] > forward + margin):
            cause, advice = "A span reaches far beyond the hull", "Check its unit and origin."
            yield Concern(load.name, cause, f"'{weight.name}'", advice, unsafe=True)
