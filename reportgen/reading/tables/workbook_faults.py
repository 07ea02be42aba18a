"""What the workbook library does not report: error cells, formulas that were never calculated, and hidden rows.

It gives the first two as empty cells, or as 0. A sheet's size is checked here too, before the library allocates it.
"""

import io
import posixpath
import re
import struct
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers.expat import ParserCreate

from reportgen.messages import InputError
from reportgen.reading import size_limits
from reportgen.reading.tables.numbers import UNCALCULATED, Broken, error_value
from reportgen.reading.tables.ranges import column_of
from reportgen.reading.tables.table import check_size

_UNPACKED_BYTES = 4 * size_limits.TEXT_BYTES
_XLS_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
# Records of an XLS file, by their numbers in the BIFF8 format.
_FORMULA, _END, _SHEET, _DIMENSIONS, _BOOL_OR_ERROR, _ROW = 0x06, 0x0A, 0x85, 0x200, 0x205, 0x208
_CELL_RECORDS = (_FORMULA, _BOOL_OR_ERROR, 0xBD, 0xFD, 0x203, 0x204, 0x27E)
Place = tuple[int, int]  # line from 1, column from 0


@dataclass
class Faults:
    """Of one sheet."""

    broken: dict[Place, Broken] = field(default_factory=dict)
    hidden_lines: set[int] = field(default_factory=set)
    placeholders: list[Place] = field(default_factory=list)  # formulas with the value that a script writes for all
    is_calculated: bool = False  # some formula has another value
    lines: int = 0
    columns: int = 0

    def reach(self, line: int, column: int) -> None:
        self.lines, self.columns = max(self.lines, line), max(self.columns, column + 1)
        check_size(self.lines * self.columns)


