"""Slips in the weights of a loading condition, whether they were typed or read from a list."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from reportgen.hull.conditions import Load, Weight
from reportgen.hull.hull import Hull
from reportgen.messages import Concern, listed
from reportgen.reading.definition.slips.places import beyond, refuse_if_off_the_ship

_LIGHTSHIP = re.compile(r"(the)?light(ship|weight|craft)(weight|mass|total|condition|displacement)?")
_TAKEN_OFF = re.compile(
    r"remov|deduct|discharg|unload|offload|correct|consum|delet"
    r"|(?<![a-z])(less|off|out|land(ed|ing)?|used|burn(t|ed)?)(?![a-z])",
    re.IGNORECASE,
)
_NOTICEABLE = 0.005  # share of the displacement below which a double entry is let pass
_LIGHTEST = 0.04  # share of the design displacement that a light ship is sure to exceed
LOWEST_G = 0.25  # share of the design draft, from the keel, that a ship's G is sure to lie above


def slips_in_load(load: Load, hull: Hull) -> Iterator[Concern]:
    """Refuses a weight that cannot be aboard."""
    yield from _places(load, hull)
    yield from _lightship_twice(load, hull)
    yield from _double_entries(load)
    yield from _signs(load)
    if hull.rule_sets and not hull.is_section:
        yield from _sizes(load, hull)


def _names(weights: Iterable[Weight]) -> str:
    return listed([f"'{name}'" for name in dict.fromkeys(weight.name for weight in weights)], 5)


def _places(load: Load, hull: Hull) -> Iterator[Concern]:
    concern, keel = partial(Concern, load.name, unsafe=True), hull.bounds[0, 2]
    astray, under = [], []
    for weight in (weight for weight in load.weights if weight.mass):
        place = np.array([hull.body.centre[0] if weight.lcg is None else weight.lcg, weight.tcg, weight.vcg])
        what, height = (f"'{weight.name}'", "vcg") if load.by_items else ("G", "kg")
        refuse_if_off_the_ship(hull, what, place, ("lcg", "tcg", height), 5)
        if weight.vcg < keel - 1e-6 * hull.body.size:
            under.append(weight)
        elif (beyond(hull, place) > hull.body.size * np.array([0.1, 0.5, 1.0])).any():
            astray.append(weight)
    if under:
        advice = "KG and VCG are heights above the baseline. KG is not Z_G, which is measured from the waterline."
        yield concern(
            f"The centre of {_names(under)} is under the keel" if load.by_items else "G is under the keel",
            advice=advice,
        )
    if astray:
        what = f"The centre of {_names(astray)}" if load.by_items else "G"
        yield concern(f"{what} lies far outside the hull", advice="Check its units and origin.")


def _plain(name: str) -> str:
    """As two people might type the same name."""
    return re.sub(r"\b(tanks?|tk|no)\b|[\W_]", "", name.casefold()) or name


def _lightships(load: Load) -> list[Weight]:
    return [weight for weight in load.weights if _LIGHTSHIP.fullmatch(_plain(weight.name)) and weight.mass > 0]


def _lightship_twice(load: Load, hull: Hull) -> Iterator[Concern]:
    """Parts of a light ship, spread over lengths that do not overlap, are no double entry."""
    named = _lightships(load)
    copies = [one for one in load.weights for first in named[:1] if one not in named and _is_like(one, first)]
    copies += _repeated_parts(load, hull)
    spans = sorted(one.span or (-np.inf, np.inf) for one in named)
    if copies or any(aft[1] > forward[0] for aft, forward in pairwise(spans)):
        advice = "List it once. If the definition has a [lightship], that joins every condition by itself."
        yield Concern(load.name, "The lightship seems to be counted twice", _names(copies), advice, unsafe=True)


def _repeated_parts(load: Load, hull: Hull) -> list[Weight]:
    """The weights that [lightship] holds already, among its items or as its fixed ballast."""
    record = hull.booklet.lightship_record
    if not record or not load.by_items:
        return []
    parts = (*(record.parts if record.origin == "list" else ()), *record.fixed_ballast)
    held = {(_plain(part.name), float(f"{part.mass:.3g}")) for part in parts}
    own = (one for one in load.weights[len(hull.booklet.lightship) :] if one.mass > _NOTICEABLE * load.displacement)
    return [one for one in own if (_plain(one.name), float(f"{one.mass:.3g}")) in held]


def _is_like(weight: Weight, lightship: Weight) -> bool:
    """It has the lightship's mass and height, or most of its mass and a name that mentions it."""
    if _LIGHTSHIP.search(_plain(weight.name)):
        return weight.mass > 0.7 * lightship.mass
    return np.allclose([weight.mass, weight.vcg], [lightship.mass, lightship.vcg], 1e-3, 0)


