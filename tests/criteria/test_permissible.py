"""The table of permissible grain moments, against the wall-sided formula."""

from math import atan, radians

import numpy as np
from pytest import approx
from scipy.interpolate import RegularGridInterpolator

from reportgen.analysis.hydrostatics.upright import float_upright, loading_at
from reportgen.analysis.levers.permissible import permissible_moments, safe_between
from reportgen.analysis.stability.righting_curve import both_sides, with_angles
from reportgen.analysis.stability.rule_geometry import rule_geometry_of, ship_of
from reportgen.criteria.judging import judge
from reportgen.physics.heeling import righting_curve
from tests.helpers import hull_of, results_of, wall_sided

GRAIN = 'criteria = ["grain"]\ninputs.grain_moment = 500\n'


def reader(table):
    moments = np.array([row.moments for row in table.rows], float)
    return RegularGridInterpolator(([row.draft for row in table.rows], table.kg), moments)


def test_it_is_exact_at_its_cells_and_safe_between_them():
    """On this deep box, 12° of heel or the GM always governs."""
    box = 'geometry = { shape = "box", length = 80, breadth = 14, depth = 14 }\ntables.drafts = [5, 6, 7, 8]'
    table = results_of(f"draft = 7\n{GRAIN}{box}").permissible_moments

    def permissible(draft, kg):
        bm = 14**2 / (12 * draft)
        gm = draft / 2 + bm - kg
        assert atan(2 * draft / 14) > radians(12)
        return 1148 * draft * wall_sided(gm, bm, radians(12)) / 0.94 if gm >= 0.3 else np.nan

    for row in table.rows:
        assert np.array(row.exact, float) == approx(
            [permissible(row.draft, kg) for kg in table.kg], rel=1e-4, nan_ok=True
        )
    points = np.random.default_rng(1).uniform([5, table.kg[0]], [8, table.kg[-1]], (500, 2))
    read = [
        (moment, permissible(*point)) for point, moment in zip(points, reader(table)(points), strict=True) if moment > 0
    ]
    assert len(read) > 300
    assert all(true - 80 < moment <= true for moment, true in read)


def test_it_holds_for_the_worst_trim_of_a_tapered_ship():
    """Each load is judged again on a curve that is solved for its own KG."""
    files = {"hull.csv": "x,0,2,8\n0,3,5,6\n20,5,6,6\n40,4,6,6\n60,0,0.5,2\n"}
    ship = f"""draft = 5
        {GRAIN}
        geometry = {{ file = "hull.csv", interpolation = "straight" }}
        openings = [{{ name = "Vent", position = [10, 4, 8.6] }}]
        tables = {{ drafts = [5.5], trims = [0, 1] }}
    """
    hull = hull_of(ship, files)
    geometry = rule_geometry_of(hull)
    table = permissible_moments(geometry, hull.rule_sets[0], hull.rule_sets[0].inputs[0], np.array([3, 4, 4.5]))

    def passes(kg, trim, moments):
        state = float_upright(hull, None, 5.5, trim)
        exact = with_angles(geometry, state, kg, righting_curve(hull.body, loading_at([state], [kg])))
        sides = both_sides(ship_of(geometry, state), state.row.kmt, [exact], np.array([kg, kg]))
        return judge(hull.rule_sets, sides, {"grain_moment": np.tile(moments, 2)}).least_margin >= 0

    for kg, moment in zip(table.kg, table.rows[0].exact, strict=True):
        either_side = moment * np.array([0.999, 1.001])
        assert (passes(kg, 0, either_side) & passes(kg, 1, either_side)).tolist() == [True, False]


def test_a_hole_between_two_rows_blanks_a_cell_beside_it():
    fine = np.full((3, 5), 10.0)
    fine[1, 3] = np.nan
    assert np.isnan(safe_between(fine)).tolist() == [[False, False, True]] * 2
