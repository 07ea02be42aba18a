"""A table of offsets that was found on a sheet, and what reading it gives."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats
from reportgen.messages import InputError, Note
from reportgen.reading.geometry.contents import FileContents, FileSettings, Units
from reportgen.reading.geometry.offsets.labels import OTHER_CUTS, RESULTS, is_gap
from reportgen.reading.tables.headings import words_of
from reportgen.reading.tables.ledger import Ledger
from reportgen.reading.tables.ranges import Area
from reportgen.reading.tables.table import Cell, Table

SAYS_OFFSETS = re.compile(r"offset|half ?(breadth|beam|width)")


@dataclass(frozen=True)
class Offsets:
    points: Floats  # [n, 3]: x, y and z of every offset that was read, in one unit
    units: Units | None  # that unit, if it is the table that states it
    loft: Callable[[], FileContents]
    runs_aft_by: str = ""  # the words of the table which show that its x grows toward the stern, if it does


@dataclass(frozen=True)
class Candidate:
    table: Table
    area: Area
    read: Callable[[Ledger, FileSettings, list[Note]], Offsets]
    is_likely: bool = True  # False if something, such as its title, suggests that it is another kind of table


def title_over(table: Table, area: Area) -> str:
    """The words on the nearest of the two lines above the area, if those hold no table of their own."""
    for line in (area.top - 1, area.top - 2):
        cells = [cell for cell in table.row_at(line).cells[max(area.left - 1, 0) : area.right + 1] if cell.text]
        if cells:
            return "" if sum(cell.is_value for cell in cells) > 1 else words_of(" ".join(cell.text for cell in cells))
    return ""


def suggests_results(text: str) -> bool:
    """Whether a title or a sheet's name speaks of results or buttocks, and not of the hull's half-breadths."""
    text = words_of(text)
    if OTHER_CUTS.search(text):
        return "half" not in text
    return bool(RESULTS.search(text)) and not SAYS_OFFSETS.search(text)


def lengths_in(rows: Sequence[Sequence[Cell]], what: str, has_gaps: bool = True) -> tuple[Floats, bool]:
    """The values, NaN for a gap, and whether they are written in feet and inches. If some are, all must be."""
    in_feet = any(cell.feet is not None for row in rows for cell in row)

    def length(cell: Cell) -> float:
        if has_gaps and is_gap(cell):
            return np.nan
        if cell.feet is not None:
            return cell.feet
        if in_feet and cell.number != 0:
            cell.check()
            raise InputError(f"{cell.place}: '{cell.text}' is not feet-inches-eighths, such as 1-11-7, as the rest are")
        return cell.value(what)

    return np.array([[length(cell) for cell in row] for row in rows]), in_feet
