"""The lines plan."""

from collections.abc import Iterable, Iterator

from reportgen.analysis.lines.cuts import Cut
from reportgen.analysis.results import Results
from reportgen.report.outline import Part, is_long
from reportgen.report.printing import printer_of
from reportgen.units import LENGTH

STATIONS = 21


def parts(results: Results) -> Iterator[Part]:
    is_section = results.particulars.is_section
    # Where the next chapter starts a page, the profile would otherwise be left alone on one.
    new_page = is_long(results) and not is_section
    yield Part("booklet/lines.html", "booklet", 10, "lines", "Section" if is_section else "Lines plan", None, new_page)


def station_spacing(results: Results) -> float:
    """m."""
    return (results.particulars.lpp or 0) / (STATIONS - 1)


def places(results: Results, cuts: Iterable[Cut]) -> str:
    """Where the buttocks or the waterlines lie, as a list with its unit."""
    printer = printer_of(results)
    numbers = (printer.number(cut.place, LENGTH, "short", places=4) for cut in cuts)
    return f"{', '.join(numbers)}\u00a0{printer.unit(LENGTH)}"
