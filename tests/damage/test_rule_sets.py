"""Each built-in damage rule asks for the figures of its text."""

from math import atan, degrees

import pytest
from pytest import approx

from tests.damage.flooding import (
    WING,
    box_ship,
    cases_at,
    checks_of,
    compartments,
    conditions_of,
    holed,
    listed,
    rule_file,
    zones,
)
from tests.helpers import hull_of

VENT = 'openings = [{ name = "Vent", position = [50, 2, 14] }]\n'
CURVE = {"openings": 0, "range": 20, "max-gz": 0.1}
PASSENGER = {"openings": 0, "margin-line": 0, "heel": 15, "area": 0.015}


@pytest.mark.parametrize(
    ("rule", "inputs", "stages", "required"),
    [
        ("marpol-28", "", 5, CURVE | {"heel": 30, "area": 0.0175}),
        ("cfr-172.065", "", 0, CURVE | {"heel": 30}),
        ("load-line-27", "", 5, CURVE | {"heel": 17, "area": 0.0175, "gm": 0}),
        ("cfr-174.207", "", 0, CURVE | {"heel": 15}),
        ("cfr-28.580", "davit_moment = 2050", 0, CURVE | {"heel": 25, "max-gz": 0.102, "davit": 0.2}),
        ("cfr-171.080", "crowding_moment = 2050", 5, PASSENGER | {"range": 15, "max-gz": 0.24}),
        (
            "cfr-171.080",
            'crowding_moment = 2050, waters = "partially-protected"',
            5,
            PASSENGER | {"range": 10, "max-gz": 0.18},
        ),
        ("cfr-171.080", 'crowding_moment = 0, waters = "protected"', 5, PASSENGER | {"range": 5, "max-gz": 0.1}),
    ],
)
def test_what_is_required(rule, inputs, stages, required):
    hull = holed(WING, more=f"{VENT}inputs = {{ {inputs} }}", rules=rule)
    [case], [rule_set] = cases_at(hull, 6), hull.damage.rule_sets
    assert {name: check.required for name, check in checks_of(case).items()} == approx(required, abs=1e-5)
    assert (case.passed, len(case.stages)) == (True, stages)
    assert rule_set.source and rule_set.not_checked


@pytest.mark.parametrize(("rule", "heel"), [("marpol-28", 25), ("cfr-172.065", 25), ("load-line-27", 15)])
def test_less_heel_is_allowed_with_the_deck_edge_under(rule, heel):
    [case] = cases_at(holed(WING, rules=rule, draft=7), 5)
    assert (case.least_freeboard < 0, checks_of(case)["heel"].required) == (True, heel)


def test_a_passenger_ship_with_a_short_range_may_heel_7_or_12_degrees():
    low = 'openings = [{ name = "Vent", position = [50, 10, 9] }]\ninputs.crowding_moment = 0\n'
    hull = hull_of(
        box_ship() + compartments(zones([0, 40, 50, 60, 100])) + listed("B", "BC", rules="cfr-171.080") + low
    )
    one, two = map(checks_of, cases_at(hull, 6))
    draft = 500 / (100 - 0.95 * 20)
    assert (one["heel"].required, two["heel"].required) == (7, 12)
    assert two["range"].actual == approx(degrees(atan((9 - draft) / 10)), abs=0.01)
    # With no sheer, the margin line is 228 mm under the deck amidships.
    assert two["margin-line"].actual == approx(10 - 0.228 - draft, abs=1e-4)


def test_wind_can_be_the_greatest_heeling_moment():
    sail = "weather.profile = [[0, 0], [100, 0], [100, 45], [0, 45]]\ninputs.crowding_moment = 0"
    [case] = cases_at(holed(WING, more=sail, rules="cfr-171.080"), 6)
    assert checks_of(case)["max-gz"].required == approx(0.12 / 9.81 * 4000 * 22.5 / 10250 + 0.04)


def test_a_ship_can_pass_when_flooded_and_fail_on_the_way():
    """A full double bottom has no free surface, but one that is filling has."""
    hull = holed([5, 95, -10, 10, 0, 3], more="inputs.crowding_moment = 0", rules="cfr-171.080", draft=4)
    [case] = cases_at(hull, 9.9)
    assert not case.stages[0].passed
    assert all(check.passed for check in case.criteria if "-stage-1" not in check.id)
    assert (case.passed, case.margin < 0, case.failure[:16]) == (False, True, "At stage 1 of 6:")


def test_a_condition_is_judged_with_its_own_inputs():
    loads = "inputs.crowding_moment = 0\nconditions = [{ draft = 5, kg = 6 }, { draft = 5, kg = 6, inputs = { crowding_moment = 20500 } }]"
    empty, crowded = conditions_of(
        box_ship() + compartments({"A": [45, 55, -10, 10, 0, 10]}) + listed("A", rules="cfr-171.080") + loads
    )
    assert (empty.passed, crowded.passed, crowded.margin < 0) == (True, False, True)


@pytest.mark.parametrize(("downflooding", "height"), [("unprotected", 9.5), ("weathertight", 9), ("watertight", 8)])
def test_a_rule_says_which_class_of_opening_ends_the_range(downflooding, height):
    kinds = {"unprotected": 9.5, "weathertight": 9, "watertight": 8}
    openings = ", ".join(
        f'{{ name = "{kind}", kind = "{kind}", position = [50, 10, {z}] }}' for kind, z in kinds.items()
    )
    rule = rule_file(("range", "minimum", 17), damage=f'downflooding = "{downflooding}"')
    ship = box_ship() + compartments(zones([40, 60])) + listed("A", rules="own.toml") + f"openings = [{openings}]"
    [case] = cases_at(hull_of(ship, {"own.toml": rule}), 6)
    assert case.range == approx(degrees(atan((height - 500 / 81) / 10)), abs=0.01)
    assert (case.flooding_opening, case.passed) == (downflooding, downflooding == "unprotected")
