"""Weight items from a CSV file or a workbook."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from reportgen.hull.conditions import Weight
from reportgen.messages import InputError, Note, info, warning
from reportgen.reading.geometry.contents import METRES
from reportgen.reading.tables.cells import Row, Table, read_tables
from reportgen.reading.tables.headings import LENGTHS, TONNES, declared, name_and_unit
from reportgen.reading.weights.subtotals import is_subtotal

_COLUMNS = {
    "name": ("name", "item", "itemname", "description", "designation"),
    "mass": ("mass", "weight", "totalmass", "totalweight"),
    "lcg": ("lcg", "x", "xg", "longarm"),
    "tcg": ("tcg", "y", "yg", "transarm"),
    "vcg": ("vcg", "kg", "z", "zg", "vertarm"),
    "fsm": ("fsm", "freesurfacemoment", "freesurface", "fsmt", "totalfsm"),
}
_LENGTH = {word: METRES[unit] for word, unit in LENGTHS.items()}
_UNITS = {"mass": TONNES, "lcg": _LENGTH, "tcg": _LENGTH, "vcg": _LENGTH}
_UNITS["fsm"] = {"tm": 1.0, "mt": 1.0, "tonnem": 1.0, "kgm": 1e-3}
_DATUM = re.compile(r"\s*\b(?:(?:above|from) (?:bl|base ?line|base)|(from ap))\b", re.IGNORECASE)


@dataclass(frozen=True)
class _Column:
    index: int
    factor: float


@dataclass(frozen=True)
class ListSettings:
    """What the definition says of a weight list."""

    sheet: str | None = None
    cells: str | None = None
    us_units: bool = False  # a list that states no units is then in feet and long tons
    centreline: float = 0.0  # m; the TCG of an item that gives none
    frame_x: Callable[[str], float] | None = None  # from such as "fr 24+0.3" to x in metres; None without frames


def read_weight_list(name: str, data: bytes, settings: ListSettings) -> tuple[tuple[Weight, ...], tuple[Note, ...]]:
    """The items, in tonnes and metres, and notes on how they were read."""
    rows, notes = read_weights(read_tables(name, data))
    defaults: dict[str, Any] = {"tcg": settings.centreline, "fsm": 0.0}
    return tuple(Weight(**defaults | row) for row in rows), tuple(notes)


def is_weight_list(table: Table) -> bool:
    return any("mass" in (found := _headings(row)) and len(found) > 1 for row in table.rows[:30])


def read_weights(tables: list[Table]) -> tuple[list[dict[str, Any]], list[Note]]:
    """Items with the keys of an inline weight, in tonnes and metres."""
    lists = [table for table in tables if is_weight_list(table)]
    if len(lists) != 1:
        problem = "several sheets hold weights; keep one" if lists else "no row of headings names a mass column"
        raise InputError(f"{problem}. The columns are name, mass, lcg, tcg, vcg and fsm")
    head = max(lists[0].rows[:30], key=lambda row: ("mass" in _headings(row), len(_headings(row))))
    rows, notes = [row for row in lists[0].rows if row.line > head.line], list(lists[0].notes)
    titles = [row for row in lists[0].rows if row.line < head.line]
    headings = _headings(head)
    units = rows.pop(0) if rows and _is_units_row(rows[0], headings) else Row(0, ())
    remarks = [cell.text for row in (*titles, *rows) if not row.numbers for cell in row.cells]
    columns = {key: _Column(i, _factor(key, i, head, units, remarks)) for key, i in headings.items()}
    for key in ("vcg", "lcg"):
        if key not in columns:
            raise InputError(f"line {head.line}: there is no {key} column; add one")
    for row in titles:
        if len(row.numbers) > 2:
            raise InputError(f"line {row.line} holds numbers but stands above the headings; move it below them")
    notes += _notes_on_columns(head, rows, columns)
    return _items(rows, columns, len(head.cells), notes), notes


def _heading(text: str) -> tuple[str, str | None]:
    return name_and_unit(_DATUM.sub("", text))


def _headings(row: Row) -> dict[str, int]:
    found: dict[str, int] = {}
    for index, cell in enumerate(row.cells):
        for key, names in _COLUMNS.items():
            if cell.number is None and _heading(cell.text)[0] in names:
                if key in found and key != "name" and "mass" in found:
                    raise InputError(f"line {row.line}: two columns give the {key}; keep one")
                found.setdefault(key, index)
    return found


def _letters(unit: str) -> str:
    return re.sub(r"\W", "", unit.lower())


def _is_units_row(row: Row, headings: dict[str, int]) -> bool:
    return not row.numbers and any(_letters(row[index].text) in _UNITS.get(key, ()) for key, index in headings.items())


def _factor(key: str, column: int, head: Row, below: Row, remarks: list[str]) -> float:
    """From the column's heading; else from the row under it; else from a title or a note."""
    if key == "name":
        return 1.0
    own = _heading(head[column].text)[1] or below[column].text
    units = {own} if _letters(own) else declared(remarks, _UNITS[key])
    factors = {_UNITS[key].get(_letters(unit), 0.0) for unit in units}
    if len(factors) > 1 or 0 in factors:
        named = " or ".join(f"'{unit}'" for unit in sorted(units))
        raise InputError(f"line {head.line}: the unit of {key}, {named}, is not clear; head it with (t) or (m)")
    return factors.pop() if factors else 1.0


