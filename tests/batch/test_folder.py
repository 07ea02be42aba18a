"""A hull's folder is always one whole build, wherever the writer dies."""

import itertools
import os
import subprocess
import sys

import pytest

from reportgen.batch.folder import STATE, claimed, publish
from reportgen.batch.jobs import sha256
from reportgen.batch.records import RECORD, Record
from tests.batch.runs import DIGEST
from tests.helpers import environment, tree, write

THEIRS = {"notes.txt": b"mine", "tables/mine.csv": b"mine", "b/results.json": b"another hull"}


def build(**files):
    files = {name.replace("_", "/"): data for name, data in files.items()}
    return files | {RECORD: Record({}, {name: sha256(data) for name, data in files.items()}, DIGEST, ()).to_json()}


OLD, NEW = build(pdf=b"old", html=b"old", tables_a=b"old"), build(pdf=b"new", tables_a=b"new", tables_b=b"new")
WRITER = """
import os, pathlib, sys
from reportgen.batch import folder
output, left, files = pathlib.Path(sys.argv[1]), int(sys.argv[2]), eval(sys.argv[3])
if sys.argv[4] == "renames":
    folder._exchange = lambda *_: False
def count(event, _):
    global left
    if event in ("open", "os.rename", "os.remove", "os.rmdir") and (left := left - 1) < 0:
        os._exit(9)
sys.addaudithook(count)
folder.publish(output, "a", files)
os._exit(0)
"""


@pytest.mark.parametrize("way", ["exchange", "renames"])
def test_death_at_any_step_leaves_one_build_and_loses_nothing(tmp_path, way):
    for step in itertools.count():
        output = tmp_path / str(step)
        write(output / "a", OLD | THEIRS)
        arguments = [sys.executable, "-S", "-c", WRITER, output, str(step), repr(NEW), way]
        status = subprocess.run(arguments, env=environment()).returncode
        own = {name: data for name, data in tree(output / "a").items() if name not in THEIRS}
        assert own in (OLD, NEW) or (not own and (way == "renames" or sys.platform != "linux"))
        with claimed(output):
            assert tree(output / "a") in (OLD | THEIRS, NEW | THEIRS)
        assert set(os.listdir(output / STATE)) <= {"lock"}  # noqa: PTH208
        if status == 0:
            break
        assert status == 9
    assert step > 10
    assert tree(output / "a") == NEW | THEIRS


def test_an_output_that_someone_altered_stays_or_is_set_aside(tmp_path):
    write(tmp_path / "a", OLD | {"html": b"annotated", "pdf": b"annotated"})
    (notice,) = publish(tmp_path, "a", NEW)
    assert tree(tmp_path / "a") == NEW | {"html": b"annotated"}
    assert (tree(tmp_path / "set-aside"), "set-aside/a/pdf" in notice) == ({"a/pdf": b"annotated"}, True)


def test_a_file_in_the_way_is_left_alone(tmp_path):
    write(tmp_path, {"a": b"mine"})
    with pytest.raises(ValueError, match="in the way"):
        publish(tmp_path, "a", NEW)
    assert (tmp_path / "a").read_bytes() == b"mine"
