"""Which cases the extents give, and what is refused."""

import numpy as np
import pytest
from pytest import approx

from reportgen.messages import InputError
from reportgen.reading.definition.keys import damage as damage_keys
from tests.damage.flooding import WING, boat, box_ship, compartments, flooded_sets, listed, rule_file, zones
from tests.helpers import box, hull_of, notes_of, stl

ENDS = [0, 20, 40, 60, 80, 100]


def generated(boxes, damage, head=None, uses=None, more=""):
    return hull_of((head or box_ship()) + compartments(boxes, uses=uses) + f"damage = {{ {damage} }}\n" + more)


def words(hull):
    return {"".join(sorted(names)) for names in flooded_sets(hull)}


@pytest.mark.parametrize(("length", "more"), [(3.9, ""), (4, ""), (4.1, "BCD")])
def test_a_given_extent_falls_anywhere_and_breaches_bulkheads_that_stand_too_close(length, more):
    hull = generated(zones([0, 30, 48, 52, 100]), f"extent = {{ length = {length}, penetration = 1 }}")
    assert words(hull) == {*f"A B C D AB BC CD {more}".split()}


@pytest.mark.parametrize(("penetration", "inner"), [(4, ""), (4.05, "CS CP BCS BCP")])
def test_lesser_extents_on_both_sides(penetration, inner):
    boxes = {
        "B": [0, 100, -10, 10, 0, 1],
        "S": [0, 100, -10, -6, 1, 10],
        "P": [0, 100, 6, 10, 1, 10],
        "C": [0, 100, -6, 6, 1, 10],
    }
    hull = generated(boxes, f"extent = {{ length = 5, penetration = {penetration} }}")
    assert words(hull) == {*f"B S P BS BP {inner}".split()}
    assert not notes_of(hull, "warning").count("within reach")


@pytest.mark.parametrize("seed", range(3))
def test_the_cases_are_those_that_random_damages_give(seed):
    random, boxes = np.random.default_rng(seed), {}
    ends = [0, *np.sort(random.choice(np.arange(4, 100, 4), 4, replace=False)).tolist(), 100]
    for zone in range(5):
        x, port, starboard, floor = ends[zone : zone + 2], *random.integers([5, -9, 1], [10, -4, 4]).tolist()
        parts = (
            [-10, 0, 0, floor],
            [0, 10, 0, floor],
            [-10, starboard, floor, 10],
            [starboard, port, floor, 10],
            [port, 10, floor, 10],
        )
        boxes |= {f"{zone}{part}": [*x, *one] for part, one in enumerate(parts)}
    hull = generated(
        boxes, "extent = { length = 7, penetration = 3.5, bottom = { length = 6, width = 3, height = 1.5 } }"
    )
    count, corners, hit = 40_000, np.array(list(boxes.values())), set()
    for kind in ("starboard", "port", "bottom"):
        x, y, z = random.uniform([-7, -13, -2], [100, 10, 5], (count, 3)).T
        long, wide, high = random.uniform(size=(3, count)) ** [[0.4], [1.5], [0.5]]
        across = {"starboard": (-11, -10 + 3.5 * wide), "port": (10 - 3.5 * wide, 11), "bottom": (y, y + 3 * wide)}[
            kind
        ]
        holes = (
            (x, x + 6 * long, *across, -1, 1.5 * high)
            if kind == "bottom"
            else (x, x + 7 * long, *across, z, z + 6 * high**2)
        )
        holes = np.column_stack(np.broadcast_arrays(*holes))[:, None]
        opened = ((holes[..., ::2] < corners[:, 1::2]) & (holes[..., 1::2] > corners[:, ::2])).all(axis=2)
        hit |= {
            frozenset(np.array(list(boxes))[row].tolist())
            for row in map(np.array, {*map(tuple, opened.tolist())})
            if row.any()
        }
    assert flooded_sets(hull) == hit


def test_penetration_is_measured_from_the_shell_at_each_place():
    head = 'draft = 2.5\ncriteria = []\ngeometry = { file = "h.stl", units = "m" }\n'
    # The waterline's half-breadth is 4.5 m amidships, and 1.5 m at x = 52.
    spaces = compartments({"M": [20, 30, -1, 1, 2, 5], "E": [45, 52, -1, 1, 2, 5], "F": [40, 45, -1, 1, 2, 5]})
    hull = hull_of(head + spaces + "damage.extent = { length = 3, penetration = 1 }", {"h.stl": stl(boat())})
    assert words(hull) == {"E"}
    assert "in no compartment" in notes_of(hull, "warning")


