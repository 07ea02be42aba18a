"""Wavefront OBJ: its vertices and faces. Groups, normals and textures do not change the shape."""

from array import array

from reportgen.geometry.mesh import Mesh
from reportgen.messages import InputError
from reportgen.reading.geometry.meshes.faces import mesh_of, text_of, words_by_line


def read_obj(data: bytes) -> tuple[Mesh, str]:
    """The mesh, and the name of the format."""
    coordinates, corners, sides = array("d"), array("q"), array("q")
    for number, (kind, *words) in words_by_line(text_of(data).replace("\\\n", " ")):
        try:
            if kind == "v":
                x, y, z = words[:3]
                coordinates.extend((float(x), float(y), float(z)))
            elif kind == "f":
                # Vertices count from 1, or backward from the last one so far.
                count, indices = len(coordinates) // 3, (int(word.partition("/")[0]) for word in words)
                corners.extend(index + count if index < 0 else index - 1 for index in indices)
                sides.append(len(words))
        except (ValueError, OverflowError):
            raise InputError(f"line {number} is no vertex or face of an OBJ file; export it again") from None
        if kind == "surf":
            raise InputError(f"line {number} is a NURBS surface; export the OBJ file as a polygon mesh, or use STEP")
    if not coordinates:
        raise InputError("holds no vertices as OBJ; export the hull as a mesh, or correct the suffix")
    return mesh_of(coordinates, corners, sides), "OBJ"
