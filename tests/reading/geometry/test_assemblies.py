"""Solids that touch, overlap or repeat in one mesh file, and hulls that lie back to front."""

from math import pi, sin

import numpy as np
import pytest
import trimesh
from pytest import approx

from reportgen.geometry.mesh import Mesh
from reportgen.geometry.topology import groups
from reportgen.physics.body import prepare
from reportgen.reading.geometry.contents import FileSettings
from reportgen.reading.geometry.plausibility import warnings_on_axes
from tests.helpers import box, from_file, notes_of, stl


def beam(sides, radius=0.1):
    """From y = −1 to 1."""
    across = trimesh.transformations.rotation_matrix(pi / 2, [1, 0, 0])
    return trimesh.creation.cylinder(radius, 2, sides, transform=across).apply_translation([1, 0, 0.45])


def volume_of(*solids, keys=""):
    return from_file("h.stl", stl(np.concatenate([solid.triangles for solid in solids])), keys).body.volume


HULLS = box(0, 6, -1.5, -1, 0, 0.6), box(0, 6, 1, 1.5, 0, 0.6)


def test_a_beam_that_is_there_twice_and_meshed_differently_counts_once():
    other = beam(16).convex_hull
    assert volume_of(*HULLS, beam(16), other) == approx(3.6 + 2 * 8 * 0.01 * sin(pi / 8))


def test_a_solid_that_is_there_twice_is_noted():
    hull = from_file("h.stl", stl(np.concatenate([box().triangles, box().triangles[:, ::-1]])))
    assert (hull.body.volume, "1 duplicate solid" in notes_of(hull)) == (approx(400), True)


def test_half_an_assembly_is_mirrored_whole():
    halves = box(0, 10, 0, 2, 0, 3), box(10, 20, 0, 2, 0, 3), box(0, 10, 2, 3, 0, 3), box(0, 5, 5, 6, 0, 1)
    assert volume_of(*halves, keys="mirror = true") == approx(2 * (120 + 30 + 5))


def test_an_open_half_with_touching_solids_on_deck():
    half = box(0, 20, 0, 2.5).triangles[box().face_normals[:, 1] > -0.5]
    houses = [box(2, 4, -1, 1, 3, 6).triangles, box(4, 6, -1, 1, 3, 6).triangles, box(8, 9, 1, 2, 3, 5).triangles]
    assert from_file("h.stl", stl(np.concatenate([half, *houses]))).body.volume == approx(400 + 16 + 2)


@pytest.mark.parametrize("side", [1, -1])
def test_touching_solids_on_the_far_side_of_an_open_half_are_not_mirrored(side):
    half = box(0, 20, 0, 2.5).triangles[box().face_normals[:, 1] > -0.5]
    houses = [box(2, 4, -2, -1, 3, 6).triangles, box(4, 6, -2, -1, 3, 6).triangles]
    turned = np.concatenate([half, *houses]) * [side, side, 1]
    assert from_file("h.stl", stl(turned)).body.volume == approx(400 + 8)


@pytest.mark.parametrize("seed", range(4))
def test_solids_that_meet_on_a_slant_have_no_wetted_wall_between_them(seed):
    turn = trimesh.transformations.random_rotation_matrix(np.random.default_rng(seed).random(3))
    both = trimesh.util.concatenate([box(0, 10), box(10, 20, -1, 1, 1, 3)]).apply_transform(turn)
    shape = from_file("h.stl", both.export(file_type="stl")).shape
    assert (shape.volume, shape.areas.sum()) == approx((240, 220 + 80), rel=1e-4)


def test_one_reversed_face_is_turned():
    triangles = np.array(box().triangles)
    triangles[0] = triangles[0, ::-1].copy()
    hull = from_file("h.stl", stl(triangles))
    assert (hull.body.volume, "Turned 1 face" in notes_of(hull)) == (approx(400), True)


@pytest.mark.parametrize("seed", range(5))
def test_groups_are_those_that_scipy_finds(seed):
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import connected_components

    links = np.random.default_rng(seed).integers(500, size=(100 * seed, 2))
    graph = coo_matrix((np.ones(len(links)), tuple(links.T)), shape=(500, 500))
    assert groups(500, links).tolist() == connected_components(graph, directed=False)[1].tolist()


def ship(*stations):
    """Convex, 100 m long and 10 m deep, from (x, half-breadth, height of keel)."""
    points = [(x, side * half, z) for x, half, keel in stations for side in (1, -1) for z in (keel, 10)]
    return trimesh.convex.convex_hull(points).triangles


@pytest.mark.parametrize(
    ("triangles", "has_bow"),
    [
        (ship((0, 7, 4), (20, 8, 0), (70, 8, 0), (100, 0, 2)), True),
        (ship((0, 4, 0), (20, 8, 0), (92, 8, 0), (98, 4, 0), (100, 0, 0)), True),
        (ship((0, 3.5, 6), (20, 8, 0), (90, 8, 0), (99.5, 3.5, 0), (100, 2, 0)), True),
        (ship((0, 8, 0), (85, 8, 0), (100, 8, 8)), False),
        (ship((0, 0, 0), (30, 8, 0), (70, 8, 0), (100, 0, 8)), False),
        (ship((0, 0, 6), (25, 8, 0), (92, 8, 0), (98, 5, 0), (100, 1, 0)), False),
    ],
    ids=["sharp bow", "round bow", "bluff bow and counter", "raked barge", "double-ender", "cruiser stern"],
)
def test_a_bow_that_points_aft_is_warned_of_and_no_other(triangles, has_bow):
    def is_warned(triangles, keys=""):
        return 'forward = "-x"' in notes_of(from_file("h.stl", stl(triangles), keys), "warning")

    assert not is_warned(triangles)
    assert not is_warned(triangles * [-1, -1, 1], 'forward = "-x"')
    assert not has_bow or is_warned(triangles * [-1, -1, 1])


@pytest.mark.parametrize(
    "name", ["dtmb5415.stl", "kvlcc2.stl", "kvlcc2-points.txt", "hull_30fr.gf", "tanker.gdf", "yacht.stl"]
)
def test_real_hulls_are_warned_of_only_when_turned_about(name, real_hulls):
    hull = from_file(name, (real_hulls / name).read_bytes())
    turned = Mesh(hull.shape.vertices * [-1, -1, 1], hull.shape.faces)
    assert "bow points aft" not in notes_of(hull)
    assert any("bow points aft" in note.text for note in warnings_on_axes(turned, prepare(turned), FileSettings()))
