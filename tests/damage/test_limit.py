"""The damage limit against the verdicts on single loads, which share none of its screening."""

import itertools

import numpy as np
from pytest import approx

from tests.damage.flooding import (
    WING,
    box_ship,
    cases_at,
    compartments,
    conditions_of,
    holed,
    limits_of,
    listed,
    rule_file,
)
from tests.helpers import hull_of, results_of

SPACES = {
    "A": [0, 14, -10, 10, 0, 10],
    "B": [14, 36, -10, -3, 0, 10],
    "C": [14, 36, 3, 10, 0, 10],
    "D": [40, 58, -10, 10, 0, 10],
    "E": [58, 84, 5, 10, 2, 10],
    "F": [90, 100, -10, 10, 0, 10],
}


def test_between_and_beyond_the_rows_it_is_where_the_first_case_fails():
    head = box_ship(drafts=[4, 6]).replace("heels =", "trims = [-1, 1], heels =")
    vents = 'openings = [{ name = "Vent", position = [80, 8, 12] }, { name = "Pipe", position = [5, 9, 12.5], kind = "weathertight" }]\n'
    hull = hull_of(head + compartments(SPACES) + listed(*SPACES, rules="cfr-172.065") + vents)
    rows = [*np.random.default_rng(1).uniform([4, -1], [6, 1], (5, 2)).tolist(), (3.2, 1.5)]
    limits = limits_of(hull, rows)
    assert len({limit.case for limit in limits}) > 1
    for (draft, trim), limit in zip(rows, limits, strict=True):
        cases = cases_at(hull, limit.kg, draft, trim)
        worst = min(cases, key=lambda case: case.margin)
        assert all(case.passed for case in cases)
        assert (worst.name, worst.governing, worst.margin) == (limit.case, limit.governing, approx(0, abs=0.001))


def test_it_ends_at_the_first_failure_although_a_deeper_loll_passes_again():
    """Wall-sided, the area over 20° is GM·(1 − cos φ) + BM/2·(1/cos φ + cos φ − 2), which is too little near GM = 0."""
    definition = box_ship(depth=14) + compartments({"A": [40, 60, -10, 10, 0, 14]}, 1) + listed("A", rules="own.toml")
    hull = hull_of(definition, {"own.toml": rule_file(("area_within(20)", "minimum", 0.0175))})
    bm, cos = 16 / 3, np.cos(np.radians(20))
    expected = 3.125 + bm - (0.0175 - bm / 2 * (1 / cos + cos - 2)) / (1 - cos)
    assert [cases_at(hull, kg)[0].passed for kg in (expected + 0.1, expected + 0.5)] == [False, True]
    for ceiling in (np.inf, expected + 0.5):
        assert limits_of(hull, ceiling=ceiling)[0].kg == approx(expected, abs=0.001)
    assert cases_at(hull, 6)[0].margin == approx(expected - 6, abs=0.001)


def test_it_stops_at_the_ceiling():
    hull = holed(WING)
    assert [limits_of(hull, ceiling=top)[0].kg for top in (7.43, 7.44)] == [np.inf, approx(7.4375, abs=0.001)]


def test_a_very_low_g_can_fail_too():
    hull = hull_of(
        box_ship() + compartments({"A": [40, 60, -10, 10, 0, 10]}, 1) + listed("A", rules="own.toml"),
        {"own.toml": rule_file(("gm", "maximum", 4), ("gm", "minimum", 1))},
    )
    [limit] = limits_of(hull)
    assert (limit.kg_lower, limit.kg) == approx((3.125 + 16 / 3 - 4, 3.125 + 16 / 3 - 1), abs=0.001)


def test_it_takes_the_worst_filling():
    """No loading with G at the limit fails, whatever the holed tanks hold; and just above it, one does."""
    tanks = {"W": ([35, 65, -10, -7, 0, 10], 1.4), "D": ([35, 65, -7, 4, 0, 2], 1.025)}
    rows = ", ".join(
        f'{{ name = "{name}", box = {box}, density = {density} }}' for name, (box, density) in tanks.items()
    )
    definition = box_ship() + f"tanks = [{rows}]\n" + listed("WD", rules="cfr-172.065")
    [limit] = limits_of(hull_of(definition))

    def load(fills):
        mass, moment = 10250, 10250 * np.array([0, limit.kg])
        for ((_, _, y0, y1, _, top), density), share in zip(tanks.values(), fills, strict=True):
            liquid = 30 * (y1 - y0) * top * share * density
            mass, moment = mass - liquid, moment - liquid * np.array([(y0 + y1) / 2, top * share / 2])
        tcg, vcg = moment / mass
        return f"{{ weights = [{{ mass = {mass}, lcg = 50, tcg = {tcg}, vcg = {vcg} }}], fills = {{ W = {fills[0]}, D = {fills[1]} }} }}"

    loads = ", ".join(map(load, [*itertools.product((0, 1), repeat=2), (0.5, 0.5)]))
    margins = [one.damage[0].margin for one in conditions_of(f"{definition}conditions = [{loads}]")]
    assert 0 <= min(margins) < 0.002
    assert margins[0] > 0.1  # empty tanks are not the worst


