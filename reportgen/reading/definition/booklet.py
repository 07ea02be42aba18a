"""The lightship, draft marks, inclining test, strength limits and own pages of a definition."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from reportgen.hull.booklet import Booklet, Mark, StrengthLimit, StrengthPlan
from reportgen.hull.hull import Hull
from reportgen.messages import InputError, Note, located, warning
from reportgen.reading.definition.assembly import Assembly
from reportgen.reading.definition.inclining import read_inclining
from reportgen.reading.definition.keys import booklet as keys
from reportgen.reading.definition.keys import top_level
from reportgen.reading.definition.lightship import read_lightship
from reportgen.reading.files import Files
from reportgen.reading.own_pages import read_pages

_OVERHANG = 0.05  # share of the hull's length by which a place may lie beyond its ends


def with_booklet(
    hull: Hull, definition: top_level.Definition, whole: Assembly, files: Files, notes: list[Note]
) -> Hull:
    for key in ("marks", "inclining", "strength"):
        if hull.is_section and getattr(definition, key):
            raise InputError(f"{key}: a section has no length for this; add length to [geometry], or remove {key}")
    marks = _marks(definition.marks, hull, notes)
    with located("inclining"):
        test = read_inclining(definition.inclining, hull, marks, files, notes) if definition.inclining else None
    with located("lightship"):
        lightship, record = read_lightship(definition, test, hull, files, notes)
    pages = []
    for number, given in enumerate(definition.pages, 1):
        with located(f"pages[{number}]: {given.file}"):
            own, found = read_pages(given.file, files.read(given.file), given.title, given.after, given.covers)
        pages.append(own)
        notes += [note.within(given.file) for note in found]
    strength = _strength(definition.strength, hull) if definition.strength else None
    return replace(hull, booklet=Booklet(lightship, record, marks, test, strength, tuple(pages)))


def _check_along(x: float, hull: Hull, key: str) -> None:
    aft, forward = hull.bounds[:, 0]
    if not aft - _OVERHANG * (forward - aft) <= x <= forward + _OVERHANG * (forward - aft):
        raise InputError(
            f"{key}: {x:g} m is off the hull, which runs from {aft:.4g} m to {forward:.4g} m; check its unit and origin"
        )


def _marks(given: Sequence[keys.Mark], hull: Hull, notes: list[Note]) -> tuple[Mark, ...]:
    (_, starboard, bottom), (_, port, _) = hull.bounds
    for number, mark in enumerate(given, 1):
        _check_along(mark.x, hull, f"marks[{number}].x")
        if any(other.name == mark.name for other in given[: number - 1]):
            raise InputError(f"marks: two are called '{mark.name}'; rename one")
        if mark.y is not None and abs(mark.y - (port + starboard) / 2) > 0.6 * (port - starboard):
            raise InputError(f"marks[{number}].y: {mark.y:g} m is off the hull; check its unit")
        if not bottom - hull.draft < mark.zero < hull.draft:
            text = f"The mark '{mark.name}' has its zero at z = {mark.zero:g} m, far from the keel. Check its unit."
            notes.append(warning(text))
    return tuple(Mark(one.name, one.x, hull.centreline if one.y is None else one.y, one.zero) for one in given)


def _strength(given: keys.Strength, hull: Hull) -> StrengthPlan:
    for number, x in enumerate(given.readouts, 1):
        _check_along(x, hull, f"strength.readouts[{number}]")
    sea, harbour = (_limits(getattr(given, key), hull, f"strength.{key}") for key in ("limits", "harbour_limits"))
    places = {*given.readouts, *(limit.x for limit in (*sea, *harbour))}
    if not given.readouts:
        tenths = np.linspace(hull.aft_perpendicular, hull.forward_perpendicular, 11)[1:-1].tolist()
        places |= {x for x in tenths if all(abs(x - other) > 0.02 * hull.lpp for other in places)}
    return StrengthPlan(sea, harbour, tuple(sorted(places)))


def _limits(given: Sequence[keys.Limit], hull: Hull, key: str) -> tuple[StrengthLimit, ...]:
    for number, limit in enumerate(given, 1):
        _check_along(limit.x, hull, f"{key}[{number}].x")
    limits = [StrengthLimit(one.x, one.hogging, one.sagging and abs(one.sagging), one.shear) for one in given]
    limits.sort(key=lambda limit: limit.x)
    for kind in ("hogging", "sagging", "shear"):
        for one, other in pairwise(limit for limit in limits if getattr(limit, kind)):
            if one.x == other.x:
                raise InputError(f"{key}: two entries give {kind} at x = {one.x:g} m; keep one")
    return tuple(limits)
