import pytest

from tests.damage.flooding import WING, box_ship, compartments, listed, zones
from tests.helpers import hull_of
from tests.reading.test_ghs_and_cad import GHS

HOLDS = zones([0, 30, 70, 100])
TWIN_HULL = """draft = 2
geometry.parts = [
  { shape = "box", length = 40, breadth = 3, depth = 4, offset = [0, -5, 0] },
  { shape = "box", length = 40, breadth = 3, depth = 4, offset = [0, 5, 0] },
]
"""
CAR_DECK = [[0, 10, 7], [100, 10, 7]]
CARGO_SHIP = 'subdivision = { ship = "cargo", light_draft = 4 }\n'
PASSENGER_SHIP = (
    "weather.profile = [[0, 0], [100, 0], [100, 14], [0, 14]]\n"
    'subdivision = { ship = "passenger", light_draft = 4, persons = 30, survival_craft_moment = 0 }\n'
)


def held(more, permeability=0.95):
    return box_ship() + compartments(HOLDS, permeability) + more


def centre_tank(foot):
    return f'tanks = [{{ name = "Oil", box = [30, 70, -6, 6, {foot}, 10], density = 0.9 }}]\n'


def wing_vent(keys=""):
    vent = f'openings = [{{ name = "Vent", position = [50, -9, 11], into = "A"{keys} }}]\n'
    return box_ship() + compartments({"A": WING}) + listed("A") + vent


def extent(rule, keys):
    return held(f'damage = {{ criteria = ["{rule}"], extent = {{ {keys} }} }}\n')


def ferry(deck_edge="", more="weather.profile = [[0, 0], [100, 0], [100, 14], [0, 14]]\n"):
    """Its bulkheads stop at a car deck, 3 m under the top of the hull."""
    spaces = zones([0, 30, 70, 100], depth=7) | {"Cars": [0, 100, -10, 10, 7, 10]}
    ship = box_ship().replace("depth = 10", f"depth = 10, deck_edge = {deck_edge}" if deck_edge else "depth = 10")
    return ship + compartments(spaces) + listed("A", rules="cfr-171.080") + f"inputs.crowding_moment = 100\n{more}"


def unsafe_notes(definition):
    """These ships list a single case, and the warnings of what that leaves out have tests of their own."""
    on_coverage = ("The rules ask for damage that no case covers", "Part of the hull within reach")
    return [note.text for note in hull_of(definition).notes if note.unsafe and not note.text.startswith(on_coverage)]


@pytest.mark.parametrize(
    ("definition", "words"),
    [
        (held(listed("B"), 0.095), "enters 'B' (0.095) when"),
        (held(centre_tank(0) + listed("B")), "make up 'B'"),
        (held(centre_tank(0) + CARGO_SHIP), "make up 'B'"),
        (TWIN_HULL + compartments({"A": [10, 20, -7, 7, 0, 4]}) + listed("A"), "make up 'A'"),
        (wing_vent(), "is mirrored: 'Vent'"),
        (ferry(), "stop at z = 7.00 m"),
        (ferry([[50, 10, 7]]), "runs only from x = 50.0 m"),
        (ferry(CAR_DECK, more=""), "hull alone"),
        # 100^(2/3)/3 = 7.18, and B/5 = 4.
        (extent("load-line-27", "length = 0.72, penetration = 4"), "asks for a length of 7.18 m."),
        (extent("marpol-28", "length = 7.2, penetration = 1"), "a penetration of 4.00 m and damage to the bottom"),
        (held(CARGO_SHIP.replace("4", "4, kg = { light = 7, partial = 7, deepest = 1.1 }")), "not GM"),
        (held(PASSENGER_SHIP.replace("30", "30, crowding_moment = 2")), "would give 20.2 t·m"),
    ],
)
def test_what_flatters_a_damaged_ship_gets_one_unsafe_warning(definition, words):
    (text,) = unsafe_notes(definition)
    assert words in text


@pytest.mark.parametrize(
    "definition",
    [
        held(centre_tank(1.5) + listed("B")),  # joined through the double bottom
        held(centre_tank(0) + listed("A")),  # the divided space never floods
        held(centre_tank(0)),
        wing_vent(", both_sides = false"),
        extent("load-line-27", "length = 7.18, penetration = 4"),
        held(PASSENGER_SHIP),
        ferry(CAR_DECK),
    ],
)
def test_a_sound_ship_gets_none(definition):
    assert not unsafe_notes(definition)


def test_the_index_floods_the_tanks_of_a_geometry_file_too():
    hull = hull_of(
        'draft = 2\ngeometry.file = "box.gf"\nsubdivision = { ship = "cargo", light_draft = 1 }\n'
        'tanks = [{ name = "Oil", box = [15, 25, -4, 4, 0, 4], density = 0.9, kind = "cargo" }]',
        {"box.gf": GHS},
    )
    assert [tank.name for tank in hull.tanks] == ["FUEL", "Oil"]
    assert hull.subdivision.permeabilities.deepest == (0.95, 0.70)
