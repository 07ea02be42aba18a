"""Tanks, openings and windage."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.messages import listed
from reportgen.report.outline import Part, is_long
from reportgen.report.released.copies import ARRANGEMENT_ANCHOR
from reportgen.report.tables.common import NUMBER_COLUMN, largest
from reportgen.report.tables.description import HALF, Column, Keyed, Table, numbered
from reportgen.report.tables.frames import frame_column
from reportgen.units import DENSITY, LENGTH, MASS, MOMENT, NUMBER, PERCENT, TANK_VOLUME


def parts(results: Results) -> Iterator[Part]:
    has_compartments = bool(results.booklet and results.booklet.compartments)
    contents = {
        "tanks": results.tanks,
        "compartments": has_compartments,
        "openings": results.openings,
        "windage": results.lines.windage,
    }
    if title := listed([name for name, there in contents.items() if there]).capitalize():
        yield Part("booklet/arrangement.html", "booklet", 20, ARRANGEMENT_ANCHOR, title, new_page=is_long(results))


def sheets(results: Results) -> Iterator[Table]:
    rows = [
        Keyed(row, tank=tank.name, kind=tank.kind, free_surface=tank.free_surface)
        for tank in results.tanks
        for row in tank.soundings
    ]
    yield Table(
        (Column(None, "tank"), *_sounding_columns(results), Column(None, "kind"), Column(None, "free_surface")),
        rows,
        name="tanks",
    )
    yield openings(results)


def openings(results: Results) -> Table:
    columns = (
        Column("", lambda one: f"O{one.number}"),
        Column("Opening", "name"),
        frame_column(results, "x"),
        *(Column(axis, axis, LENGTH) for axis in "xyz"),
        Column(None, "both_sides"),
        Column("Fitted", lambda one: "on both sides" if one.both_sides else "as placed"),
        Column("Kind" if any(one.kind != "unprotected" for one in results.openings) else None, "kind"),
    )
    return Table(columns, numbered(results.openings), name="openings")


def takes_greatest_fsm(results: Results) -> bool:
    return any(tank.free_surface == "greatest" for tank in results.tanks)


def has_cargo_tanks(results: Results) -> bool:
    return any(tank.kind == "cargo" for tank in results.tanks)


def tanks(results: Results) -> Table:
    """Each tank when it is full."""
    capacity, fsm = _sizes(results)
    columns = (
        NUMBER_COLUMN,
        Column("Tank", "name"),
        Column("Kind" if any(tank.kind for tank in results.tanks) else None, "kind"),
        Column("Density", "density", DENSITY),
        Column("Perm.", "permeability", NUMBER),
        Column("Capacity", "capacity", TANK_VOLUME, like=capacity),
        Column("Mass", lambda tank: tank.soundings[-1].mass, MASS, like=capacity),
        Column("LCG", lambda tank: tank.soundings[-1].lcg, LENGTH),
        Column("TCG", lambda tank: tank.soundings[-1].tcg, LENGTH),
        Column("VCG", lambda tank: tank.soundings[-1].vcg, LENGTH),
        Column("FSM", "greatest_fsm", MOMENT, like=fsm),
        Column("FSM\nused" if takes_greatest_fsm(results) else None, "free_surface"),
    )
    return Table(columns, numbered(results.tanks))


def capacity_tables(results: Results) -> list[Keyed]:
    """Each tank, with its `number` and its `table` of soundings."""
    columns = _sounding_columns(results)
    return [
        Keyed(tank, table=Table(columns, tank.soundings, style="dense close", width=HALF))
        for tank in numbered(results.tanks)
    ]


def _sizes(results: Results) -> tuple[float, float]:
    """The capacity and the FSM that get five figures. Small tanks have only one decimal more than the displacement."""
    least = largest(row.displacement for row in results.hydrostatics) / 10
    capacity = largest(tank.capacity for tank in results.tanks)
    return max(capacity, least), max(largest(tank.greatest_fsm for tank in results.tanks), least)


def _sounding_columns(results: Results) -> tuple[Column, ...]:
    capacity, fsm = _sizes(results)
    return (
        Column("Sounding", "sounding", LENGTH),
        Column(None, "fill", NUMBER),
        Column("Fill", lambda row: 100 * row.fill, PERCENT),
        Column("Volume", "volume", TANK_VOLUME, like=capacity),
        Column("Mass", "mass", MASS, like=capacity),
        Column("LCG", "lcg", LENGTH),
        Column("TCG", "tcg", LENGTH),
        Column("VCG", "vcg", LENGTH),
        Column("FSM", "fsm", MOMENT, like=fsm),
    )
