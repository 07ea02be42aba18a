"""Tables from CSV, TSV, plain text and workbooks, as rows of cells that know their numbers and their places."""

import csv
import io
import math
import re
import zipfile
from dataclasses import dataclass
from itertools import islice

from reportgen.messages import InputError, Note, info
from reportgen.reading import size_limits
from reportgen.reading.files import suffix_of
from reportgen.reading.geometry.formats import WORKBOOKS
from reportgen.reading.text import decode

_NUMBER = re.compile(r"[+-]?(\d[\d.,]*|[.,]\d+)([eE][+-]?\d+)?")
_SPACED_THOUSANDS = re.compile(r"[+-]?\d{1,3}([ '’]\d{3})+([.,]\d+)?")
_DASHES = re.compile(r"[-–—_.]*|n/?a", re.IGNORECASE)
# In a table set out with spaces, "WL 2" and "x (m)" are one cell each.
_WORD = re.compile(r"(?:(?i:wl|st|sta|stn|station|fr|frame)\.? (?=\d))?\S+(?: [(\[]\S+[)\]])?")


@dataclass(frozen=True, slots=True)
class Cell:
    text: str = ""
    number: float | None = None

    @property
    def is_blank(self) -> bool:
        return self.number is None and _DASHES.fullmatch(self.text) is not None


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[Cell, ...]
    ragged: bool = False  # shorter than the others, with nothing to show which cells are missing

    def __getitem__(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else Cell()

    @property
    def text(self) -> str:
        return " ".join(cell.text for cell in self.cells if cell.text)

    @property
    def numbers(self) -> list[float]:
        return [cell.number for cell in self.cells if cell.number is not None]

    def number(self, column: int, what: str) -> float:
        cell = self[column]
        if cell.number is None:
            found = f"is '{cell.text}', which is not a number" if cell.text else "is empty"
            raise InputError(f"line {self.line}, column {column + 1}: {what} {found}; correct it")
        return cell.number


@dataclass(frozen=True)
class Table:
    """Rows that hold something, without the empty columns on their left."""

    rows: tuple[Row, ...]
    notes: tuple[Note, ...] = ()
    sheet: str | None = None


def read_tables(name: str, data: bytes) -> list[Table]:
    """One table for a text file; one for each sheet that is in use for a workbook."""
    if suffix_of(name) in WORKBOOKS:
        return [_table(rows, (), sheet) for sheet, rows in _sheets(data) if rows]
    text, notes = decode(data)
    return [_table(_split(text), notes, None)]


Raw = tuple[int, list[str | float], bool]  # line, cells, ragged


def _sheets(data: bytes) -> list[tuple[str, list[Raw]]]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if zipfile.is_zipfile(io.BytesIO(data)):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                if sum(entry.file_size for entry in archive.infolist()) > 4 * size_limits.TEXT_BYTES:
                    raise InputError(
                        f"the workbook unpacks to over the limit of {4 * size_limits.TEXT_BYTES // 10**6} MB"
                    )
        workbook, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), []
        for name in workbook.sheet_names:
            sheet = workbook.get_sheet_by_name(name)
            _check_size(sheet.height * sheet.width)
            rows = enumerate(sheet.to_python(), 1 + (sheet.start or (0, 0))[0])
            cells = [(n, [float(c) if type(c) in (int, float) else str(c) for c in row], False) for n, row in rows]  # type: ignore[arg-type]
            sheets.append((name, cells))
    except (CalamineError, zipfile.BadZipFile, NotImplementedError, UnicodeError, OSError) as error:
        raise InputError(f"cannot be read as a workbook ({error}); save it again as XLSX or CSV") from None
    return sheets


def _check_size(cells: int) -> None:
    if cells > size_limits.TABLE_CELLS:
        raise InputError(f"the table has more than the limit of {size_limits.TABLE_CELLS:,} cells")


def _split(text: str) -> list[Raw]:
    """Cut by whichever delimiter yields the most clean numbers."""
    text = re.sub(r"\A\"?sep=.\"?\n", "\n", text.replace("\u00a0", " ").replace("\u202f", " "))
    _check_size(max(map(text.count, "\n,;\t")))
    sample = "\n".join(islice((line for line in text.split("\n") if line.strip()), 300))

    def clean_numbers(delimiter: str) -> int:
        cells = [str(cell).strip() for _, row, _ in _cut(sample, delimiter) for cell in row]
        numbers = sum(1 for cell in cells if _NUMBER.fullmatch(cell) and cell.count(",") + cell.count(".") < 3)
        return numbers + sum(1 for cell in cells if re.fullmatch(r"\d+-\d+-\d[+-]?", cell))

    # Whatever holds tabs or semicolons throughout is parted by them, however many spaces and commas its names hold.
    lines = sample.split("\n")
    firm = [mark for mark in "\t;|" if sum(mark in line for line in lines) > len(lines) / 2 and clean_numbers(mark)]
    rows = _cut(text, max(firm or "\t;, ", key=clean_numbers))
    _check_size(sum(len(cells) for _, cells, _ in rows))
    return rows


