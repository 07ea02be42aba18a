"""The draft marks: where they are, what they read in each condition, and the way from them to displacement."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from statistics import fmean
from typing import Any

from reportgen.analysis.booklet.results import MarksTable
from reportgen.analysis.conditions.results import Condition
from reportgen.analysis.results import Results
from reportgen.report.filters import evenly
from reportgen.report.outline import Part
from reportgen.report.printing import printer_of
from reportgen.report.tables.common import DISPLACEMENT, NUMBER_COLUMN
from reportgen.report.tables.description import Cell, Column, Keyed, Table, numbered
from reportgen.report.tables.frames import frame_column
from reportgen.units import LENGTH, MASS


@dataclass(frozen=True)
class Reading:
    """The table of displacements, read between its rows and columns for one condition. Metres and tonnes."""

    condition: Condition
    aft: float
    forward: float
    means: tuple[float, float]  # of the rows on either side
    displacements: tuple[float, float]  # in those rows, at the difference of the readings
    displacement: float


def parts(results: Results) -> Iterator[Part]:
    if results.booklet and results.booklet.marks:
        yield Part("booklet/marks.html", "booklet", 35, "marks", "Draft marks")


def sheets(results: Results) -> Iterator[Table]:
    rows = [Keyed(mark, condition=one.name) for one in results.conditions for mark in one.marks]
    yield Table((Column(None, "condition"), Column(None, "name"), Column(None, "reading", LENGTH)), rows, name="marks")


def places(results: Results) -> Table:
    marks, centreline = results.booklet.marks if results.booklet else (), results.particulars.centreline
    columns = (
        Column("Mark", "name"),
        Column("x", "x", LENGTH),
        frame_column(results, "x"),
        Column("y" if any(mark.y != centreline for mark in marks) else None, "y", LENGTH),
        Column("Zero above\nthe baseline", "zero", LENGTH, signed=True),
    )
    return Table(columns, marks)


def readings(results: Results) -> list[Table]:
    """What each mark reads in each condition, in as many tables as the marks need."""

    def reading(index: int, condition: Condition) -> float | str | None:
        value = condition.marks[index].reading
        return "dry" if value is not None and value < 0 else value

    marks = results.booklet.marks if results.booklet else ()
    each = [Column(mark.name, partial(reading, index), LENGTH) for index, mark in enumerate(marks)]
    name = Column("Condition", lambda one: Cell(one.name, link=f"condition-{one.number}"))
    rows = numbered(results.conditions)
    return [Table((NUMBER_COLUMN, name, DISPLACEMENT, *some), rows) for some in evenly(each, 6)]


def displacements(results: Results, table: MarksTable) -> Table:
    def displacement(index: int, row: Any) -> Any:
        return row.displacement[index]

    printer = printer_of(results)
    columns = [
        Column(
            printer.quantity(difference, LENGTH, signed=True, places=printer.decimals - 1),
            partial(displacement, n),
            MASS,
        )
        for n, difference in enumerate(table.differences)
    ]
    return Table((Column("Mean reading", "mean", LENGTH, style="strong"), *columns), table.rows)


def example(results: Results, table: MarksTable) -> Reading | None:
    """For the first condition that lies within the table."""
    for condition in results.conditions:
        read = {mark.name: mark.reading for mark in condition.marks if mark.reading is not None and mark.reading > 0}
        if any(mark.name not in read for mark in (*table.aft, *table.forward)) or abs(condition.heel or 0) > 1:
            continue
        aft, forward = (fmean(read[mark.name] for mark in end) for end in (table.aft, table.forward))
        mean = (aft + forward) / 2
        for low, high in pairwise(table.rows):
            ends = [_between(table.differences, row.displacement, aft - forward) for row in (low, high)]
            found = _between((low.mean, high.mean), tuple(ends), mean)
            if found is not None and ends[0] is not None and ends[1] is not None:
                return Reading(condition, aft, forward, (low.mean, high.mean), (ends[0], ends[1]), found)
    return None


def _between(keys: tuple[float, ...], values: tuple[float | None, ...], key: float) -> float | None:
    for (low, first), (high, second) in pairwise(zip(keys, values, strict=True)):
        if low <= key <= high and first is not None and second is not None:
            return first + (second - first) * (key - low) / (high - low)
    return None
