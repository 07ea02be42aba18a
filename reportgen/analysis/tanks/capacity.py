"""Capacity tables, for the hull upright and level."""

from collections.abc import Sequence

import numpy as np

from reportgen.analysis.tanks.free_surface import PRESSED_FULL, nominally_full
from reportgen.analysis.tanks.results import Sounding, TankTable
from reportgen.analysis.tanks.widest_surfaces import cut_upright, surface_peaks
from reportgen.arrays import Floats
from reportgen.hull.spaces import Tank
from reportgen.physics.bodies import gather
from reportgen.physics.levels import find_levels

_SOUNDINGS = 10
_STILL_SLACK = PRESSED_FULL - 1e-5
_GREATER = 1e-4  # share by which a moment must exceed those of the rows beside it, to get a row of its own
_SAME_SOUNDING = 2e-4  # share of the tank's height


def capacity_tables(tanks: Sequence[Tank]) -> tuple[TankTable, ...]:
    """At each tenth of each tank's height, and wherever the free-surface moment peaks between two of those.

    So the greater moment of two neighbouring rows is never less than that at any sounding between them.
    """
    if not tanks:
        return ()
    peaks = surface_peaks(tanks)
    heights = [
        np.r_[_tenths(tank), last_slack, [peak.height for peak in own]]
        for tank, last_slack, own in zip(tanks, _last_slack_heights(tanks), peaks, strict=True)
    ]
    return tuple(
        TankTable(
            name=tank.name,
            density=tank.density,
            permeability=tank.permeability,
            capacity=tank.capacity,
            greatest_fsm=max(peak.fsm for peak in own),
            soundings=_with_peaks(rows[:_SOUNDINGS], rows[_SOUNDINGS:]),
            kind=tank.kind,
            free_surface=tank.free_surface,
        )
        for tank, own, rows in zip(tanks, peaks, _soundings_at(tanks, heights), strict=True)
    )


def _tenths(tank: Tank) -> Floats:
    low, high = tank.mesh.bounds[:, 2].tolist()
    return np.linspace(low, high, _SOUNDINGS + 1)[1:]


def _last_slack_heights(tanks: Sequence[Tank]) -> Floats:
    """Just short of 98% full. The moment of a tank that widens upward is greatest there."""
    bodies, level = gather([tank.body for tank in tanks]), np.tile(np.eye(3), (len(tanks), 1, 1))
    return find_levels(bodies, np.arange(len(tanks)), level, _STILL_SLACK * bodies.volume)[0]


def _soundings_at(tanks: Sequence[Tank], heights: Sequence[Floats]) -> list[list[Sounding]]:
    """Each tank's rows at its own heights above the baseline, all in one cut. The free-surface moment is ρ·i."""
    which = np.repeat(np.arange(len(tanks)), [len(own) for own in heights])
    liquid, tables = cut_upright(tanks, which, np.concatenate(heights)), []
    cargo = [tank for tank in tanks if tank.kind == "cargo"]
    when_full = {tank: contents.fsm for tank, contents in zip(cargo, nominally_full(cargo), strict=True)}
    for number, tank in enumerate(tanks):
        own = which == number
        fill, volume = liquid.volume[own] / tank.body.volume, liquid.volume[own] * tank.permeability
        fsm = liquid.inertia[own, 2] * tank.density * tank.permeability
        fsm = np.where(fill < PRESSED_FULL - 1e-9, fsm, when_full.get(tank, 0.0))
        soundings = heights[number] - tank.mesh.bounds[0, 2]
        rows = np.column_stack([soundings, fill, volume, volume * tank.density, liquid.buoyancy[own], fsm]).tolist()
        tables.append([Sounding(*row) for row in rows])
    return tables


def _with_peaks(tenths: Sequence[Sounding], peaks: Sequence[Sounding]) -> tuple[Sounding, ...]:
    """With each peak whose moment the rows beside it would understate. One at a row's own sounding takes its place."""
    rows, near = list(tenths), _SAME_SOUNDING * tenths[-1].sounding
    for peak in sorted(peaks, key=lambda row: -row.fsm):
        place = sum(row.sounding < peak.sounding for row in rows)
        if peak.fsm > (1 + _GREATER) * max(row.fsm for row in rows[max(place - 1, 0) : place + 1]):
            others = [row for row in rows[:-1] if abs(row.sounding - peak.sounding) > near]
            rows = sorted([*others, peak, rows[-1]], key=lambda row: row.sounding)
    return tuple(rows)
