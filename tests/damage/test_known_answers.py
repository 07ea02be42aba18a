"""Against closed forms, textbook examples, and a separate calculation by solid booleans."""

from math import atan, degrees, sqrt

import numpy as np
import pytest
from pytest import approx

from reportgen.analysis.damage.floodable_length import floodable_lengths
from reportgen.hull.damage import FloodableLengthPlan
from tests.damage.flooding import (
    WING,
    boat,
    box_ship,
    cases_at,
    checks_of,
    compartments,
    conditions_of,
    holed,
    limits_of,
    listed,
    rule_file,
)
from tests.helpers import hull_of, results_of, stl

MM = 5e-4


@pytest.mark.parametrize(
    ("box", "permeability", "heel", "gm", "drafts", "gz"),
    [
        ([40, 60, -10, 10, 0, 10], 0.85, 0, 2.5454, (6.0241, 6.0241), (-0.9959, 0.4569, 0.9959, 1.4577, 1.4968)),
        ([90, 100, -10, 10, 0, 10], 1, 0, None, (3.6550, 7.8785), (-1.1082, 0.5174, 1.1082, 1.5882, 1.6091)),
        ([30, 70, -10, 10, 0, 1.5], 0.95, 0, 3.6837, (5.57, 5.57), (-1.4109, 0.6577, 1.4109, 2.1313, 2.1738)),
        ([60, 80, -10, -4, 0, 10], 0.95, 8.999, None, (4.9137, 5.8474), (-1.4620, 0.0518, 0.6426, 1.2951, 1.4099)),
        (WING, 0.95, 14.780, None, (5.5849, 5.5849), (-1.5314, -0.2337, 0.2948, 0.8871, 1.0757)),
    ],
)
def test_the_box(box, permeability, heel, gm, drafts, gz):
    [case] = cases_at(holed(box, permeability, rules=None), 6)
    assert case.heel == approx(heel, abs=0.01)
    assert (case.draft_aft, case.draft_forward) == approx(drafts, abs=MM)
    assert (-case.port_curve.gz[2], *case.curve.gz[1:]) == approx(gz, abs=MM)
    assert gm is None or case.gm == approx(gm, abs=MM)


@pytest.mark.parametrize(
    ("criterion", "kg"),
    [
        (("range", "minimum", 20), 7.4375),
        (("equilibrium_heel", "maximum", 25), 7.4695),
        (("area_within(20)", "minimum", 0.0175), 7.5876),
        (("max_gz_within(20)", "minimum", 0.1), 7.6667),
    ],
)
def test_the_limit_under_each_criterion(criterion, kg):
    definition = box_ship() + compartments({"A": WING}) + listed("A", rules="own.toml")
    [limit] = limits_of(hull_of(definition, {"own.toml": rule_file(criterion)}))
    assert kg - 0.002 < limit.kg < kg + 5e-5


def test_the_limit_joins_the_intact_one_and_agrees_with_the_verdicts():
    loads = "conditions = [{ draft = 5, kg = 7.436 }, { draft = 5, kg = 7.439 }]\n"
    results = results_of(box_ship() + compartments({"A": WING}) + listed("A") + loads)
    [limit], (under, over) = results.limits, results.conditions
    assert (limit.kg, limit.kg_damage, results.loading_table[0].kg) == approx([7.4375] * 3, abs=0.002)
    assert (limit.governing, limit.damage_case) == ("marpol-28/range", "A")
    assert limit.kg_intact == approx(2.5 + 400 / 60)
    assert (under.passed, over.passed, results.damage.passed, results.damage.failed) == (True, False, False, 1)
    assert over.margin < 0 < under.margin
    assert over.damage[0].margin == approx(7.4375 - 7.439, abs=2e-4)
    assert "Range" in over.reason


@pytest.mark.parametrize(("rules", "displacement"), [("marpol-28", 8522), ("cfr-172.065", 10250)])
def test_a_dense_cargo_runs_out_and_she_heels_away_from_the_hole(rules, displacement):
    tank = f'tanks = [{{ name = "T", box = {WING}, density = 1.2 }}]\n'
    load = "conditions = [{ weights = [{ mass = 8522, lcg = 50, tcg = 1.62215, vcg = 6 }], fills = { T = 0.9 } }]\n"
    [case] = conditions_of(box_ship() + tank + listed("T", rules=rules) + load)[0].damage
    assert (case.heel, case.side) == (approx(-16.429, abs=0.01), "port")
    assert (case.draft_aft, case.draft_forward) == approx((4.3050, 4.3050), abs=MM)
    assert (case.outflow, case.displacement) == approx((1728, displacement))
    # Upright, the flood water is 0.95 × 160 m² at y = −8, of a waterplane of 2000 m².
    assert case.curve.gz[0] * case.displacement == approx(8522 * (1.62215 - 152 * 8 / 1848), rel=1e-6)


@pytest.mark.parametrize(
    ("sizes", "kg", "box", "permeability", "drafts", "gm"),
    [
        ((40, 6, 6, 2), 1.9, [15, 25, -3, 3, 0, 6], 1, (2.66667, 2.66667), 0.55833),
        ((150, 24, 12, 5), 11.2, [65, 85, -12, 12, 0, 12], 1, (5.76923, 5.76923), 0.00462),
        ((150, 20, 12, 5), 6, [67.5, 82.5, -10, 10, 0, 12], 1 / 6, (5.08475, 5.08475), None),
        ((64, 10, 6, 5), 2.5, [58, 64, -5, 5, 0, 3.5], 0.25, (4.85919, 5.30487), None),
        ((75, 10, 6, 4.5), 3.0, [70, 75, -5, 5, 0, 6], 1, (3.78149, 6.00993), None),
        ((20, 5, 4, 1.5), 1.5, [8, 12, -2.5, 2.5, 0, 4], 1, (1.875, 1.875), 0.54861),
    ],
)
def test_textbook_bilging(sizes, kg, box, permeability, drafts, gm):
    ship = dict(zip(("length", "breadth", "depth", "draft"), sizes, strict=True))
    [case] = cases_at(holed(box, permeability, rules=None, **ship), kg)
    assert (case.outcome, case.draft_aft, case.draft_forward) == ("upright", *(approx(one, abs=2e-5) for one in drafts))
    assert gm is None or case.gm == approx(gm, abs=2e-5)


