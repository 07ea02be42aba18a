from math import atan, cos, degrees, radians, sqrt, tan

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import reportgen
from reportgen.geometry.mesh import Mesh
from reportgen.physics.body import from_facets, prepare
from reportgen.physics.equilibrium import settle
from reportgen.physics.heeling import heel_table, levers, righting_curve
from reportgen.physics.immersion import earth_axes, immerse
from reportgen.physics.loading import Loading
from tests.helpers import SMALL_BOX, box, from_file, gz_of, lopsided, notes_of, results_of, stl, wall_sided

BM = 25 / 24
TANK = 'tanks = [{ name = "T", box = [8, 12, -1.5, 1.5, 0, 2], density = 1 }]\n'


def condition(keys, hull=SMALL_BOX):
    return results_of(f"criteria = []\n{hull}conditions = [{{ {keys} }}]").conditions[0]


def test_g_to_port_puts_the_port_side_down():
    listing = condition("draft = 2, kg = 1.5, tcg = 0.05")
    heel = brentq(lambda angle: wall_sided(BM - 0.5, BM, angle) - 0.05 * cos(angle), 0, 0.5)
    *up, level = listing.waterplane
    port, starboard = (np.dot(up, [10, y, 4]) - level for y in (2.5, -2.5))
    assert listing.heel == approx(-degrees(heel), abs=1e-5)
    assert (port, starboard) == approx(cos(heel) * (2 + np.array([-2.5, 2.5]) * tan(heel)))
    assert (listing.least_freeboard, listing.side) == (approx(port), "port")


def test_g_forward_trims_by_the_bow():
    trimmed = condition("draft = 2, kg = 1.5, lcg = 10.3")
    trim = -20 * tan(brentq(lambda angle: wall_sided(50 / 3 - 0.5, 50 / 3, angle) - 0.3 * cos(angle), 0, 0.1))
    assert (trimmed.trim, trimmed.draft_aft, trimmed.draft_forward) == approx((trim, 2 + trim / 2, 2 - trim / 2))


@pytest.mark.parametrize("tcg", [0, 0.001, -0.001])
def test_negative_gm_lolls_toward_g(tcg):
    lolling, gm = condition(f"draft = 2, kg = 2.1, tcg = {tcg}"), BM - 1.1
    heel = degrees(brentq(lambda angle: wall_sided(gm, BM, angle) - abs(tcg) * cos(angle), 0.1, 0.6))
    assert lolling.heel == approx(-heel if tcg > 0 else heel, abs=1e-4)
    assert heel == approx(degrees(atan(sqrt(-2 * gm / BM))), abs=0.5)
    assert (lolling.gm, lolling.passed) == (approx(gm), False)


def test_a_capsized_ship_says_so():
    capsized = condition("draft = 2, kg = 3.5")
    assert (capsized.capsizes, capsized.passed, abs(capsized.heel), capsized.draft) == (True, False, approx(180), None)


def test_a_slack_tank_shifts_and_counts_everywhere():
    slack = condition("weights = [{ mass = 193, lcg = 10, vcg = 1.5 }], fills = { T = 0.5 }", SMALL_BOX + TANK)
    assert [slack.displacement, slack.limit.displacement, sum(item.mass for item in slack.items)] == approx([205] * 3)
    assert slack.free_surface_correction == approx(9 / 205)
    assert [gz_of(slack)[heel] for heel in (5, 20, 40, 60)] == approx([0.04882, 0.21287, 0.58248, 0.75789], abs=1e-5)
    assert slack.fine_curve.gz[slack.fine_curve.heel.index(0.5)] / radians(0.5) == approx(slack.gm, rel=1e-3)


def test_a_tank_98_percent_full_has_no_free_surface():
    full = condition("weights = [{ mass = 180, lcg = 10, vcg = 1.5 }], fills = { T = 0.98 }", SMALL_BOX + TANK)
    assert (full.free_surface_correction, full.displacement) == (0, approx(180 + 0.98 * 24))


def test_a_moment_given_as_a_number_raises_g():
    assert gz_of(condition("draft = 2, kg = 1.5, fsm = 20.5"))[30] == approx(wall_sided(BM - 0.6, BM, radians(30)))


def test_a_tank_is_trimmed_to_the_hull_and_has_a_capacity_table():
    tank = 'tanks = [{ name = "T", box = [16, 30, 0, 9, -1, 2], density = 0.8, permeability = 0.9 }]'
    table = results_of(f"criteria = []\n{SMALL_BOX}{tank}").tanks[0]
    half = table.soundings[4]
    assert (table.capacity, half.sounding, half.volume) == approx((18, 1, 9))
    assert (half.lcg, half.tcg, half.vcg, half.fsm) == approx((18, 1.25, 0.5, 0.8 * 0.9 * 4 * 2.5**3 / 12))


