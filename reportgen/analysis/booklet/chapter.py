"""Adds the lightship, inclining test, draft marks, capacity plan and flooding angles to a hull's results.

It follows every verdict, since it also holds the loading table against them.
"""

from dataclasses import replace

from reportgen.analysis.booklet.marks import marks_table, readings_of
from reportgen.analysis.booklet.results import BookletTables, FloodingRow, Lightship, Space
from reportgen.analysis.booklet.table_check import notes_on_limits, table_excess
from reportgen.analysis.lines.cuts import Paths
from reportgen.analysis.results import Results
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.geometry.slicing import outline
from reportgen.hull.hull import Hull
from reportgen.messages import Concern, Note, said_once
from reportgen.physics.body import Body


def add_booklet(geometry: RuleGeometry, results: Results, flooding_angles: tuple[FloodingRow, ...]) -> Results:
    hull, booklet = geometry.hull, geometry.hull.booklet
    tables = BookletTables(
        tanks=tuple(
            _space(tank.name, tank.kind, tank.body, shape.profile, shape.plan)
            for tank, shape in zip(hull.tanks, results.lines.tanks, strict=True)
        ),
        compartments=tuple(
            _space(one.name, one.use, one.body, *(outline(one.mesh, axis).rings for axis in (1, 2)))
            for one in hull.compartments
        ),
        marks=booklet.marks,
        marks_table=marks_table(hull, results.conditions),
        flooding_angles=flooding_angles,
        strength=booklet.strength,
        pages=booklet.pages,
    )
    table, last_place = results.loading_table, 10.0**-results.particulars.decimals
    conditions = tuple(
        replace(one, marks=readings_of(hull, one), table_excess=table_excess(hull, table, one, last_place))
        for one in results.conditions
    )
    on_limits = notes_on_limits(hull, conditions)
    return replace(
        results,
        conditions=conditions,
        lightship=_lightship(hull),
        inclining=booklet.inclining,
        booklet=tables,
        notes=(*results.notes, *on_limits, *_lighter_than_light(hull)),
        notes_on_criteria=(*results.notes_on_criteria, *on_limits),
    )


def _space(name: str, use: str | None, body: Body, profile: Paths, plan: Paths) -> Space:
    middle, half, (lcg, tcg, vcg) = float(body.centre[0]), float(body.half_extent[0]), body.centroid.tolist()
    return Space(name, use, middle - half, middle + half, body.volume, lcg, tcg, vcg, profile, plan)


def _lightship(hull: Hull) -> Lightship | None:
    if (record := hull.booklet.lightship_record) is None:
        return None
    (whole,) = hull.booklet.lightship
    return Lightship(whole.mass, whole.lcg, whole.tcg, whole.vcg, **vars(record))


def _lighter_than_light(hull: Hull) -> list[Note]:
    light = sum(weight.mass for weight in hull.booklet.lightship)
    cause, advice = "The displacement is less than the lightship's", "A total must include the lightship."
    lighter = (load for load in hull.loads if not load.by_items and load.displacement < 0.995 * light)
    return said_once(Concern(load.name, cause, "", advice, unsafe=True) for load in lighter)
