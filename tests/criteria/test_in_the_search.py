"""Each set in the search for a limit, which judges many drafts and heights of G at once."""

import pytest
from pytest import approx

from reportgen.analysis.hydrostatics.upright import float_each
from reportgen.analysis.limits.limit_search import limits_at
from reportgen.analysis.stability.rule_geometry import rule_geometry_of
from tests.criteria.half_box import HalfBox
from tests.criteria.test_levers import rule_file
from tests.helpers import hull_of

BOX = HalfBox(length=22, breadth=7, depth=3, flooding=50)
INPUTS = {
    "grain": {"grain_moment": 30},
    "cfr-171.050": {"persons": 150, "deck_centre": 1.8},
    "cfr-173.020": {"waters": "exposed", "hook_load": 4, "hook_radius": 6, "hook_rise": 8},
    "cfr-173.095": {"shafts": 2, "shaft_power": 500, "propeller_diameter": 1.4, "rudder_share": 0.6, "bitt_height": 3},
    "cfr-174.145": {},
    "cfr-174.185": {"waters": "exposed"},
    "cfr-28.570": {},
    "yacht-motor": {},
    "yacht-multihull": {},
    "yacht-sailing": {},
}


def limit_of(box, name, files=None):
    """At half the depth, among other drafts and trims."""
    hull = hull_of(box.definition(name), files)
    return limits_at(rule_geometry_of(hull), float_each(hull, None, [(1.1, 0.3), (1.5, 0), (1.9, -0.2)]))[1]


@pytest.mark.parametrize("name", INPUTS)
def test_a_ship_passes_just_below_its_limit_and_fails_just_above(name):
    box = BOX.but(**INPUTS[name])
    kg = limit_of(box, name).kg
    assert [box.but(kg=kg + shift).verdicts(name).least_margin[0] > 0 for shift in (-1e-3, 1e-3)] == [True, False]


def test_a_point_to_one_side_of_a_symmetric_ship_limits_it_whichever_side_that_is():
    def limit(y):
        own = rule_file(f"height_above_water(11, {y}, 2.2, first_intercept(wind))", lever="0.2")
        return limit_of(BOX, "own.toml", {"own.toml": own}).kg

    assert limit(3.5) == approx(limit(-3.5), abs=1e-4)
