import pytest

from reportgen.batch.discovery import discover
from reportgen.batch.jobs import job_for
from reportgen.report.options import Options
from tests.batch.runs import SECTION
from tests.helpers import box, stl, write
from tests.reading.test_offsets import ROWS, text
from tests.reading.test_weight_lists import CLEAN


def test_what_is_a_hull_and_what_is_passed_over(tmp_path):
    hulls = {
        "a.toml": 'criteria = ["rules\\own.toml"]\n[geometry]\nfile = "meshes\\a.stl"',
        "deep/er/b.STL.gz": b"x",
        "table.csv": text(ROWS),
        "typo.toml": '[geometery]\nshape = "box"',
        "broken.toml": '[geometry\nfile = "broken.obj"',
    }
    others = {
        "meshes/a.stl": stl(box()),
        "broken.obj": "v",
        "rules/own.toml": "title = 1",
        "spare.toml": '[[criteria]]\nid = "a"',
        "pyproject.toml": "[project]\n[tool]",
        "a.txt": "Notes on 3 hulls, from 2 yards.\n",
        "weights.csv": CLEAN,
        "photo.jpg": b"\xff",
    }
    unseen = {
        ".git/c.stl": b"x",
        "~$book.xlsx": b"x",
        "old/.reportgen/lock": b"",
        "old/a/tables/limits.csv": text(ROWS),
    }
    found = discover([write(tmp_path, hulls | others | unseen), tmp_path / "a.toml"])
    assert [(source.id, source.problem) for source in found.sources] == [
        (id, None) for id in ("a", "broken", "deep/er/b", "table", "typo")
    ]
    assert {file.file for file in found.passed_over} == set(others)


@pytest.mark.parametrize("files", [("a.toml", "a.stl"), ("a.toml", "A.obj"), ("index.html.toml",)])
def test_an_id_that_is_taken_is_an_error(tmp_path, files):
    (source,) = discover([write(tmp_path, dict.fromkeys(files, SECTION))]).sources
    assert all(name in source.problem for name in files)


def test_a_job_carries_every_file_that_its_definition_or_its_rule_files_name(tmp_path):
    definition = """criteria = ["rules/own.toml"]
geometry.file = "hull.stl"
compartments = [{ file = "hold.stl" }]
damage.criteria = ["rules/flooded.toml"]
lightship.weights = "light.csv"
pages = [{ file = "notes.md" }]
conditions = [{ weights = { file = "load.xlsx", sheet = "A" } }]"""
    named = dict.fromkeys(("hull.stl", "hold.stl", "light.csv", "notes.md", "load.xlsx"), "x") | {
        "rules/own.toml": 'includes = ["is2008-general", "../base.toml"]',
        "rules/flooded.toml": 'includes = [{ set = "more.toml" }]',
        "rules/more.toml": "title = 1",
        "base.toml": 'includes = ["rules/own.toml"]',
    }
    write(tmp_path, named | {"a.toml": definition})
    assert set(job_for(tmp_path / "a.toml", Options()).files) == {"a.toml", *named}
    assert [source.id for source in discover([tmp_path]).sources] == ["a"]
