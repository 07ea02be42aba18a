import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq, minimize_scalar

import reportgen
from reportgen.analysis.hydrostatics.upright import float_each, float_upright
from reportgen.analysis.limits.limit_search import allowed_at, limits_at
from reportgen.analysis.stability.rule_geometry import rule_geometry_of
from tests.helpers import SMALL_BOX, hull_of, lopsided, notes_of, results_of, stl

BARGE = 'geometry = { shape = "box", length = 60, breadth = 15, depth = 4 }\n'


@pytest.mark.parametrize("heels", ["[0, 45]", "{ from = 0, to = 90, step = 5 }"])
def test_the_barge_by_criterion_whatever_heels_are_printed(heels):
    rows = results_of(f"draft = 2.5\n{BARGE}tables = {{ drafts = [1.5, 2.5, 3.5], heels = {heels} }}").limits
    expected = [
        [13.2500, 11.0803, 9.6137, 7.6985, 8.6926, 3.0250, 13.1000],
        [8.7500, 7.2840, 6.4143, 5.2991, 5.8556, 2.6150, 8.6000],
        [7.1071, 3.7573, 3.3196, 2.7832, 2.8898, 1.8958, 6.9571],
    ]
    for row, values in zip(rows, expected, strict=True):
        assert [row.kg_metacentre, *row.by_criterion.values()] == approx(values, abs=1e-3)
        assert (row.kg, row.zg, row.gm) == approx((values[5], values[5] - row.draft, values[0] - values[5]), abs=1e-3)
        assert row.governing == "is2008-general/angle-of-max-gz"


def test_the_area_to_a_peak_beside_a_knuckle():
    """A shallow box's GZ is greatest about where its deck edge goes under. The area is the rise of G above B (Moseley)."""
    breadth, depth, drafts = 15, 4, np.arange(1, 2, 0.005).round(3).tolist()

    def lever_and_area(heel, draft, kg):
        leg = np.sqrt(2 * breadth * draft / np.tan(heel))
        y, z = breadth / 2 - leg / 3, leg * np.tan(heel) / 3  # of a triangle on the bilge
        if 3 * z > depth:  # or of a trapezium
            mean, slant = breadth * draft / depth, depth / np.tan(heel)
            y, z = (breadth - mean) / 2 - slant**2 / (24 * mean), depth / 2 - depth * slant / (12 * mean)
        return y * np.cos(heel) - (kg - z) * np.sin(heel), y * np.sin(heel) + (kg - z) * np.cos(heel) - kg + draft / 2

    def excess(kg, draft):
        bilge_is_dry = np.arctan(2 * draft / breadth), 1
        peak = minimize_scalar(
            lambda heel: -lever_and_area(heel, draft, kg)[0], bounds=bilge_is_dry, options={"xatol": 1e-9}
        )
        return lever_and_area(peak.x, draft, kg)[1] - 0.08

    box = 'geometry = { shape = "box", length = 60, breadth = 15, depth = 4 }'
    hull = hull_of(f'draft = 2\ncriteria = ["is2008-pontoon"]\n{box}')
    limits = limits_at(rule_geometry_of(hull), float_each(hull, None, [(draft, 0) for draft in drafts]))
    found = [limit.by_criterion["is2008-pontoon/area-to-max-gz"] for limit in limits]
    assert found == approx([brentq(excess, 5, 16, (draft,)) for draft in drafts], abs=5e-4)


@pytest.mark.parametrize("width", [0.001, 0.02])
def test_a_narrow_band_that_fails_between_two_alternatives_is_found(width):
    rules = """title = "Either"
source = "None"
criteria = [
  { id = "stiff", title = "Stiff", measure = "gm", unit = "m", minimum = %s, alternative = "a" },
  { id = "soft", title = "Soft", measure = "gm", unit = "m", maximum = 0.52, alternative = "b" },
  { id = "stable", title = "Stable", measure = "gm", unit = "m", minimum = 0.15 },
]"""
    files = {"either.toml": rules % (0.52 + width)}
    hull, km = hull_of(f'criteria = ["either.toml"]\n{SMALL_BOX}', files), 1 + 5**2 / 24
    (allowed,) = allowed_at(rule_geometry_of(hull), float_each(hull, None, [(2, 0)]))
    edges = [edge for one in allowed for edge in (one.low, one.high)]
    assert edges == approx([-np.inf, km - 0.52 - width, km - 0.52, km - 0.15], abs=1e-4)


def test_without_criteria_the_limit_is_the_papers():
    row = results_of(f"criteria = []\n{SMALL_BOX}").limits[0]
    assert (row.kg, row.zg, row.gm, row.by_criterion) == (approx(49 / 24), approx(1 / 24), 0, {})


