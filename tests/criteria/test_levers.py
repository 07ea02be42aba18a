"""The words for heeling levers, places and openings, against closed forms."""

import gc
import weakref
from math import atan, cos, degrees, radians, sin, tan

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.criteria.half_box import HalfBox
from tests.helpers import hull_of, results_of, wall_sided

FLAT = HalfBox(depth=5, kg=5)


def rule_file(*measures, lever="0", top=""):
    criteria = (f'{{ id = "m{n}", measure = "{text}", minimum = 0, unit = "" }}' for n, text in enumerate(measures))
    return f'title = "T"\nsource = "S"\n{top}\nlevers.wind = {{ title = "Wind", formula = "{lever}" }}\ncriteria = [{", ".join(criteria)}]'


def measured(box, *measures, **keys):
    return box.verdicts("own.toml", files={"own.toml": rule_file(*measures, **keys)}).actual[:, 0].tolist()


def measured_on(definition, *measures, **keys):
    results = results_of(f'criteria = ["own.toml"]\n{definition}', {"own.toml": rule_file(*measures, **keys)})
    return [check.actual for check in results.conditions[0].criteria]


@pytest.mark.parametrize(
    ("text", "lever"),
    [
        ("0.8", lambda heel: 0.8),
        ("-0.8", lambda heel: 0.8),
        ("1.2 * cos(radians(heel))^2 + 0.1", lambda heel: 1.2 * cos(radians(heel)) ** 2 + 0.1),
        ("0.5 + heel^1.5 / 400", lambda heel: 0.5 + heel**1.5 / 400),
        ("max(1.5 - heel / 17.3, 0.3)", lambda heel: max(1.5 - heel / 17.3, 0.3)),
        ("where(heel <= 10, 1.9, 0.6)", lambda heel: 1.9 if heel <= 10 else 0.6),
        ("where(heel < 31.7, 0.6, 3)", lambda heel: 0.6 if heel < 31.7 else 3),
    ],
)
def test_a_lever_of_any_shape(text, lever):
    first, second = FLAT.intercepts(lever)[:2]
    peak = FLAT.peak(lever)
    found = measured(
        FLAT,
        "first_intercept(wind)",
        "second_intercept(wind)",
        "angle_of_max_residual(wind)",
        "max_residual(wind)",
        "residual_area(wind, first_intercept(wind), second_intercept(wind))",
        "lever_area(wind, 0, 25)",
        "lever_at(wind, 12)",
        lever=text,
    )
    assert found[:3] == approx([first, second, peak], abs=0.03)
    areas = [FLAT.area(first, second, lever), FLAT.area(0, 25) - FLAT.area(0, 25, lever)]
    assert found[3:] == approx([FLAT.gz(peak) - lever(peak), *areas, lever(12)], abs=2e-4)


def test_flooding_ends_a_levers_curve_but_not_the_vanishing_angle():
    box, words = FLAT.but(flooding=20), ["second_intercept(wind)", "residual_area(wind, 10, 40)", "range"]
    found = measured(box, *words, "vanishing_angle", "gz_past_flooding(45)", "gz(flooding_angle)", "gz(45)", lever="1")
    expected = [20, box.area(10, 20, lambda _: 1), 20, box.intercepts()[0], box.gz(45), box.gz(20), np.nan]
    assert found == approx(expected, rel=1e-3, nan_ok=True)


@pytest.mark.parametrize(
    ("box", "lever"),
    [
        (FLAT, "3"),
        (FLAT.but(flooding=4), "1"),
        (FLAT, "1 / 0"),
        (FLAT, "sqrt(2 - heel)"),
        (HalfBox(depth=20, kg=7), "9 - heel / 20"),  # GZ meets it only with the ship on its side
        (FLAT.but(kg=16), "0.01"),
    ],
)
def test_a_lever_that_is_never_balanced_fails(box, lever):
    files = {
        "own.toml": rule_file("first_intercept(wind)", "residual_area(wind, first_intercept(wind), 40)", lever=lever)
    }
    assert not box.verdicts("own.toml", files=files).passed.any()


def test_the_published_grain_case():
    results = results_of("""
        draft = 7
        criteria = ["grain"]
        inputs.grain_moment = 723.24
        geometry = { shape = "box", length = 80, breadth = 14, depth = 14 }
        tables.drafts = [7]
        conditions = [{ draft = 7, kg = 5.23333 }, { draft = 7, kg = 5.23333, tcg = 0.05, inputs.grain_moment = 1500 }]
    """)
    upright, listed = results.conditions
    assert [check.id for check in upright.criteria] == ["grain/heel", "grain/residual-area", "grain/gm"]
    assert [check.actual for check in upright.criteria] == approx([7.974, 0.17355, 0.6], rel=1e-4)
    (lever,) = upright.levers
    assert (lever.upright, lever.first_intercept, lever.area_to, lever.residual_area) == approx(
        (0.09, 7.974, 40, 0.17355), rel=1e-4
    )

    def lever_left(heel, kg, moment, tcg=0):
        gz = wall_sided(35 / 6 - kg, 7 / 3, radians(heel)) - tcg * cos(radians(heel))
        return gz - moment / 8036 * (1 - heel / 200)

    # The grain shifts toward the list, and each condition's limit is for its own moment.
    assert (listed.passed, listed.levers[0].side) == (False, "port")
    assert listed.levers[0].first_intercept == approx(brentq(lever_left, 0, 40, (5.23333, 1500, 0.05)), abs=1e-3)
    for condition, moment in ((upright, 723.24), (listed, 1500)):
        assert condition.limit.kg == approx(brentq(lambda kg, m=moment: lever_left(12, kg, m), 0, 9), abs=1e-4)


