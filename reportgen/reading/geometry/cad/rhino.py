"""Rhino's .3dm: its meshes, and the meshes that Rhino saved with its surfaces, polysurfaces and extrusions."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh, together
from reportgen.messages import InputError, Note, info, warning
from reportgen.reading.geometry.cad.reporting import missing_extra, notes_on_hidden, nothing_shown, quoted, tallied
from reportgen.reading.geometry.contents import FileContents, Units
from reportgen.reading.geometry.meshes.faces import check_count, mesh_of

# Rhino's units, as a number of one of ours.
_UNITS: dict[str, tuple[float, Units]] = {
    "Microns": (1e-3, "mm"),
    "Millimeters": (1, "mm"),
    "Centimeters": (1, "cm"),
    "Decimeters": (10, "cm"),
    "Meters": (1, "m"),
    "Dekameters": (10, "m"),
    "Hectometers": (100, "m"),
    "Kilometers": (1000, "m"),
    "Microinches": (1e-6, "in"),
    "Mils": (1e-3, "in"),
    "Inches": (1, "in"),
    "Feet": (1, "ft"),
    "Yards": (3, "ft"),
}
_KINDS = {
    "Mesh": "mesh",
    "Surface": "surface",
    "Brep": "surface",
    "Extrusion": "extrusion",
    "SubD": "SubD",
    "InstanceReference": "block",
}
_MOST_OBJECTS = 200_000  # with every block expanded
_SUBD_FACES = 20_000  # a SubD is divided until it has this many
_COARSE = 3e-3  # share of the volume that saved meshes may miss without a warning


@dataclass(frozen=True, eq=False)
class _Object:
    item: Any  # a File3dmObject that is not a block
    placement: Floats  # [4, 4], of all the blocks that it is in


@dataclass(frozen=True, eq=False)
class _Meshed:
    mesh: Mesh
    missed: float = 0.0  # volume between the triangles and the surface that they stand for


def read_rhino(data: bytes) -> FileContents:
    try:
        import rhino3dm
    except ImportError:
        raise missing_extra("Rhino files", "rhino3dm") from None
    library: Any = rhino3dm  # its stubs lack much of what it has
    model = library.File3dm.FromByteArray(data) if _is_whole(data) else None
    if model is None:
        raise InputError("this is not a Rhino file, or it is damaged or cut short; save it again from Rhino")
    try:
        shown, hidden = _shown(model)
        if not shown:
            raise nothing_shown(hidden)
        parts = _placed_meshes(library, model, shown)
    except UnicodeDecodeError:
        raise InputError("a name in it is damaged; save it again from Rhino") from None
    mesh, notes = together([part.mesh for part in parts]), notes_on_hidden(hidden)
    notes += _notes_on_fineness(mesh, sum(part.missed for part in parts))
    factor, units = _UNITS.get(model.Settings.ModelUnitSystem.name, (1, None))
    layout = f"Rhino model, {len(shown):,} {'object' if len(shown) == 1 else 'objects'}, {len(mesh.faces):,} triangles"
    return FileContents(Mesh(factor * mesh.vertices, mesh.faces), layout, tuple(notes), units)


def _is_whole(data: bytes) -> bool:
    """The end mark gives the file's length. rhino3dm may return part of a file that has another, or never return."""
    if not data.startswith(b"3D Geometry File Format"):
        return False
    mark = data.rfind(b"\xff\x7f\x00\x00" + (8).to_bytes(8, "little"), -2000), 8
    short_mark = data.rfind(b"\xff\x7f\x00\x00" + (4).to_bytes(4, "little"), -2000), 4  # before Rhino 5
    return any(
        at >= 0 and int.from_bytes(data[at + 4 + width : at + 4 + 2 * width], "little") == at + 4 + 2 * width
        for at, width in (mark, short_mark)
    )


