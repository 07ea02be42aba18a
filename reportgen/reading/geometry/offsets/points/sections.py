"""From points on sections, in any order and for half the hull or all of it, to a surface."""

import numpy as np
import shapely

from reportgen.arrays import Floats
from reportgen.geometry.lofting import loft_half_sections
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.tiling import tile
from reportgen.messages import InputError, Note, counted, warning
from reportgen.reading.geometry.contents import FileContents, FileSettings
from reportgen.reading.size_limits import SECTION_POINTS

SAME_STATION = 1e-4  # share of the length
_LEVEL = 5e-3  # slope below which a bottom or a deck is flat


def sections_of(points: Floats) -> list[Floats]:
    """The points [n, 3], in ship axes, parted into sections of equal x. Each keeps the order in which it was given."""
    order = np.argsort(points[:, 0], kind="stable")
    breaks = np.flatnonzero(np.diff(points[order, 0]) > SAME_STATION * np.ptp(points[:, 0])) + 1
    stations = [points[np.sort(rows)] for rows in np.split(order, breaks)]
    if len(stations) < 2 or sum(len(station) < 2 for station in stations) > max(2, len(stations) / 4):
        raise InputError(
            "the points do not lie on sections of equal x; if another axis runs along the hull, set forward, "
            "and if some rows are no points, give cells"
        )
    if max(map(len, stations)) > SECTION_POINTS:
        raise InputError(f"a section has more than the limit of {SECTION_POINTS} points")
    _check_no_strays(np.array([station[0, 0] for station in stations]), stations)
    return stations


def loft_points(stations: list[Floats], settings: FileSettings) -> FileContents:
    """The mesh is turned back to the file's axes, from which every file's is turned later."""
    notes: list[Note] = []
    x = np.array([np.median(station[:, 0]) for station in stations])
    mesh, lines = _loft(x, [station[:, 1:] for station in stations], settings.interpolation, notes)
    layout = f"list of {sum(map(len, stations))} points on {len(x)} sections, {lines} lines"
    return FileContents(Mesh(mesh.vertices @ settings.rotation, mesh.faces), layout, tuple(notes))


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
    if all(path is not None and len(path) < 2 for path in risen):
        raise InputError("every section is flat, so the points enclose nothing; check which column is z")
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
