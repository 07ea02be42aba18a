import json
import subprocess
import sys
from contextlib import ExitStack

import pytest

from tests.batch.runs import SECTION, loaded, until, workers_of
from tests.helpers import box, command, environment, run, stl, tree, write

pytest.importorskip("distributed")


def test_a_cluster_that_loses_a_worker_writes_what_a_local_run_does(tmp_path):
    hulls = {f"in/h{n}.toml": loaded(1.2 + n / 20) for n in range(8)}
    write(
        tmp_path,
        hulls
        | {
            "in/s.toml": SECTION + "variants.draft = [1, 2]",
            "in/mesh.toml": 'tables.drafts = [2]\ngeometry.file = "m/a.stl"',
            "in/m/a.stl": stl(box()),
        },
    )
    options, elsewhere, contact = (
        ("build", "in", "--format", "json,csv"),
        tmp_path / "elsewhere",
        tmp_path / "scheduler.json",
    )
    elsewhere.mkdir()
    with ExitStack() as stack:

        def start(arguments, cwd=elsewhere):
            process = stack.enter_context(
                subprocess.Popen(arguments, cwd=cwd, env=environment(), stderr=subprocess.DEVNULL)
            )
            stack.callback(process.kill)
            return process

        loopback = (
            "--host",
            "127.0.0.1",
            "--dashboard-address",
            "127.0.0.1:0",
            "--no-dashboard",
            "--scheduler-file",
            contact,
        )
        start([sys.executable, "-m", "distributed.cli.dask_scheduler", "--port", "0", *loopback])
        worker = [sys.executable, "-m", "distributed.cli.dask_worker", "--no-nanny", "--nthreads", "1", *loopback]
        victim, _ = start(worker), start(worker)
        assert run(*options, "-o", "local", "-j", "1", cwd=tmp_path).returncode == 0
        address = json.loads(until(lambda: contact.exists() and contact.read_text()))["address"]
        build = start(command(*options, "-o", "remote", "--scheduler", address), tmp_path)
        until(lambda: workers_of(victim))  # it has a job in hand
        victim.kill()
        assert build.wait(120) == 0
    assert tree(tmp_path / "remote") == tree(tmp_path / "local")
