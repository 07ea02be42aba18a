"""What must hold for any hull and space, tried on seeded solids with no symmetry."""

import numpy as np
import pytest
from pytest import approx

from reportgen.analysis.damage.condition_cases import judged_cases
from reportgen.analysis.damage.flooded import flood, flood_partly
from reportgen.analysis.damage.loads import loads_at, loads_of
from reportgen.analysis.damage.ship import floodable_ship
from reportgen.analysis.damage.trials import case_table
from reportgen.analysis.hydrostatics.upright import float_upright
from reportgen.analysis.stability.rule_geometry import rule_geometry_of
from reportgen.geometry.solids import join
from reportgen.physics.body import prepare
from reportgen.physics.flooded_curves import FINE
from reportgen.physics.heeling import heel_table
from reportgen.physics.loading import Loading
from tests.damage.flooding import WING, box_ship, cases_at, compartments, conditions_of, holed, listed
from tests.helpers import hull_of, lopsided, stl, wall_sided

SEEDS = range(3)
HEELS = np.radians([0, 15, 30, 50, 80])


def space(seed):
    x, y, z = np.random.default_rng(seed).uniform([10, -1, 3], [24, 1, 7])
    return [float(one) for one in (x, x + 6, -5, y, 0.4, z)]


def solid(seed, boxes, permeability=0.9, mirror=1):
    mesh = lopsided(seed).apply_scale([1, mirror, 1])
    head = 'draft = 3\ncriteria = []\ntables.heels = [0, 15, 30, 50, 80]\ngeometry = { file = "h.stl", units = "m" }\n'
    return hull_of(head + compartments(boxes, permeability) + listed(boxes, rules=None), {"h.stl": stl(mesh)})


def levers(case):
    return np.r_[case.curve.gz, np.negative(case.port_curve.gz)]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("permeability", [0, 1])