def test_a_wing_space_passes_marpol_and_fails_the_load_line():
    [case], [stricter] = (
        cases_at(holed([40, 60, -10, -6, 0, 10], rules=name, draft=6), 7.5) for name in ("marpol-28", "load-line-27")
    )
    assert (case.heel, case.vanishing_angle) == approx((17.535, 41.34), abs=0.01)
    assert (case.draft_aft, case.max_gz) == approx((6.3369, 0.1899), abs=MM)
    assert case.curve.gz == approx((-0.3160, -0.1681, 0.0737, 0.1891, 0.0439), abs=MM)
    checks = checks_of(case)
    assert checks["area"].actual == approx(0.0506, abs=1e-4)
    assert (case.passed, checks["heel"].required, case.least_freeboard > 0) == (True, 30, True)
    assert [(check.id, check.required) for check in stricter.criteria if not check.passed] == [
        ("load-line-27/heel", 17)
    ]


def test_she_lolls_capsizes_or_sinks():
    hull = holed([40, 60, -10, 10, 0, 10], 1)
    bm = 80 * 400 / (12 * 500)
    [lolls], [capsizes] = cases_at(hull, 3.125 + bm + 0.05), cases_at(hull, 10)
    assert (lolls.outcome, lolls.gm, abs(lolls.heel)) == (
        "lolls",
        approx(-0.05),
        approx(degrees(atan(sqrt(0.1 / bm))), abs=0.01),
    )
    assert (capsizes.capsizes, capsizes.sinks, capsizes.heel, capsizes.passed) == (True, False, None, False)
    assert capsizes.curve.gz[3] < 0 and capsizes.margin < -1
    for box in ([20, 80, -10, 10, 0, 10], [60, 100, -10, 10, 0, 10]):  # bodily, and by the head
        [case] = cases_at(lost := holed(box, 1, rules=None), 6)
        assert (case.sinks, case.passed, case.margin, case.failure) == (True, False, None, "The ship sinks.")
        assert [(one.kg, one.governing, one.case) for one in limits_of(lost)] == [(None, "survival", "A")]


def test_dtmb_5415(real_hulls):
    spaces = 'compartments = [{ name = "A", box = [55, 75, -11, 11, -4, 10], permeability = 0.85 }, { name = "B", box = [75, 87, -11, 0, -4, 10], permeability = 0.95 }]\n'
    geometry = 'geometry = { file = "hull.stl", aft_perpendicular = 0, forward_perpendicular = 142 }\n'
    load = "conditions = [{ displacement = 8635, lcg = 71.67, kg = 7.555 }]\n"
    head = "draft = 6.15\ncriteria = []\ntables = { drafts = [6.15], heels = [0, 10, 20, 30, 40, 50] }\n"
    results = results_of(
        head + geometry + spaces + listed("AB", rules=None) + load,
        {"hull.stl": (real_hulls / "dtmb5415.stl").read_bytes()},
    )
    [case] = results.conditions[0].damage
    assert case.heel == approx(9.620, abs=0.01)
    assert (case.draft_aft, case.draft_forward) == approx((6.8022, 8.1822), abs=MM)
    assert case.curve.gz == approx((-0.3289, 0.0136, 0.4313, 0.7343, 0.7809, 0.6601), abs=MM)


def test_floodable_length():
    whole, partly = floodable_lengths(hull_of(box_ship()), FloodableLengthPlan((1, 0.85), 6))
    assert np.interp([50, 65, 80, 35, 97], whole.x, whole.length) == approx(
        [49.617, 30.752, 20.024, 30.752, 6], abs=0.002
    )
    assert np.interp([50, 65, 80], partly.x, partly.length) == approx([58.373, 36.024, 23.513], abs=0.002)
    [deeper] = floodable_lengths(hull_of(box_ship(draft=6)), FloodableLengthPlan((0.95,), 7.5))
    assert np.interp(50, deeper.x, deeper.length) == approx(100 * (1 - 6 / 9.924) / 0.95, abs=0.002)


def test_a_space_of_the_floodable_length_brings_a_shaped_hull_to_its_margin_line():
    ship, files = 'draft = 2.5\ncriteria = []\ngeometry = { file = "h.stl", units = "m" }\n', {"h.stl": stl(boat())}
    [curve] = floodable_lengths(hull_of(ship, files), FloodableLengthPlan((0.9,), 1.5))
    for x, length in ((curve.x[n], curve.length[n]) for n in (25, 82)):
        space = compartments({"A": [x - length / 2, x + length / 2, -6, 6, 0, 6]}, 0.9)
        [case] = cases_at(hull_of(ship + space + listed("A", rules=None), files), 1.5)
        assert case.least_freeboard == approx(0.076, abs=0.001)


@pytest.mark.parametrize(("draft", "permeability", "length"), [(9.95, 0.95, 0), (5, 0, 100), (1, 0.2, 100)])
def test_nothing_or_everything_can_flood(draft, permeability, length):
    [curve] = floodable_lengths(hull_of(box_ship(draft=draft)), FloodableLengthPlan((permeability,), 3))
    assert max(curve.length) == length
