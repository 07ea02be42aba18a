"""Our speed beside that of navaltoolbox, in one run."""

import shutil
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

import reportgen
from benchmarks.measuring import (
    command,
    machine,
    median_time,
    named_mesh,
    plain_command,
    save_subdivided,
    spread_of,
    table,
)
from benchmarks.peer import HEELS, kn_table_of, loads_for

ROUNDS = 5


def measure(mesh, folder):
    """Each round times everything in turn, so that a machine whose speed drifts treats both sides alike."""
    hull = reportgen.load(mesh)
    depth = hull.deck_edge[:, 2].min()
    masses, lcg, draft = loads_for(mesh)
    save_subdivided(hull, 0, folder / "hull.stl")
    triangles = save_subdivided(hull, 3, folder / "fine.stl")
    _write_definitions(folder, draft, depth, masses)
    fine, limited = reportgen.load(folder / "fine.stl"), reportgen.load(folder / "limits.toml")
    peers_table, rounds = kn_table_of(mesh, folder / "hull.stl"), []
    for _ in range(ROUNDS):
        kn = [median_time(partial(reportgen.cross_curves, h, masses, HEELS, lcg), 3) for h in 3 * [hull, fine]]
        limits = median_time(lambda: reportgen.analyse(limited), 1)
        peer = median_time(peers_table, 1)
        six = command("build", folder / "six", "-o", folder / "out", "-j", 1)
        first = command("build", folder / "six" / "0.toml", "-o", folder / "out" / "first", "-j", 1)
        shutil.rmtree(folder / "out")
        rounds.append((peer, np.median(kn[::2]), np.median(kn[1::2]), limits, six.seconds, first.seconds))
    peer, ours, finer, limits, batch, alone = np.transpose(rounds)

    yield "The peer's KN table", f"{spread_of(peer, 2)} s", "", ""
    yield "Our KN table", f"{spread_of(1000 * ours, 0)} ms", f"{spread_of(peer / ours, 0)} times as fast", "60 or more"
    title = f"The same with {triangles:,} triangles"
    yield title, f"{spread_of(1000 * finer, 0)} ms", f"{spread_of(finer / ours, 1)} times our own", "8 or less"
    for title, times, target in (
        ("30 limits and their loading table, with the rest of `analyse`", limits, ""),
        (f"A booklet, in a batch of six ({six.peak:.0f} MB)", batch / 6, "under 0.6"),
        ("Each booklet after the first, which also loads the libraries", (batch - alone) / 5, ""),
    ):
        yield title, f"{spread_of(times, 2)} s", f"{spread_of(times / peer, 2)} of the peer's", target
    one = command("build", mesh, "-o", folder / "one")
    yield f"One bare mesh, from a cold start ({one.total:.0f} MB in all)", f"{one.seconds:.1f} s", "", "under 10 s"
    yield "`reportgen --help`", f"{median_time(lambda: plain_command('--help'), 7):.2f} s", "", "under 0.3 s"


def _write_definitions(folder, draft, depth, masses):
    head = f'draft = {draft}\ngeometry = {{ file = "{(folder / "hull.stl").as_posix()}", baseline = 0 }}\n'
    drafts, trims = np.linspace(0.35 * depth, 0.8 * depth, 10).tolist(), f"[{-depth / 10}, 0, {depth / 10}]"
    tables = f"tables = {{ drafts = {drafts}, trims = {trims} }}"
    (folder / "limits.toml").write_text(f'{head}criteria = ["is2008-general", "is2008-weather"]\n{tables}')
    (folder / "six").mkdir()
    for number in range(6):
        load = f"conditions = [{{ displacement = {masses[number + 1]}, kg = {0.7 * depth} }}]"
        (folder / "six" / f"{number}.toml").write_text(head + load)


if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as scratch:
        table(("Work", "Time", "Ratio", "Target"), measure(named_mesh(), Path(scratch)))
