"""Sinkage and trim at a given heel and displacement. Angles are in radians.

The waterplane's area and moments are the exact Jacobian, so Newton's method needs two or three cuts from a good
start. What it does not settle goes to a bracketed search, and what that does not settle is NaN.
"""

from dataclasses import dataclass, fields, replace

import numpy as np

from reportgen.arrays import Floats, Ints
from reportgen.physics.body import Body
from reportgen.physics.immersion import Immersion, dot, earth_axes, ratio
from reportgen.physics.levels import find_root, guess_level, level_under
from reportgen.physics.loading import Gravity, Loading

# A state is accepted once volume and trim are this close. The last Newton step is then applied to the results,
# which leaves an error of the order of the squares.
VOLUME_RESIDUAL = 1e-5  # share of the displacement
TRIM_RESIDUAL = 1e-6  # radians
_BALANCED = 1e-11  # a trimming lever below this share of the body's size is rounding
_LONGEST_TRIM_STEP = 0.1
_STEEPEST_TRIM = np.radians(89)
_NEWTON_STEPS = 9


@dataclass(frozen=True, eq=False)
class Afloat:
    """Equilibrium states, in arrays of one shape. Lengths in m; rates are per radian of heel."""

    heel: Floats
    trim: Floats
    level: Floats
    gz: Floats
    slope: Floats  # of GZ
    trim_rate: Floats
    level_rate: Floats
    pitch_stiffness: Floats  # the longitudinal GM at this heel
    coupling: Floats  # change of GZ per radian of trim
    flotation_forward: Floats  # change of level per radian of trim

    def __getitem__(self, index: object) -> "Afloat":
        return Afloat(*(column[index] for column in vars(self).values()))

    @property
    def columns(self) -> Floats:
        """All the fields as one array [field, …], which is quicker to rearrange. `Afloat(*columns)` undoes it."""
        return np.array(list(vars(self).values()))

    @property
    def up(self) -> Floats:
        return earth_axes(self.heel, self.trim)[:, 2]


@dataclass(frozen=True, eq=False)
class _Step:
    """Where one Newton step leads, and how far off its start was."""

    state: Afloat
    volume_error: Floats  # share of the displacement
    trimming_lever: Floats  # B forward of G, m
    turn: Floats


def settle(
    body: Body, loading: Loading, heel: Floats, start: tuple[Floats, Floats] | None = None, slack: float = 1.0
) -> Afloat:
    """Free-trim equilibrium of each load at its heel, from a (trim, level) guess if there is one.

    A section does not trim. A load that sinks the hull, or stands it on end, has NaN for all but its heel.
    `slack` widens the residuals that are accepted, for a first look at many cases.
    """
    share = ratio(loading.volume, loading.greatest_volume(body))
    if start is None and body.coarse:
        start = _coarse_start(
            body.coarse, replace(loading, volume=loading.volume * body.coarse.volume / body.volume), heel
        )
    trim, level = _start(body, heel, share, start)
    found = Afloat(heel, *np.full((len(fields(Afloat)) - 1, len(heel)), np.nan))
    active = np.flatnonzero(share < 1)
    trim, level, surfaces = trim[active], level[active], None
    for _ in range(_NEWTON_STEPS):
        axes, load = earth_axes(heel[active], trim), loading.rows(active)
        gravity = load.gravity(axes, surfaces)
        step = _newton_step(body, load.volume, gravity, heel[active], trim, axes, load.buoyant(body, axes, level))
        _keep_converged(found, active, step, slack)
        going = np.isnan(found.gz[active]) & (np.abs(step.state.trim) < _STEEPEST_TRIM)
        active, trim, level = active[going], step.state.trim[going], step.state.level[going]
        surfaces = gravity.surfaces[going]
        if not len(active):
            break
    unsettled = np.flatnonzero(np.isnan(found.gz) & (share < 1))
    if len(unsettled):
        _search(body, loading, found, unsettled)
    return found


def _start(body: Body, heel: Floats, share: Floats, given: tuple[Floats, Floats] | None) -> tuple[Floats, Floats]:
    """Trim and level. Where none is given, it is level trim, with about that share of the body under water."""
    trim, level = np.full((2, len(heel)), np.nan) if given is None else given
    cold = ~np.isfinite(trim + level)
    if not cold.any():
        return trim, level
    guess = guess_level(body, earth_axes(heel, np.zeros(len(heel)))[:, 2], share * body.volume)
    return np.where(cold, 0, trim), np.where(cold, guess, level)