@pytest.mark.parametrize(
    ("rule", "length", "inputs", "expected"),
    [
        ("marpol-28", 100, "", "A C D E"),
        ("marpol-28", 200, "deadweight = 100", "A B C D E CD DE"),
        ("marpol-28", 240, "deadweight = 100", "A B C D E AB BC CD DE"),
        ("marpol-28", 240, "deadweight = 80000", "A B C D E AB BC CD DE CDE"),
        ("cfr-172.065", 100, "", "A C D E"),
        ("load-line-27", 120, "", "A C D E"),
        ("load-line-27", 160, 'freeboard_type = "B-100"', "A B C D E CD DE"),
        ("cfr-171.080", 100, "crowding_moment = 0", "A B C D E"),
        ("cfr-171.080", 100, 'crowding_moment = 0, vessel_class = "Y"', "A B C D E AB BC CD DE"),
        ("cfr-171.080", 100, 'crowding_moment = 0, vessel_class = "W"', "A B C D E AB BC CD DE ABC BCD CDE"),
        ("cfr-174.207", 100, "", "A B C D E"),
        ("cfr-174.207", 100, "offshore_workers = 16", "B"),
        ("cfr-28.580", 100, "", "A B C D E"),
    ],
)
def test_each_rule_puts_the_damage_where_it_says(rule, length, inputs, expected):
    boxes = zones([x * length / 100 for x in ENDS])
    hull = generated(boxes, f'criteria = ["{rule}"]', box_ship(length), {"B": "machinery"}, f"inputs = {{ {inputs} }}")
    assert words(hull) == {*expected.split()}


@pytest.mark.parametrize(
    ("rule", "sizes"),
    [
        ("marpol-28", [(8.3333, 4, None), (8.3333, 1.3333, 3.3333), (5, 1.3333, 3.3333)]),
        ("cfr-172.065", [(8.3333, 4, None), (8.3333, 1.3333, 5), (5, 1.3333, 5)]),
        ("cfr-174.207", [(6.75, 0.76, None)]),
        ("cfr-28.580", [(6.8, 0.76, None)]),
    ],
)
def test_the_extents_of_a_ship_of_125_m(rule, sizes):
    extents = generated(zones([0, 60, 125]), f'criteria = ["{rule}"]', box_ship(125)).damage.extents
    found = [(one.length, one.penetration, one.width if one.kind == "bottom" else None) for one in extents]
    assert found == [approx(one, abs=1e-4) for one in sizes]


def test_between_bulkheads_close_ones_do_not_hold_and_a_deck_that_runs_through_does_not_undo_one():
    assert "BCD" in words(generated(zones([0, 20, 48, 52, 80, 100]), 'criteria = ["marpol-28"]'))
    boxes = zones([0, 50, 100], depth=7) | {"R": [0, 100, -10, 10, 7, 10]}
    hull = generated(boxes, 'criteria = ["marpol-28"]')
    assert (words(hull), hull.damage.bulkheads) == ({"A", "B", "R", "AR", "BR"}, (50,))
    assert "AB" in words(generated(boxes, 'criteria = ["marpol-28"], bulkheads = []'))


def test_a_step_in_a_bulkhead_floods_both_sides():
    spaces = 'compartments = [{ name = "A", boxes = [[0, 50, -10, 10, 0, 10], [50, 55, -10, 10, 0, 1]] }, { name = "B", boxes = [[55, 100, -10, 10, 0, 10], [50, 55, -10, 10, 1, 10]] }]\n'
    assert "AB" in words(hull_of(box_ship() + spaces + 'damage.criteria = ["marpol-28"]'))


def test_some_rules_try_tanks_intact_and_set_their_own_permeability():
    tank = 'tanks = [{ name = "T", box = [0, 100, -10, -9, 0, 10], density = 1 }]'
    boxes, uses = {"A": [0, 100, -10, 0, 0, 10]}, {"A": "stores"}
    marpol, cfr, load_line = (
        generated(boxes, f'criteria = ["{name}"]', None, uses, tank)
        for name in ("marpol-28", "cfr-174.207", "load-line-27")
    )
    assert (marpol.damage.permeabilities, load_line.damage.permeabilities) == ((0.6, 0.95), (0.95, 0.95))
    assert (words(load_line), words(cfr)) == ({"T", "AT"}, {"T"})
    assert words(
        generated(boxes, 'criteria = ["cfr-174.207"], extent = { length = 5, penetration = 2 }', None, uses, tank)
    ) == {"T", "AT", "A"}


