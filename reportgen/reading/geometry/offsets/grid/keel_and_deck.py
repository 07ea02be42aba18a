"""The keel and the deck, where a grid gives them beside its waterlines."""

import re
from dataclasses import dataclass, replace

import numpy as np

from reportgen.arrays import Floats
from reportgen.messages import InputError
from reportgen.reading.geometry.contents import FileSettings, Units
from reportgen.reading.geometry.offsets.candidates import lengths_in
from reportgen.reading.geometry.offsets.grid.strips import Grid, Strip
from reportgen.reading.geometry.offsets.labels import (
    BOTTOM_LINE,
    NO_EDGE,
    TOP_LINE,
    Label,
    Quantity,
    names_a_line,
    quantity_named,
    without_quantity,
)
from reportgen.reading.tables.headings import unit_in, words_of
from reportgen.reading.tables.ledger import HEADINGS, Ledger


@dataclass(frozen=True)
class Line:
    """Heights or half-breadths at each station, NaN where there is none."""

    values: Floats
    unit: Units | None


@dataclass(frozen=True)
class NamedLines:
    keel_z: Line | None = None
    keel_y: Line | None = None
    deck_z: Line | None = None
    deck_y: Line | None = None


def _end_of(strip: Strip) -> str | None:
    """Whether it is the "keel" or the "deck" edge. A chine or the crown of the deck is neither."""
    heading = words_of(strip.heading)
    if not names_a_line(heading):
        return None
    if TOP_LINE.search(without_quantity(heading)):
        return None if NO_EDGE.search(heading) else "deck"
    return "keel" if BOTTOM_LINE.search(heading) else None


def _stated_quantity(strip: Strip) -> Quantity | None:
    if re.search("profile|fairbody|rise", words_of(strip.heading)):
        return quantity_named(strip.heading) or "z"
    return strip.quantity


def with_keel_as_waterline(grid: Grid, settings: FileSettings) -> Grid:
    """A first column that is headed only "Keel", and may hold half-breadths, becomes the waterline z = 0.

    The stations run down. Whether it holds the keel's heights after all is settled once the positions are known.
    """
    side = grid.columns
    keels = [strip for strip in side.others if _end_of(strip) == "keel"]
    has_base = any(label.value <= 0 for label in side.labels)
    is_counted_out = settings.waterlines is not None and len(settings.waterlines) == len(side.strips)
    if len(keels) != 1 or _stated_quantity(keels[0]) == "z" or is_counted_out or has_base:
        return grid
    keel = replace(keels[0], label=Label(0, name="" if quantity_named(keels[0].heading) else "keel"))
    strips = (keel, *side.strips) if not side.labels[0].value > side.labels[-1].value else (*side.strips, keel)
    return replace(grid, columns=replace(side, strips=strips, others=tuple(s for s in side.others if s not in keels)))


def named_lines(grid: Grid, in_feet: bool, ledger: Ledger) -> NamedLines:
    """Those that can be used. A bare "Deck" beside "Deck height" is its half-breadth, and the other way round."""
    found: dict[str, Line] = {}
    for end in ("keel", "deck"):
        strips = [strip for strip in grid.columns.others if _end_of(strip) == end]
        names = list(dict.fromkeys(without_quantity(strip.heading) for strip in strips))
        is_repeated = len(strips) > 2 or {_stated_quantity(strip) for strip in strips} == {"z"}
        if end == "deck" and len(names) > 1 and is_repeated:  # the hull is watertight to the deck, not the rail
            wanted = next((name for word in ("deck", "sheer") for name in names if word in name), names[0])
            strips = [strip for strip in strips if without_quantity(strip.heading) == wanted]
        quantities = [_stated_quantity(strip) for strip in strips]
        if len(strips) == 2 and quantities.count(None) == 1:
            quantities = [quantity or ("y" if "z" in quantities else "z") for quantity in quantities]
        if end == "keel" and quantities == [None]:
            quantities = ["z"]  # the waterlines bear it out, or the table is refused
        if quantities == [None] and "keel_z" in found:
            at = grid.cell(grid.rows.strips[0], strips[0])
            raise InputError(
                f"{at.place}: '{strips[0].heading}' may be heights or half-breadths; "
                "head it 'Deck height' or 'Deck half-breadth'"
            )
        if "z" not in quantities:
            continue
        for strip, quantity in zip(strips, quantities, strict=True):
            cells = [grid.cell(station, strip) for station in grid.rows.strips]
            what = f"{'heights' if quantity == 'z' else 'half-breadths'} of the {end}"
            if quantity is None or f"{end}_{quantity}" in found:
                raise InputError(f"{cells[0].place}: '{strip.heading}' is one of several lines for the {end}; keep one")
            values, is_feet = lengths_in([cells], f"one of the {what}")
            unit = "ft" if is_feet else unit_in(strip.heading) or unit_in(strip.group)
            if in_feet and not unit and np.nan_to_num(values).any():
                raise InputError(f"{cells[0].place}: the {what} are not in feet-inches-eighths, as the rest are")
            ledger.take(cells, what)
            ledger.take(strip.margin, HEADINGS)
            if not np.isnan(values).all():
                found[f"{end}_{quantity}"] = Line(values[0], unit)
    return NamedLines(**found)
