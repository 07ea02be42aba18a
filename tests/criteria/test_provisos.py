"""Clauses whose loss would pass a ship that fails, and the alternatives that a rule allows."""

from math import radians, sin, tan

import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.criteria.half_box import FOOT, LONG_TON, HalfBox
from tests.helpers import results_of


def box(length, breadth, depth, draft):
    shape = f'{{ shape = "box", length = {length}, breadth = {breadth}, depth = {depth} }}'
    return f"draft = {draft}\ntables.drafts = [{draft}]\ngeometry = {shape}\n"


def counted(verdicts):
    return {one.id for one, counts in zip(verdicts.criteria, verdicts.counts[:, 0], strict=True) if counts}


def is_met(verdicts):
    return verdicts.least_margin[0] >= 0


def test_the_us_weather_criterion_needs_gz_as_well_as_gm():
    """At 14° the bilge of this light barge is out, and the immersed section is a right triangle."""
    ship = box(40, 12, 4, 0.6) + 'criteria = ["cfr-170.170"]\ninputs.waters = "exposed"\n'
    results = results_of(ship + "conditions = [{ draft = 0.6, kg = 16 }]")
    heel = radians(14)
    base = (2 * 12 * 0.6 / tan(heel)) ** 0.5
    kn = (6 - base / 3) * sin(heel) / tan(heel) + base * tan(heel) / 3 * sin(heel)
    required_gm = (0.055 + (40 / 1309) ** 2) * 40 * 3.4 * 2 / (295.2 * tan(heel))
    assert results.limits[0].kg == approx(kn / sin(heel) - required_gm, abs=1e-3) == approx(14.33, abs=0.005)
    assert [(check.id, check.passed) for check in results.conditions[0].criteria] == [
        ("cfr-170.170/gm", True),
        ("cfr-170.170/gz", False),
    ]


def test_a_passenger_ship_must_meet_the_general_and_weather_criteria():
    ship = (
        box(50, 11, 4.2, 3) + 'criteria = ["is2008-passenger"]\ninputs = { crowding_moment = 30, service_speed = 10 }\n'
    )
    results = results_of(ship + "conditions = [{ draft = 3, kg = 4.6 }]")
    failed = {check.id.split("/")[0] for check in results.conditions[0].criteria if not check.passed}
    assert failed == {"is2008-general", "is2008-weather"}
    assert results.limits[0].kg == approx(2.76, abs=0.006)


def test_a_supply_vessel_must_meet_the_weather_criterion():
    profile = "[[0, 0], [50, 0], [50, 16], [25, 16], [25, 5.5], [0, 5.5]]"
    ship = box(50, 9, 5.5, 3) + f'criteria = ["is2008-supply"]\nweather = {{ bilge = "sharp", profile = {profile} }}'
    limit = results_of(ship).limits[0]
    assert (limit.kg, limit.governing) == (approx(3.469, abs=1e-3), "is2008-weather/steady-heel")


def test_with_a_deck_awash_no_gm_is_enough():
    points = "[[-4, 0], [4, 0], [4, 2], [2, 2], [2, 5], [-2, 5], [-2, 2], [-4, 2]]"
    results = results_of(f"""
        draft = 2
        criteria = ["cfr-170.170", "cfr-171.050"]
        inputs = {{ waters = "protected", persons = 10, deck_centre = 2 }}
        geometry = {{ shape = "polygon", length = 30, points = {points} }}
        tables.drafts = [2]
        conditions = [{{ draft = 2, kg = 1 }}]
    """)
    assert [(check.required, check.passed) for check in results.conditions[0].criteria] == [(None, False)] * 4


TUG = HalfBox(40, 5, 4, 1.7).but(shafts=2, shaft_power=400, propeller_diameter=1.5, rudder_share=0.6, bitt_height=3)


def test_a_tug_may_meet_either_form_of_the_towline_rule():
    by_lever, by_gm = TUG.verdicts("cfr-173.095"), TUG.but(kg=1, flooding=9).verdicts("cfr-173.095")
    assert (is_met(by_lever), counted(by_lever)) == (True, {"cfr-173.095/heel", "cfr-173.095/residual-area"})
    assert (is_met(by_gm), counted(by_gm)) == (True, {"cfr-173.095/gm"})
    neither = TUG.but(kg=1.95, flooding=9, kind="watertight").verdicts("cfr-173.095")
    assert (is_met(neither), len(counted(neither))) == (False, 3)


def test_a_us_supply_vessel_needs_the_weather_criterion_and_one_of_two_others():
    deep, flat = HalfBox(kg=6, inputs={"waters": "exposed"}), HalfBox(depth=5, kg=5, flooding=25).but(waters="exposed")
    for ship, other in ((deep, "cfr-170.173"), (flat, "cfr-174.185")):
        verdicts = ship.verdicts("cfr-174.185")
        assert is_met(verdicts)
        assert {name.split("/")[0] for name in counted(verdicts)} == {"cfr-170.170", other}
    assert not is_met(flat.verdicts("cfr-174.185", "cfr-170.173"))
    assert not is_met(flat.but(flooding=19).verdicts("cfr-174.185"))
    windy = deep.but(length=1700)  # the wind pressure grows with length
    assert is_met(HalfBox(1700, kg=6).verdicts("cfr-170.173"))
    assert not is_met(windy.verdicts("cfr-174.185"))


def test_a_us_fishing_vessel_may_use_paragraph_c_but_not_b():
    early_peak = HalfBox(depth=5, kg=6.2)
    assert early_peak.peak() < 25 < 50 < early_peak.intercepts()[0]
    assert is_met(early_peak.verdicts("cfr-28.570"))
    kg = brentq(lambda kg: early_peak.but(kg=kg).intercepts()[0] - 49, 5, 12)
    assert is_met(early_peak.but(kg=kg).verdicts("cfr-170.173"))
    assert not is_met(early_peak.but(kg=kg).verdicts("cfr-28.570"))
    tender = HalfBox(kg=7.85)
    assert is_met(tender.verdicts("cfr-170.173"))
    assert not is_met(tender.verdicts("cfr-28.570"))


def test_gz_is_not_positive_from_upright_in_a_ship_that_lolls():
    lolling = HalfBox(depth=20, kg=8.4)
    assert lolling.gm < 0 < lolling.gz(60)
    verdicts = lolling.verdicts("cfr-174.145")
    assert (verdicts.criteria[3].id, verdicts.passed[3, 0]) == ("cfr-174.145/vanishing-angle", False)


@pytest.mark.parametrize(
    ("length", "service", "passes"),
    [(30, "short-range", True), (30, "unrestricted", False), (23, "short-range", False)],
)
def test_only_a_large_yacht_on_short_range_may_peak_early(length, service, passes):
    assert is_met(HalfBox(length, depth=4, kg=5).but(service=service).verdicts("yacht-motor")) == passes


def test_a_small_yacht_needs_more_gm():
    assert [is_met(HalfBox(length, kg=7.85).verdicts("yacht-motor")) for length in (23.9, 24)] == [False, True]


def test_a_ship_typed_in_feet_gives_the_same_verdicts():
    metric = HalfBox(flooding=36).but(grain_moment=2000, crowding_moment=900, service_speed=14)
    lengths = {key: getattr(metric, key) / FOOT for key in ("length", "breadth", "depth", "kg")}
    moments = {key: metric.inputs[key] / FOOT / LONG_TON for key in ("grain_moment", "crowding_moment")}
    one, other = (
        ship.verdicts("grain", "is2008-passenger") for ship in (metric, metric.but(units="us", **lengths, **moments))
    )
    assert other.margin == approx(one.margin, rel=1e-6)
