"""The table of permissible grain moments, against the wall-sided formula."""

from math import atan, radians

import numpy as np
from pytest import approx
from scipy.interpolate import RegularGridInterpolator

from reportgen.analysis.levers.permissible import safe_between
from tests.helpers import results_of, wall_sided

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
        return 1148 * draft * wall_sided(gm, bm, radians(12)) / 0.94 if gm >= 0.3 else None

    for row in table.rows:
        assert row.exact == approx([permissible(row.draft, kg) for kg in table.kg], rel=1e-4)
    points = np.random.default_rng(1).uniform([5, table.kg[0]], [8, table.kg[-1]], (500, 2))
    read = [(moment, permissible(*point)) for point, moment in zip(points, reader(table)(points), strict=True) if moment > 0]
    assert len(read) > 300
    assert all(true is not None and true - 80 < moment <= true for moment, true in read)


def test_a_trimmed_and_tapered_ship_passes_with_what_is_read_and_fails_with_more():
    ship = f"""draft = 5
        {GRAIN}
        geometry = {{ shape = "wigley", length = 60, breadth = 12, draft = 5, depth = 8 }}
        tables = {{ drafts = [4.5, 5.5], trims = [0, 1] }}
        openings = [{{ name = "Vent", position = [-15, 4, 8.6] }}]
    """
    table = results_of(ship).permissible_moments
    column = len(table.kg) // 2
    between = table.kg[column] - 0.07
    loads = [(5.2, between, reader(table)((5.2, between))), (5.5, table.kg[column], 1.1 * table.rows[1].exact[column])]
    conditions = ", ".join(f"{{ draft = {d}, kg = {kg}, inputs.grain_moment = {float(moment)} }}" for d, kg, moment in loads)
    results = results_of(f"{ship.replace('[4.5, 5.5]', '[5]').replace('[0, 1]', '[0]')}conditions = [{conditions}]")
    assert [condition.passed for condition in results.conditions] == [True, False]


def test_a_hole_between_two_rows_blanks_a_cell_beside_it():
    fine = np.full((3, 5), 10.0)
    fine[1, 3] = np.nan
    assert np.isnan(safe_between(fine)).tolist() == [[False, False, True]] * 2
