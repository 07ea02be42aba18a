"""STL, binary or ASCII."""

import re
from array import array

import numpy as np

from reportgen.geometry.mesh import Mesh
from reportgen.messages import InputError
from reportgen.reading.geometry.meshes.faces import check_count, mesh_of, text_of

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", 9), ("colour", "<u2")])
_HEADER = 84  # bytes, of which the last four count the facets
_NAME = re.compile(r"solid\b(?:(?!facet\s+normal).)*")
_VERTEX = re.compile(r"vertex\s+(\S+)\s+(\S+)\s+(\S+)\s+(?=vertex|end|$)")


def read_stl(data: bytes) -> tuple[Mesh, str]:
    """The mesh, and the name of the format."""
    count = int.from_bytes(data[_HEADER - 4 : _HEADER], "little")
    if count and 0 <= len(data) - _HEADER - count * _FACET.itemsize < _FACET.itemsize:
        check_count(count)
        corners = np.frombuffer(data, _FACET, count, _HEADER)["corners"]
        return mesh_of(corners, np.arange(3 * count), np.full(count, 3)), "binary STL"
    if b"facet" not in data[:2000].replace(b"\0", b"").lower():
        raise InputError("this is not STL, or it is cut short: its length does not match its count of triangles")
    return _from_text(text_of(data).lower().replace(",", ".")), "ASCII STL"


def _from_text(text: str) -> Mesh:
    """Some programs write facets of four or more vertices."""
    if "endsolid" not in text.rpartition("endfacet")[2]:
        raise InputError("the file is cut short: it does not end with 'endsolid'; export it again")
    check_count(text.count("endfacet"))
    coordinates, sides, line = array("d"), array("q"), 1
    for piece in text.split("endfacet"):
        facet = _NAME.sub("", piece) if "solid" in piece else piece
        vertices = _VERTEX.findall(facet)
        try:
            if len(vertices) != facet.count("vertex") or 0 < len(vertices) < 3 or facet.count("facet") > 1:
                raise ValueError
            coordinates.extend([float(word) for vertex in vertices for word in vertex])
        except ValueError:
            raise InputError(f"the facet after line {line} is damaged; export the file again") from None
        sides.append(len(vertices))
        line += piece.count("\n")
    return mesh_of(coordinates, np.arange(len(coordinates) // 3), sides)
