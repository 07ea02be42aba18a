"""The liquid in a tank, and the free surface that the rules give it (IS Code, B 3.1). Moments are ρ·i, in t·m."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from reportgen.analysis.tanks.widest_surfaces import surface_peaks
from reportgen.arrays import Floats
from reportgen.hull.conditions import Fill
from reportgen.hull.spaces import Point, Tank
from reportgen.physics.bodies import gather
from reportgen.physics.immersion import Immersion, earth_axes
from reportgen.physics.levels import find_levels

PRESSED_FULL = 0.98  # from here up, a tank has no free surface unless it holds cargo (B 3.1.2)
_CARGO_HEEL = 5.0  # degrees at which a nominally full cargo tank's surface is measured (B 3.1.2)
_COMPARED_HEEL = 30.0  # degrees at which the true shift is compared with the greatest moment


@dataclass(frozen=True)
class Contents:
    """One tank's liquid, with the hull upright and level."""

    centre: Point
    fsm: float = 0.0  # what GM loses
    shifting: float = 0.0  # the share of the capacity that runs to the low side in the GZ curve
    shifting_centre: Point = (0.0, 0.0, 0.0)
    fixed_fsm: float = 0.0  # the part of the moment that raises G in the GZ curve, in place of a shift


@lru_cache(maxsize=64)
def contents_of(fills: tuple[Fill, ...]) -> tuple[Contents, ...]:
    """All the tanks of a condition, in one cut."""
    slack = [fill for fill in fills if fill.share < 1 - 1e-9]
    wet = _liquids(slack, 0.0)
    found = {fill: Contents(tuple(fill.tank.body.centroid.tolist())) for fill in fills}
    for fill, centre, fsm in zip(slack, map(tuple, wet.buoyancy.tolist()), _moments(slack, wet), strict=True):
        found[fill] = Contents(centre, fsm, fill.share, centre) if fill.share < PRESSED_FULL else Contents(centre)
    cargo = [fill for fill in fills if fill.share >= PRESSED_FULL and fill.tank.kind == "cargo"]
    for fill, nominal in zip(cargo, nominally_full([fill.tank for fill in cargo]), strict=True):
        found[fill] = Contents(found[fill].centre, nominal.fsm, PRESSED_FULL, nominal.centre)
    greatest = [fill for fill in fills if fill.tank.free_surface == "greatest"]
    found.update(zip(greatest, _with_greatest(greatest, [found[fill] for fill in greatest]), strict=True))
    return tuple(found[fill] for fill in fills)


def nominally_full(tanks: Sequence[Tank]) -> list[Contents]:
    """Cargo at 98%. Its moment is that of the surface at 5° of heel, to the side where it is greater."""
    fills = [Fill(tank, PRESSED_FULL) for tank in tanks]
    moments = np.max([_moments(fills, _liquids(fills, side * _CARGO_HEEL)) for side in (1, -1)], axis=0)
    centres = map(tuple, _liquids(fills, 0.0).buoyancy.tolist())
    return [Contents(at, fsm, PRESSED_FULL, at) for at, fsm in zip(centres, moments.tolist(), strict=True)]


def _with_greatest(fills: Sequence[Fill], actual: Sequence[Contents]) -> list[Contents]:
    """GM loses the greatest moment. GZ takes whichever heels the ship more at 30°.

    That is either the true shift with the rest of the moment raising G, or the whole moment raising G. The second
    governs where the surface soon meets the tank's top or bottom.
    """
    shifting = [Fill(fill.tank, one.shifting or 0.5) for fill, one in zip(fills, actual, strict=True)]
    level, heel = _liquids(shifting, 0.0), np.radians(_COMPARED_HEEL)
    runs = [
        np.abs((_liquids(shifting, side * _COMPARED_HEEL).buoyancy - level.buoyancy) @ _axes(side * _COMPARED_HEEL)[1])
        for side in (1, -1)
    ]
    shifts_more = np.minimum(*runs) * level.volume >= level.inertia[:, 2] * np.sin(heel)
    greatest = [max(peak.fsm for peak in peaks) for peaks in surface_peaks([fill.tank for fill in fills])]
    rows = zip(actual, greatest, _moments(shifting, level), shifts_more, strict=True)
    return [
        Contents(one.centre, most, one.shifting, one.shifting_centre, max(most - upright, 0.0))
        if one.shifting and by_shift
        else Contents(one.centre, most, fixed_fsm=most)
        for one, most, upright, by_shift in rows
    ]


def _liquids(fills: Sequence[Fill], heel: float) -> Immersion:
    """The space that each liquid takes at a heel in degrees."""
    if not fills:
        return Immersion(*(np.zeros(shape) for shape in (0, (0, 3), 0, (0, 3), (0, 3), 0)))
    tanks, axes = gather([fill.tank.body for fill in fills]), np.tile(_axes(heel), (len(fills), 1, 1))
    return find_levels(tanks, np.arange(len(fills)), axes, tanks.volume * [fill.share for fill in fills])[1]


def _axes(heel: float) -> Floats:
    axes: Floats = earth_axes(np.radians([heel]), np.zeros(1))[0]
    return axes


def _moments(fills: Sequence[Fill], liquids: Immersion) -> list[float]:
    inertia = liquids.inertia[:, 2].tolist()
    return [i * fill.tank.density * fill.tank.permeability for fill, i in zip(fills, inertia, strict=True)]
