"""Mesh files, as they stand: nothing is welded or mended here."""

import io
import re
import warnings

import numpy as np

from reportgen.geometry.mesh import Mesh, together
from reportgen.messages import InputError, Note, info, warning
from reportgen.reading import size_limits
from reportgen.reading.geometry.contents import FileContents
from reportgen.reading.geometry.obj import plain_faces
from reportgen.reading.text import decode


def read_mesh(kind: str, data: bytes) -> FileContents:
    """STL, OBJ, PLY, OFF or GLB."""
    data, layout, promised = _checked(kind, data)
    check_count(promised)
    import trimesh

    try:
        with warnings.catch_warnings(action="ignore"):
            scene = trimesh.load_scene(io.BytesIO(data), file_type=kind, process=False, skip_materials=True)
            parts = [part for part in scene.dump() if isinstance(part, trimesh.Trimesh) and len(part.faces)]
            meshes = [Mesh(np.array(part.vertices, float), np.array(part.faces, np.int64)) for part in parts]
    except Exception as error:  # noqa: BLE001 - trimesh names no exceptions for a damaged file
        raise InputError(f"cannot be read as {layout} ({error}); export it again, or correct its suffix") from None
    if not meshes or any(mesh.faces.shape[1:] != (3,) or mesh.vertices.shape[1:] != (3,) for mesh in meshes):
        raise InputError(f"holds no triangles as {layout}; export the hull as a mesh, or correct the suffix")
    if any(mesh.faces.min() < 0 or mesh.faces.max() >= len(mesh.vertices) for mesh in meshes):
        raise InputError("a face refers to a vertex that is not there; export the file again")
    mesh = together(meshes)
    if len(mesh.faces) < promised:
        raise InputError(f"only {len(mesh.faces):,} of its {promised:,} faces can be read; export the file again")
    check_count(len(mesh.faces))
    return FileContents(mesh, f"{layout}, {len(mesh.faces):,} triangles")


def check_count(triangles: int) -> None:
    if triangles > size_limits.TRIANGLES:
        raise InputError(f"it has more than the limit of {size_limits.TRIANGLES:,} triangles; export a coarser mesh")


def _checked(kind: str, data: bytes) -> tuple[bytes, str, int]:
    """The bytes for trimesh, the format's name, and the number of faces that the file says it has."""
    if kind == "glb":
        return data, "GLB", 0
    if kind == "ply" and b"format binary" in data[:200]:
        return data, "binary PLY", _count(rb"element face (\d{1,18})", data)
    if kind == "stl":
        count = int.from_bytes(data[80:84], "little")
        if count and 0 <= len(data) - (84 + 50 * count) < 50:
            return data[: 84 + 50 * count], "binary STL", count
        if b"facet" not in data[:2000].replace(b"\0", b"").lower():
            raise InputError("this is not STL, or it is cut short: its length does not match its count of triangles")
    text = decode(data, size_limits.FILE_BYTES)[0].encode("ascii", "replace").lstrip()
    if kind == "stl":
        if b"endsolid" not in text[-1000:].lower():
            raise InputError("the file is cut short: it does not end with 'endsolid'; export it again")
        return text.replace(b",", b"."), "ASCII STL", text.lower().count(b"endloop")
    if kind == "obj":
        text = plain_faces(text)
        return text, "OBJ", text.count(b"\nf ")
    pattern = rb"element face (\d{1,18})" if kind == "ply" else rb"OFF\s+(?:#.*\s+)*\d+\s+(\d{1,18})"
    return text, kind.upper(), _count(pattern, text)


def _count(pattern: bytes, data: bytes) -> int:
    match = re.search(pattern, data[:5000])
    return int(match[1]) if match else 0


def read_gdf(data: bytes) -> FileContents:
    """WAMIT low-order panels: a title; ULEN and GRAV; the symmetry flags; a count; four corners for each panel."""
    text, decoding = decode(data, size_limits.FILE_BYTES)
    lines = re.sub(r"(?<=[\d.])[dD](?=[+-]?\d)", "e", text).replace(",", " ").split("\n", 4)
    try:
        gravity, flags, count = float(lines[1].split()[1]), lines[2].split()[:2], int(lines[3].split()[0])
        about_x, about_y = (int(flag) == 1 for flag in flags)
        check_count(2 * count * (1 + about_x) * (1 + about_y))
        corners = np.array(lines[4].split(), float)
    except InputError:
        raise
    except (ValueError, IndexError):
        raise InputError(
            "this is not a WAMIT GDF file of flat panels: its header or its numbers cannot be read"
        ) from None
    if len(corners) != 12 * count or not count:
        raise InputError(
            f"line 4 promises {count:,} panels, but the numbers make {len(corners) / 12:,.1f}; export it again"
        )
    quads = np.arange(4 * count).reshape(-1, 4)
    mesh = Mesh(corners.reshape(-1, 3), quads[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3))
    notes: list[Note] = list(decoding)
    for axis, mirrored in enumerate((about_x, about_y)):
        if mirrored:
            image = Mesh(mesh.vertices * np.where(np.arange(3) == axis, -1, 1), mesh.faces[:, ::-1])
            mesh = together([mesh, image])
            notes.append(info(f"Mirrored {count:,} panels about {'xy'[axis]} = 0, as the file's symmetry flag says."))
    if abs(mesh.bounds[1, 2]) <= 1e-6 * mesh.size:
        text = "The panels end at the waterline, so the hull has no freeboard there and no large-angle results."
        notes.append(warning(f"{text} At lesser drafts, that waterline is taken for the deck."))
    return FileContents(mesh, f"WAMIT GDF, {count:,} panels", tuple(notes), "ft" if 32 < gravity < 32.4 else None)
