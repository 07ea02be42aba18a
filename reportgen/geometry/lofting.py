"""Closed meshes from offsets: a grid of half-breadths, lines along the hull, or half-sections."""

from collections.abc import Sequence

import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.fairing import fair, subdivide
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.skin import skin

# Panels along and up the side. They cost a Wigley hull 0.015% of its volume.
ALONG = 120
UP = 56
_CHINE = 6  # times that the bottom of a three-point section is flatter than its side


def loft_grid(x: Floats, z: Floats, y: Floats, deck: Floats, curved: bool) -> Mesh:
    """From half-breadths [station, waterline], zero where the hull does not reach, and each station's deck height."""
    fine_x, fine_z = subdivide(x, ALONG), subdivide(z, UP)
    offsets = _carried_past_the_ends(x, z, y) if curved else y
    fine_y = fair(x, fair(z, offsets.T, fine_z, curved).T, fine_x, curved)
    heights = np.minimum(fine_z, np.interp(fine_x, x, deck)[:, None])
    return skin(fine_x, np.array([np.interp(h, fine_z, row) for h, row in zip(heights, fine_y, strict=True)]), heights)


def loft_lines(x: Floats, y: Floats, z: Floats, curved: bool) -> Mesh:
    """From points [station, line] on lines that run the length of the hull, with flat panels between the lines."""
    lines = np.arange(y.shape[1], dtype=float)
    across = subdivide(lines, 0) if len(lines) < UP / 2 else lines
    fine_x = subdivide(x, ALONG)
    fine_y, fine_z = (fair(lines, fair(x, values, fine_x, curved).T, across, False).T for values in (y, z))
    return skin(fine_x, fine_y, np.maximum.accumulate(fine_z, axis=1) if (np.diff(z) >= 0).all() else fine_z)


def loft_half_sections(x: Floats, sections: Sequence[Floats], curved: bool) -> Mesh:
    """From points (y, z) at each station, with z rising from keel to deck.

    Where all have as many points, the n-th points are joined, which follows a chine. Otherwise points at the same
    share of the height are.
    """
    if len({len(section) for section in sections}) == 1:
        index = np.arange(len(sections[0]), dtype=float)
        heights = [np.interp(subdivide(index, UP), index, section[:, 1]) for section in sections]
    else:
        shares = [(s[:, 1] - s[0, 1]) / np.ptp(s[:, 1]) for s in sections if len(s) > 1]
        knots = np.unique(np.concatenate(shares).round(9))
        # Rows gather toward the keel, where sections turn fastest.
        rows = subdivide(knots, UP) if len(knots) <= 2 * UP else np.linspace(0, 1, 2 * UP) ** 1.7
        heights = [section[0, 1] + rows * np.ptp(section[:, 1]) for section in sections]
    widths = [_half_breadths(section, z, curved) for section, z in zip(sections, heights, strict=True)]
    return loft_lines(x, np.array(widths), np.array(heights), curved)


def _half_breadths(section: Floats, heights: Floats, curved: bool) -> Floats:
    y, z = section.T
    if len(section) == 1:
        return np.full(len(heights), y[0])
    spread = np.diff(y) * np.diff(z)[::-1] if len(y) == 3 else np.zeros(2)
    curved &= not spread[0] > _CHINE * abs(spread[1])  # keel, chine and sheer
    widths = fair(z, y[:, None], heights, curved)[:, 0]
    if curved and len(y) > 2 and y[0] == 0 and 0 < y[1] < y[2]:
        # A full section leaves the keel almost level, which no cubic in z can do. A power law can.
        power = np.log(y[2] / y[1]) / np.log((z[2] - z[0]) / (z[1] - z[0]))
        is_chine = len(y) == 3 or abs(np.interp(z[2], z[[1, 3]], y[[1, 3]]) - y[2]) < 1e-6 * y[2]
        if power < 0.7 and not is_chine:
            widths = np.where(heights < z[1], y[1] * (np.abs(heights - z[0]) / (z[1] - z[0])) ** power, widths)
    return widths


def _carried_past_the_ends(x: Floats, z: Floats, y: Floats) -> Floats:
    """Zeros become negative where the surface, run on straight, has crossed the centreline before reaching them.

    The stem, stern and keel then fall between the grid's lines, instead of stepping from one to the next.
    """
    known = np.where(y > 0, y, np.nan)
    for _ in range(3):
        guesses = np.array(
            [
                _run_on(x, known),
                _run_on(x[::-1], known[::-1])[::-1],
                _run_on(z, known.T).T,
                _run_on(z[::-1], known.T[::-1])[::-1].T,
            ]
        )
        count = np.isfinite(guesses).sum(axis=0)
        mean = np.nansum(np.minimum(guesses, 0), axis=0) / np.where(count > 0, count, np.nan)
        known = np.where(np.isnan(known), np.maximum(mean, -y.max()), known)
    return np.nan_to_num(known)


def _run_on(knots: Floats, values: Floats) -> Floats:
    """Each row [n, m] as predicted from the two before it."""
    guess = np.full(values.shape, np.nan)
    step = np.diff(knots)
    guess[2:] = values[1:-1] + (values[1:-1] - values[:-2]) * (step[1:] / step[:-1])[:, None]
    return guess
