import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from reportgen.hull.frames import Frames, Stretch
from tests.helpers import SMALL_BOX, box, from_file, hull_of, notes_of, results_of, stl

FOOT, LONG_TON = 0.3048, 2240 * 0.45359237 / 1000
US = 'units = "us"\n'


def barge(units, foot, ton):
    """One ship, with every length multiplied by `foot` and every mass by `ton`."""
    return f"""
units = "{units}"
draft = {6 * foot}
frames = {{ first = 0, x = {1 * foot}, spacing = {2 * foot} }}
criteria = ["is2008-general", "is2008-weather"]
tables = {{ drafts = {{ from = {5 * foot}, to = {6.1 * foot}, step = {foot} }}, trims = [{0.5 * foot}] }}
tanks = [{{ name = "Fuel", box = ["fr 10", "fr 20+{0.5 * foot}", {-8 * foot}, {9 * foot}, 0, {4 * foot}], density = 0.85 }}]
openings = [{{ name = "Vent", position = [{20 * foot}, {12 * foot}, {14 * foot}] }}]
[geometry]
aft_perpendicular = "fr 0"
forward_perpendicular = {99 * foot}
baseline = {0.5 * foot}
deck_edge = [[0, {15 * foot}, {11.5 * foot}], [{100 * foot}, {15 * foot}, {11.5 * foot}]]
expect = {{ length = {100 * foot}, breadth = {30 * foot}, displacement = {557 * ton} }}
parts = [
  {{ shape = "box", length = {100 * foot}, breadth = {30 * foot}, depth = {12 * foot} }},
  {{ shape = "box", length = {20 * foot}, breadth = {10 * foot}, depth = {6 * foot}, offset = [{30 * foot}, 0, {11 * foot}] }},
]
[weather]
profile = [[0, 0], [{100 * foot}, 0], [{100 * foot}, {18 * foot}], [0, {18 * foot}]]
bilge_keel_area = {50 * foot**2}
breadth = {29.9 * foot}
[[conditions]]
displacement = {500 * ton}
kg = {8 * foot}
lcg = {49.5 * foot}
tcg = {0.1 * foot}
fsm = {100 * ton * foot}
[[conditions]]
weights = [{{ mass = {450 * ton}, lcg = "fr 25", vcg = {8 * foot}, fsm = {30 * ton * foot}, span = [0, {100 * foot}] }}]
fills = {{ Fuel = 0.5 }}
"""


def test_a_ship_typed_both_ways_gives_the_same_results():
    def numbers(results):
        found = [value for row in results.limits for value in (row.draft, row.trim, row.displacement, row.kg)]
        for one in results.conditions:
            found += [one.displacement, one.trim, one.heel, one.gm, one.flooding_angle, one.deck_edge_angle]
            found += [one.margin, *(check.actual for check in one.criteria)]
        return [*found, results.tanks[0].capacity, results.particulars.lpp]

    us, metric = results_of(barge("us", 1, 1)), results_of(barge("metric", FOOT, LONG_TON))
    assert numbers(us) == approx(numbers(metric), rel=1e-5, abs=5e-5)
    assert us.tanks[0].capacity == approx(20.5 * 17 * 4 * FOOT**3)
    assert not [note for note in us.notes if note.unsafe]


def test_default_drafts_are_round_in_feet():
    hull = hull_of(US + 'draft = 6.3\ngeometry = { shape = "box", length = 100, breadth = 30, depth = 12 }')
    assert [draft / FOOT for draft in hull.drafts] == approx([1, 2, 3, 4, 5, 6, 6.3, 7, 8, 9, 10, 11])


def test_a_section_in_feet_is_loaded_for_each_foot_of_its_length():
    per_foot = 10 * 2 * FOOT**3 * 1.025 / LONG_TON
    shape = 'geometry = { shape = "box", breadth = 10, depth = 5 }\n'
    results = results_of(US + shape + f"conditions = [{{ displacement = {per_foot}, kg = 2 }}]")
    assert results.conditions[0].draft == approx(2 * FOOT)


@pytest.mark.parametrize(
    ("keys", "size", "is_loud"), [("", FOOT, True), ('units = "ft"', FOOT, False), ('units = "m"', 1, False)]
)
def test_a_file_that_states_no_unit_is_in_feet_and_says_so(keys, size, is_loud):
    hull = from_file("hull.stl", stl(box()), keys, US + "draft = 2")
    assert hull.body.volume == approx(400 * size**3)
    assert ("feet" in notes_of(hull, "warning")) == is_loud


