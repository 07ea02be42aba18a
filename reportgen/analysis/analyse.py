"""The whole analysis of one hull."""

from dataclasses import replace
from functools import partial

from reportgen.analysis.booklet.chapter import add_booklet
from reportgen.analysis.booklet.flooding_angles import flooding_rows
from reportgen.analysis.booklet.results import FloodingRow
from reportgen.analysis.classroom.chapter import add_classroom
from reportgen.analysis.conditions.floating import weighed
from reportgen.analysis.conditions.judge import conditions_of
from reportgen.analysis.conditions.warnings import notes_on_conditions
from reportgen.analysis.cross_curves.kn import cross_curve_rows
from reportgen.analysis.damage.chapter import add_damage
from reportgen.analysis.damage.limit import damage_limit
from reportgen.analysis.hydrostatics.upright import float_each
from reportgen.analysis.levers.chapter import add_levers
from reportgen.analysis.limits.extent import loading_table_of
from reportgen.analysis.limits.limit_search import envelope_of, limits_at
from reportgen.analysis.limits.neighbours import Neighbours
from reportgen.analysis.limits.results import Limit, LoadingRow
from reportgen.analysis.limits.warnings import notes_on_tables
from reportgen.analysis.limits.worked_example import worked_example
from reportgen.analysis.lines.cuts import lines_of
from reportgen.analysis.metacentric.study import study
from reportgen.analysis.particulars.describe import particulars_of, rule_set_text
from reportgen.analysis.particulars.notes import notes_on_criteria, notes_on_hull
from reportgen.analysis.particulars.results import OpeningPlace
from reportgen.analysis.results import FORMAT, Results
from reportgen.analysis.stability.rule_geometry import rule_geometry_of
from reportgen.analysis.strength.chapter import add_strength
from reportgen.analysis.subdivision.chapter import add_subdivision, subdivision_limit, subdivision_of
from reportgen.analysis.tanks.capacity import capacity_tables
from reportgen.cores import ahead
from reportgen.hull.hull import Hull
from reportgen.memory import keep_freed_blocks
from reportgen.version import __version__


def analyse(hull: Hull) -> Results:
    """Every number that the reports print."""
    keep_freed_blocks()
    geometry, particulars = rule_geometry_of(hull), particulars_of(hull)
    rows = [(draft, trim) for trim in hull.trims for draft in hull.drafts]
    attitudes = list(dict.fromkeys([*rows, (hull.draft, 0.0)]))
    states = dict(zip(attitudes, float_each(hull, geometry.midship, attitudes), strict=True))
    subdivision = subdivision_of(geometry)
    damage = damage_limit(geometry)
    further = [limit for limit in (damage, subdivision_limit(subdivision)) if limit]
    table, design = [states[row] for row in rows], states[hull.draft, 0.0]
    if damage and any(state.can_heel for state in states.values()):
        damage.screen  # noqa: B018 - screened now, for both cores

    def tabulate() -> tuple[tuple[Limit, ...], Limit, tuple[LoadingRow, ...], tuple[FloodingRow, ...]]:
        neighbours = Neighbours()
        limit_of = dict(zip(states, limits_at(geometry, list(states.values()), further, neighbours), strict=True))
        limits = tuple(limit_of[row] for row in rows)
        loading_table = loading_table_of(geometry, list(limit_of.values()), further, neighbours, particulars.decimals)
        return limits, limit_of[hull.draft, 0.0], loading_table, flooding_rows(hull, limits)

    with ahead(tabulate) as tabulated:  # the long loops come last, to be spread over the fork's cores if it ends
        tanks, lines = capacity_tables(hull.tanks), lines_of(hull, geometry.outline)
        first_kg = weighed(hull, hull.loads[0]).totals.kg_fluid if hull.loads else None
        metacentric = study(hull, design, first_kg) if design.can_heel else None
        conditions, curves = conditions_of(geometry, further), cross_curve_rows(hull, table)
        limits, design_limit, loading_table, flooding_angles = tabulated()
    on_criteria = (
        *notes_on_criteria(hull),
        *notes_on_conditions(hull, conditions),
        *notes_on_tables(hull, table, curves, limits),
    )
    results = Results(
        format=FORMAT,
        name=hull.name,
        version=__version__,
        notes=(*hull.notes, *notes_on_hull(hull, design), *on_criteria),
        files=hull.files,
        particulars=particulars,
        rule_sets=tuple(map(rule_set_text, hull.rule_sets)),
        design=design.row,
        design_limit=design_limit,
        hydrostatics=tuple(state.row for state in table),
        cross_curves=curves,
        limits=limits,
        limit_envelope=envelope_of(limits),
        example=None,
        tanks=tanks,
        openings=tuple(OpeningPlace(one.name, *one.position, one.both_sides, one.kind) for one in hull.openings),
        conditions=conditions,
        metacentric=metacentric,
        notes_on_criteria=on_criteria,
        lines=lines,
        frames=hull.frames,
        printed_units=hull.units,
        loading_table=loading_table,
        subdivision=subdivision,
    )
    complete_booklet = partial(add_booklet, flooding_angles=flooding_angles)
    for add_chapter in (add_levers, add_damage, add_subdivision, add_strength, complete_booklet, add_classroom):
        results = add_chapter(geometry, results)
    # Last, since it must know every verdict.
    example = worked_example(loading_table, results.conditions, hull.trims, hull.draft, 10.0**-particulars.decimals)
    return replace(results, example=example)