def test_no_permeability_is_the_intact_ship_and_all_of_it_is_the_hull_less_the_space(seed, permeability):
    hull = solid(seed, {"A": space(seed)}, permeability)
    state, body = (
        float_upright(hull, None, 3, 0),
        prepare(join([hull.shape], [hull.compartments[0].mesh] * permeability)),
    )
    expected = heel_table(body, Loading(np.array([state.row.volume]), state.gravity(2)[None]), np.r_[HEELS, -HEELS])
    assert levers(cases_at(hull, 2)[0]) == approx(expected.gz[0], abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_a_space_changes_nothing_and_mirroring_mirrors(seed):
    box = x0, x1, y0, y1, z0, z1 = space(seed)
    pieces = {"A": [x0, x0 + 2, y0, y1, z0, z1], "B": [x0 + 2, x1, y0, y1, z0, 2], "C": [x0 + 2, x1, y0, y1, 2, z1]}
    hulls = solid(seed, {"A": box}), solid(seed, pieces), solid(seed, {"A": [x0, x1, -y1, -y0, z0, z1]}, mirror=-1)
    whole, split, mirrored = (cases_at(hull, 2)[0] for hull in hulls)
    assert abs(whole.heel) > 1
    for other, sign in ((split, 1), (mirrored, -1)):
        assert (sign * other.heel, other.gm, other.range) == approx((whole.heel, whole.gm, whole.range), abs=1e-4)
        assert (other.flood_water, other.margin) == approx((whole.flood_water, whole.margin), abs=1e-4)
    assert levers(split) == approx(levers(whole), abs=1e-6)
    assert mirrored.port_curve.gz == approx(whole.curve.gz, abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_lost_buoyancy_and_added_weight_agree_on_the_waterline_and_the_moment(seed):
    hull = solid(seed, {"A": space(seed)})
    ship, one = floodable_ship(rule_geometry_of(hull)), np.zeros(1, int)
    damaged = case_table(ship, hull.damage).take(one, loads_at(ship, [float_upright(hull, None, 3, 0)], [2]))
    lost = flood(damaged, FINE)
    added = flood_partly(damaged, lost.wet_volume, np.ones(1), FINE)
    for name in ("heel", "trim", "level"):
        assert getattr(added.at_rest, name) == approx(getattr(lost.at_rest, name), abs=1e-5)
    # At another heel they agree once the flood water is levelled with the sea there.
    heel = np.radians([35.0, -35.0])
    vars(lost)["at_rest"] = lost.at_rest.__class__(**vars(lost.at_rest) | {"heel": heel[:1]})
    lost.at_rest.trim[:], lost.at_rest.level[:] = (column[:1] for column in lost.solved.residual.waterplane(heel))
    del vars(lost)["wet_volume"]
    added = flood_partly(damaged, lost.wet_volume, np.ones(1), FINE)
    assert added.solved.residual.levers.at(heel) == approx(lost.solved.residual.levers.at(heel), abs=1e-4)


def test_the_origin_does_not_matter():
    head = (
        box_ship()
        .replace('geometry = { shape = "box",', 'geometry.parts = [{ offset = [500, 300, 0], shape = "box",')
        .replace("depth = 10 }", "depth = 10 }]")
    )
    [moved] = cases_at(hull_of(head + compartments({"A": [560, 580, 290, 296, 0, 10]}) + listed("A")), 6)
    [case] = cases_at(holed([60, 80, -10, -4, 0, 10]), 6)
    for name in ("heel", "draft_aft", "draft_forward", "range", "margin", "least_freeboard"):
        assert getattr(moved, name) == approx(getattr(case, name), abs=2e-4)


def test_an_intact_slack_tank_goes_on_shifting():
    tank = 'tanks = [{ name = "T", box = [45, 55, -5, 5, 2, 10], density = 1 }]\n'
    load = "conditions = [{ weights = [{ mass = 9850, lcg = 50, vcg = 6 }], fills = { T = 0.5 } }]\n"
    spaces = compartments({"A": [10, 20, -10, 10, 0, 10], "B": [80, 90, -10, 10, 0, 10]}, 1)
    [case] = conditions_of(box_ship() + tank + spaces + listed("AB", rules=None) + load)[0].damage
    kg, bm = (9850 * 6 + 400 * 4) / 10250, 80 * 400 / 6000 - 10 * 1000 / 12 / 10250
    assert (case.gm, case.curve.gz[2]) == approx(
        (3.125 + bm - kg, wall_sided(3.125 + bm - kg, bm, np.radians(20))), abs=1e-6
    )


def test_stages_follow_the_closed_form_for_added_weight():
    [case] = cases_at(holed([40, 60, -10, 10, 0, 10], 1), 6)
    assert [stage.number for stage in case.stages] == [1, 2, 3, 4, 5]
    for stage in case.stages:
        water, depth = 2500 * stage.number / 6, 6.25 * stage.number / 6
        volume = 10000 + water
        moment = volume**2 / 4000 + 80 * 8000 / 12 - 10000 * 6 - water * depth / 2
        assert (stage.draft_aft, stage.flood_water, stage.gm) == approx(
            (volume / 2000, 1.025 * water, moment / 10000), abs=1e-3
        )


def test_openings():
    def case_with(keys, z=10.5, y=-10):
        return cases_at(holed(WING, more=f'openings = [{{ name = "O", position = [50, {y}, {z}], {keys} }}]'), 6)[0]

    free, ends = case_with('kind = "weathertight"'), case_with('kind = "unprotected"', z=9.5)
    assert (free.passed, free.flooding_angle, free.range > 50) == (True, None, True)
    assert (ends.passed, ends.flooding_opening, ends.range) == (
        False,
        "O",
        approx(ends.flooding_angle - 14.780, abs=0.01),
    )
    # While she is wall-sided, the waterline turns about the centre of what is left of the waterplane.
    offset = 152 * 8 / 1848
    assert np.tan(np.radians(ends.flooding_angle)) == approx((9.5 - 10000 / 1848) / (10 + offset), abs=1e-4)
    wet = case_with('kind = "weathertight"', z=8)
    assert (wet.passed, wet.failure) == (False, "The opening 'O' is under water at rest.")
    assert case_with('into = "A"', z=8).passed and case_with('kind = "watertight"', z=8).passed
    assert case_with("both_sides = false", z=9, y=10).passed


def test_the_side_away_from_a_slight_list_is_judged_too():
    hull = holed(
        [48, 52, -10, -8, 0, 10], more='openings = [{ name = "O", position = [50, 10, 7], both_sides = false }]'
    )
    [case] = cases_at(hull, 6)
    assert (case.heel > 0, case.side, case.passed) == (True, "port", False)


def test_liquids_that_are_solved_once_for_all_cases_act_as_if_solved_for_each():
    tanks = 'tanks = [{ name = "T", box = [10, 50, -8, 3, 0, 2], density = 1 }, { name = "U", box = [50, 70, 0, 9, 2, 9], density = 0.9, kind = "cargo" }]\n'
    load = "conditions = [{ weights = [{ mass = 8000, lcg = 50, vcg = 6 }], fills = { T = 0.2, U = 0.99 } }]\n"
    definition = box_ship() + tanks + compartments({"A": [85, 100, -10, 4, 0, 10]}) + listed("A", "AU") + load
    hull, [condition] = hull_of(definition), conditions_of(definition)
    ship, numbers = floodable_ship(rule_geometry_of(hull)), np.arange(2)
    damaged = case_table(ship, hull.damage).take(numbers, loads_of(ship, hull.loads[0], condition).take(0 * numbers))
    for shared, alone in zip(
        condition.damage, judged_cases(hull.damage, hull.damage.rule_sets, damaged, numbers), strict=True
    ):
        assert levers(shared) == approx(levers(alone), abs=2e-5)
        assert (shared.heel, shared.draft_forward, shared.gm) == approx(
            (alone.heel, alone.draft_forward, alone.gm), abs=2e-4
        )
        assert shared.stages[2].heel == approx(alone.stages[2].heel, abs=1e-3)


@pytest.mark.parametrize(
    ("keys", "fill"), [('kind = "cargo"', 0.99), ('free_surface = "greatest"', 0.4), ('kind = "ballast"', 1)]
)
def test_a_holed_tank_takes_its_weight_and_its_free_surface_with_it(keys, fill):
    tank = f'tanks = [{{ name = "T", box = [60, 75, -10, 2, 0, 4], density = 1.1, {keys} }}]\n'
    solids = "weights = [{ mass = 9000, lcg = 49, vcg = 6 }]"
    loads = f"conditions = [{{ {solids}, fills.T = {fill} }}, {{ {solids} }}]\n"
    filled, empty = conditions_of(box_ship() + tank + listed("T", rules=None) + loads)
    assert levers(filled.damage[0]) * filled.displacement == approx(levers(empty.damage[0]) * 9000, abs=0.01)
