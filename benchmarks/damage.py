"""Damage limits for many cases at ten drafts: their time, their memory, and how both grow with the cases."""

import itertools
import resource
import tempfile
import time
from pathlib import Path

import numpy as np

import reportgen
from benchmarks.measuring import machine, named_mesh, table
from reportgen.analysis.damage.limit import damage_limit
from reportgen.analysis.hydrostatics.upright import float_upright
from reportgen.analysis.stability.rule_geometry import rule_geometry_of
from reportgen.memory import keep_freed_blocks

ZONES = 14


def definition(mesh, cases, tanks):
    """Zones with a double bottom, two wings and a centre. The cases flood one zone or two, spread along the ship."""
    hull = reportgen.load(mesh)
    (aft, _, keel), (forward, side, top), depth = *hull.bounds.tolist(), float(hull.deck_edge[:, 2].min())
    ends, wing, floor = (
        np.linspace(0.88 * aft + 0.12 * forward, 0.8 * forward + 0.2 * aft, ZONES + 1).tolist(),
        0.45 * side,
        0.2 * depth,
    )
    parts = {
        "B": [-side, side, keel, floor],
        "S": [-side, -wing, floor, top],
        "P": [wing, side, floor, top],
        "C": [-wing, wing, floor, top],
    }
    spaces = [
        f'[[{"tanks" if tanks and part != "C" else "compartments"}]]\nname = "{part}{zone}"\nbox = {[*ends[zone : zone + 2], *box]}\n'
        + ("density = 0.9" if tanks and part != "C" else "permeability = 0.95")
        for zone, (part, box) in itertools.product(range(ZONES), parts.items())
    ]
    groups = itertools.product(("SBC", "PB", "S", "PC", "SB", "PBC", "P", "SC"), range(ZONES), (1, 2))
    floods = [
        [f"{part}{zone + n}" for n in range(count) for part in kind]
        for kind, zone, count in groups
        if zone + count <= ZONES
    ]
    listed = "".join(f"[[damage.cases]]\nfloods = {one}\n" for one in floods[:cases])
    drafts = np.linspace(0.45 * depth, 0.68 * depth, 10).tolist()
    return (
        f'draft = {drafts[6]}\ngeometry.file = "{mesh.as_posix()}"\ntables.drafts = {drafts}\n'
        f'openings = [{{ name = "Vent", position = [{(aft + forward) / 2}, {side / 2}, {1.35 * depth}] }}]\n'
        + "\n".join(spaces)
        + f'\n[damage]\ncriteria = ["marpol-28"]\n{listed}'
    )


def measure(mesh, folder):
    keep_freed_blocks()
    for cases, tanks in ((50, False), (100, False), (200, False), (100, True)):
        (folder / "hull.toml").write_text(definition(mesh, cases, tanks))
        start = time.process_time()
        hull = reportgen.load(folder / "hull.toml")
        geometry = rule_geometry_of(hull)
        states = [float_upright(hull, geometry.midship, draft, 0) for draft in hull.drafts]
        bounds = damage_limit(geometry)(states, [np.inf] * len(states))
        seconds, peak = time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
        title = f"{cases} cases{', with tanks at their worst filling' * tanks}"
        yield title, str(sum(bound.kg is not None for bound in bounds)), f"{seconds:.1f} s", f"{peak:.0f} MB"


if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as name:
        table(
            ("Limits at 10 drafts under marpol-28", "Limits found", "CPU time", "Peak so far"),
            measure(named_mesh(), Path(name)),
        )
