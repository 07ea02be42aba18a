"""A boatbuilder's table: heights and half-breadths of named lines, such as sheer, chine and keel, at each station."""

import re
from dataclasses import dataclass

import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.lofting import loft_lines
from reportgen.messages import InputError, Note, info, warning
from reportgen.reading.geometry.contents import FileContents, FileSettings
from reportgen.reading.geometry.offsets.typing_errors import find_slips
from reportgen.reading.tables.cells import Cell, Row, Table

_GROUPS = {"z": r"heights?", "y": r"half[\s_-]*(breadth|beam|width)s?|(width|breadth)s?"}
_TOP = re.compile(r"sheer|gunwale|gunnel|deck|rail")
_BOTTOM = re.compile(r"keel|bottom|rabbet|profile|fairbody|cent(re|er) ?line")
_LINE = re.compile(rf"{_TOP.pattern}|{_BOTTOM.pattern}|chine|knuckle")
_PLACE = re.compile(r"length|distance|position|^x\b|\bx$")
_EIGHTHS = re.compile(r"(-?)(\d+)\s*[-–]\s*(\d+)\s*[-–]\s*(\d+)\s*([+-]?)")


@dataclass(frozen=True)
class _Series:
    """One row of the table, or one column if the stations run down."""

    label: str
    cells: tuple[Cell, ...]
    place: str


def matches(table: Table) -> bool:
    words = " ".join(
        c.text.lower() for row in table.rows[:60] for c in row.cells if c.number is None and len(c.text) < 40
    )
    named = (_TOP, _BOTTOM, _GROUPS["y"], _GROUPS["z"])
    return all(re.search(pattern, words) for pattern in named) and len(_series(table)) >= 4


def read(table: Table, settings: FileSettings) -> FileContents:
    series, notes = _series(table), list[Note]()
    in_feet = any(_EIGHTHS.fullmatch(cell.text) for one in series for cell in one.cells)
    offsets: dict[str, dict[str, Floats]] = {"y": {}, "z": {}}
    x, group = settings.stations, ""
    for one in series:
        group = next((key for key, words in _GROUPS.items() if re.search(words, one.label)), group)
        name = " ".join(
            re.sub(rf"{'|'.join(_GROUPS.values())}|\(.*?\)|(above|below|from) \w+|\bof\b|[\W_]", " ", one.label).split()
        )
        if _PLACE.search(one.label) or (not group and any(_EIGHTHS.fullmatch(cell.text) for cell in one.cells)):
            x = x or tuple(_values(one, in_feet))
        elif group and name:
            if name in offsets[group]:
                raise InputError(f"{one.place}: '{name}' is given twice; name each line once in each group")
            offsets[group][name] = _values(one, in_feet)
    if x is None or np.isnan(x).any() or len(x) != len(series[-1].cells) or len(set(x)) != len(x) or len(x) < 2:
        count = len(series[-1].cells)
        raise InputError(
            f"the {count} stations need a position each; add a row named 'length', or stations to [geometry]"
        )
    order = np.argsort(x)
    along = np.array(x)[order]
    names, y, z = _paired(
        {key: {n: v[order] for n, v in lines.items()} for key, lines in offsets.items()}, along, notes
    )
    _check_way_up(names, settings)
    for values, what in ((y, "half-breadth"), (z, "height")):
        for index, name in enumerate(names):
            notes += _slips_along(along, values[:, [index]], f"the {what} of '{name}'")
    layout = f"lines {', '.join(names)} at {len(along)} stations{', in feet-inches-eighths' * in_feet}"
    return FileContents(
        loft_lines(along, y, z, settings.interpolation == "curved"), layout, tuple(notes), "ft" if in_feet else None
    )


def _is_value(cell: Cell) -> bool:
    return cell.number is not None or _EIGHTHS.fullmatch(cell.text) is not None


def _series(table: Table) -> list[_Series]:
    """The labelled runs of values, whichever way the table lies."""
    rows = table.rows
    across = sum(1 for row in rows if _LINE.search(row.text.lower()) and sum(map(_is_value, row.cells)) > 1) >= 2
    if across:
        return _labelled_rows(rows, "line")
    body = [index for index, row in enumerate(rows) if sum(map(_is_value, row.cells)) > 1]
    if not body:
        return []
    used = [row for row in rows[max(body[0] - 2, 0) : body[-1] + 1] if sum(1 for cell in row.cells if cell.text) > 1]
    width = max(len(row.cells) for row in used)
    return _labelled_rows(tuple(Row(c + 1, tuple(row[c] for row in used)) for c in range(width)), "column")


