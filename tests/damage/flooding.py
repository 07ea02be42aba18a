"""Damaged boxes from text, and short ways to their cases and limits that skip the intact analysis."""

from dataclasses import replace

import numpy as np
import trimesh

from reportgen.analysis.conditions import judge
from reportgen.analysis.damage.chapter import with_cases
from reportgen.analysis.damage.condition_cases import judged_cases
from reportgen.analysis.damage.limit import damage_limit
from reportgen.analysis.damage.loads import loads_at
from reportgen.analysis.damage.ship import floodable_ship
from reportgen.analysis.damage.trials import case_table
from reportgen.analysis.hydrostatics.upright import float_upright
from reportgen.analysis.stability.rule_geometry import rule_geometry_of
from tests.helpers import hull_of

WING = [30, 70, -10, -6, 0, 10]


def box_ship(length=100, breadth=20, depth=10, draft=5, drafts=None):
    return (
        f"draft = {draft}\ncriteria = []\ntables = {{ drafts = {drafts or [draft]}, heels = [0, 10, 20, 30, 40] }}\n"
        f'geometry = {{ shape = "box", length = {length}, breadth = {breadth}, depth = {depth} }}\n'
    )


def boat():
    """60 m long, with flared sides, and a raked and pointed bow. At z = 2.5 it is 9 m wide aft of x = 40."""
    half = [(0, 4, 0), (0, 5, 5), (40, 4, 0), (40, 5, 5), (56, 0, 0), (60, 0, 5)]
    return trimesh.convex.convex_hull([(x, side * y, z) for x, y, z in half for side in (1, -1)])


def compartments(boxes, permeability=0.95, uses=None):
    """From boxes by name."""
    rows = (
        f'{{ name = "{name}", box = {list(box)}, '
        + (f'use = "{uses[name]}" }}' if name in (uses or {}) else f"permeability = {permeability} }}")
        for name, box in boxes.items()
    )
    return f"compartments = [{', '.join(rows)}]\n"


def zones(ends, breadth=20, depth=10):
    """Full-breadth compartments A, B and so on."""
    return {chr(65 + n): [ends[n], ends[n + 1], -breadth / 2, breadth / 2, 0, depth] for n in range(len(ends) - 1)}


def listed(*cases, rules="marpol-28"):
    rows = ", ".join(f"{{ floods = {list(floods)} }}" for floods in cases)
    return f"damage = {{ criteria = {[rules] if rules else []}, cases = [{rows}] }}\n"


def holed(box, permeability=0.95, more="", rules="marpol-28", **sizes):
    """A box with one flooded compartment, A."""
    return hull_of(box_ship(**sizes) + compartments({"A": box}, permeability) + listed("A", rules=rules) + more)


def cases_at(hull, kg, draft=None, trim=0.0, gravity=None):
    """Every case, for a solid load at a draft and trim; or for that displacement, with G at a point."""
    ship, plan = floodable_ship(rule_geometry_of(hull)), hull.damage
    loads = loads_at(ship, [float_upright(hull, None, draft or hull.draft, trim)], [kg])
    if gravity is not None:
        loads = replace(loads, moment=loads.mass[:, None] * gravity)
    numbers = np.arange(len(plan.cases))
    return judged_cases(plan, plan.rule_sets, case_table(ship, plan).take(numbers, loads.take(0 * numbers)), numbers)


def limits_of(hull, rows=None, ceiling=np.inf):
    """Bounds at (draft, trim) rows."""
    states = [float_upright(hull, None, *row) for row in rows or [(hull.draft, 0.0)]]
    return damage_limit(rule_geometry_of(hull))(states, [ceiling] * len(states))


def checks_of(case):
    return {check.id.split("/")[1]: check for check in case.criteria}


def flooded_sets(hull):
    return {frozenset(hull.damage.spaces[number].name for number in case.floods) for case in hull.damage.cases}


def rule_file(*criteria, damage=""):
    """Of (measure, "minimum" or "maximum", bound)."""
    rows = (
        f'[[criteria]]\nid = "c{n}"\nmeasure = "{m}"\n{sense} = {bound}\nunit = ""\n'
        for n, (m, sense, bound) in enumerate(criteria)
    )
    return f'title = "Own"\nsource = "Own"\nkind = "damage"\n{damage}\n' + "".join(rows)


def conditions_of(definition):
    """With their damage cases, but no damage limit."""
    geometry = rule_geometry_of(hull_of(definition))
    return with_cases(geometry, geometry.hull.damage, judge.conditions_of(geometry))
