"""A booklet of the size that real ships have: 40 tanks, 15 conditions, and 25 drafts at 5 trims.

The outfit is drawn for DTMB 5415. On another mesh it is stretched to fit.
"""

import shutil
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import navaltoolbox
import numpy as np
import pypdf
import tomli_w

import reportgen
from benchmarks.measuring import command, machine, median_time, named_mesh, save_subdivided, spread_of, table
from benchmarks.peer import HEELS, kn_table_of
from reportgen.analysis.conditions.judge import conditions_of
from reportgen.analysis.stability.rule_geometry import rule_geometry_of
from reportgen.memory import keep_freed_blocks

ROUNDS = 5
_DTMB_SIZE = np.array([153.2, 20.55, 9.6])  # m: its length and breadth overall, and its least depth at side


def measure(mesh, folder):
    """Each round times everything in turn."""
    bare = reportgen.load(mesh)
    save_subdivided(bare, 0, folder / "hull.stl")
    ship = _fitted(bare, mesh.name == "dtmb5415.stl")
    (folder / "ship.toml").write_text(tomli_w.dumps(ship))
    hull, peers_table, rounds = reportgen.load(folder / "ship.toml"), kn_table_of(mesh, folder / "hull.stl"), []
    keep_freed_blocks()  # as `analyse` does
    peers_curves = _peers_curves(folder / "hull.stl", ship)
    for _ in range(ROUNDS):
        one, two = (command("build", folder / "ship.toml", "-o", folder / f"out/{jobs}", "-j", jobs) for jobs in (1, 2))
        same = _files(folder / "out/1") == _files(folder / "out/2")
        pages = _pages(folder / "out/1")
        pair = _side_by_side(folder)
        shutil.rmtree(folder / "out")
        conditions = median_time(lambda: conditions_of(rule_geometry_of(hull), ()), 1)
        times = median_time(peers_table, 1), median_time(peers_curves, 1)
        rounds.append((*times, one.seconds, two.seconds, conditions, one.peak, two.peak, pair))
    peer, theirs, one, two, conditions, peak, peak_of_two, pair = np.transpose(rounds)

    yield "P, the peer's KN table", f"{spread_of(peer, 2)} s", "", ""
    yield f"The booklet, {pages} pages, one job", f"{spread_of(one, 1)} s", f"{spread_of(one / peer, 1)} P", _mb(peak)
    title = f"With two jobs; {'the same' if same else 'OTHER'} bytes"
    yield title, f"{spread_of(two, 1)} s", f"{spread_of(one / two, 2)} times as fast", _mb(peak_of_two)
    title = "Two one-job builds side by side, which is all that this machine's second core can give"
    yield title, f"{spread_of(pair, 1)} s", f"{spread_of(2 * one / pair, 2)} times as fast", ""
    yield "The peer's 15 GZ curves", f"{spread_of(theirs, 1)} s", "", ""
    yield (
        "Our 15 conditions, whole",
        f"{spread_of(conditions, 2)} s",
        f"{spread_of(conditions / theirs, 2)} of that",
        "",
    )

    ship["conditions"] = [
        one
        | {"name": f"{one['name']}.{n}", "fills": {tank: fill * (1 - n / 50) for tank, fill in one["fills"].items()}}
        for n in range(10)
        for one in ship["conditions"]
    ]
    (folder / "ship.toml").write_text(tomli_w.dumps(ship))
    many = command("build", folder / "ship.toml", "-o", folder / "out", "-j", 1)
    title = f"150 conditions, {_pages(folder / 'out')} pages, one run"
    yield title, f"{many.seconds:.0f} s", f"{many.seconds / np.median(peer):.0f} P", _mb([many.peak])
    shared = command("build", folder / "ship.toml", "-o", folder / "out-2", "-j", 2)
    yield (
        "With two jobs",
        f"{shared.seconds:.0f} s",
        f"{many.seconds / shared.seconds:.2f} times as fast",
        _mb([shared.peak]),
    )


def _side_by_side(folder):
    def build(name):
        return command("build", folder / "ship.toml", "-o", folder / "out" / name, "-j", 1).seconds

    with ThreadPoolExecutor(2) as threads:
        return max(threads.map(build, "ab"))


def _fitted(hull, is_dtmb):
    ship = tomllib.loads(Path(__file__).with_name("full-size-ship.toml").read_text())
    ship["geometry"] = {"file": "hull.stl", "baseline": 0}
    if is_dtmb:
        return ship
    size = np.r_[2 * hull.body.half_extent[:2], hull.deck_edge[:, 2].min()]
    stretch, start = (size / _DTMB_SIZE).tolist(), float(hull.bounds[0, 0])

    def moved(point):
        return (np.array(point) * stretch + [start, 0, 0]).tolist()

    ship["draft"] = round(ship["draft"] * stretch[2], 2)
    ship["tables"]["drafts"] = np.round(np.linspace(4.6, 7, 25) * stretch[2], 1).tolist()
    for tank in ship["tanks"]:
        tank["box"] = np.transpose([moved(tank["box"][::2]), moved(tank["box"][1::2])]).ravel().tolist()
    for opening in ship.get("openings", ()):
        opening["position"] = moved(opening["position"])
    for weight in (weight for condition in ship["conditions"] for weight in condition["weights"]):
        weight["mass"] *= float(np.prod(stretch)) * 1.5
        weight["lcg"], weight["vcg"] = float(hull.body.centroid[0]), 0.8 * stretch[2] * weight["vcg"]
    return ship


def _peers_curves(stl, ship):
    """Its GZ curve for each condition, with the same tanks and fills. Setting them up is not timed."""
    shape, loads = navaltoolbox.Hull(str(stl)), []
    for condition in ship["conditions"]:
        vessel, (weight,) = navaltoolbox.Vessel(shape), condition["weights"]
        for keys in (tank for tank in ship["tanks"] if tank["name"] in condition["fills"]):
            tank = navaltoolbox.Tank.from_box_hull_intersection(
                shape, *keys["box"], 1000 * keys["density"], keys["name"]
            )
            tank.fill_level = condition["fills"][keys["name"]]
            vessel.add_tank(tank)
        loads.append((navaltoolbox.StabilityCalculator(vessel, 1025.0), weight))
    return lambda: [
        one.gz_curve(1000 * weight["mass"], (weight["lcg"], 0, weight["vcg"]), HEELS) for one, weight in loads
    ]


def _files(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*/*") if path.suffix in (".pdf", ".xlsx")}


def _pages(folder):
    return len(pypdf.PdfReader(next(folder.glob("*/*booklet.pdf"))).pages)


def _mb(peaks):
    return f"{max(peaks):.0f} MB"


if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as scratch:
        table(("Work", "Time", "Ratio", "Peak memory"), measure(named_mesh(), Path(scratch)))
