"""Stanford PLY, as text or binary of either byte order, with faces of any mix of sides, or strips of triangles."""

import codecs
import re
import struct
from array import array
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from reportgen.geometry.mesh import Mesh
from reportgen.messages import InputError
from reportgen.reading.geometry.meshes.faces import check_count, mesh_of, text_of, words_by_line

# The format's names for its types, old and new, and the codes that struct and NumPy share.
_TYPES = {
    name: code
    for code, names in {
        "b": "char int8",
        "B": "uchar uint8",
        "h": "short int16",
        "H": "ushort uint16",
        "i": "int int32",
        "I": "uint uint32",
        "q": "int64",
        "Q": "uint64",
        "e": "float16",
        "f": "float float32",
        "d": "double float64",
    }.items()
    for name in names.split()
}
_BYTE_ORDERS = {"ascii": "=", "binary_little_endian": "<", "binary_big_endian": ">"}
_MISMATCH = "its length does not match the counts in its header, so it is cut short or damaged; export it again"


@dataclass(frozen=True)
class _Property:
    name: str
    type: str  # with its byte order, as "<f"
    count_type: str | None  # of the number in front, if this is a list


@dataclass(frozen=True)
class _Element:
    name: str
    count: int
    properties: list[_Property] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class _Column:
    """One property of every record of an element."""

    values: NDArray[np.number]  # end to end
    lengths: NDArray[np.integer]  # how many each record has


def read_ply(data: bytes) -> tuple[Mesh, str]:
    """The mesh, and the name of the format."""
    is_text = not re.search(rb"format[ \t]+binary", data[:5000])
    data = text_of(data).encode() if is_text else data.removeprefix(codecs.BOM_UTF8)
    end = re.search(rb"\n[ \t]*end_header[ \t]*\r?\n", data)
    if not end or data[:100].lstrip()[:3].lower() != b"ply":
        raise InputError("has no header of a PLY file; export it again, or correct the suffix")
    header, body = data[: end.end()].decode("latin-1"), data[end.end() :]
    elements, columns, at = _elements(header, is_text), dict[tuple[str, str], _Column](), 0
    if is_text:
        body = _as_doubles(body.decode(), header.count("\n") + 1)
    try:
        for element in (element for element in elements if element.count and element.properties):
            read, at = _all_alike(element, body, at) or _one_by_one(element, body, at)
            columns |= {(element.name, one.name): column for one, column in zip(element.properties, read, strict=True)}
    except (ValueError, OverflowError, struct.error):
        raise InputError(_MISMATCH) from None
    if body[at:] if is_text else body[at:].strip(b" \r\n\0\x1a"):
        raise InputError(_MISMATCH)
    return _mesh(columns), "PLY" if is_text else "binary PLY"


def _elements(header: str, is_text: bool) -> list[_Element]:
    elements, order = list[_Element](), "="

    def code(name: str) -> str:
        return "=d" if is_text else order + _TYPES[name]

    for number, words in words_by_line(header):
        try:
            match words:
                case ["format", name, *_]:
                    order = _BYTE_ORDERS[name]
                case ["element", name, count] if int(count) >= 0:
                    elements.append(_Element(name, int(count)))
                case ["property", "list", count_type, kind, name]:
                    elements[-1].properties.append(_Property(name, code(kind), code(count_type)))
                case ["property", kind, name]:
                    elements[-1].properties.append(_Property(name, code(kind), None))
                case ["element" | "property", *_]:
                    raise ValueError
        except (ValueError, LookupError):
            raise InputError(f"line {number} of its PLY header cannot be read; export it again") from None
    check_count(sum(element.count for element in elements if element.name == "face"))
    return elements


def _as_doubles(text: str, first_line: int) -> bytes:
    """So that text and binary files have one reader."""
    numbers = array("d")
    for number, words in words_by_line(text, first_line):
        try:
            numbers.extend(map(float, words))
        except ValueError:
            raise InputError(f"line {number} holds more than numbers; export the file again") from None
    return numbers.tobytes()


def _record(element: _Element, body: bytes, at: int) -> tuple[list[tuple[float, ...]], int]:
    """The values of each property of the record that starts at a byte, and the byte at which it ends."""
    values = []
    for one in element.properties:
        length = 1
        if one.count_type:
            (length,) = struct.unpack_from(one.count_type, body, at)
            at += struct.calcsize(one.count_type)
            if length < 0 or length % 1:
                raise ValueError
        layout = f"{one.type[0]}{int(length)}{one.type[1]}"
        values.append(struct.unpack_from(layout, body, at))
        at += struct.calcsize(layout)
    return values, at


def _all_alike(element: _Element, body: bytes, at: int) -> tuple[list[_Column], int] | None:
    """The columns and the byte at which they end, read at once. None unless every list is as long as the first."""
    first, end = _record(element, body, at)
    if at + element.count * (end - at) > len(body):
        return None
    fields: list[tuple[str, str, tuple[int]]] = []
    for index, (one, values) in enumerate(zip(element.properties, first, strict=True)):
        fields += [(f"length {index}", one.count_type, (1,))] if one.count_type else []
        fields.append((f"values {index}", one.type, (len(values),)))
    records, columns = np.frombuffer(body, np.dtype(fields), element.count, at), []
    for index, (one, values) in enumerate(zip(element.properties, first, strict=True)):
        if one.count_type and (records[f"length {index}"] != len(values)).any():
            return None
        columns.append(_Column(records[f"values {index}"].ravel(), np.broadcast_to(len(values), element.count)))
    return columns, at + records.nbytes


def _one_by_one(element: _Element, body: bytes, at: int) -> tuple[list[_Column], int]:
    columns = [(array("d"), array("q")) for _ in element.properties]
    for _ in range(element.count):
        record, at = _record(element, body, at)
        for (values, lengths), own in zip(columns, record, strict=True):
            values.extend(own)
            lengths.append(len(own))
    return [_Column(np.asarray(values), np.asarray(lengths)) for values, lengths in columns], at


def _mesh(columns: dict[tuple[str, str], _Column]) -> Mesh:
    axes = [columns.get(("vertex", axis)) for axis in "xyz"]
    coordinates = [axis.values for axis in axes if axis and (axis.lengths == 1).all()]
    if len(coordinates) < 3 or len(set(map(len, coordinates))) > 1:
        raise InputError("its vertices have no x, y and z; export the file again")
    corners, sides = [np.zeros(0)], [np.zeros(0, np.int64)]
    for (element, name), column in columns.items():
        if name in ("vertex_indices", "vertex_index") and element in ("face", "tristrips"):
            faces = column if element == "face" else _unstripped(column)
            corners.append(faces.values.astype(float))
            sides.append(faces.lengths.astype(np.int64))
    return mesh_of(np.column_stack(coordinates), np.concatenate(corners), np.concatenate(sides))


def _unstripped(strips: _Column) -> _Column:
    """Every three numbers in a row are a triangle, wound each way in turn. −1 starts a new strip."""
    numbers = np.r_[-1, np.insert(strips.values.astype(float), np.cumsum(strips.lengths), -1), -1]
    place = np.arange(len(numbers))
    place -= np.maximum.accumulate(np.where(numbers == -1, place, 0))
    threes = np.lib.stride_tricks.sliding_window_view(numbers, 3)
    triangles = np.where(place[:-2, None] % 2 == 1, threes, threes[:, ::-1])[(threes != -1).all(axis=1)]
    return _Column(triangles.ravel(), np.full(len(triangles), 3))
