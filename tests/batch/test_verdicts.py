"""A ship that fails only in damage, in strength or in subdivision must fail wherever a run is reported."""

import csv
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from pytest import approx

import reportgen
from reportgen.batch import run
from reportgen.batch.changes import changes_since
from reportgen.batch.records import Record
from reportgen.report.fleet.digest import ConditionDigest, SubdivisionDigest
from reportgen.report.fleet.index import index_html
from reportgen.report.fleet.review import review_of
from reportgen.report.fleet.summary import HullSummary, Summary
from reportgen.report.fleet.summary_files import junit_xml
from reportgen.report.options import Look
from tests.batch.runs import BRIEF, DIGEST, SECTION, InThisProcess, summary_in
from tests.helpers import write
from tests.report.pages import page_texts

# A point load P amidships on a box of length L sags it by PL/8, which is 500 t·m here.
SHIP = """name = "Box ship"
draft = 2
tables = { drafts = [2], heels = [10] }
geometry = { shape = "box", length = 40, breadth = 10, depth = 5 }
strength.limits = [{ x = 20, hogging = 900, sagging = SAGGING, shear = 900 }]
compartments = [{ name = "Hold", box = HOLD, permeability = 1.0 }]
damage = { criteria = ["marpol-28"], cases = [{ name = "Holed", floods = ["Hold"] }] }
[[conditions]]
name = "Full"
weights = [{ name = "Ship", mass = 720, lcg = 20, vcg = 2, span = [0, 40] }, { name = "Load", mass = 100, lcg = 20, vcg = 2 }]
"""


def ship(sagging=1000, hold=4):
    return SHIP.replace("SAGGING", str(sagging)).replace("HOLD", str([20 - hold / 2, 20 + hold / 2, -5, 5, 0, 5]))


def failures_in(junit):
    return {
        case.get("name"): case[0].get("message") for case in ElementTree.fromstring(junit).iter("testcase") if len(case)
    }


def test_damage_and_strength_reach_every_report_of_the_run(tmp_path, monkeypatch):
    def build(definition, **options):
        write(tmp_path, {"in/a.toml": definition, "in/b.toml": SECTION, **dict.fromkeys(names, BRIEF)})
        return reportgen.build(tmp_path / "in", out, templates=tmp_path / "look", junit=out / "junit.xml", **options)

    monkeypatch.setattr(run, "LocalPool", InThisProcess)
    out, names = tmp_path / "out", [f"look/{report}.html" for report in ("booklet", "handout", "damage")]
    assert build(ship(), formats="json").exit_status(strict=True) == 0
    assert summary_in(out)["a"]["strength_share"] == approx(0.5)

    # With 30 m of its 40 open to the sea, the box would need a draft of 8 m.
    summary = build(ship(sagging=400, hold=30), pack=True)
    assert (summary.exit_status(), summary.exit_status(strict=True)) == (0, 3)
    row, section = csv.DictReader((out / "summary.csv").read_text("utf-8").splitlines())
    verdicts = [row[f"{kind}passed"] for kind in ("", "intact_", "damage_", "strength_")]
    assert (verdicts, row["limit_kind"], section["limit_kind"]) == (
        ["false", "true", "false", "false"],
        "rules",
        "metacentre",
    )
    assert float(row["zg_metacentre"]) == approx(10**2 / 12 / 2 - 1)
    failures = failures_in((out / "junit.xml").read_bytes())
    assert list(failures) == ["Full", "Full: damage case 'Holed'", "Full: strength"]
    assert "sagging is 125.0% of its limit" in failures["Full: strength"]
    index, front = (out / "index.html").read_text("utf-8"), page_texts((out / "review-pack.pdf").read_bytes())
    assert all(
        words in index for words in ("✓ Intact", "✗ Damage", "✗ Strength, 125.0%", "by the rules", "G at M; no rules")
    )
    order = ("FAILS on damage case 'Holed', strength", "and strength now fail", "Contents", "Box ship: booklet")
    assert sorted(order, key=front[0].index) == list(order)
    assert "Intact stability only" not in front[0]
    assert "Sections compared" in " ".join(front[1:3])


@pytest.mark.parametrize(("attained", "words"), [(0.49996, "A is under R"), (0.6, "A partial index is too low")])
def test_a_subdivision_index_that_fails_fails_a_hull_without_conditions(attained, words):
    before = replace(DIGEST, subdivision=SubdivisionDigest(0.5, 0.7, True))
    after = replace(DIGEST, subdivision=SubdivisionDigest(0.5, attained, False, f"{words}."))
    summary = Summary((HullSummary("a", "built", digest=after),))
    assert summary.exit_status(strict=True) == 3
    assert words in failures_in(junit_xml(summary))["subdivision index"]
    assert words in index_html(summary, Look()).decode()
    assert words in review_of(summary).urgent[0].text
    changes = changes_since(Record({"a": "1"}, {}, before, ()), {"a": "2"}, after)
    assert [(one.kind, one.after) for one in changes[:2]] == [("verdict", False), ("index", attained)]


def test_a_condition_that_no_g_can_mend_does_not_hide_behind_the_margins_of_the_others():
    conditions = (ConditionDigest("Light", True, 0.8, ()), ConditionDigest("Deep", False, None, ()))
    assert replace(DIGEST, conditions=conditions).least_margin is None