def _labelled_rows(rows: tuple[Row, ...], unit: str) -> list[_Series]:
    filled = [[i for i, cell in enumerate(row.cells) if _is_value(cell)] for row in rows]
    filled = [
        columns
        for columns, row in zip(filled, rows, strict=True)
        if len(columns) > 1 and _LINE.search(row.text.lower())
    ]
    if not filled:
        return []
    first, stop = min(columns[0] for columns in filled), max(columns[-1] for columns in filled) + 1
    series, heading = [], ""
    for row in rows:
        label = " ".join(row[column].text for column in range(first)).lower()
        if any(_is_value(row[column]) for column in range(first, stop)):
            series.append(
                _Series(f"{heading} {label}".strip(), tuple(row[c] for c in range(first, stop)), f"{unit} {row.line}")
            )
            heading = ""
        else:  # a row such as "Heights above base" heads those under it
            found = [match[0] for words in _GROUPS.values() if (match := re.search(words, row.text.lower()))]
            heading = found[0] if len(found) == 1 else ""
    return series


def _values(series: _Series, in_feet: bool) -> Floats:
    """NaN for a blank. A sign after the eighths adds or takes a sixteenth."""
    values = []
    for cell in series.cells:
        match = _EIGHTHS.fullmatch(cell.text)
        if match and int(match[3]) < 12 and int(match[4]) < 8:
            eighths = int(match[4]) + {"+": 0.5, "-": -0.5, "": 0}[match[5]]
            values.append((int(match[2]) + int(match[3]) / 12 + eighths / 96) * (-1 if match[1] else 1))
        elif cell.is_blank or (cell.number is not None and not (in_feet and cell.number)):
            values.append(np.nan if cell.number is None else cell.number)
        else:
            expected = "feet-inches-eighths, such as 1-11-7" if in_feet else "a number"
            raise InputError(f"{series.place}: '{cell.text}' is not {expected}")
    return np.array(values)


def _paired(offsets: dict[str, dict[str, Floats]], x: Floats, notes: list[Note]) -> tuple[list[str], Floats, Floats]:
    """The lines from keel to sheer, with their half-breadths and heights [station, line]."""
    heights, widths = offsets["z"], dict(offsets["y"])
    for name in heights.keys() - widths.keys():
        if _BOTTOM.search(name):
            widths[name] = np.zeros(len(x))
            notes.append(info(f"'{name}' has no half-breadths, and was put on the centreline."))
    if odd := sorted(heights.keys() ^ widths.keys()):
        raise InputError(f"the line '{odd[0]}' needs both heights and half-breadths, under the same name")
    if len(heights) < 2 or any(np.isnan(values).all() for values in (*heights.values(), *widths.values())):
        raise InputError("at least two lines are needed, each with heights and half-breadths")
    names = sorted(heights, key=lambda name: np.nanmean(heights[name]))
    y, z = (np.column_stack([lines[name] for name in names]) for lines in (widths, heights))
    if np.isnan(y + z).all(axis=1).any():
        raise InputError(f"the station at x = {x[np.isnan(y + z).all(axis=1)][0]:g} has no line with both offsets")
    if (y < 0).any():
        raise InputError("a half-breadth is negative; they are measured out from the centreline")
    for station in np.flatnonzero(np.isnan(y + z).any(axis=1)):
        known = np.flatnonzero(~np.isnan(y + z)[station])
        y[station], z[station] = (np.interp(np.arange(len(names)), known, v[station, known]) for v in (y, z))
        notes.append(
            warning(f"At x = {x[station]:g} some lines have no offsets; they were merged with their neighbours.")
        )
    return names, y, z


def _check_way_up(names: list[str], settings: FileSettings) -> None:
    downward = _TOP.search(names[0]) and not _TOP.search(names[-1])
    if downward and settings.up != "-z":
        raise InputError(
            f"'{names[0]}' has smaller heights than '{names[-1]}', so they are measured downward; "
            'add up = "-z" to [geometry]'
        )
    if not downward and settings.up == "-z" and _TOP.search(names[-1]):
        raise InputError(
            f"up = \"-z\" would put '{names[-1]}' at the bottom; the heights are measured upward, so remove it"
        )


def _slips_along(x: Floats, values: Floats, line: str) -> list[Note]:
    return find_slips(x, np.zeros(1), values, lambda station, _: f"x = {x[station]:g}, {line}")
