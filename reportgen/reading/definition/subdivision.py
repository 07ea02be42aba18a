"""The [subdivision] of a definition."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from reportgen.criteria.probabilities import HIGHEST_DAMAGE, SHORTEST_CARGO_SHIP, Zones
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.slicing import cut_at
from reportgen.hull.damage import Extent, Space
from reportgen.hull.hull import Hull
from reportgen.hull.subdivision import ByDraft, Layer, Side, SubdivisionPlan
from reportgen.messages import InputError, Note, info, located, warning
from reportgen.physics.immersion import upright
from reportgen.reading.damage.coverage import warnings_on_gaps
from reportgen.reading.damage.generation import Layout
from reportgen.reading.damage.reach import main_bulkheads, sections_through
from reportgen.reading.definition.assembly import Assembly
from reportgen.reading.definition.keys import subdivision as subdivision_keys
from reportgen.reading.definition.keys import top_level
from reportgen.reading.files import Files
from reportgen.reading.subdivision import zones as zoning
from reportgen.reading.subdivision.layers import SideDamage, Tanks
from reportgen.reading.subdivision.passengers import passengers_of
from reportgen.reading.subdivision.symmetry import is_mirrored

# Regulation 7-3.
_CARGO_PERMEABILITY = ByDraft(0.95, 0.80, 0.70)
_BY_USE = {"dry-cargo": _CARGO_PERMEABILITY, "ro-ro": ByDraft(0.95, 0.90, 0.90)}
_PASSENGER_STAGES = 5
_MOST_CORNERS = 12  # a space with no more x than this among its vertices gets a section at each


def with_subdivision(
    hull: Hull, definition: top_level.Definition, whole: Assembly, files: Files, notes: list[Note]
) -> Hull:
    """The hull with every damage of its index, if the definition has [subdivision]."""
    if definition.subdivision is None:
        return hull
    with located("subdivision"):
        plan = _plan(hull, definition.subdivision, definition, notes)
    reports = hull.reports if definition.reports or "damage" in hull.reports else (*hull.reports, "damage")
    return replace(hull, subdivision=plan, reports=reports)


def _plan(
    hull: Hull, keys: subdivision_keys.Subdivision, definition: top_level.Definition, notes: list[Note]
) -> SubdivisionPlan:
    shape, spaces = hull.shape, list[Space]((*hull.compartments, *hull.tanks))
    if not isinstance(shape, Mesh):
        raise InputError("a section has no length to flood; add length to [geometry]")
    if not spaces:
        raise InputError("there is no space to flood; add [[compartments]] that fill the hull")
    drafts = _drafts(hull, keys)
    breadth = definition.weather.breadth or float(np.ptp(zoning.bounds_below(shape, hull.draft)[:, 1]))
    zones, layout = _zones(hull, shape, spaces, keys.zones, breadth, notes)
    if keys.ship == "cargo" and min(zones.length, hull.lpp) < SHORTEST_CARGO_SHIP:
        text = "SOLAS asks no subdivision index of a cargo ship under 80 m"
        notes.append(warning(f"{text}. R was taken as for the greater of Ls and that length."))
    notes += warnings_on_gaps(layout, [Extent("", "side", zones.length, breadth / 2)])
    permeabilities = _permeabilities(hull, definition)
    tanks = frozenset(n for n, tank in enumerate(hull.tanks, len(hull.compartments)) if tank.kind != "cargo")
    traits = [(permeabilities[n], n in tanks, getattr(space, "use", "") == "ro-ro") for n, space in enumerate(spaces)]
    sides: tuple[Side, ...] = ("starboard",) if is_mirrored(hull, spaces, traits) else ("starboard", "port")
    return SubdivisionPlan(
        ship=keys.ship,
        passengers=passengers_of(keys, layout, breadth, tanks, notes),
        zones=zones,
        zones_are_given=keys.zones is not None,
        drafts=drafts,
        light_trim=keys.light_trim,
        kg=ByDraft(keys.kg.light, keys.kg.partial, keys.kg.deepest) if keys.kg else None,
        permeabilities=ByDraft(*zip(*permeabilities, strict=True)),
        stages=_PASSENGER_STAGES * (keys.ship == "passenger") if keys.stages is None else keys.stages,
        sides=sides,
        layers=tuple(layer for side in sides for layer in _layers(layout, zones, side, drafts.light, tanks)),
    )


def _drafts(hull: Hull, keys: subdivision_keys.Subdivision) -> ByDraft[float]:
    light, deepest = keys.light_draft, hull.draft
    if not hull.draft_is_given:
        raise InputError("the deepest subdivision draft is the design draft, which is not given; add draft")
    if light >= deepest:
        raise InputError(f"light_draft: {light:.5g} m must be less than the design draft, {deepest:.5g} m")
    least, most = upright(hull.body, np.array([light, deepest])).volume / hull.body.volume
    if least < 1e-3:
        raise InputError(f"light_draft: at {light:.5g} m the hull is all but clear of the water; give a deeper one")
    if most > 1 - 1e-4:
        raise InputError(f"the hull has no freeboard at the design draft, {deepest:.5g} m; reduce draft")
    if abs(keys.light_trim) > 0.1 * hull.lpp:
        raise InputError(f"light_trim: {keys.light_trim:.5g} m is over a tenth of the ship's length; check its unit")
    return ByDraft(light, round(light + 0.6 * (deepest - light), 12), deepest)


def _zones(
    hull: Hull, shape: Mesh, spaces: Sequence[Space], given: Sequence[float] | None, breadth: float, notes: list[Note]
) -> tuple[Zones, Layout]:
    """With sections at the limits of the zones, the ends of the waterline, and the corners of plain spaces."""
    ends = zoning.bounds_below(shape, hull.draft + HIGHEST_DAMAGE)[:, 0].tolist()
    notes += zoning.check_ends(given, ends) if given else []
    waterline, meshes = cut_at(shape, 2, hull.draft)[..., 0], [space.mesh for space in spaces]
    corners = (np.unique(mesh.vertices[:, 0]) for mesh in meshes)
    places = [*(given or ()), waterline.min(), waterline.max()]
    places += [x for own in corners if len(own) <= _MOST_CORNERS for x in own]
    sections = sections_through(shape, meshes, hull.draft, hull.centreline, places)
    bulkheads = main_bulkheads(sections).tolist() + ([] if given else zoning.wing_bulkheads(sections, breadth))
    limits = tuple(given) if given else zoning.found_limits(ends, bulkheads)
    if np.diff(limits).min() < 20 * sections.tolerance:
        raise InputError("zones: two limits all but coincide; remove one")
    if given:
        notes += zoning.notes_on_near_misses(limits, bulkheads, sections.tolerance)
    else:
        notes.append(info("The zones of the subdivision index were found from the transverse bulkheads."))
    return Zones(limits, breadth), Layout(hull, spaces, sections, None)


def _permeabilities(hull: Hull, definition: top_level.Definition) -> list[ByDraft[float]]:
    """Of each space. That of a cargo space changes with the draft, unless the definition gives a figure."""
    by_rule = [_BY_USE.get(one.use or "") if one.by_use else None for one in hull.compartments]
    has_own = {keys.name for keys in definition.tanks if "flooded_permeability" in keys.model_fields_set}
    by_rule += [_CARGO_PERMEABILITY if one.kind == "cargo" and one.name not in has_own else None for one in hull.tanks]
    own = (space.flooded_permeability for space in list[Space]((*hull.compartments, *hull.tanks)))
    return [rule or ByDraft(share, share, share) for rule, share in zip(by_rule, own, strict=True)]


def _layers(layout: Layout, zones: Zones, side: Side, light_draft: float, tanks: frozenset[int]) -> list[Layer]:
    sign, least = -1 if side == "starboard" else 1, layout.sections.tolerance
    near = frozenset(n for n in tanks if sign * (layout.spaces[n].body.centroid[1] - layout.hull.centreline) > least)
    return list(SideDamage(layout.sections, zones, side, light_draft, Tanks(tanks, near)).layers())
