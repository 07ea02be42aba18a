"""The capacity plan, and the flooding angle of each opening against draft. Both stand among the tanks and openings."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from reportgen.analysis.booklet.results import FloodingRow
from reportgen.analysis.results import Results
from reportgen.report.chapters import arrangement
from reportgen.report.filters import evenly
from reportgen.report.outline import Part
from reportgen.report.tables.common import DRAFT, design_row
from reportgen.report.tables.description import FULL, Cell, Column, Keyed, Row, Table, numbered
from reportgen.report.tables.frames import frame_column
from reportgen.units import ANGLE, LENGTH, VOLUME


def parts(results: Results) -> Iterator[Part]:
    if results.booklet and results.booklet.flooding_angles:
        yield Part("booklet/flooding_angles.html", "arrangement", 1)
    if results.booklet and (results.booklet.tanks or results.booklet.compartments):
        yield Part("booklet/capacity_plan.html", "arrangement", 2)


def sheets(results: Results) -> Iterator[Table]:
    rows = [
        Keyed(draft=row.draft, opening=opening.name, flooding_angle=angle)
        for row in (results.booklet.flooding_angles if results.booklet else ())
        for opening, angle in zip(results.openings, row.angles, strict=True)
    ]
    yield Table((DRAFT, Column(None, "opening"), Column(None, "flooding_angle", ANGLE)), rows, name="flooding_angles")


def flooding_angles(results: Results) -> list[Table]:
    """A column for each opening. The first unprotected one to go under is underlined. No table if all stay dry."""
    rows = results.booklet.flooding_angles if results.booklet else ()
    if all(angle is None for row in rows for angle in row.angles):
        return []
    tight = [opening.kind != "unprotected" for opening in results.openings]

    def angle(index: int, row: FloodingRow) -> Cell:
        counting = [one for one, is_tight in zip(row.angles, tight, strict=True) if one is not None and not is_tight]
        value = row.angles[index]
        is_first = len(tight) > 1 and value is not None and not tight[index] and value <= min(counting) + 1e-6
        return Cell(value, style="beyond" if tight[index] else "governs" if is_first else "")

    is_few = len(tight) <= 4
    columns = [
        Column(f"O{index + 1}" + f" {opening.name}" * is_few, partial(angle, index), ANGLE)
        for index, opening in enumerate(results.openings)
    ]
    width, style = min(20.0 + 38 * max(len(columns), 2), FULL), design_row(results)
    return [Table((DRAFT, *some), rows, row_style=style, width=width) for some in evenly(columns, 14)]


def has_figure(results: Results) -> bool:
    """A few tanks are plain enough in the arrangement."""
    return bool(results.booklet and (len(results.tanks) > 4 or results.booklet.compartments))


def _extent(results: Results) -> tuple[Column, Column]:
    if results.frames:
        return frame_column(results, "aft", "From\nframe"), frame_column(results, "forward", "To\nframe")
    return Column("From\u00a0x", "aft", LENGTH), Column("To x", "forward", LENGTH)


def tanks(results: Results) -> Table:
    """The tanks when full, with where each begins and ends."""
    table, spaces = arrangement.tanks(results), results.booklet.tanks if results.booklet else ()
    rows = [Keyed(row, aft=one.aft, forward=one.forward) for row, one in zip(table.rows, spaces, strict=True)]
    columns = (*table.columns[:2], *_extent(results), *table.columns[2:])
    totals = {
        "Tank": "All tanks",
        "Capacity": sum(tank.capacity for tank in results.tanks),
        "Mass": sum(tank.capacity * tank.density for tank in results.tanks),
    }
    total = Row([totals.get(column.heading, "") for column in columns if column.heading is not None], "total")
    return replace(table, columns=columns, rows=[*rows, total] if len(rows) > 1 else rows)


def compartments(results: Results) -> Table:
    rooms = results.booklet.compartments if results.booklet else ()
    columns = (
        Column("", lambda one: f"R{one.number}"),  # for "room": C1 and D1 are criteria
        Column("Compartment", "name"),
        Column("Use" if any(one.use for one in rooms) else None, lambda one: (one.use or "").replace("dry-", "dry ")),
        *_extent(results),
        Column("Volume", "volume", VOLUME),
        *(Column(key.upper(), key, LENGTH) for key in ("lcg", "tcg", "vcg")),
    )
    return Table(columns, numbered(rooms))
