from math import atan, degrees

import numpy as np
import pytest
from pytest import approx

import reportgen
from reportgen.analysis.metacentric.curves import turn
from tests.helpers import ROOT, hull_of, results_of

EGG = 'geometry = { shape = "formula", lower = "x^2 + x^3 / 4 - 1", upper = "3", span = [-2.6, 2] }\ndraft = 1\n'
STEP = 2e-3


def slope(x):
    return 2 * x + 0.75 * x**2


@pytest.fixture(scope="module")
def near_20():
    """A smooth, asymmetric section a step either side of 20°, with the ends P and Q of its waterline."""
    hull, heel = hull_of(EGG), np.radians(20) + STEP * np.array([-1, 0, 1])
    at = turn(hull.body, 1.3, heel)
    return at, at.flotation[:, 0] + np.outer([-0.5, 0.5], at.wet.area * np.cos(heel))


def rate(values):
    return (values[2] - values[0]) / (2 * STEP)


def test_v_9_the_ends_of_the_waterline_slide(near_20):
    at, (p, q) = near_20
    sin, cos, length = np.sin(at.heel[1]), np.cos(at.heel[1]), at.wet.area[1]
    assert rate(p) == approx(length / 2 / (sin - slope(p[1]) * cos), rel=1e-4)
    assert rate(q) == approx(-length / 2 / (sin - slope(q[1]) * cos), rel=1e-4)


def test_v_13_c_moves_parallel_to_the_waterline(near_20):
    at, _ = near_20
    assert rate(at.buoyancy) == approx(
        at.wet.area[1] ** 3 / 12 / 1.3 * np.array([np.cos(at.heel[1]), np.sin(at.heel[1])]), rel=1e-5
    )


def test_a_5_the_second_derivatives_of_c(near_20):
    at, (p, q) = near_20
    sin, cos, bm = np.sin(at.heel[1]), np.cos(at.heel[1]), at.wet.area[1] ** 3 / 12 / 1.3
    ends = sum(1 / (sin - slope(x[1]) * cos) for x in (p, q))
    expected = [-1.5 * bm * (ends - 4 / 3 * sin), -1.5 * bm / cos * (sin * ends + 4 / 3 * cos**2 - 2)]
    assert (at.buoyancy[0] - 2 * at.buoyancy[1] + at.buoyancy[2]) / STEP**2 == approx(expected, rel=1e-3)


def test_iii_13_the_total_energy_curves_with_m_above_g():
    study = results_of(EGG + "handout.kg = 0.7").metacentric
    row, energy = study.heel.index(20), np.array(study.floating.total_energy)
    above = np.dot(
        np.subtract(study.metacentre[row], study.floating.gravity), [-np.sin(np.radians(20)), np.cos(np.radians(20))]
    )
    assert np.diff(energy, 2)[row - 1] / np.radians(1) ** 2 == approx(above * study.force, rel=1e-3)


@pytest.mark.parametrize(
    "definition",
    [
        'draft = 0.7\ngeometry = { shape = "ellipse", breadth = 5, depth = 2 }',
        'draft = 1.4\ngeometry = { shape = "circle", radius = 1 }',
        EGG,
    ],
)
def test_the_three_metacentres_agree_where_the_outline_is_smooth(definition):
    ways, smooth = results_of(definition).metacentric.three_ways, slice(140, 221) if definition == EGG else slice(None)
    assert 0 < max(ways.geometrical_difference[smooth]) < 1e-4
    assert 0 < max(ways.dynamical_difference[smooth]) < 1e-4


@pytest.mark.parametrize(
    ("figure", "area", "points"),
    [
        (1, 1.0714, [0.1118, -0.3532, 0.0625, 0.0114, -0.0129, -0.0105]),
        (3, 1.4127, [0.0890, -0.4061, 0.0941, 0.0172, -0.0770, 0.0501]),
        (6, 1.2553, [0.0478, -0.5198, -0.1213, -0.0221, 0.0329, -0.4789]),
    ],
)
def test_the_papers_profiles_heeled_20_degrees(figure, area, points):
    results = reportgen.analyse(reportgen.load(ROOT / f"hulls/sections/figure-{figure}.toml"))
    study, row = results.metacentric, results.metacentric.heel.index(20)
    assert results.design.volume == approx(area, abs=1e-4)
    assert [*study.buoyancy[row], *study.flotation[row], *study.metacentre[row]] == approx(points, abs=1e-4)
    assert study.rolling.energetical == approx(study.rolling.buoyancy, abs=1e-6)
    assert study.euler[-1].distance_from_flotation < study.euler[0].distance_from_flotation / 500


