"""The loading table, read as a master reads it, against exact limits and against conditions judged one by one."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st
from pytest import approx

import reportgen
from reportgen.analysis.hydrostatics.upright import float_each
from reportgen.analysis.limits.limit_search import limits_at
from reportgen.analysis.limits.loading_table import Extent, loading_table
from reportgen.analysis.limits.neighbours import Neighbours
from reportgen.analysis.limits.results import Allowed
from reportgen.analysis.stability.rule_geometry import rule_geometry_of
from tests.helpers import from_file, hull_of, lopsided, results_of, stl

BARGE = 'draft = 2.5\ngeometry = { shape = "box", length = 60, breadth = 15, depth = 4 }\n'


def read(table, draft):
    """(lowest, highest) KG by straight lines, or None where the table allows nothing."""
    for row in table:
        if row.draft == draft:
            return None if row.kg is None else (-np.inf if row.kg_lower is None else row.kg_lower, row.kg)
    low, high = next(pair for pair in pairwise(table) if pair[0].draft < draft < pair[1].draft)
    if low.kg is None or high.kg is None:
        return None
    share = (draft - low.draft) / (high.draft - low.draft)
    is_bounded = low.kg_lower is not None and high.kg_lower is not None
    lowest = low.kg_lower + share * (high.kg_lower - low.kg_lower) if is_bounded else -np.inf
    return lowest, low.kg + share * (high.kg - low.kg)


def beside_a_jump(table, draft):
    drafts = np.array([row.draft for row in table])
    close = np.diff(drafts) < 0.0045
    return bool((close & (np.abs(drafts[1:] - draft) < 0.006)).any())


def check(table, draft, by_trim, gives_away=0.010):
    """`by_trim` holds the ranges that pass at each of some trims."""
    if (reading := read(table, draft)) is not None:
        for ranges in by_trim:
            assert any(one.low <= reading[0] + 1e-3 and reading[1] <= one.high + 1e-3 for one in ranges), draft
    if all(len(ranges) == 1 for ranges in by_trim) and not beside_a_jump(table, draft):
        low, high = max(one.low for (one,) in by_trim), min(one.high for (one,) in by_trim)
        if high - low > 0.03:
            assert reading and reading[1] > high - gives_away, draft


def made_up_limit(seed):
    """Smooth pieces, the least of some and the greatest of others, with jumps along slanting lines."""
    random = np.random.default_rng(seed)
    pieces, jumps = random.normal(size=(4, 5)) * [0.3, 0.6, 0.3, 0.1, 0.05], random.uniform(size=(seed % 3, 3))

    def ranges(draft, trim):
        x = draft - 3
        each = pieces @ [1, x, x * x, trim, trim * trim] + 5 + 2 / draft
        high = min(max(each[:2]), *each[2:]) - sum(
            size for at, slant, size in jumps if x > 4 * at - 2 + slant * trim / 9
        )
        low = 3 + x**2 if seed % 2 and draft < 2.5 else -np.inf
        return [Allowed(low, high, None, 0)] if low < high else []

    return ranges


@pytest.mark.parametrize("seed", range(18))
def test_made_up_limits_with_knuckles_and_jumps(seed):
    ranges, trims = made_up_limit(seed), [-1.0, 1.5] if seed % 4 else [0.0]
    extent = Extent([1.0, 3.0, 5.0], trims, [], 0, 6, 1e-3, 1e-3)
    table = loading_table(lambda attitudes: [ranges(*one) for one in attitudes], extent)
    assert {1, 3, 5} <= {row.draft for row in table}
    assert all(row.draft == round(row.draft, 3) and row.kg in (None, round(row.kg or 0, 3)) for row in table)
    for draft in np.random.default_rng(seed).uniform(1, 5, 60):
        check(table, draft, [ranges(draft, trim) for trim in np.unique(np.linspace(trims[0], trims[-1], 51))], 0.02)


def test_a_straight_limit_needs_no_more_rows_and_a_parabola_few():
    extent = Extent([1.0, 5.0], [0.0], [], 0, 6, 1e-3, 1e-3)

    def rows(limit):
        return loading_table(lambda attitudes: [[Allowed(-np.inf, limit(d), None, 0)] for d, _ in attitudes], extent)

    assert [(row.draft, row.kg, row.zg) for row in rows(lambda draft: 7 - draft / 2)] == [(1, 6.5, 5.5), (5, 4.5, -0.5)]
    # A chord of d²/4 over a width w stands w²/16 above it, so 10 mm needs eleven rows at the very least.
    assert 11 <= len(rows(lambda draft: draft**2 / 4)) <= 19


@st.composite
def definitions(draw):
    def number(low, high):
        return draw(st.integers(0, 20)) / 20 * (high - low) + low

    half, depth, length = number(3, 8), number(3, 8), number(30, 70)
    floor, chine = half * number(0.3, 1), depth * number(0.05, 0.6)
    points = [[-floor, 0], [floor * number(0.8, 1), 0], [half, chine], [half, depth], [-half, depth], [-half, chine]]
    parts = f'{{ shape = "polygon", length = {length}, points = {points} }}'
    if draw(st.booleans()):
        parts += f', {{ shape = "box", length = {length / 3}, breadth = {half}, depth = 2.5, offset = [2, 0, {depth - 0.1}] }}'
    vents = [
        f'{{ name = "V{n}", position = [{length * number(0, 1)}, {half * number(0, 0.9)}, {depth + number(0.3, 2.5)}] }}'
        for n in range(draw(st.integers(0, 2)))
    ]
    rules = draw(
        st.sampled_from(
            [
                '["is2008-general"]',
                '["is2008-weather"]',
                '["is2008-general", "is2008-weather"]',
                '["cfr-170.170", "cfr-170.173"]\ninputs.waters = "exposed"',
                '["is2008-pontoon"]',
                "[]",
            ]
        )
    )
    light = round(depth * number(0.3, 0.6), 1)
    trims = draw(st.sampled_from([[0], [0], [-0.5, 0.5], [0, 1]]))
    return (
        f"draft = {light}\ncriteria = {rules}\ngeometry.parts = [{parts}]\nopenings = [{', '.join(vents)}]\n"
        f"tables = {{ drafts = [{light}, {round(light + depth / (4 * len(trims)), 1)}], trims = {trims}, heels = 0 }}\n"
    )


BESIDE_A_KNUCKLE = """draft = 1.9
criteria = ["is2008-pontoon"]
tables = { drafts = [1.9, 2.8], heels = 0 }
[[geometry.parts]]
shape = "polygon"
length = 30
points = [[-2.32875, 0], [1.863, 0], [5.75, 1.33], [5.75, 3.5], [-5.75, 3.5], [-5.75, 1.33]]
[[geometry.parts]]
shape = "box"
length = 10
breadth = 5.75
depth = 2.5
offset = [2, 0, 3.4]
"""


@settings(max_examples=12, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@example(BESIDE_A_KNUCKLE, 0)
@given(definitions(), st.integers(0, 2**16))
def test_random_hulls_against_the_exact_limit(definition, seed):
    hull, random = hull_of(definition), np.random.default_rng(seed)
    table, geometry = reportgen.analyse(hull).loading_table, rule_geometry_of(hull)
    trims = sorted({*hull.trims, *random.uniform(hull.trims[0], hull.trims[-1], 3).tolist()})
    drafts = random.uniform(*hull.drafts, 20 // len(trims)).tolist()
    limits = limits_at(geometry, float_each(hull, None, [(draft, trim) for draft in drafts for trim in trims]))
    for draft in drafts:
        # Five trims may miss the worst, so only a single trim shows how much is given away.
        by_trim = [limit.allowed for limit in limits if limit.draft == draft]
        check(table, draft, by_trim, 0.010 if len(trims) == 1 else np.inf)


def test_samples_that_start_from_their_neighbours_are_those_solved_cold():
    """The hull is far from symmetric, and lies differently at each draft and trim."""
    hull = from_file("hull.stl", stl(lopsided(1).triangles), top='criteria = ["is2008-general"]')
    geometry, neighbours = rule_geometry_of(hull), Neighbours()
    limits_at(geometry, float_each(hull, None, [(3, 0), (3.2, 0), (3, 0.4)]), (), neighbours)
    between = float_each(hull, None, [(3.07, 0), (3, 0.3)])
    assert neighbours.guess(between) is not None and neighbours.guess(float_each(hull, None, [(3.5, 0)])) is None
    warm, cold = (limits_at(geometry, between, (), given) for given in (neighbours, None))
    assert [one.by_criterion for one in warm] == [approx(one.by_criterion, abs=1e-4) for one in cold]
    assert any(kg is not None for kg in cold[0].by_criterion.values())


def test_a_load_at_the_tables_limit_passes_between_rows():
    tables = "tables.drafts = [1, 2.5, 3]\n"
    table, drafts = results_of(BARGE + tables).loading_table, [1.03, 1.377, 1.75, 2.21, 2.93]
    loads = [f"{{ draft = {d}, kg = {read(table, d)[1] + step} }}" for d in drafts for step in (-0.001, 0.01)]
    conditions = results_of(f"{BARGE}tables.drafts = 2\nconditions = [{', '.join(loads)}]").conditions
    assert [one.passed for one in conditions] == [True, False] * 5


def test_the_worked_example_reads_the_loading_table():
    results = results_of(BARGE + "conditions = [{ draft = 1.751, kg = 2.83 }]")
    assert -0.056 < results.example.margin <= results.conditions[0].margin < -0.044


def test_the_worst_trim_may_lie_between_the_tables_trims():
    box = 'draft = 3\ngeometry = { shape = "box", length = 50, breadth = 10, depth = 8 }\n'
    results = results_of(box + "tables = { drafts = [3], trims = [-2, 2] }")
    assert results.limit_envelope[0].kg == approx(4.132, abs=1e-3)
    assert results.loading_table[0].kg == approx(4.082, abs=1.5e-3)


def test_a_band_that_fails_below_the_limit_is_found():
    results = results_of(
        'draft = 1.95\ncriteria = ["is2008-weather"]\ntables.drafts = [1.95]\n'
        'geometry = { shape = "box", length = 40.5, breadth = 11.1, depth = 2.9 }\n'
        'openings = [{ name = "Vent", position = [13, 4.2, 5.5], both_sides = false }]\n'
    )
    for row in (results.limits[0], results.loading_table[0]):
        assert 4.30 < row.kg_lower < 4.35
        assert row.kg == approx(5.135, abs=1.5e-3)


@pytest.mark.parametrize("middle", [0.31, 0.777, 1.4])
def test_however_narrow_the_band(middle):
    rule = f'{{ id = "band", measure = "(kg - {middle})**2", minimum = 4e-6, unit = "m" }}'
    rules = f'title = "T"\nsource = "S"\ncriteria = [{rule}, {{ id = "gm", measure = "gm", minimum = 1, unit = "m" }}]'
    row = results_of(f'criteria = ["band.toml"]\n{BARGE}tables.drafts = 2.5', {"band.toml": rules}).limits[0]
    assert (row.kg_lower, row.kg) == approx((middle + 0.002, 7.75), abs=1e-4)


def test_the_table_falls_with_the_waterplane_at_a_step():
    """KM is 3.667 m just under the step. Just over it, the narrow trunk gives 1.333 m; in it, the slope of GZ is 2.125."""
    points = "[[-4, 0], [4, 0], [4, 2], [2, 2], [2, 5], [-2, 5], [-2, 2], [-4, 2]]"
    step = f'draft = 2\ncriteria = []\ngeometry = {{ shape = "polygon", length = 30, points = {points} }}\n'
    results = results_of(step + "tables.drafts = [1.5, 2.5]\nconditions = [{ draft = 2, kg = 2.6 }]")
    assert results.conditions[0].gm == approx(-0.475, abs=1e-3)
    assert read(results.loading_table, 1.99)[1] == approx(0.995 + 64 / 12 / 1.99 - 0.005, abs=0.005)
    assert read(results.loading_table, 2.0001)[1] < 1.334


def test_kn_to_port_is_kn_to_starboard_of_the_mirror_image():
    points = np.array([[-3, 0], [1.5, 0], [3, 1.5], [3, 4], [-3, 4]])
    one, mirrored = (
        results_of(
            f'draft = 2\ntables = {{ drafts = 2, heels = [10, 30] }}\ngeometry = {{ shape = "polygon", length = 30, points = {p} }}'
        ).cross_curves[0]
        for p in (points.tolist(), (points * [-1, 1]).tolist())
    )
    assert (one.kn[1], one.kn_port[1]) == approx((1.491, 1.341), abs=1e-3)
    assert one.kn_port == approx(mirrored.kn, abs=1e-6)
