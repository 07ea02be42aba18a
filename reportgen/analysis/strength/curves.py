"""A condition's weights, liquids and buoyancy, set out along the hull and summed from aft."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.analysis.conditions.results import Condition
from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh
from reportgen.hull.conditions import Fill, Load, Weight
from reportgen.hull.hull import Hull
from reportgen.messages import InputError
from reportgen.physics import girder
from reportgen.physics.bodies import gather
from reportgen.physics.equilibrium import settle
from reportgen.physics.immersion import earth_axes
from reportgen.physics.levels import find_levels
from reportgen.physics.loading import Loading

_INTERVALS = 200
_SAME_PLACE = 1e-7  # share of the length


@dataclass(frozen=True, eq=False)
class Beam:
    """The loaded hull at rest."""

    trim: float  # radians
    weights: girder.Trapezoids
    liquids: girder.Solid
    water: girder.Solid  # that which is displaced
    breaks: Floats  # the x at which a load starts or stops


@dataclass(frozen=True, eq=False)
class Sums:
    """At each station x: the weight and the buoyancy aft of it in t, and the hogging moment in t·m."""

    x: Floats
    weight: Floats
    buoyancy: Floats
    moment: Floats

    @property
    def shear(self) -> Floats:
        return self.weight - self.buoyancy


def spread_weights(hull: Hull, load: Load) -> tuple[Weight, ...]:
    """The condition's weights, with the lightship in its parts."""
    record = hull.booklet.lightship_record
    return (*record.parts, *load.weights[1:]) if record else load.weights


def beam_of(hull: Hull, mesh: Mesh, load: Load, condition: Condition) -> Beam:
    """At the condition's heel, or upright if it capsizes.

    The hull is floated again under exactly these loads, so that the curves close. That leaves out what the stability
    rules add or hold fixed: free surfaces given as numbers, and the liquid in a tank that is nearly full.
    """
    heel = 0.0 if condition.capsizes or condition.heel is None else float(np.radians(condition.heel))
    trim = float(np.arctan2(condition.limit.trim, hull.lpp))
    if condition.waterplane and not condition.capsizes:
        trim = float(np.arcsin(condition.waterplane[0]))
    weights, axes = spread_weights(hull, load), earth_axes(np.array([heel]), np.array([trim]))
    mass = np.array([weight.mass for weight in weights])
    centres = np.array([(weight.lcg, weight.tcg, weight.vcg) for weight in weights], float)
    levels, liquid_moment = _liquid_levels(load.fills, axes)
    gravity = (mass @ centres + liquid_moment) / load.displacement
    loading = Loading(np.array([load.displacement / hull.density]), gravity[None])
    start = None if condition.capsizes or not condition.waterplane else np.array([[trim], condition.waterplane[3:]])
    state = settle(hull.body, loading, np.array([heel]), None if start is None else (start[0], start[1]))
    if np.isnan(state.level[0]):
        raise InputError(f"conditions '{load.name}': the hull finds no trim to rest at; check lcg and vcg")
    # Moments are about half the depth, near which the neutral axis lies. Only a trimmed ship feels the choice.
    origin = np.array([0, hull.centreline, hull.deck_edge[:, 2].min() / 2])
    attitude = girder.Attitude(heel, float(state.trim[0]), origin)
    spans = np.array([weight.span or (weight.lcg, weight.lcg) for weight in weights], float)
    spread = girder.trapezoids(mass, centres[:, 0], spans, mass * attitude.unheeled(centres)[:, 2])
    tanks = [fill.tank for fill in load.fills]
    counts, count = [len(tank.mesh.faces) for tank in tanks], len(mesh.faces)
    return Beam(
        trim=attitude.trim,
        weights=spread,
        liquids=girder.solid_under(
            np.concatenate([np.zeros((0, 3, 3)), *(tank.mesh.triangles for tank in tanks)]),
            np.repeat(levels, counts),
            np.repeat([tank.density * tank.permeability for tank in tanks], counts),
            girder.Attitude(heel, trim, origin),
        ),
        water=girder.solid_under(mesh.triangles, state.level.repeat(count), np.full(count, hull.density), attitude),
        breaks=np.concatenate(
            [spread.aft, spread.forward, mesh.bounds[:, 0], *(tank.mesh.bounds[:, 0] for tank in tanks)]
        ),
    )