def _shown(model: Any) -> tuple[list[_Object], list[str]]:
    """The objects with a surface that are shown, out of their blocks, and the names of those that are hidden."""
    items = {item.Attributes.Id: item for item in model.Objects if item.Geometry is not None}
    items = {key: item for key, item in items.items() if item.Geometry.ObjectType.name in _KINDS}
    layers_off, shown, hidden = _layers_off(model), list[_Object](), list[str]()
    waiting = [
        (_Object(item, np.eye(4)), 0)
        for item in items.values()
        if not item.Attributes.IsInstanceDefinitionObject and item.Attributes.ActiveSpace.name != "PageSpace"
    ]
    for one, depth in waiting:
        attributes, geometry = one.item.Attributes, one.item.Geometry
        if attributes.LayerIndex in layers_off:
            hidden.append(f"layer {layers_off[attributes.LayerIndex]}")
        elif not attributes.Visible or attributes.Mode.name == "Hidden":
            hidden.append(_name_of(model, one.item))
        elif geometry.ObjectType.name != "InstanceReference":
            shown.append(one)
        elif depth > 100 or len(waiting) > _MOST_OBJECTS:
            raise InputError("its blocks are nested too deeply or placed too often; save the hull in a file of its own")
        else:
            placement = one.placement @ np.reshape(geometry.Xform.ToFloatArray(True), (4, 4))
            waiting += [
                (_Object(items[key], placement), depth + 1) for key in _members(model, geometry) if key in items
            ]
    layers = [name for name in dict.fromkeys(hidden) if name.startswith("layer ")]
    return shown, layers + [name for name in hidden if name not in layers]


def _layers_off(model: Any) -> dict[int, str]:
    """The names, by index, of the layers that are off, or that are under one that is."""
    by_id, off = {layer.Id: layer for layer in model.Layers}, {}
    for layer in by_id.values():
        line = [layer]
        while line[-1].ParentLayerId in by_id and len(line) <= len(by_id):
            line.append(by_id[line[-1].ParentLayerId])
        if not all(one.Visible for one in line):
            off[layer.Index] = quoted("::".join(one.Name for one in reversed(line)))
    return off


def _members(model: Any, instance: Any) -> list[Any]:
    """The ids of the objects in a block."""
    block = model.InstanceDefinitions.FindId(instance.ParentIdefId)
    if block is None or block.UpdateType.name == "Linked":
        name = "a block" if block is None else f"the block {quoted(block.Name)}"
        raise InputError(f"{name} is kept in another file; embed it with Rhino's BlockManager, or hide it")
    return list(block.GetObjectIds())


def _name_of(model: Any, item: Any) -> str:
    kind = _KINDS[item.Geometry.ObjectType.name]
    if item.Geometry.ObjectType.name == "Brep" and len(item.Geometry.Faces) > 1:
        kind = "polysurface"
    if name := quoted(item.Attributes.Name):
        return f"{kind} {name}"
    layer = next((quoted(layer.Name) for layer in model.Layers if layer.Index == item.Attributes.LayerIndex), "")
    return f"{'an' if kind == 'extrusion' else 'a'} {kind}" + f" on layer {layer}" * bool(layer)


def _placed_meshes(library: Any, model: Any, shown: list[_Object]) -> list[_Meshed]:
    items = {one.item.Attributes.Id: one.item for one in shown}
    saved = {key: list(_meshes_of(library, item.Geometry)) for key, item in items.items()}
    if bare := [_name_of(model, items[key]) for key, meshes in saved.items() if not meshes or None in meshes]:
        raise InputError(
            f"no mesh was saved for {tallied(bare)}. In Rhino, switch a viewport to Shaded, then use Save As with "
            '"Save small" unticked. Or run the Mesh command and hide the surfaces, or export the hull as STEP'
        )
    check_count(sum(len(mesh.Faces) for one in shown for mesh in saved[one.item.Attributes.Id]))
    read = {
        key: [_read_mesh(mesh, items[key].Geometry.ObjectType.name != "Mesh") for mesh in meshes if len(mesh.Faces)]
        for key, meshes in saved.items()
    }
    parts = [_placed(part, one.placement) for one in shown for part in read[one.item.Attributes.Id]]
    if not parts:
        raise nothing_shown([])
    check_count(sum(len(part.mesh.faces) for part in parts))
    return parts