def _notes_on_columns(head: Row, rows: list[Row], columns: dict[str, _Column]) -> list[Note]:
    notes, used = [], {column.index for column in columns.values()}
    if unused := {index: cell.text for index, cell in enumerate(head.cells) if cell.text and index not in used}:
        doubt = any(_counts_items(text, [row[index].number for row in rows]) for index, text in unused.items())
        text = f"These columns were not used: {', '.join(map(repr, unused.values()))}."
        notes.append((warning if doubt or len(columns) < len(_COLUMNS) else info)(text))
    if any(match[1] for match in _DATUM.finditer(head.text)):
        notes.append(warning("LCG from AP was taken as x. Check that the aft perpendicular lies at x = 0."))
    if converted := [key for key, column in columns.items() if column.factor != 1]:
        notes.append(info(f"Converted to tonnes and metres: {', '.join(converted)}."))
    return notes


def _counts_items(heading: str, cells: list[float | None]) -> bool:
    """Whether a column may give how many there are of each, and does not just number the rows."""
    values = [value for value in cells if value is not None]
    is_plain = set(values) <= {1} or values == list(range(1, len(values) + 1))
    return not is_plain and re.search(r"quant|qty|count|number|pcs|\bn[or]\b", heading, re.IGNORECASE) is not None


def _items(rows: list[Row], columns: dict[str, _Column], width: int, notes: list[Note]) -> list[dict[str, Any]]:
    items: list[dict[str, Any]] = []
    numeric = {key: column for key, column in columns.items() if key != "name"}
    for row in rows:
        name = row[columns["name"].index].text if "name" in columns else ""
        mass = row[numeric["mass"].index]
        is_empty = all(
            row[column.index].is_blank for column in numeric.values() if column.index != numeric["mass"].index
        )
        if (is_empty and (mass.is_blank or mass.number == 0 or not (name or row.numbers))) or "mass" in _headings(row):
            notes.append(info(f"Line {row.line}, '{row.text[:60]}', has no mass and was passed over."))
            continue
        if not row.numbers and row.ragged:  # a remark, in a table that is set out with spaces
            notes.append(warning(f"Line {row.line}, '{row.text[:60]}', has no numbers and was passed over."))
            continue
        if row.ragged or any(cell.text for cell in row.cells[width:]):
            raise InputError(f"line {row.line}: its cells do not match the headings; quote a name that holds a comma")
        row.number(numeric["mass"].index, "the mass")
        found = {key: value * c.factor for key, c in numeric.items() if (value := row[c.index].number) is not None}
        if is_subtotal(row.line, name, found, items, notes):
            continue
        given = {key: c for key, c in numeric.items() if key not in ("tcg", "fsm") or not row[c.index].is_blank}
        values = {key: row.number(column.index, f"the {key}") * column.factor for key, column in given.items()}
        if values.get("fsm", 0) < 0:
            raise InputError(f"line {row.line}: a free-surface moment cannot be negative")
        items.append({"name": name or f"Line {row.line}", **values})
    if not items:
        raise InputError("there are no weights under the headings")
    return items