def _liquid_levels(fills: Sequence[Fill], axes: Floats) -> tuple[Floats, Floats]:
    """The level in each tank at one attitude, and the moment [3] of all the liquids in t·m."""
    if not fills:
        return np.zeros(0), np.zeros(3)
    tanks, shares = gather([fill.tank.body for fill in fills]), np.array([fill.share for fill in fills])
    levels, centres = np.full(len(fills), np.inf), np.array([fill.tank.body.centroid for fill in fills])
    slack = np.flatnonzero(shares < 1 - 1e-9)
    if len(slack):
        levels[slack], wet = find_levels(tanks, slack, axes.repeat(len(slack), axis=0), (shares * tanks.volume)[slack])
        centres[slack] = np.where(np.isnan(wet.buoyancy), centres[slack], wet.buoyancy)
    return levels, shares * [fill.tank.capacity * fill.tank.density for fill in fills] @ centres


def stations_of(beam: Beam, wanted: Sequence[float]) -> Floats:
    """Every point load twice, the wanted places, every end of a load, and even steps between."""
    points = np.unique(beam.weights.aft[beam.weights.aft == beam.weights.forward])
    aft, forward = beam.breaks.min(), beam.breaks.max()
    kept, close = np.union1d(points, [aft, forward]), _SAME_PLACE * (forward - aft)
    for more in (np.array(wanted), beam.breaks, np.linspace(aft, forward, _INTERVALS + 1)):
        more = np.sort(more)
        is_new = (np.diff(more, prepend=-np.inf) > close) & (np.abs(more[:, None] - kept).min(axis=1) > close)
        kept = np.r_[kept, more[is_new]]
    return np.sort(np.r_[kept, points])


def sums_at(beam: Beam, stations: Floats) -> Sums:
    weights = girder.weights_aft(beam.weights, stations)
    liquids, water = girder.solid_aft(beam.liquids, stations), girder.solid_aft(beam.water, stations)
    fixed, liquid, buoyant = (part.bending(stations, beam.trim) for part in (weights, liquids, water))
    return Sums(stations, weights.mass + liquids.mass, water.mass, fixed + liquid - buoyant)


def with_peaks(beam: Beam, sums: Sums, measures: Sequence[Floats]) -> Sums:
    """With closer stations on either side of each measure's greatest value, and one where the shear passes zero."""
    x, shear = sums.x, sums.shear
    width, more = np.diff(x), []
    for measure in measures:
        peak = x[measure.argmax()]
        beside = np.flatnonzero(((x[:-1] == peak) | (x[1:] == peak)) & (width > 0))
        more.append((x[beside, None] + width[beside, None] * np.arange(1, 8) / 8).ravel())
    is_clear = np.abs(shear) > 1e-9 * sums.weight[-1]
    crossed = np.flatnonzero((shear[:-1] * shear[1:] < 0) & (width > 0) & is_clear[:-1] & is_clear[1:])
    more.append(x[crossed] + width[crossed] * shear[crossed] / (shear[crossed] - shear[crossed + 1]))
    new, close = np.sort(np.concatenate(more)), _SAME_PLACE * np.ptp(x)
    new = new[(np.diff(new, prepend=-np.inf) > close) & (np.abs(new[:, None] - x).min(axis=1) > close)]
    added, order = sums_at(beam, new), np.argsort(np.r_[x, new], kind="stable")
    return Sums(*(np.r_[pair][order] for pair in zip(vars(sums).values(), vars(added).values(), strict=True)))
