"""Concave, many-sided and mixed faces, in every format that can hold them."""

import json
import struct

import numpy as np
import pytest
import shapely
import trimesh
from pytest import approx

import reportgen
from reportgen.reading.geometry.meshes.off import read_off
from tests.helpers import box, from_file, hull_of, notes_of, upright_at
from tests.reading.geometry.writers import ANY_SIDES, FOUR_SIDES, TWIN, WRITERS, binary_ply, nemoh, off, ply, prism

BOX = prism([(-4, -2), (4, -2), (4, 0), (-4, 0)], 40)
HALF = prism([(0, -2), (4, -2), (4, 0), (0, 0)], 40)


def measures(name, vertices, faces):
    shape = from_file(name, WRITERS[name](vertices, faces)).shape
    return shape.volume, shape.areas.sum()


@pytest.mark.parametrize("name", ANY_SIDES)
def test_a_concave_face_is_covered_once_from_whichever_corner_it_starts(name):
    for start in range(8):
        assert measures(name, *prism(TWIN[start:] + TWIN[:start])) == approx((360, 636))


@pytest.mark.parametrize("name", WRITERS)
def test_concave_quadrilaterals_among_triangles(name):
    dart = [(0, 0), (3, 4), (0, 2), (-3, 4)]
    for start in range(4):
        vertices, (*faces, (a, b, c, d)) = prism(dart[start:] + dart[:start])
        mixed = [[a, b, c], *faces, [a, c, d]]
        assert measures(name, vertices, mixed) == approx((120, 12 + 20 * (10 + 2 * 13**0.5)))


@pytest.mark.parametrize("seed", range(10))
def test_a_ragged_face_on_a_slant_with_rounded_coordinates(seed):
    generator = np.random.default_rng(seed)
    angles, radii = np.linspace(0, 2 * np.pi, 40, endpoint=False), generator.uniform(0.5, 4, 40)
    section = np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])
    vertices, faces = prism(section.tolist())
    turned = (vertices @ trimesh.transformations.random_rotation_matrix(generator.random(3))[:3, :3]).round(3)
    outline = shapely.Polygon(section)
    expected = (20 * outline.area, 2 * outline.area + 20 * outline.length)
    mesh = read_off(off(turned.tolist(), faces))[0]
    assert (mesh.volume, mesh.areas.sum()) == approx(expected, rel=5e-4)


def test_a_thin_comb_and_corners_in_line():
    teeth = [point for y in range(9, -1, -1) for point in ((y + 0.02, 0.02), (y + 0.02, 3), (y, 3), (y, 0.02))]
    comb = [(0, 0), (4, 0), (9.02, 0), *teeth]
    outline = shapely.Polygon(comb)
    data = off(*prism(comb, 12))
    assert read_off(data)[0].areas.sum() == approx(2 * outline.area + 12 * outline.length)


def test_a_deck_with_sheer_as_one_face_runs_straight_across():
    profile = [(0, 4), (5, 3), (15, 3), (20, 5)]
    vertices = [(x, y, z) for y in (-2, 2) for x, z in [*profile, (20, 0), (0, 0)]]
    faces = [
        [0, 1, 2, 3, 9, 8, 7, 6],
        [5, 4, 3, 2, 1, 0],
        [6, 7, 8, 9, 10, 11],
        [3, 4, 10, 9],
        [4, 5, 11, 10],
        [5, 0, 6, 11],
    ]
    assert measures("h.ply", vertices, faces)[0] == approx(4 * (17.5 + 30 + 20))


def test_ply_strips_of_triangles():
    head = "ply\nformat ascii 1.0\nelement vertex 8\nproperty float x\nproperty float y\nproperty float z\n"
    head += "element tristrips 1\nproperty list int int vertex_indices\nend_header\n"
    corners = "".join(f"{x} {y} {z}\n" for x, y, z in BOX[0])
    hull = from_file("h.ply", head + corners + "20 4 0 5 1 6 2 7 3 4 0 -1 0 3 1 2 -1 4 5 7 6\n")
    assert (hull.body.volume, "Turned" in notes_of(hull)) == (approx(640), False)


