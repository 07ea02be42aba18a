"""One output folder from night to night, as the inputs and the command change."""

import csv
import errno
import json
import shutil
import sys
from pathlib import Path

import pytest

import reportgen
from reportgen.batch import run, update
from reportgen.batch.compilations import PACK_WARNING
from reportgen.batch.progress import Log
from tests.batch.runs import Prompt, ship, statuses, summary_in
from tests.helpers import tree, write

FLEET = {"fleet/barge.toml": ship("New"), "fleet/old/barge.toml": ship("Old"), "fleet/tug.toml": ship("Tug")}
needs_links = pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege there")
OUT = Path("out")


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.setattr(run, "LocalPool", Prompt)
    monkeypatch.chdir(write(tmp_path / "project", FLEET))


def build(path="fleet", files=None, **options):
    write(Path(), files or {})
    return reportgen.build(path, OUT, progress=Log(), **options)


def text_of(name):
    return (OUT / name).read_text("utf-8")


def test_files_that_are_not_ours_are_set_aside_and_never_lost(capsys):
    names = ("index.html", "summary.csv", "summary.json", "review-pack.pdf", "barge/results.json", "tug/.build.json")
    write(OUT, theirs := {name: f"my {name}".encode() for name in names})
    summary = build(pack=True)
    assert (summary.exit_status(), tree(OUT / "set-aside")) == (0, theirs)
    said = capsys.readouterr().err
    assert all(f"set-aside/{name}" in said and f"set-aside/{name}" in text_of("summary.json") for name in names)
    assert not build(pack=True, force=True).notices
    build(files={"out/index.html": text_of("index.html") + "my note"})
    assert (text_of("set-aside/index.html"), text_of("set-aside/index-2.html")[-7:]) == ("my index.html", "my note")


@pytest.mark.parametrize("part", ["fleet/old/barge.toml", "fleet/old"])
@pytest.mark.parametrize("by_the_first_release", [False, True])
def test_a_run_on_a_part_keeps_the_ids_and_says_what_it_leaves_out(part, by_the_first_release, capsys):
    build()
    if by_the_first_release:
        shutil.rmtree(OUT / ".reportgen")
    for name in ("Older", "Oldest"):
        summary = build(part, {"fleet/old/barge.toml": ship(name)})
        assert (statuses(summary), summary.changes) == ({"old/barge": "built"}, ())
        assert [one.id for one in summary.left_out] == ["barge", "tug"]
    assert text_of("barge/results.json") == ship("New")
    assert "leaves out 2 hulls" in capsys.readouterr().err
    assert "./tug/results.json" in text_of("index.html")
    assert set(statuses(build()).values()) == {"unchanged"}


def test_another_ship_gets_a_folder_only_by_force_and_aloud():
    build()
    for _ in range(2):
        (hull,) = build("other", {"other/barge.toml": ship("Other")}).hulls
        assert (hull.status, hull.digest, "'New'" in hull.message) == ("failed", None, True)
    assert text_of("barge/results.json") == ship("New")
    assert any("held the reports of 'New'" in notice for notice in build("other", force=True).notices)
    assert text_of("barge/results.json") == ship("Other")


def test_a_revision_of_the_same_name_from_elsewhere_takes_the_folder_aloud():
    build()
    summary = build("other", {"other/barge.toml": ship("New") + 'name = "New"'})
    assert (summary.count("built"), "held the reports of 'New'" in summary.notices[0]) == (1, True)


def test_once_the_reports_are_deleted_a_part_is_a_whole():
    build()
    for id in ("barge", "old", "tug"):
        shutil.rmtree(OUT / id)
    summary = build("fleet/old")
    assert (statuses(summary), summary.notices) == ({"barge": "built"}, ())


def test_a_part_built_first_gives_way_to_the_whole_and_says_so():
    build("fleet/old")
    summary = build()
    assert (summary.exit_status(), "held the reports of 'Old'" in summary.notices[0]) == (0, True)


def test_a_project_or_its_input_may_be_moved(tmp_path, monkeypatch):
    build()
    monkeypatch.chdir(shutil.copytree(Path.cwd(), tmp_path / "copy"))
    summary = build(files={"fleet/tug.toml": ship("Tug 2")})
    assert (summary.count("built"), summary.notices, summary.changes) == (1, (), ())
    summary = build(Path("fleet").rename("hulls"))
    assert (summary.count("unchanged"), summary.notices, summary.changes) == (3, (), ())


