"""A grid of half-breadths, with the stations along either edge."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from reportgen.arrays import Floats, Mask
from reportgen.geometry.lofting import loft_grid
from reportgen.messages import InputError, Note, counted, info, warning
from reportgen.reading.geometry.contents import FileContents, FileSettings
from reportgen.reading.geometry.offsets.labels import Edge, Kind, Label, in_order, kind_named, label_of, says_count
from reportgen.reading.geometry.offsets.typing_errors import find_slips, stray_ends
from reportgen.reading.tables.cells import Row, Table

_OTHER_TABLES = re.compile(r"displ|heel|angle|kn\b|gz\b|mass|weight")  # such as cross curves, by their corner cell
_NO_OFFSETS = re.compile(r"height|deck|sheer|simpson|multipl|factor|lever|^s\.?m\.?$")  # a column, by its heading


@dataclass(frozen=True)
class _Head:
    """A row of labels, over the columns from `first` to before `stop`."""

    row: Row
    first: int
    stop: int
    last_line: int  # of the labels, which may take two rows

    @property
    def edge(self) -> Edge:
        labels = (label_of(cell) for cell in self.row.cells[self.first : self.stop])
        return Edge(tuple(filter(None, labels)), "")


@dataclass(frozen=True)
class _Grid:
    side: Edge
    top: Edge
    values: Floats  # [side, top], NaN where blank
    lines: list[int]
    first_column: int


def matches(table: Table) -> bool:
    return _find_head(table) is not None


def read(table: Table, settings: FileSettings) -> FileContents:
    notes: list[Note] = []
    grid = _headless(table, settings) or _labelled(table, notes)
    stations_down = _stations_run_down(grid, settings, notes)
    stations, waterlines = (grid.side, grid.top) if stations_down else (grid.top, grid.side)
    x, z = _positions(stations, waterlines, settings, float(np.nan_to_num(grid.values).max()), notes)
    along, up = np.argsort(x), np.argsort(z)
    x, z, y = x[along], z[up], (grid.values if stations_down else grid.values.T)[along][:, up]

    def where(station: int, waterline: int) -> str:
        row, column = (along[station], up[waterline]) if stations_down else (up[waterline], along[station])
        cell = f"line {grid.lines[row]}, column {grid.first_column + column + 1}"
        return f"{cell} (x = {x[station]:g}, z = {z[waterline]:g})"

    if np.nanmax(np.append(y, 0)) == 0:
        y = np.abs(y)  # given to starboard
    _check_offsets(x, y, where)
    if not (np.diff(x) > 0).all() or not (np.diff(z) > 0).all():
        raise InputError("two stations or two waterlines have the same position")
    notes += find_slips(x, z, y, where) + stray_ends(x, "station") + stray_ends(z, "waterline")
    notes += _doubts_on_wording(table, stations, settings)
    y, deck = _filled(z, y, notes)
    mesh = loft_grid(x, z, y, deck, settings.interpolation == "curved")
    layout = f"grid of offsets, {len(x)} stations × {len(z)} waterlines, {settings.interpolation} lines"
    return FileContents(mesh, layout, tuple(notes))


def _head_in(row: Row, below: Row) -> _Head | None:
    if row.ragged and len(row.cells) == len(below.cells) - 1:  # set out with spaces, and with no corner cell
        row = replace(row, cells=(row[len(row.cells)], *row.cells))
    labelled = [index for index, cell in enumerate(row.cells) if index and label_of(cell)]
    if len(labelled) < 2 or labelled[0] > 3 or labelled != list(range(labelled[0], labelled[-1] + 1)):
        return None
    head = _Head(row, labelled[0], labelled[-1] + 1, row.line)
    return head if in_order(head.edge.labels) and not _OTHER_TABLES.match(row[0].text.lower()) else None


def _find_head(table: Table) -> _Head | None:
    """The first row of labels that has rows of offsets under it. Of two, the one that gives positions."""
    rows = table.rows
    for index, row in enumerate(rows[: min(40, len(rows) - 2)]):
        head = _head_in(row, rows[index + 1])
        if head and sum(_holds_offsets(other, head) for other in rows[index + 1 : index + 6]) >= 2:
            under = _head_in(rows[index + 1], rows[index + 2])
            if under and under.stop == head.stop and not any(label_of(c) for c in under.row.cells[: under.first]):
                if says_count(under.row[0].text) and not says_count(head.row[0].text):
                    return replace(head, last_line=under.row.line)
                return replace(under, first=max(under.first, head.first))
            if not any(label_of(cell) for cell in rows[index + 1].cells[: head.first]) and rows[index + 1].numbers:
                continue
            return head
        if len(row.numbers) > max(3, 0.6 * sum(bool(cell.text) for cell in row.cells)):
            break
    return None


def _holds_offsets(row: Row, head: _Head) -> bool:
    cells = [row[column] for column in range(head.first, head.stop)]
    if any(label_of(row[column]) for column in range(head.first)):
        return all(cell.is_blank for cell in cells) or any(cell.number is not None for cell in cells)
    return any(cell.number is not None for cell in cells[1:])


def _labelled(table: Table, notes: list[Note]) -> _Grid:
    head = _find_head(table)
    if head is None:
        raise InputError("the table's size does not match stations and waterlines, and it has no labels of its own")
    _check_is_first(head, table)
    below = [row for row in table.rows if row.line > head.last_line]
    last = max(
        index
        for index, row in enumerate(below)
        if (_holds_offsets(row, head) and len(row.numbers) > 1) or label_of(row[0])
    )
    rows = [row for row in below[: last + 1] if row.numbers or label_of(row[0])]
    notes += [info(f"Line {row.line}, '{row.text[:60]}', was passed over.") for row in below if row not in rows]
    column = _label_column(head, rows)
    labels = [label_of(row[column]) for row in rows]
    for row, label in zip(rows, labels, strict=True):
        if label is None:
            raise InputError(f"line {row.line}: '{row[column].text}' gives no position; correct it, or remove the row")
        if row.ragged:
            raise InputError(
                f"line {row.line} is short, and nothing shows which offsets are missing; put - in each gap"
            )
        if any(cell.number is not None and not head.row[i].text for i, cell in enumerate(row.cells) if i >= head.stop):
            raise InputError(f"line {row.line} has more offsets than there are labels above them")
    notes += _unused_columns(head, rows, column)
    values = np.array([[_offset(row, index) for index in range(head.first, head.stop)] for row in rows])
    side_name, _, top_name = head.row[column].text.replace("\\", "/").partition("/")
    if not top_name and head.row[column].text and _find_row_above(table, head):
        side_name, top_name = "", side_name  # a second row of labels is headed by what it holds
    above = [row.text for row in table.rows if row.line < head.row.line][-1:]
    top_name = top_name or next((text for text in above if re.fullmatch(r".* (no\.?|numbers?)", text.lower())), "")
    side = Edge(tuple(filter(None, labels)), side_name)
    if len(rows) < 2 or not in_order(side.labels):
        steps = np.sign(np.diff(side.values))
        line = rows[int((steps != np.sign(steps.sum() + 0.5)).argmax()) + 1].line if len(rows) > 1 else rows[0].line
        raise InputError(f"line {line}: the positions down the side are repeated or out of order; correct them")
    return _Grid(side, replace(head.edge, heading=top_name), values, [row.line for row in rows], head.first)


def _unused_columns(head: _Head, rows: list[Row], label_column: int) -> list[Note]:
    """Numbers between the labels and the first labelled column may be offsets whose own label has a slip in it."""
    unused = [cell.text for cell in head.row.cells[head.stop :] if cell.text]
    for column in range(label_column + 1, head.first):
        heading, found = head.row[column].text, [label for row in rows if (label := label_of(row[column]))]
        if not found or says_count(heading):
            continue
        if not (_NO_OFFSETS.search(heading.lower()) or (len(found) == len(rows) and in_order(found))):
            place = f"line {head.row.line}: '{heading}' in column {column + 1}"
            raise InputError(f"{place} gives no position for the numbers under it; correct it, or remove the column")
        unused.append(heading or f"column {column + 1}")
    names = ", ".join(f"'{name}'" for name in unused)
    return [warning(f"These columns give no position and were not used: {names}.")] if unused else []


def _check_is_first(head: _Head, table: Table) -> None:
    """Under labels with a slip in them, a row of rising offsets would pass for the labels."""
    columns = range(head.first, head.stop)
    for row in (row for row in table.rows if row.line < head.row.line and label_of(head.row[head.first - 1])):
        if sum(label_of(row[column]) is not None for column in columns) > len(columns) / 2:
            raise InputError(fault_in_labels(row) or f"line {row.line} does not label every column; correct it")


def fault_in_labels(row: Row) -> str | None:
    labels = [label_of(cell) for cell in row.cells]
    spoilt = [column for column in range(1, len(labels)) if not labels[column] and any(labels[column:])]
    if not spoilt and in_order([label for label in labels[1:] if label]):
        return None
    fault = f"'{row[spoilt[0]].text}' in column {spoilt[0] + 1} gives none" if spoilt else "they are not in order"
    return f"line {row.line} should give the positions of the columns, but {fault}; correct it"


def _find_row_above(table: Table, head: _Head) -> bool:
    above = [row for row in table.rows if row.line < head.row.line]
    return bool(above) and _head_in(above[-1], head.row) is not None


def _label_column(head: _Head, rows: list[Row]) -> int:
    """Of a station's number and its distance, the distance."""
    usable = [column for column in range(head.first) if sum(1 for row in rows if label_of(row[column])) > len(rows) / 2]
    named = [c for c in usable if re.match(r"[xz]\b|[xz]_|dist|pos|height", head.row[c].text.lower())]
    return (named or [c for c in usable if not says_count(head.row[c].text)] or usable or [0])[-1]


