"""IGES and STEP, tessellated by Open CASCADE. It comes with the `cad` extra."""

import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.mesh import from_triangles
from reportgen.messages import InputError
from reportgen.reading.geometry.contents import FileContents
from reportgen.reading.geometry.meshes import check_count

# How far a triangle may leave the surface, as a share of the body's least dimension. Each is a third of the last,
# so what is still missing from the volume is about half of the last change.
_DEFLECTIONS = 5e-3 / 3.0 ** np.arange(6)
_SETTLED = 6e-4  # change in volume at which refining stops
_ANGLE = 0.3  # radians between neighbouring triangles


def read_cad(kind: str, data: bytes) -> FileContents:
    """`kind` is IGES or STEP. Open CASCADE converts the file's own unit to millimetres."""
    try:
        shape = _shape(kind, data)
    except ImportError:
        raise InputError(
            f'reading {kind} needs the cad extra: run pip install ".[cad]" in the reportgen folder, '
            "or pip install cadquery-ocp-novtk"
        ) from None
    mesh = from_triangles(_triangles(shape))
    return FileContents(mesh, f"{kind}, tessellated to {len(mesh.faces):,} triangles", units="mm")


def _shape(kind: str, data: bytes) -> Any:
    from OCP.IFSelect import IFSelect_RetDone
    from OCP.IGESControl import IGESControl_Reader
    from OCP.Message import Message, Message_Gravity
    from OCP.STEPControl import STEPControl_Reader

    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    last_line = data.rstrip(b"\x1a \r\n").rsplit(b"\n", 1)[-1]
    if not (b"END-ISO-10303-21" in data[-200:] if kind == "STEP" else last_line[72:73] == b"T"):
        raise InputError(f"this is not {kind}, or it is cut short; export it again")
    reader = STEPControl_Reader() if kind == "STEP" else IGESControl_Reader()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "hull"
        path.write_bytes(data)
        if reader.ReadFile(str(path)) != IFSelect_RetDone or not reader.TransferRoots():
            raise InputError(f"holds no surfaces that can be read as {kind}; export it again")
    return reader.OneShape()


def _triangles(shape: Any) -> Floats:
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
    from OCP.BRepMesh import BRepMesh_IncrementalMesh
    from OCP.TopAbs import TopAbs_SOLID
    from OCP.TopExp import TopExp_Explorer

    BRepMesh_IncrementalMesh(shape, 0.05, True, 0.5, False)
    rough = np.concatenate(_tessellation(shape)).reshape(-1, 3)
    extent, middle = np.ptp(rough, axis=0), rough.mean(axis=0)
    if not TopExp_Explorer(shape, TopAbs_SOLID).More():
        sewing = BRepBuilderAPI_Sewing(1e-5 * extent.max())
        sewing.Add(shape)
        sewing.Perform()
        shape = sewing.SewedShape()
    before = np.zeros(0)
    for deflection in _DEFLECTIONS * max(extent.min(), 0.01 * extent.max()):
        BRepMesh_IncrementalMesh(shape, deflection, False, _ANGLE, False)
        faces = _tessellation(shape)
        # The cones on the faces measure the volume whether or not the surface is closed and wound alike.
        cones = np.array([np.linalg.det(face - middle).sum() for face in faces])
        if len(cones) == len(before) and np.abs(cones - before).sum() < _SETTLED * np.abs(cones).sum():
            break
        before = cones
    return np.concatenate(faces)


def _tessellation(shape: Any) -> list[Floats]:
    """The triangles [m, 3, 3] of each face."""
    from OCP.BRep import BRep_Tool
    from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED
    from OCP.TopExp import TopExp_Explorer
    from OCP.TopLoc import TopLoc_Location
    from OCP.TopoDS import TopoDS

    faces, pieces, count = TopExp_Explorer(shape, TopAbs_FACE), [], 0
    while faces.More():
        face, location = TopoDS.Face(faces.Current()), TopLoc_Location()
        # A face that fails leaves a hole, which the repairs then judge.
        if (mesh := BRep_Tool.Triangulation_s(face, location)) is not None:
            check_count(count := count + mesh.NbTriangles())
            placement = location.Transformation()
            nodes = np.array([mesh.Node(i + 1).Transformed(placement).Coord() for i in range(mesh.NbNodes())])
            corners = np.array([mesh.Triangle(i + 1).Get() for i in range(mesh.NbTriangles())]) - 1
            pieces.append(nodes[corners[:, :: -1 if face.Orientation() == TopAbs_REVERSED else 1]])
        faces.Next()
    if not pieces:
        raise InputError("holds curves or points but no surfaces; export the hull's surfaces")
    return pieces
