import numpy as np
import pytest
import trimesh
from pytest import approx

from reportgen.physics.body import from_facets
from reportgen.physics.equilibrium import settle
from reportgen.physics.heeling import heel_table, righting_curve
from reportgen.physics.loading import Loading
from reportgen.physics.symmetry import is_balanced, is_symmetric
from tests.helpers import box, lopsided


def body_of(*meshes):
    return from_facets(np.concatenate([mesh.triangles for mesh in meshes]))


def test_the_mirrored_half_is_what_solving_it_gives_off_the_axis_too():
    half = lopsided(4).vertices
    mesh = trimesh.convex.convex_hull(np.vstack([half, half * [1, -1, 1]]) + np.array([0, 7, 0]))
    body, loading = body_of(mesh), Loading(np.array([0.4 * mesh.volume]), mesh.center_mass[None] - [1, 0, 1])
    assert is_balanced(body, loading)
    for found in (righting_curve(body, loading)[3:-3], heel_table(body, loading, np.array([-2, 0.3, -0.4]))[0]):
        solved = settle(body, loading.rows(np.zeros(len(found.heel), int)), found.heel)
        for name, column in vars(solved).items():
            assert getattr(found, name) == approx(column, rel=1e-3, abs=2e-4), name


@pytest.mark.parametrize("height", [0.1, 2, 3.8])
def test_a_litre_on_one_side_is_not_symmetric(height):
    lump = box(20, 20.1, 1, 1.1, height, height + 0.1)
    assert is_symmetric(body_of(box()))
    assert not is_symmetric(body_of(box(), lump))
    assert not is_balanced(body_of(box()), Loading(np.array([200.0]), np.array([[10, 1e-4, 1]])))
