"""A night's batch: 200 varied hulls with one job and with two, and then again with nothing changed."""

import random
import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import command, machine, median_time, plain_command, table
from reportgen.resources import EXAMPLES


def definition(number):
    """Barges, flared prisms, twin hulls, lofted coasters and sections, in turn."""
    size = random.Random(number).uniform
    length, breadth, depth = size(30, 90), size(8, 14), size(6, 8)
    prism = f"length = {length}, breadth = {breadth}, depth = {depth}"
    demi = f'shape = "box", length = {length}, breadth = {breadth / 4}, depth = {depth}'
    flare = f"[[{-breadth / 3}, 0], [{breadth / 3}, 0], [{breadth / 2}, {depth}], [{-breadth / 2}, {depth}]]"
    geometry = (
        f'shape = "box", {prism}',
        f'shape = "polygon", length = {length}, points = {flare}',
        f"parts = [{{ {demi}, offset = [0, 4, 0] }}, {{ {demi}, offset = [0, -4, 0] }}]",
        f'file = "{(EXAMPLES / "coaster-offsets.csv").as_posix()}", scale = {depth / 6.6}',
        f'shape = "ellipse", breadth = {breadth}, depth = {depth}',
    )[number % 5]
    return f"geometry = {{ {geometry} }}\nconditions = [{{ draft = {depth * size(0.4, 0.6)}, kg = {depth * size(0.4, 0.6)} }}]"


def measure(count, folder):
    (folder / "in").mkdir()
    for number in range(count):
        (folder / "in" / f"{number:04}.toml").write_text(definition(number))
    one, two = (
        command("build", folder / "in", "-o", folder / f"{jobs}", "-j", jobs, log=folder / "log") for jobs in (1, 2)
    )
    yield f"{count} hulls, one job", f"{one.seconds:.0f} s", ""
    yield "Two jobs", f"{two.seconds:.0f} s, {one.seconds / two.seconds:.2f} times as fast", "1.7 or more"
    again = median_time(lambda: plain_command("build", folder / "in", "-o", folder / "2"), 5)
    yield "A rerun with nothing changed", f"{again:.2f} s", "under 1 s"
    yield "A worker's peak memory", f"{max(one.peak, two.peak):.0f} MB", "under 500 MB"
    early, last = one.after_each[19], one.peak
    yield (
        "Its peak by the twentieth hull, and by the last",
        f"{early:.0f} and {last:.0f} MB, {last / early - 1:+.0%}",
        "within 15%",
    )


if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as scratch:
        table(("Work", "Measured", "Target"), measure(int(sys.argv[1]) if sys.argv[1:] else 200, Path(scratch)))
