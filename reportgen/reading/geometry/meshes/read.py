"""A mesh file of any of the five common formats."""

from reportgen.messages import warning
from reportgen.reading.geometry.contents import FileContents, FileSettings
from reportgen.reading.geometry.meshes.glb import read_glb
from reportgen.reading.geometry.meshes.obj import read_obj
from reportgen.reading.geometry.meshes.off import read_off
from reportgen.reading.geometry.meshes.ply import read_ply
from reportgen.reading.geometry.meshes.stl import read_stl

_READERS = {".stl": read_stl, ".obj": read_obj, ".ply": read_ply, ".off": read_off, ".glb": read_glb}
_Y_UP = (
    'The file was read with z up, but glTF has y up. Add up = "+y" to [geometry] if it keeps to that, '
    'or up = "+z" if it does not.'
)


def read_mesh(suffix: str, data: bytes, settings: FileSettings) -> FileContents:
    mesh, name = _READERS[suffix](data)
    layout = f"{name}, {len(mesh.faces):,} triangles"
    if suffix != ".glb":
        return FileContents(mesh, layout)
    return FileContents(mesh, layout, () if settings.up else (warning(_Y_UP),), usual_units="m")
