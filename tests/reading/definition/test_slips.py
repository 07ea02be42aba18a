import pytest

import reportgen
from tests.helpers import ROOT, box, from_file, hull_of, notes_of, stl

SHIP = 'draft = 3\ngeometry = { shape = "box", length = 50, breadth = 10, depth = 6 }\n'
LIGHT = '{ name = "Lightship", mass = 500, lcg = 25, vcg = 2.8 }'
CARGO = '{ name = "Cargo", mass = 800, lcg = 25, vcg = 4 }'
STEEL = '{ name = "Steel", mass = 400, lcg = 25, vcg = 3 }'
TANK = 'tanks = [{ name = "Fuel 1", box = [5, 10, -2, 2, 0, 2], density = 0.85 }]\n'


def loaded(*weights, more=""):
    return f'conditions = [{{ name = "Out", weights = [{", ".join(weights)}]{more} }}]\n'


def geometry(keys):
    return SHIP.replace("depth = 6", f"depth = 6, {keys}")


def vent(position):
    return SHIP + f'openings = [{{ name = "Vent", position = {position} }}]\n'


def unsafe_notes(hull):
    return [note.text for note in hull.notes if note.unsafe and note.level == "warning"]


@pytest.mark.parametrize(
    ("definition", "message"),
    [
        (vent("[10, -4.5, 3800]"), "'Vent' has z = 3,800 m.*millimetres"),
        (vent("[10, -4.5, 380]"), "centimetres"),
        (vent("[10000, -4.5, 3.8]"), "x = 10,000 m.*millimetres"),
        (SHIP + loaded(LIGHT.replace("2.8", "-2800")), "'Lightship' has vcg"),
        (SHIP + "conditions = [{ draft = 3, kg = 4400 }]", "G has kg.*millimetres"),
        (SHIP + TANK + loaded(LIGHT, more=', fills = { "Fuel 1" = 98 }'), "for 98%, write 0.98"),
        (SHIP + loaded(LIGHT.replace("vcg", "span = [30, 50], vcg")), "outside its span"),
        (geometry("deck_edge = [[0, 5, 6000]]"), "deck_edge.*millimetres"),
        (geometry("aft_perpendicular = -100, forward_perpendicular = 164"), "perpendiculars"),
        (SHIP + "weather.breadth = 32.8", "weather.breadth"),
        (SHIP + "weather.bilge_keel_area = 90000", "bilge_keel_area"),
        (SHIP + "weather.profile = [[0, 0], [50000, 0], [50000, 9000], [0, 9000]]", "profile.*millimetres"),
    ],
)
def test_what_is_impossible_is_refused(definition, message):
    with pytest.raises(ValueError, match=message):
        hull_of(definition)


@pytest.mark.parametrize(
    ("definition", "words"),
    [
        (SHIP + "conditions = [{ displacement = 1300, kg = -4.4 }]", "KG is not Z_G"),
        (SHIP + f"lightship.weights = [{STEEL}, {CARGO}]\n" + loaded(STEEL), "counted twice in 'Out' ('Steel')"),
        (SHIP + "strength.limits = [{ x = 25, hogging = 14700, shear = 200 }]", "limit on hogging is"),  # 1,500 t·m
        (SHIP + "conditions = [{ displacement = 1300, kg = 0.44 }]", "almost on the keel"),
        (SHIP + "conditions = [{ displacement = 1.300, kg = 4.4 }]", "next to nothing"),
        (SHIP + loaded(LIGHT, CARGO.replace("= 4 ", "= -4 ")), "'Cargo' is under the keel"),
        (SHIP + loaded(LIGHT, CARGO.replace("= 4 ", "= 0 ")), "VCG of 'Cargo'"),
        (SHIP + loaded(LIGHT, CARGO.replace("800", "-80")), "negative mass"),
        (SHIP + loaded(LIGHT, CARGO.replace("800", "-80").replace("Cargo", "Stainless rails")), "negative mass"),
        (SHIP + loaded(LIGHT, CARGO.replace("25", "-25")), "far outside"),
        (SHIP + loaded(LIGHT.replace("500", "0.500"), CARGO), "lightship weighs next to nothing"),
        (SHIP + loaded(LIGHT, LIGHT, CARGO), "lightship seems to be counted twice"),
        (SHIP + loaded(LIGHT, LIGHT.replace("Lightship", "Light weight").replace("500", "510")), "counted twice"),
        (SHIP + loaded(LIGHT, LIGHT.replace("Lightship", "Empty vessel")), "counted twice"),
        (SHIP + "lightship = { mass = 490, lcg = 24, vcg = 2.9 }\n" + loaded(LIGHT), "counted twice"),
        (SHIP + loaded(LIGHT, CARGO, CARGO), "listed twice"),
        (
            SHIP + TANK + loaded(LIGHT, CARGO.replace("Cargo", "FUEL tank no. 1"), more=', fills = { "Fuel 1" = 1 }'),
            "both a weight and a fill",
        ),
        (SHIP + "tables.trims = [0, 0,5]", "'0,5' was read as two numbers"),
        (vent("[10, 4,5]"), "'4,5' was read as two"),
        (vent("[10, -4.5, 12.5]"), "far above"),
        (vent("[-10, -4.5, 6.5]"), "well outside"),
        (SHIP + "density = 10.05", "density of the water"),
        (SHIP + TANK.replace("0.85", "8.5"), "Few liquids"),
        (SHIP + TANK.replace("0.85", "0.085"), "Few liquids"),
        (SHIP + TANK.replace("0.85", "0.85, permeability = 0.02"), "permeability"),
        (geometry("deck_edge = [[0, 5, 19.7], [50, 5, 19.7]]"), "deck edge"),
        (geometry("deck_edge = [[0, 0.5, 6], [50, 0.5, 6]]"), "inboard"),
        (geometry("aft_perpendicular = 0, forward_perpendicular = 5"), "perpendiculars are 5 m apart"),
        (SHIP + "weather.bilge_keel_area = 108", "bilge keels"),
        (SHIP + "weather.breadth = 12", "moulded breadth"),
        (SHIP + "weather.profile = [[0, 0], [50, 0], [50, -9], [0, -9]]", "lower than the hull"),
        (SHIP + "weather.profile = [[0, 0], [0, 50], [9, 50], [9, 0]]", "part of the hull's length"),
    ],
)
def test_what_is_implausible_and_flattering_gets_one_unsafe_warning(definition, words):
    (text,) = unsafe_notes(hull_of(definition))
    assert words in text


