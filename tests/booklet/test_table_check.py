"""Where a condition shows the loading table to allow too much, that is said."""

from math import radians, tan

import pytest
from pytest import approx

from tests.conditions.judged import judged
from tests.damage.flooding import box_ship, compartments, listed, rule_file
from tests.helpers import SMALL_BOX, notes_of, results_of

# 2,000 t of water half fill a tank 40 m long and 10 m wide, which is deep enough to stay wall-sided.
TANK = 'tanks = [{ name = "T", box = [10, 50, -5, 5, 0, 10], density = 1 }]\n'
MASS, FSM = 20500, 40 * 10**3 / 12
# The table takes the liquid's lever as FSM/Δ·sin φ. It is really greater by a share of ½·tan²φ.
EXCESS = FSM / MASS * tan(radians(30)) ** 2 / 2
INTACT = 'title = "Own"\nsource = "Own"\ncriteria = [{ id = "gz", measure = "gz(30)", minimum = 0.5, unit = "m" }]'


def highest_kg(length):
    """For a GZ of 0.5 m at 30°, in a box 20 m wide that floats 20,000 m³ on this much of its length."""
    draft = 1000 / length
    return draft / 2 + 400 / 12 / draft * (1 + tan(radians(30)) ** 2 / 2) - 1


def loaded(*heights):
    """Conditions at these fluid KGs, and then a solid one."""
    weights = (
        f"{{ mass = 18500, lcg = {(MASS * 50 - 2000 * 30) / 18500}, vcg = {(MASS * kg - 5000 - FSM) / 18500} }}"
        for kg in heights
    )
    rows = "".join(f"{{ weights = [{one}], fills.T = 0.5 }}, " for one in weights)
    return f"conditions = [{rows}{{ draft = 10, kg = {heights[0]} }}]\n"


@pytest.mark.parametrize("damaged", [False, True])
def test_the_excess_is_given_whether_the_condition_passes_or_fails(damaged):
    ship, limit = box_ship(depth=24, draft=10) + TANK, highest_kg(100)
    if damaged:
        ends = {"A": [0, 2, -10, 10, 0, 24], "F": [98, 100, -10, 10, 0, 24]}
        ship, limit = ship + compartments(ends, 1) + listed("AF", rules="damage.toml"), highest_kg(96)
    else:
        ship = ship.replace("criteria = []", 'criteria = ["own.toml"]')
    files = {"own.toml": INTACT, "damage.toml": rule_file(("gz_after(30)", "minimum", 0.5))}
    results = results_of(ship + loaded(limit - 0.5, limit - EXCESS / 2, limit + 0.02), files)
    *slack, solid = results.conditions
    assert [one.passed for one in results.conditions] == [True, False, False, True]
    assert [one.table_excess for one in slack] == approx([EXCESS] * 3, abs=0.003)
    assert solid.table_excess is None
    warned = [note.conditions for note in results.notes if note.unsafe and "m too high" in note.text]
    assert warned == [("Condition 1", "Condition 3"), ("Condition 2",)]
    assert "though KG is under the limit" in notes_of(results)


def test_a_failure_under_the_limit_is_warned_of_with_a_list_too():
    (condition,), notes = judged(SMALL_BOX + "conditions = [{ draft = 2, kg = 1.6, tcg = 0.25 }]")
    assert (condition.kg_fluid < condition.limit.kg, condition.passed) == (True, False)
    assert [note.unsafe for note in notes if "take off the list" in note.text] == [True]
