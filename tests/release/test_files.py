"""The first release's definitions, rule files, templates and output folders open whole."""

import csv
import json
from xml.etree import ElementTree

import pytest
from pytest import approx

import reportgen
from reportgen.batch import run
from reportgen.batch.discovery import discover
from tests.batch.runs import BRIEF, InThisProcess, statuses
from tests.helpers import tree, write
from tests.release.conftest import unpacked

OWN_FILES = {"notes.txt": b"mine", "pontoon/signed.pdf": b"mine", "pontoon/tables/mine.csv": b"mine"}
pytestmark = pytest.mark.xdist_group("release")


@pytest.fixture(scope="module")
def updated(tmp_path_factory):
    """The release's output folder as it was, as a run leaves it, and that run's summary."""
    folder = unpacked(tmp_path_factory.mktemp("release"))
    before = tree(write(folder / "output", OWN_FILES)) | {"junit.xml": (folder / "junit.xml").read_bytes()}
    options = {"templates": folder / "look", "pack": True, "junit": folder / "output/junit.xml"}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(run, "LocalPool", InThisProcess)
        summary = reportgen.build(folder / "fleet", folder / "output", **options)
    return before, tree(folder / "output"), summary


def test_its_definitions_and_rule_files_load(samples):
    sources = discover([samples / "definitions"]).sources
    assert len(sources) >= 35
    for source in sources:
        assert reportgen.load(source.path).body.volume > 0


def test_its_output_folder_is_brought_up_to_date_with_nothing_lost(updated):
    before, after, summary = updated
    assert (statuses(summary), summary.exit_status()) == ({"old/pontoon": "built", "pontoon": "built"}, 0)
    assert set(before) <= set(after)
    assert {name: after[name] for name in OWN_FILES} == OWN_FILES
    assert not [name for name in after if name.startswith("set-aside")]
    # Its record was understood, or there would be no changes to tell of.
    assert all(("input", "program") in [(one.kind, one.subject) for one in hull.changes] for hull in summary.hulls)


def missing_keys(old, new, path=""):
    """Where the old keys are not all in the new, in their old order."""
    if isinstance(old, list) and old and isinstance(old[0], dict):
        return missing_keys(old[0], new[0], path) if new else [path] * (not path.endswith(("notes", "changes")))
    if not isinstance(old, dict):
        return []
    if [key for key in new or () if key in old] != list(old):
        return [path]
    return [lost for key in old for lost in missing_keys(old[key], new[key], f"{path}.{key}")]


def test_every_json_key_is_still_written_in_order(updated):
    before, after, _ = updated
    for name in ("summary.json", "pontoon/results.json", "old/pontoon/results.json"):
        old, new = (json.loads(files[name]) for files in (before, after))
        assert (missing_keys(old, new), new["format"]) == ([], 1), name
    assert new["design"] == approx(new["design"] | old["design"], abs=1e-9)


def test_every_csv_column_keeps_its_place(updated):
    before, after, _ = updated
    names = [name for name in before if name.endswith(".csv") and name not in OWN_FILES]
    assert len(names) > 15
    for name in names:
        old, new = (next(csv.reader(files[name].decode().splitlines())) for files in (before, after))
        assert new[: len(old)] == old, name


def test_the_junit_report_keeps_its_cases(updated):
    old, new = (
        [case.attrib for case in ElementTree.fromstring(one["junit.xml"]).iter("testcase")] for one in updated[:2]
    )
    assert [case for case in new if case in old] == old


def test_a_firms_copies_of_the_index_and_the_pack_still_build(samples, monkeypatch):
    monkeypatch.setattr(run, "LocalPool", InThisProcess)
    write(samples / "look", tree(samples / "templates") | {"booklet.html": BRIEF})
    (samples / "fleet/wrong.toml").write_text("geometry = 1")
    summary = reportgen.build(samples / "fleet", samples / "output", templates=samples / "look", pack=True)
    assert (summary.problems, summary.pack, summary.count("built")) == ((), "review-pack.pdf", 2)
    assert "Pontoon 30" in (samples / "output/index.html").read_text("utf-8")
