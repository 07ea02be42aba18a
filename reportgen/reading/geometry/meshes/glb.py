"""Binary glTF, through trimesh, with each node's mesh in its place."""

import io
import json
import warnings
from typing import Any

import numpy as np

from reportgen.geometry.mesh import Mesh, together
from reportgen.messages import InputError
from reportgen.reading.geometry.meshes.faces import check_count, mesh_of

_TRIANGLES, _STRIP, _FAN = 4, 5, 6  # a primitive's modes; those below are points and lines


def read_glb(data: bytes) -> tuple[Mesh, str]:
    """The mesh, and the name of the format."""
    import trimesh

    try:
        _check_contents(json.loads(data[20 : 20 + int.from_bytes(data[12:16], "little")]), len(data))
        with warnings.catch_warnings(action="ignore"):
            scene = trimesh.load_scene(io.BytesIO(data), file_type="glb", process=False, skip_materials=True)
            placed = (scene.geometry[scene.graph[node][1]] for node in scene.graph.nodes_geometry)
            check_count(sum(len(getattr(part, "faces", ())) for part in placed))
            parts = [part for part in scene.dump() if isinstance(part, trimesh.Trimesh) and len(part.faces)]
            meshes = [mesh_of(part.vertices, part.faces, np.full(len(part.faces), 3)) for part in parts]
    except InputError:
        raise
    except Exception as error:  # noqa: BLE001 - trimesh names no exceptions for a damaged file
        raise InputError(f"cannot be read as GLB ({error}); export it again, or correct its suffix") from None
    if not meshes:
        raise InputError("holds no triangles as GLB; export the hull as a mesh, or correct the suffix")
    return together(meshes), "GLB"


def _check_contents(header: dict[str, Any], size: int) -> None:
    """Refuses what trimesh would pass over, or fill with zeros, without a word."""
    extensions, accessors = " ".join(header.get("extensionsUsed", [])), header.get("accessors", [])
    if "compression" in extensions:
        raise InputError("its meshes are compressed; export it again without Draco or meshopt compression")
    if "gpu_instancing" in extensions:
        raise InputError("its meshes are placed by GPU instancing; export it again without that")
    if any(not 0 <= accessor["count"] <= size for accessor in accessors):
        raise InputError("it counts more numbers than it holds; export it again")
    for primitive in (primitive for mesh in header.get("meshes", []) for primitive in mesh["primitives"]):
        mode, positions = primitive.get("mode", _TRIANGLES), accessors[primitive["attributes"]["POSITION"]]
        if mode == _FAN or (mode in (_TRIANGLES, _STRIP) and ("sparse" in positions or "bufferView" not in positions)):
            raise InputError("it holds triangle fans or sparse vertices; export it again as plain triangles, or as STL")
