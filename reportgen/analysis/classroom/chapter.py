"""Sets a worksheet's problems on a hull, and answers them twice: by hand, and exactly."""

from dataclasses import replace
from typing import cast

import numpy as np

from reportgen.analysis.classroom.by_hand import answers_from, as_printed, worked
from reportgen.analysis.classroom.formulas import wall_sided_buoyancy
from reportgen.analysis.classroom.gravity import chosen_kg, stated_gravity
from reportgen.analysis.classroom.offsets import prism_length, tables_of
from reportgen.analysis.classroom.results import Answers, Flotation, Givens, Method, Worksheet
from reportgen.analysis.classroom.simpson import moments_afloat
from reportgen.analysis.metacentric.curves import turn
from reportgen.analysis.metacentric.results import Metacentric, Point
from reportgen.analysis.results import Results
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.hull.hull import Hull
from reportgen.messages import warning
from reportgen.units import LENGTH

_HEELS = (20.0, 15.0, 10.0, 5.0, 3.0, 2.0, 1.0, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01)
_WALL_SIDED_HEELS = (10.0, 5.0, 3.0)
_GOOD_ENOUGH = 0.01  # error of a hand method, as a share of the draft or of BM
_NO_WATERLINE = "There is no worksheet, since the design waterline misses the body's stations. Change the draft."


def add_classroom(geometry: RuleGeometry, results: Results) -> Results:
    if "worksheet" not in geometry.hull.reports or not results.metacentric:
        return results
    if sheet := _worksheet(geometry.hull, results, results.metacentric):
        return replace(results, worksheet=sheet)
    return replace(results, notes=(*results.notes, warning(_NO_WATERLINE)))


def _worksheet(hull: Hull, results: Results, study: Metacentric) -> Worksheet | None:
    design, decimals = results.design, results.particulars.decimals
    if not design.waterplane_area > 0:
        return None
    origin = (-(design.tcb or 0) + 0.0, design.draft)
    heel, body = _heeled(hull, results, study, origin)
    exact = answers_from(body, 0, heel, decimals)  # G comes later, since it may be chosen by these
    givens = Givens(
        method=cast(Method, hull.classic.kind) if hull.classic else "offsets",
        length=prism_length(hull),
        breadth=hull.classic.breadth if hull.classic else results.particulars.breadth,
        height=hull.classic.depth if hull.classic else float(2 * hull.body.half_extent[2]),
        mass=design.displacement,
        density=hull.density,
        kg=0,
        heel=heel,
    )
    if not hull.classic:
        if not (found := _with_offsets(hull, replace(givens, heeled_flotation=body.heeled_flotation), exact, decimals)):
            return None
        givens = found
    kg, source = stated_gravity(hull, results) or (chosen_kg(hull, exact, worked(givens, decimals).answers), "chosen")
    givens = as_printed(replace(givens, kg=kg), hull.units, hull.is_section, decimals)
    return Worksheet(
        givens=givens,
        by_hand=worked(givens, decimals),
        exact=answers_from(body, kg, heel, decimals),
        gravity_source=source,
        origin=origin,
        heeled_buoyancy=body.heeled_buoyancy,
        heeled_flotation=body.heeled_flotation,
    )


def _heeled(hull: Hull, results: Results, study: Metacentric, origin: Point) -> tuple[float, Flotation]:
    """The greatest round heel at which the hand method holds, and how the body really floats, at fixed trim."""
    design = results.design
    kb, bm = design.kb or 0, design.bmt or 0
    if hull.classic:
        greatest = study.closed_forms.greatest_heel if study.closed_forms else 180
        heels = [next((heel for heel in _HEELS if heel < greatest), _HEELS[-1])]
    else:
        heels = list(_WALL_SIDED_HEELS)
    angles = np.radians(heels)
    at = turn(hull.body, design.volume, angles)
    buoyancy, flotation = at.buoyancy - origin, at.flotation - origin
    wall_sided = np.array([wall_sided_buoyancy(bm, design.draft - kb, angle) for angle in angles])
    errors = np.linalg.norm(buoyancy - wall_sided, axis=1) / np.sin(angles)
    row = int(np.maximum(errors, 3 * _GOOD_ENOUGH * bm).argmin())
    (x_c, z_c), (x_o, z_o) = buoyancy[row].tolist(), flotation[row].tolist()
    return heels[row], Flotation(design.draft, kb, bm, design.waterplane_area, (x_c, z_c), (x_o, z_o))


def _with_offsets(hull: Hull, givens: Givens, exact: Answers, decimals: int) -> Givens | None:
    """With the first table that is good enough, or else the best."""
    immersed = exact.draft - hull.bounds[0, 2]
    answers = np.abs([exact.draft, exact.kb, exact.buoyancy_depth, exact.bm, exact.km, exact.zg_metacentre])
    last_place = LENGTH.to_metric(10.0**-decimals, hull.units)
    best, least = None, np.inf
    for table in tables_of(hull, givens.mass / givens.density, decimals):
        if not moments_afloat(table)[:, 0].any():
            continue
        hand = worked(replace(givens, offsets=table), decimals).answers
        error = max(
            abs(hand.draft - exact.draft) / immersed,
            abs(hand.kb - exact.kb) / immersed,
            abs(hand.bm - exact.bm) / max(exact.bm, immersed / 10),
        )
        # The height of a waterline must not happen to be an answer.
        error += _GOOD_ENOUGH * bool((np.abs(np.array(table.heights[1:])[:, None] - answers) < last_place).any())
        if error < least - _GOOD_ENOUGH / 20:
            best, least = replace(givens, offsets=table), error
        if least < _GOOD_ENOUGH:
            break
    return best
