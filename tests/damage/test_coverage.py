"""What the cases leave out is said, and a rule spares no more than its machinery space."""

import pytest

from tests.damage.flooding import box_ship, compartments, listed, zones
from tests.damage.test_cases import ENDS, generated, words
from tests.helpers import hull_of, notes_of


def warnings_of(hull):
    return " ".join(note.text for note in hull.notes if note.unsafe)


@pytest.mark.parametrize(("top", "warns"), [(10, False), (4, True)])
def test_hull_in_no_space_abreast_of_a_listed_case(top, warns):
    """Drawn too low, the hold leaves buoyancy above it that keeps the ship afloat."""
    hull = hull_of(box_ship() + compartments({"A": [20, 80, -10, 10, 0, top]}) + listed("A", rules=None))
    assert ("in no compartment or tank, from x = 20.0 m to 80.0 m" in warnings_of(hull)) == warns
    assert ("in no compartment" in warnings_of(hull)) == warns


def test_hull_in_no_space_within_reach_of_the_rule_though_the_cases_are_listed():
    hull = hull_of(box_ship() + compartments(zones([0, 30])) + listed("A"))
    assert "from x = 30.0 m to 100.0 m" in warnings_of(hull)


@pytest.mark.parametrize(
    ("length", "cases", "missing"),
    [(100, "A B C D E", None), (100, "AB CD E", None), (100, "A B D E", "'C',"), (240, "A B C D E", "'A + B'")],
)
def test_damage_that_the_rule_asks_for_and_no_listed_case_covers(length, cases, missing):
    spaces = compartments(zones([x * length / 100 for x in ENDS]))
    text = warnings_of(hull_of(box_ship(length) + spaces + listed(*cases.split()) + "inputs.deadweight = 100"))
    assert f"no case covers, such as to {missing}" in text if missing else not text


@pytest.mark.parametrize(("height", "warns"), [(0.5, True), (1.4, False)])
def test_given_bottom_damage_that_is_less_than_the_rules(height, warns):
    """B/15 is 1.33 m, which passes the tank top."""
    boxes = {"B": [0, 100, -10, 10, 0, 1], "S": [0, 100, -10, -5, 1, 10], "P": [0, 100, 5, 10, 1, 10]}
    extent = f"length = 8, penetration = 4, bottom = {{ length = 8, width = 4, height = {height} }}"
    hull = generated(boxes | {"C": [0, 100, -5, 5, 1, 10]}, f'criteria = ["marpol-28"], extent = {{ {extent} }}')
    assert ("no case covers" in warnings_of(hull)) == warns


@pytest.mark.parametrize(
    ("rule", "length", "inputs", "machinery", "expected"),
    [
        ("marpol-28", 100, "", "BE", "A C D E"),
        ("marpol-28", 100, "", "ABE", "C D E"),
        ("marpol-28", 200, "deadweight = 100", "AB", "A B C D E AB CD DE"),
        ("load-line-27", 160, 'freeboard_type = "B-100"', "BE", "A B C D E CD DE"),
        ("cfr-174.207", 100, "offshore_workers = 16", "BE", "B E"),
    ],
)
def test_a_thruster_room_is_no_part_of_the_machinery_space(rule, length, inputs, machinery, expected):
    boxes, uses = zones([x * length / 100 for x in (0, 10, 35, 60, 85, 100)]), dict.fromkeys(machinery, "machinery")
    hull = generated(boxes, f'criteria = ["{rule}"]', box_ship(length), uses, f"inputs = {{ {inputs} }}")
    assert words(hull) == {*expected.split()}
    assert ("Damage reaches 'E' as" in notes_of(hull)) == ("E" in machinery and rule != "cfr-174.207")


@pytest.mark.parametrize(("vessel_class", "counted"), [("Z", 1), ("Y", 2)])
def test_a_bulkhead_that_does_not_hold_earns_no_allowance_for_two_compartments(vessel_class, counted):
    inputs = f'inputs = {{ crowding_moment = 0, vessel_class = "{vessel_class}" }}'
    hull = generated(zones([0, 48, 52, 100]), 'criteria = ["cfr-171.080"]', more=inputs)
    assert {case.name: case.zones for case in hull.damage.cases}["A + B"] == counted
