"""Draft marks and the table of flooding angles, on boxes."""

from math import atan, degrees, radians, tan

import pytest
from pytest import approx

from reportgen.messages import InputError
from tests.helpers import SMALL_BOX, hull_of, notes_of, results_of

MARKS = """marks = [
    { name = "Aft", x = 1, zero = -0.4 }, { name = "Forward", x = "fr 30+0.5", zero = 0.1 },
    { name = "Port", x = 10, y = 2.5 }, { name = "Starboard", x = 10, y = -2.5 },
]
frames = { first = 0, x = 0, spacing = 0.5 }
criteria = []
"""


def test_marks_read_the_waterline_above_their_own_zero():
    loads = "{ draft = 2, kg = 1.5, lcg = 9.7 }, { draft = 2, kg = 1.5, tcg = 0.05 }, { draft = 2, kg = 3.9 }"
    trimmed, listed, capsized = results_of(f"{SMALL_BOX}{MARKS}conditions = [{loads}]").conditions
    slope = trimmed.trim / 20
    assert slope > 0.01
    assert [mark.reading for mark in trimmed.marks] == approx([2.4 + 9 * slope, 1.9 - 5.5 * slope, 2, 2])
    dip = 2.5 * tan(radians(-listed.heel))
    assert dip > 0.2 and [mark.reading for mark in listed.marks] == approx([2.4, 1.9, 2 + dip, 2 - dip])
    assert [mark.reading for mark in capsized.marks] == [None] * 4


def test_two_readings_give_the_displacement():
    table = results_of(SMALL_BOX + MARKS).booklet.marks_table
    assert table.differences[0] < 0.5 < table.differences[-1] and table.rows[0].mean <= 2.15 <= table.rows[-1].mean
    for row in table.rows:
        for difference, displacement in zip(table.differences, row.displacement, strict=True):
            aft, forward = row.mean + difference / 2 - 0.4, row.mean - difference / 2 + 0.1
            assert displacement == approx(102.5 * (aft + (forward - aft) * 9 / 14.5))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('marks = [{ name = "A", x = 2000 }]', r"marks\[1\].x: 2000 m is off the hull"),
        ('marks = [{ name = "A", x = 2 }, { name = "A", x = 18 }]', "two are called 'A'"),
        ('marks = [{ name = "A", x = "fr 3" }]', "frames"),
    ],
)
def test_bad_marks_are_refused(keys, message):
    with pytest.raises(InputError, match=message):
        hull_of(SMALL_BOX + keys)


def test_a_total_below_the_lightship_is_warned_of():
    keys = "criteria = []\nlightship = { mass = 150, lcg = 10, vcg = 2 }\nconditions = [{ displacement = 90, kg = 1 }]"
    assert "less than the lightship" in notes_of(results_of(SMALL_BOX + keys), "warning")


def test_each_opening_has_its_least_angle_over_sides_and_trims():
    rows = results_of(
        """draft = 2\ncriteria = []\ntables = { drafts = [2, 3.2], trims = [0, 0.5] }
        geometry = { shape = "box", length = 20, breadth = 5, depth = 4 }
        openings = [
            { name = "Amidships", position = [10, -2.5, 3] },
            { name = "Aft, to port", position = [2, 2, 3.4], both_sides = false, kind = "weathertight" },
            { name = "High to port", position = [10, 0.3, 9], both_sides = false },
        ]"""
    ).booklet.flooding_angles
    assert [row.draft for row in rows] == [2, 3.2]
    # Half immersed, a box turns about its middle, whatever the heel.
    assert rows[0].angles[0] == approx(degrees(atan(1 / 2.5)), abs=2e-3)
    assert rows[0].angles[2] == approx(degrees(atan(7 / 0.3)), abs=2e-3)
    assert rows[0].angles[1] == approx(degrees(atan((1.4 - 0.2) / 2)), abs=0.15)
    assert rows[1].angles[:2] == approx((0, 0), abs=1e-3)
