"""Our speed beside that of navaltoolbox, in one run."""

import tempfile
from functools import partial
from pathlib import Path

import navaltoolbox
import numpy as np

import reportgen
from benchmarks.measuring import command, machine, median_time, named_mesh, plain_command, save_subdivided, table

HEELS = [float(heel) for heel in range(0, 91, 5)]


def measure(mesh, folder):
    hull = reportgen.load(mesh)
    depth = hull.deck_edge[:, 2].min()
    if mesh.name == "dtmb5415.stl":
        masses, lcg, draft = np.linspace(4000, 11000, 10), 71.67, 6.15
    else:
        masses = np.linspace(0.19, 0.52, 10) * hull.body.volume * hull.density
        lcg, draft = float(hull.body.centroid[0]), 0.6 * depth
    save_subdivided(hull, 0, folder / "hull.stl")
    triangles = save_subdivided(hull, 3, folder / "fine.stl")
    fine = reportgen.load(folder / "fine.stl")
    calculator = navaltoolbox.StabilityCalculator(
        navaltoolbox.Vessel(navaltoolbox.Hull(str(folder / "hull.stl"))), 1025.0
    )

    peer = median_time(lambda: calculator.kn_curve(list(1000 * masses), HEELS, lcg=lcg), 3)
    # In turns, so that a machine whose speed drifts treats both alike.
    turns = [
        [median_time(partial(reportgen.cross_curves, h, masses, HEELS, lcg), 3) for h in (hull, fine)] for _ in range(7)
    ]
    ours, finer = np.median(turns, axis=0)
    yield "The peer's KN table", f"{peer:.2f} s", "", ""
    yield "Our KN table", f"{1000 * ours:.0f} ms", f"{peer / ours:.0f} times as fast", "60 or more"
    yield (
        f"The same with {triangles:,} triangles",
        f"{1000 * finer:.0f} ms",
        f"{finer / ours:.1f} times our own",
        "8 or less",
    )

    head = f'draft = {draft}\ngeometry = {{ file = "{(folder / "hull.stl").as_posix()}", baseline = 0 }}\n'
    drafts, trims = np.linspace(0.35 * depth, 0.8 * depth, 10).tolist(), f"[{-depth / 10}, 0, {depth / 10}]"
    tables = f"tables = {{ drafts = {drafts}, trims = {trims} }}"
    (folder / "limits.toml").write_text(f'{head}criteria = ["is2008-general", "is2008-weather"]\n{tables}')
    limited = reportgen.load(folder / "limits.toml")
    limits = median_time(lambda: reportgen.analyse(limited), 3)
    yield "30 limits, with the rest of `analyse`", f"{limits:.2f} s", f"{limits / peer:.2f} of the peer's", "under 0.5"

    (folder / "six").mkdir()
    for number in range(6):
        load = f"conditions = [{{ displacement = {masses[number + 1]}, kg = {0.7 * depth} }}]"
        (folder / "six" / f"{number}.toml").write_text(head + load)
    six = command("build", folder / "six", "-o", folder / "out", "-j", 1)
    yield (
        f"A booklet, in a batch of six ({six.peak:.0f} MB)",
        f"{six.seconds / 6:.2f} s",
        f"{six.seconds / 6 / peer:.2f} of the peer's",
        "under 1",
    )
    one = command("build", mesh, "-o", folder / "one")
    yield f"One bare mesh, from a cold start ({one.total:.0f} MB in all)", f"{one.seconds:.1f} s", "", "under 10 s"
    yield "`reportgen --help`", f"{median_time(lambda: plain_command('--help'), 7):.2f} s", "", "under 0.3 s"


if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as scratch:
        table(("Work", "Time", "Ratio", "Target"), measure(named_mesh(), Path(scratch)))