@pytest.mark.parametrize(
    ("headings", "mass", "vcg", "is_loud"),
    [("Mass,LCG,VCG", LONG_TON, FOOT, True), ("Mass (t),LCG (m),VCG (m)", 1, 1, False)],
)
def test_a_weight_list_that_states_no_unit_is_in_long_tons_and_says_so(headings, mass, vcg, is_loud):
    ship = US + 'draft = 6\ngeometry = { shape = "box", length = 100, breadth = 30, depth = 12 }\n'
    hull = hull_of(ship + 'conditions = [{ weights = "w.csv" }]', {"w.csv": f"Name,{headings}\nShip,400,20,3\n"})
    weight = hull.loads[0].weights[0]
    assert (weight.mass, weight.vcg) == approx((400 * mass, 3 * vcg))
    assert ("w.csv" in notes_of(hull, "warning")) == is_loud


def test_a_refusal_speaks_the_definitions_units():
    with pytest.raises(ValueError, match=r"5(\.0*)? ft is above the top of the hull, at 4(\.0*)? ft"):
        hull_of(US + SMALL_BOX.replace("draft = 2", "draft = 5"))


STRETCHES = "frames = [{ first = 0, x = 1, spacing = 0.5 }, { first = 10, x = 6, spacing = 0.7 }]\n"


def opening_at(x, frames=STRETCHES):
    return (
        hull_of(SMALL_BOX + frames + f'openings = [{{ name = "A", position = ["{x}", 2, 4] }}]').openings[0].position[0]
    )


@pytest.mark.parametrize(
    ("text", "x"),
    [("fr 4", 3), ("fr 12+0.3", 7.7), ("Fr. 12 - 0.3", 7.1), ("frame -2", 0), ("fr -1+0.1", 0.6), ("fr 9.5", 5.75)],
)
def test_an_x_may_be_a_frame(text, x):
    assert opening_at(text) == approx(x)


def test_frames_may_be_numbered_from_the_bow():
    assert opening_at("fr 4+0.1", "frames = { first = 0, x = 20, spacing = -0.5 }\n") == approx(18.1)


@pytest.mark.parametrize(
    ("text", "frames", "message"),
    [
        ("fr 4", "", r"openings\[1\].position\[1\].*there are none"),
        ("fr 400", STRETCHES, "no 'fr 400'"),
        ("fr four", STRETCHES, "a frame such as"),
        ("fr 4+300", STRETCHES, "in metres"),
        ("fr 4", STRETCHES.replace("x = 6", "x = 9"), "frame 10 is put at x = 9 m.*6 m"),
        ("fr 4", STRETCHES.replace("first = 10", "first = -3"), "in order"),
        ("fr 0", "frames = { x = 0, spacing = 600 }\n", "spacing.*unit"),
        ("fr 0", "frames = { x = 0, spacing = 0 }\n", "spacing"),
    ],
)
def test_a_frame_that_cannot_be_is_refused(text, frames, message):
    with pytest.raises(ValueError, match=message):
        opening_at(text, frames)


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(st.floats(-20, 60), st.sampled_from([1, -1]))
def test_number_at_undoes_x_of(number, sense):
    frames = Frames(
        tuple(Stretch(n, sense * x, sense * s) for n, x, s in [(0, 1, 0.5), (10, 6.1, 0.7), (30, 20.1, 0.6)])
    )
    assert frames.number_at(frames.x_of(number)) == approx(number, abs=1e-9)


@pytest.mark.parametrize(
    ("expect", "refusal"),
    [
        ("length = 20.5, breadth = 4.9, displacement = 200", None),
        ("length = 20.7", "length is 20 m where 20.7 m"),
        ("breadth = 4.8", "breadth is 5 m"),
        ("displacement = 190", "displacement is 205 t"),
    ],
)
def test_a_body_more_than_3_percent_from_what_is_expected_is_refused(expect, refusal):
    definition = SMALL_BOX.replace("depth = 4", f"depth = 4, expect = {{ {expect} }}")
    if refusal:
        with pytest.raises(ValueError, match=f"geometry.expect: the {refusal}"):
            hull_of(definition)
    else:
        assert "within 3%" in notes_of(hull_of(definition), "info")


def test_cells_pick_one_list_of_weights_from_a_file():
    lists = "Name,Mass,LCG,VCG\nShip,150,10,2\n,,,\nName,Mass,LCG,VCG\nShip,120,fr 12,2\n"
    conditions = ", ".join(f'{{ weights = {{ file = "w.csv", cells = "{cells}" }} }}' for cells in ("A1:D2", "A4:D5"))
    loads = hull_of(SMALL_BOX + STRETCHES + f"conditions = [{conditions}]", {"w.csv": lists}).loads
    assert [(load.displacement, load.weights[0].lcg) for load in loads] == [(150, 10), (120, approx(7.4))]