@needs_links
@pytest.mark.parametrize("name", ["yard", "yard.old"])
@pytest.mark.parametrize("leaves_an_empty_folder", [False, True])
def test_a_linked_folder_that_is_gone_fails_every_night_until_it_is_back(name, leaves_an_empty_folder):
    Path("fleet", name).symlink_to(write(Path("share"), {"ferry.toml": ship("Ferry")}).resolve())
    build()
    Path("share").rename("away")
    if leaves_an_empty_folder:
        Path("share").mkdir()
    for _ in range(2):
        summary = build(junit="junit.xml")
        assert (summary.exit_status(), name in summary.problems[0]) == (1, True)
        assert summary_in(OUT)[f"{name}/ferry"]["out_of_date"]
        assert "the linked folder" in Path("junit.xml").read_text("utf-8")
    Path("away").replace("share")
    assert set(statuses(build()).values()) == {"unchanged"}


@needs_links
def test_a_broken_link_fails_a_first_run_too_unless_it_is_to_some_other_file():
    Path("fleet/notes.pdf").symlink_to("gone.pdf")
    assert build().exit_status() == 0
    Path("fleet/yard").symlink_to("gone")
    assert build().exit_status() == 1


def test_a_hull_that_left_is_among_the_changes_once(capsys):
    build()
    Path("fleet/tug.toml").unlink()
    assert build().exit_status() == 0
    assert [(one["kind"], one["subject"]) for one in json.loads(text_of("summary.json"))["changes"]] == [
        ("hull", "tug")
    ]
    assert "(Tug) has left" in text_of("index.html")
    assert "(Tug) has left" in capsys.readouterr().err
    assert build().changes == ()


def test_a_run_that_is_cut_short_shows_it_everywhere_and_forgets_nothing(monkeypatch):
    def stop_at_the_tug(self, job, *rest):
        if job.name == "tug.toml":
            raise KeyboardInterrupt
        return as_usual(self, job, *rest)

    as_usual = Prompt.run
    build(pack=True)
    Path("fleet/old/barge.toml").unlink()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Prompt, "run", stop_at_the_tug)
        build(files={"fleet/barge.toml": ship("Newer"), "fleet/tug.toml": ship("Tug 2")}, pack=True, junit="junit.xml")
    whole = json.loads(text_of("summary.json"))
    assert (whole["finished"], whole["pack"], [hull["name"] for hull in whole["hulls"]]) == (False, None, [None, None])
    assert {row["run_finished"] for row in csv.DictReader(text_of("summary.csv").splitlines())} == {"false"}
    assert all("did not finish" in text for text in (text_of("index.html"), Path("junit.xml").read_text("utf-8")))
    assert (OUT / PACK_WARNING).exists()
    summary = build(pack=True)
    assert (summary.finished, summary.changes[0].subject, (OUT / PACK_WARNING).exists()) == (True, "old/barge", False)
    assert "did not finish" not in text_of("index.html")


@pytest.mark.parametrize(
    "change",
    [
        lambda: write(Path("fleet"), {"tug.toml": ship("Tug 2")}),
        lambda: write(Path("fleet"), {"tug.toml": ship("fails")}),
        lambda: write(Path("fleet"), {"more.toml": ship("More")}),
        lambda: Path("fleet/tug.toml").unlink(),
    ],
)
def test_a_pack_that_is_left_behind_is_said_to_be_out_of_date(change):
    build(pack=True)
    assert build(formats="json").notices == ()
    change()
    for path in ("fleet", "fleet", "fleet/barge.toml"):
        assert "review-pack.pdf is out of date" in build(path).notices[-1]
    assert "review-pack.pdf is out of date" in text_of("index.html")
    assert (OUT / PACK_WARNING).exists()


def test_a_full_disk_is_called_that(monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(update, "publish", full)
    assert "the disk is full" in build().hulls[0].message
    monkeypatch.setattr(Path, "write_bytes", full)
    assert all("the disk is full" in problem for problem in build().problems[:5])
    assert not (OUT / "set-aside").exists()
