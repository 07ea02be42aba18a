"""A night's batch: 200 varied hulls with one job and with two, and then again with nothing changed."""

import random
import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import command, machine, median_time, plain_command, table
from reportgen.resources import EXAMPLES

LOT = 40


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
    files = [folder / "in" / f"{number:04}.toml" for number in range(count)]
    for number, file in enumerate(files):
        file.write_text(definition(number))
    # In turns, a lot at a time, so that a machine whose speed drifts treats both alike.
    turns = [
        [command("build", *files[at : at + LOT], "-o", folder / f"{at}-{jobs}", "-j", jobs).seconds for jobs in (1, 2)]
        for at in range(0, count, LOT)
    ]
    one, two = map(sum, zip(*turns, strict=True))
    ratios = [first / second for first, second in turns]
    yield f"{count} hulls in lots of {LOT}, one job", f"{one:.0f} s"
    yield "Two jobs", f"{two:.0f} s, {one / two:.2f} ({min(ratios):.2f}–{max(ratios):.2f}) times as fast"
    whole = command("build", folder / "in", "-o", folder / "out", "-j", 2, log=folder / "log")
    yield "All in one run, two jobs", f"{whole.seconds:.0f} s"
    again = median_time(lambda: plain_command("build", folder / "in", "-o", folder / "out"), 5)
    yield "A rerun with nothing changed", f"{again:.2f} s"
    early, last = whole.after_each[2 * 20 - 1], whole.peak
    yield "A worker's peak memory", f"{last:.0f} MB"
    yield "Its growth after its twentieth hull", f"{last / early - 1:+.0%}"


if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as scratch:
        table(("Work", "Measured"), measure(int(sys.argv[1]) if sys.argv[1:] else 200, Path(scratch)))