@pytest.mark.parametrize("start", ["OFF6 5 0", "OFF 6 5 0", "6 5 0", "off\n\n6 5"])
def test_the_ways_in_which_off_starts(start):
    text = off(*prism([(0, 0), (2, 3), (-2, 3)])).decode().replace("COFF\n# hull\n6 5 0", start)
    assert from_file("h.off", text).body.volume == approx(120)


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("h.off", off(*BOX).replace(b"8 6 0", b"8 5 0"), "line 17 comes after the 5 faces"),
        ("h.off", off(*BOX).replace(b"8 6 0", b"8 7 0"), "only 6 of its 7 faces"),
        ("h.ply", ply(*BOX).replace(b"face 6", b"face 5"), "does not match"),
        ("h.ply", binary_ply(*BOX).replace(b"face 6", b"face 5"), "does not match"),
        ("h.ply", binary_ply(*BOX)[:-30], "cut short"),
        ("h.ply", ply(BOX[0], []), "no faces"),
        ("h.obj", WRITERS["h.obj"](*BOX) + b"f 1 2 99\n", "not there"),
        ("h.obj", WRITERS["h.obj"](*BOX) + b"surf 0 1 0 1 1 2 3 4\n", "NURBS"),
        ("h.stl", WRITERS["h.stl"](*BOX).replace(b"endfacet", b"", 1), "facet after line 1"),
        ("h.dat", nemoh(*BOX)[:-8], "cut short"),
        ("h.dat", nemoh(*BOX).replace(b"\n5 40", b"\n6 40"), "line 6: expected node 5"),
        ("h.dat", nemoh(*prism([(-1, -2), (4, -2), (4, 0), (-1, 0)]), symmetry=1), "both sides of y = 0"),
        ("h.fbm", b"FREE!ship", "FREE!ship or DELFTship.*STL"),
        ("h.msd", b"\0", "Maxsurf.*IGES"),
        ("h.hyd", b"\0", "PIAS.*IGES"),
        ("h.WRL.gz", b"#VRML", "VRML.*STL"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_the_cause(name, data, message):
    with pytest.raises(ValueError, match=f"{name}: .*{message}"):
        from_file(name, data)


@pytest.mark.parametrize(
    "data",
    [
        nemoh(BOX[0], BOX[1][:4] + BOX[1][5:]),
        nemoh(HALF[0], HALF[1][:4], symmetry=1).replace(b" -2\n", b" -0.2D+01\n"),
        nemoh(*BOX, symmetry=1),
        FOUR_SIDES["mesher.dat"](HALF[0], HALF[1][:4]),
    ],
    ids=["whole", "half", "whole though flagged", "for the mesher"],
)
def test_nemoh_panels(data, tmp_path):
    (tmp_path / "box.dat").write_bytes(data)
    hull = reportgen.load(tmp_path / "box.dat")
    row = upright_at(hull, 1)
    assert (row.volume, row.kb) == approx((320, 0.5))
    assert "no freeboard" in notes_of(hull, "warning")


GLB = box(0, 60, 0, 4, -7.5, 7.5).export(file_type="glb")


def test_gltf_has_y_up_but_is_read_as_told():
    unsaid, said = from_file("h.glb", GLB), from_file("h.glb", GLB, 'up = "+y"')
    assert [np.ptp(hull.shape.vertices[:, 1]) for hull in (unsaid, said)] == approx([4, 15])
    assert 'up = "+y"' in notes_of(unsaid, "warning")
    assert "glTF" not in notes_of(said)


def test_gltf_is_in_metres_even_in_a_us_definition():
    definition = 'units = "us"\n[geometry]\nfile = "h.glb"\nup = "+y"\n'
    assert hull_of(definition, {"h.glb": GLB}).body.size == approx(60)
    assert hull_of(definition + 'units = "ft"', {"h.glb": GLB}).body.size == approx(60 * 0.3048)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [('"mode": 4', '"mode": 6', "fans"), ('"scene": 0', '"extensionsUsed": ["KHR_draco_mesh_compression"]', "Draco")],
)
def test_gltf_that_would_lose_faces_is_refused(old, new, message):
    length = int.from_bytes(GLB[12:16], "little")
    header = json.dumps(json.loads(GLB[20 : 20 + length])).replace(old, new).encode()
    with pytest.raises(ValueError, match=message):
        from_file("h.glb", GLB[:12] + struct.pack("<I4s", len(header), b"JSON") + header + GLB[20 + length :])
