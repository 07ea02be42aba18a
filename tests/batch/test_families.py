"""A box section of breadth B at draft T has M at B²/12T − T/2 above the waterline."""

import csv
import hashlib
import html
import json
from pathlib import Path

import pytest
from pytest import approx
from typer.testing import CliRunner

import reportgen
from reportgen import cli
from reportgen.batch import run
from tests.batch.runs import BRIEF, InThisProcess, statuses, summary_in
from tests.helpers import tree, write
from tests.report.pages import page_texts

BOX = 'name = "<b>Box$1$"\ntables = { drafts = [1], heels = [10] }\ngeometry = { shape = "box", breadth = 5, depth = 4 }\n'
OUT = Path("out")


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.setattr(run, "LocalPool", InThisProcess)
    monkeypatch.chdir(tmp_path)


def build(variants, top="", **options):
    write(Path("in"), {"box.toml": f"{top}{BOX}[variants]\n{variants}"})
    return reportgen.build("in", OUT, **{"formats": "json"} | options)


def rows_of(name):
    return list(csv.DictReader((OUT / name).read_text("utf-8").splitlines()))


def test_each_member_is_a_hull_that_fails_alone_and_the_study_has_them_all():
    summary = build('"geometry.breadth" = [6, 4]\ndraft = [1, 2, 9]', formats="pdf,html", reports="study")
    assert (summary.count("built"), summary.count("failed"), summary.problems) == (4, 2, ())
    assert summary_in(OUT)["box/draft=2,geometry.breadth=6"]["variant"] == {"geometry.breadth": 6, "draft": 2}
    rows = rows_of("box/box-study.csv")
    assert [row["built"] for row in rows] == ["true", "true", "false"] * 2
    for row in (row for row in rows if row["built"] == "true"):
        breadth, draft = float(row["geometry.breadth"]), float(row["draft"])
        assert float(row["limiting_zg (m)"]) == approx(breadth**2 / 12 / draft - draft / 2)
    assert [path.name for path in OUT.rglob("*.pdf")] == ["box-study.pdf"]
    text = " ".join(page_texts((OUT / "box/box-study.pdf").read_bytes()))
    # From 4 m to 6 m, M rises by 20/12 m at one draft and by 20/24 m at the other.
    assert all(words in text for words in ("<b>Box$1$", "+0.625 +0.417 +0.833", "2 variants not built", "G at M"))
    assert html.escape("<b>Box") in (OUT / "box/box-study.html").read_text("utf-8")


def test_new_values_leave_the_other_members_as_they_were():
    build("draft = [1, 2]")
    before = tree(OUT / "box/draft=2")
    summary = build("# more\ndraft = [1.5, 2]")
    assert statuses(summary) == {"box/draft=1.5": "built", "box/draft=2": "unchanged"}
    assert [change.subject for change in summary.changes] == ["box/draft=1"]
    assert [row["draft"] for row in rows_of("box/box-study.csv")] == ["1.5", "2"]
    build("draft = [2]", force=True)
    assert tree(OUT / "box/draft=2") == before
    own_hash = hashlib.sha256(before["box-variant.toml"]).hexdigest()
    assert json.loads(before["results.json"])["files"] == [{"name": "box-variant.toml", "sha256": own_hash}]
    assert reportgen.load(OUT / "box/draft=2/box-variant.toml").draft == 2
    assert statuses(build("draft = [2]", "density = 1\n")) == {"box/draft=2": "built"}


def test_a_family_is_refused_whole_and_its_old_study_is_said_to_be_out_of_date():
    build("draft = [1]")
    summary = build("draft = [1]\nbeam = [1, 2, 3]")
    assert (statuses(summary), summary.changes, summary.exit_status()) == ({"box": "failed"}, (), 1)
    assert "unknown key 'beam'" in summary.hulls[0].message
    assert "study of the family 'box' is out of date" in summary.notices[-1]
    result = CliRunner().invoke(cli.app, ["check", "in"])
    assert (result.exit_code, "unknown key 'beam'" in result.output) == (1, True)
    assert statuses(build("")) == {"box": "built"}
    assert not (OUT / "box/box-study.csv").exists()


def test_a_us_family_has_its_table_in_feet_and_its_summary_in_metres():
    summary = build("draft = [1, 9]", 'units = "us"\n')
    assert float(rows_of("box/box-study.csv")[0]["limiting_zg (ft)"]) == approx(25 / 12 - 0.5)
    assert summary_in(OUT)["box/draft=1"]["limiting_zg"] == approx((25 / 12 - 0.5) * 0.3048)
    assert all(words in (OUT / "index.html").read_text("utf-8") for words in ("Draft, ft", "+1.583"))
    assert summary.count("failed") == 1
    assert build("draft = [1]", 'units = "us"\n', units="metric").count("built") == 1
    assert "Draft, m" in (OUT / "index.html").read_text("utf-8")


@pytest.mark.parametrize(
    "variants",
    ['name = ["$a", "b$"]', "draft = [1]", "draft = [8, 9]", "draft = [1, 2]\ndensity = [1, 2]\nname = ['a', 'b']"],
)
def test_a_study_of_words_of_one_member_of_none_or_of_three_keys(variants):
    assert build(variants, formats="html", reports="study").problems == ()
    assert (OUT / "box/box-study.html").exists()


def test_a_teacher_gets_one_file_to_print_and_one_table_of_answers():
    look = write(Path("look"), {"worksheet.html": BRIEF, "answers.html": BRIEF})
    summary = build(
        '"geometry.breadth" = [4.25, 6.25]\ndraft = [1]', formats="pdf", reports="worksheet", templates=look
    )
    assert (summary.problems, summary.count("built")) == ((), 2)
    rows, pages = rows_of("box/box-answers-table.csv"), page_texts((OUT / "box/box-worksheets.pdf").read_bytes())
    assert len(pages) == 4
    for row, page in zip(rows, pages[::2], strict=True):
        assert (row["sheet"] in page, row["geometry.breadth"] in page) == (True, False)
        numbers = [float(value) for value in row.values() if value.lstrip("-").replace(".", "").isdigit()]
        assert approx(float(row["geometry.breadth"]) ** 2 / 12 - 0.5) in numbers
    assert (OUT / "box/box-answers-table.pdf").exists()
