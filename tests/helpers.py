"""Hulls from text, and shapes and formulas that owe nothing to the product."""

import os
import subprocess
import sys
from math import cos, sin, tan
from pathlib import Path

import numpy as np
import trimesh

import reportgen
from reportgen.analysis.hydrostatics.upright import float_upright
from reportgen.reading.definition.read import read_hull
from reportgen.reading.files import Files

ROOT = Path(__file__).parent.parent
SMALL_BOX = 'draft = 2\ntables.drafts = [2]\ngeometry = { shape = "box", length = 20, breadth = 5, depth = 4 }\n'


def hull_of(definition, files=None):
    contents = {"hull.toml": definition, **(files or {})}
    return read_hull(
        "hull.toml", Files({name: d.encode() if isinstance(d, str) else d for name, d in contents.items()})
    )


def results_of(definition, files=None):
    return reportgen.analyse(hull_of(definition, files))


def from_file(name, data, keys="", top=""):
    return hull_of(f'{top}\n[geometry]\nfile = "{name}"\n{keys}', {name: data})


def upright_at(hull, draft):
    return float_upright(hull, None, draft, 0).row


def notes_of(thing, level=None):
    return " ".join(note.text for note in thing.notes if level in (None, note.level))


def gz_of(condition):
    return dict(zip(condition.curve.heel, condition.curve.gz, strict=True))


def box(x0=0, x1=20, y0=-2.5, y1=2.5, z0=0, z1=4):
    return trimesh.creation.box(bounds=[[x0, y0, z0], [x1, y1, z1]])


def stl(triangles):
    """ASCII, with every digit kept, from a mesh or its triangles."""
    corners = (
        "".join(f"vertex {x!r} {y!r} {z!r}\n" for x, y, z in one)
        for one in np.asarray(getattr(triangles, "triangles", triangles)).tolist()
    )
    return (
        "solid\n"
        + "".join(f"facet normal 0 0 0\nouter loop\n{text}endloop\nendfacet\n" for text in corners)
        + "endsolid\n"
    )


def lopsided(seed):
    """A convex solid of a ship's proportions, with no symmetry."""
    points = np.random.default_rng(seed).uniform([0, -4, 0], [40, 4, 6], (60, 3))
    return trimesh.convex.convex_hull(points - [0, 0, points[:, 2].min()])


def wall_sided(gm, bm, heel):
    return sin(heel) * (gm + bm / 2 * tan(heel) ** 2)


def wall_sided_area(gm, bm, heel):
    return gm * (1 - cos(heel)) + bm / 2 * (1 / cos(heel) + cos(heel) - 2)


def command(*arguments):
    return [sys.executable, "-m", "reportgen", *map(str, arguments)]


def environment(**extra):
    """In which the checkout is found from any folder."""
    path = os.pathsep.join(filter(None, [extra.pop("PYTHONPATH", ""), str(ROOT)]))
    return (
        {key: value for key, value in os.environ.items() if key != "SOURCE_DATE_EPOCH"} | {"PYTHONPATH": path} | extra
    )


def run(*arguments, cwd=None, **extra):
    done = subprocess.run(command(*arguments), capture_output=True, text=True, cwd=cwd, env=environment(**extra))
    assert "Traceback" not in done.stderr
    return done


def write(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
    return folder


def tree(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in sorted(folder.rglob("*")) if path.is_file()}
