"""The attained index, and the highest KG that pass."""

import numpy as np
from pytest import approx

from reportgen.analysis.subdivision import damages
from tests.subdivision.ships import BULKHEADS, box_ship, index_of, known_box, space, winged

DRAFTS = ("light", "partial", "deepest")


def case_of(index, draft, first, last):
    return next(one for one in index.cases if (one.draft, one.first_zone, one.last_zone) == (draft, first, last))


def with_kg(ship, heights):
    return ship | {"subdivision": ship["subdivision"] | {"kg": dict(zip(DRAFTS, heights, strict=True))}}


def test_a_box_with_wings_a_double_bottom_and_a_deck():
    """The figures are from a separate calculation by solid booleans."""
    index = index_of(known_box())
    assert [*index.partial, index.attained, index.required] == approx([0.85408, 0.70136, 0.56466, 0.67722, 0.49206], abs=3e-5)  # fmt: skip
    assert index.passed
    assert index.total_p == approx(1, abs=1e-12)
    assert sum(case.contribution for case in index.cases) == approx(index.attained, abs=1e-8)
    assert sum(zone.attained for zone in index.zones) == approx(index.attained, abs=1e-8)
    assert sum(zone.loss for zone in index.zones) == approx(1 - index.attained, abs=1e-8)


def test_a_case_amidships_by_hand():
    """Lost buoyancy of a full-breadth space: T' = L·T/(L − μl), and BM falls in the same proportion."""
    case = case_of(index_of(box_ship()), "deepest", 3, 3)
    draft = 600 / 81
    assert [case.damaged_draft, case.damaged_trim, case.heel] == approx([draft, 0, 0], abs=1e-4)
    assert case.gm == approx(draft / 2 + 81 * 400 / 7200 - 7, abs=1e-3)
    assert case.gz[2] == approx(np.sin(np.radians(10)) * (case.gm + 2.25 * np.tan(np.radians(10)) ** 2), abs=1e-3)
    assert (case.s, case.floods) == (1, ("hold 3",))


def test_splitting_a_zone_or_moving_the_origin_changes_nothing():
    whole, split = index_of(box_ship(kg=8.2)), index_of(box_ship(kg=8.2, zones=sorted([*BULKHEADS, 7, 47, 52.5])))
    assert any(0 < case.s < 1 for case in whole.cases)
    assert list(split.partial) == approx(list(whole.partial), abs=1e-12)
    moved = box_ship(kg=8.2)
    moved["geometry"] = {"parts": [moved["geometry"] | {"offset": [-130, 25, 0]}]}
    for one in moved["compartments"]:
        one["box"] = (one["box"] + np.array([-130, -130, 25, 25, 0, 0])).tolist()
    moved["openings"][0]["position"] = [-80, 34, 11.8]
    assert list(index_of(moved).partial) == approx(list(whole.partial), abs=1e-5)


def test_an_unsymmetric_ship_is_the_mean_of_her_sides():
    def of(starboard, port):
        return index_of(box_ship(winged(BULKHEADS, [starboard] * 5, [port] * 5), kg=8.2))

    one, mirrored = of(2, 5), of(5, 2)
    assert one.sides == ("starboard", "port")
    by_side = [[sum(c.contribution for c in i.cases if c.side == side) for side in one.sides] for i in (one, mirrored)]
    assert abs(by_side[0][0] - by_side[0][1]) > 0.01
    assert by_side[0] == approx(by_side[1][::-1], abs=1e-5)
    assert one.attained == approx(sum(by_side[0]))


def test_openings():
    """Hold 3 leaves her upright at 7.407 m, and wall-sided until an opening 9 m off centre goes under at 8°."""
    ship, height = box_ship(), 600 / 81 + 9 * float(np.tan(np.radians(8)))

    def case(**opening):
        return case_of(index_of(ship | {"openings": [{"name": "Vent", **opening}]}), "deepest", 3, 3)

    port_only = case(position=[50, 9, height], both_sides=False)
    gz = np.sin(np.radians(8)) * (port_only.gm + 2.25 * np.tan(np.radians(8)) ** 2)
    assert [port_only.range, port_only.gz_max, port_only.s] == approx([8, gz, 0.5**0.25], abs=2e-3)
    assert (port_only.cause, port_only.opening) == ("opening ends range", "Vent")
    assert case(position=[50, 9, 7.3], kind="weathertight").s == 0
    assert case(position=[50, 9, 7.3], into="hold 3").s == 1


