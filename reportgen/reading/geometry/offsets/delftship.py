"""The table of offsets that DELFTship and FREE!ship export."""

from functools import partial

import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.lofting import loft_half_sections
from reportgen.messages import InputError, Note, info, warning
from reportgen.reading.geometry.contents import FileContents, FileSettings
from reportgen.reading.geometry.offsets.candidates import Candidate, Offsets
from reportgen.reading.geometry.offsets.typing_errors import find_slips
from reportgen.reading.geometry.offsets.units import scale_to_one_unit
from reportgen.reading.tables.ledger import Ledger
from reportgen.reading.tables.ranges import area_of
from reportgen.reading.tables.table import Row, Table

_HEADER = 10  # lines


def find(table: Table) -> list[Candidate]:
    opening = [row.text.lower() for row in table.rows[:2]]
    if len(opening) < 2 or "number of waterlines" not in opening[0] or "number of stations" not in opening[1]:
        return []
    return [Candidate(table, area_of(table.filled()), partial(_read, table))]


def _read(table: Table, ledger: Ledger, settings: FileSettings, notes: list[Note]) -> Offsets:
    if len(table.rows) < _HEADER + 3:
        raise InputError("the file ends before its offsets; export it again")
    levels, stations, has_deck, has_keel, has_aft, has_forward, has_flat = (_leading(row) for row in table.rows[:7])
    body = list(table.rows[_HEADER:])
    if len(body) != 1 + has_aft + stations + has_forward or min(levels, stations) < 2:
        raise InputError(
            f"the header promises {stations} stations, but the lines that follow do not match; export it again"
        )
    z = _numbers(body[0], levels)
    rows = body[1 + has_aft : 1 + has_aft + stations]
    values = np.array([_numbers(row, 1 + levels + 2 * has_deck + has_keel + has_flat) for row in rows])
    x, y, extra = values[:, 0], values[:, 1 : 1 + levels], values[:, 1 + levels :]
    if (np.diff(x) <= 0).any() or (np.diff(z) <= 0).any() or (y < 0).any():
        raise InputError("stations and waterlines must rise, and half-breadths must not be negative")
    ledger.take((cell for row in table.rows[:_HEADER] for cell in row.cells if not cell.fault), "the header")
    ledger.take(body[0].cells, "waterlines")
    ledger.take((cell for row in rows for cell in row.cells), "stations with their offsets")
    ledger.spare(
        cell
        for row in (*table.rows[:_HEADER], *body[1 : 1 + has_aft], *body[1 + has_aft + stations :])
        for cell in row.cells
    )
    notes += find_slips(x, z, y, lambda i, j: f"line {rows[i].line} (x = {x[i]:g}, z = {z[j]:g})")
    deck = extra[:, 1::-1] if has_deck else np.zeros((stations, 2))
    keel = extra[:, 2 * has_deck] if has_keel else np.full(stations, np.nan)
    if not deck[:, 0].any():
        deck = np.zeros((stations, 2))
        notes.append(
            warning(f"The table gives no deck breadths, so the hull ends at its top waterline, z = {z[-1]:g}.")
        )
    if has_aft or has_forward or has_flat:
        notes.append(info("The hull runs from the first station to the last; the end contours were not used."))
    sections = [_section(z, *station) for station in zip(y, keel, deck, strict=True)]
    points = np.concatenate([np.insert(section, 0, at, axis=1) for at, section in zip(x, sections, strict=True)])
    _, units = scale_to_one_unit([None] * 3, np.ptp(points, axis=0) * [1, 2, 1], ledger, settings, notes)

    def loft() -> FileContents:
        mesh = loft_half_sections(x, sections, settings.interpolation == "curved")
        return FileContents(mesh, f"DELFTship offsets, {stations} stations × {levels} waterlines")

    return Offsets(points, units, loft)


def _leading(row: Row) -> int:
    word = row.text.split("/")[0].strip()
    if not word.isdecimal() or len(word) > 9:
        raise InputError(f"line {row.line}: expected a whole number before '//'")
    return int(word)


def _numbers(row: Row, count: int) -> Floats:
    if len(row.numbers) != count:
        raise InputError(f"line {row.line} has {len(row.numbers)} numbers where the header calls for {count}")
    return np.array(row.numbers)


def _section(z: Floats, y: Floats, keel: float, deck: Floats) -> Floats:
    """Points (y, z) from the keel, through the waterlines that cut this station, to the deck edge."""
    wide = np.flatnonzero(y > 0)
    if not len(wide):
        return np.array([[0, z[-1] if np.isnan(keel) else min(keel, z[-1])]])
    points = np.column_stack([y, z])[wide[0] : wide[-1] + 2]
    floor = np.fmax(keel if keel < z[wide[0]] else np.nan, z[wide[0] - 1] if wide[0] else np.nan)
    if not np.isnan(floor):
        points = np.vstack([[0, floor], points])
    if deck[0] > 0 and deck[1] > points[0, 1]:
        points = np.vstack([points[(points[:, 1] < deck[1]) & (points[:, 1] <= z[wide[-1]])], deck])
    return points