def _offset(row: Row, column: int) -> float:
    return np.nan if row[column].is_blank else row.number(column, "the offset")


def _headless(table: Table, settings: FileSettings) -> _Grid | None:
    """Offsets alone, exactly as many as the stations and waterlines that the user gave."""
    rows = [row for row in table.rows if len(row.numbers) > 1]
    shape = (len(rows), max((len(row.cells) for row in rows), default=0))
    if not settings.stations or not settings.waterlines or any(row.ragged for row in rows):
        return None
    if sorted(shape) != sorted((len(settings.stations), len(settings.waterlines))):
        return None
    side, top = (Edge(tuple(Label(index) for index in range(count)), "") for count in shape)
    values = np.array([[_offset(row, column) for column in range(shape[1])] for row in rows])
    return _Grid(side, top, values, [row.line for row in rows], 0)


def _stations_run_down(grid: _Grid, settings: FileSettings, notes: list[Note]) -> bool:
    side, top = grid.side, grid.top
    for edge, answer in ((top, "waterlines"), (side, "stations")):
        if kind := next((label.kind for label in edge.labels if label.kind), None):
            return kind == answer
    if len(side.labels) != len(top.labels) and settings.stations:
        return len(settings.stations) != len(top.labels)
    if len(side.labels) != len(top.labels) and settings.waterlines:
        return len(settings.waterlines) != len(side.labels)
    longer_down = bool(np.ptp(side.values) >= np.ptp(top.values))
    # A corner cell may head either its column or its row, so it decides only between spans that are alike.
    spans = sorted([np.ptp(side.values), np.ptp(top.values)])
    if side.kind and spans[1] < 1.5 * spans[0]:
        return side.kind == "stations"
    if not side.kind or (side.kind == "stations") != longer_down:
        notes.append(info(f"The labels {'down the side' if longer_down else 'across the top'} span more, so are x."))
    return longer_down


