"""An IGES or STEP file as triangles: what it shows, with each solid kept whole."""

import codecs
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.mesh import from_triangles
from reportgen.messages import InputError, Note, counted, warning
from reportgen.reading.geometry.cad.iges import shown_in_iges
from reportgen.reading.geometry.cad.reporting import missing_extra, notes_on_hidden, nothing_shown
from reportgen.reading.geometry.cad.shapes import Shape, children_of, compound, each, faces_of, kind_of
from reportgen.reading.geometry.cad.step import shown_in_step
from reportgen.reading.geometry.cad.tessellation import rough_bounds, tessellate
from reportgen.reading.geometry.contents import FileContents
from reportgen.reading.geometry.meshes.faces import check_coordinates, text_of

_SEAM = 1e-5  # widest gap at which surfaces are sewn before they are meshed, as a share of the body's length
_GEOMETRY = ("StepShape_", "StepGeom_", "IGESGeom_", "IGESSolid_")  # entities whose loss changes the shape


def read_cad(kind: str, data: bytes, up: Floats) -> FileContents:
    """`kind` is IGES or STEP, and `up` a unit vector in the file's axes. Open CASCADE converts to millimetres."""
    try:
        import OCP  # noqa: F401
    except ImportError:
        raise missing_extra(kind, "cadquery-ocp-novtk") from None
    try:
        return _read(kind, data, up)
    except Exception as error:
        # Open CASCADE's exceptions share no base class in Python. Entities that contain themselves overflow the stack.
        if not (type(error).__module__.startswith("OCP") or isinstance(error, RecursionError)):
            raise
        raise InputError(f"its surfaces are damaged, and cannot be read as {kind}; export it again") from None


def _read(kind: str, data: bytes, up: Floats) -> FileContents:
    reader = _reader_of(kind, text := _plain_text(kind, data))
    shape, hidden = shown_in_step(reader, text) if kind == "STEP" else shown_in_iges(reader)
    damage = _notes_on_damage(reader)
    if (bounds := rough_bounds(shape)) is None:
        raise (
            InputError("its surfaces are damaged; export it again")
            if damage or faces_of(shape)
            else nothing_shown(hidden)
        )
    check_coordinates(bounds)
    triangles, notes = tessellate(_sewn(shape, _SEAM * (bounds[1] - bounds[0]).max()), bounds, up)
    grid = 2.0 ** np.round(np.log2(1e-10 * np.abs(bounds).max()))  # the two ends of a seam differ in their last digits
    mesh = from_triangles(np.round(triangles / grid) * grid)
    layout = f"{kind}, tessellated to {len(mesh.faces):,} triangles"
    return FileContents(mesh, layout, (*notes_on_hidden(hidden), *damage, *notes), units="mm")


def _plain_text(kind: str, data: bytes) -> bytes:
    """Its bytes are kept unless it is UTF-16, since IGES counts columns and the lengths of names in bytes."""
    text = text_of(data).encode("ascii", "replace") if b"\0" in data[:400] else data.removeprefix(codecs.BOM_UTF8)
    lines = [line for line in text.rstrip(b"\x1a\0 \t\r\n").splitlines() if line.strip()]
    if not (b"END-ISO-10303-21" in b"".join(lines[-5:]) if kind == "STEP" else lines and lines[-1][72:73] == b"T"):
        raise InputError(f"this is not {kind}, or it is cut short; export it again")
    return b"\n".join(lines) + b"\n"


def _reader_of(kind: str, text: bytes) -> Any:
    from OCP.IFSelect import IFSelect_RetDone
    from OCP.IGESControl import IGESControl_Reader
    from OCP.Message import Message
    from OCP.STEPControl import STEPControl_Reader

    Message.DefaultMessenger_s().ChangePrinters().Clear()  # it would print to standard output
    reader = STEPControl_Reader() if kind == "STEP" else IGESControl_Reader()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "hull"
        path.write_bytes(text)
        if reader.ReadFile(str(path)) != IFSelect_RetDone:
            raise InputError(f"holds no surfaces that can be read as {kind}; export it again")
    return reader


def _notes_on_damage(reader: Any) -> list[Note]:
    """Open CASCADE goes on past an entity that it cannot convert, and the part is then simply not there."""
    lists = reader.WS().ModelCheckList(False), reader.WS().TransferReader().TransientProcess().CheckList(True)
    kinds = (type(check.Entity()).__name__ for checks in lists for check in each(checks) if check.HasFailed())
    if not (failed := sum(kind.startswith(_GEOMETRY) for kind in kinds)):
        return []
    text = f"{counted(failed, 'record')} of the file could not be converted, so surfaces may be missing."
    return [warning(f"{text} Check the lines plan, or export the file again.")]


def _sewn(shape: Shape, gap: float) -> Shape:
    """The solids as they are; then each group of surfaces that closes by itself; then the rest, sewn together."""
    from OCP.BRep import BRep_Tool
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing

    def sewing_of(surfaces: Shape) -> Any:
        sewing = BRepBuilderAPI_Sewing(gap)
        sewing.Add(surfaces)
        sewing.Perform()
        return sewing

    whole, loose, parts = [], [], list(_parts_of(shape))
    for part in parts:
        if kind_of(part) == "solid" or not all(BRep_Tool.IsGeometric_s(face) for face in faces_of(part)):
            whole.append(part)
        elif len(parts) > 1 and len(faces_of(part)) > 1 and not (sewing := sewing_of(part)).NbFreeEdges():
            whole.append(sewing.SewedShape())
        else:
            loose.append(part)
    sewn = [sewing_of(compound(loose)).SewedShape()] if loose else []
    return compound(part for part in [*whole, *sewn] if not part.IsNull())


def _parts_of(shape: Shape) -> Iterator[Shape]:
    """Solids, shells, lone faces, and groups of faces, which is how IGES most often holds a solid."""
    if kind_of(shape) in ("solid", "shell", "face"):
        yield shape
    elif kind_of(shape) in ("compound", "compsolid"):
        children = children_of(shape)
        if faces := [child for child in children if kind_of(child) == "face"]:
            yield compound(faces)
        for child in children:
            if kind_of(child) != "face":
                yield from _parts_of(child)
