from math import hypot

import pytest
import trimesh
from pytest import approx

import reportgen
from tests.helpers import SMALL_BOX, from_file, hull_of, notes_of, results_of, stl, upright_at


def test_every_column_for_a_box():
    row = results_of(SMALL_BOX).hydrostatics[0]
    assert vars(row) == approx(
        {
            "draft": 2,
            "trim": 0,
            "volume": 200,
            "displacement": 205,
            "lcb": 10,
            "tcb": 0,
            "kb": 1,
            "waterplane_area": 100,
        }
        | {"lcf": 10, "bmt": 25 / 24, "bml": 50 / 3, "kmt": 49 / 24, "kml": 53 / 3, "wetted_area": 200, "tpc": 1.025}
        | {"mct": 205 * 50 / 3 / 2000, "lwl": 20, "bwl": 5, "cb": 1, "cm": 1, "cp": 1, "cw": 1},
        abs=1e-9,
    )


def test_trim_by_the_stern_moves_b_aft():
    row = results_of(SMALL_BOX + "tables.trims = [1]").hydrostatics[0]
    assert (row.volume, row.lcb, row.kb) == approx((200, 10 - 20 / 24, 1 + 1 / 48))
    assert row.waterplane_area == approx(5 * hypot(20, 1))


def test_a_hull_that_is_triangular_in_plan():
    wedge = trimesh.convex.convex_hull([[x, y, z] for x, y in ((0, -2.5), (0, 2.5), (20, 0)) for z in (0, 4)])
    row = upright_at(from_file("wedge.stl", stl(wedge)), 2)
    assert (row.lcf, row.bmt * row.volume) == approx((20 / 3, 20 * 5**3 / 48))


def test_a_slot_leaves_a_concave_waterplane():
    hull = hull_of("""[geometry]
        parts = [{ shape = "box", length = 20, breadth = 5, depth = 4 },
                 { shape = "box", length = 11, breadth = 3, depth = 6, offset = [-1, 0, -1], subtract = true }]""")
    row = upright_at(hull, 2)
    assert (row.waterplane_area, row.lcf) == approx((70, (100 * 10 - 30 * 5) / 70))


def test_drafts_at_the_keel_the_deck_and_above_give_no_invented_numbers():
    results = results_of(SMALL_BOX.replace("[2]", "[0, 4, 5]"))
    dry, awash, under = results.hydrostatics
    assert [dry.volume, awash.volume, under.volume] == approx([0, 400, 400], abs=1e-9)
    assert dry.kb is None
    assert (under.waterplane_area, under.lcf, under.bmt) == (0, None, 0)
    assert [row.kg for row in results.limits] == [None] * 3
    assert {kn for row in results.cross_curves for kn in row.kn} == {None}
    assert "no freeboard" in notes_of(results, "warning")


def test_wigley():
    row = upright_at(hull_of('geometry = { shape = "wigley", length = 80, breadth = 9, draft = 4, depth = 7 }'), 4)
    assert (row.volume, row.kb, row.bmt) == approx((4 * 80 * 9 * 4 / 9, 2.5, 3 * 81 / 140), rel=1e-4)


def test_cross_curves_are_indexed_by_displacement_then_heel():
    kn = reportgen.cross_curves(hull_of(SMALL_BOX), [205, 102.5], [90, -90, 180, 0])
    assert kn.tolist() == [approx([2, -2, 0, 0], abs=1e-8)] * 2


def test_cross_curves_refuse_a_displacement_that_sinks():
    with pytest.raises(ValueError, match="sinks"):
        reportgen.cross_curves(hull_of(SMALL_BOX), [500], [10])
