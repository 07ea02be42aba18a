from pytest import approx

from tests.damage.flooding import box_ship, compartments, listed
from tests.helpers import results_of

RULE = """title = "Own"
source = "Own"
kind = "damage"
inputs.least_gm = { title = "Least GM", unit = "m" }
criteria = [{ id = "gm", measure = "gm", minimum = "least_gm", unit = "m" }]
"""


def test_a_condition_with_its_own_damage_inputs_has_its_margin_against_its_own_limit():
    rows = ", ".join(f"{{ draft = 5, kg = 6, inputs = {{ {own} }} }}" for own in ("", "least_gm = 2", "least_gm = 0.5"))
    definition = box_ship() + compartments({"A": [40, 60, -10, 10, 0, 10]}, 1) + listed("A", rules="own.toml")
    results = results_of(f"{definition}inputs.least_gm = 1\nconditions = [{rows}]", {"own.toml": RULE})
    km = 6.25 / 2 + 80 * 20**2 / (12 * 100 * 5)  # with 20 m of 100 lost, at a draft of 5 × 100/80
    assert results.limits[0].kg == approx(km - 1, abs=1e-3)
    assert [one.margin for one in results.conditions] == approx([km - gm - 6 for gm in (1, 2, 0.5)], abs=1e-3)