def test_freeboard_is_that_of_the_main_deck_beside_a_deckhouse():
    """Trimmed 0.4 m by the stern and heeled, the box stays wall-sided."""
    ship = f"""
        draft = 2
        tables.drafts = [2]
        conditions = [{{ draft = 2, kg = 1.5, lcg = {110 - 0.02 * (50 / 3 + 1 - 1.5)} }}]
        geometry.parts = [
            {{ shape = "box", length = 20, breadth = 5, depth = 4, offset = [100, 0, 0] }},
            {{ shape = "box", length = 6, breadth = 4, depth = 3, offset = [107, 0, 3] }},
        ]
    """
    places = ("stern", "midships", "bow", "bow + 1")
    found = measured_on(ship, *(f"freeboard_at({x}, 0)" for x in places), "freeboard_at(110, 20)", "loa")
    assert found[:3] == approx([1.8, 2, 2.2], abs=2e-3)
    assert found[3:] == [None, approx(2 * cos(radians(20)) - 2.5 * sin(radians(20)), abs=2e-3), approx(20)]


def test_a_deck_edge_that_is_given_and_a_point_on_the_low_side():
    ship = """
        draft = 2
        tables.drafts = [2]
        conditions = [{ draft = 2, kg = 1.5 }]
        geometry = { shape = "box", length = 20, breadth = 5, depth = 4, deck_edge = [[0, 2.5, 3], [20, 2.5, 3.8]] }
    """
    found = measured_on(ship, "freeboard_at(5, 0)", "height_above_water(3, 1, 5, 30)")
    assert found == approx([1.2, 3 * cos(radians(30)) - sin(radians(30))], abs=1e-4)


def vents(*openings):
    """Each is (heel at which it goes under, further keys)."""
    listed = (
        f'{{ name = "At {heel}", position = [50, 10, {8 + 10 * tan(radians(heel))}], {keys} }}'
        for heel, keys in openings
    )
    return f"openings = [{', '.join(listed)}]\n"


def test_each_set_ends_its_curve_at_its_own_class_of_opening():
    openings = vents((15, 'kind = "watertight"'), (25, 'kind = "weathertight"'), (35, 'kind = "unprotected"'))
    closures = ("unprotected", "weathertight", "watertight")
    files = {
        f"{one}.toml": rule_file("flooding_angle", "area(0, 40)", top=f'downflooding = "{one}"') for one in closures
    }
    condition = results_of(HalfBox().loaded(*files) + openings, files).conditions[0]
    expected = [value for heel in (35, 25, 15) for value in (heel, HalfBox().area(0, heel))]
    assert [check.actual for check in condition.criteria] == approx(expected, rel=1e-4)


def test_a_weathertight_opening_ends_no_imo_curve_but_must_be_dry_at_rest():
    ship = HalfBox().definition("is2008-general", drafts=[8, 9.5]) + vents((6, 'kind = "weathertight"'))
    results = results_of(ship + "conditions = [{ draft = 8, kg = 6 }, { draft = 8, kg = 6, tcg = 0.25 }]")
    upright, listed = results.conditions
    assert (upright.passed, upright.flooding_angle) == (True, None)
    assert degrees(atan(0.25 / listed.gm)) > 6
    assert all(check.passed for check in listed.criteria)
    assert not listed.passed
    assert [row.kg is None for row in results.limits] == [False, True]


def test_a_watertight_opening_may_be_under_water_at_rest():
    ship = HalfBox(kg=6).loaded("is2008-general") + vents((-5, 'kind = "watertight"'))
    results = results_of(ship)
    assert results.conditions[0].passed
    assert results.limits[0].kg > 6


def test_small_openings_flood_a_ship_only_together():
    ship = HalfBox().loaded().replace("criteria = []", "") + vents((20, "area = 1"), (27, "area = 2"), (33, "area = 4"))
    found = measured_on(ship, *(f"angle_immersing({area}, 36)" for area in (0.5, 2.5, 3.5, 8)))
    assert found == approx([20, 27, 33, 36], abs=2e-3)


@pytest.mark.parametrize(
    ("measure", "lever", "message"),
    [
        ("wind", "1", r"'wind' is a lever.*lever_at\(wind, angle\)"),
        ("first_intercept(0.1)", "1", r"takes the name of one of the \[levers\] first, not '0.1'"),
        ("first_intercept(wnid)", "1", "did you mean 'wind'"),
        ("heel", "1", "unknown name 'heel'"),
        ("gm", "gz(heel) / 2", r"levers.wind: gz\(\) cannot take 'heel'"),
        ("gm", "first_intercept(wind)", "'wind' uses 'wind'"),
    ],
)
def test_a_misused_lever_is_refused(measure, lever, message):
    with pytest.raises(ValueError, match=message):
        hull_of(FLAT.definition("own.toml"), {"own.toml": rule_file(measure, lever=lever)})


def test_curves_are_let_go_with_their_verdicts():
    """A search judges thousands of curves, which must not wait for the garbage collector."""
    gc.disable()
    try:
        verdicts = FLAT.verdicts("own.toml", files={"own.toml": rule_file("first_intercept(wind)", lever="kg / 9")})
        curve = weakref.ref(verdicts.scopes[0].measures.stability.curve)
        del verdicts
        assert curve() is None
    finally:
        gc.enable()
