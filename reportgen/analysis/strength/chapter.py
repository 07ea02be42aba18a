"""Still-water shear and bending for each condition that is given by items. One that is over a limit fails."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.numbers import plain
from reportgen.analysis.results import Results
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.analysis.strength.curves import Sums, beam_of, spread_weights, stations_of, sums_at, with_peaks
from reportgen.analysis.strength.permissible import limit_along, loads_by_kind, shares_of
from reportgen.analysis.strength.results import Kind, Peak, PointLoad, Readout, Strength, Usage
from reportgen.analysis.strength.warnings import notes_on_strength
from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh
from reportgen.hull.booklet import StrengthLimit, StrengthPlan
from reportgen.hull.conditions import Load
from reportgen.hull.hull import Hull
from reportgen.messages import listed

_NOTHING = 1e-7  # share of displacement × length below which a moment is rounding
_REMEDIES: dict[Kind, str] = {
    "hogging": "To hog less, move weight from the ends toward the middle.",
    "sagging": "To sag less, move weight from the middle toward the ends.",
    "shear": "To lessen the shear, spread the weight more as the buoyancy is spread.",
}


def add_strength(geometry: RuleGeometry, results: Results) -> Results:
    hull, plan = geometry.hull, geometry.hull.booklet.strength
    if plan is None or not isinstance(hull.shape, Mesh):
        return results
    conditions = []
    for load, condition in zip(hull.loads, results.conditions, strict=True):
        if load.by_items and condition.finds_trim:
            condition = _judged(condition, strength_of(hull, hull.shape, plan, load, condition))
        conditions.append(condition)
    notes = notes_on_strength(hull, plan, conditions)
    return replace(results, conditions=tuple(conditions), notes=(*results.notes, *notes))


def _judged(condition: Condition, strength: Strength) -> Condition:
    if strength.passed is not False:
        return replace(condition, strength=strength)
    over = [one for one in strength.usage if one.share > 1]
    reason = f"{condition.reason or ''} It is over the strength limit in {listed([one.kind for one in over])}.".strip()
    remedy = " ".join(filter(None, [condition.remedy, *(_REMEDIES[one.kind] for one in over)]))
    return replace(condition, strength=strength, passed=False, reason=reason, remedy=remedy)


def strength_of(hull: Hull, mesh: Mesh, plan: StrengthPlan, load: Load, condition: Condition) -> Strength:
    beam = beam_of(hull, mesh, load, condition)
    sums = sums_at(beam, stations_of(beam, plan.readouts))
    shares = shares_of(plan.limits, sums.x, sums.shear, sums.moment)
    sums = with_peaks(beam, sums, [sums.shear, -sums.shear, *shares.values()])
    x, shear, moment = sums.x, sums.shear, sums.moment
    width = np.where(np.diff(x) > 0, np.diff(x), np.inf)
    usage, least = _usage(plan.limits, sums), _NOTHING * load.displacement * hull.lpp
    return Strength(
        x=plain(x),
        shear=plain(shear),
        moment=plain(moment),
        weight=plain(np.diff(sums.weight) / width),
        buoyancy=plain(np.diff(sums.buoyancy) / width),
        point_loads=tuple(
            PointLoad(weight.name, float(aft), weight.mass)
            for weight, aft, end in zip(spread_weights(hull, load), beam.weights.aft, beam.weights.forward, strict=True)
            if aft == end and weight.mass
        ),
        greatest_shear=_peak(x, shear, np.abs(shear)),
        greatest_hogging=_peak(x, moment, moment) if moment.max() > least else None,
        greatest_sagging=_peak(x, moment, -moment) if moment.min() < -least else None,
        closing_shear=float(shear[-1]),
        closing_moment=float(moment[-1]),
        usage=usage,
        harbour_usage=_usage(plan.harbour_limits, sums),
        readouts=_readouts(plan, sums),
        passed=all(one.share <= 1 + 1e-9 for one in usage) if usage else None,
    )


def _first_greatest(measure: Floats) -> int:
    """Of places that are equal but for rounding, the aftmost, so that every machine names the same one."""
    return int(np.argmax(measure >= measure.max() * (1 - 1e-11)))


def _peak(x: Floats, values: Floats, measure: Floats) -> Peak:
    at = _first_greatest(measure)
    return Peak(float(x[at]), float(values[at]))


def _usage(limits: Sequence[StrengthLimit], sums: Sums) -> tuple[Usage, ...]:
    found, loads = [], loads_by_kind(sums.shear, sums.moment)
    signs = {"hogging": np.ones(len(sums.x)), "sagging": -np.ones(len(sums.x)), "shear": np.sign(sums.shear)}
    for kind, load in loads.items():
        if (limit := limit_along(limits, kind, sums.x)) is not None:
            at = _first_greatest(load / limit)
            value = float(signs[kind][at] * load[at]) + 0.0
            found.append(Usage(kind, float(sums.x[at]), value, float(limit[at]), float(load[at] / limit[at])))
    return tuple(found)


def _readouts(plan: StrengthPlan, sums: Sums) -> tuple[Readout, ...]:
    shear, moment = sums.shear, sums.moment
    sea, harbour = (shares_of(limits, sums.x, shear, moment) for limits in (plan.limits, plan.harbour_limits))

    def readout(x: float) -> Readout:
        distance = np.abs(sums.x - x)
        sides = np.flatnonzero(distance == distance.min())
        at_shear, at_moment = (sides[np.abs(values[sides]).argmax()] for values in (shear, moment))
        bending: Kind = "hogging" if moment[at_moment] >= 0 else "sagging"
        places: tuple[tuple[Kind, int], ...] = (("shear", at_shear), (bending, at_moment))
        shares = (float(of[kind][at]) if kind in of else None for of in (sea, harbour) for kind, at in places)
        return Readout(x, float(shear[at_shear]), float(moment[at_moment]), *shares)

    return tuple(map(readout, plan.readouts))
