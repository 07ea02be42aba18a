import gzip
import re
import struct

import numpy as np
import pytest
import trimesh
from pytest import approx

from reportgen.reading import size_limits
from tests.helpers import box, from_file, notes_of, stl, upright_at

FINE = box().subdivide().subdivide().subdivide()
TRIANGLES, NORMALS, CENTRES = np.array(FINE.triangles), FINE.face_normals, FINE.triangles_center
DECK, TRANSOM, STARBOARD = NORMALS[:, 2] > 0.9, NORMALS[:, 0] < -0.9, CENTRES[:, 1] < 0


def is_the_box(hull):
    row = upright_at(hull, 2)
    return (hull.body.volume, row.volume, row.lcb, row.bmt, row.wetted_area) == approx(
        (400, 200, 10, 25 / 24, 200), rel=1e-4
    )


@pytest.mark.parametrize("kind", ["stl", "stl_ascii", "obj", "ply", "off", "glb", "stl.gz"])
def test_each_format(kind):
    data = gzip.compress(box().export(file_type="stl")) if kind == "stl.gz" else box().export(file_type=kind)
    hull = from_file(f"hull.{kind.removesuffix('_ascii')}", data, 'up = "+z"', "draft = 2")
    assert is_the_box(hull)
    assert not notes_of(hull, "warning")


@pytest.mark.parametrize(
    ("triangles", "note"),
    [
        (TRIANGLES[:, ::-1], "Turned 1 surface"),
        (np.where((CENTRES[:, 0] > 10)[:, None, None], TRIANGLES[:, ::-1], TRIANGLES), "Turned"),
        (np.concatenate([TRIANGLES, TRIANGLES[:30]]), "30 duplicate faces"),
        (np.concatenate([TRIANGLES, TRIANGLES[:2, [0, 0, 1]]]), "2 degenerate faces"),
        (TRIANGLES + np.random.default_rng(0).uniform(-2e-5, 2e-5, TRIANGLES.shape), "Welded"),
        (TRIANGLES[~DECK], "deck.*100 m²"),
        (TRIANGLES[~DECK & ~TRANSOM], "Closed"),
        (TRIANGLES[~STARBOARD], "Mirrored half a hull"),
        (TRIANGLES[~STARBOARD & ~DECK][:, ::-1], "Mirrored half a hull"),
        (np.delete(TRIANGLES, np.flatnonzero(NORMALS[:, 2] < -0.9)[40], axis=0), "small hole"),
        (np.concatenate([box(0, 12).triangles, box(8, 20).triangles]), "overlap, 80 m³"),
        (np.concatenate([TRIANGLES, box(0.01, 19.99, -2.49, 2.49, 0.01, 3.99).triangles[:, ::-1]]), "inner skin"),
    ],
    ids=[
        "inside out",
        "patches",
        "duplicates",
        "degenerate",
        "seams",
        "deck",
        "transom",
        "half",
        "open half",
        "hole",
        "overlap",
        "skins",
    ],
)
def test_each_repair_restores_the_hull_and_leaves_a_note(triangles, note):
    hull = from_file("hull.stl", stl(triangles), 'baseline = "lowest"')
    assert is_the_box(hull)
    assert re.search(note, notes_of(hull, "warning" if note == "inner skin" else None))


def test_an_open_deck_is_closed_along_its_sheer():
    sheered = TRIANGLES[~DECK].copy()
    sheered[..., 2] *= 1 + np.abs(sheered[..., 0] - 10) / 20
    assert from_file("hull.stl", stl(sheered)).body.volume == approx(500)


def test_a_large_hole_under_water_is_refused_with_its_place():
    hole = (NORMALS[:, 1] > 0.9) & (np.abs(CENTRES[:, 0] - 10) < 5) & (np.abs(CENTRES[:, 2] - 1.5) < 1)
    with pytest.raises(ValueError, match="x 5 to 15"):
        from_file("hull.stl", stl(TRIANGLES[~hole]))


def test_millimetres_are_refused_until_named():
    data = stl(TRIANGLES * 1000)
    with pytest.raises(ValueError, match='units = "mm"'):
        from_file("hull.stl", data)
    assert is_the_box(from_file("hull.stl", data, 'units = "mm"'))


def test_units_scale_and_axes_together():
    ship = trimesh.convex.convex_hull([[0, -2, 1], [0, 3, 1], [0, -2, 4], [0, 3, 4], [20, 0, 4], [15, 0, 0]])
    x, y, z = np.moveaxis(ship.triangles / 0.3048 / 10, 2, 0)
    hull = from_file(
        "hull.stl", stl(np.stack([-y, z, -x], axis=2)), 'units = "ft"\nscale = 10\nforward = "-z"\nup = "+y"'
    )
    assert (hull.body.volume, *hull.body.centroid) == approx((ship.volume, *ship.center_mass))


