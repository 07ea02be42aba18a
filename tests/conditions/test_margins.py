import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from reportgen.analysis.limits.further import Bound
from tests.conditions.judged import judged
from tests.helpers import SMALL_BOX, results_of

STERN_HATCH = """
draft = 2
criteria = []
geometry = { shape = "box", length = 12, breadth = 10, depth = 4 }
openings = [{ name = "Stern hatch", position = [0, 0, 3.0] }]
conditions = [{ displacement = 246, lcg = 5.3, kg = 1.5 }, { displacement = 246, lcg = 5.3, kg = 3.0 }]
"""
BAND = """
draft = 1.95
criteria = ["is2008-weather"]
geometry = { shape = "box", length = 40.5, breadth = 11.1, depth = 2.9 }
openings = [{ name = "Vent", position = [13.0, 4.2, 5.5], both_sides = false }]
"""
# The box's KM at its draft of 2 m is 1 + 25/24.
KM = 1 + 25 / 24


def totals(*heights, more="draft = 2"):
    return f"conditions = [{', '.join(f'{{ kg = {kg}, {more} }}' for kg in heights)}]\n"


def test_the_usable_margin_keeps_the_weights_where_they_are():
    # The hatch is awash at a trim of 2 m, where B is at x = 5, z = 13/12, and G lies on the vertical 1 in 6 from it.
    awash = 13 / 12 + 6 * 0.3
    (low, high), notes = judged(STERN_HATCH)
    assert low.margin > 3
    assert (low.usable_margin, high.usable_margin) == approx((awash - 1.5, awash - 3), abs=3e-4)
    assert (high.passed, high.wet_opening, high.margin) == (False, "Stern hatch", high.usable_margin)
    assert "come down by 0.117 m" in high.remedy
    assert "'Stern hatch'" in high.reason
    assert any(note.unsafe and "1.383 m" in note.text for note in notes)


def test_no_margin_calls_a_failing_g_within_the_limit():
    conditions, _ = judged(BAND + totals(3.8, 4.3, 4.35, more="draft = 1.95"))
    assert [(one.passed, one.margin > 0, one.usable_margin > 0) for one in conditions] == [
        (False, False, False),
        (False, False, False),
        (True, True, True),
    ]


def test_a_g_under_the_lower_bound_is_told_to_rise():
    parts = """[
      { shape = "box", length = 37.1, breadth = 12.3, depth = 3.5 },
      { shape = "box", length = 11.4, breadth = 7.9, depth = 2.8, offset = [6.1, 0, 3.3] },
    ]"""
    (condition,), notes = judged(
        f'draft = 1.47\ncriteria = ["is2008-weather"]\ngeometry.parts = {parts}\n'
        'openings = [{ name = "Vent", position = [8.8, 4.7, 4.4], both_sides = false }]\n'
        + totals(5, more="draft = 1.47")
    )
    assert (condition.margin, condition.usable_margin) == approx((5 - 6.14, 5 - 6.14), abs=0.01)
    assert "must rise by 1.14" in condition.remedy
    assert any("lower bound" in note.text for note in notes)
    assert not any("liquid" in note.text for note in notes)


@settings(derandomize=True, max_examples=4, deadline=None, database=None)
@given(st.floats(1.2, 2.6), st.floats(9, 10.5), st.floats(-0.05, 0.05), st.floats(0.1, 1))
def test_g_moved_by_the_usable_margin_just_passes(vcg, lcg, tcg, fill):
    ship = SMALL_BOX + 'openings = [{ name = "Vent", position = [2, 2, 4.3] }]\n'
    ship += 'tanks = [{ name = "T", box = [6, 12, -1.5, 1.5, 0, 1], density = 1, kind = "cargo" }]\n'

    def with_g_raised(*rises):
        heights = (vcg + rise * (170 + 18 * fill) / 170 for rise in rises)
        weights = (f"[{{ mass = 170, lcg = {lcg}, tcg = {tcg}, vcg = {height} }}]" for height in heights)
        listed = ", ".join(f"{{ weights = {one}, fills = {{ T = {fill} }} }}" for one in weights)
        return judged(ship + f"conditions = [{listed}]")[0]

    (condition,) = with_g_raised(0)
    assert (condition.usable_margin >= 0) == condition.passed == (condition.remedy is None)
    under, over = with_g_raised(condition.usable_margin - 1e-3, condition.usable_margin + 1e-3)
    assert (under.passed, over.passed) == (True, False)


def test_margins_follow_a_lower_limit_from_damage():
    def damage(states, ceilings):
        return [Bound(1.5, "range", "Hold") for _ in states]

    (condition,), _ = judged(SMALL_BOX + totals(1.2), [damage])
    assert (condition.margin, condition.usable_margin) == approx((0.3, 0.3))


def test_a_condition_with_no_trim_to_rest_at_fails_alone():
    (sound, upended), notes = judged(
        SMALL_BOX + "conditions = [{ draft = 2, kg = 1.5 }, { displacement = 200, kg = 3.9, lcg = 19.9 }]"
    )
    assert (sound.passed, sound.gm) == (True, approx(KM - 1.5))
    assert (upended.passed, upended.finds_trim, upended.margin, upended.draft) == (False, False, None, None)
    assert "no trim to rest at" in upended.reason
    assert "9.900 m forward" in upended.remedy
    assert [note.conditions for note in notes if note.unsafe] == [("Condition 2",)]


def test_a_warning_is_said_once_with_its_conditions():
    notes = judged(SMALL_BOX + totals(1.2, 1.3, 1.4, more="draft = 2, tcg = 0.02"))[1]
    (lists,) = (note for note in notes if "lists" in note.text)
    assert lists.conditions == ("Condition 1", "Condition 2", "Condition 3")


@pytest.mark.parametrize("hull_inputs", ["inputs.moment = 20.5\n", ""])
def test_a_condition_with_its_own_inputs_has_its_own_limit(hull_inputs):
    rule = 'title = "Own"\nsource = "Own"\ninputs.moment = { title = "Moment", unit = "t·m" }\n'
    rule += 'criteria = [{ id = "gm", measure = "gm", minimum = "moment / displacement", unit = "m" }]'
    conditions = ", ".join(f"{{ draft = 2, kg = 1.5, inputs.moment = {moment} }}" for moment in (41, 123))
    definition = SMALL_BOX + f'criteria = ["own.toml"]\n{hull_inputs}conditions = [{conditions}]'
    results = results_of(definition, {"own.toml": rule})
    assert [one.margin for one in results.conditions] == approx([KM - 1.7, KM - 2.1], abs=1e-4)
    assert [one.passed for one in results.conditions] == [True, False]
    assert results.design_limit.kg == approx(KM - (0.1 if hull_inputs else 0.6), abs=1e-4)


def test_bounds_of_the_roll_tables_that_the_same_conditions_pass_share_a_warning():
    _, notes = judged(
        'draft = 2\ncriteria = ["is2008-weather"]\ngeometry = { shape = "box", length = 40, breadth = 12, depth = 5 }\n'
        "conditions = [{ draft = 2, kg = 3.5 }, { draft = 2.2, kg = 3.5 }]"
    )
    (note,) = (note for note in notes if "roll tables" in note.text)
    assert "B/d is 3.5 or more and KG/d" in note.text
    assert len(note.conditions) == 2
