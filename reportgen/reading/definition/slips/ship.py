"""Slips in what a definition says of the ship itself: size, water, deck edge, openings, windage, tanks, strength."""

from collections.abc import Iterator

import numpy as np

from reportgen.geometry.mesh import Mesh
from reportgen.geometry.slicing import cut_at
from reportgen.hull.hull import Hull
from reportgen.messages import InputError, Note, listed, unsafe, warning
from reportgen.reading.definition.assembly import Assembly
from reportgen.reading.definition.keys.top_level import Definition
from reportgen.reading.definition.slips.places import beyond, refuse_if_off_the_ship
from reportgen.reading.size_limits import LONGEST_SHIP

_XYZ = ("x", "y", "z")
_WATER = (0.95, 1.06)  # t/m³, from warm and fresh to the saltiest sea that ships sail
_LIQUIDS = (0.4, 3.0)  # t/m³, from liquefied natural gas to drilling mud
_LEAST_PERMEABILITY = 0.7  # structure takes a few percent of a tank
_MOST_KEEL_AREA = 0.08  # share of length × breadth; the roll table ends at half of this


def slips_on_ship(definition: Definition, whole: Assembly, hull: Hull) -> Iterator[Note]:
    yield from _baseline(definition, whole, hull)
    yield from _particulars(whole, hull)
    yield from _deck_edge(definition, hull)
    yield from _openings(hull)
    yield from _windage(definition, hull)
    yield from _roll(hull)
    yield from _tanks(hull)
    yield from _strength(hull)


def _baseline(definition: Definition, whole: Assembly, hull: Hull) -> Iterator[Note]:
    """Heights are typed from the baseline. Where that is not the geometry's z = 0, either may be meant."""
    geometry = definition.geometry
    has_own_zero = whole.from_file or (not hull.is_section and bool(geometry.parts or geometry.points))
    with_heights = ("conditions", "openings", "tanks", "weather", "compartments", "lightship", "inclining", "marks")
    has_heights = geometry.deck_edge or any(key in definition.model_fields_set for key in with_heights)
    is_moved = abs(whole.baseline) > 2e-3 * hull.body.half_extent[2]
    if geometry.baseline is None and has_own_zero and has_heights and is_moved:
        yield unsafe(
            f"The baseline was put at the lowest point, {abs(whole.baseline):.3f} m "
            f"{'below' if whole.baseline < 0 else 'above'} z = 0 of the geometry, and every draft and height is "
            'measured from there. If they are from z = 0, add baseline = 0 to [geometry]; if not, baseline = "lowest".'
        )


def _particulars(whole: Assembly, hull: Hull) -> Iterator[Note]:
    length = 2 * hull.body.half_extent[0]
    if not whole.from_file and hull.body.size > LONGEST_SHIP:
        yield warning(f"The body is {hull.body.size:,.0f} m long, longer than any ship; check its sizes and units.")
    if hull.rule_sets and not _WATER[0] <= hull.density <= _WATER[1]:
        yield unsafe(f"The density of the water is {hull.density:g}, where the sea's is 1.025; check its unit.")
    if (test := hull.booklet.inclining) and test.density != hull.density and not _WATER[0] <= test.density <= _WATER[1]:
        yield unsafe(f"The density of the water at the inclining test is {test.density:g}; check its unit.")
    if hull.lpp > 2 * length:
        raise InputError(
            f"geometry: the perpendiculars are {hull.lpp:,.5g} m apart on a hull {length:.5g} m long; check their unit"
        )
    if hull.lpp and not 0.6 * _waterline_length(hull) <= hull.lpp <= 1.1 * length:
        yield unsafe(
            f"The perpendiculars are {hull.lpp:.5g} m apart on a hull {length:.5g} m long. "
            "Trims and some criteria rest on that length; check their places."
        )
    if hull.frames and any(abs(stretch.spacing) > length / 2 for stretch in hull.frames.stretches):
        raise InputError(f"frames: a spacing is more than half the hull's length of {length:.5g} m; check its unit")


def _waterline_length(hull: Hull) -> float:
    if not isinstance(hull.shape, Mesh):
        return 0.0
    x = cut_at(hull.shape, 2, min(hull.draft, hull.bounds[1, 2]))[..., 0]
    return float(np.ptp(x)) if len(x) else 0.0


def _deck_edge(definition: Definition, hull: Hull) -> Iterator[Note]:
    """One that is too high, or too far inboard, goes under too late."""
    points, half_extent = np.array(definition.geometry.deck_edge).reshape(-1, 3), hull.body.half_extent
    for point in points:
        refuse_if_off_the_ship(hull, "geometry.deck_edge: a point", point, _XYZ, 1)
    if any((beyond(hull, point) > 0.1 * half_extent).any() for point in points):
        yield unsafe("The deck edge, as it is given, lies outside the hull; check its points and their unit.")
    elif len(points) and np.abs(points[:, 1] - hull.centreline).max() < 0.6 * half_extent[1]:
        yield unsafe("The deck edge, as it is given, lies far inboard of the hull's side; check the y of its points.")
    elif len(points) and points[:, 2].min() < hull.draft * (1 - 1e-9):
        yield warning("The deck edge, as it is given, lies under the design waterline; its z is from the baseline.")