def find_faults(data: bytes) -> list[Faults]:
    """For each sheet, in the workbook's order."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        sheets = list(_xls(data))
    else:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _UNPACKED_BYTES:
                raise InputError(f"the workbook unpacks to over the limit of {_UNPACKED_BYTES // 10**6} MB")
            sheets = list(_ods(archive) if "content.xml" in archive.namelist() else _xlsx(archive))
    if not any(sheet.is_calculated for sheet in sheets):
        for sheet in sheets:
            sheet.broken |= dict.fromkeys(sheet.placeholders, UNCALCULATED)
    return sheets


def _elements(archive: zipfile.ZipFile, name: str, *tags: str) -> Iterator[Element]:
    """Each element with one of these tags, once it is whole. Names lose their prefixes, bound or not."""
    builder, whole = TreeBuilder(), list[Element]()

    def start(tag: str, attributes: dict[str, str]) -> None:
        keys = {key.rpartition(":")[2]: value for key, value in attributes.items()}
        if "error" in attributes.values():  # an ODS cell has two value-types, which differ only by their prefixes
            keys["value-type"] = "error"
        builder.start(tag.rpartition(":")[2], keys)

    def end(tag: str) -> None:
        if (element := builder.end(tag.rpartition(":")[2])).tag in tags:
            whole.append(element)

    def refuse_entities(*_: object) -> None:
        raise ValueError("it defines XML entities")

    parser = ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, refuse_entities
    member = {other.lower().replace("\\", "/"): other for other in archive.namelist()}[name.lower()]
    with archive.open(member) as stream:
        while piece := stream.read(1 << 16):
            parser.Parse(piece)
            for element in whole:
                yield element
                element.clear()
            whole.clear()


def _xlsx(archive: zipfile.ZipFile) -> Iterator[Faults]:
    links = (link.attrib for link in _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship"))
    paths = {link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"]))[1:] for link in links}
    entries = [dict(entry.attrib) for entry in _elements(archive, "xl/workbook.xml", "sheet", "calcPr")]
    awaits_calculation = any(keys.get("fullCalcOnLoad") in ("1", "true") for keys in entries)
    for keys in entries:
        if "name" in keys:
            yield _xlsx_sheet(archive, paths[keys["id"]], awaits_calculation) if keys.get("id") else Faults()


def _xlsx_sheet(archive: zipfile.ZipFile, path: str, awaits_calculation: bool) -> Faults:
    faults, line = Faults(), 0
    for row in _elements(archive, path, "row"):
        line, column = int(row.get("r", line + 1)), -1
        if row.get("hidden") in ("1", "true"):
            faults.hidden_lines.add(line)
        for cell in row:
            address = re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r", "").upper())
            place = (int(address[2]), column_of(address[1])) if address else (line, column + 1)
            column, value = place[1], cell.findtext("v")
            if len(cell):
                faults.reach(*place)
            if cell.get("t") == "e":
                faults.broken[place] = error_value(value or "#N/A")
            elif cell.find("f") is None:
                continue
            elif value is None or (not value and cell.get("t") != "str"):
                faults.broken[place] = UNCALCULATED
            elif value == "0" and awaits_calculation:
                faults.placeholders.append(place)
            else:
                faults.is_calculated = True
    return faults


def _ods(archive: zipfile.ZipFile) -> Iterator[Faults]:
    faults, line, column, width = Faults(), 1, 0, 0
    broken: dict[int, Broken] = {}
    for element in _elements(archive, "content.xml", "table", "table-row", "table-cell", "covered-table-cell"):
        tag, keys = element.tag, element.attrib
        if tag == "table":
            yield faults
            faults, line = Faults(), 1
        elif tag == "table-row":
            lines = range(line, line + int(keys.get("number-rows-repeated", 1)))
            if width:
                faults.reach(lines.stop - 1, width - 1)
                faults.broken |= {(at, index): fault for index, fault in broken.items() for at in lines}
                faults.hidden_lines.update(lines if keys.get("visibility") in ("collapse", "filter") else ())
            line, column, width, broken = lines.stop, 0, 0, {}
        else:
            columns = range(column, column + int(keys.get("number-columns-repeated", 1)))
            column, shown = columns.stop, "".join(element.itertext()).strip()
            if shown or "formula" in keys or "value-type" in keys:
                check_size(width := columns.stop)
            if keys.get("value-type") == "error" or ("formula" in keys and re.match(r"#[A-Z]|Err:", shown)):
                broken |= dict.fromkeys(columns, error_value(shown or "#N/A"))
            elif "formula" in keys and not len(element) and not keys.keys() & {"value", "string-value"}:
                broken |= dict.fromkeys(columns, UNCALCULATED)


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    while start + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, start)
        if kind == _END:
            return
        yield kind, stream[start + 4 : start + 4 + size]
        start += 4 + size


def _xls(data: bytes) -> Iterator[Faults]:
    from olefile import OleFileIO  # type: ignore[import-untyped]

    with OleFileIO(io.BytesIO(data)) as container:
        name = "Workbook" if container.exists("Workbook") else "Book"
        if container.get_size(name) > len(data):
            raise ValueError("it is cut short")
        stream = container.openstream(name).read()
    for start in [struct.unpack_from("<I", body)[0] for kind, body in _records(stream, 0) if kind == _SHEET]:
        faults = Faults()
        for kind, body in _records(stream, start):
            if kind == _ROW and body[12] & 0x20:
                faults.hidden_lines.add(struct.unpack_from("<H", body)[0] + 1)
            elif kind == _DIMENSIONS and len(body) == 14:
                top, bottom, left, right = struct.unpack_from("<IIHH", body)
                if not (top <= bottom <= 65_536 and left <= right <= 257):
                    raise ValueError("a sheet's size is impossible")
            elif kind in _CELL_RECORDS:
                _note_xls_cell(kind, body, faults)
        yield faults


def _note_xls_cell(kind: int, body: bytes, faults: Faults) -> None:
    row, column = struct.unpack_from("<HH", body)
    place = (row + 1, column)
    faults.reach(*place)
    is_special = kind == _FORMULA and body[12:14] == b"\xff\xff"  # its result is no number, and byte 6 says what it is
    if kind == _BOOL_OR_ERROR and body[7]:
        faults.broken[place] = error_value(_XLS_ERRORS.get(body[6], "#N/A"))
    elif is_special and body[6] == 2:
        faults.broken[place] = error_value(_XLS_ERRORS.get(body[8], "#N/A"))
    elif is_special and body[6] == 3:
        faults.placeholders.append(place)
    elif kind == _FORMULA:
        faults.is_calculated = True
