"""R, p, r, v and s against figures worked out apart from the program, and against random damages."""

import numpy as np
import pytest
from pytest import approx

from reportgen.criteria import survival
from reportgen.criteria.probabilities import (
    Zones,
    length_density,
    required_of_cargo_ship,
    required_of_passenger_ship,
    v_factor,
)

# Ten equal zones: Ls, how many zones, whether at an end; p(x1, x2), r at 0.1B and 0.2B, pi, and pi to 0.2B.
TEN_ZONES = [
    (100, 1, True, 0.072055, 0.365068, 0.630212, 0.072055, 0.045410),
    (100, 1, False, 0.044110, 0.406925, 0.680042, 0.044110, 0.029997),
    (100, 2, True, 0.166992, 0.356106, 0.619663, 0.050827, 0.028072),
    (100, 2, False, 0.133983, 0.370288, 0.636728, 0.045763, 0.025318),
    (100, 3, True, 0.266330, 0.352687, 0.615559, 0.009465, 0.005149),
    (100, 3, False, 0.232660, 0.360531, 0.625007, 0.008803, 0.004789),
    (100, 4, True, 0.366330, 0.351027, 0.613559, 0.001323, 0.000720),
    (100, 4, False, 0.332660, 0.356345, 0.619964, 0.001323, 0.000720),
    (300, 1, True, 0.074623, 0.372748, 0.639538, 0.074623, 0.047724),
    (300, 1, False, 0.049246, 0.410341, 0.683858, 0.049246, 0.033677),
    (300, 2, True, 0.172200, 0.363077, 0.628207, 0.048331, 0.026776),
    (300, 2, False, 0.144401, 0.375323, 0.642744, 0.045909, 0.025458),
    (300, 3, True, 0.272200, 0.359828, 0.624352, 0.004845, 0.002636),
    (300, 3, False, 0.244401, 0.366695, 0.632502, 0.004845, 0.002636),
]


@pytest.mark.parametrize("row", TEN_ZONES, ids=lambda row: str(row[:3]))
def test_ten_equal_zones(row):
    length, count, at_an_end, *expected = row
    zones = Zones(tuple(np.linspace(-7, length - 7, 11)), 20)
    for first in (0, 10 - count) if at_an_end else (1, 3):
        group = first, first + count - 1
        found = [zones.p(*group), zones.r(*group, 2), zones.r(*group, 4)]
        assert [*found, zones.probability(*group), zones.probability(*group, 4)] == approx(expected, abs=1e-6)


def test_the_whole_length():
    for length, r in ((100, 0.608232), (300, 0.617712)):
        zones = Zones((0, length), 20)
        assert [zones.p(0, 0), *(zones.r(0, 0, b) for b in (0, 4, 10))] == approx([1, 0, r, 1], abs=1e-6)


@pytest.mark.parametrize(
    "row",
    [
        (198, 0.303030, 0.151515, -65.340000, 11, -7.260000, 2.200000),
        (230, 0.260870, 0.147082, -64.829786, 11, -12.872353, 3.358005),
        (260, 0.230769, 0.142297, -64.064274, 11, -21.292988, 4.913766),
        (300, 0.200000, 0.123324, -85.292672, 12.692308, -28.348652, 5.669730),
    ],
)
def test_the_density_of_lengths(row):
    assert list(vars(length_density(row[0])).values()) == approx(row[1:], abs=1e-6)


def test_the_required_index():
    cargo = [required_of_cargo_ship(length) for length in (60, 80, 90, 100, 150, 300)]
    assert cargo == approx([13 / 33, 13 / 33, 1 - 1 / (1 + 0.9 * 114 / 128), 31 / 63, 87 / 151, 81 / 113], abs=1e-9)
    assert cargo[1:] == approx([0.39394, 0.44493, 0.49206, 0.57616, 0.71681], abs=5e-6)
    passenger = [required_of_passenger_ship(persons) for persons in (12, 399, 400, 1350, 1351, 6000, 6001)]
    assert passenger == approx([0.722, 0.722, 0.722, 0.84733, 0.84736, 0.90056, 0.90136], abs=2e-5)


def test_v():
    heights = (4, 5, 8.9, 12.8, 15.15, 17.5, 30, np.inf)
    assert [v_factor(height, 5) for height in heights] == approx([0, 0, 0.4, 0.8, 0.9, 1, 1, 1])


def test_s():
    heel, gz, span = np.array([[27, 0.06, 8], [11, 0.2, 30], [30, 1, 40], [0, 0.12, 16]]).T
    assert survival.s_final("cargo", heel, gz, span) == approx([0.547723, 1, 0, 1], abs=1e-6)
    assert survival.s_final("passenger", heel, gz, span) == approx([0, 0.5**0.5, 0, 1])
    assert survival.s_final("passenger", heel, gz, span, True)[3] == approx((0.6 * 0.8) ** 0.25)
    assert survival.s_intermediate("passenger", heel, gz / 8, span / 4) == approx([0, 0.5**0.25, 0, (1.2 / 7) ** 0.25])
    assert survival.s_moment(np.array([0.03, 0.09, 0.5]), 5000, 500) == approx([0, 0.5, 1])


@pytest.mark.parametrize(("seed", "length"), [(1, 90), (2, 230), (3, 330)])
def test_against_random_damages(seed, length):
    """A damage that would pass an end is shortened evenly. Its depth is limited by its length before that."""
    random, count, d = np.random.default_rng(seed), 500_000, length_density(length)
    limits = np.r_[0, np.sort(random.uniform(0, 1, 6)), 1]
    grid = np.linspace(0, d.longest, 20_001)
    density = np.where(grid < d.knuckle, d.b11 * grid + d.b12, d.b21 * grid + d.b22)
    cumulative = np.r_[0, np.cumsum((density[1:] + density[:-1]) / 2 * np.diff(grid))]
    assert [cumulative[-1], np.interp(d.knuckle, grid, cumulative)] == approx([1, 11 / 12], abs=1e-6)
    size, centre = np.interp(random.random(count), cumulative, grid), random.random(count)
    half = np.minimum(size / 2, np.minimum(centre, 1 - centre))
    depth = np.minimum((16 - np.sqrt(256 - 240 * random.random(count))) / 24, 15 * size)
    first, last = (np.searchsorted(limits[1:-1], centre + side * half) for side in (-1, 1))
    zones = Zones(tuple(length * limits), 20)
    assert set(zip(first.tolist(), last.tolist(), strict=True)) <= set(zones.groups())
    for share in (0.1, 0.2, 0.5):
        seen = np.bincount((7 * first + last)[depth <= share], minlength=49).reshape(7, 7) / count
        for group in zones.groups():
            expected = zones.probability(*group, 20 * share)
            assert seen[group] == approx(expected, abs=4 * np.sqrt(expected / count) + 2 / count)
