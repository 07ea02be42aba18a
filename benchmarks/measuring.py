"""Clocks, memory and tables for the benchmarks."""

import contextlib
import os
import platform
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path

import psutil
import trimesh

import reportgen


@dataclass
class Run:
    seconds: float = 0
    peak: float = 0  # MB, of the largest process
    total: float = 0  # MB, of all its processes together
    after_each: list[float] = field(default_factory=list)  # MB of the largest worker, as each hull is built


def median_time(work, repeats):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return sorted(times)[repeats // 2]


def _status(process, key):
    """MB. Linux keeps each process's own high-water mark, so no peak falls between two samples."""
    with contextlib.suppress(psutil.Error, OSError, IndexError):
        if sys.platform != "linux":
            return process.memory_info().rss / 1e6
        return int(Path(f"/proc/{process.pid}/status").read_text().split(key)[1].split()[1]) * 1024 / 1e6
    return 0


def command(*arguments, log=None):
    """Run reportgen, and watch the memory of its processes."""
    run, start = Run(), time.perf_counter()
    with Path(log or os.devnull).open("w") as file:
        process = psutil.Popen([sys.executable, "-m", "reportgen", *map(str, arguments)], stdout=file, stderr=file)
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                sizes = [_status(one, "VmRSS") for one in family]
                run.peak = max(run.peak, *(_status(one, "VmHWM") for one in family))
                run.total = max(run.total, sum(sizes))
                built = Path(log).read_text().count("built ") if log else 0
                run.after_each += [max(_status(one, "VmHWM") for one in family)] * (built - len(run.after_each))
            with contextlib.suppress(psutil.TimeoutExpired):
                process.wait(0.1)
    run.seconds = time.perf_counter() - start
    if process.wait():
        sys.exit(f"reportgen {' '.join(map(str, arguments))} failed")
    return run


def plain_command(*arguments):
    subprocess.run([sys.executable, "-m", "reportgen", *map(str, arguments)], capture_output=True, check=True)


def named_mesh():
    path = Path(sys.argv[1] if sys.argv[1:] else "")
    if not path.is_file():
        sys.exit("Name a mesh (make bench MESH=hull.stl), or set REPORTGEN_REAL_HULLS to a folder with dtmb5415.stl.")
    return path.resolve()


def save_subdivided(hull, times, path):
    """Each time makes four triangles of one. Returns how many there are."""
    mesh = trimesh.Trimesh(hull.shape.vertices, hull.shape.faces, process=False)
    for _ in range(times):
        mesh = mesh.subdivide()
    mesh.export(path)
    return len(mesh.faces)


def spread_of(values, decimals):
    """The median, with the range in brackets."""
    return f"{statistics.median(values):.{decimals}f} ({min(values):.{decimals}f}–{max(values):.{decimals}f})"


def machine():
    about = f"{platform.system()} {platform.machine()}, {psutil.cpu_count()} cores, Python {platform.python_version()}"
    return f"reportgen {reportgen.__version__} on {about}"


def table(heads, rows):
    print(f"\n| {' | '.join(heads)} |\n|{'---|' * len(heads)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
