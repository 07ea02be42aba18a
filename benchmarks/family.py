"""A design study: 1,000 barges from one definition, to JSON and CSV, and then again with nothing changed.

`python -m benchmarks.family MESH [COUNT]`. The mesh is for P, which is timed before the run and after it.
"""

import contextlib
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import psutil

from benchmarks.measuring import machine, median_time, named_mesh, plain_command, spread_of, table
from benchmarks.peer import kn_table_of
from reportgen.resources import EXAMPLES

DRAFTS = 10


def definition(count):
    breadths = [round(14 + 4 * step * DRAFTS / count, 6) for step in range(count // DRAFTS)]
    variants = f'"geometry.breadth" = {breadths}\ndraft = {{ from = 2.1, to = 3.0, step = 0.1 }}\n'
    return f"{(EXAMPLES / 'barge.toml').read_text('utf-8')}\n[variants]\n{variants}"


def watched(arguments):
    """The run's seconds, and as each hull is built, the MB that the parent and its workers hold."""
    sizes, start = [], time.perf_counter()
    with psutil.Popen([sys.executable, "-m", "reportgen", *map(str, arguments)], stderr=subprocess.PIPE) as run:
        for _ in (line for line in run.stderr if line.startswith(b"built ") and b"=" in line):
            with contextlib.suppress(psutil.Error):
                sizes.append((run.memory_info().rss / 1e6, sum(one.memory_info().rss for one in run.children()) / 1e6))
        if run.wait():
            sys.exit("the family was not built")
    return time.perf_counter() - start, sizes


def measure(mesh, count, folder):
    (folder / "barge.toml").write_text(definition(count), "utf-8")
    arguments = ("build", folder / "barge.toml", "-o", folder / "out", "--format", "json,csv", "-j", 1)
    peers_table = kn_table_of(mesh)
    peer = [median_time(peers_table, 1) for _ in range(3)]
    seconds, sizes = watched(arguments)
    peer += [median_time(peers_table, 1) for _ in range(3)]
    each = seconds / count
    yield "P, the peer's KN table", f"{spread_of(peer, 2)} s"
    yield f"{count:,} barges, one job", f"{seconds:.0f} s"
    yield "Each", f"{each:.2f} s, {each / np.median(peer):.3f} P"
    for name, early, last in zip(("parent", "worker"), sizes[count // 10], sizes[-1], strict=True):
        yield f"The {name}'s memory after a tenth of them, and after all", f"{early:.0f} MB, {last:.0f} MB"
    yield "A rerun with nothing changed", f"{median_time(lambda: plain_command(*arguments), 3):.1f} s"


if __name__ == "__main__":
    print(machine())
    count = int(sys.argv[2]) if sys.argv[2:] else 1000
    with tempfile.TemporaryDirectory() as scratch:
        table(("Work", "Measured"), measure(named_mesh(), count, Path(scratch)))
