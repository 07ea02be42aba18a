"""The inclining test, against published examples and tests simulated without the product's physics."""

from math import atan, radians, tan

import manifold3d
import numpy as np
import pytest
import trimesh
from pytest import approx
from scipy.optimize import fsolve

from reportgen.messages import InputError
from tests.helpers import hull_of, notes_of, results_of, stl

STEPS = [1, 1, -1, -1, -1, -1, 1, 1]
BOX = 'draft = 2\ntables.drafts = [2]\ngeometry = { shape = "box", length = 20, breadth = 5, depth = 4 }\n'
WEIGHTS = 'remove = [{ name = "Test weights", mass = 4, lcg = 10, vcg = 4.2 }]\n'


def table(moves, drafts=(2, 2), pendulums=(4, 5), more=WEIGHTS):
    """Each move is (mass, distance, deflections)."""
    rows = ", ".join(f"{{ mass = {m}, distance = {d}, deflections = {list(map(float, r))} }}" for m, d, r in moves)
    return (
        f"[inclining]\ndraft_aft = {drafts[0]}\ndraft_forward = {drafts[1]}\npendulums = {list(pendulums)}\n"
        f"moves = [{rows}]\n{'' if 'density' in more else 'density = 1.025'}\n{more}"
    )


def box_moves(gm=13 / 24, bm=25 / 24, start=0.0):
    """By the wall-sided formula: M/Δ = tan φ·(GM + BM·tan²φ/2), from a list of `start` degrees to port."""

    def lever(tangent):
        return tangent * (gm + bm / 2 * tangent**2)

    first = tan(radians(start))
    heels = [atan(fsolve(lambda t, m=m: lever(t) - lever(first) - m / 205, 0.01)[0]) for m in 2.5 * np.cumsum(STEPS)]
    return [
        (1, 2.5 * step, [length * tan(heel - radians(start)) for length in (4, 5)])
        for step, heel in zip(STEPS, heels, strict=True)
    ]


def test_a_box_gives_its_lightship_to_the_conditions():
    more = WEIGHTS + 'add = [{ name = "Boat", mass = 2, lcg = 4, tcg = 1, vcg = 5 }]'
    results = results_of(BOX + "conditions = [{ weights = [] }]\n" + table(box_moves(), more=more))
    test, light = results.inclining, results.conditions[0]
    assert (test.displacement, test.lcg, test.kg) == approx((205, 10, 1.5), abs=1e-6)
    assert test.kg_classical == approx(1.5, abs=2e-3)
    expected = (203, (2050 - 40 + 8) / 203, 2 / 203, (307.5 - 16.8 + 10) / 203)
    assert tuple(vars(test.lightship).values()) == approx(expected, abs=1e-6)
    assert (light.displacement, light.lcg, light.tcg, light.kg) == approx(expected, abs=1e-6)
    assert all(check.passed for check in test.checks) and "inclining" not in notes_of(results, "warning")


def test_an_initial_list_gives_the_tcg():
    test = hull_of(BOX + table(box_moves(start=1.5), more=WEIGHTS + "initial_heel = -1.5")).booklet.inclining
    tangent = tan(radians(1.5))
    assert (test.kg, test.tcg) == approx((1.5, tangent * (13 / 24 + 25 / 48 * tangent**2)), abs=1e-6)


def test_a_slack_tank_comes_off_with_its_real_free_surface():
    tank = 'tanks = [{ name = "T", box = [8, 12, -1.5, 1.5, 0, 2], density = 1, free_surface = "greatest" }]\n'
    moves = box_moves(13 / 24 - 9 / 205, 25 / 24 - 9 / 205)
    test = hull_of(BOX + tank + table(moves, more="fills = { T = 0.5 }")).booklet.inclining
    assert (test.kg, test.free_surface_correction) == approx((1.5, 9 / 205), abs=1e-6)
    assert test.kg_classical == approx(1.5, abs=2e-3)
    assert (test.lightship.mass, test.lightship.vcg) == approx((193, (307.5 - 6) / 193), abs=1e-6)


def test_the_two_workups_part_on_a_prism_with_a_chine():
    outline = [(x, y, z) for x in (0, 20) for y, z in ((0, 0), (3, 0.9), (3, 3), (-3, 3), (-3, 0.9))]
    heels, steps = {0: 0, 1: 0.8028, 2: 1.6711, 3: 2.6237}, [1, 1, 1, -4, -1, -1]
    moves = [
        (1, 4 * step, [np.sign(n) * 4 * tan(radians(heels[abs(n)]))])
        for step, n in zip(steps, np.cumsum(steps), strict=True)
    ]
    hull = hull_of(
        'geometry.file = "prism.stl"\n' + table(moves, (0.92, 0.92), [4]),
        {"prism.stl": stl(trimesh.convex.convex_hull(outline))},
    )
    test = hull.booklet.inclining
    assert (test.displacement, test.kmt) == approx((57.81, 6.99617), abs=1e-5)
    assert (test.gm, test.kg_classical, test.kg) == approx((4.616, 2.380, 2.000), abs=6e-4)
    assert "two workups" in notes_of(hull, "warning")


@pytest.mark.parametrize(("tons", "mass", "feet", "tangent", "gm"), [(9000, 100, 30, tan(radians(8)), 2.37), (2600, 3, 40, 2 / 354, 8.17)])  # fmt: skip
def test_nichollss_examples_in_feet_and_long_tons(tons, mass, feet, tangent, gm):
    draft = tons * 1.0160469088 / 1.025 / 0.3048**3 / (300 * 50)
    box = 'units = "us"\ngeometry = { shape = "box", length = 300, breadth = 50, depth = 40 }\n'
    test = hull_of(box + table([(mass, feet, [20 * tangent])], (draft, draft), [20], "")).booklet.inclining
    assert test.gm / 0.3048 == approx(gm, abs=0.005)


