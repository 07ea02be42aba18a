"""From the labels of stations or waterlines to their positions. Labels that only count take the user's."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats
from reportgen.messages import InputError, Note, info, warning
from reportgen.reading.geometry.contents import FileSettings, Units
from reportgen.reading.geometry.offsets.labels import Kind, Label, comparable, says_count, says_index, says_measure
from reportgen.reading.geometry.offsets.particulars import stated_sizes, stated_spacing
from reportgen.reading.geometry.offsets.units import UNIT_NAMES
from reportgen.reading.tables.headings import unit_in, words_of
from reportgen.reading.tables.ledger import Ledger

_MOST_STATIONS = 21  # a lines plan numbers its stations to 10 or 20, and may add one at the end


@dataclass(frozen=True)
class Edge:
    """The labels of a table's stations, or of its waterlines, in the table's order."""

    kind: Kind
    labels: tuple[Label, ...]
    heading: str = ""

    @property
    def unit(self) -> Units | None:
        return next((label.unit for label in self.labels if label.unit), None) or unit_in(self.heading)

    @property
    def values(self) -> Floats:
        """NaN for a name that its neighbours do not place."""
        values = np.array(comparable(self.labels))
        for index in np.flatnonzero(np.isnan(values)).tolist():
            values[index] = self._value_of_name(values, index)
        return values

    def _value_of_name(self, values: Floats, index: int) -> float:
        known = values[~np.isnan(values)]
        if len(known) < 2:
            return np.nan
        steps = np.abs(np.diff(known))
        if 0 < index < len(values) - 1:  # it may fill a gap in even steps
            gap = abs(values[index + 1] - values[index - 1])
            others = steps[~np.isclose(steps, gap)]
            fills = len(others) == len(steps) - 1 and np.isclose(others.max(initial=0), gap / 2)
            return float(values[index + 1] + values[index - 1]) / 2 if fills else np.nan
        if self.labels[index].name not in ("AP", "FP") or steps.max() > 2 or says_measure(self.heading):
            return np.nan
        beside = known[0 if index == 0 else -1]
        return float(np.floor(beside) + 1 if beside == known.max() else np.ceil(beside) - 1)

    @property
    def is_series(self) -> bool:
        """Whether the labels run 0, 1, 2, …, perhaps with half stations, or an odd one past either end."""
        values = np.sort(self.values)
        values = values[~np.isnan(values)]
        steps = np.diff(values)
        inner = values[1:-1] if len(values) > 5 else values
        longest = np.sort(steps)[-2 if len(steps) > 5 else -1] if len(steps) else 0
        return bool(longest == 1) and _are_quarters(inner)

    @property
    def measures(self) -> bool:
        """Whether a unit or a heading says that the labels are distances."""
        if any(label.unit or (label.kind and not label.counted and not label.name) for label in self.labels):
            return True
        return says_measure(self.heading) and not self.is_counted

    @property
    def is_counted(self) -> bool:
        """Whether each is written as "St 3" or "WL 2"."""
        counted = [label.counted for label in self.labels if label.value != 0 and not label.name]
        return bool(counted) and all(counted)

    @property
    def fits_a_lines_plan(self) -> bool:
        """Whether they may be some of the numbers 0 to 10, or 0 to 20, that a lines plan gives its stations."""
        values = self.values
        if self.kind != "stations" or self.measures or not _are_quarters(values):
            return False
        return len(values) > 4 and -1 <= values.min() <= 1 and bool(np.isin((10, 20), np.sort(values)[-2:]).any())

    @property
    def says_count(self) -> bool:
        return self.is_counted or says_count(self.heading)


def _are_quarters(values: Floats) -> bool:
    return bool((values * 4 % 1 == 0).all())


def positions_of(
    edges: Sequence[Edge], breadth: float, unit: Units | None, ledger: Ledger, settings: FileSettings, notes: list[Note]
) -> list[Floats]:
    """For each edge. `breadth` is the table's greatest, which shows stations too close together to be distances.

    A refusal asks for positions in `unit`.
    """
    given = [settings.stations if edge.kind == "stations" else settings.waterlines for edge in edges]
    own = [edge for edge, positions in zip(edges, given, strict=True) if not positions]
    if numbered := [edge for edge in own if _only_counts(edge, breadth, ledger)]:
        doubtful = [edge for edge in own if edge in numbered or (edge.is_series and not edge.measures)]
        raise InputError(_advice(doubtful, unit))
    for edge in own:
        notes += _doubts(edge, ledger, settings)
    return [_given(edge, at, notes) if at else edge.values for edge, at in zip(edges, given, strict=True)]


def _only_counts(edge: Edge, breadth: float, ledger: Ledger) -> bool:
    """Whether the labels cannot be trusted as distances: by their heading, the sheet's notes, or the hull's shape."""
    values = edge.values
    if np.isnan(values).any() or re.search(r"%|per ?cent", edge.heading.lower()):
        return True
    spacing = stated_spacing(edge.kind, ledger)
    if edge.is_series and spacing not in (None, 1, 1000, 12):
        return True
    if edge.measures:
        return False
    if says_index(edge.heading) and _are_quarters(values):
        return True
    if edge.is_series and (edge.says_count or edge.kind == "stations"):
        return True
    if edge.kind == "waterlines" or not _are_quarters(values):
        return False
    steps = np.abs(np.diff(values))
    if re.search(r"\bfr", words_of(edge.heading)) or any(
        label.name == "FP" and not label.value for label in edge.labels
    ):
        return True
    if edge.says_count and spacing and not np.isclose(steps, spacing).any():
        return True
    if edge.fits_a_lines_plan and (breadth / 15 < np.ptp(values) <= 2 * breadth or _belies_particulars(edge, ledger)):
        return True
    is_short = np.ptp(values) < 2 * breadth < 30 * np.ptp(values)  # further off than that, it is a matter of units
    is_close_set = values.max() <= _MOST_STATIONS and steps.max() <= 2
    if edge.says_count and values.max() in (10, 20) and len(values) > 3:
        return True
    return bool((edge.says_count and (is_close_set or is_short)) or (is_close_set and is_short))


def _is_stated_length(span: float, lengths: Sequence[float]) -> bool:
    """Near enough for overhangs, and with either number in metres or millimetres, or in feet or inches."""
    return any(0.8 < span * factor / length < 1.25 for length in lengths if length for factor in (1, 12, 1000))


def _belies_particulars(edge: Edge, ledger: Ledger) -> bool:
    """Whether the sheet states a length, or a spacing, that the labels would not have as distances."""
    lengths, spacing = stated_sizes(ledger, "length"), stated_spacing(edge.kind, ledger)
    if lengths:
        return not _is_stated_length(float(np.ptp(edge.values)), lengths)
    steps = np.abs(np.diff(edge.values))
    return bool(spacing and not any(np.isclose(steps * factor, spacing).any() for factor in (1, 12, 1000)))


def _whole_numbers(values: Floats) -> Floats:
    return np.arange(np.ceil(values.min()), np.floor(values.max()) + 1) if np.ptp(values) < 1e5 else np.zeros(0)


def _advice(edges: Sequence[Edge], unit: Units | None) -> str:
    """The keys to add. A range is offered only where the labels then put every station in its place."""
    keys = []
    for edge in edges:
        values, one = edge.values, edge.kind[:-1]
        if np.isnan(values).any():
            rising = _direction(values) > 0
            order = [label.name or f"{label.value:g}" for label in edge.labels][:: 1 if rising else -1]
            listed = ", ".join(order if len(order) < 9 else [*order[:3], "…", *order[-3:]])
            keys.append(f"{edge.kind} = […] with {len(values)} values, for {listed}")
            continue
        steps = np.abs(np.diff(values))
        counts = np.sort(values) if np.allclose(steps, steps[0]) else _whole_numbers(values)
        if not 2 <= len(counts) <= 2 * len(values):
            keys.append(f"{edge.kind} = […] with {len(values)} values, from the lowest number up")
            continue
        ends = f"from {one} {counts[0] + 0:g} to {one} {counts[-1]:g}"
        keys.append(
            f"{edge.kind} = {{ from = {'…' if counts[0] else 0}, to = …, step = … }} with {len(counts)} values, {ends}"
        )
    kinds = " and ".join(edge.kind for edge in edges)
    remedy = f"add to [geometry], in {UNIT_NAMES[unit] if unit else 'the unit of the offsets'}, {' and '.join(keys)}"
    if all(np.isnan(edge.values).any() and not edge.is_series for edge in edges):
        return f"the table names some of its {kinds} and gives them no positions; {remedy}"
    otherwise = 'If its labels are distances already, head them "x" and "z"'
    return f"the table numbers its {kinds} and gives no positions; {remedy}. {otherwise}"


def _doubts(edge: Edge, ledger: Ledger, settings: FileSettings) -> list[Note]:
    notes = []
    for label, value in zip(edge.labels, edge.values, strict=True):
        if np.isnan(label.value):
            text = f"'{label.name}' has no position, and was put at {value:g}, where it fills a gap in even steps."
            notes.append(warning(f"{text} If it lies elsewhere, add {edge.kind} to [geometry]."))
    is_small = edge.kind == "stations" or edge.values.max() < 50
    text = f"The {edge.kind}' labels were taken as positions. If they only number them, add {edge.kind} to [geometry]."
    if not edge.measures and edge.says_count and is_small and not (edge.values * 2 % 1).any():
        if edge.kind == "stations" or edge.is_counted or settings.stations:
            notes.append(warning(text))
    elif edge.is_series and settings.stations and not says_measure(edge.heading) and not edge.unit:
        notes.append(warning(text))
    elif edge.fits_a_lines_plan and not stated_sizes(ledger, "length"):
        notes.append(warning(f'{text} If they are distances, head them "x".'))
    elif not edge.measures and (edge.is_series or edge.kind == "stations"):
        notes.append(info(text))
    return notes


def _direction(values: Floats) -> int:
    known = values[~np.isnan(values)]
    return -1 if len(known) > 1 and known[0] > known[-1] else 1


def _given(edge: Edge, given: tuple[float, ...], notes: list[Note]) -> Floats:
    """The user's positions, which go with the labels in rising order.

    Even positions for uneven labels, such as 0, ½, 1, 2, fix only the ends: the labels set the spacing between.
    """
    values, at = edge.values, np.array(given)
    is_placed = not np.isnan(values).any()
    if edge.kind == "waterlines" and _direction(values) < 0 and at[0] > at[-1]:
        at = at[::-1]  # they were listed as the table has them, from the top down
    whole = _whole_numbers(values) if is_placed and not edge.measures else np.zeros(0)
    if len(at) == len(values) and (not _is_even(at) or _may_be_even(values)):
        return at[:: _direction(values)]
    if len(at) == len(whole) > 1:
        knots = whole
    elif len(at) != len(values):
        also = f", or {len(whole)} for the whole numbers alone" * (1 < len(whole) != len(values) and edge.says_count)
        raise InputError(f"{edge.kind} lists {len(at)} positions, but the table has {len(values)} {edge.kind}{also}")
    elif is_placed:
        knots, at = np.array([values.min(), values.max()]), at[[0, -1]]
    else:
        raise InputError(f"the table's {edge.kind} are not evenly spaced; list each of the {len(values)} positions")
    index = np.clip(np.searchsorted(knots, values) - 1, 0, len(knots) - 2)
    found: Floats = at[index] + (values - knots[index]) * np.diff(at)[index] / np.diff(knots)[index]
    places = ", ".join(f"{position:g}" for position in np.sort(found)[:4])
    notes.append(info(f"The labels set the spacing of the {edge.kind}, which lie at {places}, … {found.max():g}."))
    return found


def _is_even(values: Floats) -> bool:
    steps = np.diff(values)
    return len(steps) < 2 or bool(np.allclose(steps, steps[0], rtol=0.02, atol=0))


def _may_be_even(labels: Floats) -> bool:
    """A name that could not be placed, which is NaN, may stand between two numbers or in the place of one."""
    known = np.flatnonzero(~np.isnan(labels))
    return _is_even(labels[known]) or _is_even(np.cumsum(np.append(0, np.diff(labels[known]) / np.diff(known))))
