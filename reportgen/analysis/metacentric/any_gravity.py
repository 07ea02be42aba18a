"""Levers and positions of rest as G is raised and lowered, from the curves of a study. The trim stays fixed."""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.metacentric.results import Metacentric
from reportgen.arrays import Floats
from reportgen.physics.hermite import Curves
from reportgen.physics.immersion import dot

# They avoid round angles, where symmetric bodies have their zeros.
_SAMPLES = np.radians(np.arange(-179.975, 180, 0.05))
_NEUTRAL = 1e-6  # share of the body's size
_AT_A_FLAT = 0.01  # share of BM by which two definitions of M part


@dataclass(frozen=True)
class Rest:
    heel: float  # degrees
    stable: bool


def righting_lever(study: Metacentric) -> Floats:
    """GZ in m at each heel of the study, for its own G."""
    heel = np.radians(study.heel)
    return dot(np.array(study.buoyancy) - study.floating.gravity, np.column_stack([np.cos(heel), np.sin(heel)]))


def rests_as_gravity_rises(study: Metacentric, rises: Floats, size: float) -> list[tuple[Rest, ...]]:
    """For G so many m above the study's own. There are none where the body rests at every heel.

    GZ is a chain of cubics with GM for its slope, so that a loll of less than a degree is not taken for stability.
    """
    heel = np.radians(study.heel)
    gm = dot(np.array(study.metacentre) - study.floating.gravity, np.column_stack([-np.sin(heel), np.cos(heel)]))
    gz = righting_lever(study)
    # Where a flat lies in the surface, M holds for that very heel and none beside it, so the chord gives the slope.
    chord = (np.r_[gz[1:], gz[1]] - np.r_[gz[-2], gz[:-1]]) / (2 * (heel[1] - heel[0]))
    slope = np.where(np.array(study.three_ways.geometrical_difference) > _AT_A_FLAT, chord, gm)
    own, sine = np.ravel(Curves(heel, gz[None], slope[None]).at(_SAMPLES)), np.sin(_SAMPLES)
    return [_zeros(own - rise * sine, size) for rise in rises]


def _zeros(gz: Floats, size: float) -> tuple[Rest, ...]:
    if np.abs(gz).max() < _NEUTRAL * size:
        return ()
    following = np.roll(gz, -1)
    before = np.flatnonzero((gz > 0) != (following > 0))
    share = gz[before] / (gz[before] - following[before])
    heels = np.degrees(_SAMPLES[before] + share * (_SAMPLES[1] - _SAMPLES[0])).clip(-180, 180)
    return tuple(map(Rest, heels.tolist(), (following[before] > 0).tolist()))