def _positions(
    stations: Edge, waterlines: Edge, settings: FileSettings, widest: float, notes: list[Note]
) -> tuple[Floats, Floats]:
    edges: dict[Kind, tuple[Edge, tuple[float, ...] | None]] = {
        "stations": (stations, settings.stations),
        "waterlines": (waterlines, settings.waterlines),
    }
    too_short = (
        stations.is_series
        and not re.search(r"\bx\b", stations.heading.lower())
        and np.ptp(stations.values) < 4 * widest
    )
    missing = [kind for kind, (edge, given) in edges.items() if not given and edge.is_numbered]
    doubtful = [kind for kind, (edge, given) in edges.items() if not given and edge.may_count]
    if missing or (too_short and not settings.stations):
        lines = " and ".join(
            f"{kind} = {{ from = 0, to = …, step = … }} with {len(edges[kind][0].labels)} values" for kind in doubtful
        )
        raise InputError(
            f"the table numbers its {' and '.join(doubtful)} and gives no positions; add {lines} to [geometry]"
        )
    for kind, (edge, given) in edges.items():
        counted_labels = [label.counted for label in edge.labels if label.value != 0]
        named = any(counted_labels) if kind == "stations" else all(counted_labels) and edge.values.max() < 50
        if not given and (named or (kind in doubtful and (says_count(edge.heading) or not kind_named(edge.heading)))):
            text = f"The {kind}' labels were taken as positions. If they only number them, add {kind} to [geometry]."
            notes.append(warning(text) if kind == "stations" or named or settings.stations else info(text))
    x, z = (edge.positions(kind, given) if given else edge.values for kind, (edge, given) in edges.items())
    return x, z


