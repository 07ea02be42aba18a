"""Appendix II, A.6 to A.40, against the general engine."""

import numpy as np
import pytest
from pytest import approx

from reportgen.analysis.metacentric import closed_forms
from reportgen.analysis.metacentric.comparison import compare
from reportgen.analysis.metacentric.curves import turn
from tests.helpers import hull_of, results_of, upright_at

CASES = [
    *((f'shape = "circle", radius = {radius}', draft) for radius, draft in ((1, 0.3), (1, 1), (50, 85))),
    *((f'shape = "box", breadth = {breadth}, depth = 9', 2) for breadth in (1, 4.5, 20)),
    *((f'shape = "parabola", breadth = {breadth}, depth = 8', 1.5) for breadth in (3, 8, 25)),
    *((f'shape = "ellipse", breadth = {breadth}, depth = 200', 100) for breadth in (100, 400, 700)),
]
EQUATIONS = {
    "circle": [6, 8, 9, 10, 11, 12],
    "box": [13, 14, 15, 16, 17, 18, 19],
    "parabola": [23, 24, 25, 26, 27, 28, 29, 30],
    "ellipse": [34, 35, 36, 37, 38, 39, 40],
}


@pytest.mark.parametrize(("geometry", "draft"), CASES)
def test_each_holds_over_its_range_of_heel(geometry, draft):
    hull = hull_of(f"draft = {draft}\ngeometry = {{ {geometry} }}")
    forms = compare(hull, upright_at(hull, draft).volume)
    assert {row.equation for row in forms.rows} == {f"A.{number}" for number in EQUATIONS[forms.shape]}
    for row in forms.rows:
        power = {"area": 2, "energy": 3}.get(row.quantity, 1)
        assert row.largest_difference < 1e-6 * hull.body.size**power, row.equation


@pytest.mark.parametrize(
    ("geometry", "draft", "ends"),
    [
        ('shape = "circle", radius = 2', 1, lambda t: (-2 * np.sin(np.pi / 3 - t), 2 * np.sin(np.pi / 3 + t))),  # A.7
        (
            'shape = "parabola", breadth = 8, depth = 6',
            1.5,
            lambda t: np.array([[-2], [2]]) + np.tan(t) * 16 / 12,
        ),  # A.21, A.22
        # A.31 to A.33
        (
            'shape = "ellipse", breadth = 6, depth = 2',
            1,
            lambda t: np.outer([-3, 3], np.cos(t) / np.hypot(3 * np.sin(t), np.cos(t))),
        ),
    ],
)
def test_the_ends_of_the_waterline(geometry, draft, ends):
    hull, heel = hull_of(f"draft = {draft}\ngeometry = {{ {geometry} }}"), np.linspace(-0.9, 0.9, 13)
    at = turn(hull.body, upright_at(hull, draft).volume, heel)
    found = at.flotation[:, 0] + np.outer([-0.5, 0.5], at.wet.area * np.cos(heel))
    assert found == approx(np.array(ends(heel)), abs=1e-6 * hull.body.size)


def test_wholly_immersed_m_is_c_as_in_a_20():
    row = upright_at(hull_of('geometry = { shape = "box", breadth = 3, depth = 2 }'), 5)
    assert (row.bmt, row.kmt, row.kb) == approx((0, 1, 1))


def test_the_ellipse_is_compared_at_half_immersion_only():
    assert (
        results_of('draft = 0.6\ngeometry = { shape = "ellipse", breadth = 4, depth = 2 }').metacentric.closed_forms
        is None
    )


def test_the_box_lever_changes_sign_where_the_paper_says():
    def lever(ratio, heel):
        hull = hull_of(f'geometry = {{ shape = "box", breadth = {ratio}, depth = 4 }}')
        return turn(hull.body, ratio, np.radians([heel])).buoyancy_lever[0]

    assert lever(6**0.5 - 0.001, 0.5) > 0 > lever(6**0.5 + 0.001, 0.5)
    assert lever(2.25, 31.31) > 0 > lever(2.25, 31.33)
    assert closed_forms.box_limit(6**0.5) == approx(0)
