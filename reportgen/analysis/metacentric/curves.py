"""C, O and M at constant displacement and fixed trim, and the metacentre's three definitions."""

from dataclasses import dataclass, replace

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.geometry.section import in_section_plane
from reportgen.physics.body import Body
from reportgen.physics.immersion import Immersion, dot, earth_axes, immerse, ratio
from reportgen.physics.levels import VOLUME_TOLERANCE, find_level
from reportgen.physics.symmetry import is_symmetric

STEP = 5e-4  # radians, for differences: their error grows with its square, and rounding with the inverse of that


def _up(heel: Floats) -> Floats:
    return np.column_stack([-np.sin(heel), np.cos(heel)])


@dataclass(frozen=True, eq=False)
class Turn:
    """One row per heel. Points [n, 2] are in the section plane, from y = 0 and the baseline."""

    heel: Floats  # radians
    level: Floats
    wet: Immersion

    @property
    def up(self) -> Floats:
        return _up(self.heel)

    @property
    def buoyancy(self) -> Floats:
        return in_section_plane(self.wet.buoyancy)

    @property
    def flotation(self) -> Floats:
        return in_section_plane(self.wet.flotation)

    @property
    def bm(self) -> Floats:
        """Bouguer's I/V, in m (VI.6). I is of all the waterline's pieces, about their common centroid."""
        return ratio(self.wet.inertia[:, 2], self.wet.volume)

    @property
    def metacentre(self) -> Floats:
        return self.buoyancy + self.bm[:, None] * self.up

    @property
    def buoyancy_depth(self) -> Floats:
        """Of C below the waterline, in m (V.3)."""
        return self.level - dot(self.buoyancy, self.up)

    @property
    def metacentre_height(self) -> Floats:
        """Of M above the waterline, in m (V.23)."""
        return self.bm - self.buoyancy_depth

    @property
    def buoyancy_lever(self) -> Floats:
        """a_h = −X_C, in m (V.17)."""
        return dot(self.flotation - self.buoyancy, np.column_stack([np.cos(self.heel), np.sin(self.heel)]))


def turn(body: Body, volume: float, heel: Floats, start: Floats | None = None) -> Turn:
    return Turn(heel, *find_level(body, earth_axes(heel, np.zeros(len(heel))), np.full(len(heel), volume), start))


def full_turn(body: Body, volume: float, heel: Floats) -> Turn:
    """For many rising heels. Every tenth is solved first, and the rest start from waterlines through its O.

    Twin hulls with just one under water would float at any level between them. A trace less volume takes the lowest.
    """
    volume -= 3 * VOLUME_TOLERANCE * body.volume
    coarse = turn(body, volume, heel[::10])
    pivot = np.column_stack([np.interp(heel, coarse.heel, column) for column in coarse.flotation.T])
    return turn(body, volume, heel, dot(pivot, _up(heel)))


def about_flotation(at: Turn, step: float) -> Floats:
    """The level of each waterline, turned by a step about its own O."""
    return at.level + dot(at.flotation, _up(at.heel + step) - at.up)


def either_side(body: Body, at: Turn) -> list[Turn]:
    """A step before and a step after, with the pivot held at O (the truncation of V.21)."""
    steps = [(at.heel + step, about_flotation(at, step)) for step in (-STEP, STEP)]
    return [Turn(heel, level, immerse(body, earth_axes(heel, 0 * heel), level)) for heel, level in steps]


def turn_and_steps(body: Body, volume: float, heel: Floats) -> tuple[Turn, list[Turn]]:
    """`full_turn` and `either_side`, for heels that run evenly to both sides. A symmetric body is cut on one."""
    if not is_symmetric(body):
        at = full_turn(body, volume, heel)
        return at, either_side(body, at)
    at = full_turn(body, volume, heel[len(heel) // 2 :])
    before, after = either_side(body, at)
    return _both_sides(body, at, at), [_both_sides(body, after, before), _both_sides(body, before, after)]


def _both_sides(body: Body, to_mirror: Turn, starboard: Turn) -> Turn:
    """The mirror image of one half-turn, less its first row, and then another."""
    wet, across, flip = to_mirror.wet, 2 * body.centre[1], np.array([1, -1, 1])
    shift = np.array([0, across, 0])
    port = replace(
        wet, buoyancy=wet.buoyancy * flip + shift, flotation=wet.flotation * flip + shift, inertia=wet.inertia * flip
    )

    def joined(mirrored: Floats, own: Floats) -> Floats:
        return np.concatenate([mirrored[:0:-1], own])

    return Turn(
        joined(-to_mirror.heel, starboard.heel),
        joined(to_mirror.level - across * np.sin(to_mirror.heel), starboard.level),
        Immersion(*map(joined, vars(port).values(), vars(starboard.wet).values())),
    )


def geometrical_metacentre(at: Turn, beside: list[Turn]) -> Floats:
    """The centre of curvature [n, 2] of the buoyancy curve (VI.1, VI.2), from positions of C alone."""
    before, after = (_at_same_volume(one, at.wet.volume) for one in beside)
    first, second = (after - before) / 2, after - 2 * at.buoyancy + before
    bend = first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]
    radius = dot(first, first) / np.where(bend == 0, np.inf, bend)
    centre: Floats = at.buoyancy + radius[:, None] * np.column_stack([-first[:, 1], first[:, 0]])
    return centre


def _at_same_volume(turned: Turn, volume: Floats) -> Floats:
    """C, once the film of water that a turn about O has lost is put back at O."""
    share = (1 - turned.wet.volume / volume)[:, None]
    return turned.buoyancy + share * np.nan_to_num(turned.flotation - turned.buoyancy)


def energies_about_flotation(at: Turn, beside: list[Turn]) -> Floats:
    """E_h/F_h [(before, at, after), n] in m (III.2)."""
    return np.array([one.wet.volume * one.buoyancy_depth / at.wet.volume for one in (beside[0], at, beside[1])])


def dynamical_height(energies: Floats) -> Floats:
    """Z_A = E_h″/F_h, in m above the waterline (III.12)."""
    height: Floats = (energies[0] - 2 * energies[1] + energies[2]) / STEP**2
    return height


def jumps(points: Floats, size: float) -> Ints:
    """The rows of a curve [n, 2] that are not joined to the row before. M jumps where a flat lies in the surface."""
    steps = np.linalg.norm(np.diff(points, axis=0), axis=1)
    neighbours = np.minimum(np.r_[steps[1:], np.inf], np.r_[np.inf, steps[:-1]])
    return np.flatnonzero((steps > 0.1 * size) & (steps > 6 * neighbours)) + 1