def _doubts_on_wording(table: Table, stations: Edge, settings: FileSettings) -> list[Note]:
    words = " ".join(cell.text for row in table.rows for cell in row.cells if cell.number is None).lower()
    if re.search(r"full[ -](breadth|beam|width)", words) and "half" not in words:
        raise InputError("the table says that it gives full breadths; halve them, and head them half-breadths")
    if re.search(r"fraction|per ?cent|non-?dimensional", words):
        raise InputError("the table says that its offsets are fractions; give them as lengths")
    if re.search(r"\baft (of|from)\b|from (the )?(fp|bow|stem)", stations.heading.lower()) and not settings.forward:
        return [warning('The stations are measured aft, so the bow points along −x. Add forward = "-x" to [geometry].')]
    return []


def _check_offsets(x: Floats, y: Floats, where: Callable[[int, int], str]) -> None:
    plain = np.nan_to_num(y)
    faults = {
        "is negative; half-breadths are measured out from the centreline": plain < -1e-3 * plain.max(),
        "is wider than the hull is long; give every number in the same unit": plain > max(3 * np.ptp(x), 0),
        "is far larger than the rest; give every number in the same unit": plain
        > 50 * np.median(np.append(plain[plain > 0], plain.max())),
        "is empty in the middle of the hull; fill it in": np.isnan(y) & _amid(plain > 0),
    }
    for fault, cells in faults.items():
        if cells.any():
            raise InputError(f"the offset at {where(*np.argwhere(cells)[0])} {fault}")


def _amid(hull: Mask) -> Mask:
    """The cells [station, waterline] that the hull surrounds, and any whole line of cells that cuts it in two."""
    from scipy.ndimage import binary_fill_holes

    stations, waterlines = (binary_fill_holes(used) & ~used for used in (hull.any(axis=1), hull.any(axis=0)))
    return np.array(binary_fill_holes(hull) | stations[:, None] | waterlines)


def _filled(z: Floats, y: Floats, notes: list[Note]) -> tuple[Floats, Floats]:
    """Blanks below a station's offsets are outside the hull; blanks above them are over its deck."""
    given = ~np.isnan(y)
    top = np.where(given.any(axis=1), y.shape[1] - 1 - given[:, ::-1].argmax(axis=1), -1)
    over_deck = (np.arange(y.shape[1]) > top[:, None]) & (top >= 0)[:, None]
    filled = np.nan_to_num(np.where(over_deck, y[np.arange(len(y)), top][:, None], y)).clip(0)
    if (~given & ~over_deck).any():
        notes.append(info(f"{counted(int((~given & ~over_deck).sum()), 'blank offset')} taken as outside the hull."))
    if not given[:, -1].any():
        notes.append(warning(f"The top waterline, z = {z[-1]:g}, has no offsets, so the hull ends below it."))
    if over_deck.any():
        notes.append(
            info(f"The deck lies at the highest offset at {counted(int(over_deck.any(axis=1).sum()), 'station')}.")
        )
    stations = np.arange(len(y))
    return filled, np.interp(stations, stations[top >= 0], z[top[top >= 0]]) if given.any() else z[top]