def test_what_is_not_solved_counts_for_nothing(monkeypatch):
    whole = index_of(box_ship())
    monkeypatch.setattr(damages, "MOST_FLOODINGS", 3)
    part = index_of(box_ship())
    solved = [case.number for case in part.cases if case.cause != "not solved"]
    assert len(solved) == 9
    assert part.attained == approx(sum(case.contribution for case in whole.cases if case.number in solved), abs=1e-6)
    gap = index_of(box_ship([space("aft", [0, 15, -10, 10, 0, 11])], zones=[0, 15, 100]))
    assert case_of(gap, "light", 2, 2).s == 0


def test_a_partial_index_can_fail_alone():
    spaces = [space(f"hold {aft}", [aft, aft + 12.5, -10, 10, 0, 11]) for aft in np.arange(0, 100, 12.5)]
    index = index_of(with_kg(box_ship(spaces), [5, 5, 9]))
    assert index.attained > index.required
    assert not index.passed
    assert "partial index at the deepest draft" in index.reason


def test_the_kg_that_are_found_pass_and_none_can_rise():
    ship = box_ship(winged(BULKHEADS, [3] * 5, [3] * 5), None, light_trim=0.4)
    found = index_of(ship)
    again = index_of(with_kg(ship, found.kg))
    assert found.passed
    assert again.passed
    assert found.attained == approx(again.attained, abs=1e-12)
    for number in range(3):
        higher = [kg + 0.03 * (place == number) for place, kg in enumerate(found.kg)]
        assert found.kg_set_by[number] == "metacentre" or not index_of(with_kg(ship, higher)).passed


def test_no_kg_saves_a_ship_without_bulkheads():
    index = index_of(box_ship([space("all", [0, 100, -10, 10, 0, 11])], kg=None))
    assert (index.passed, index.attained, index.kg_set_by) == (False, 0, None)
    assert index.reason.startswith("No KG was found")


def test_a_passenger_ship():
    ship = box_ship(ship="passenger", persons=1000, passengers=900, survival_craft_moment=12000.0, stages=2)
    index = index_of(ship)
    assert [index.required, index.required_partial] == approx(np.array([1, 0.9]) * (1000 / 7580 + 0.66923))
    moments = index.heeling_moments.deepest
    assert [moments.passengers, moments.wind] == approx([0.075 * 900 * 9, 120 * 500 * 5.5 / 9806])
    case = case_of(index, "deepest", 3, 3)
    assert 0 < case.s == approx((case.gz_max - 0.04) * 12300 / 12000)
    assert (case.s_final, case.s_intermediate, case.cause) == (1, 1, "heeling moment")
    bow, minor = index.regulation_8
    assert (bow.length, bow.floods, minor.length, minor.penetration) == (8, ("hold 5",), 3, 2)
    # A short damage at a bulkhead floods two holds.
    assert minor.s.deepest == min(case_of(index, "deepest", n, n + 1).s for n in range(1, 5))
    assert not minor.passed
    assert "regulation 8" in index.reason


def test_an_intermediate_stage_can_govern():
    """A broad shallow space has a free surface only until it is full."""
    spaces = [space("bottom", [0, 100, -10, 10, 0, 1])]
    ship = box_ship(spaces, kg=8.0, ship="passenger", persons=10)
    case = case_of(index_of(ship), "deepest", 1, 1)
    assert case.s_final == 1
    assert case.s == case.s_intermediate < 1
    ship["subdivision"]["stages"] = 0
    assert case_of(index_of(ship), "deepest", 1, 1).s == 1
