"""A list of x, y, z points on sections, in any order, for half the hull or all of it."""

import numpy as np
import shapely

from reportgen.arrays import Floats
from reportgen.geometry.lofting import loft_half_sections
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.tiling import tile
from reportgen.messages import InputError, Note, counted, info, warning
from reportgen.reading.geometry.contents import METRES, FileContents, FileSettings, Units
from reportgen.reading.geometry.offsets.labels import says_count
from reportgen.reading.tables.cells import Row, Table
from reportgen.reading.tables.headings import LENGTHS, name_and_unit

_NAMES = (
    ("x", "length", "longitudinal", "distance", "station"),
    ("y", "halfbreadth", "halfbeam", "halfwidth", "breadth", "offset"),
    ("z", "height", "vertical", "waterline", "wl"),
)
_SAME_STATION = 1e-4  # share of the length
_LEVEL = 5e-3  # slope below which a bottom or a deck is flat
MOST_POINTS = 2000  # on one section


def matches(table: Table) -> bool:
    rows = [row for row in table.rows if len(row.numbers) > 1]
    if len(rows) < 4 or _head(table):
        return len(rows) >= 4
    triples = np.array([row.numbers for row in rows if len(row.numbers) == 3]).reshape(-1, 3)
    # A grid of two waterlines has three columns too, but never repeats a station.
    return len(triples) > 0.8 * len(rows) and len(np.unique(triples[:, 0].round(3))) <= len(triples) / 2


def read(table: Table, settings: FileSettings) -> FileContents:
    notes: list[Note] = []
    points, units = _points(table, notes)
    # Sections are found in ship axes, and the mesh is then turned back, as every file's is turned later.
    turn = settings.rotation
    points = points @ turn.T
    order = np.argsort(points[:, 0], kind="stable")
    breaks = np.flatnonzero(np.diff(points[order, 0]) > _SAME_STATION * np.ptp(points[:, 0])) + 1
    stations = [points[np.sort(rows)] for rows in np.split(order, breaks)]
    if len(stations) < 2 or sum(len(station) < 2 for station in stations) > max(2, len(stations) / 4):
        raise InputError(
            "the points do not lie on sections of equal x; if another axis runs along the hull, set forward"
        )
    if max(map(len, stations)) > MOST_POINTS:
        raise InputError(f"a section has more than the limit of {MOST_POINTS} points")
    x = np.array([np.median(station[:, 0]) for station in stations])
    _check_no_strays(x, stations)
    mesh, lines = _loft(x, [station[:, 1:] for station in stations], settings.interpolation, notes)
    layout = f"list of {len(points)} points on {len(x)} sections, {lines} lines"
    return FileContents(Mesh(mesh.vertices @ turn, mesh.faces), layout, tuple(notes), units)


def _head(table: Table) -> tuple[Row, list[int]] | None:
    for row in table.rows[:30]:
        names = [name_and_unit(cell.text)[0] for cell in row.cells if cell.text != "#"]
        columns = [next((names.index(name) for name in wanted if name in names), -1) for wanted in _NAMES]
        if min(columns) >= 0:
            return row, columns
    return None


def _points(table: Table, notes: list[Note]) -> tuple[Floats, Units | None]:
    head, columns = _head(table) or (Row(0, ()), [0, 1, 2])
    rows = [row for row in table.rows if row.line > head.line]
    data = [row for row in rows if len(row.numbers) > 1]
    if passed := [str(row.line) for row in rows if len(row.numbers) < 2 and row.line > data[0].line]:
        notes.append(info(f"These lines hold no point, and were passed over: {', '.join(passed[:20])}."))
    for row in data:
        if not head.line and len(row.numbers) > 3:
            raise InputError(f"line {row.line} has more than the three numbers x, y, z; add headings, or correct it")
    if not data:
        raise InputError("there are no points under the headings")
    points = _filled_down(data, columns, notes)
    above = [row for row in table.rows if row.line < data[0].line and sum(bool(cell.text) for cell in row.cells) == 3]
    if not head.line and above:
        notes.append(warning(f"The headings '{above[0].text}' are not known; the columns were taken as x, y and z."))
    for column, values in zip(columns, points.T, strict=True):
        if says_count(head[column].text) and set(np.diff(np.unique(values))) <= {0.5, 1} and not (values * 2 % 1).any():
            notes.append(warning(f"'{head[column].text}' was taken as a distance. If it only counts, give distances."))
    units = [LENGTHS.get(name_and_unit(head[column].text)[1] or "") for column in columns]
    if None in units and set(units) - {None, "m"}:
        raise InputError(f"line {head.line}: only some columns name their unit; name one for each of x, y and z")
    if units[0] is None or None in units:
        return points, None
    return points * [METRES[unit] / METRES[units[0]] for unit in units if unit], units[0]


def _filled_down(rows: list[Row], columns: list[int], notes: list[Note]) -> Floats:
    """x may stand only on the first row of each section."""
    points: list[list[float]] = []
    for row in rows:
        x = points[-1][0] if points and not row[columns[0]].text else row.number(columns[0], "x")
        points.append([x, row.number(columns[1], "y"), row.number(columns[2], "z")])
    if not all(row[columns[0]].text for row in rows):
        notes.append(info("Where x is empty, that of the line above was taken."))
    return np.array(points)


