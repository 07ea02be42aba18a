"""Two things in OBJ files that trimesh misreads, put right in the text beforehand."""

import re

import numpy as np

from reportgen.geometry.repair.caps import cap
from reportgen.messages import InputError

_AWKWARD = re.compile(rb"^f[ \t](?:[^\n]*-|[ \t]*(?:\S+[ \t]+){4}\S)", re.MULTILINE)


def plain_faces(text: bytes) -> bytes:
    """It counts relative indices from the end of the file and not of the object, and fans concave polygons."""
    if not _AWKWARD.search(text):
        return text
    vertices, lines = list[list[float]](), []
    for number, line in enumerate(text.replace(b"\\\n", b" ").split(b"\n"), 1):
        kind, *words = line.partition(b"#")[0].split() or [b""]
        try:
            if kind == b"v":
                vertices.append([float(word) for word in words[:3]])
                lines.append(line)
            elif kind == b"f":
                indices = [int(word.partition(b"/")[0]) for word in words]
                corners = np.array([index + len(vertices) if index < 0 else index - 1 for index in indices])
                faces = corners[cap(np.array([vertices[i] for i in corners]))] if len(corners) > 4 else [corners]
                lines += [b"f " + b" ".join(b"%d" % (corner + 1) for corner in face) for face in faces]
        except (ValueError, IndexError):
            raise InputError(f"line {number} is no vertex or face of an OBJ file; export it again") from None
    return b"\n".join(lines) + b"\n"
