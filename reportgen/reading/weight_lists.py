"""Weight items from a CSV file or a workbook."""

import math
import re
from dataclasses import dataclass
from typing import Any

from reportgen.messages import InputError, Note, info, warning
from reportgen.reading.cells import Row, Table
from reportgen.reading.found import METRES
from reportgen.reading.headings import LENGTHS, name_and_unit

_COLUMNS = {
    "name": ("name", "item", "itemname", "description", "designation"),
    "mass": ("mass", "weight", "totalmass"),
    "lcg": ("lcg", "x", "xg", "longarm"),
    "tcg": ("tcg", "y", "yg", "transarm"),
    "vcg": ("vcg", "kg", "z", "zg", "vertarm"),
    "fsm": ("fsm", "freesurfacemoment", "freesurface", "fsmt", "totalfsm"),
}
_LENGTH = {word: METRES[unit] for word, unit in LENGTHS.items()}
_UNITS = {
    "mass": {"t": 1.0, "mt": 1.0, "te": 1.0, "tonne": 1.0, "tonnes": 1.0, "kg": 1e-3},
    "lcg": _LENGTH,
    "tcg": _LENGTH,
    "vcg": _LENGTH,
    "fsm": {"tm": 1.0, "mt": 1.0, "tonnem": 1.0, "kgm": 1e-3},
}
_TOTAL = re.compile(r"(sub|grand )?-?(totals?|sum)\b.*|displacement|deadweight", re.IGNORECASE)


@dataclass(frozen=True)
class _Column:
    index: int
    factor: float


def is_weight_list(table: Table) -> bool:
    return any("mass" in _headings(row) for row in table.rows[:30])


def read_weights(tables: list[Table]) -> tuple[list[dict[str, Any]], list[Note]]:
    """Items with the keys of an inline weight, in tonnes and metres."""
    lists = [table for table in tables if is_weight_list(table)]
    if len(lists) != 1:
        problem = "several sheets hold weights; keep one" if lists else "no row of headings names a mass column"
        raise InputError(f"{problem}. The columns are name, mass, lcg, tcg, vcg and fsm")
    head = max(lists[0].rows[:30], key=lambda row: ("mass" in _headings(row), len(_headings(row))))
    rows, notes = [row for row in lists[0].rows if row.line > head.line], list(lists[0].notes)
    units = rows.pop(0) if rows and _is_units_row(rows[0], _headings(head)["mass"]) else Row(0, ())
    columns = {key: _Column(index, _factor(key, head, units, index)) for key, index in _headings(head).items()}
    for key in ("vcg", "lcg"):
        if key not in columns:
            raise InputError(f"line {head.line}: there is no {key} column; add one")
    used = {column.index for column in columns.values()}
    if unused := [f"'{cell.text}'" for index, cell in enumerate(head.cells) if cell.text and index not in used]:
        doubt = any(re.search("quant|qty|count|number", name, re.I) for name in unused) or len(columns) < len(_COLUMNS)
        notes.append((warning if doubt else info)(f"These columns were not used: {', '.join(unused)}."))
    for row in lists[0].rows:
        if row.line < head.line and len(row.numbers) > 2:
            raise InputError(f"line {row.line} holds numbers but stands above the headings; move it below them")
    return _items(rows, columns, len(head.cells), notes), notes


def _headings(row: Row) -> dict[str, int]:
    found: dict[str, int] = {}
    for index, cell in enumerate(row.cells):
        for key, names in _COLUMNS.items():
            if name_and_unit(cell.text)[0] in names:
                if key in found and key != "name" and "mass" in found:
                    raise InputError(f"line {row.line}: two columns give the {key}; keep one")
                found.setdefault(key, index)
    return found


def _is_units_row(row: Row, mass_column: int) -> bool:
    return not row.numbers and row[mass_column].text.lower().strip("()[]") in _UNITS["mass"]


def _factor(key: str, head: Row, units: Row, index: int) -> float:
    unit = name_and_unit(head[index].text)[1] or units[index].text.lower()
    plain = re.sub(r"\W", "", unit)
    if key == "name" or not plain:
        return 1.0
    if plain not in _UNITS[key]:
        raise InputError(f"line {head.line}: the unit '{unit}' of {key} is not known; use tonnes and metres")
    return _UNITS[key][plain]


def _items(rows: list[Row], columns: dict[str, _Column], width: int, notes: list[Note]) -> list[dict[str, Any]]:
    items: list[dict[str, Any]] = []
    numeric = {key: column for key, column in columns.items() if key != "name"}
    for row in rows:
        name = row[columns["name"].index].text if "name" in columns else f"Line {row.line}"
        if all(row[column.index].is_blank for column in numeric.values()) or _is_remark(row):
            notes.append(info(f"Line {row.line}, '{row.text[:60]}', has no mass and was passed over."))
            continue
        if row.ragged or any(cell.text for cell in row.cells[width:]):
            raise InputError(f"line {row.line}: its cells do not match the headings; quote a name that holds a comma")
        mass = row.number(numeric["mass"].index, "the mass") * numeric["mass"].factor
        if (not name or _TOTAL.fullmatch(name)) and _sums_up(mass, [item["mass"] for item in items]):
            notes.append(info(f"Line {row.line} is the sum of the lines above it, and was not added again."))
            continue
        if re.fullmatch(r"(sub|grand )?-?(totals?|sum)\W*", name, re.IGNORECASE):
            raise InputError(f"line {row.line}: '{name}' is {mass:g} t, which is not the sum of the lines above it")
        given = {key: c for key, c in numeric.items() if key not in ("tcg", "fsm") or not row[c.index].is_blank}
        values = {key: row.number(column.index, f"the {key}") * column.factor for key, column in given.items()}
        if values.get("fsm", 0) < 0:
            raise InputError(f"line {row.line}: a free-surface moment cannot be negative")
        items.append({"name": name or f"Line {row.line}", **values})
    if not items:
        raise InputError("there are no weights under the headings")
    return items


def _is_remark(row: Row) -> bool:
    return not row.numbers and sum(1 for cell in row.cells if re.search(r"\d", cell.text)) < 2


def _sums_up(total: float, masses: list[float]) -> bool:
    """Whether it is the sum of all the masses, or of the last few."""
    starts = range(max(len(masses) - 1, min(len(masses), 1)))
    return any(math.isclose(total, sum(masses[start:]), rel_tol=1e-3) for start in starts)