VEE = trimesh.convex.convex_hull(
    [[0, 0, 0], [18, 0, 0], [0, -3, 4], [0, 3, 4], [12, -3, 4], [12, 3, 4], [20, 0, 4]]
).triangles


@pytest.mark.parametrize(
    ("triangles", "line"),
    [
        (VEE * [1, -1, -1], 'up = "-z"'),
        (VEE[..., [1, 0, 2]], 'forward = "+y"'),
        (VEE[..., [0, 2, 1]], 'up = "+y"'),
        (VEE * [-1, -1, 1], 'forward = "-x"'),
    ],
)
def test_a_hull_that_lies_wrongly_is_warned_of(triangles, line):
    assert line in notes_of(from_file("hull.stl", stl(triangles)), "warning")
    assert not notes_of(from_file("hull.stl", stl(VEE), top="draft = 2"), "warning")


GDF = """quarter of a box
1 9.81
1 1
3
0 0 -2  0 2.5 -2  10 2.5 -2  10 0 -2
0 2.5 -2  0 2.5 0  10 2.5 0  10 2.5 -2
10 0 -2  10 2.5 -2  10 2.5 0  10 0 0
"""


def test_wamit_panels_with_both_symmetries():
    hull = from_file("hull.gdf", GDF)
    assert hull.body.volume == approx(200)
    assert "no freeboard" in notes_of(hull, "warning")


BINARY = box().export(file_type="stl")


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("h.stl", b"", "empty"),
        ("h.stl", BINARY[:-70], "cut short"),
        ("h.stl", stl(box())[:-200], "cut short"),
        ("h.stl", box().export(file_type="obj"), "not STL"),
        ("h.ply", BINARY, "suffix"),
        ("h.stl", stl(box()).replace("20.0", "nan", 1), "NaN"),
        ("h.stl", BINARY[:96] + struct.pack("f", np.nan) + BINARY[100:], "NaN"),
        ("h.stl.gz", gzip.compress(BINARY)[:-20], "damaged"),
        ("h.gdf", GDF[:-12], "promises 3 panels"),
        ("h.stl", stl(TRIANGLES[DECK]), "no volume"),
        ("h.hull", "text", "no known format"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_a_spoilt_file_gets_a_message(name, data, message):
    with pytest.raises(ValueError, match=f"{name}: .*{message}"):
        from_file(name, data)


def test_the_limits_on_triangles_and_on_unpacking(monkeypatch):
    monkeypatch.setattr(size_limits, "TRIANGLES", 11)
    with pytest.raises(ValueError, match="limit of 11 triangles"):
        from_file("h.stl", BINARY)
    monkeypatch.setattr(size_limits, "FILE_BYTES", 10_000)
    with pytest.raises(ValueError, match="unpacks to more"):
        from_file("h.stl.gz", gzip.compress(bytes(20_000)))


@pytest.mark.parametrize("inboard", [0, 0.1])
def test_a_bulwark_gives_no_buoyancy(inboard):
    fence = box(inboard, 20 - inboard, inboard - 2.5, 2.5 - inboard, 4, 5)
    hull = from_file("h.stl", stl(np.concatenate([box().triangles, fence.triangles[fence.face_normals[:, 2] == 0]])))
    assert is_the_box(hull)
    assert notes_of(hull, "warning")


def test_half_a_hull_with_a_whole_deckhouse():
    hull = from_file("h.stl", stl(np.concatenate([TRIANGLES[~STARBOARD], box(2, 6, -1, 1, 3, 6).triangles])))
    assert hull.body.volume == approx(416)


def test_a_stray_body_is_warned_of():
    hull = from_file("h.stl", stl(np.concatenate([TRIANGLES, box(5, 6, 9, 10, -3, -2).triangles])))
    assert "touches nothing else" in notes_of(hull, "warning")


def test_obj_with_relative_indices_and_a_concave_face():
    plan = [(20, 0), (20, 2), (5, 2), (5, 6), (0, 6), (0, 0)]

    def prism(name, z):
        corners = "".join(f"v {x} {y} {height}\n" for height in (z, z + 2) for x, y in plan)
        sides = "".join(f"f {i - 12} {(i + 1) % 6 - 12} {(i + 1) % 6 - 6} {i - 6}\n" for i in range(6))
        return f"o {name}\n{corners}f -7 -8 -9 -10 -11 -12\nf -6 -5 -4 -3 -2 -1\n{sides}"

    hull = from_file("h.obj", prism("a", 0) + prism("b", 3), top="draft = 1")
    assert (hull.body.volume, upright_at(hull, 1).wetted_area) == approx((240, 60 + 52))
