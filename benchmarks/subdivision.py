"""The subdivision index of a box, and of a real hull with 15 zones, wings and a double bottom.

Each figure is for the whole command with one job: reading, the index, the tables and the default reports.
"""

import shutil
import tempfile
import tomllib
from itertools import pairwise
from pathlib import Path

import numpy as np
import tomli_w

import reportgen
from benchmarks.measuring import command, machine, median_time, named_mesh, save_subdivided, spread_of, table
from benchmarks.peer import kn_table_of, loads_for
from reportgen.analysis.stability.rule_geometry import rule_geometry_of
from reportgen.analysis.subdivision.chapter import subdivision_of

ROUNDS = 3
ZONES = 15


def subdivided(hull, draft):
    """A definition for hull.stl: two peaks, and 13 zones with a double bottom, two wings and a deck above the water."""
    (aft, starboard, keel), (forward, port, top) = (hull.bounds + np.array([[-1], [1]])).tolist()
    limits = np.linspace(*hull.bounds[:, 0], ZONES + 1).round(3).tolist()
    floor, deck, wing = 0.25 * draft, 1.35 * draft, 0.45 * hull.body.half_extent[1].item()
    boxes = {}
    for zone, ends in enumerate(pairwise([aft, *limits[1:-1], forward]), 1):
        boxes[f"Upper {zone}"] = [*ends, starboard, port, deck, top]
        if zone in (1, ZONES):
            boxes[f"Peak {zone}"] = [*ends, starboard, port, keel, deck]
            continue
        x, y, z = hull.shape.vertices.T
        own = (x > ends[0]) & (x < ends[1]) & (z < deck)
        half, tank_top = min(wing, 0.6 * y[own].max().item()), floor + max(z[own].min().item(), 0)
        boxes[f"Centre {zone}"] = [*ends, -half, half, tank_top, deck]
        boxes[f"Port {zone}"] = [*ends, half, port, tank_top, deck]
        boxes[f"Starboard {zone}"] = [*ends, starboard, -half, tank_top, deck]
        boxes[f"Bottom {zone}"] = [*ends, starboard, port, keel, tank_top]
    kg = round(1.2 * draft, 2)
    return {
        "draft": draft,
        "geometry": {"file": "hull.stl", "baseline": 0},
        "compartments": [{"name": name, "box": box, "permeability": 0.95} for name, box in boxes.items()],
        "subdivision": {
            "ship": "cargo",
            "zones": limits,
            "light_draft": round(0.8 * draft, 2),
            "kg": {"light": kg, "partial": kg, "deepest": kg},
        },
    }


def write_ships(mesh, folder):
    """Yields a title and the path of each definition."""
    bare = reportgen.load(mesh)
    save_subdivided(bare, 0, folder / "hull.stl")
    box = tomllib.loads(Path(__file__).with_name("subdivided-box.toml").read_text())
    for name, ship in (("The box", box), (mesh.name, subdivided(bare, float(loads_for(mesh)[2])))):
        for title in ("KG given", "KG found"):
            path = folder / f"{Path(name).stem} {title}.toml"
            path.write_text(tomli_w.dumps(ship))
            ship["subdivision"].pop("kg", None)
            yield f"{name}, {title}", path


def measure(mesh, folder):
    """Each round times the peer, the index alone, and the command."""
    for title, path in list(write_ships(mesh, folder)):
        peers_table, rounds = kn_table_of(mesh, folder / "hull.stl"), []
        for _ in range(ROUNDS):
            index = median_time(lambda path=path: subdivision_of(rule_geometry_of(reportgen.load(path))), 1)
            run = command("build", path, "-o", folder / "out", "-j", 1)
            shutil.rmtree(folder / "out")
            rounds.append((median_time(peers_table, 1), index, run.seconds, run.peak))
        peer, index, whole, peak = np.transpose(rounds)
        ratios = (f"{spread_of(seconds / peer, 1)} P" for seconds in (index, whole))
        yield title, f"{spread_of(peer, 1)} s", *ratios, f"{max(peak):.0f} MB"


if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as scratch:
        heads = ("Ship", "P", "Reading and the index", "The whole build", "Peak memory")
        table(heads, measure(named_mesh(), Path(scratch)))
