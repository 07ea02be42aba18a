"""The whole analysis of one hull."""

import math

from reportgen.analysis import cautions
from reportgen.analysis.conditions import condition_of
from reportgen.analysis.cross_curves import cross_curve_rows
from reportgen.analysis.example import worked_example
from reportgen.analysis.hydrostatics import float_upright
from reportgen.analysis.limits import envelope_of, limits_at
from reportgen.analysis.lines import lines_of
from reportgen.analysis.metacentric.study import study
from reportgen.analysis.results import FORMAT, CriterionText, OpeningPlace, Particulars, Results, RuleSetText
from reportgen.analysis.survey import survey_of
from reportgen.analysis.tanks import capacity_table
from reportgen.criteria.rules import RuleSet
from reportgen.hull import Hull
from reportgen.version import __version__


def analyse(hull: Hull) -> Results:
    """Every number that the reports print."""
    survey, particulars = survey_of(hull), _particulars(hull)
    rows = [(draft, trim) for trim in hull.trims for draft in hull.drafts]
    states = {row: float_upright(hull, survey.midship, *row) for row in dict.fromkeys([*rows, (hull.draft, 0.0)])}
    limit_of = dict(zip(states, limits_at(survey, list(states.values())), strict=True))
    table, limits, design = [states[row] for row in rows], tuple(limit_of[row] for row in rows), states[hull.draft, 0.0]
    curves, envelope = cross_curve_rows(hull, table), envelope_of(limits)
    conditions = tuple(condition_of(survey, load) for load in hull.loads)
    on_criteria = (
        *cautions.notes_on_criteria(hull),
        *(note for condition in conditions for note in cautions.notes_on_condition(hull, condition)),
        *cautions.notes_on_tables(hull, table, curves, limits),
    )
    return Results(
        format=FORMAT,
        name=hull.name,
        version=__version__,
        notes=(*hull.notes, *cautions.notes_on_hull(hull, design), *on_criteria),
        files=hull.files,
        particulars=particulars,
        rule_sets=tuple(map(_text_of, hull.rule_sets)),
        design=design.row,
        design_limit=limit_of[hull.draft, 0.0],
        hydrostatics=tuple(state.row for state in table),
        cross_curves=curves,
        limits=limits,
        limit_envelope=envelope,
        example=worked_example(envelope, conditions, hull.draft, particulars.decimals),
        tanks=tuple(map(capacity_table, hull.tanks)),
        openings=tuple(OpeningPlace(one.name, *one.position, one.both_sides) for one in hull.openings),
        conditions=conditions,
        metacentric=study(hull, design, conditions[0].kg_fluid if conditions else None) if design.can_heel else None,
        notes_on_criteria=on_criteria,
        lines=lines_of(hull, survey.outline),
    )


def _particulars(hull: Hull) -> Particulars:
    length, breadth, _ = (2 * hull.body.half_extent).tolist()
    return Particulars(
        geometry=hull.description,
        is_section=hull.is_section,
        length=None if hull.is_section else length,
        lpp=None if hull.is_section else hull.lpp,
        aft_perpendicular=None if hull.is_section else hull.aft_perpendicular,
        forward_perpendicular=None if hull.is_section else hull.forward_perpendicular,
        centreline=hull.centreline,
        breadth=breadth,
        depth=float(hull.deck_edge[:, 2].min()),
        height=float(hull.bounds[1, 2]),
        density=hull.density,
        volume=hull.body.volume,
        decimals=max(3, 3 - math.floor(math.log10(2 * hull.bounds[1, 2]))),
    )


def _text_of(rule_set: RuleSet) -> RuleSetText:
    criteria = tuple(CriterionText(c.id, c.title, c.label, c.clause, c.standing) for c in rule_set.criteria)
    return RuleSetText(rule_set.id, rule_set.title, rule_set.source, criteria)