def test_a_section_and_its_prism_give_the_same_curves():
    shape = 'draft = 1.2\ncriteria = []\n[geometry]\nshape = "polygon"\npoints = [[-2, 0], [0, 0.8], [3, 0], [2.5, 3], [0, 2], [-1, 3]]\n'
    section, prism = results_of(shape).metacentric, results_of(shape + "length = 30").metacentric
    for key in ("buoyancy", "flotation", "metacentre", "bm", "buoyancy_depth", "metacentre_height", "buoyancy_lever"):
        assert np.array(getattr(prism, key)) == approx(np.array(getattr(section, key)), abs=1e-7)
    assert prism.energy == approx(30 * np.array(section.energy))
    assert prism.lengthwise.bm_section_mean == approx(prism.lengthwise.bm_bouguer)


def test_a_divided_waterline_has_one_centre():
    hulls = ", ".join(f'{{ shape = "box", breadth = {b}, depth = 2, offset = [{x}, 0] }}' for b, x in ((1, -3), (2, 3)))
    study = results_of(f"draft = 1\ngeometry.parts = [{hulls}]").metacentric
    assert study.origin == approx((1, 1))
    assert study.bm[study.heel.index(0)] == approx((1 / 12 + 16 + 8 / 12 + 2 * 4) / 3)


def test_vi_11_is_not_i_over_v_for_the_wigley_hull():
    wigley = 'geometry = { shape = "wigley", length = 50, breadth = 5, draft = 3, depth = 5 }'
    along = results_of(
        f"draft = 3\ncriteria = []\ntables = {{ drafts = [3], heels = [0] }}\n{wigley}"
    ).metacentric.lengthwise
    assert (along.bm_bouguer, along.bm_section_mean, along.bml) == approx((75 / 105, 25 / 45, 7500 / 120), rel=2e-4)


@pytest.mark.parametrize(("density", "heel", "count"), [(0.1, 0, 4), (0.25, degrees(atan(0.5)), 8), (0.5, 45, 4)])
def test_a_square_log(density, heel, count):
    log = results_of(f'geometry = {{ shape = "box", breadth = 1, depth = 1 }}\nhandout.relative_density = {density}')
    rests = log.metacentric.floating.attitudes
    assert min(abs(rest.heel) for rest in rests if rest.stable) == approx(heel, abs=1e-3)
    assert (sum(rest.stable for rest in rests), len(rests)) == (count, 2 * count)


def test_the_ellipse_has_a_limit_for_each_attitude():
    study = results_of(
        'geometry = { shape = "ellipse", breadth = 400, depth = 200 }\nhandout.relative_density = 0.5'
    ).metacentric
    limits = {round(rest.heel): rest.zg_metacentre for rest in study.floating.attitudes}
    assert limits == approx({-90: -63.662, 0: 127.324, 90: -63.662, 180: 127.324}, abs=1e-3)


def test_a_homogeneous_circle_rests_anywhere():
    floating = results_of(
        'geometry = { shape = "circle", radius = 1 }\nhandout.relative_density = 0.3'
    ).metacentric.floating
    assert (floating.neutral, floating.attitudes) == (True, ())


def test_lifted_a_rises_with_the_body_and_c_does_not():
    def lifted(name):
        return reportgen.analyse(reportgen.load(ROOT / f"hulls/sections/{name}.toml")).metacentric.translation

    box, parabola, keel = map(lifted, ("box", "parabola", "bulb-keel"))
    assert box.buoyancy == approx([0.5] * len(box.draft))
    assert parabola.at_design == approx(0.4, abs=1e-6)
    assert parabola.application == approx([1] * len(parabola.draft), abs=1e-4)
    assert keel.at_design == approx(keel.at_design_by_lifting, abs=1e-4)
    assert keel.at_design < 0
    assert any(low < 2 < high for low, high in keel.reversed_between)


@pytest.mark.parametrize("length", ["", "length = 40, "])
def test_twin_hulls_at_half_immersion_lose_their_waterplane_but_not_their_curves(length):
    """From 54° on, one hull is under and the other clear, so C and M are at the centre of the first."""
    demi = f'shape = "box", {length}breadth = 3, depth = 6, offset = [{"0, " if length else ""}'
    parts = f"geometry.parts = [{{ {demi}4, 0] }}, {{ {demi}-4, 0] }}]"
    results = results_of(f"draft = 3\n{parts}\nhandout.kg = 3.5\ntables = {{ drafts = [3], heels = [60, 80, 120] }}")
    heels, study = np.radians([60, 80, 120]), results.metacentric
    assert results.cross_curves[0].kn == approx(4 * np.cos(heels) + 3 * np.sin(heels), abs=1e-5)
    assert np.isfinite([*np.ravel(study.flotation), *study.buoyancy_lever]).all()
    assert np.array(study.metacentre[234:269]) == approx(np.tile([4, 0], (35, 1)), abs=1e-6)
    assert np.array(study.flotation[234:269]) == approx(np.tile([2.5, 3], (35, 1)), abs=1e-3)
    balanced = degrees(atan(4 / 0.5))
    assert [one.heel for one in study.floating.attitudes] == approx([-balanced, 0, balanced, 180], abs=1e-4)
