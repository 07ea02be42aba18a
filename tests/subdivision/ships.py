"""Subdivided boxes, as definitions."""

import tomllib
from itertools import pairwise

import tomli_w

from reportgen.analysis.stability.rule_geometry import rule_geometry_of
from reportgen.analysis.subdivision.chapter import subdivision_of
from tests.helpers import ROOT, hull_of

BULKHEADS = (0, 15, 40, 60, 85, 100)


def known_box():
    return tomllib.loads((ROOT / "benchmarks/subdivided-box.toml").read_text())


def space(name, box, **keys):
    return {"name": name, "box": [float(value) for value in box], **(keys or {"permeability": 0.95})}


def box_ship(spaces=None, kg=7.0, length=100, **subdivision):
    """100 × 20 × 11 m at drafts of 4, 5.2 and 6 m, with transverse bulkheads only unless spaces are given."""
    whole = [space(f"hold {n}", [*ends, -10, 10, 0, 11]) for n, ends in enumerate(pairwise(BULKHEADS), 1)]
    heights = {} if kg is None else {"kg": dict.fromkeys(("light", "partial", "deepest"), kg)}
    return {
        "draft": 6.0,
        "criteria": [],
        "geometry": {"shape": "box", "length": length, "breadth": 20, "depth": 11},
        "tables": {"drafts": [4.0, 6.0]},
        "compartments": spaces or whole,
        "openings": [{"name": "Air pipe", "position": [length / 2, 9.0, 11.8], "kind": "weathertight"}],
        "subdivision": {"ship": "cargo", "light_draft": 4.0, **heights, **subdivision},
    }


def winged(limits, starboard, port):
    """Spaces with a wing of the given breadth in each zone; none where that is zero."""
    spaces = []
    for zone, (ends, right, left) in enumerate(zip(pairwise(limits), starboard, port, strict=True), 1):
        spaces.append(space(f"centre {zone}", [*ends, right - 10, 10 - left, 0, 11]))
        spaces += [space(f"starboard {zone}", [*ends, -10, right - 10, 0, 11])] * bool(right)
        spaces += [space(f"port {zone}", [*ends, 10 - left, 10, 0, 11])] * bool(left)
    return spaces


def read(ship):
    return hull_of(tomli_w.dumps(ship))


def index_of(ship):
    return subdivision_of(rule_geometry_of(read(ship)))
