"""The damage report, and the same results in the other files."""

import csv
import io
import json
import re

import openpyxl
import pytest
from pytest import approx

from tests.damage.flooding import WING, box_ship, compartments, listed
from tests.helpers import hull_of
from tests.report.pages import assert_well_set, documents, page_texts

ODD = "<b>$x$ & {{ 7*7 }}"
SPACES = {ODD: WING, "Hold": [30, 70, -6, 10, 0, 10], "Fore": [70, 100, -10, 10, 0, 10], "Aft": [0, 12, -10, 10, 0, 10]}
SHIP = (
    box_ship()
    + compartments(SPACES)
    + listed([ODD], [ODD, "Hold"], ["Fore", "Hold"], ["Aft"]).replace("damage = {", "damage = { floodable_length = {},")
    + 'openings = [{ name = "Vent", position = [50, 6, 13] }, { name = "Door", position = [20, 8, 11], kind = "weathertight" }]\n'
    + 'conditions = [{ name = "Low", draft = 5, kg = 6 }, { name = "High", draft = 5, kg = 8.8 }]\n'
)


@pytest.fixture(scope="module")
def made():
    return documents(hull_of(SHIP), ("pdf", "html", "json", "csv", "xlsx"), ("damage",))


def test_page_one_gives_the_verdict_and_the_worst_case(made):
    pdf = made.files["hull-damage.pdf"]
    first, *others = page_texts(pdf)
    for words in ("FAIL", "Fore + Hold", "The ship sinks.", "capsizes", "less any liquid that runs out"):
        assert words in first
    for words in ("Not checked", "Floodable length", "Range beyond the equilibrium", ODD):
        assert words in " ".join(others)
    assert "<b>$x$" not in made.files["hull-damage.html"].decode()
    assert_well_set(pdf)


def test_the_other_files_hold_every_case(made):
    results = json.loads(made.files["results.json"], parse_constant=pytest.fail)
    cases = results["conditions"][0]["damage"]
    keys = "name floods displacement sinks heel draft_aft draft_forward gm curve port_curve criteria passed"
    assert all(set(keys.split()) <= set(case) for case in cases)
    assert [case["sinks"] for case in cases] == [False, False, True, False]
    assert [curve["permeability"] for curve in results["floodable_length"]] == [0.85, 0.95]
    assert [row["kg"] for row in (*results["limits"], *results["loading_table"])] == [None, None]
    rows = list(csv.DictReader(io.StringIO(made.files["tables/damage_cases.csv"].decode())))
    assert (len(rows), rows[0]["case"], float(rows[0]["heel (deg)"])) == (8, ODD, approx(14.780, abs=0.01))
    sheets = openpyxl.load_workbook(io.BytesIO(made.files["hull.xlsx"])).sheetnames
    assert {"damage_cases", "damage_criteria", "damage_gz_curves", "damage_stages", "floodable_length"} <= set(sheets)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("damage.floodable_length = { permeabilities = [0.9] }", "Floodable length"),
        (compartments({"A": WING}) + listed("A"), "this case sets the damage limit"),
        ('units = "us"\n' + compartments({"A": WING}) + listed("A", rules=None), " ft"),
    ],
)
def test_it_is_a_default_report_even_without_conditions(text, words):
    hull = hull_of(box_ship() + text)
    assert hull.reports == ("booklet", "damage")
    assert words in documents(hull, ("html",), ("damage",)).files["hull-damage.html"].decode()


def test_spaces_are_numbered_as_in_the_booklet():
    tank = 'tanks = [{ name = "Fuel", box = [80, 90, -2, 2, 0, 2], density = 0.85 }]\n'
    hull = hull_of(box_ship() + compartments({"Wing": WING}) + listed(["Wing"]) + tank)
    files = documents(hull, ("html",), ("booklet", "damage")).files
    for report in ("booklet", "damage"):
        cells = " ".join(re.sub("<[^>]*>", " ", files[f"hull-{report}.html"].decode().split("<body>")[1]).split())
        assert " R1 Wing " in cells and " 1 Fuel " in cells
