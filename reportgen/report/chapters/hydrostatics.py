"""The hydrostatic tables."""

from collections.abc import Iterator
from dataclasses import replace

from reportgen.analysis.results import Results
from reportgen.report.outline import Part, is_long
from reportgen.report.tables.common import DISPLACEMENT, DRAFT, TRIM, by_trim, design_row, largest
from reportgen.report.tables.description import Column, Keyed, Table
from reportgen.units import AREA, IMMERSION, LENGTH, NUMBER, TRIM_MOMENT, VOLUME

# The columns of each printed table, by their keys in the sheet.
_CENTRES = "draft volume displacement lcb tcb kb lcf bmt kmt bml kml"
_FORM = "draft waterplane_area wetted_area tpc mct lwl bwl cb cm cp cw"
_SECTION = "draft volume displacement tcb kb bmt kmt waterplane_area bwl wetted_area cb"


def parts(results: Results) -> Iterator[Part]:
    yield Part("booklet/hydrostatics.html", "booklet", 30, "hydrostatics", "Hydrostatics", new_page=is_long(results))


def sheets(results: Results) -> Iterator[Table]:
    yield Table(_columns(results), results.hydrostatics, name="hydrostatics")


def _columns(results: Results) -> tuple[Column, ...]:
    """In the order of the sheet."""
    is_section, is_us = results.particulars.is_section, results.printed_units == "us"

    def most(key: str) -> float:
        return largest(getattr(row, key) for row in results.hydrostatics)

    return (
        DRAFT,
        TRIM,
        Column("Area" if is_section else "Volume", "volume", VOLUME, like=most("volume")),
        DISPLACEMENT,
        Column("LCB", "lcb", LENGTH),
        Column("TCB", "tcb", LENGTH),
        Column("KB", "kb", LENGTH),
        _area("Waterline" if is_section else "Waterplane", "waterplane_area", results),
        Column("LCF", "lcf", LENGTH),
        Column("BMt", "bmt", LENGTH),
        Column("BMl", "bml", LENGTH, like=most("kml")),
        Column("KMt", "kmt", LENGTH),
        Column("KMl", "kml", LENGTH, like=most("kml")),
        _area("Girth" if is_section else "Wetted", "wetted_area", results),
        Column("TPI" if is_us else "TPC", "tpc", IMMERSION, like=10 * most("tpc"), key="tpi" if is_us else "tpc"),
        Column("MT1" if is_us else "MCT", "mct", TRIM_MOMENT, like=10 * most("mct"), key="mt1" if is_us else "mct"),
        Column("Lwl", "lwl", LENGTH),
        Column("Bwl", "bwl", LENGTH),
        *(Column(key.capitalize(), key, NUMBER) for key in ("cb", "cm", "cp", "cw")),
    )


def _area(heading: str, key: str, results: Results) -> Column:
    """For a section it is a length, and has a length's decimals."""
    column = Column(heading, key, AREA, like=largest(getattr(row, key) for row in results.hydrostatics))
    return replace(column, places=results.particulars.decimals) if results.particulars.is_section else column


def at_each_trim(results: Results) -> list[Keyed]:
    """The `trim`, and its tables: `centres` and `form` for a ship, or `section`."""
    columns, style = {column.value: column for column in _columns(results)}, design_row(results)
    layouts = {"centres": _CENTRES, "form": _FORM, "section": _SECTION}
    return [
        Keyed(
            trim=trim,
            **{
                name: Table([columns[key] for key in keys.split()], rows, row_style=style)
                for name, keys in layouts.items()
            },
        )
        for trim, rows in by_trim(results.hydrostatics).items()
    ]


def has_curves(results: Results) -> bool:
    return len({row.draft for row in results.hydrostatics}) > 1


def drawn_trim(results: Results) -> float:
    """m: the table trim nearest to level, for which the charts are drawn."""
    return min((row.trim for row in results.hydrostatics), key=abs)