def _cut(text: str, delimiter: str) -> list[Raw]:
    if delimiter == " ":
        return _cut_at_spaces(text.split("\n"))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        return [(reader.line_num, list(row), False) for row in reader]
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: {error}; check the quotation marks") from None


def _cut_at_spaces(lines: list[str]) -> list[Raw]:
    """A short row is placed under the longest row of numbers, if the two are set out in columns."""
    words = [list(_WORD.finditer(line.expandtabs())) for line in lines]
    full = max(words, key=lambda row: (sum(1 for word in row if _NUMBER.fullmatch(word[0])), len(row)))
    column_at = [{word.start(): i for i, word in enumerate(full)}, {word.end(): i for i, word in enumerate(full)}]
    in_columns = any("  " in line.rstrip() for line in lines)
    rows: list[Raw] = []
    for line, row in enumerate(words, 1):
        cells: list[str | float] = [word[0] for word in row]
        ragged = len(row) < len(full)
        if ragged and in_columns:
            for columns in ([column_at[1].get(w.end()) for w in row], [column_at[0].get(w.start()) for w in row]):
                if ragged and None not in columns:
                    placed = dict(zip(columns, cells, strict=True))
                    cells, ragged = [placed.get(i, "") for i in range(len(full))], False
        rows.append((line, cells, ragged))
    return rows


def _table(raw: list[Raw], notes: tuple[Note, ...], sheet: str | None) -> Table:
    raw = [(line, [_tidy(c) if isinstance(c, str) else c for c in cells], ragged) for line, cells, ragged in raw]
    raw = [row for row in raw if any(cell != "" for cell in row[1])]
    comma = _has_decimal_commas(raw)
    rows = [Row(line, tuple(_cell(cell, comma) for cell in cells), ragged) for line, cells, ragged in raw]
    margin = min((next(i for i, c in enumerate(row.cells) if c.text) for row in rows if row.numbers), default=0)
    rows = [Row(r.line, r.cells[margin:] if any(c.text for c in r.cells[margin:]) else r.cells, r.ragged) for r in rows]
    return Table(tuple(rows), notes + ((info("Commas in numbers were read as decimal marks."),) * comma), sheet)


def _tidy(text: str) -> str:
    text = text.strip().replace("−", "-")
    return re.sub("[ '’]", "", text) if _SPACED_THOUSANDS.fullmatch(text) else text


def _grouped(text: str, mark: str) -> bool:
    """Whether the number is well formed if this mark parts its thousands."""
    return re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}([{mark}]\d{{3}})+([{',.'.replace(mark, '')}]\d*)?", text) is not None


def _has_decimal_commas(raw: list[Raw]) -> bool:
    """One table has one decimal mark. A number such as 1,150 shows nothing, so some other number must."""
    numbers = [(line, c) for line, cells, _ in raw for c in cells if isinstance(c, str) and _NUMBER.fullmatch(c)]
    decimal: dict[str, list[tuple[int, str]]] = {",": [], ".": []}
    for line, text in numbers:
        mark = max(",.", key=text.rfind)
        if text.count(mark) == 1 and not _grouped(text, mark):
            decimal[mark].append((line, text))
    if decimal[","] and decimal["."]:
        line, text = min(decimal.values(), key=len)[0]
        raise InputError(
            f"line {line}: '{text}' has a different decimal mark from the rest; use commas or points alone"
        )
    doubtful = [(line, text) for line, text in numbers if text.count(",") == 1]
    if doubtful and not decimal[","] and not decimal["."]:
        line, text = doubtful[0]
        raise InputError(f"line {line}: the comma in '{text}' may mark decimals or thousands; write it without one")
    return bool(decimal[","])


def _cell(value: str | float, decimal_comma: bool) -> Cell:
    if isinstance(value, float):
        return Cell(f"{value:.15g}", value if math.isfinite(value) else None)
    if not _NUMBER.fullmatch(value):
        return Cell(value)
    thousands = "." if decimal_comma else ","
    plain = value.replace(thousands, "") if _grouped(value, thousands) else value
    try:
        number = float(plain.replace(",", ".") if decimal_comma else plain)
    except ValueError:
        return Cell(value)
    return Cell(value, number if abs(number) < 1e15 else None)
