"""Each set worked by hand, on a box that is wall-sided until it floods: 100 × 20 × 20 m at draft 8."""

from math import atan, degrees, radians, tan

import pytest
from pytest import approx
from scipy.optimize import brentq

from reportgen.resources import RULE_SETS
from tests.helpers import SMALL_BOX, gz_of, hull_of, notes_of, results_of, wall_sided, wall_sided_area

BM, MASS = 25 / 6, 16400


def judged(rules, kg=7.5, flooding=35, extra=""):
    return results_of(f"""
        draft = 8
        criteria = ["{rules}"]
        geometry = {{ shape = "box", length = 100, breadth = 20, depth = 20 }}
        tables.drafts = [8]
        weather.bilge = "sharp"
        openings = [{{ name = "Vent", position = [50, 10, {8 + 10 * tan(radians(flooding))}] }}]
        conditions = [{{ draft = 8, kg = {kg} }}]
        {extra}
    """).conditions[0]


def area(kg, start, stop):
    return wall_sided_area(4 + BM - kg, BM, radians(stop)) - wall_sided_area(4 + BM - kg, BM, radians(start))


def heel_under(lever, kg=7.5):
    return degrees(brentq(lambda heel: wall_sided(4 + BM - kg, BM, heel) - lever, 0, 0.65))


def general(kg, least_gm=0.15):
    return {
        "area-0-30": (0.055, area(kg, 0, 30)),
        "area-0-40": (0.09, area(kg, 0, 35)),
        "area-30-40": (0.03, area(kg, 30, 35)),
        "gz-30": (0.2, wall_sided(4 + BM - kg, BM, radians(35))),
        "angle-of-max-gz": (25, 35),
        "gm": (least_gm, 4 + BM - kg),
    }


def supply(kg):
    shared = {key: general(kg)[key] for key in ("area-30-40", "gz-30", "gm")}
    return shared | {"area-to-max-gz": (0.055, area(kg, 0, 30)), "angle-of-max-gz": (15, 35)}


def passenger(moment):
    turning = 0.2 * (15 * 1852 / 3600) ** 2 / 100 * (7.5 - 4) / 9.81
    return {"crowding-heel": (10, heel_under(moment / MASS)), "turning-heel": (10, heel_under(turning))}


def pontoon(flooding):
    wind = heel_under(540 * 1200 * (6 + 4) / (9810 * MASS))
    return {
        "area-to-max-gz": (0.08, area(7.5, 0, flooding)),
        "wind-heel": (degrees(atan(0.6)), wind),
        "range": (20, flooding),
    }


def righting_energy(kg):
    spans = {"0-30": (3.15, 0, 30), "0-40": (5.15, 0, 35), "30-40": (1.72, 30, 35)}
    areas = {f"b-area-{name}": (least, degrees(area(kg, start, stop))) for name, (least, start, stop) in spans.items()}
    return areas | {"gm": general(kg)["gm"], "b-gz-30": general(kg)["gz-30"], "b-angle-of-max-gz": (25, 35)}


WIND_GM = (0.055 + (100 / 1309) ** 2) * 1200 * 10 / (MASS * tan(radians(14)))
TALL = "weather.profile = [[0, 0], [100, 0], [100, 60], [0, 60]]"
CASES = [
    ("is2008-general", {}, general(7.5), []),
    ("is2008-general", {"kg": 8.05}, general(8.05), ["gm"]),
    ("is2008-fishing", {}, general(7.5, 0.35), []),
    ("is2008-fishing", {"kg": 7.9}, general(7.9, 0.35), ["gm"]),
    ("is2008-supply", {}, supply(7.5), []),
    ("is2008-supply", {"kg": 8.05}, supply(8.05), ["gm"]),
    ("is2008-weather", {}, {"steady-heel": (16, 3.2012), "area-ratio": (1, 0.171660 / 0.018846)}, []),
    (
        "is2008-weather",
        {"extra": TALL},
        {"steady-heel": (16, heel_under(504 * 5200 * 30 / (9810 * MASS)))},
        ["steady-heel", "area-ratio"],
    ),
    ("is2008-passenger", {"extra": "inputs = { crowding_moment = 1000, service_speed = 15 }"}, passenger(1000), []),
    (
        "is2008-passenger",
        {"extra": "inputs = { crowding_moment = 3000, service_speed = 15 }"},
        passenger(3000),
        ["crowding-heel"],
    ),
    ("is2008-pontoon", {}, pontoon(35), []),
    ("is2008-pontoon", {"flooding": 18}, pontoon(18), ["area-to-max-gz", "range"]),
    ("cfr-170.170", {"extra": 'inputs.waters = "exposed"'}, {"gm": (WIND_GM, 2 / 3)}, []),
    ("cfr-170.170", {"kg": 8, "extra": 'inputs.waters = "exposed"'}, {"gm": (WIND_GM, 1 / 6)}, ["gm"]),
    ("cfr-170.173", {}, righting_energy(7.5), []),
    ("cfr-170.173", {"kg": 8.05}, righting_energy(8.05), ["gm"]),
    ("cfr-174.015", {"extra": 'inputs.route = "oceans"'}, {"area": (4.57, degrees(area(7.5, 0, 35)))}, []),
    (
        "cfr-174.015",
        {"flooding": 18, "extra": 'inputs.route = "lakes-bays-sounds"'},
        {"area": (3.05, degrees(area(7.5, 0, 18)))},
        ["area"],
    ),
]


