"""SOLAS II-1, regulation 7-2: s, the probability that a ship survives a flooding. Metres, tonnes and degrees."""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.criteria.probabilities import ShipKind
from reportgen.criteria.residual import Residual

HEELS: dict[ShipKind, tuple[float, float]] = {"cargo": (25, 30), "passenger": (7, 15)}  # θmin and θmax
_UNDECIDED = np.radians(1)  # with less heel than this she may go either way, and both sides count


@dataclass(frozen=True, eq=False)
class Stage:
    """What s is worked out from, for flooded ships at one stage. Arrays are [2k]: to starboard, and then to port."""

    counts: Mask  # she may heel to this side
    is_dry: Mask  # she has an equilibrium, with no unprotected or weathertight opening under water
    heel: Floats  # θe; zero where she has none
    gz_max: Floats
    range: Floats

    def worse_side(self, s: Floats) -> Ints:
        """[k]: the row of the side with the lower s [2k]."""
        count = len(s) // 2
        rows: Ints = np.arange(count) + count * np.where(self.counts, s, np.inf).reshape(2, -1).argmin(axis=0)
        return rows


def stage_of(residual: Residual) -> Stage:
    """A ship that has no equilibrium gets no lever and no range."""
    is_solved = residual.levers.end > 0
    return Stage(
        counts=residual.is_low_side | ((residual.rest > -_UNDECIDED) & is_solved),
        is_dry=np.isfinite(residual.rest) & (residual.opening_clearance > 0),
        heel=np.degrees(np.abs(np.nan_to_num(residual.rest))),
        gz_max=np.maximum(np.nan_to_num(residual.max_gz(np.full(len(is_solved), np.pi))), 0),
        range=np.maximum(np.degrees(residual.range), 0),
    )


def s_final(ship: ShipKind, heel: Floats, gz_max: Floats, span: Floats, is_ro_ro: Mask | bool = False) -> Floats:
    """From θe, GZmax and the range. `is_ro_ro` marks a passenger ship's floodings that involve a ro-ro space."""
    least, most = HEELS[ship]
    k = np.sqrt(np.clip((most - heel) / (most - least), 0, 1))
    s: Floats = k * _reserve(gz_max / np.where(is_ro_ro, 0.20, 0.12), span / np.where(is_ro_ro, 20, 16))
    return s


def s_intermediate(ship: ShipKind, heel: Floats, gz_max: Floats, span: Floats) -> Floats:
    """Of one stage."""
    return np.where(heel > HEELS[ship][1], 0, _reserve(gz_max / 0.05, span / 7))


def s_moment(gz_max: Floats, displacement: float, moment: float) -> Floats:
    """From the intact displacement and the greatest heeling moment, in t·m. It is 1 where there is no moment."""
    return np.clip((gz_max - 0.04) * displacement / moment, 0, 1) if moment > 0 else np.ones(len(gz_max))


def crowding_moment(passengers: int, breadth: float) -> float:
    """t·m, of passengers of 75 kg at 0.45·B from the centreline."""
    return 0.075 * passengers * 0.45 * breadth


def wind_moment(area: float, height: float, draft: float) -> float:
    """t·m, of 120 N/m² on an area whose centroid is so high above the water, about half the draft."""
    return 120 * area * (height + draft / 2) / 9806


def _reserve(lever_share: Floats, range_share: Floats) -> Floats:
    reserve: Floats = (np.minimum(lever_share, 1) * np.minimum(range_share, 1)) ** 0.25
    return reserve
