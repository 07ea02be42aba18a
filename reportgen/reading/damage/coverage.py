"""What the damage cases leave out: hull that is in no space, and damage that the rules ask for."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from reportgen.arrays import Floats, Mask
from reportgen.hull.damage import Case, Extent
from reportgen.messages import Note, info, listed, unsafe
from reportgen.reading.damage.cases import name_of
from reportgen.reading.damage.generation import Layout, faces_of, flooded_sets, stations_within
from reportgen.reading.damage.reach import reach_of, whole_sections

_NEGLIGIBLE = 5e-4  # share of what lies within reach
_ROUNDING = 1e-6  # share of the hull
_MOST_NAMED = 3


def notes_on_coverage(
    layout: Layout, cases: Sequence[Case], extents: Sequence[Extent], by_rule: Sequence[Extent]
) -> list[Note]:
    """`extents` are those that the cases were generated from, if any were, and `by_rule` those of the rules."""
    if not cases:
        return []
    unused = [extent for extent in by_rule if extent not in extents]
    if extents:  # the check for slips holds a given extent against the rules', all but the size of its bottom damage
        has_bottom = any(extent.kind == "bottom" for extent in extents)
        unused = [extent for extent in unused if has_bottom and extent.kind == "bottom"]
    named = [case for case in cases if case.origin == "listed"]
    return [
        *warnings_on_gaps(layout, [*extents, *unused], named),
        *_warnings_on_missing_cases(layout, cases, unused),
        *_notes_on_machinery(layout, extents),
    ]


def warnings_on_gaps(layout: Layout, extents: Sequence[Extent], named: Sequence[Case] = ()) -> list[Note]:
    """Hull within reach of the damage that is in no space would count as buoyancy that can never be lost.

    A listed case has no extent, so it is taken to reach the whole section abreast of the spaces that it floods.
    """
    outside = layout.hull.body.volume - sum(space.body.volume for space in layout.spaces)
    if outside < _ROUNDING * layout.hull.body.volume:
        return []
    x, has_gap = layout.sections.x, np.zeros(len(layout.sections.x), bool)
    for area in _areas_within_reach(layout, extents, named):
        gap, whole = area[:, -1], area.sum(axis=1)
        if np.trapezoid(gap, x) > _NEGLIGIBLE * np.trapezoid(whole, x):
            has_gap |= gap > _NEGLIGIBLE * whole.max()
    if not has_gap.any():
        return []
    steps = np.diff(has_gap.astype(int), prepend=0, append=0)
    spans = zip(x[np.flatnonzero(steps > 0)], x[np.flatnonzero(steps < 0) - 1], strict=True)
    places = listed([f"from x = {aft:.1f} m to {forward:.1f} m".replace("-", "−") for aft, forward in spans], 5)
    return [
        unsafe(
            f"Part of the hull within reach of the damage is in no compartment or tank, {places}. It counts as "
            f"buoyancy that can never be lost, as do all the {outside:,.0f} m³ that are in no space. "
            "Add compartments there."
        )
    ]


def _areas_within_reach(layout: Layout, extents: Sequence[Extent], named: Sequence[Case]) -> Iterator[Floats]:
    """[station, space + 1], m², for each damage. Last comes the part of the hull that is in no space."""
    reaches = {(face, extent.penetration) for extent in extents for face in faces_of(extent)}
    areas = {reach: reach_of(layout.sections, *reach).area.sum(axis=2) for reach in reaches}
    for extent in extents:
        for face in faces_of(extent):
            yield areas[face, extent.penetration] * stations_within(layout, extent)[:, None]
    if named:
        area = whole_sections(layout.sections).area.sum(axis=2)
        is_abreast: Mask = area[:, sorted({number for case in named for number in case.floods})].any(axis=1)
        yield area * is_abreast[:, None]


def _warnings_on_missing_cases(layout: Layout, cases: Sequence[Case], unused: Sequence[Extent]) -> list[Note]:
    missing = [f"'{name}'" for name in islice(_missing_cases(layout, cases, unused), _MOST_NAMED)]
    if not missing:
        return []
    return [
        unsafe(
            f"The rules ask for damage that no case covers, such as to {listed(missing)}, so a pass does not show "
            'that they are met. Set extent = "rule" to have all of it examined.'
        )
    ]


def _missing_cases(layout: Layout, cases: Sequence[Case], extents: Sequence[Extent]) -> Iterator[str]:
    """The names of the damages within these extents whose spaces no one case floods together."""
    examined, seen = [frozenset(case.floods) for case in cases], set[frozenset[int]]()
    for extent in extents:
        for floods in flooded_sets(layout, extent):
            if floods not in seen and not any(floods <= case for case in examined):
                yield name_of(sorted(floods), layout.spaces)
            seen.add(floods)


def _notes_on_machinery(layout: Layout, extents: Sequence[Extent]) -> list[Note]:
    def names(numbers: frozenset[int]) -> str:
        return listed([f"'{layout.spaces[number].name}'" for number in sorted(numbers)])

    treatments = {extent.machinery for extent in extents}
    if not layout.machinery or treatments <= {"included", "only"}:
        return []
    text = f"The machinery space, which the damage rules treat apart, was taken to be {names(layout.machinery_space)}."
    if others := layout.machinery - layout.machinery_space:
        text += f" Damage reaches {names(others)} as it does any other space."
    return [info(text)]
