"""Geomview's OFF, as text or binary: counts, then vertices, then faces. Colours and normals are passed over."""

import re
import struct
from array import array
from itertools import islice

import numpy as np

from reportgen.geometry.mesh import Mesh
from reportgen.messages import InputError
from reportgen.reading.geometry.meshes.faces import check_count, mesh_of, text_of, words_by_line

_KEYWORD = re.compile(r"(?:ST)?C?N?C?OFF", re.IGNORECASE)
_BINARY = re.compile(rb"(?:#[^\n]*\n)*(ST)?(C)?(N)?OFF[ \t]+BINARY[^\n]*\n")


def read_off(data: bytes) -> tuple[Mesh, str]:
    """The mesh, and the name of the format."""
    if header := _BINARY.match(data[:5000]):
        texture, colour, normal = (part is not None for part in header.groups())
        return _from_binary(data[header.end() :], 3 + 2 * texture + 4 * colour + 3 * normal), "binary OFF"
    return _from_text(text_of(data)), "OFF"


def _from_text(text: str) -> Mesh:
    lines = words_by_line(text)
    try:
        first = " ".join(next(lines)[1])  # the counts may follow the keyword, even with no space
        keyword = _KEYWORD.match(first)
        counts = first[keyword.end() if keyword else 0 :].split() or next(lines)[1]
        vertex_count, face_count = (int(word) for word in counts[:2])
        if not (0 <= vertex_count < len(text) and face_count >= 0):
            raise ValueError
    except (ValueError, StopIteration):
        raise InputError(
            "does not start with OFF and its counts of vertices and faces; export it again, or correct the suffix"
        ) from None
    check_count(face_count)
    coordinates, corners, sides, number = array("d"), array("q"), array("q"), 0
    try:
        for number, words in islice(lines, vertex_count):  # noqa: B007 - the message gives it
            x, y, z = words[:3]
            coordinates.extend((float(x), float(y), float(z)))
        for number, words in islice(lines, face_count):  # noqa: B007
            if not 0 < (count := int(words[0])) < len(words):
                raise ValueError
            corners.extend(map(int, words[1 : count + 1]))
            sides.append(count)
    except (ValueError, OverflowError):
        raise InputError(f"line {number} is no vertex or face of an OFF file; export it again") from None
    if len(sides) < face_count:
        raise InputError(f"only {len(sides):,} of its {face_count:,} faces can be read; export the file again")
    # Edges may follow, two numbers to a line.
    if extra := next((number for number, words in lines if len(words) > 3 and words[0].isdecimal()), None):
        raise InputError(f"line {extra} comes after the {face_count:,} faces that the file counts; export it again")
    return mesh_of(coordinates, corners, sides)


def _from_binary(body: bytes, floats_per_vertex: int) -> Mesh:
    """All is in big-endian words of 32 bits. Each face ends with a count of colour components, and those."""
    corners, sides = array("q"), array("q")
    try:
        vertex_count, face_count, _ = struct.unpack_from(">3I", body)
        vertices = np.frombuffer(body, ">f4", vertex_count * floats_per_vertex, 12)
        at = 12 + vertices.nbytes
        for _ in range(min(face_count, len(body))):
            (count,) = struct.unpack_from(">I", body, at)
            *numbers, colours = struct.unpack_from(f">{count + 1}I", body, at + 4)
            corners.extend(numbers)
            sides.append(count)
            at += 4 * (count + 2 + colours)
        if body[at:].strip():
            raise ValueError
    except (ValueError, struct.error):
        raise InputError("its length does not match its counts of vertices and faces; export it again") from None
    return mesh_of(vertices.reshape(-1, floats_per_vertex)[:, :3], corners, sides)
