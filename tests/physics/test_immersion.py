import manifold3d
import numpy as np
import pytest
import shapely
import trimesh
from pytest import approx

from reportgen.geometry.section import polygon
from reportgen.physics import immersion
from reportgen.physics.body import from_facets, prepare
from reportgen.physics.immersion import earth_axes, immerse, upright
from tests.helpers import box, lopsided


def solid_of(mesh):
    return manifold3d.Manifold(manifold3d.Mesh64(np.array(mesh.vertices), np.array(mesh.faces, np.uint64)))


def mesh_of(solid):
    mesh = solid.to_mesh64()
    return trimesh.Trimesh(mesh.vert_properties, mesh.tri_verts, process=False)


@pytest.mark.parametrize("seed", range(3))
def test_small_bodies_are_cut_alike_with_and_without_blocks(seed, monkeypatch):
    random = np.random.default_rng(seed)
    solid = from_facets(np.array(lopsided(seed).subdivide().triangles))
    section = prepare(polygon([(-3, 0), (4, 1), (3, 6), (0, 2), (-4, 5)]))
    for body in (solid, section):
        axes = earth_axes(random.uniform(-np.pi, np.pi, 300), random.uniform(-0.2, 0.2, 300) * (body is solid))
        levels = axes[:, 2] @ body.centre + random.uniform(-6, 6, 300)
        whole = immerse(body, axes, levels)
        with monkeypatch.context() as patch:
            patch.setattr(immersion, "_SMALL", 0)
            in_blocks = immerse(body, axes, levels)
        wet = in_blocks.volume > 1e-3
        assert 100 < wet.sum() < 300
        for name, values in vars(in_blocks).items():
            assert getattr(whole, name)[wet] == approx(values[wet], rel=1e-7, abs=1e-7, nan_ok=True), name


@pytest.mark.parametrize("seed", range(4))
def test_a_concave_solid_agrees_with_solid_booleans(seed):
    random = np.random.default_rng(seed)
    solid = solid_of(lopsided(seed)) - solid_of(box(5, 30, -1, 1, -1, 4)) + solid_of(box(0, 9, 6, 8, 1, 5))
    body = from_facets(np.array(mesh_of(solid).subdivide().subdivide().subdivide().triangles))
    axes = earth_axes(random.uniform(-np.pi, np.pi, 8), random.uniform(-0.2, 0.2, 8))
    levels = axes[:, 2] @ [20, 0, 3] + random.uniform(-1, 1, 8)
    wet = immerse(body, axes, levels)
    for index, (up, level) in enumerate(zip(axes[:, 2], levels, strict=True)):
        under = mesh_of(solid.trim_by_plane(-up, -level))
        lid = np.abs(under.triangles @ up - level).max(axis=1) < 1e-9
        assert wet.volume[index] == approx(under.volume, rel=1e-10)
        assert wet.buoyancy[index] == approx(under.center_mass, abs=1e-9)
        assert wet.area[index] == approx(under.area_faces[lid].sum(), rel=1e-9)
        assert wet.wetted_area[index] == approx(under.area_faces[~lid].sum(), rel=1e-9)
        assert wet.flotation[index] == approx(
            np.average(under.triangles_center[lid], 0, under.area_faces[lid]), abs=1e-8
        )


@pytest.mark.parametrize("seed", range(4))
def test_a_star_shaped_section_agrees_with_plane_booleans(seed):
    random = np.random.default_rng(seed)
    angles = np.linspace(0, 2 * np.pi, 25)[:-1]
    points = random.uniform(1, 4, (24, 1)) * np.column_stack([np.cos(angles), np.sin(angles)])
    heel, level = random.uniform(-np.pi, np.pi), random.uniform(-0.8, 0.8)
    wet = immerse(prepare(polygon(points)), earth_axes(np.array([heel]), np.zeros(1)), np.array([level]))
    sea = shapely.affinity.rotate(shapely.box(-9, -9, 9, level), heel, (0, 0), use_radians=True)
    under = shapely.Polygon(points) & sea
    assert wet.volume[0] == approx(under.area, rel=1e-12)
    assert wet.buoyancy[0, 1:] == approx([-under.centroid.x, under.centroid.y], abs=1e-12)
    assert wet.area[0] == approx((shapely.Polygon(points) & sea.exterior).length, rel=1e-12)


def test_waterlines_on_the_keel_the_deck_and_above():
    wet = upright(from_facets(np.array(box().triangles)), np.array([0.0, 4.0, 5.0]))
    assert wet.volume == approx([0, 400, 400], abs=1e-9)
    assert wet.area == approx([0, 100, 0], abs=1e-9)
    assert np.isnan(wet.buoyancy[0]).all()
    assert np.isnan(wet.flotation[2]).all()


def test_a_waterline_through_two_edges():
    heel = np.arctan2(4, 5)
    axes = earth_axes(np.array([heel]), np.zeros(1))
    wet = immerse(from_facets(np.array(box().triangles)), axes, axes[:, 2] @ [10, 0, 2])
    assert wet.volume[0] == approx(200)
    assert wet.buoyancy[0] == approx([10, -5 / 6, 4 / 3])
    assert wet.area[0] == approx(20 * np.hypot(4, 5))