def _check_no_strays(x: Floats, stations: list[Floats]) -> None:
    """A point or two between full sections would pinch the hull."""
    counts = [len(station) for station in stations]
    for index in range(1, len(counts) - 1):
        if counts[index] < 3 and 2 * counts[index] < min(max(counts[:index]), max(counts[index + 1 :])):
            alone = counted(counts[index], "point")
            raise InputError(f"the section at x = {x[index]:g} has only {alone}; correct that x, or remove the points")


def _loft(x: Floats, sections: list[Floats], interpolation: str, notes: list[Note]) -> tuple[Mesh, str]:
    y = np.concatenate(sections)[:, 0]
    tolerance = 1e-3 * np.abs(y).max()
    if y.min() < -tolerance and y.max() > tolerance:
        if not all(_is_symmetric(section, tolerance) for section in sections):
            return tile(x, [_whole_ring(section) for section in sections]), "straight"
        sections = [section[section[:, 0] > -tolerance] for section in sections]
    halves = [np.column_stack([np.abs(s[:, 0]) * (np.abs(s[:, 0]) > tolerance / 10), s[:, 1]]) for s in sections]
    as_given = [half if half[0, 1] <= half[-1, 1] else half[::-1] for half in halves]
    paths = as_given if _run_round_the_girth(as_given) else list(map(_path, halves))
    for at, path in zip(x, paths, strict=True):
        notes += _spikes(at, path, np.abs(y).max())
    risen = [_rising(path) for path in paths]
    if any(path is None for path in risen):
        if min(path[:, 0].min() for path in paths) > tolerance:
            notes.append(warning("No section reaches the centreline, and each was closed straight across to it."))
        return tile(x, [np.concatenate([path, path[::-1] * [-1, 1]]) for path in paths]), "straight"
    return loft_half_sections(x, [path for path in risen if path is not None], interpolation == "curved"), interpolation


def _run_round_the_girth(halves: list[Floats]) -> bool:
    """Whether some sections double back, as a tunnel does, yet none crosses itself as shuffled points would."""
    winding = [half for half in halves if (np.diff(half[:, 1]) < 0).any()]
    rings = (shapely.LinearRing([(-1, half[0, 1]), *half, (-1, half[-1, 1])]) for half in winding)
    is_sorted = any((np.diff(half[:, 0]) >= 0).all() or (np.diff(half[:, 0]) <= 0).all() for half in winding)
    return sum(len(half) > 4 for half in winding) > 1 and not is_sorted and all(ring.is_simple for ring in rings)


def _is_symmetric(section: Floats, tolerance: float) -> bool:
    return bool(np.linalg.norm(section[:, None] - section * [-1, 1], axis=2).min(axis=1).max() <= tolerance)


def _whole_ring(section: Floats) -> Floats:
    middle = np.array([0 if section[:, 0].min() < 0 < section[:, 0].max() else section[:, 0].mean(), 0])
    centred = section - middle
    port, starboard = _path(centred[centred[:, 0] >= 0]), _path(centred[centred[:, 0] <= 0] * [-1, 1])
    ring: Floats = np.concatenate([port, starboard[::-1] * [-1, 1]]) + middle
    return ring


def _path(points: Floats) -> Floats:
    """A half-section from keel to deck: in order of height, unless the order given or nearest-first is far shorter."""
    points = points[np.sort(np.unique(points, axis=0, return_index=True)[1])]
    y, z = points.T
    by_height = points[np.argsort(z + _LEVEL * y * np.sign(z.min() + z.max() - 2 * z), kind="stable")]
    given = points if z[0] <= z[-1] else points[::-1]
    left = list(points[np.lexsort((z, y))])
    chain: list[Floats] = []
    while left:
        chain.append(left.pop(int(np.linalg.norm(np.array(left) - chain[-1], axis=1).argmin()) if chain else 0))
    best = min((given, np.array(chain)), key=_girth)
    return best if _girth(best) < 0.75 * _girth(by_height) else by_height


def _girth(path: Floats) -> float:
    return float(np.linalg.norm(np.diff(path, axis=0), axis=1).sum())


def _rising(path: Floats) -> Floats | None:
    """The path without its flat bottom and deck, if what is left rises all the way. A step rises by a hair."""
    step = np.diff(path, axis=0)
    sloping = np.flatnonzero(np.abs(step[:, 1]) > _LEVEL * np.abs(step[:, 0]))
    if not len(sloping):
        return path[[path[:, 0].argmax()]]
    side = path[sloping[0] : sloping[-1] + 2].copy()
    if (step[sloping, 1] < 0).any():
        return None
    hair = 1e-7 * np.ptp(side[:, 1]) * np.arange(len(side))
    side[:, 1] = np.maximum.accumulate(side[:, 1] - hair) + hair
    return side


def _spikes(x: float, path: Floats, widest: float) -> list[Note]:
    y, z = path.T
    before, after = y[1:-1] - y[:-2], y[1:-1] - y[2:]
    height = np.where(before * after > 0, np.minimum(np.abs(before), np.abs(after)), 0)
    sharp = np.flatnonzero((height > 0.15 * widest) & (height > z[2:] - z[:-2]) & (z[2:] > z[1:-1])) + 1
    text = "is out of line with its neighbours, like a typing slip. It was used as typed."
    return [warning(f"The point x = {x:g}, y = {y[i]:g}, z = {z[i]:g} {text}") for i in sharp[:1]]