def test_a_gap_within_reach_is_a_warning_and_one_out_of_reach_is_not():
    boxes = zones([0, 40, 60, 100])
    gap = generated({name: boxes[name] for name in "AC"}, 'criteria = ["marpol-28"]')
    assert [note.unsafe for note in gap.notes if "from x = 40.0 m to 60.0 m" in note.text] == [True]
    shell = {"P": [0, 100, 6, 10, 0, 10], "S": [0, 100, -10, -6, 0, 10]}
    assert "within reach" not in notes_of(generated(shell, "extent = { length = 5, penetration = 4 }"))
    assert "within reach" in notes_of(generated(shell, 'criteria = ["marpol-28"]'))  # from below


def test_cases_that_flood_the_same_spaces_are_one():
    cases = 'cases = [{ name = "Mine", floods = ["B", "A"] }, { name = "Again", floods = ["A", "B", "A"] }]'
    hull = generated(zones([0, 50, 100]), f"{cases}, extent = {{ length = 5, penetration = 1 }}")
    assert [(case.name, case.zones) for case in hull.damage.cases] == [("Mine", 2), ("A", 1), ("B", 1)]
    assert "'Mine' and 'Again' flood the same" in notes_of(hull)


def test_a_compartment_from_a_file_is_trimmed_and_has_its_tanks_cut_out():
    tank = 'tanks = [{ name = "T", box = [15, 25, -2, 2, 0, 5], density = 1 }]\n'
    space = 'compartments = [{ name = "A", file = "a.stl", units = "m", use = "machinery" }]\n'
    [one] = hull_of(box_ship() + tank + space, {"a.stl": stl(box(0, 20, -10, 10, 0, 12))}).compartments
    assert (one.body.volume, one.flooded_permeability) == (approx(4000 - 100), 0.85)


A = compartments({"A": WING})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (compartments({"A": WING, "B": [60, 80, -10, 10, 0, 10]}), r"compartments\[2\]: 'B' and 'A' overlap by 400 m³"),
        (compartments({"A": [120, 130, -10, 10, 0, 10]}), "'A' lies outside the hull"),
        (compartments({"A": WING}, 95), "permeability.*from 0 to 1.*write 0.95"),
        (compartments({"A": WING}, uses={"A": "engine"}), "machinery"),
        (compartments({"Hold 1": WING}) + listed(["Hold1"]), r"cases\[1\].*did you mean 'Hold 1'"),
        (A + listed([]), "floods nothing"),
        (A + f'tanks = [{{ name = "A", box = {WING} }}]', "also called 'A'"),
        (A + f'tanks = [{{ name = "T", box = {WING} }}]', "nothing is left of 'A'"),
        (
            A + 'openings = [{ name = "O", position = [1, 1, 11], into = "a" }]',
            "openings 'O'.*no compartment or tank 'a'",
        ),
        (A + listed("A", rules="marpol28"), "did you mean 'marpol-28'"),
        (A + listed("A", rules="is2008-general"), "for the intact ship"),
        (A + listed("A", rules="cfr-171.080"), "crowding_moment"),
        (A + listed("A") + "conditions = [{ draft = 5, kg = 6, inputs.deadweight = 9 }]", "for the whole ship"),
        (A + "[damage]", "no rule set gives an extent"),
        (A + 'damage = { criteria = ["marpol-28"], bulkheads = [100] }', "past an end"),
        (A + listed("A", rules="own.toml"), r"extents\[1\]: length: 'lpp - 200' gives -100"),
        ('damage.criteria = ["marpol-28"]', "no space to flood"),
        (compartments({"A": [40, 60, -2, 2, 3, 9]}) + 'damage.criteria = ["marpol-28"]', "reaches no space"),
    ],
)
def test_bad_input(text, message):
    extent = '[[damage.extents]]\ntitle = "Side"\nkind = "side"\nlength = "lpp - 200"\npenetration = 1'
    with pytest.raises(InputError, match=message):
        hull_of(box_ship() + text, {"own.toml": rule_file(("gm", "minimum", 0), damage=extent)})


def test_the_limit_on_the_number_of_cases(monkeypatch):
    monkeypatch.setattr(damage_keys, "MOST_CASES", 8)
    with pytest.raises(InputError, match="more than the limit of 8 cases"):
        generated(zones(ENDS), "extent = { length = 5, penetration = 1 }")


@pytest.mark.parametrize("extent", ["", ', extent = "rule"'])
def test_a_listed_case_counts_only_the_bulkheads_that_hold(extent):
    """171.080 allows more heel with two compartments flooded. The damage is 6 m long, and B is 4 m."""
    cases = 'cases = [{ floods = ["A", "B", "C"] }, { floods = ["C", "D"] }]'
    damage, inputs = f'criteria = ["cfr-171.080"], {cases}{extent}', "inputs.crowding_moment = 0"
    hull = generated(zones([0, 30, 34, 70, 100]), damage, more=inputs)
    assert [case.zones for case in hull.damage.cases[:2]] == [1, 2]
