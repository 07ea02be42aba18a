"""Forks are made only by a process of the test's own, since pytest's has threads."""

import subprocess
import sys
import textwrap

import psutil
import pytest

from reportgen.cores import ahead, spread
from tests.batch.runs import is_gone, until
from tests.helpers import environment

needs_forks = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere it is a plain loop")
WORKER = """
import os, time
from reportgen import cores, forks
from reportgen.cores import ahead, spread
from reportgen.messages import InputError

class Run:
    shown, idle = [], 3
    def show(self, *stage): self.shown.append(stage)
    def cores(self): return self.idle

def slowly(item):
    time.sleep(0.05)
    return item, os.getpid()

me = os.getpid()
with cores.supervised(Run()):
"""
EAGER = "cores._LARGE_HULL = cores._WORTH_A_FORK = -1\n"


def as_a_worker(code):
    return [sys.executable, "-c", WORKER + textwrap.indent(code, "    ")]


def holds(code):
    done = subprocess.run(as_a_worker(code), env=environment(), capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, "")


def test_outside_a_run_it_is_a_plain_loop():
    assert spread("Adding", lambda item: item + 1, range(3)) == [1, 2, 3]
    with ahead(lambda: 4) as result:
        assert result() == 4


@needs_forks
def test_closures_are_shared_out_come_back_in_order_and_show_progress():
    holds(f"""{EAGER}
offset = 100
results = spread("Outer", lambda item: spread("Inner", slowly, [item + offset, item])[0], range(12))
assert [item for item, _ in results] == list(range(100, 112))
assert 1 < len({{process for _, process in results}}) <= 3
assert {{stage for stage, _, total in Run.shown if total}} == {{"Outer"}}
assert max(done for _, done, _ in Run.shown) > 6
assert spread("Many", lambda item: -item, range(5000)) == [-item for item in range(5000)]
""")


@needs_forks
def test_there_is_no_fork_for_trivial_work_or_without_an_idle_core():
    holds(f"""os.fork = None
cores._LARGE_HULL = 60
assert spread("Trivial", str, range(100))[-1] == "99"
{EAGER}Run.idle = 1
assert spread("Long", slowly, range(3))[-1] == (2, me)
""")


@needs_forks
def test_the_first_error_in_order_is_raised_as_it_is():
    holds(f"""{EAGER}
def work(item):
    time.sleep(0.3 if item == 1 else 0.02)
    if item in (1, 3):
        raise InputError(f"item {{item}}")
try:
    spread("Failing", work, range(8))
except InputError as error:
    assert str(error) == "item 1"
else:
    raise AssertionError
""")


@needs_forks
@pytest.mark.parametrize("mishap", ["os.kill(os.getpid(), 9)", "time.sleep(600)"])
def test_what_a_dead_or_deadlocked_fork_held_is_done_again(mishap):
    holds(f"""{EAGER}forks._STALLED = 0.2
assert spread("Unlucky", lambda item: slowly(item) if os.getpid() == me else {mishap}, range(6)) == [(n, me) for n in range(6)]
""")


@needs_forks
def test_work_ahead_runs_beside_the_block_and_each_side_gets_the_cores_that_the_other_leaves():
    holds(f"""{EAGER}Run.idle = 2
def processes(count):
    return {{process for _, process in spread("Inner", slowly, range(count))}}

with ahead(lambda: processes(20)) as result:
    assert processes(3) == {{me}}
    theirs = result()
assert len(theirs) == 2 and me not in theirs
assert any(stage == "Inner" and total == 20 for stage, _, total in Run.shown)

with ahead(os.getpid) as result:
    assert len(processes(20)) == 2
    assert result() != me
""")


@needs_forks
def test_work_ahead_that_fails_or_dies_is_done_again_and_one_left_waiting_is_ended():
    holds(f"""{EAGER}
with ahead(lambda: me if os.getpid() == me else os.kill(os.getpid(), 9)) as result:
    assert result() == me
try:
    with ahead(lambda: 1 / 0) as result:
        result()
except ZeroDivisionError:
    pass
else:
    raise AssertionError
with ahead(lambda: time.sleep(600)):
    pass
import psutil
assert not psutil.Process().children()
Run.idle = 1
with ahead(os.getpid) as result:
    assert result() == me
""")


@needs_forks
def test_forks_end_when_their_worker_is_killed():
    with subprocess.Popen(as_a_worker(f'{EAGER}spread("Endless", time.sleep, [600] * 3)'), env=environment()) as worker:
        try:
            forks = until(lambda: (found := psutil.Process(worker.pid).children())[1:] and found)
        finally:
            worker.kill()
    until(lambda: all(map(is_gone, forks)), 20)
