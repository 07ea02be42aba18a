import json
import shutil
import subprocess
import sys

import pytest
from pytest import approx

import reportgen
from reportgen.batch import execute, jobs, run
from reportgen.batch.records import read_record
from tests.batch.runs import SECTION, InThisProcess, loaded, statuses, summary_in
from tests.helpers import ROOT, box, environment, stl, write

RULES = 'title = "T"\nsource = "S"\ncriteria = [{ id = "gm", measure = "gm", minimum = 0.2, unit = "m" }]'
FILES = {
    "a.toml": 'criteria = ["own.toml"]\ntables.drafts = [2]\ngeometry.file = "m/a.stl"\nconditions = [{ name = "Full", weights = "w.csv" }]',
    "m/a.stl": stl(box()),
    "own.toml": RULES,
    "w.csv": "name,mass,lcg,vcg\nShip,205,10,1.5\n",
    "sub/b.toml": SECTION,
}


@pytest.fixture
def build(tmp_path, monkeypatch):
    monkeypatch.setattr(run, "LocalPool", InThisProcess)

    def again(files=None, **options):
        return reportgen.build(
            [write(tmp_path / "in", files or {})], tmp_path / "out", **{"formats": "json,csv"} | options
        )

    assert statuses(again(FILES)) == {"a": "built", "sub/b": "built"}
    return again


@pytest.mark.parametrize("name", ["a.toml", "m/a.stl", "own.toml", "w.csv"])
def test_content_decides_and_the_clock_does_not(build, name):
    assert set(statuses(build(FILES)).values()) == {"unchanged"}
    summary = build({name: FILES[name] + "\n"})
    assert statuses(summary) == {"a": "built", "sub/b": "unchanged"}
    assert [(change.kind, change.subject) for change in summary.hulls[0].changes] == [("input", name)]


def test_options_templates_and_the_program_count_too(build, tmp_path, monkeypatch):
    look = write(tmp_path / "look", {"custom.css": "a {}"})
    for options in ({"paper": "letter"}, {"formats": "json"}, {"templates": look}, {"templates": look, "force": True}):
        assert set(statuses(build(**options)).values()) == {"built"}
        assert (tmp_path / "out/a/tables").exists() == ("formats" not in options)
    write(look, {"custom.css": "b {}"})
    assert set(statuses(build(templates=look)).values()) == {"built"}
    for module in (jobs, execute):
        monkeypatch.setattr(module, "program_hash", lambda: "another")
    assert build(templates=look).hulls[0].changes[0].subject == "program"


def test_the_programs_hash_follows_its_code_and_not_its_place(tmp_path):
    def hash_there():
        code = "from reportgen.batch.jobs import program_hash; print(program_hash())"
        return subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True).strip()

    for folder in ("reportgen", "templates"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
    assert hash_there() == jobs.program_hash()
    write(tmp_path, {"reportgen/physics/levels.py": "# changed"})
    assert hash_there() != jobs.program_hash()


def test_an_output_that_was_deleted_or_altered_is_rebuilt(build, tmp_path):
    (tmp_path / "out/a/tables/limits.csv").unlink()
    write(tmp_path / "out", {"sub/b/results.json": "{}", "a/notes.txt": "mine"})
    assert set(statuses(build()).values()) == {"built"}
    assert (tmp_path / "out/a/notes.txt").read_text() == "mine"


def test_a_hull_that_leaves_the_input_leaves_the_index_and_keeps_its_files(build, tmp_path):
    (tmp_path / "in/sub/b.toml").unlink()
    assert statuses(build()) == {"a": "unchanged"}
    assert "sub/b" not in (tmp_path / "out/index.html").read_text("utf-8").partition("<tbody>")[2]
    assert (tmp_path / "out/sub/b/results.json").exists()


def test_a_failed_hull_keeps_its_last_report_and_is_plainly_out_of_date(build, tmp_path):
    before = (tmp_path / "out/a/results.json").read_bytes()
    assert build({"w.csv": "name,mass,lcg,vcg\nShip,900,10,1.5\n"}).exit_status() == 1
    row = summary_in(tmp_path / "out")["a"]
    assert (row["status"], row["out_of_date"], row["limiting_zg"]) == ("failed", True, None)
    assert "sinks" in row["message"]
    assert "OUT OF DATE" in (tmp_path / "out/index.html").read_text("utf-8")
    assert (tmp_path / "out/a/results.json").read_bytes() == before


def test_what_changed_is_told_and_remembered(build, tmp_path):
    build({"own.toml": RULES.replace("0.2", "0.6")})
    for options in ({}, {"force": True}):
        changes = {change.kind: change for change in build(**options).hulls[0].changes}
        assert (changes["verdict"].before, changes["verdict"].after) == (True, False)
        assert [changes[kind].after - changes[kind].before for kind in ("limit", "margin")] == approx(
            [-0.4] * 2, abs=1e-4
        )
    assert all(
        "now fails" in (tmp_path / "out" / name).read_text("utf-8")
        for name in ("index.html", "summary.csv", "summary.json")
    )
    assert "now fails" not in (tmp_path / "out/a/results.json").read_text("utf-8")


def test_a_hull_may_lie_inside_anothers_folder(build, tmp_path):
    build({"sub.toml": loaded(1.5)})
    assert statuses(build({"sub.toml": loaded(1.4)})) == {"a": "unchanged", "sub": "built", "sub/b": "unchanged"}
    assert statuses(build())["sub/b"] == "unchanged"


def test_a_rerun_imports_nothing_heavy(build, tmp_path):
    build({"notes.txt": "Some notes"})
    code = "import reportgen, sys; assert reportgen.build('in', 'out', formats='json,csv').count('unchanged') == 2; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=environment(), text=True).split()
    assert not {"matplotlib", "scipy", "weasyprint", "numpy"} & set(modules)


def test_a_record_of_format_1_is_read_whole(tmp_path):
    digest = {"name": "A", "length": 20, "breadth": 5, "depth": 4, "draft": 2, "displacement": 205, "limiting_zg": -0.3}
    digest |= {
        "limiting_kg": 1.7,
        "minimum_gm": 0.3,
        "governing": "GM",
        "decimals": 3,
        "warnings": [],
        "thumbnail": "",
        "waterline": 18,
    }
    digest |= {
        "conditions": [{"name": "Full", "passed": True, "margin": 0.2, "failed_criteria": []}],
        "limits": [{"draft": 2, "trim": 0, "zg": -0.3}],
    }
    changes = [{"kind": "input", "subject": "a.toml", "text": "a.toml changed", "before": None, "after": None}]
    write(
        tmp_path,
        {".build.json": json.dumps({"format": 1, "inputs": {}, "files": {}, "digest": digest, "changes": changes})},
    )
    record = read_record(tmp_path)
    assert (record.digest.least_margin, record.digest.limits[0].zg, record.changes[0].subject) == (0.2, -0.3, "a.toml")


def test_a_table_that_was_a_hull_fails_aloud_once_it_is_spoilt(build):
    assert statuses(build({"t.csv": "x,0,2,4\n0,2.5,2.5,2.5\n9,2.5,2.5,2.5\n20,2.5,2.5,2.5\n"}))["t"] == "built"
    assert statuses(build({"t.csv": "oops"}))["t"] == "failed"