def _openings(hull: Hull) -> Iterator[Note]:
    (_, half_breadth, half_height), top = hull.body.half_extent, hull.bounds[1, 2]
    highest = top + max(2 * half_height, half_breadth)
    if hull.weather.profile:
        highest = max(highest, hull.weather.profile.bounds[1, 2])
    astray, too_high = [], []
    for opening in hull.openings:
        place = np.array(opening.position)
        refuse_if_off_the_ship(hull, f"openings: '{opening.name}'", place, _XYZ, 2)
        if (beyond(hull, place) > 0.2 * hull.body.half_extent)[:2].any():
            astray.append(f"'{opening.name}'")
        elif place[2] > highest:
            too_high.append(f"'{opening.name}' ({place[2] - top:.3g} m)")
    if astray:
        yield unsafe(f"An opening lies well outside the hull: {listed(astray)}. Check its position.")
    if too_high:
        yield unsafe(f"An opening stands far above the top of the hull: {listed(too_high)}. Check its z, and the unit.")


def _windage(definition: Definition, hull: Hull) -> Iterator[Note]:
    if not definition.weather.profile or not hull.weather.profile:
        return
    for x, z in definition.weather.profile:
        refuse_if_off_the_ship(hull, "weather.profile: a point", np.array([x, hull.centreline, z]), _XYZ, 5)
    (x, z), (aft, _, _), (forward, _, top) = np.array(definition.weather.profile).T, *hull.bounds
    if z.max() < top - 0.02 * hull.body.half_extent[2]:
        yield unsafe("The windage profile is lower than the hull itself; it must show the whole side.")
    elif min(x.max(), forward) - max(x.min(), aft) < 0.8 * (forward - aft) and z.min() < top * 0.99:
        yield unsafe("The windage profile covers only part of the hull's length; it must show the whole side.")


def _roll(hull: Hull) -> Iterator[Note]:
    """A greater breadth, or greater bilge keels, give a smaller roll."""
    (length, breadth, _), weather = 2 * hull.body.half_extent, hull.weather
    if weather.breadth > 1.5 * breadth:
        raise InputError(
            f"weather.breadth: {weather.breadth:,.5g} m is far more than the body's greatest, {breadth:.5g} m; "
            "check its unit"
        )
    if not 0.7 * breadth <= weather.breadth <= 1.02 * breadth:
        yield unsafe(f"The moulded breadth is given as {weather.breadth:.5g} m, on a body {breadth:.5g} m wide.")
    if length and weather.bilge_keel_area > length * breadth:
        raise InputError(
            f"weather.bilge_keel_area: {weather.bilge_keel_area:,.5g} m² is more than the hull's whole plan; "
            "check its unit"
        )
    if length and weather.bilge_keel_area > _MOST_KEEL_AREA * length * breadth:
        share = weather.bilge_keel_area / (length * breadth)
        yield unsafe(
            f"The bilge keels' area is {share:.0%} of length × breadth, where 1% to 4% is usual; check its unit."
        )


def _tanks(hull: Hull) -> Iterator[Note]:
    if odd := [f"'{t.name}' ({t.density:g})" for t in hull.tanks if not _LIQUIDS[0] <= t.density <= _LIQUIDS[1]]:
        yield unsafe(f"Few liquids have the density given for {listed(odd)}. Fresh water's is 1; check the unit.")
    if odd := [f"'{t.name}' ({t.permeability:g})" for t in hull.tanks if t.permeability < _LEAST_PERMEABILITY]:
        yield unsafe(
            f"The permeability of {listed(odd)} is low for a tank, and shrinks its free surface. "
            "It is the share that holds liquid, usually about 0.98."
        )
    for tank in hull.tanks:
        if tank.mesh.volume > 0.99 * hull.body.volume:
            yield warning(f"The tank '{tank.name}' takes up the whole hull; check the unit of its box or file.")


def _strength(hull: Hull) -> Iterator[Note]:
    """A box with its whole weight amidships has a shear of Δ/2 and a moment of Δ·L/8. Limits in kN go beyond that."""
    if not (plan := hull.booklet.strength):
        return
    displacement = hull.design_displacement
    moment = displacement * 2 * hull.body.half_extent[0] / 8
    most = {"hogging": moment, "sagging": moment, "shear": displacement / 2}
    limits = (*plan.limits, *plan.harbour_limits)
    if odd := [kind for kind in most if any((getattr(one, kind) or 0) > most[kind] for one in limits)]:
        unit = "tonnes" if hull.units == "metric" else "long tons"
        yield unsafe(
            f"The limit on {listed(odd)} is more than the ship would bear with her whole weight at one place. "
            f"Check that it is in {unit}, and not in a unit of force."
        )