def test_where_nothing_passes_there_is_no_limit():
    results = results_of(SMALL_BOX + 'openings = [{ name = "Low", position = [10, 2.5, 2.5] }]')
    assert (results.limits[0].kg, results.limits[0].by_criterion["is2008-general/area-30-40"]) == (None, None)
    assert "no height of G meets" in notes_of(results, "warning")


def test_a_lower_bound_is_reported():
    band = 'title = "T"\nsource = "S"\ncriteria = [{ id = "a", measure = "gm", minimum = 0.3, unit = "m" }, { id = "b", measure = "gm", maximum = 0.32, unit = "m" }]'
    row = results_of(f'criteria = ["band.toml"]\n{SMALL_BOX}', {"band.toml": band}).limits[0]
    assert (row.kg_lower, row.kg) == approx((49 / 24 - 0.32, 49 / 24 - 0.3), abs=1e-4)


def test_the_envelope_is_the_lowest_over_the_trims():
    results = results_of(SMALL_BOX + 'tables.trims = [-1, 0, 1]\nopenings = [{ name = "Aft", position = [0, 2.3, 4] }]')
    assert (results.limit_envelope[0].trim, results.limit_envelope[0].kg) == (1, min(row.kg for row in results.limits))


HULLS = {
    "barge": (BARGE, 4),
    "flared": ('geometry = { shape = "polygon", points = [[-3, 0], [4, 0], [6, 7], [-6, 7]], length = 50 }\n', 7),
    "lopsided": ('geometry = { file = "hull.stl", up = "+z", forward = "+x" }\n', 6),
    "twin": (
        "geometry.parts = ["
        + ", ".join(f'{{ shape = "box", length = 30, breadth = 3, depth = 6, offset = [0, {y}, 0] }}' for y in (-3, 3))
        + "]\n",
        6,
    ),
}
RULES = {
    "imo": 'criteria = ["is2008-general", "is2008-weather"]\n',
    "us": 'criteria = ["cfr-170.170", "cfr-170.173"]\ninputs.waters = "exposed"\n',
    "other": 'criteria = ["is2008-pontoon", "is2008-passenger"]\ninputs = { crowding_moment = 40, service_speed = 12 }\n',
}


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize("name", HULLS)
def test_2_mm_below_the_limit_passes_and_2_mm_above_fails_on_the_criterion_named(name, rules):
    random, (geometry, depth) = np.random.default_rng([*name.encode(), *rules.encode()]), HULLS[name]
    draft, trim, files = depth * random.uniform(0.35, 0.55), random.uniform(-0.6, 0.6), {"hull.stl": stl(lopsided(2))}
    vent = f'openings = [{{ name = "Vent", position = [9, 1, {depth + 1}] }}]\n'
    definition = (
        f"draft = {draft}\n{RULES[rules]}{geometry}{vent}tables = {{ drafts = {draft}, trims = {trim}, heels = 0 }}\n"
    )
    hull = hull_of(definition, files)
    limit, state = reportgen.analyse(hull).limits[0], float_upright(hull, None, draft, trim)
    centres = (state.gravity(limit.kg + step) for step in (-0.002, 0.002))
    loads = ", ".join(
        f"{{ displacement = {limit.displacement}, lcg = {x}, tcg = {y}, kg = {z} }}" for x, y, z in centres
    )
    below, above = results_of(f"{definition}conditions = [{loads}]", files).conditions
    assert below.passed
    assert limit.governing in [check.id for check in above.criteria if not check.passed]
    assert (below.trim, below.margin, above.margin) == approx((trim, 0.002, -0.002), abs=3e-4)


@pytest.mark.parametrize(
    ("name", "needs"), [("grain", True), ("is2008-supply", True), ("is2008-general", False), ("is2008-weather", False)]
)
def test_a_rule_that_takes_an_area_to_a_peak_asks_for_the_true_slope(name, needs):
    inputs = "inputs.grain_moment = 10\n" * (name == "grain")
    assert hull_of(f'criteria = ["{name}"]\n{inputs}{SMALL_BOX}').needs_true_slope == needs


def test_the_worked_example_keeps_to_the_tables_trims():
    loads = '{ name = "Trimmed", draft = 1.83, lcg = 9.963, kg = 1.5 }, { name = "Level", draft = 1.83, kg = 1.5 }'
    results = results_of(f"conditions = [{loads}]\n{SMALL_BOX.replace('[2]', '[1.5, 2]')}")
    assert results.conditions[0].limit.trim == approx(0.04, abs=0.005)
    assert results.example.condition == "Level"