def _coarse_start(coarse: Body, loading: Loading, heel: Floats) -> tuple[Floats, Floats]:
    """Trim and level to start from. Far from level trim, the coarse mesh may have found a balance of its own."""
    rough = settle(coarse, loading, heel)
    return np.where(np.abs(rough.trim) < _LONGEST_TRIM_STEP, rough.trim, np.nan), rough.level


def _newton_step(
    body: Body, volume: Floats, gravity: Gravity, heel: Floats, trim: Floats, axes: Floats, cut: Immersion
) -> _Step:
    """Sink by the missing volume, then turn about the centre of flotation (Euler's theorem)."""
    missing = 1 - cut.volume / volume
    buoyancy = cut.buoyancy + missing[:, None] * (cut.flotation - cut.buoyancy)
    forward, port, above = np.einsum("pai,pi->ap", axes, buoyancy - gravity.centre)
    pitch, coupling, roll = (cut.inertia / volume[:, None] - gravity.loss).T
    pitch, roll = pitch + above, roll + above
    if body.dimension == 2:
        pitch, forward = np.full(len(heel), np.inf), np.zeros(len(heel))
    # Unstable in pitch, the body runs the way that the lever pushes it, unless it is exactly balanced.
    turn = np.where(pitch > 0, ratio(forward, pitch), np.sign(forward))
    turn = np.where(np.abs(forward) < _BALANCED * body.size, 0, turn)
    turn = np.clip(turn, -_LONGEST_TRIM_STEP, _LONGEST_TRIM_STEP) * (np.abs(missing) < 0.3)
    along, across, level = np.einsum("pai,pi->ap", axes, cut.flotation)
    level = level + ratio(missing * volume, cut.area)
    gz = coupling * turn - port
    trim_rate = (gz * np.sin(trim) - coupling * np.cos(trim)) / np.where(
        np.abs(pitch) > 1e-9 * body.size, pitch, np.inf
    )
    state = Afloat(
        heel=heel,
        trim=trim + turn,
        level=level * np.cos(turn) + along * np.sin(turn),
        gz=gz,
        slope=roll * np.cos(trim) + coupling * trim_rate,
        trim_rate=trim_rate,
        level_rate=across * np.cos(trim) + along * trim_rate,
        pitch_stiffness=pitch,
        coupling=coupling,
        flotation_forward=along,
    )
    return _Step(state, missing, forward, turn)


def _keep_converged(found: Afloat, rows: Ints, step: _Step, slack: float = 1.0) -> None:
    converged = (np.abs(step.volume_error) < slack * VOLUME_RESIDUAL) & (np.abs(step.turn) < slack * TRIM_RESIDUAL)
    rows = rows[converged]
    for name, column in vars(step.state).items() if len(rows) else ():
        getattr(found, name)[rows] = column[converged]


def _search(body: Body, loading: Loading, found: Afloat, rows: Ints) -> None:
    """From level trim, follow the trimming lever to the first balance, at exact displacement all the way."""
    pivots = np.full((len(rows), 3), np.nan)

    def error_and_step(trim: Floats, which: Ints) -> tuple[Floats, Floats]:
        load, heel = loading.rows(rows[which]), found.heel[rows[which]]
        axes = earth_axes(heel, trim)
        guess = np.where(
            np.isnan(pivots[which, 0]), guess_level(body, axes[:, 2], load.volume), dot(pivots[which], axes[:, 2])
        )

        def buoyant(some: Ints, level: Floats) -> Immersion:
            return load.rows(some).buoyant(body, axes[some], level)

        cut = level_under(buoyant, body, axes[:, 2], load.volume, guess, VOLUME_RESIDUAL / 10 * load.volume)[1]
        step, pivots[which] = _newton_step(body, load.volume, load.gravity(axes), heel, trim, axes, cut), cut.flotation
        _keep_converged(found, rows[which], step)
        upended = np.abs(trim) > _STEEPEST_TRIM
        return np.where(upended, np.nan, step.turn / TRIM_RESIDUAL), step.turn

    vertical = np.full(len(rows), np.pi / 2)
    find_root(error_and_step, np.zeros(len(rows)), -vertical, vertical)
