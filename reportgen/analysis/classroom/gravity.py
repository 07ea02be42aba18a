"""The G of a worksheet."""

import hashlib

from reportgen.analysis.classroom.results import Answers, GravitySource
from reportgen.analysis.results import Results
from reportgen.arrays import round_values
from reportgen.hull.hull import Hull
from reportgen.units import LENGTH

_CLEAR = 0.04  # share of the body's height by which a chosen G stays off M
_HEIGHTS = (0.05, 1.2)  # shares of the body's height between which it lies


def stated_gravity(hull: Hull, results: Results) -> tuple[float, GravitySource] | None:
    """The handout's KG in m, if the definition says anything of it."""

    def rounded(kg: float) -> float:
        return LENGTH.to_metric(round(LENGTH.from_metric(kg, hull.units), results.particulars.decimals), hull.units)

    if hull.handout_kg is not None:
        return hull.handout_kg, "given"
    if hull.is_homogeneous:
        return rounded(float(hull.body.centroid[2])), "homogeneous"
    return (rounded(results.conditions[0].kg_fluid), "condition") if results.conditions else None


def chosen_kg(hull: Hull, exact: Answers, by_hand: Answers) -> float:
    """A round KG in m, above or below M by lot, so that a class does not all have one verdict.

    It is far enough from M for the hand method to tell, and is not itself one of the answers.
    """
    low, high = hull.bounds[:, 2].tolist()
    height, doubt = high - low, 3 * abs(by_hand.km - exact.km)
    least, most = (LENGTH.from_metric(low + share * height, hull.units) for share in _HEIGHTS)
    printed = round_values(least, most, 40)
    grid = [LENGTH.to_metric(value, hull.units) for value in printed]
    taken = (exact.draft, exact.kb, exact.buoyancy_depth, exact.bm, abs(exact.zg_metacentre), exact.km / 2)
    fit = [
        kg
        for kg in grid
        if abs(kg - exact.km) > _CLEAR * height + doubt and all(abs(kg - answer) > 1e-3 * height for answer in taken)
    ]
    near = [kg for kg in fit if kg < exact.km][-4:] + [kg for kg in fit if kg > exact.km][:3] or grid[:1]
    lot = hashlib.sha256(f"{exact.draft:.5g} {exact.km:.5g} {hull.density:.5g} {hull.lpp:.5g}".encode()).digest()[0]
    return near[lot % len(near)]
