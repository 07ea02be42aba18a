"""What a definition leaves unsaid. Each choice leaves a note."""

import numpy as np

from reportgen.arrays import Floats, round_values
from reportgen.geometry.deck import find_deck
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.section import Section
from reportgen.geometry.slicing import cut_at
from reportgen.messages import InputError, Note, info, warning
from reportgen.physics.body import Body
from reportgen.physics.immersion import earth_axes, upright
from reportgen.physics.levels import find_level
from reportgen.reading.definition.keys import geometry as geometry_keys
from reportgen.reading.definition.keys import top_level

SEA_WATER = 1.025  # t/m³
SINGLE_PRECISION = 1e-6  # share of the body's size by which a mesh file may miss a round height


def design_draft(definition: top_level.Definition, body: Body, notes: list[Note]) -> float:
    low, top = body.centre[2] - body.half_extent[2], body.centre[2] + body.half_extent[2]
    if share := definition.handout.relative_density:
        if definition.draft:
            raise InputError("handout.relative_density fixes the draft; give it or draft, not both")
        notes.append(info(f"The design draft is that of a homogeneous body of relative density {share:g}, upright."))
        return float(find_level(body, earth_axes(np.zeros(1), np.zeros(1)), np.array([share * body.volume]))[0][0])
    draft = definition.draft or float(max(low, 0) + top) / 2
    if draft > top + SINGLE_PRECISION * body.size:
        raise InputError(f"draft: {draft:g} m is above the top of the hull, at {top:.4g} m, so it sinks; reduce it")
    if not upright(body, np.array([min(draft, top)])).area[0] > 0:
        raise InputError(f"draft: the waterline at {draft:g} m does not cut the hull; give a draft at which it floats")
    if not definition.draft:
        text = f"No design draft is given, so half the depth was taken: {draft:.3f} m."
        # A section is a teaching example, which nobody loads.
        notes.append(
            info(text) if body.dimension == 2 else warning(f"{text} The headline limit hangs on it; add draft.")
        )
    return draft


def perpendiculars(
    given: geometry_keys.Geometry, shape: Mesh | Section, draft: float, notes: list[Note]
) -> tuple[float, float]:
    aft, forward = given.aft_perpendicular, given.forward_perpendicular
    if isinstance(shape, Section):
        if aft is not None or forward is not None:
            raise InputError("geometry: a section has no perpendiculars; remove them, or add length")
        return 0.0, 0.0
    if aft is None or forward is None:
        x = cut_at(shape, 2, min(draft, shape.bounds[1, 2]))[..., 0]
        aft, forward = float(x.min()) if aft is None else aft, float(x.max()) if forward is None else forward
        notes.append(info("Perpendiculars that are not given were put at the ends of the design waterline."))
    if forward <= aft:
        raise InputError(f"geometry.forward_perpendicular: {forward:g} m must lie forward of the aft one, at {aft:g} m")
    if not shape.bounds[0, 0] < (aft + forward) / 2 < shape.bounds[1, 0]:
        low, high = shape.bounds[:, 0]
        raise InputError(f"geometry: the perpendiculars miss the hull, which runs from x = {low:g} to {high:g} m")
    return aft, forward


def centreline(body: Body, notes: list[Note]) -> float:
    """y = 0, unless the body is symmetric about another plane or lies clear of that one."""
    middle, half = float(body.centre[1]), body.half_extent[1]
    symmetric = abs(body.centroid[1] - middle) < 1e-3 * half
    if abs(middle) < 1e-3 * half or (abs(middle) < half and not symmetric):
        return 0.0
    notes.append(
        info(f"The centreline is at y = {middle:.4g} m. Drafts, mirrored openings and the default TCG use it.")
    )
    return middle


def deck_edge(given: Floats, shape: Mesh | Section, draft: float, notes: list[Note]) -> Floats:
    if len(given):
        return given
    deck = find_deck(shape, draft)
    if deck.submerged is not None and isinstance(shape, Mesh):
        text = (
            f"A deck at z = {deck.submerged:.3f} m lies under the design waterline, and is not taken as the deck edge."
        )
        notes.append(warning(f"{text} Check draft, or give deck_edge."))
    return deck.edge


def table_drafts(low: float, high: float, design: float, unit: float) -> tuple[float, ...]:
    """The design draft, and about ten drafts between two heights that are round in a unit of so many metres."""
    rounds = [unit * draft for draft in round_values(low / unit, high / unit, 11)]
    rounds = [draft for draft in rounds if abs(draft - design) > (high - low) / 500]
    return tuple(sorted([*rounds, design]))