def test_a_simulated_test_of_a_trimmed_chined_hull_recovers_its_centre():
    sections = ((0, 0.25, 2.8, 0.8), (11, 0, 3, 0.95), (18, 0.1, 1.9, 1.4))  # x, keel, half-breadth, chine
    points = [(x, y * s, z) for x, keel, b, chine in sections for y, z in ((0, keel), (b, chine), (b + 0.2, 3)) for s in (1, -1)]  # fmt: skip
    shape = trimesh.convex.convex_hull([*points, (23, 0, 3), (21, 0, 0.6)])
    solid = manifold3d.Manifold(manifold3d.Mesh64(np.array(shape.vertices), np.array(shape.faces, np.uint64)))
    mass, centre = 52.0, np.array([8.0, 0.02, 1.9])

    def float_at(moment):
        """The waterplane z = draft + a·x + b·y, from solid booleans."""

        def errors(plane):
            up = np.array([-plane[1], -plane[2], 1]) / np.hypot(1, np.hypot(*plane[1:]))
            cut = solid.trim_by_plane(tuple(-up), -plane[0] * up[2]).to_mesh64()
            wet = trimesh.Trimesh(cut.vert_properties, cut.tri_verts, process=False)
            return [1.01 * wet.volume - mass, *np.cross(wet.center_mass - centre - [0, moment / mass, 0], up)[:2]]

        return fsolve(errors, [1, 0.001, 0.001])

    draft, rise, first = float_at(0)
    heels = [atan(float_at(5 * n)[2]) - atan(first) for n in np.cumsum(STEPS)]
    moves = [(1, 5 * s, np.round([4 * tan(h), 5 * tan(h)], 4)) for s, h in zip(STEPS, heels, strict=True)]
    more = f"density = 1.01\ninitial_heel = {-np.degrees(atan(first))}"
    geometry = 'geometry = { file = "hull.stl", aft_perpendicular = 0, forward_perpendicular = 20 }\n'
    test = hull_of(geometry + table(moves, (draft, draft + 20 * rise), more=more), {"hull.stl": stl(shape)})
    found = test.booklet.inclining
    assert abs(20 * rise) > 0.1 and abs(found.kg_classical - 1.9) > 0.05
    assert (found.displacement, found.lcg, found.tcg, found.kg) == approx((mass, *centre), abs=2e-3)


@pytest.mark.parametrize("factor", [-1, 10, 0.1, 100, 1000, 0.3048, 2.54])
@pytest.mark.parametrize("move", [0, 1, 4, 6])
def test_one_reading_with_the_wrong_sign_or_unit_is_named(move, factor):
    moves = box_moves()
    moves[move][2][1] *= factor
    with pytest.raises(InputError, match=rf"inclining: moves\[{move + 1}\]: pendulum 2 reads"):
        hull_of(BOX + table(moves))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda n, m, d, r: (m, -d if n == 2 else d, r), r"moves\[3\].*mass and distance"),
        (lambda n, m, d, r: (m, d, [-x for x in r] if n == 5 else r), r"moves\[6\]"),
        (lambda n, m, d, r: (m, -d, r), "heels away"),
        (lambda n, m, d, r: (m, d, [r[0], -r[1]]), "pendulums 1 and 2 disagree"),
        (lambda n, m, d, r: (m, d, [r[0], r[1] * 0.3048]), "pendulums 1 and 2 disagree"),
        (lambda n, m, d, r: (1000 * m, d, r), "too much for a ship"),
        (lambda n, m, d, r: (m, d, [x / 10 for x in r]), "cannot be"),
        (lambda n, m, d, r: (m, d, [x * 100 for x in r]), "check its unit"),
        (lambda n, m, d, r: (m, d, [0.09 * np.sign(d), 0.1125 * np.sign(d)]), "from the start"),
        (lambda n, m, d, r: (m, d, [0, 0]), "must show it"),
        (lambda n, m, d, r: (m, d, r[:1]), "one deflection for each pendulum"),
    ],
)
def test_slips_in_a_move_or_throughout_are_refused(change, message):
    with pytest.raises(InputError, match=message):
        hull_of(BOX + table([change(n, *move) for n, move in enumerate(box_moves())]))


def test_a_stray_reading_and_a_poor_test_are_warned_of():
    moves = box_moves()
    moves[2][2][0] += 0.012
    assert "pendulum 1 at move 3 lies 0.011 m off" in notes_of(hull_of(BOX + table(moves)), "warning")
    said = notes_of(hull_of(BOX + table(box_moves()[:2], more="")), "warning")
    assert "moves; greatest heel to starboard" in said and "List them under remove" in said


def test_drafts_may_come_from_the_marks_of_a_raked_keel():
    marks = 'marks = [{ name = "A", x = 2, zero = -0.4 }, { name = "F", x = 18, zero = 0.1 }]\n'
    keys = table(box_moves()).replace("draft_aft = 2\ndraft_forward = 2", "readings = { A = 2.48, F = 1.82 }")
    test = hull_of(BOX + marks + keys).booklet.inclining
    assert (test.draft_aft, test.draft_forward) == approx((2.1, 1.9))


def test_a_stated_lightship_comes_first_and_is_set_against_the_test():
    hull = hull_of(BOX + "lightship = { mass = 201, lcg = 10, vcg = 1.3 }\n" + table(box_moves()))
    assert hull.booklet.lightship[0].vcg == 1.3
    assert "VCG 1.300 m, where the test gives 1.446 m" in notes_of(hull, "warning")
