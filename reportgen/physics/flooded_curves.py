"""Righting curves of many flooded ships at once, each solved only as far and as finely as it needs.

Angles are in radians. Levels are heights above the body's centre, so that they do not depend on the origin.
"""

from dataclasses import dataclass, replace

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.physics.body import Body
from reportgen.physics.equilibrium import Afloat, settle
from reportgen.physics.heeling import interpolated
from reportgen.physics.immersion import dot, earth_axes
from reportgen.physics.loading import Loading
from reportgen.physics.ragged_curves import RaggedCurves

FOUNDERING_TRIM = np.radians(45)  # a ship that trims further is going down by the head or the stern
_UPRIGHT = 1e-9  # a lever at zero heel below this share of the body's size is rounding
_LEAST_REACH = np.radians(59)  # a curve that vanishes sooner is still solved this far, for the sake of a lower G
_AWAY = np.radians(15)


@dataclass(frozen=True)
class Detail:
    step: float  # between the first heels, each of which is halved at least once
    tolerance: float  # share of the breadth to which a cubic must predict the middle of its interval
    halvings: int
    furthest: float
    furthest_away: float  # toward the side that she plainly does not list to
    slack: float  # on the residuals of each equilibrium
    listing: float = 0.01  # a lever at zero heel above this share of the breadth leaves no doubt about the low side


ROUGH = Detail(np.radians(25), 1e-3, 4, np.radians(50), np.radians(25), 300)
FINE = Detail(np.radians(15), 2e-5, 8, np.pi, np.pi, 60)


@dataclass(frozen=True, eq=False)
class FloodedCurves:
    """Arrays [2k, node]: a row for each of k loads with heel counted to starboard, then one for each to port.

    A curve ends where the ship founders, and is all NaN if she does so upright. The last four are rates for each metre
    that G rises, to first order and with trim left free.
    """

    heel: Floats
    gz: Floats
    gz_slope: Floats
    trim: Floats
    trim_slope: Floats
    level: Floats
    level_slope: Floats
    gz_rate: Floats
    gz_slope_rate: Floats
    trim_rate: Floats
    level_rate: Floats

    def __len__(self) -> int:
        return len(self.heel) // 2

    @property
    def side(self) -> Floats:
        """[2k]: 1 for starboard, and −1 for port."""
        return np.repeat([1.0, -1.0], len(self))

    @property
    def levers(self) -> RaggedCurves:
        return RaggedCurves(self.heel, self.gz, self.gz_slope)

    def take(self, loads: Ints) -> "FloodedCurves":
        rows = np.concatenate([loads, loads + len(self)])
        return FloodedCurves(*(column[rows] for column in vars(self).values()))

    def raised(self, rise: Floats) -> "FloodedCurves":
        """With each load's G higher by so many metres [k]."""
        both = np.concatenate([rise, rise])[:, None]
        return replace(
            self,
            gz=self.gz + both * self.gz_rate,
            gz_slope=self.gz_slope + both * self.gz_slope_rate,
            trim=self.trim + both * self.trim_rate,
            level=self.level + both * self.level_rate,
        )


def flooded_curves(body: Body, loading: Loading, rise: Floats, scale: Floats, detail: Detail) -> FloodedCurves:
    """`rise` [k, 3] is how each load's G moves for each metre of `raised`. Its levers are multiplied by `scale` [k]."""
    states, load = _halved(body, loading, *_outward(body, loading, detail), detail)
    # Nothing counts beyond a heel at which she founders.
    lost, count = np.isnan(states.gz), len(loading.volume)
    low, high = np.full(count, -np.inf), np.full(count, np.inf)
    np.maximum.at(low, load[lost & (states.heel <= 0)], states.heel[lost & (states.heel <= 0)])
    np.minimum.at(high, load[lost & (states.heel >= 0)], states.heel[lost & (states.heel >= 0)])
    kept = (states.heel > low[load]) & (states.heel < high[load])
    states, load = states[kept], load[kept]
    gz = np.where((states.heel == 0) & (np.abs(states.gz) < _UPRIGHT * body.size), 0, states.gz)
    turn = -dot(earth_axes(states.heel, states.trim)[:, 0], rise[load]) / states.pitch_stiffness
    coupled, upward, scale = states.coupling * turn, rise[load, 2], scale[load]
    counts = np.bincount(load, minlength=count)
    place = np.arange(len(load)) - (np.cumsum(counts) - counts)[load]

    def table(values: Floats, to_port: int = 1) -> Floats:
        """`to_port` is −1 for what changes its sign with the heel."""
        rows = np.full((2 * count, max(counts.max(initial=0), 3)), np.nan)
        rows[load, place], rows[load + count, counts[load] - 1 - place] = values, to_port * values
        return rows

    heel = table(states.heel, -1)
    coupled_slope = np.nan_to_num(np.gradient(table(scale * coupled, -1), axis=1) / np.gradient(heel, axis=1))
    return FloodedCurves(
        heel=heel,
        gz=table(scale * gz, -1),
        gz_slope=table(scale * states.slope),
        trim=table(states.trim),
        trim_slope=table(states.trim_rate, -1),
        level=table(states.level),
        level_slope=table(states.level_rate, -1),
        gz_rate=table(scale * (coupled * (states.heel != 0) - upward * np.sin(states.heel)), -1),
        gz_slope_rate=coupled_slope - table(scale * upward * np.cos(states.heel)),
        trim_rate=table(turn),
        level_rate=table(turn * states.flotation_forward),
    )