def test_a_case_is_not_taken_for_the_mirror_image_of_another_that_differs():
    spaces = compartments({"S": WING, "P": [30, 70, 6, 10, 0, 10]}) + listed("S", "P", rules="cfr-172.065")
    [alike] = limits_of(hull_of(box_ship() + spaces))
    assert (alike.kg, alike.case) == (approx(7.4375, abs=0.001), "S")
    for more in (
        spaces + 'openings = [{ name = "O", position = [50, 10, 13], both_sides = false }]',
        spaces.replace("0.95", "0.9", 1),
    ):
        assert limits_of(hull_of(box_ship() + more))[0].case == "P"


def test_a_loll_too_slight_to_see_does_not_end_the_range():
    """The GM of this box is zero at KG 8.45833, and its range is long on both sides of that."""
    definition = box_ship(depth=14) + compartments({"A": [40, 60, -10, 10, 0, 14]}, 1) + listed("A", rules="own.toml")
    hull = hull_of(definition, {"own.toml": rule_file(("range", "minimum", 20))})
    for above in (0, 1e-9, 1e-7):
        assert cases_at(hull, 3.125 + 16 / 3 + above)[0].range > 40
    assert limits_of(hull)[0].kg > 9


def test_a_kink_in_a_flat_curve_does_not_end_the_range():
    """Shallow water in a wide double bottom takes GM to zero near KG 6.7, but runs into the corner within 2°."""
    [case] = cases_at(holed([10, 50, -10, 10, 0, 1.5], depth=11), 6)
    assert (case.stages[0].gm, case.margin > 2) == (approx(0.7, abs=0.1), True)


def test_a_ship_that_goes_down_by_the_head_only_with_a_high_g_has_a_limit():
    hull = holed([17, 24, -10, 10, 0, 10], 1, rules=None, length=24, draft=4.6)
    [limit] = limits_of(hull)
    assert [cases_at(hull, limit.kg + above)[0].passed for above in (0, 0.003)] == [True, False]
    assert cases_at(hull, limit.kg + 0.5)[0].sinks


def test_the_worst_filling_of_a_deep_tank_lies_between_the_quarters():
    """Losing liquid from below the waterline raises G most, so the worst is neither empty nor full."""
    definition = (
        box_ship(depth=14)
        + 'tanks = [{ name = "T", box = [45, 55, -10, 10, 0, 14], density = 1.025, flooded_permeability = 1 }]\n'
    )
    [limit] = limits_of(
        hull_of(definition + listed("T", rules="own.toml"), {"own.toml": rule_file(("gm", "minimum", 0))})
    )
    depth = np.linspace(0, 14, 21)
    left = 10000 - 200 * depth
    km = left / 3600 + 90 * 8000 / 12 / left
    highest = (left * km + 100 * depth**2) / 10000
    assert highest.argmin() % 5 and limit.kg == approx(highest.min(), abs=0.001)


def test_a_failure_under_the_limit_is_warned_of():
    """A deep slack tank: 1,200 t at z = 2.5 with a free-surface moment of 2,880 t·m, and a fluid KG of 7.43."""
    tank = 'tanks = [{ name = "T", box = [40, 60, -6, 6, 0, 10], density = 1 }]\n'
    vcg = (10250 * 7.43 - 1200 * 2.5 - 2880) / 9050
    load = f"conditions = [{{ weights = [{{ mass = 9050, lcg = 50, vcg = {vcg} }}], fills.T = 0.5 }}]"
    results = results_of(box_ship() + tank + compartments({"A": WING}) + listed("A", rules="cfr-172.065") + load)
    [condition] = results.conditions
    assert (condition.kg_fluid < condition.limit.kg, condition.passed, condition.margin < 0) == (True, False, True)
    assert [note.unsafe for note in results.notes if "though KG is under the limit" in note.text] == [True]
