"""An x as the frame that it lies at."""

from reportgen.analysis.results import Results
from reportgen.report.digits import short
from reportgen.report.printing import printer_of
from reportgen.report.tables.description import Column
from reportgen.units import LENGTH


def frame_at(results: Results, x: float) -> str:
    """As "24", or "24+0.30" for so far forward of the nearest frame in the printed unit. Empty without frames."""
    if results.frames is None:
        return ""
    (number, offset), printer = results.frames.nearest(x), printer_of(results)
    beyond = printer.number(offset, LENGTH, signed=True, places=printer.decimals - 1)
    return short(number) + (beyond if beyond[0] in "+−" else "")


def frame_column(results: Results, attribute: str, heading: str = "Frame") -> Column:
    """For the x in an attribute of each row. It is left out where the ship has no frames."""
    return Column(
        heading if results.frames else None, lambda row: frame_at(results, getattr(row, attribute)), right=True
    )