def settle_centred(
    body: Body, loading: Loading, heel: Floats, start: tuple[Floats, Floats] | None, slack: float = 1
) -> Afloat:
    """As `settle`, with levels above the body's centre. A ship that founders by the head or the stern is NaN."""
    if start is not None:
        start = start[0], start[1] + earth_axes(heel, start[0])[:, 2] @ body.centre
    found = settle(body, loading, heel, start, slack)
    forward, port, up = (earth_axes(heel, found.trim) @ body.centre).T
    floats = (found.pitch_stiffness > 0) & (np.abs(found.trim) < FOUNDERING_TRIM)
    return replace(
        found,
        gz=np.where(floats, found.gz, np.nan),
        level=np.where(floats, found.level - up, np.nan),
        level_rate=found.level_rate - port * np.cos(found.trim) - forward * found.trim_rate,
        flotation_forward=found.flotation_forward - forward,
    )


def _outward(body: Body, loading: Loading, detail: Detail) -> tuple[Afloat, Ints]:
    """From upright to both sides, in even steps, until GZ has vanished. Each state comes with its load's number."""
    load = np.arange(len(loading.volume))
    last = settle_centred(body, loading, np.zeros(len(load)), None, detail.slack / 30)  # its slope is GM
    states, loads = [last], [load]
    load, side = np.tile(load, 2), np.repeat([1, -1], len(load))
    last, has_righted = last[load], np.zeros(len(load), bool)
    away = side * _lean(body, last.gz, detail) < 0
    furthest = np.where(away, detail.furthest_away, detail.furthest) - 1e-9
    while True:
        heel, rights = np.abs(last.heel), side * last.gz > 0
        has_righted |= rights
        vanished = ~rights & (heel > np.where(has_righted, _LEAST_REACH, np.pi / 2 - 1e-9))
        going = np.isfinite(last.gz) & (heel < furthest) & ~vanished
        if not going.any():
            return _in_order(states, loads)
        last, load, side = last[going], load[going], side[going]
        has_righted, furthest = has_righted[going], furthest[going]
        turn = side * detail.step
        start = last.trim + turn * last.trim_rate, last.level * np.cos(turn) + last.level_rate * np.sin(turn)
        last = settle_centred(body, loading.rows(load), last.heel + turn, start, detail.slack)
        states.append(last)
        loads.append(load)


def _halved(body: Body, loading: Loading, states: Afloat, load: Ints, detail: Detail) -> tuple[Afloat, Ints]:
    """With more heels wherever a cubic does not yet describe the curve, or the ship founders between two."""
    doubtful = np.flatnonzero(load[:-1] == load[1:])
    left, right, owner = states[doubtful], states[doubtful + 1], load[doubtful]
    found, owners, tolerance = [states], [load], detail.tolerance * 2 * body.half_extent[1]
    lean = _lean(body, states.gz[states.heel == 0], detail)
    for count in range(detail.halvings):
        if not len(owner):
            break
        width = right.heel - left.heel
        trim, level, gz = interpolated(left, right, np.array(0.5))
        middle = settle_centred(body, loading.rows(owner), left.heel + width / 2, (trim, level), detail.slack)
        found.append(middle)
        owners.append(owner)
        bend = 1.5 * (right.gz - left.gz) - ((left.slope + right.slope) / 4 + middle.slope) * width
        waterline = np.abs(level - middle.level) + np.abs(trim - middle.trim) * body.half_extent[0]
        error = np.abs(middle.gz - gz) + np.abs(bend) / 8 + waterline / 8
        # Far over, or well to the side away from a list, the curve seldom decides a criterion.
        is_remote = (np.abs(middle.heel) > _LEAST_REACH) | (lean[owner] * middle.heel < -_AWAY)
        poor = error > tolerance * np.where(is_remote, 10, 1)
        # A state that founders is slow to solve, so the end of such a curve is found less finely.
        ends = count < detail.halvings // 2
        lower, upper = (poor | (ends & (np.isnan(one.gz) != np.isnan(middle.gz))) for one in (left, right))
        left, right = _joined([left[lower], middle[upper]]), _joined([middle[lower], right[upper]])
        owner = np.concatenate([owner[lower], owner[upper]])
    return _in_order(found, owners)


def _lean(body: Body, upright_gz: Floats, detail: Detail) -> Floats:
    """1 for a ship that plainly lists to starboard, −1 to port, and else 0."""
    return np.where(np.abs(upright_gz) > detail.listing * 2 * body.half_extent[1], -np.sign(upright_gz), 0)


def _joined(parts: list[Afloat]) -> Afloat:
    return Afloat(*(np.concatenate(columns) for columns in zip(*(vars(one).values() for one in parts), strict=True)))


def _in_order(states: list[Afloat], loads: list[Ints]) -> tuple[Afloat, Ints]:
    """By load, and then by heel."""
    joined, load = _joined(states), np.concatenate(loads)
    order = np.lexsort([joined.heel, load])
    return joined[order], load[order]
