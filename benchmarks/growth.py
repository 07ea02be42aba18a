"""How time and memory grow with ten times the triangles, drafts, conditions and hulls."""

import tempfile
from pathlib import Path

import numpy as np
import trimesh

import reportgen
from benchmarks.measuring import command, named_mesh, save_subdivided, table


def measure(mesh, folder):
    hull = reportgen.load(mesh)
    depth = hull.deck_edge[:, 2].min()
    count = save_subdivided(hull, 0, folder / "usual.stl")
    _split_into_ten(hull, folder / "tenfold.stl")

    def build(name, file="usual.stl", drafts=10, conditions=1, hulls=1):
        loads = ", ".join(f"{{ draft = {d}, kg = {0.7 * depth} }}" for d in np.linspace(0.5, 0.6, conditions) * depth)
        rows = np.linspace(0.35 * depth, 0.8 * depth, drafts).tolist()
        (folder / name).mkdir()
        for number in range(hulls):
            text = f'draft = {0.6 * depth}\ngeometry.file = "../{file}"\ntables.drafts = {rows}\nconditions = [{loads}]'
            (folder / name / f"{number}.toml").write_text(text)
        run = command("build", folder / name, "-o", folder / f"{name} out", "-j", 1)
        return name, f"{run.seconds:.1f} s", f"{run.peak:.0f} MB"

    yield build(f"{count:,} triangles, 10 drafts, 1 condition, 1 hull")
    yield build(f"{10 * count:,} triangles", file="tenfold.stl")
    yield build("100 drafts", drafts=100)
    yield build("10 conditions", conditions=10)
    yield build("10 hulls", hulls=10)
    for subdivisions in (7, 8):
        sphere = trimesh.creation.icosphere(subdivisions).apply_scale([60, 10, 8])
        sphere.export(folder / "large.stl")
        run = command("check", folder / "large.stl")
        yield f"`check` alone, {len(sphere.faces):,} triangles", f"{run.seconds:.1f} s", f"{run.peak:.0f} MB"


def _split_into_ten(hull, path):
    """Four triangles of each, and then three of each of the three at the corners."""
    corners = hull.shape.triangles
    middles = (corners + np.roll(corners, -1, axis=1)) / 2
    outer = np.stack([corners, middles, np.roll(middles, 1, axis=1)], axis=2).reshape(-1, 3, 3)
    centres = np.broadcast_to(outer.mean(axis=1, keepdims=True), outer.shape)
    fans = np.stack([outer, np.roll(outer, -1, axis=1), centres], axis=2).reshape(-1, 3, 3)
    trimesh.Trimesh(**trimesh.triangles.to_kwargs(np.concatenate([middles, fans])), process=False).export(path)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        table(("One job, from a cold start", "Time", "Peak memory"), measure(named_mesh(), Path(scratch)))
