"""The limit that follows from the index: in the tables, on conditions, and in the reports."""

import csv
import io
import json
import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import reportgen
from reportgen.analysis.subdivision.limit import further_trims
from tests.helpers import notes_of
from tests.report.pages import documents
from tests.subdivision.ships import box_ship, index_of, read

KG = {"light": 8.0, "partial": 7.6, "deepest": 7.0}
DRAFTS = np.array([4, 5.2, 6])


def km(draft):
    return draft / 2 + 400 / (12 * draft)


def limit(draft):
    return km(draft) - np.interp(draft, DRAFTS, km(DRAFTS) - list(KG.values()))


def ship_with(conditions=(), **tables):
    ship = box_ship()
    ship["subdivision"]["kg"] = KG
    ship["tables"] |= tables
    return ship | {"conditions": [{"name": name, **keys} for name, keys in dict(conditions).items()]}


@pytest.fixture(scope="module")
def hull():
    conditions = {
        "Under": {"draft": 4.6, "kg": float(limit(4.6)) - 0.01},
        "Over": {"draft": 4.6, "kg": float(limit(4.6)) + 0.01},  # though under the straight line in KG
        "At it": {"draft": 6.0, "kg": 7.0},
        "Deep": {"draft": 6.02, "kg": 5.0},
        "Light": {"draft": 3.9, "kg": 5.0},
        "Trimmed": {"displacement": 10250, "lcg": 49, "kg": 5.0},
        "Listing": {"displacement": 10000, "lcg": 50, "tcg": 0.1, "kg": 6.0},
    }
    return read(ship_with(conditions, drafts=[3.0, 4.0, 4.6, 6.0, 7.0]))


@pytest.fixture(scope="module")
def results(hull):
    return reportgen.analyse(hull)


def test_it_is_straight_in_gm_and_permits_nothing_outside(results):
    assert limit(4.6) < np.interp(4.6, DRAFTS, list(KG.values())) - 0.1
    assert [row.kg for row in results.limits] == [None, approx(8), approx(limit(4.6)), approx(7), None]
    assert results.design_limit.governing == "subdivision"
    drafts, kg = np.array([(row.draft, row.kg) for row in results.loading_table], float).T
    inside = np.linspace(4, 6, 401)
    under = limit(inside) - np.interp(inside, drafts[np.isfinite(kg)], kg[np.isfinite(kg)])
    assert -1e-9 < under.min() <= under.max() < 0.011
    assert drafts[np.isfinite(kg)][[0, -1]] == approx([4, 6])


def test_conditions(results):
    by_name = {one.name: one for one in results.conditions}
    assert [name for name, one in by_name.items() if one.passed] == ["Under", "At it", "Listing"]
    assert [by_name[name].margin for name in ("Under", "Over")] == approx([0.01, -0.01], abs=1e-6)
    assert re.fullmatch(r"G must come down by 0\.01[01] m\.", by_name["Over"].remedy)
    for name, words in (("Deep", "over the deepest"), ("Light", "under the lightest"), ("Trimmed", "trim is outside")):
        assert words in by_name[name].reason
        assert by_name[name].margin is None
        assert any(note.unsafe and words in note.text and name in note.conditions for note in results.notes)
    assert any("upright ship" in note.text and note.conditions == ("Listing",) for note in results.notes)


def test_given_kg_that_fail_permit_nothing():
    ship = box_ship(kg=10.0) | {"conditions": [{"name": "Stiff", "draft": 5.0, "kg": 3.0}]}
    results = reportgen.analyse(read(ship))
    assert not results.subdivision.passed
    assert not results.conditions[0].passed
    assert {row.kg for row in (*results.limits, *results.loading_table)} == {None}
    assert "index is not met" in notes_of(results, "warning")


def test_the_trims_that_cover_a_table():
    assert further_trims([-0.5, 0.5], 0, 0.5) == []
    assert further_trims([-0.7, 0, 2.2], 0, 0.5) == [-0.7, 1, 2]
    assert further_trims([0], 1.2, 0.5) == [0]
    assert further_trims([1.2], 1.2, 0.5) == [0, 1]


def test_further_trims_get_a_calculation_of_their_own():
    """An air pipe low at the stern costs more as she trims aft, so more GM is needed there."""
    ship = box_ship(kg=None) | {"conditions": [{"name": "Trimmed", "displacement": 10250, "lcg": 48, "kg": 5.0}]}
    ship["openings"] = [{"name": "Air pipe", "position": [0, 9.0, 10.5], "kind": "weathertight"}]
    ship["tables"]["trims"] = [0, 1.0]
    results = reportgen.analyse(read(ship))
    index, (further,) = results.subdivision, results.subdivision.further_trims
    assert further.trim == 1
    assert further.attained >= index.required
    assert sum(further.gm) > sum(index.gm) + 0.01
    assert results.conditions[0].passed
    assert [row.gm for row in results.limits] == approx(
        [index.gm[0], index.gm[2], further.gm[0], further.gm[2]], abs=1e-3
    )
    assert results.loading_table[-1].kg <= min(index.kg.deepest, further.kg.deepest) + 1e-9


def test_us_units_give_the_same_index():
    ship, foot = box_ship(kg=7.9), 0.3048
    in_feet = json.loads(json.dumps(ship)) | {"units": "us", "draft": 6 / foot, "tables": {}}
    in_feet["geometry"] |= {key: ship["geometry"][key] / foot for key in ("length", "breadth", "depth")}
    for one, key in [(one, "box") for one in in_feet["compartments"]] + [(in_feet["openings"][0], "position")]:
        one[key] = [value / foot for value in one[key]]
    in_feet["subdivision"] |= {"light_draft": 4 / foot, "kg": dict.fromkeys(KG, 7.9 / foot)}
    assert index_of(in_feet).attained == approx(index_of(ship).attained, abs=1e-6)


def test_the_reports_and_exports(hull):
    assert hull.reports == ("booklet", "damage")
    files = documents(replace(hull, loads=hull.loads[:4]), ("html", "json", "csv")).files
    index = json.loads(files["results.json"])["subdivision"]
    assert index["kg"] == KG
    assert set(index["partial"]) == set(KG)
    rows = list(csv.DictReader(io.StringIO(files["tables/subdivision_cases.csv"].decode())))
    assert [float(row["s"]) for row in rows] == [case["s"] for case in index["cases"]]
    assert sum(float(row["probability"]) for row in rows) == approx(3)
    for report in hull.reports:
        assert f"{np.floor(index['attained'] * 1e4) / 1e4:.4f}" in files[f"hull-{report}.html"].decode()
    assert "1.000000000" in files["hull-damage.html"].decode()
