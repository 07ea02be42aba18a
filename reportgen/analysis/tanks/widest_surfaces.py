"""The heights at which a tank's free-surface moment peaks, with the hull upright and level."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.geometry.partitions import distinct
from reportgen.hull.spaces import Tank
from reportgen.physics.bodies import gather
from reportgen.physics.immersion import Immersion, immerse_each

_STEPS = 40
_FLATS = 12  # the largest in a tank, beside which its surface is also looked at
_BESIDE = 2e-6  # m
_ZOOMS, _ZOOM_STEPS = 3, 6
_NOISE = 1e-9  # share of a tank's greatest moment


class Peak(NamedTuple):
    height: float  # m above the baseline
    fsm: float  # ρ·i, t·m


def surface_peaks(tanks: Sequence[Tank]) -> list[list[Peak]]:
    """Each tank's local maxima, of which it has one at least: a scan of its height, then closer scans about each."""
    if not tanks:
        return []
    scans = [_scanned_heights(tank) for tank in tanks]
    counts = [len(scan) for scan in scans]
    scanned = cut_upright(tanks, np.repeat(np.arange(len(tanks)), counts), np.concatenate(scans)).inertia[:, 2]
    brackets = list(map(_about_peaks, scans, np.split(scanned, np.cumsum(counts)[:-1])))
    which, bracket = np.repeat(np.arange(len(tanks)), [len(one) for one in brackets]), np.concatenate(brackets)
    for _ in range(_ZOOMS):
        bracket, inertia = _zoomed(tanks, which, bracket)
    peaks: list[list[Peak]] = [[] for _ in tanks]
    for number, height, most in zip(which.tolist(), bracket[:, 1].tolist(), inertia.tolist(), strict=True):
        peaks[number].append(Peak(height, most * tanks[number].density * tanks[number].permeability))
    return peaks


def cut_upright(tanks: Sequence[Tank], which: Ints, heights: Floats) -> Immersion:
    """What lies under heights [n] above the baseline, each in the tank of its number [n]."""
    axes = np.broadcast_to(np.eye(3), (len(which), 3, 3))
    return immerse_each(gather([tank.body for tank in tanks]), which, axes, heights)


def _scanned_heights(tank: Tank) -> Floats:
    """Rising: even steps, and just over and under the largest flats, where the surface jumps."""
    low, high = tank.mesh.bounds[:, 2]
    levels, which = np.unique(tank.mesh.triangles[:, :, 2].mean(axis=1).round(6), return_inverse=True)
    plan = np.bincount(which, np.abs(tank.mesh.area_vectors[:, 2]))
    flats = levels[np.argsort(-plan, kind="stable")[:_FLATS]]
    heights = np.r_[np.linspace(low, high, _STEPS + 1), flats - _BESIDE, flats + _BESIDE]
    return distinct(np.clip(heights, low + _BESIDE, high - _BESIDE), _BESIDE / 4)


def _about_peaks(heights: Floats, inertia: Floats) -> Floats:
    """[peak, 3]: each height from which the scan starts to fall, between its two neighbours.

    Where the walls are upright, that is their top.
    """
    steps = np.diff(inertia, append=-np.inf)
    changes = np.flatnonzero(np.abs(steps) > _NOISE * inertia.max())
    falls = steps[changes] < 0
    at = changes[falls & np.r_[True, ~falls[:-1]]]
    brackets: Floats = heights[np.clip(at[:, None] + [-1, 0, 1], 0, len(heights) - 1)]
    return brackets


def _zoomed(tanks: Sequence[Tank], which: Ints, bracket: Floats) -> tuple[Floats, Floats]:
    """Narrower brackets [peak, 3], and the second moment [peak] at the middle of each, in m⁴."""
    below, above = (np.linspace(bracket[:, end], bracket[:, end + 1], _ZOOM_STEPS + 1, axis=1) for end in (0, 1))
    heights = np.hstack([below, above[:, 1:]])
    inertia = cut_upright(tanks, which.repeat(heights.shape[1]), heights.ravel()).inertia[:, 2].reshape(heights.shape)
    most = inertia.max(axis=1, keepdims=True)
    best = heights.max(axis=1, where=inertia >= most - _NOISE * np.abs(most), initial=-np.inf, keepdims=True)
    under = heights.max(axis=1, where=heights < best, initial=-np.inf)
    over = heights.min(axis=1, where=heights > best, initial=np.inf)
    return np.clip(np.c_[under, best, over], bracket[:, :1], bracket[:, 2:]), most[:, 0]
