"""A capacity table is safe when it is read as the booklet says: by the greater FSM of two neighbouring soundings."""

import numpy as np
import pytest
from pytest import approx

from reportgen.analysis.tanks.capacity import capacity_tables
from tests.helpers import hull_of

BOX = '{ shape = "box", length = 20, breadth = 12, depth = 8 }'
VEE = '{ shape = "polygon", length = 20, points = [[0, 0], [6, 6], [6, 8], [-6, 8], [-6, 6]] }'
DIAMOND = '{ shape = "polygon", length = 20, points = [[0, 0], [6, 3.3], [1, 8], [-1, 8], [-6, 3.3]] }'
TUMBLEHOME = '{ shape = "polygon", length = 20, points = [[6, 0], [2, 8], [-2, 8], [-6, 0]] }'


def table_of(geometry, *boxes):
    """Of a tank 12 m long that holds fresh water, so that its FSM is the cube of the surface's breadth."""
    boxes = [[4, 16, *box] for box in boxes]
    tank = f'tanks = [{{ name = "T", boxes = {boxes}, density = 1 }}]'
    return capacity_tables(hull_of(f"draft = 2\ncriteria = []\ngeometry = {geometry}\n{tank}").tanks)[0]


def read(table, soundings):
    rows, fsm = np.array([(0, 0), *((row.sounding, row.fsm) for row in table.soundings)]).T
    assert (np.diff(rows[1:]) > 1e-3).all()
    above = np.searchsorted(rows, soundings)
    return np.maximum(fsm[above - 1], fsm[above])


@pytest.mark.parametrize(
    ("geometry", "boxes", "breadth", "last_slack", "rows"),
    [
        (BOX, [(-2, 2, 0, 5)], lambda z: 4 + 0 * z, 4.9, 10),
        # L-shaped, widening up to a flat that lies between two tenths, and on one.
        (VEE, [(-6, 6, 0, 2.8), (0, 1, 0, 5)], lambda z: np.where(z < 2.8, 2 * z, 1), 4.7, 11),
        (VEE, [(-6, 6, 0, 2.5), (0, 1, 0, 5)], lambda z: np.where(z < 2.5, 2 * z, 1), 4.7, None),
        (VEE, [(-6, 6, 0, 5)], lambda z: 2 * z, 5 * 0.98**0.5 - 1e-4, 11),
        (DIAMOND, [(-6, 6, 0, 8)], lambda z: np.interp(z, [0, 3.3, 8], [0, 12, 2]), 7.5, 11),
        (TUMBLEHOME, [(-6, 6, 0, 5)], lambda z: 12 - z, 4.8, 11),
        (
            BOX,
            [(-1, 1, 0, 5), (-6, 6, 1.11, 1.13), (-4, 4, 3.2, 3.3)],
            lambda z: 2 + 10 * (abs(z - 1.12) < 0.01) + 6 * (abs(z - 3.25) < 0.05),
            4.8,
            12,
        ),
    ],
)
def test_no_sounding_has_more_than_the_greater_of_its_neighbours(geometry, boxes, breadth, last_slack, rows):
    table, soundings = table_of(geometry, *boxes), np.linspace(0.0013, last_slack, 2000)
    assert (read(table, soundings) >= breadth(soundings) ** 3 * (1 - 3e-4)).all()
    assert len(table.soundings) == (rows or len(table.soundings))
    assert table.soundings[-1].fill == approx(1)


def test_the_row_at_a_flat_is_a_true_sounding():
    row = max(table_of(VEE, (-6, 6, 0, 2.8), (0, 1, 0, 5)).soundings, key=lambda row: row.fsm)
    assert (row.sounding, row.volume, row.vcg, row.fsm) == approx((2.8, 12 * 2.8**2, 2.8 * 2 / 3, 5.6**3), rel=1e-4)


def test_upright_walls_under_the_first_tenth_get_their_row_at_the_top():
    first = table_of(BOX, (-6, 6, 0, 0.3), (-1, 1, 0, 8)).soundings[0]
    assert (first.sounding, first.volume, first.fsm) == approx((0.3, 12 * 12 * 0.3, 12**3), rel=1e-4)