@pytest.mark.parametrize(
    "definition",
    [
        vent("[10,4,7]") + 'name = "Yard [1, 2,5]"  # [0, 0,5]\ntables.heels = [0,10,20]',
        vent("[10, 2, 16]") + "weather.profile = [[0, 0], [50, 0], [50, 6], [10, 17], [0, 6]]",
        SHIP + loaded(LIGHT, LIGHT.replace("Lightship", "Lightship margin").replace("500", "20"), CARGO),
        SHIP + loaded(LIGHT, CARGO.replace("Cargo", "Crane removed").replace("800", "-20")),
        SHIP + loaded(LIGHT, *['{ name = "Person", mass = 0.08, lcg = 20, vcg = 7 }'] * 2),
        SHIP + loaded(LIGHT, '{ name = "Slack tanks", mass = 0, lcg = 0, vcg = 0, fsm = 40 }'),
        SHIP + loaded(*(LIGHT.replace("25", f"{x}, span = [{x - 10}, {x + 10}]") for x in (15, 35))),
        SHIP + TANK.replace("-2, 2, 0", "-99, 99, -99") + loaded(LIGHT, more=', fills = { "Fuel 1" = 1 }'),
        SHIP + "density = 0.998\nweather = { breadth = 9.9, bilge_keel_area = 15 }",
    ],
)
def test_a_sound_ship_gets_no_warning(definition):
    assert not notes_of(hull_of(definition), "warning")


def test_no_example_gets_an_unsafe_warning_as_it_is_read():
    for path in sorted((ROOT / "hulls").glob("*.toml")):
        assert not unsafe_notes(reportgen.load(path)), path.name


def test_a_slip_in_several_conditions_is_said_once():
    conditions = ", ".join(
        f'{{ name = "{name}", draft = 3, kg = {kg} }}' for name, kg in zip("ABC", (-1, 3, -2), strict=True)
    )
    (note,) = (note for note in hull_of(SHIP + f"conditions = [{conditions}]").notes if note.level == "warning")
    assert note.conditions == ("A", "C")
    assert "'A' and 'C'" in note.text


@pytest.mark.parametrize(
    ("lowest", "keys", "top", "is_warned"),
    [
        (-1.2, "", "conditions = [{ draft = 1.8, kg = 1.6 }]", True),
        (0.5, "", 'openings = [{ name = "A", position = [5, 2, 4] }]', True),
        (-1.2, 'baseline = "lowest"', "conditions = [{ draft = 1.8, kg = 1.6 }]", False),
        (-0.5, "", "conditions = [{ draft = 1.8, kg = 1.6 }]", False),
        (-1.2, "", "", False),
    ],
)
def test_a_baseline_that_leaves_the_files_zero_is_named_when_heights_are_typed(lowest, keys, top, is_warned):
    hull = from_file("b.stl", stl(box(z0=lowest, z1=lowest + 4)), keys, f"draft = 1.8\n{top}")
    assert any("baseline = 0" in text for text in unsafe_notes(hull)) == is_warned
