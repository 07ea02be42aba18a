"""What a page says in words must be true of the ship."""

import re
from dataclasses import replace

from reportgen import analyse
from reportgen.analysis.particulars.results import InputText
from reportgen.report.chapters.rules import held_inputs
from reportgen.report.documents import page_of
from reportgen.report.options import Look
from tests.helpers import SMALL_BOX, hull_of


def printed(definition, report="booklet"):
    """The words of a report."""
    hull = hull_of(definition)
    page = page_of(report, analyse(hull), hull.title_block, Look())
    return " ".join(re.sub(r"<style.*?</style>|<[^>]*>", " ", page.for_browser, flags=re.S).split())


def test_a_floodable_length_alone_is_not_called_damage_stability():
    words = printed(SMALL_BOX + "damage.floodable_length = { permeabilities = [0.95], kg = 1.5 }")
    assert "covers intact stability only" in words
    assert not re.search("damage rules|intact and damaged|Damage KG", words)
    assert re.search(r"Loading limits, damaged\s† 7 not supplied", words)


def test_the_damage_report_names_a_condition_that_it_could_not_judge():
    words = printed(
        SMALL_BOX
        + """
        compartments = [{ name = "Hold", box = [9, 11, -3, 3, 0, 4], permeability = 0.95 }]
        damage.cases = [{ name = "Hold", floods = ["Hold"] }]
        conditions = [{ name = "Even", draft = 2, kg = 1.2 }, { name = "On end", displacement = 200, kg = 3.9, lcg = 19.9 }]
        """,
        "damage",
    )
    assert "Verdict on damage FAIL" in words
    assert "“On end” finds no trim" in words


def test_the_answers_say_when_the_hand_method_gets_the_sign_of_a_lever_wrong():
    wigley = 'geometry = { shape = "wigley", length = 30, breadth = 5, draft = 2.2, depth = 3.5 }'
    words = printed(f'draft = 2\nreports = ["worksheet"]\ncriteria = []\ntables.drafts = [2]\n{wigley}', "answers")
    assert "Buoyancy alone restores" in words
    assert "The exact lever about O has the other sign" in words


def test_an_input_that_two_rule_sets_hold_at_different_values_is_given_at_both():
    results = analyse(hull_of(SMALL_BOX))
    pressures = [InputText(name="p", title="Wind", value=value, unit="Pa", choice=None) for value in (540, 504, 504)]
    rule_sets = tuple(replace(results.rule_sets[0], inputs=(one,)) for one in pressures)
    assert held_inputs(replace(results, rule_sets=rule_sets)) == ["Wind: 540\xa0Pa", "Wind: 504\xa0Pa"]
