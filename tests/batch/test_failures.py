"""Real processes, killed in real ways. Only processes that a test started are ever signalled."""

import json
import signal
import subprocess
import sys

import pytest
import trimesh

from reportgen.batch import pool
from reportgen.batch.jobs import HullJob
from reportgen.report.options import Options
from tests.batch.runs import SECTION, SLOW, is_gone, summary_in, until, workers_of
from tests.helpers import command, environment, run, tree, write

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these use Linux's signals and limits")
JSON = ("build", "in", "-o", "out", "--format", "json", "-j", "1")


def slow_hull():
    return {"b.toml": SLOW}


def large_hull():
    """It needs ever more memory for some seconds. A slow one may get by on what its worker has already."""
    return {"b.stl": trimesh.creation.icosphere(7, radius=10).export(file_type="stl")}


@pytest.fixture
def busy(tmp_path, request):
    """A run that has built its first hull, and is deep in its second."""
    write(tmp_path / "in", {"a.toml": SECTION, **getattr(request, "param", slow_hull)(), "c.toml": SECTION})
    with subprocess.Popen(
        command(*JSON),
        cwd=tmp_path,
        env=environment(),
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a shell's background job ignores it
    ) as process:
        until((tmp_path / "out/a/results.json").exists)
        (worker,) = workers_of(process)
        spent = worker.cpu_times().user
        until(lambda: worker.cpu_times().user > spent + 0.3)
        yield process, worker
        process.kill()


def outcome(tmp_path):
    return {id: hull["status"] for id, hull in summary_in(tmp_path / "out").items()}


def test_a_killed_worker_fails_its_hull_alone_and_a_second_run_is_refused(busy, tmp_path):
    process, worker = busy
    second = run(*JSON, cwd=tmp_path)
    assert (second.returncode, "another run" in second.stderr) == (2, True)
    worker.kill()
    assert process.wait() == 1
    assert outcome(tmp_path) == {"a": "built", "b": "failed", "c": "built"}
    assert "killed" in summary_in(tmp_path / "out")["b"]["message"]


@pytest.mark.parametrize(("sent", "status"), [(signal.SIGINT, 130), (9, -9)])
def test_a_stopped_run_leaves_no_worker_and_the_next_carries_on(busy, tmp_path, sent, status):
    process, worker = busy
    process.send_signal(sent)
    assert process.wait() == status
    assert "Traceback" not in process.stderr.read()
    until(lambda: is_gone(worker), 20)
    assert not json.loads((tmp_path / "out/summary.json").read_text("utf-8"))["finished"]
    write(tmp_path / "in", {"b.toml": SECTION})
    assert run(*JSON, cwd=tmp_path).returncode == 0
    assert outcome(tmp_path) == {"a": "unchanged", "b": "built", "c": "built"}


@pytest.mark.parametrize("busy", [large_hull], indirect=True)
def test_a_worker_that_runs_out_of_memory_fails_its_hull_alone(busy, tmp_path):
    import resource

    process, worker = busy
    resource.prlimit(worker.pid, resource.RLIMIT_AS, (1, 1))
    assert process.wait() == 1
    assert outcome(tmp_path) == {"a": "built", "b": "failed", "c": "built"}


def test_a_hull_that_overruns_fails_alone(tmp_path):
    write(tmp_path / "in", {"b.toml": SLOW, "c.toml": SECTION})
    done = run(*JSON, "--timeout", 2, cwd=tmp_path)
    assert (done.returncode, "timeout of 2 s" in done.stderr) == (1, True)
    assert outcome(tmp_path) == {"b": "failed", "c": "built"}


def test_a_worker_that_hangs_while_starting_is_ended(monkeypatch):
    monkeypatch.setattr(pool, "_START", "import time; time.sleep(600)")
    monkeypatch.setattr(pool, "_GRACE", 0.2)
    more_than_a_pipe_holds = HullJob("a.stl", {"a.stl": bytes(10**6)}, Options(), "")
    assert "hung while starting" in pool.LocalPool(1).run(more_than_a_pipe_holds, 0.1).message


def test_a_disk_that_fills_leaves_the_last_build_whole(tmp_path):
    import resource

    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    write(tmp_path / "in", {"a.toml": SECTION})
    run(*JSON, cwd=tmp_path)
    before, index = tree(tmp_path / "out/a"), (tmp_path / "out/index.html").read_bytes()
    write(tmp_path / "in", {"a.toml": SECTION.replace("5", "6")})
    done = subprocess.run(
        command(*JSON), cwd=tmp_path, env=environment(), preexec_fn=little_room, capture_output=True, text=True
    )
    assert (done.returncode, "cannot write" in done.stderr, "Traceback" in done.stderr) == (1, True, False)
    assert (tree(tmp_path / "out/a"), (tmp_path / "out/index.html").read_bytes()) == (before, index)
    assert summary_in(tmp_path / "out")["a"]["out_of_date"]
    assert not list((tmp_path / "out").rglob("*.partial"))