def _double_entries(load: Load) -> Iterator[Concern]:
    concern, lightships = partial(Concern, load.name, unsafe=True), _lightships(load)
    weights = [one for one in load.weights if abs(one.mass) > _NOTICEABLE * load.displacement and one not in lightships]
    entries = [replace(weight, name=_plain(weight.name)) for weight in weights]
    counts = Counter(entries)
    if twice := [weight for weight, entry in zip(weights, entries, strict=True) if counts[entry] > 1]:
        advice = "Remove one, or give each its own name."
        yield concern(f"A weight is listed twice with the same mass and centre, {_names(twice)},", advice=advice)
    filled = {_plain(fill.tank.name) for fill in load.fills}
    if both := [weight for weight in load.weights if (weight.mass > 0 or weight.fsm) and _plain(weight.name) in filled]:
        advice = "A fill brings its own mass and free surface, so that liquid is counted twice; keep one."
        yield concern(f"A tank is both a weight and a fill, {_names(both)},", advice=advice)


def _signs(load: Load) -> Iterator[Concern]:
    """A negative mass above the other weights brings G down."""
    positive = [weight for weight in load.weights if weight.mass > 0]
    kg = np.average([w.vcg for w in positive], weights=[w.mass for w in positive]) if positive else -np.inf
    negative = [w for w in load.weights if w.mass < 0 and w.vcg > kg and not _TAKEN_OFF.search(w.name)]
    if negative:
        advice = "If it is taken off the ship, say so in its name, with 'less' or 'removed'."
        yield Concern(load.name, f"A negative mass lowers G, {_names(negative)},", advice=advice, unsafe=True)


def _sizes(load: Load, hull: Hull) -> Iterator[Concern]:
    """For a ship, whose weights are in proportion to it."""
    concern, keel = partial(Concern, load.name, unsafe=True), hull.bounds[0, 2]
    wholes = _lightships(load) if load.by_items else list(load.weights)
    what = "The lightship" if load.by_items else "The ship"
    low = keel + LOWEST_G * (hull.draft - keel)
    if any(keel - 1e-6 * hull.body.size <= weight.vcg < low for weight in wholes):
        advice = "KG is the height above the baseline, and not Z_G or GM; check it and its unit."
        yield concern(f"{what} has its G almost on the keel", advice=advice)
    heavy = [weight for weight in load.weights if weight.mass > 4 * _NOTICEABLE * load.displacement]
    if on_keel := [weight for weight in heavy if weight not in wholes and weight.vcg == 0 and keel > -1e-6]:
        yield concern(f"The VCG of {_names(on_keel)} is nothing", advice="Give its height above the baseline.")
    mass = sum(weight.mass for weight in wholes) or load.displacement
    if hull.draft_is_given and mass < _LIGHTEST * hull.design_displacement:
        advice = "Check the unit, and that a point was not typed to mark thousands."
        what = what if wholes else "The ship"
        yield concern(f"{what} weighs next to nothing beside the design displacement", f"{mass:.4g} t", advice)