@pytest.mark.parametrize("seed", range(3))
def test_every_state_is_in_equilibrium_and_slopes_are_those_of_the_curve(seed):
    mesh = lopsided(seed)
    body, gravity = from_facets(np.array(mesh.triangles)), mesh.center_mass + np.array([0.5, 0.2, -1])
    loading = Loading(np.array([(0.15 + 0.3 * seed) * mesh.volume]), gravity[None])
    heels = np.random.default_rng(seed).uniform(-np.pi, np.pi, 40)
    states = heel_table(body, loading, heels)[0]
    axes = earth_axes(states.heel, states.trim)
    wet = immerse(body, axes, states.level)
    forward, port, _ = np.einsum("pai,pi->ap", axes, wet.buoyancy - gravity)
    assert wet.volume == approx(loading.volume[0], rel=1e-8)
    assert forward == approx(0, abs=1e-7)
    assert states.gz == approx(-port, abs=1e-7)
    assert levers(righting_curve(body, loading)).at(heels) == approx(states.gz, abs=5e-4)


def test_a_state_that_does_not_exist_is_no_number():
    body = from_facets(np.array(box().triangles))
    assert np.isnan(settle(body, Loading(np.array([500.0]), np.array([[10, 0, 1.0]])), np.array([0.3])).gz).all()


def analysed(mesh, gravity):
    top = f"draft = 3\ntables.drafts = [2.5]\ntables.heels = [-150, -40, 0, 40, 150]\nconditions = [{{ draft = 3, lcg = {gravity[0]}, tcg = {gravity[1]}, kg = 2.2 }}]"
    return reportgen.analyse(from_file("hull.stl", stl(mesh), 'baseline = "lowest"\nup = "+z"\nforward = "+x"', top))


@pytest.mark.parametrize("change", ["moved", "mirrored", "subdivided"])
def test_results_are_unchanged(change):
    mesh, (x, y, _) = lopsided(5), lopsided(5).center_mass
    other, gravity = {
        "moved": (mesh.copy().apply_translation([100, 20, -3]), (x + 100, y + 20)),
        "mirrored": (mesh.copy().apply_scale([1, -1, 1]), (x, -y)),
        "subdivided": (mesh.subdivide().subdivide(), (x, y)),
    }[change]
    before, after = analysed(mesh, (x, y)), analysed(other, gravity)
    gz = np.array(after.conditions[0].curve.gz)
    for key in ("volume", "kb", "bmt", "bml", "waterplane_area", "wetted_area", "lwl", "bwl", "cm"):
        assert getattr(after.design, key) == approx(getattr(before.design, key), rel=1e-9)
    assert (-gz[::-1] if change == "mirrored" else gz) == approx(before.conditions[0].curve.gz, abs=1e-6)
    assert dict(after.limits[0].by_criterion) == approx(before.limits[0].by_criterion, abs=1e-4)
    assert [c.actual for c in after.conditions[0].criteria] == approx(
        [c.actual for c in before.conditions[0].criteria], abs=1e-3
    )


def test_a_keel_below_zero_is_still_the_baseline():
    hull = from_file(
        "box.stl",
        stl(box(100, 120, 17.5, 22.5, -3, 1)),
        top="draft = 2\ncriteria = []\nconditions = [{ draft = 2, kg = 1.5 }]",
    )
    results = reportgen.analyse(hull)
    assert (results.design.kb, results.conditions[0].heel) == approx((1, 0), abs=1e-9)
    assert gz_of(results.conditions[0])[20] == approx(wall_sided(BM - 0.5, BM, radians(20)))
    assert "the lowest point" in notes_of(results)


def test_a_load_that_is_unstable_in_pitch_fails():
    short = 'geometry = { shape = "box", length = 6, breadth = 10, depth = 5 }\ntables.drafts = [2.5]\n'
    balanced = condition("draft = 2.5, kg = 3.2", short)
    assert (balanced.gm > 0, balanced.stable_in_pitch, balanced.passed) == (True, False, False)


def test_map_coordinates_change_nothing_that_matters():
    far = from_file("box.stl", stl(box(5e5, 5e5 + 20, 6e6, 6e6 + 5)), top="criteria = []\ntables.drafts = [2]")
    study = reportgen.analyse(far).metacentric
    assert study.bm[study.heel.index(20)] == approx(BM / cos(radians(20)) ** 3)
    assert np.isfinite(study.metacentre).all()


def test_a_fine_mesh_starts_from_its_sketch_and_ends_on_itself():
    coarse = lopsided(3)
    fine = coarse.subdivide().subdivide().subdivide().subdivide().subdivide()
    bodies = [prepare(Mesh(mesh.vertices, mesh.faces)) for mesh in (coarse, fine)]
    assert bodies[0].coarse is None
    assert bodies[1].coarse.volume != approx(coarse.volume, rel=1e-4)
    loading = Loading(np.array([0.3, 0.6]) * coarse.volume, np.tile(coarse.center_mass - [0, 0, 1], (2, 1)))
    expected, found = (heel_table(body, loading, np.radians(np.arange(-180, 181, 30))).gz for body in bodies)
    assert found == approx(expected, abs=1e-7)
