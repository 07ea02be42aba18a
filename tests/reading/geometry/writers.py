"""Mesh files as other programs write them, from vertices and faces of any number of sides."""

import struct

import numpy as np

# A catamaran's section, as (y, z): area 18, girth 30.
TWIN = [(-5, 0), (-3, 0), (-3, 2), (3, 2), (3, 0), (5, 0), (5, 3), (-5, 3)]


def prism(section, length=20):
    count = len(section)
    vertices = [(x, y, z) for x in (0, length) for y, z in section]
    sides = [[i, (i + 1) % count, (i + 1) % count + count, i + count] for i in range(count)]
    return vertices, [list(range(count))[::-1], list(range(count, 2 * count)), *sides]


def _lines(rows, before="", after=""):
    return "".join(f"{before}{' '.join(map(str, row))}{after}\n" for row in rows)


def obj(vertices, faces):
    corners = [[f"{i + 1}//1" for i in face] for face in faces]
    return ("# hull\nmtllib a.mtl\n" + _lines(vertices, "v ") + "vn 0 0 1\ng hull\n" + _lines(corners, "f ")).encode()


def stl(vertices, faces):
    loops = (_lines([vertices[i] for i in face], "  vertex ") for face in faces)
    facets = "".join(f"facet normal 0 0 0\n outer loop\n{loop} endloop\nendfacet\n" for loop in loops)
    return f"solid vertex facet\n{facets}endsolid vertex facet\n".encode()


def off(vertices, faces):
    rows = [[len(face), *face] for face in faces]
    head = f"COFF\n# hull\n{len(vertices)} {len(faces)} 0\n"
    return (head + _lines(vertices, after=" 1 0 0 1") + _lines(rows, after=" 255 0 0")).encode()


def binary_off(vertices, faces):
    rows = b"".join(struct.pack(f">{len(face) + 2}i3f", len(face), *face, 3, 1, 0, 0) for face in faces)
    return (
        b"OFF BINARY\n" + struct.pack(">3i", len(vertices), len(faces), 0) + np.array(vertices, ">f4").tobytes() + rows
    )


def _ply_header(form, vertices, faces):
    return (
        f"ply\nformat {form} 1.0\ncomment hull\nelement vertex {len(vertices)}\nproperty uchar red\n"
        f"property double x\nproperty double y\nproperty double z\nelement face {len(faces)}\nproperty short flags\n"
        "property list uchar int vertex_indices\nproperty list uchar float texcoord\n"
        "element edge 1\nproperty int vertex1\nproperty int vertex2\nend_header\n"
    ).encode()


def ply(vertices, faces):
    rows = [[7, len(face), *face, 2, 0.5, 0.5] for face in faces]
    return _ply_header("ascii", vertices, faces) + (_lines(vertices, "9 ") + _lines(rows) + "0 1\n").encode()


def binary_ply(vertices, faces, order="<"):
    return b"".join(
        [
            _ply_header(f"binary_{'little' if order == '<' else 'big'}_endian", vertices, faces),
            *(struct.pack(f"{order}B3d", 9, *vertex) for vertex in vertices),
            *(struct.pack(f"{order}hB{len(face)}iB2f", 7, len(face), *face, 2, 0.5, 0.5) for face in faces),
            struct.pack(f"{order}2i", 0, 1),
        ]
    )


def _four(faces):
    return [[*face, face[-1]][:4] for face in faces]


def gdf(vertices, faces):
    corners = _lines(vertices[i] for face in _four(faces) for i in face)
    return f"hull\n1 9.81\n0 0\n{len(faces)}\n{corners}".encode()


def nemoh(vertices, faces, symmetry=0):
    nodes = _lines([number, *vertex] for number, vertex in enumerate(vertices, 1))
    return f"2 {symmetry}\n{nodes}0 0. 0. 0.\n{_lines(np.array(_four(faces)) + 1)}0 0 0 0\n".encode()


def nemoh_mesher(vertices, faces):
    return f"{len(vertices)}\n{len(faces)}\n{_lines(vertices)}{_lines(np.array(_four(faces)) + 1)}".encode()


ANY_SIDES = {
    "h.obj": obj,
    "h.stl": stl,
    "h.off": off,
    "binary.off": binary_off,
    "h.ply": ply,
    "little.ply": binary_ply,
    "big.ply": lambda vertices, faces: binary_ply(vertices, faces, ">"),
}
FOUR_SIDES = {"h.gdf": gdf, "h.dat": nemoh, "mesher.dat": nemoh_mesher}
WRITERS = ANY_SIDES | FOUR_SIDES
