"""From the heels that known moments gave, to the centre of gravity. Angles are in radians, and positive to starboard.

Readings are arrays [move, pendulum], whose first row is the start. Moments [move] are in t·m to port, from the start.
"""

from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats
from reportgen.physics.body import Body
from reportgen.physics.equilibrium import settle
from reportgen.physics.immersion import earth_axes, immerse
from reportgen.physics.loading import Liquid, Loading

_PASSES = 3  # G changes the trim at each heel, which changes KN a little


@dataclass(frozen=True, eq=False)
class Start:
    """The ship at the start of the test."""

    body: Body
    density: float  # t/m³
    heel: float
    trim: float
    level: float
    liquids: tuple[Liquid, ...] = ()


@dataclass(frozen=True, eq=False)
class Balance:
    fixed_moment: Floats  # [3]: the moment of all but the liquids, over the displacement, in m
    unbalanced: Floats  # [move, pendulum]: the moment to port that each reading leaves unexplained, in t·m
    kn: Floats  # [move, pendulum], m, for a pole on the baseline at y = 0
    height_error: float  # the standard error of G's height, in m; NaN if there are too few readings to tell


def straight_line(moments: Floats, tangents: Floats) -> tuple[float, float]:
    """The least-squares tan φ = a + m·M of the classical workup, as (a, m). Then GM = 1/(m·Δ)."""
    slope, intercept = np.polyfit(np.repeat(moments, tangents.shape[1]), tangents.ravel(), 1)
    return float(intercept), float(slope)


def balance(ship: Start, moments: Floats, heels: Floats, by_median: bool = False) -> Balance:
    """The G for which GZ is nil at every measured heel, on the hull's own KN at free trim, with liquids shifting.

    KN − M·cos φ/Δ = KG·sin φ + TCG·cos φ is fitted for KG and TCG by least squares, and LCG puts G over B at the start.
    `by_median` takes KG from the median move and TCG from the start instead, so that a bad reading stands out.
    """
    axes = earth_axes(np.array([ship.heel]), np.array([ship.trim]))
    wet = immerse(ship.body, axes, np.array([ship.level]))
    count, heel, displacement = heels.size, heels.ravel(), wet.volume[0] * ship.density
    volume, shift = np.full(count, wet.volume[0]), np.repeat(moments, heels.shape[1]) / displacement
    liquids = Loading(wet.volume, np.zeros((1, 3)), ship.liquids).gravity(axes).centre[0]
    fixed, forward = wet.buoyancy[0] - liquids, axes[0, 0]
    levers = np.column_stack([np.cos(heel), -np.sin(heel)])  # what a move of G to port, and upward, adds to GZ
    start = (np.full(count, ship.trim), earth_axes(heel, np.full(count, ship.trim))[:, 2] @ wet.flotation[0])
    for _ in range(1 if by_median else _PASSES):
        loading = Loading(volume, fixed + np.outer(shift, [0, 1, 0]), ship.liquids)
        state = settle(ship.body, loading, heel, start)
        gz = np.nan_to_num(state.gz, nan=ship.body.size)
        step = _median_step(gz.reshape(heels.shape), heels) if by_median else np.linalg.lstsq(levers, -gz)[0]
        kn = gz - np.sum(levers * loading.gravity(earth_axes(heel, np.nan_to_num(state.trim))).centre[:, 1:], axis=1)
        fixed = fixed + np.r_[-(forward[1:] @ step) / forward[0], step]
    left = gz + levers @ step
    # The start is one reading, however many pendulums there are.
    spare = count - heels.shape[1] - 1
    variance = left @ left / spare * np.linalg.pinv(levers.T @ levers)[1, 1] if spare > 0 else np.nan
    unbalanced = left / np.cos(heel) * displacement
    return Balance(fixed, unbalanced.reshape(heels.shape), kn.reshape(heels.shape), float(np.sqrt(variance)))


def _median_step(gz: Floats, heels: Floats) -> Floats:
    """The move of G, to port and upward, that suits the start and the median of the changes from move to move."""
    offset, tangent = gz / np.cos(heels), np.tan(heels)
    change, turn = np.diff(offset, axis=0), np.diff(tangent, axis=0)
    telling = np.abs(turn) >= 0.2 * np.median(np.abs(turn[turn != 0]))
    rise = float(np.median(change[telling] / turn[telling]))
    return np.array([rise * tangent[0, 0] - offset[0, 0], rise])
