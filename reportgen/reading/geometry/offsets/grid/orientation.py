"""Which way round a grid lies."""

import re

import numpy as np

from reportgen.arrays import Floats
from reportgen.messages import Note, info
from reportgen.reading.geometry.contents import FileSettings
from reportgen.reading.geometry.offsets.grid.strips import Grid, Side
from reportgen.reading.geometry.offsets.labels import Kind, kind_named, names_a_line, says_count
from reportgen.reading.geometry.offsets.positions import Edge


def stations_run_down(grid: Grid, settings: FileSettings, notes: list[Note]) -> bool:
    """By what the labels say; else by the hull's shape, the number of positions given, or the spans of the labels."""
    rows, columns = _kind_of(grid.rows), _kind_of(grid.columns)
    if rows != columns:
        return rows == "stations" or columns == "waterlines"
    values = np.array([[cell.number if cell.feet is None else cell.feet for cell in row] for row in grid.cells], float)
    # A waterline is widest between its ends, and a section is widest at its top.
    down, across = _hump(values.T), _hump(values)
    if max(down, across) > 0.1 and min(down, across) < 0.01:
        return down > across
    counts = len(grid.rows.strips), len(grid.columns.strips)
    for given, if_rows in ((settings.stations, True), (settings.waterlines, False)):
        if given and counts.count(len(given)) == 1:
            return (len(given) == counts[0]) == if_rows
    return _by_spans(grid, notes)


def corner_parts(heading: str) -> list[str]:
    """A corner such as "x (m) / z (mm)" heads both sides."""
    return re.split(r"\s*[\\|]\s*|(?<![Ww])\s*/\s*(?![LlBb]\b)", heading)


def _kind_of(side: Side) -> Kind | None:
    """From its labels; from a keel or a deck among them; or from two sets of labels that are headed alike."""
    if side.kind:
        return side.kind
    if any(names_a_line(strip.heading) for strip in side.others):
        return "waterlines"
    kinds = {kind_named(strip.heading) for strip in side.numbering}
    return kinds.pop() if len(side.numbering) > 1 and len(kinds) == 1 else None


def _hump(values: Floats) -> float:
    """How far the rows [n, m] rise between their two ends, as a share of the greatest value."""
    rows = [known for row in np.abs(values) if len(known := row[~np.isnan(row)])]
    rises = [known.max() - max(known[0], known[-1]) for known in rows]
    return float(np.mean(rises) / max(known.max() for known in rows)) if any(rises) else 0.0


def _by_spans(grid: Grid, notes: list[Note]) -> bool:
    """A hull is longer than it is deep. A corner cell may head its column or its row, so it only settles a doubt."""
    side, top = (Edge("stations", one.labels) for one in (grid.rows, grid.columns))
    down, across = (float(np.ptp(np.nan_to_num(edge.values))) for edge in (side, top))
    heading = grid.rows.heading
    corner = kind_named(heading)
    shorter, longer = sorted((down, across))
    are_alike, are_in_two_units = longer < 1.5 * shorter, longer > 60 * shorter
    counts_stations = corner == "stations" and says_count(heading) and side.is_series and not top.is_series
    counts_across = corner == "stations" and says_count(heading) and top.is_series and not side.is_series
    if counts_across and (are_in_two_units or (len(top.labels) > 4 and down < 4 * across)):
        return False
    if corner and (are_alike or are_in_two_units or counts_stations):
        return corner == "stations"
    if not corner or (corner == "stations") != (down >= across):
        notes.append(info(f"The labels {'down the side' if down >= across else 'across the top'} span more, so are x."))
    return down >= across
