"""Several bodies in one cut: tanks, and spaces open to the sea."""

import numpy as np
import pytest
import trimesh
from pytest import approx

from reportgen.geometry.mesh import Mesh
from reportgen.geometry.solids import join
from reportgen.physics.bodies import gather
from reportgen.physics.body import from_facets, prepare
from reportgen.physics.equilibrium import settle
from reportgen.physics.flooding import Flooding
from reportgen.physics.heeling import heel_table, righting_curves
from reportgen.physics.immersion import earth_axes, immerse, immerse_each
from reportgen.physics.loading import Liquid, Loading
from tests.helpers import box, lopsided, wall_sided


def body_of(mesh):
    return from_facets(np.array(mesh.triangles))


def test_one_cut_gives_what_a_cut_of_each_gives():
    ring = trimesh.creation.torus(5, 2, major_sections=90, minor_sections=40).apply_translation([300, -20, 4])
    bodies = [body_of(mesh) for mesh in (box(), ring, lopsided(1), trimesh.creation.icosphere(3))]
    random = np.random.default_rng(1)
    which = random.integers(0, 4, 600)
    axes = earth_axes(random.uniform(-3, 3, 600), random.uniform(-1, 1, 600))
    centres = np.array([body.centre for body in bodies])[which]
    level = (axes[:, 2] * centres).sum(axis=1) + random.uniform(-4, 4, 600)
    together = immerse_each(gather(bodies), which, axes, level)
    for number, body in enumerate(bodies):
        rows = which == number
        for name, alone in vars(immerse(body, axes[rows], level[rows])).items():
            assert getattr(together, name)[rows] == approx(alone, abs=1e-7, nan_ok=True)


def test_each_row_has_its_own_liquids():
    """While the surface meets only the walls, a liquid takes i·ρ/Δ·(1 + tan²/2)·sin from GZ."""
    liquids = Liquid(body_of(box(8, 12, -1, 1, 0, 2)), 8, 0), Liquid(body_of(box(2, 18, -0.5, 0.5, 2, 4)), 16, 0)
    shares = np.array([[8, 0], [0, 16], [8, 16], [0, 0]]) / 200
    fixed = np.array([10, 0, 1.5]) - shares @ [[10, 0, 0.5], [10, 0, 2.5]]
    gz = heel_table(body_of(box()), Loading(np.full(4, 200.0), fixed, liquids, shares), np.array([0.1, 0.5])).gz
    for row, loss in zip(gz, shares @ [4 * 8 / 12 / 8, 16 / 12 / 16], strict=True):
        bm = 25 / 24 - loss
        assert row == approx([wall_sided(1 + bm - 1.5, bm, heel) for heel in (0.1, 0.5)], abs=1e-8)


def test_a_box_holed_amidships_is_a_shorter_box():
    permeability = np.array([[0.0], [0.5], [1.0]])
    flooding = Flooding(gather([body_of(box(7, 13))]), permeability, np.arange(3))
    loading = Loading(np.full(3, 140.0), np.tile([10, 0, 1.4], (3, 1)), flooding=flooding)
    for curve, length in zip(righting_curves(body_of(box()), loading), (20, 17, 14), strict=True):
        draft, wall = 140 / 5 / length, np.abs(curve.heel) < 0.45
        bm = 25 / 12 / draft
        assert curve.level[curve.heel == 0] == approx(draft)
        assert curve.gz[wall] == approx([wall_sided(draft / 2 + bm - 1.4, bm, heel) for heel in curve.heel[wall]])


@pytest.mark.parametrize("seed", range(3))
def test_an_open_space_is_the_same_as_one_cut_away(seed):
    solid, wing = lopsided(seed), box(12, 19, 1, 9, -1, 9)
    whole, cutter = (Mesh(np.array(mesh.vertices), np.array(mesh.faces)) for mesh in (solid, wing))
    rest = join([whole], [cutter])
    space, heels = join([whole], [rest]), np.radians(np.arange(-170.0, 180, 35))
    weights = np.array([0.35 * whole.volume]), solid.center_mass[None] - [0, 0, 1]
    flooding = Flooding(gather([prepare(space)]), np.ones((1, 1)), np.zeros(1, int))
    flooded = heel_table(prepare(whole), Loading(*weights, flooding=flooding), heels)
    for name, expected in vars(heel_table(prepare(rest), Loading(*weights), heels)).items():
        assert getattr(flooded, name) == approx(expected, rel=1e-3, abs=1e-4), name


def test_a_hull_with_too_little_buoyancy_left_has_no_state():
    flooding = Flooding(gather([body_of(box(4, 16))]), np.ones((1, 1)), np.zeros(2, int))
    loading = Loading(np.array([150.0, 170.0]), np.tile([10, 0, 1.0], (2, 1)), flooding=flooding)
    assert settle(body_of(box()), loading, np.zeros(2)).level == approx([3.75, np.nan], nan_ok=True)
