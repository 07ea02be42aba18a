"""The [inclining] of a definition, worked up to the lightship that the conditions need."""

from collections.abc import Mapping, Sequence

import numpy as np

from reportgen.arrays import Floats
from reportgen.hull.booklet import Mark
from reportgen.hull.conditions import Fill, Weight
from reportgen.hull.hull import Hull
from reportgen.hull.inclining import Inclining, MassCentre, Move
from reportgen.messages import InputError, Note, info, located, nearest, warning
from reportgen.physics.immersion import Immersion, earth_axes, immerse
from reportgen.physics.inclining import Balance, Start, balance, straight_line
from reportgen.physics.levels import find_level
from reportgen.physics.loading import Liquid
from reportgen.reading.definition import inclining_checks as checks
from reportgen.reading.definition.keys import booklet as keys
from reportgen.reading.definition.weights import read_fills, read_items
from reportgen.reading.files import Files

_FULL = 1 - 1e-9


def read_inclining(
    given: keys.Inclining, hull: Hull, marks: Sequence[Mark], files: Files, notes: list[Note]
) -> Inclining:
    """Both workups. The lightship is from the one that assumes no fixed metacentre."""
    if given.density is None:
        notes.append(warning(f"The inclining test gives no density of the water, so {hull.density:g} t/m³ was taken."))
    density, heel = given.density or hull.density, float(np.radians(given.initial_heel))
    if given.draft_aft is not None and given.draft_forward is not None:
        aft, forward = given.draft_aft, given.draft_forward
    else:
        aft, forward = _drafts_from(given.readings, marks, hull, heel, notes)
    trim, level, wet = _afloat(hull, aft, forward, heel)
    displacement, fills = float(wet.volume[0]) * density, read_fills(given.fills, hull)
    with located("remove"):
        removed = read_items(given.remove, hull, files, notes)
    with located("add"):
        added = read_items(given.add, hull, files, notes)
    liquids = tuple(map(_liquid, fills))
    slack = [(fill, liquid) for fill, liquid in zip(fills, liquids, strict=True) if fill.share < _FULL]
    moving = tuple(Liquid(f.tank.body, f.share * f.tank.body.volume, w.mass / displacement) for f, w in slack)
    start = Start(hull.body, density, heel, trim, level, moving)

    moments = np.cumsum([0.0, *(move.mass * move.distance for move in given.moves)])
    lengths = np.array(given.pendulums)
    tangents = np.array([0 * lengths, *(move.deflections for move in given.moves)]) / lengths
    heels = heel - np.arctan(tangents)
    checks.refuse_impossible(given, displacement, moments, tangents)
    checks.refuse_slips(given, moments, tangents, balance(start, moments, heels, by_median=True).unbalanced)
    fit = balance(start, moments, heels)
    # Liquids count at their centres in the level ship, as they do in a condition's table of weights.
    centre = fit.fixed_moment + _moments([liquid for _, liquid in slack])[1:] / displacement
    centre[2] -= sum(item.fsm for item in removed) / displacement
    checks.refuse_centre(hull, float(centre[2]))

    intercept, slope = straight_line(moments, tangents)
    kmt, correction = _kmt(hull, aft, forward), sum(item.fsm for item in (*removed, *liquids)) / displacement
    kg_classical = kmt - 1 / (slope * displacement) - correction
    lightship = _lightship(np.r_[1, centre] * displacement - _moments((*removed, *liquids)) + _moments(added))
    checks.refuse_centre(hull, lightship.vcg, "lightship")
    off_line = (tangents - intercept - slope * moments[:, None]) * lengths
    moves = _moves(given, hull, moments, tangents, fit, off_line, -fit.unbalanced * slope * lengths)
    test = Inclining(
        draft_aft=aft,
        draft_forward=forward,
        readings=given.readings,
        density=density,
        initial_heel=given.initial_heel,
        pendulums=given.pendulums,
        moves=moves,
        displacement=displacement,
        lcg=float(centre[0]),
        tcg=float(centre[1]),
        kg=float(centre[2]),
        kg_error=fit.height_error if np.isfinite(fit.height_error) else None,
        kg_classical=kg_classical,
        kmt=kmt,
        gm=1 / (slope * displacement),
        free_surface_correction=correction,
        line_intercept=intercept,
        line_slope=slope,
        removed=removed,
        liquids=liquids,
        added=added,
        lightship=lightship,
        lightship_vcg_classical=lightship.vcg + (kg_classical - float(centre[2])) * displacement / lightship.mass,
        checks=checks.practice(given, moves, fills, sum(item.mass for item in added) / lightship.mass),
        place=given.place,
        date=given.date,
        by=given.by,
    )
    notes += checks.warnings_on(test, hull)
    return test


