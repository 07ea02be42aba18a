from math import cos, radians, sin, sqrt, tan

import pytest
from pytest import approx

from reportgen.analysis.limits.further import Bound
from reportgen.analysis.tanks.capacity import capacity_tables
from tests.conditions.judged import judged
from tests.helpers import gz_of, hull_of

TANKER = """
draft = 5.2
geometry = { shape = "box", length = 60, breadth = 14, depth = 8 }
tanks = [{ name = "Cargo", box = [5, 55, -7, 7, 1, 7], density = 0.85 KIND }]
conditions = [{ name = "Full", weights = [{ name = "Light", mass = 900, lcg = 30, vcg = VCG }], fills = { Cargo = FILL } }]
"""
VEE = """
draft = 2.1
geometry = { shape = "polygon", length = 20, points = [[0, 0], [3, 1.5], [3, 4], [-3, 4], [-3, 1.5]] }
tanks = [{ name = "Fuel", box = [7, 13, -3, 3, 0, 1.5], density = 0.85, free_surface = "WHICH" }]
conditions = [{ weights = [{ name = "Ship", mass = 140, lcg = 10, vcg = 2.2 }], fills = { Fuel = FILL } }]
"""
# At 5°, the 2% of ullage is a triangle in the high corner of the tank.
AT_FIVE_DEGREES = 0.85 * 50 * (sqrt(2 * 0.02 * 14 * 6 / tan(radians(5))) / cos(radians(5))) ** 3 / 12


def tanker(keys="", fill=0.98, vcg=11.5):
    return TANKER.replace("KIND", f", {keys}" * bool(keys)).replace("FILL", str(fill)).replace("VCG", str(vcg))


def vee(which, fill):
    return judged(VEE.replace("WHICH", which).replace("FILL", str(fill)))[0][0]


def test_a_cargo_tank_at_98_percent_keeps_its_free_surface():
    (condition,), _ = judged(tanker('kind = "cargo"'))
    assert condition.free_surface_moment == approx(AT_FIVE_DEGREES)
    assert (condition.gm, condition.criteria[0].actual) == approx((0.071, 0.0180), abs=3e-4)
    assert not condition.passed


def test_a_cargo_tank_that_is_quite_full_has_its_whole_mass_and_the_shift_at_98_percent():
    def lost_moment(fill):
        cargo, ballast = (judged(tanker(f'kind = "{kind}"', fill))[0][0] for kind in ("cargo", "ballast"))
        assert (cargo.displacement, cargo.kg) == approx((ballast.displacement, ballast.kg))
        assert (cargo.free_surface_moment, ballast.free_surface_moment) == approx((AT_FIVE_DEGREES, 0))
        return (gz_of(ballast)[30] - gz_of(cargo)[30]) * cargo.displacement

    # The ullage, a triangle at 30°, moves from the middle of the top to the high corner.
    heel, ullage = radians(30), 0.02 * 14 * 6
    wide = sqrt(2 * ullage / tan(heel))
    moment = 0.85 * 50 * ullage * ((7 - wide / 3) * cos(heel) + (wide * tan(heel) / 3 - 0.06) * sin(heel))
    assert (lost_moment(0.98), lost_moment(1)) == approx((moment, moment), rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "vcg", "hangs"), [("", 11.5, True), ('kind = "ballast"', 11.5, False), ("", 8, False)]
)
def test_a_verdict_that_hangs_on_a_full_tanks_kind_says_so(keys, vcg, hangs):
    (condition,), notes = judged(tanker(keys, vcg=vcg))
    assert condition.passed
    assert any(note.unsafe and 'kind = "cargo"' in note.text for note in notes) == hangs


@pytest.mark.parametrize(("spare", "hangs"), [(-0.01, True), (0.01, False)])
def test_a_damage_limit_can_hang_on_a_full_tanks_kind(spare, hangs):
    cargo = 0.98 * 0.85 * 50 * 14 * 6
    as_cargo = (900 * 8 + cargo * (1 + 0.98 * 3) + AT_FIVE_DEGREES) / (900 + cargo)
    (condition,), _ = judged(tanker(vcg=8), [lambda states, _: [Bound(as_cargo + spare) for _ in states]])
    assert (condition.passed, condition.hangs_on_kind_of) == (True, ("Cargo",) * hangs)


def test_the_greatest_free_surface_holds_whenever_the_tank_is_not_empty():
    assert (vee("actual", 0.1).gm, vee("greatest", 0.1).gm) == approx((1.651, 1.026), abs=1e-3)
    assert [vee("greatest", fill).free_surface_moment for fill in (0, 0.1, 1)] == approx([0, 91.8, 91.8], rel=1e-5)


def test_the_greatest_free_surface_reaches_gz_where_the_actual_one_meets_the_tank_top():
    (greatest,), _ = judged(tanker('free_surface = "greatest"', 0.95, 1))
    mass, draft = greatest.displacement, greatest.displacement / (1.025 * 60 * 14)
    kg_fluid, bm, heel = greatest.kg + 0.85 * 50 * 14**3 / 12 / mass, 14**2 / 12 / draft, radians(20)
    assert gz_of(greatest)[20] == approx(sin(heel) * (draft / 2 + bm - kg_fluid + bm / 2 * tan(heel) ** 2))


def test_the_greatest_surface_is_found_in_a_shelf_thinner_than_any_step():
    boxes = "[[5, 15, -1, 1, 0, 6], [5, 15, -6, 6, 2.31, 2.33]]"
    hull = hull_of(tanker('kind = "cargo"').replace("box = [5, 55, -7, 7, 1, 7]", f"boxes = {boxes}"))
    (table,) = capacity_tables(hull.tanks)
    assert (table.capacity, table.greatest_fsm) == approx((122, 0.85 * 10 * 12**3 / 12))
    assert table.soundings[-1].fsm > 0
