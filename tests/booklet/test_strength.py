"""Shear and bending, against closed forms, published problems and direct integration."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from reportgen.messages import InputError
from reportgen.physics import girder
from reportgen.physics.body import from_facets
from reportgen.physics.immersion import earth_axes, immerse
from tests.helpers import hull_of, lopsided, notes_of, results_of, stl


def barge(weights, strength="{}", size=(100, 20, 10), more=""):
    length, breadth, depth = size
    return results_of(
        f"draft = {depth * 0.8}\ntables.drafts = [5]\ncriteria = []\nstrength = {strength}\n"
        f'geometry = {{ shape = "box", length = {length}, breadth = {breadth}, depth = {depth} }}\n'
        f"conditions = [{{ weights = [{weights}] }}]\n{more}"
    )


def even(mass, aft, forward, name="Load"):
    return (
        f'{{ name = "{name} {aft}", mass = {mass}, lcg = {(aft + forward) / 2}, vcg = 3, span = [{aft}, {forward}] }},'
    )


SAGGED = even(6000, 0, 100) + even(4250, 30, 70)


def at(strength, key, x):
    return np.interp(x, strength.x, getattr(strength, key))


def test_a_box_loaded_amidships_sags():
    results = barge(SAGGED)
    found = results.conditions[0].strength
    assert at(found, "shear", 30) == approx(-1275)
    assert at(found, "moment", [15, 30, 50]) == approx([-4781.25, -19125, -31875])
    assert (found.greatest_sagging.x, found.greatest_shear.x, found.greatest_hogging) == (50, 30, None)
    assert found.passed is None and results.conditions[0].passed and not notes_of(results, "warning")


def test_five_holds_hog_between_two_stations():
    holds = "".join(even(mass, 20 * n, 20 * n + 20, "Hold") for n, mass in enumerate([650, 500, 300, 600, 600]))
    found = barge(even(2050, 0, 100) + holds, size=(100, 10, 8)).conditions[0].strength
    assert at(found, "shear", [20, 40, 60, 80]) == approx([120, 90, -140, -70])
    assert (found.greatest_hogging.x, found.greatest_hogging.value) == approx((47.826, 3652.174), abs=1e-3)


def test_tuppers_box():
    found = barge(even(20830, 0, 140) + even(5000, 65, 75), size=(140, 20, 13)).conditions[0].strength
    assert (found.greatest_shear.x, abs(found.greatest_shear.value)) == approx((65, 2321.43), abs=0.01)
    assert found.greatest_sagging.value == approx(-81250)


def test_a_point_load_is_a_step_and_a_large_one_is_warned_of():
    results = barge(even(9250, 0, 100) + '{ name = "Crane", mass = 1000, lcg = 50, vcg = 3 }')
    found = results.conditions[0].strength
    assert [q for x, q in zip(found.x, found.shear, strict=True) if x == 50] == approx([-500, 500])
    assert found.greatest_sagging.value == approx(-1000 * 100 / 8)
    assert "point load" in notes_of(results, "warning") and "'Crane'" in notes_of(results, "warning")


@pytest.mark.parametrize(
    ("limits", "passes"),
    [
        ("{ x = 50, hogging = 1, sagging = 31876, shear = 1276 }", True),
        ("{ x = 50, hogging = 9e4, sagging = 31874, shear = 1276 }", False),
        ("{ x = 50, hogging = 9e4, sagging = -31874, shear = 1276 }", False),
        ("{ x = 50, sagging = 9e4, shear = 1274 }", False),  # the shear is nil where its limit is given
        ("{ x = 30, sagging = 3e4 }, { x = 70, sagging = 3e4 }", False),  # it is over only between the two
        ("{ x = 50, sagging = 9e4 }, { x = 85, sagging = 4700 }", False),  # not at the greatest moment
    ],
)
def test_a_limit_holds_all_along_the_hull(limits, passes):
    results = barge(SAGGED, f"{{ limits = [{limits}] }}")
    assert results.conditions[0].strength.passed is results.conditions[0].passed is passes
    assert ("over its limit" in notes_of(results, "warning")) is not passes
    assert ("over the strength limit" in (results.conditions[0].reason or "")) is not passes
    assert (results.conditions[0].remedy or "").startswith(("To sag less", "To lessen the shear")) is not passes


def test_what_is_not_checked_is_said():
    results = barge(SAGGED, "{ limits = [{ x = 50, hogging = 100 }], harbour_limits = [{ x = 50, sagging = 15000 }] }")
    assert "no limit on the sagging moment" in notes_of(results, "warning")
    assert results.conditions[0].passed
    assert results.conditions[0].strength.harbour_usage[0].share == approx(31875 / 15000)
    by_totals = "conditions = [{ draft = 2, kg = 1 }]\nstrength = {}\ndraft = 2\ntables.drafts = [2]\n"
    results = results_of(by_totals + 'geometry = { shape = "box", length = 20, breadth = 5, depth = 4 }')
    assert results.conditions[0].strength is None and "there is none" in notes_of(results, "warning")


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.floats(0.02, 0.98), st.floats(-50, 50), st.floats(0.5, 80))
def test_a_spread_weight_keeps_its_mass_and_centre_and_is_nowhere_negative(share, aft, length):
    centre, x = aft + share * length, np.linspace(aft - 1, aft + length + 1, 4001)
    spread = girder.trapezoids(np.array([7.0]), np.array([centre]), np.array([[aft, aft + length]]), np.zeros(1))
    found = girder.weights_aft(spread, x)
    assert (found.mass[-1], found.x_moment[-1]) == approx((7, 7 * centre), abs=1e-9)
    assert np.diff(found.mass).min() > -1e-12 and not found.mass[x < aft].any()
    assert found.bending(x, 0)[2000] == approx(np.trapezoid(found.mass[:2001], x[:2001]), abs=2e-3)


@pytest.mark.parametrize("seed", range(3))
def test_what_lies_aft_of_a_station_is_that_of_the_solid_cut_there(seed):
    import manifold3d

    shape, heel, trim = lopsided(seed), 0.3 - 0.25 * seed, 0.04 * (seed - 0.7)
    axes, stations = earth_axes(np.array([heel]), np.array([trim])), np.array([-1, 7.0, 19.3, 33, 41])
    count, level = len(shape.faces), axes[0, 2] @ [20, 0, 3]
    attitude = girder.Attitude(heel, trim, np.zeros(3))
    found = girder.solid_aft(
        girder.solid_under(shape.triangles, np.full(count, level), np.ones(count), attitude), stations
    )
    solid = manifold3d.Manifold(manifold3d.Mesh64(np.array(shape.vertices), np.array(shape.faces, np.uint64)))
    for x, mass, moment in list(zip(stations, found.mass, found.bending(stations, trim), strict=True))[1:]:
        piece = solid.trim_by_plane((-1, 0, 0), -x).to_mesh64()
        wet = immerse(from_facets(np.array(piece.vert_properties)[piece.tri_verts]), axes, np.array([level]))
        assert mass == approx(wet.volume[0])
        assert moment == approx(wet.volume[0] * (([x, 0, 0] - wet.buoyancy[0]) @ axes[0, 0]))


@pytest.mark.parametrize("offset", [(0, 0), (-300, 40)])
def test_a_trimmed_tapered_hull_with_a_slack_tank_matches_direct_integration(offset):
    import trimesh

    dx, dy = offset
    ends = [(x + dx, y * side + dy, z) for x, y in ((0, 6), (60, 2)) for side in (1, -1) for z in (0, 7)]
    results = results_of(
        f"""draft = 4\ntables.drafts = [4]\ncriteria = []\nstrength = {{}}\ngeometry.file = "hull.stl"
        lightship = {{ mass = 1100, lcg = {dx + 23}, vcg = 2.5, span = [{dx}, {dx + 60}] }}
        tanks = [{{ name = "T", box = [{dx + 10}, {dx + 40}, {dy - 2}, {dy + 2}, 1, 5], density = 0.9, permeability = 0.9 }}]
        conditions = [{{ fills = {{ T = 0.5 }} }}, {{ fills = {{ T = 0.99 }} }}]""",
        {"hull.stl": stl(trimesh.convex.convex_hull(ends))},
    )
    condition, x = results.conditions[0], np.linspace(0, 60, 60001)
    slope, middle = condition.trim / 60, (x[1:] + x[:-1]) / 2
    draft, liquid = condition.draft_aft - slope * middle, (2 - slope * (middle - 25)) * (np.abs(middle - 25) < 15)
    loads = [  # t/m, and the height at which each acts
        (1100 / 60 * (1 + 6 * -7 / 60 * (middle / 30 - 1)), 2.5),
        (0.81 * 4 * liquid, 1 + liquid / 2),
        (-1.025 * (12 - 8 * middle / 60) * draft, draft / 2),
    ]
    shear = np.r_[0, np.cumsum(sum(load for load, _ in loads))] * 1e-3
    lean = np.r_[0, np.cumsum(sum(load * (height - 3.5) for load, height in loads))] * 1e-3
    moment = (np.r_[0, np.cumsum(shear[1:] + shear[:-1])] * 5e-4 + lean * slope) / np.hypot(1, slope)
    found = condition.strength
    assert abs(condition.trim) > 0.5
    assert found.shear == approx(np.interp(np.array(found.x) - dx, x, shear), abs=1e-3)
    assert found.moment == approx(np.interp(np.array(found.x) - dx, x, moment), abs=0.02)
    for one in results.conditions:
        assert (one.strength.closing_shear, one.strength.closing_moment) == approx((0, 0), abs=1e-3)


def test_a_listed_ship_and_a_load_beyond_the_stern_still_close():
    overhang = '{ name = "Ramp", mass = 150, lcg = -3, tcg = 8, vcg = 9, fsm = 900, span = [-6, 0] }'
    condition = barge(even(9000, 0, 100) + overhang).conditions[0]
    assert abs(condition.heel) > 1 and at(condition.strength, "shear", 0) == approx(150)
    assert (condition.strength.closing_shear, condition.strength.closing_moment) == approx((0, 0), abs=1e-2)


def test_a_lightship_from_a_list_keeps_its_spans_and_is_one_line_of_the_condition():
    results = barge("", more=f"lightship.weights = [{SAGGED}]")
    assert [(item.name, item.mass) for item in results.conditions[0].items] == [("Lightship", 10250)]
    assert results.conditions[0].strength.greatest_sagging.value == approx(-31875)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("lightship = { mass = 100, lcg = 15, vcg = 2, span = [0, 12] }", "lies outside its span"),
        ("lightship = { mass = 100, lcg = 5, vcg = 2, span = [12, 0] }", "swap them"),
        ("lightship = { mass = 100, vcg = 2 }", "mass, lcg and vcg"),
        ("lightship = { span = [0, 20] }", r"or an \[inclining\]"),
        ("strength.limits = [{ x = 10000, shear = 5 }]", r"limits\[1\].x: 10000 m is off the hull"),
        ("strength.limits = [{ x = 10 }]", "at least one of"),
        ("strength.limits = [{ x = 10, hogging = 0 }]", "more than 0"),
        ("strength.limits = [{ x = 10, shear = 5 }, { x = 10, shear = 6 }]", "keep one"),
    ],
)
def test_bad_input_is_refused(keys, message):
    with pytest.raises(InputError, match=message):
        hull_of(f'geometry = {{ shape = "box", length = 20, breadth = 5, depth = 4 }}\n{keys}')
