"""What shear and bending, and the table of flooding angles, add to the analysis of a full-size ship."""

import tempfile
import tomllib
from pathlib import Path

import tomli_w

import reportgen
from benchmarks.measuring import machine, median_time, named_mesh, table
from reportgen.analysis.booklet.flooding_angles import flooding_rows
from reportgen.analysis.stability.rule_geometry import rule_geometry_of
from reportgen.analysis.strength.chapter import add_strength


def measure(mesh, folder):
    """The ship's outfit is drawn for DTMB 5415, and needs that mesh."""
    ship = tomllib.loads(Path(__file__).with_name("full-size-ship.toml").read_text("utf-8"))
    ship |= {"geometry": {"file": mesh.as_posix()}, "strength": {}}
    for condition in ship["conditions"]:
        condition["weights"][0]["span"] = [0, 142]
    (folder / "ship.toml").write_text(tomli_w.dumps(ship))
    hull = reportgen.load(folder / "ship.toml")
    results, geometry = reportgen.analyse(hull), rule_geometry_of(hull)
    for title, work in (
        ("Shear and bending, 15 conditions with 40 tanks", lambda: add_strength(geometry, results)),
        ("Flooding angles, 6 openings at 25 drafts and 5 trims", lambda: flooding_rows(hull, results.limits)),
    ):
        yield title, f"{median_time(work, 3):.2f} s"


if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as scratch:
        table(["", "Time"], measure(named_mesh(), Path(scratch)))