def _meshes_of(library: Any, geometry: Any) -> Iterator[Any]:
    """One for each face, or None where none was saved. Of a render mesh and an analysis mesh, the finer."""
    match geometry.ObjectType.name:
        case "Mesh":
            yield geometry
        case "SubD":
            divided = geometry.Duplicate()
            for _ in range(8):
                mesh = library.Mesh.CreateFromSubDControlNet(divided, False)
                if mesh is None or len(mesh.Faces) >= _SUBD_FACES or not divided.Subdivide(1):
                    break
            yield mesh
        case "Brep" | "Extrusion" as kind:
            faces = [geometry] if kind == "Extrusion" else [geometry.Faces[n] for n in range(len(geometry.Faces))]
            # Meshes of different types do not meet at the edges, so all faces take the same.
            types = (library.MeshType.Render, library.MeshType.Analysis, library.MeshType.Any)
            sets = [[face.GetMesh(one) for face in faces] for one in types]
            whole = [meshes for meshes in sets if all(mesh is not None and len(mesh.Faces) for mesh in meshes)]
            yield from max(whole, key=lambda meshes: sum(len(mesh.Faces) for mesh in meshes), default=sets[-1])


def _read_mesh(saved: Any, stands_for_surface: bool) -> _Meshed:
    """Every face has four numbers. A triangle's last two are the same."""
    points = [(point.X, point.Y, point.Z) for point in saved.Vertices.ToPoint3dArray()]
    faces = saved.Faces
    corners = np.array([faces[number] for number in range(len(faces))])
    sides = np.where(corners[:, 2] == corners[:, 3], 3, 4)
    mesh = mesh_of(points, corners[np.arange(4) < sides[:, None]], sides)
    if not stands_for_surface or len(normals := saved.Normals) != len(points):
        return _Meshed(mesh)
    used = [normals[number] for number in np.unique(corners).tolist()]
    return _Meshed(mesh, _missed_volume(mesh, np.array([(normal.X, normal.Y, normal.Z) for normal in used])))


def _missed_volume(mesh: Mesh, normals: Floats) -> float:
    """An arc rises over its chord by Δn·Δp / 8, and a patch over its triangle by the mean of its three sides' rises."""
    ahead = mesh.faces[:, [1, 2, 0]]
    rises = ((normals[ahead] - normals[mesh.faces]) * (mesh.vertices[ahead] - mesh.vertices[mesh.faces])).sum(
        axis=2
    ) / 8
    return abs(float(rises.mean(axis=1) @ mesh.areas))


def _placed(part: _Meshed, placement: Floats) -> _Meshed:
    stretch = float(np.linalg.det(placement[:3, :3]))
    mesh = Mesh(part.mesh.vertices @ placement[:3, :3].T + placement[:3, 3], part.mesh.faces)
    return _Meshed(mesh.flipped() if stretch < 0 else mesh, abs(stretch) * part.missed)


def _notes_on_fineness(mesh: Mesh, missed: float) -> list[Note]:
    """Rhino meshes for the screen, and its default is coarse."""
    cones = np.abs(((mesh.triangles[:, 0] - mesh.bounds.mean(axis=0)) * mesh.area_vectors).sum(axis=1)).sum() / 3
    if not (cones and missed > 1e-4 * cones):
        return []
    text = f"The meshes that Rhino saved cut across its curved surfaces, by roughly {missed / cones:.2%} of the volume."
    advice = "Choose a finer mesh in Document Properties and save again, or export the hull as STEP."
    return [warning(f"{text} {advice}") if missed > _COARSE * cones else info(text)]
