"""From the numbers of a grid to a hull: the checks on them, what its blanks mean, and its keel and deck."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.arrays import Floats, Ints, Mask
from reportgen.geometry.lofting import loft_grid, loft_half_sections
from reportgen.geometry.mesh import Mesh
from reportgen.messages import InputError, Note, counted, info, warning
from reportgen.reading.geometry.contents import METRES, FileContents, FileSettings, Units
from reportgen.reading.geometry.offsets.candidates import Offsets
from reportgen.reading.geometry.offsets.grid.keel_and_deck import Line, NamedLines
from reportgen.reading.geometry.offsets.labels import Label
from reportgen.reading.geometry.offsets.typing_errors import find_slips, stray_ends
from reportgen.reading.tables.table import Cell

Where = Callable[[int, int], str]  # the place of the offset at a station and a waterline


@dataclass(frozen=True)
class GridValues:
    """As the table has them: in its order and its units."""

    x: Floats
    z: Floats
    y: Floats  # [station, waterline], NaN where blank
    cells: Sequence[Sequence[Cell]]
    lines: NamedLines
    waterlines: Sequence[Label]


def offsets_of(
    grid: GridValues, scale: Callable[[], tuple[Floats, Units | None]], settings: FileSettings, notes: list[Note]
) -> Offsets:
    """`scale` gives the factors for x, y and z that bring them to one unit, and that unit."""
    up = -1 if settings.up == "-z" else 1
    along, rising = np.argsort(grid.x), np.argsort(up * grid.z)
    x, z, y = grid.x[along], up * grid.z[rising], grid.y[along][:, rising]

    def where(station: int, waterline: int) -> str:
        row, column = along[station], rising[waterline - len(z)]
        return f"{grid.cells[row][column].place}, where x = {grid.x[row]:g} and z = {grid.z[column]:g},"

    if not (np.diff(x) > 0).all() or not (np.diff(z) > 0).all():
        raise InputError("two stations or two waterlines have the same position")
    if np.nanmax(np.append(y, 0)) == 0:
        y = np.abs(y)  # given to starboard
    _check_sizes(y, where)
    factors, units = scale()
    x, z = x * factors[0], z * factors[2]

    metres = METRES[units or settings.units or settings.default_units or "m"]
    ends = _ends(grid.lines, along, metres, factors[2], up)
    if grid.waterlines[rising[0]].name == "keel" and _holds_heights(y[:, 0] * factors[2], z[1:], y, notes):
        ends, z, y = replace(ends, keel_z=y[:, 0] * factors[2]), z[1:], y[:, 1:]
    _check_gaps(y, where, notes, ends.deck_z is not None)
    notes += find_slips(x, z, y, where) + stray_ends(x, "station") + stray_ends(z, "waterline")
    curved = settings.interpolation == "curved"
    if ends.keel_z is None and ends.deck_z is None:
        filled, deck = _filled(z, y, notes)
        points = np.stack(np.broadcast_arrays(x[:, None], y, z), axis=-1)[~np.isnan(y)]
        sections = None
    else:
        sections = _sections(z, y, ends, where, notes)
        points = np.concatenate([np.insert(section, 0, at, axis=1) for at, section in zip(x, sections, strict=True)])

    def loft() -> FileContents:
        mesh = loft_half_sections(x, sections, curved) if sections else loft_grid(x, z, filled, deck, curved)
        named = " and ".join(name for name, at in (("keel", ends.keel_z), ("deck", ends.deck_z)) if at is not None)
        layout = f"grid of offsets, {len(x)} stations × {len(z)} waterlines{f' with {named}' * bool(named)}"
        upright = mesh if up > 0 else Mesh(mesh.vertices * [1, -1, -1], mesh.faces)
        return FileContents(upright, f"{layout}, {settings.interpolation} lines")

    return Offsets(points * [1, 1, up], units, loft)


@dataclass(frozen=True)
class _Ends:
    """The half-breadths and heights of keel and deck at each station, where the table gives them."""

    keel_y: Floats | None
    keel_z: Floats | None
    deck_y: Floats | None
    deck_z: Floats | None


def _ends(lines: NamedLines, along: Ints, metres: float, z_factor: float, up: int) -> _Ends:
    """In the order `along`, with heights upward, in a unit that is so many metres long."""

    def scaled(line: Line, factor: float) -> Floats:
        return np.asarray(line.values[along] * (METRES[line.unit] / metres if line.unit else factor))

    keel_y, deck_y = (np.abs(scaled(line, 1)) if line else None for line in (lines.keel_y, lines.deck_y))
    keel_z, deck_z = (up * scaled(line, z_factor) if line else None for line in (lines.keel_z, lines.deck_z))
    return _Ends(keel_y, keel_z, deck_y, deck_z)


def _against_keel(keel: Floats, z: Floats, y: Floats) -> Mask:
    """The offsets [station, waterline] that lie under the keel."""
    return np.array((np.nan_to_num(y) > 0.02 * np.nanmax(np.append(y, 0))) & (z < keel[:, None] - 0.01 * np.ptp(z)))


def _holds_heights(keel: Floats, z: Floats, y: Floats, notes: list[Note]) -> bool:
    """Whether a column headed only "Keel", the first of y, gives heights and not half-breadths at z = 0."""
    first, above = np.nan_to_num(y[:, 0]), np.nan_to_num(y[:, 1])
    as_heights = len(z) > 1 and not _against_keel(keel, z, y[:, 1:]).any()
    as_breadths = (first >= 0).all() and (first <= 1.05 * above).all()
    # A keel rises where the hull narrows, whereas its half-breadth narrows with it.
    holds_heights = as_heights and (not as_breadths or (first - first.mean()) @ (above - above.mean()) < -1e-12)
    if as_heights and as_breadths and first.any():
        taken, other = ("heights", "half-breadth") if holds_heights else ("half-breadths at z = 0", "height")
        notes.append(warning(f"The numbers for the keel were taken as {taken}. If not, head them 'Keel {other}'."))
    return bool(holds_heights)


def _check_sizes(y: Floats, where: Where) -> None:
    plain = np.nan_to_num(y)
    faults = {
        "is negative; half-breadths are measured out from the centreline": plain < -1e-3 * plain.max(),
        "is far larger than the rest; give every number in the same unit": plain
        > 50 * np.median(np.append(plain[plain > 0], plain.max())),
    }
    for fault, cells in faults.items():
        if cells.any():
            raise InputError(f"the offset at {where(*np.argwhere(cells)[0])} {fault}")


def _check_gaps(y: Floats, where: Where, notes: list[Note], has_deck: bool) -> None:
    if not np.isnan(y).any():
        return  # and SciPy need not be loaded
    plain = np.nan_to_num(y)
    wide = np.pad(plain > 0.25 * plain.max(), ((1, 1), (0, 0)))
    notches = np.isnan(y) & wide[:-2] & wide[2:]
    is_under_hull = np.flip(np.maximum.accumulate(np.flip(plain, 1), axis=1), 1) > 0
    if (missing := (np.isnan(y) & _amid(plain > 0)) | (notches & is_under_hull)).any():
        raise InputError(
            f"the offset at {where(*np.argwhere(missing)[0])} is empty in the middle of the hull; fill it in"
        )
    if notches.any() and not has_deck:
        notes.append(warning(f"The offset at {where(*np.argwhere(notches)[0])} is empty, so the deck dips there."))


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


def _sections(z: Floats, y: Floats, ends: _Ends, where: Where, notes: list[Note]) -> list[Floats]:
    """Points (y, z) at each station: from the keel, through the waterlines that cut it, to the deck edge."""
    blank = np.full(len(y), np.nan)
    keel_y, keel_z, deck_y, deck_z = (
        blank if v is None else v for v in (ends.keel_y, ends.keel_z, ends.deck_y, ends.deck_z)
    )
    if (under := _against_keel(keel_z, z, y)).any():
        raise InputError(
            f"the offset at {where(*np.argwhere(under)[0])} lies under the keel; correct it or the keel's height"
        )
    for name, values in (("keel's height", keel_z), ("deck's height", deck_z), ("deck's half-breadth", deck_y)):
        known = np.flatnonzero(~np.isnan(values))
        if len(known) and np.ptp(known) >= len(known) and name != "keel's height":
            gap = known[(np.diff(known) > 1).argmax()] + 1
            raise InputError(f"the {name} is missing at the station of {where(gap, 0)[:-1]}; fill it in")
    highest = np.where(np.nan_to_num(y) > 0, z, -np.inf).max(axis=1)
    if (deck_z > z[-1] + 3 * np.ptp(z)).any() or (deck_z < highest - np.ptp(z) / 2).any() or (deck_z < keel_z).any():
        raise InputError(
            "the deck's heights do not fit the waterlines; give both above the same base, in the same unit"
        )
    if (deck_y > 3 * np.nanmax(np.append(y, 0))).any():
        raise InputError("the deck's half-breadths are far larger than the rest; give them in the same unit")
    if ends.deck_z is not None and ends.deck_y is None:
        notes.append(info("The table gives no half-breadths for the deck, so the side rises straight up to it."))
    stations = zip(y, np.nan_to_num(keel_y), keel_z, deck_y, deck_z, strict=True)
    return [_section(z, *station) for station in stations]


def _section(z: Floats, y: Floats, keel_y: float, keel_z: float, deck_y: float, deck_z: float) -> Floats:
    """One station's points. Without the keel's height, it starts at the last waterline that misses the hull."""
    hair = 1e-6 * np.ptp(z)
    wide = np.flatnonzero((np.nan_to_num(y) > 0) & ~(z < keel_z - hair))
    given = np.flatnonzero(~np.isnan(y) & ~(z < keel_z - hair))
    first = wide[0] if len(wide) else given[0] if len(given) else len(z)
    points = np.column_stack([y.clip(0), z])[given[given >= first]]
    if np.isnan(keel_z) and first > 0:
        points = np.vstack([[0, z[first - 1]], points])
    elif not len(points) or keel_z < points[0, 1] - hair:
        points = np.vstack([[keel_y, keel_z], points])
    if np.isnan(deck_z):
        return points
    width = np.interp(deck_z, points[:, 1], points[:, 0]) if np.isnan(deck_y) else deck_y
    return np.vstack([points[points[:, 1] < deck_z - hair], [width, deck_z]])
