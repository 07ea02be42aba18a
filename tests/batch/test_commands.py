import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from typer.testing import CliRunner

import reportgen
from reportgen import cli
from reportgen.batch.discovery import discover
from tests.batch.runs import BRIEF, SECTION, loaded, summary_in
from tests.helpers import box, command, environment, run, stl, tree, write
from tests.report.pages import page_texts, reader

ODD = "[bold]<b>&{{ 7*7 }} :ship: $x_1$"


def test_version():
    assert run("--version").stdout == f"reportgen {reportgen.__version__}\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["gone"], "no such file"),
        (["empty"], "no hull"),
        (["in", "--format", "pdff"], "did you mean 'pdf'"),
        (["in", "--report", "x"], "--report"),
        (["in", "-j", "0"], "--jobs"),
        (["in", "--paper", "a3"], "--paper"),
        (["in", "--templates", "gone"], "not a folder"),
        (["in", "-o", "in"], "among the inputs"),
    ],
)
def test_wrong_usage_is_status_2_and_writes_nothing(tmp_path, arguments, message):
    before = tree(write(tmp_path, {"in/a.toml": SECTION, "empty/notes.md": "x"}))
    done = run("build", *arguments, cwd=tmp_path)
    assert (done.returncode, message in done.stderr, tree(tmp_path)) == (2, True, before)


def test_statuses_and_the_report_for_a_ci_server(tmp_path):
    write(
        tmp_path, {"in/good.toml": loaded(1.5), "in/high.toml": loaded(2.0), "in/wrong.toml": "densty = 1\n" + SECTION}
    )
    build = ("build", "in", "--format", "json", "-j", "1")
    done = run(*build, "--strict", "--junit", "ci/junit.xml", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (1, "")
    assert "3 hulls: 2 built, 0 unchanged, 1 failed" in done.stderr
    assert "wrong.toml: " in summary_in(tmp_path / "output")["wrong"]["message"]
    cases = ElementTree.parse(tmp_path / "ci/junit.xml").iter("testcase")
    assert {(case.get("classname"), case.get("name")): [child.tag for child in case] for case in cases} == {
        ("good", "build"): [],
        ("good", "Full"): [],
        ("high", "build"): [],
        ("high", "Full"): ["failure"],
        ("wrong", "build"): ["error"],
    }
    (tmp_path / "in/wrong.toml").unlink()
    assert [run(*build, *strict, cwd=tmp_path).returncode for strict in ([], ["--strict"])] == [0, 3]


def test_check_says_what_it_understood_and_writes_nothing(tmp_path):
    open_box = box().triangles[box().face_normals[:, 2] < 0.9]
    before = tree(write(tmp_path, {"in/a.stl": stl(open_box), "in/b.toml": "x = ", "in/notes.md": "x"}))
    done = run("check", "in", cwd=tmp_path)
    assert all(text in done.stdout for text in ("ASCII STL", "length 20 m", "400 m³", "deck"))
    assert all(text in done.stderr for text in ("b.toml: not valid TOML", "passed over notes.md"))
    assert (done.returncode, tree(tmp_path)) == (1, before)


def test_init_overwrites_nothing(tmp_path):
    write(tmp_path, {"x/barge.toml": "mine"})
    assert run("init", "x", cwd=tmp_path).returncode == 0
    assert (tmp_path / "x/barge.toml").read_text() == "mine"
    named = (tmp_path / "x/coaster.toml").read_text("utf-8").partition("\n")[0].removeprefix("#:schema ")
    assert (tmp_path / "x" / named).read_text() == CliRunner().invoke(cli.app, ["schema"]).stdout
    assert "includes" in json.loads((tmp_path / "x/rules.schema.json").read_text())["properties"]


def test_rules_lists_the_sets_and_a_copy_of_one_is_no_hull(tmp_path):
    assert "is2008-general" in CliRunner().invoke(cli.app, ["rules"]).stdout
    assert CliRunner().invoke(cli.app, ["rules", "--write", "x.toml"]).exit_code == 2
    assert not CliRunner().invoke(cli.app, ["rules", "is2008-passenger", "--write", f"{tmp_path}/x.toml"]).exit_code
    assert [one.reason for one in discover([tmp_path]).passed_over] == ["a rule file"]


def test_without_pango_other_formats_work_and_pdf_says_what_to_install(tmp_path):
    write(tmp_path, {"in/a.toml": SECTION, "broken/weasyprint.py": "raise OSError('cannot load library pango')"})
    pdf, html = (
        run("build", "in", *formats, cwd=tmp_path, PYTHONPATH=str(tmp_path / "broken"))
        for formats in (["--format=pdf"], ["--format=html,csv", "--format=xlsx"])
    )
    assert (pdf.returncode, "apt install libpango" in pdf.stderr, html.returncode) == (1, True, 0)
    assert (tmp_path / "output/a/a-handout.html").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a pseudo-terminal")
def test_a_terminal_gets_a_bar_and_names_as_typed(tmp_path):
    write(tmp_path, {"in/a.toml": f'name = "{ODD}"\n{SECTION}'})
    ours, theirs = os.openpty()
    subprocess.run(
        command("build", "in", "--format", "json"),
        cwd=tmp_path,
        env=environment(TERM="xterm"),
        stderr=theirs,
        check=True,
    )
    os.close(theirs)
    shown = b""
    while b"index.html" not in shown:
        shown += os.read(ours, 65536)
    os.close(ours)
    assert "Building" in shown.decode()
    assert ODD in shown.decode()


def test_the_same_bytes_from_any_folder_and_a_pack_with_true_page_numbers(tmp_path):
    files = {
        "in/a.toml": f'name = "Alpha"\n{loaded(1.5)}',
        "in/b.toml": SECTION,
        "in/z.toml": f'name = "Zulu"\n{loaded(2.0)}',
        "look/booklet.html": BRIEF,
    }
    options = ("build", "in", "--pack", "--format", "html,json,csv,xlsx", "--templates", "look", "--paper", "letter")
    here, there = write(tmp_path / "here", files), write(tmp_path / "some where/else", files)
    for folder, jobs, zone in ((here, 1, "UTC"), (there, 2, "Asia/Tokyo")):
        assert run(*options, "-j", jobs, cwd=folder, SOURCE_DATE_EPOCH="86399", TZ=zone).returncode == 0
    assert tree(here) == tree(there)

    pdf = (here / "output/review-pack.pdf").read_bytes()
    pages, pack = page_texts(pdf), reader(pdf)
    starts = {
        item.title: pack.get_destination_page_number(item) + 1 for item in pack.outline if not isinstance(item, list)
    }
    assert list(starts)[-3:] == ["Zulu: booklet", "Alpha: booklet", "b: handout"]
    for title, id in (("Zulu: booklet", "z"), ("Alpha: booklet", "a"), ("b: handout", "b")):
        assert f"{title} {id} {starts[title]}" in pages[0]
        assert "page 1 of" in pages[starts[title] - 1]
        assert f"Review pack, page {starts[title]} of {len(pages)}" in pages[starts[title] - 1]
    link = pack.pages[starts["Alpha: booklet"] - 1].annotations[0].get_object()
    assert pack.get_page_number(link["/Dest"][0].get_object()) == starts["Alpha: booklet"]
    assert "1970-01-01" in pages[0]
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in pack.pages} == {(612, 792)}
    assert "built" not in run(*options, cwd=here, SOURCE_DATE_EPOCH="86399").stderr.replace("0 built", "")