def _drafts_from(
    readings: Mapping[str, float], marks: Sequence[Mark], hull: Hull, heel: float, notes: list[Note]
) -> tuple[float, float]:
    """At the perpendiculars, on the straight waterline that best fits the marks."""
    named = {mark.name: mark for mark in marks}
    for name in readings:
        if name not in named:
            raise InputError(f"readings: there is no mark '{name}'; {nearest(name, named)}")
    read = [(named[name], reading) for name, reading in readings.items()]
    x = np.array([mark.x for mark, _ in read])
    drafts = np.array([reading + mark.zero + (mark.y - hull.centreline) * np.tan(heel) for mark, reading in read])
    if np.ptp(x) < 0.25 * hull.lpp:
        raise InputError("readings: these marks are too close together to give the trim; read one at each end")
    line = np.polynomial.Polynomial.fit(x, drafts, 1)
    if len(read) > 2:
        off = np.abs(drafts - line(x)).max()
        text = f"At the inclining test, the marks lie within {max(off, 0.001):.3f} m of a straight waterline."
        if off > 0.002 * hull.lpp:
            raise InputError(f"readings: they miss a straight waterline by {off:.3f} m; check each, and initial_heel")
        notes.append(warning(f"{text} Hog or sag is not allowed for.") if off > 2e-4 * hull.lpp else info(text))
    return float(line(hull.aft_perpendicular)), float(line(hull.forward_perpendicular))


def _afloat(hull: Hull, aft: float, forward: float, heel: float) -> tuple[float, float, Immersion]:
    """Trim in radians, level and immersed body, for drafts on the centreline."""
    trim = float(np.arctan2((aft - forward) * np.cos(heel), hull.lpp))
    axes = earth_axes(np.array([heel]), np.array([trim]))
    level = float(axes[0, 2] @ [hull.midships, hull.centreline, (aft + forward) / 2])
    wet = immerse(hull.body, axes, np.array([level]))
    if not wet.area[0] > 0 or (hull.deck_edge @ axes[0, 2] < level).any():
        raise InputError(
            f"at drafts of {aft:g} m aft and {forward:g} m forward, the hull does not float with its deck dry; "
            "check their unit, and that they are from the baseline"
        )
    return trim, level, wet


def _kmt(hull: Hull, aft: float, forward: float) -> float:
    """Upright at the test's trim, along the ship's z axis, as in the hydrostatic tables."""
    trim, _, wet = _afloat(hull, aft, forward, 0.0)
    return float(wet.buoyancy[0, 2] + wet.inertia[0, 2] / wet.volume[0] * np.cos(trim))


def _liquid(fill: Fill) -> Weight:
    """With the free surface that it really has. A rule's greater one would lower the KG that the test gives."""
    tank, mass = fill.tank, fill.mass
    centre, inertia = tank.body.centroid, 0.0
    if fill.share < _FULL:
        wet = find_level(tank.body, np.eye(3)[None], np.array([fill.share * tank.body.volume]))[1]
        centre, inertia = wet.buoyancy[0], float(wet.inertia[0, 2])
    lcg, tcg, vcg = centre.tolist()
    return Weight(tank.name, mass, lcg, tcg, vcg, inertia * tank.density * tank.permeability)


def _moments(weights: Sequence[Weight]) -> Floats:
    """The sum of their masses, and of their moments in x, y and z."""
    return sum((one.mass * np.array([1, one.lcg, one.tcg, one.vcg], float) for one in weights), np.zeros(4))


def _lightship(moments: Floats) -> MassCentre:
    if moments[0] <= 0:
        raise InputError("remove and fills weigh more than the whole ship did; check their units, and the drafts")
    return MassCentre(float(moments[0]), *(moments[1:] / moments[0]).tolist())


def _moves(
    given: keys.Inclining,
    hull: Hull,
    moments: Floats,
    tangents: Floats,
    fit: Balance,
    off_line: Floats,
    off_hull: Floats,
) -> tuple[Move, ...]:
    heels = np.radians(given.initial_heel) - np.arctan(tangents)
    kn = (fit.kn + hull.centreline * np.cos(heels)).mean(axis=1)
    return tuple(
        Move(
            mass=move.mass if move else None,
            distance=move.distance if move else None,
            moment=float(moments[row]),
            deflections=move.deflections if move else (0.0,) * len(given.pendulums),
            tangents=tuple(tangents[row].tolist()),
            heel=float(np.degrees(heels[row].mean())),
            kn=float(kn[row]),
            off_line=tuple(off_line[row].tolist()),
            off_hull=tuple(off_hull[row].tolist()),
        )
        for row, move in enumerate((None, *given.moves))
    )