@pytest.mark.parametrize(("rules", "keys", "expected", "failing"), CASES)
def test_a_case_worked_by_hand(rules, keys, expected, failing):
    condition = judged(rules, **keys)
    checks = {check.id.removeprefix(f"{rules}/"): check for check in condition.criteria}
    for name, pair in expected.items():
        assert (checks[name].required, checks[name].actual) == approx(pair, rel=2e-4), name
    assert [name for name, check in checks.items() if not check.passed] == failing
    assert condition.passed == (not failing)


def test_each_of_these_sets_has_a_case_each_way():
    """The others are in test_either_side."""
    worked = {(rules, bool(failing)) for rules, _, _, failing in CASES}
    assert worked == {
        (path.stem, fails)
        for path in RULE_SETS.glob("*.toml")
        for fails in (True, False)
        if path.stem.startswith(("is2008", "cfr-170", "cfr-174.015"))
    }


def test_the_weather_working():
    condition = judged("is2008-weather")
    wind = condition.weather
    assert (condition.flooding_angle, gz_of(condition)[30]) == approx((35, 0.680556), abs=1e-4)
    assert (wind.steady_lever, wind.area_a, wind.area_b) == approx((0.0375923, 0.018846, 0.171660), abs=2e-6)
    assert (wind.roll_period, wind.steady_heel, wind.roll_angle) == approx((18.984, 3.2012, 11.892), abs=1e-3)


def test_paragraph_c_serves_a_hull_that_peaks_early():
    barge = 'geometry = { shape = "box", length = 60, breadth = 15, depth = 4 }\ntables.drafts = [2.5]\n'
    condition = results_of(f'criteria = ["cfr-170.173"]\n{barge}conditions = [{{ draft = 2.5, kg = 4 }}]').conditions[0]
    assert 15 < condition.angle_of_max_gz < 25
    assert condition.passed
    assert not any("/b-" in check.id for check in condition.criteria)


def test_flooding_before_30_degrees_leaves_no_area_beyond():
    checks = {check.id: check for check in judged("is2008-general", flooding=28).criteria}
    assert (checks["is2008-general/area-30-40"].actual, checks["is2008-general/area-30-40"].passed) == (0, False)
    assert not checks["is2008-general/gz-30"].passed


@pytest.mark.parametrize(
    "profile", ["", "[[0, 2], [20, 2], [20, 4], [0, 4]]", "[[-30, 0], [-10, 0], [-10, 4], [-30, 4]]"]
)
def test_the_wind_arm_reaches_the_middle_of_the_draft(profile):
    weather = f"weather.profile = {profile}\n" if profile else ""
    wind = (
        results_of(f'criteria = ["is2008-weather"]\n{SMALL_BOX}{weather}conditions = [{{ draft = 2, kg = 1.5 }}]')
        .conditions[0]
        .weather
    )
    assert (wind.wind_area, wind.wind_arm) == approx((40, 2))


def test_a_flared_hull_rolls_by_its_moulded_breadth():
    flared = 'geometry = { shape = "polygon", points = [[-3, 0], [3, 0], [6, 6], [-6, 6]], length = 50 }\ntables.drafts = [4]\n'
    wind = (
        results_of(f'criteria = ["is2008-weather"]\n{flared}conditions = [{{ draft = 4, kg = 3.5 }}]')
        .conditions[0]
        .weather
    )
    assert (wind.breadth, wind.x1, wind.c) == approx((12, 0.90, 0.373 + 0.023 * 3 - 0.043 * 0.5))


def test_the_worse_side_counts_and_names_its_opening():
    vents = (
        '{ name = "Port", position = [10, 2.5, 3.5], both_sides = false }, { name = "Both", position = [10, 2, 3.9] }'
    )
    condition = results_of(f"{SMALL_BOX}openings = [{vents}]\nconditions = [{{ draft = 2, kg = 1.5 }}]").conditions[0]
    assert (condition.side, condition.flooding_opening, condition.passed) == ("port", "Port", False)
    assert (condition.flooding_angle, condition.deck_edge_angle) == approx(
        (degrees(atan(0.6)), degrees(atan(0.8))), abs=1e-3
    )


def test_outside_the_roll_tables_it_computes_and_warns():
    barge = 'draft = 2\ngeometry = { shape = "box", length = 60, breadth = 15, depth = 4 }\ntables.drafts = [2]\n'
    results = results_of(
        f'criteria = ["is2008-weather"]\n{barge}conditions = [{{ name = "Light", draft = 2, kg = 2.5 }}]'
    )
    assert results.conditions[0].weather.x1 == 0.8
    assert "B/d is 3.5 or more, in 'Light'" in notes_of(results, "warning")


def test_a_missing_input_is_named():
    with pytest.raises(ValueError, match=r"crowding_moment.*service_speed"):
        hull_of(f'criteria = ["is2008-passenger"]\n{SMALL_BOX}')


OWN = 'title = "Ours"\nsource = "Us"\n[[criteria]]\nid = "gz-20"\nmeasure = "gz(20)"\nminimum = "breadth / 25"\nunit = "m"\n'


def test_a_users_own_set_gives_a_limit():
    limit = results_of(f'criteria = ["rules/own.toml"]\n{SMALL_BOX}', {"rules/own.toml": OWN}).limits[0]
    gm = brentq(lambda gm: wall_sided(gm, 25 / 24, radians(20)) - 0.2, 0, 2)
    assert (limit.gm, limit.governing) == (approx(gm, abs=1e-4), "own/gz-20")


@pytest.mark.parametrize("measure", ["gzz(20)", "__import__('os')", "gz(1, 2)", "gm.real"])
def test_a_bad_measure_is_refused_with_its_place(measure):
    with pytest.raises(ValueError, match=r"own\.toml: gz-20: measure"):
        hull_of(f'criteria = ["own.toml"]\n{SMALL_BOX}', {"own.toml": OWN.replace("gz(20)", measure)})
