"""A loading condition afloat: its totals, its curve, and where it lies upright and at rest. Angles are in radians."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.conditions.results import Item
from reportgen.analysis.conditions.weight_table import in_one, loading_of, weight_table
from reportgen.analysis.stability.rule_geometry import RuleGeometry
from reportgen.arrays import Floats
from reportgen.hull.conditions import Load
from reportgen.hull.hull import Hull
from reportgen.physics.equilibrium import Afloat, settle
from reportgen.physics.heeling import righting_curves
from reportgen.physics.hermite import Curves
from reportgen.physics.loading import Loading

_STEEPEST_DRAFTS = np.radians(80)  # beyond this heel, a draft on the centreline says nothing


@dataclass(frozen=True)
class Totals:
    """The foot of a weight table, in tonnes and metres."""

    mass: float
    lcg: float
    tcg: float
    kg: float  # solid
    fsm: float

    @property
    def kg_fluid(self) -> float:
        return self.kg + self.fsm / self.mass


@dataclass(frozen=True, eq=False)
class Loaded:
    """A load, weighed."""

    load: Load
    items: tuple[Item, ...]
    totals: Totals
    loading: Loading

    def raised(self, rise: float) -> "Loaded":
        """With G so many metres higher, and the same LCG, TCG and liquids."""
        loading = replace(self.loading, fixed_moment=self.loading.fixed_moment + np.array([0, 0, rise]))
        return replace(self, totals=replace(self.totals, kg=self.totals.kg + rise), loading=loading)


@dataclass(frozen=True)
class Drafts:
    """At the perpendiculars, on the centreline, along the ship's z axis. NaN where there are none."""

    aft: float = np.nan
    forward: float = np.nan

    @property
    def mean(self) -> float:
        return (self.aft + self.forward) / 2

    @property
    def trim(self) -> float:
        return self.aft - self.forward


def weighed(hull: Hull, load: Load) -> Loaded:
    items, mass = weight_table(hull, load), load.displacement
    lcg, tcg, kg = (
        sum(item.mass * np.array([item.lcg, item.tcg, item.vcg]) for item in items) / np.array(mass)
    ).tolist()
    return Loaded(load, items, Totals(mass, lcg, tcg, kg, sum(i.fsm for i in items)), loading_of(hull, load, items))


def curves_of(hull: Hull, loads: Sequence[Loaded]) -> list[Afloat]:
    """Each load's states through the whole turn, at free trim, with the true shift of its liquids."""
    return righting_curves(hull.body, in_one([one.loading for one in loads]), true_slope=hull.needs_true_slope)


def drafts_of(hull: Hull, state: Afloat) -> Drafts:
    if not abs(state.heel[0]) < _STEEPEST_DRAFTS:
        return Drafts()
    forward, port, up = state.up[0]
    places = np.array([hull.aft_perpendicular, hull.forward_perpendicular])
    return Drafts(*((state.level[0] - forward * places - port * hull.centreline) / up).tolist())


def states_at(hull: Hull, loading: Loading, curve: Afloat, heels: Floats) -> Afloat:
    """At any heels. Those that the curve has are taken from it, and the rest start from it."""
    states = curve[np.abs(heels[:, None] - curve.heel).argmin(axis=1)]
    new = np.flatnonzero(np.abs(states.heel - heels) > 1e-12)
    if len(new):
        trim = Curves(curve.heel, curve.trim[None], curve.trim_rate[None]).at(heels[new])
        level = Curves(curve.heel, curve.level[None], curve.level_rate[None]).at(heels[new])
        solved = settle(hull.body, loading.rows(np.zeros(len(new), int)), heels[new], (trim, level))
        for name, column in vars(solved).items():
            getattr(states, name)[new] = column
    return states


def at_rest(hull: Hull, loading: Loading, curve: Afloat, leaning: Curves, sign: int) -> Afloat:
    """Where the ship comes to rest from upright, even if that is bottom up. It is polished on the hull itself.

    `leaning` is GZ toward the side that it leans to, and `sign` is 1 if that is starboard, or else −1.
    """
    zero = np.zeros(1)
    angle = leaning.first_above(zero, zero)
    if np.isnan(angle[0]) and np.isfinite(leaning.y).all():
        angle = np.array([np.pi])
    if np.isnan(angle[0]):
        return Afloat(*np.full((len(Afloat.__annotations__), 1), np.nan))
    state = states_at(hull, loading, curve, sign * angle + 0.0)
    for _ in range(3):
        if angle[0] == 0 or not 1e-10 * state.slope[0] < abs(state.gz[0]) < 1e-2 * state.slope[0]:
            break
        state = settle(hull.body, loading, state.heel - state.gz / state.slope, (state.trim, state.level))
    return state


def wet_opening(geometry: RuleGeometry, state: Afloat) -> str | None:
    """Of the openings that must be dry at rest, the name of the one that lies deepest under water, if any does."""
    height = geometry.openings @ state.up[0] - state.level[0]
    return geometry.opening_names[int(height.argmin())] if (height <= 0).any() else None
