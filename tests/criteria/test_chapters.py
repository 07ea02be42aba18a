"""What a booklet says of levers, inputs, alternatives and the permissible moments."""

import re

import pytest
from pytest import approx

from reportgen.report.chapters import rules
from reportgen.report.figures.levers import against_gz
from tests.criteria.half_box import FOOT, HalfBox
from tests.helpers import results_of

TUG = {"shafts": 2, "shaft_power": 400, "propeller_diameter": 5, "rudder_share": 0.6, "bitt_height": 9}


@pytest.fixture(scope="module")
def results():
    box = HalfBox(length=200, breadth=40, depth=30, kg=13, flooding=35, units="us").but(grain_moment=900, **TUG)
    hopeless = "{ draft = 15, kg = 13, inputs.grain_moment = 1e6 }, "
    return results_of(box.loaded("grain", "cfr-173.095").replace("conditions = [", f"conditions = [{hopeless}"))


def test_the_inputs_are_printed_as_they_were_typed(results):
    text = " ".join(rules.held_inputs(results)).replace("\N{NO-BREAK SPACE}", " ")
    assert re.search("moment: 900 ft·LT .*shaft: 400 hp .*D: 5 ft", text)


def test_the_alternatives_are_named_by_their_tags(results):
    assert rules.alternatives(results, results.rule_sets[1]).endswith("enough to meet C4 and C5; or else C6.")


def test_the_permissible_moments_stand_at_round_heights_in_feet(results):
    feet = [4 * kg / FOOT for kg in results.permissible_moments.kg]
    assert feet == approx([round(height) for height in feet])


def test_a_lever_is_drawn_whether_or_not_it_is_balanced(results):
    hopeless, sound = results.conditions
    assert [lever.id for lever in sound.levers] == ["grain/shift", "cfr-173.095/towline"]
    assert (hopeless.levers[0].first_intercept, hopeless.levers[0].residual_area) == (None, None)
    drawn = [str(against_gz(one, one.levers[0])) for one in (hopeless, sound)]
    assert ["Residual" in svg for svg in drawn] == [False, True]
    assert f"{sound.levers[0].first_intercept:.1f}°" in drawn[1]
