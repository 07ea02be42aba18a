"""The suffixes of the geometry files that can be read, and what to do with those that cannot."""

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
TEXT_TABLES = (".csv", ".tsv", ".txt", ".dat", ".xyz", ".prn")
MESHES = (".stl", ".obj", ".ply", ".off", ".glb")
WAMIT = (".gdf",)
NEMOH = (".mar", ".nem")  # most are .dat, and are known by their contents
GHS = (".gf", ".gf1", ".gf2")
CAD = {".igs": "IGES", ".iges": "IGES", ".stp": "STEP", ".step": "STEP"}
RHINO = (".3dm",)
TABLES = (*TEXT_TABLES, *WORKBOOKS)
SURFACES = (*MESHES, *WAMIT, *NEMOH, *GHS, *CAD, *RHINO)

_SOLID, _MESH = "export the hull as STEP or STL", "export the hull as STL or OBJ"
# Suffixes: what the file is, and what to do.
_NOT_READ = {
    ".fbm .ftm": ("a FREE!ship or DELFTship project", "open it there, and export the hull as STL, IGES or offsets"),
    ".msd": ("a Maxsurf design", "open it in Maxsurf Modeler, and export the hull as IGES, or its mesh as STL"),
    ".hmd .htk": ("a Maxsurf Stability file", "open its design in Maxsurf Modeler, and export the hull as IGES or STL"),
    ".hyd .frames .fwy .pias": (
        "a PIAS file",
        "export the hull from PIAS or Fairway as IGES, STL or a table of offsets",
    ),
    ".wrl .wrz .vrml .x3d": ("a VRML or X3D scene", f"open it in MeshLab or the program that made it, and {_MESH}"),
    ".3dmbak .rhl": ("a Rhino backup or lock file", "save the model from Rhino as .3dm"),
    ".gltf": ("glTF as text", "export it as binary glTF (.glb), or as STL"),
    ".sldprt .sldasm": ("a SolidWorks model", f"open it there, and {_SOLID}"),
    ".ipt .iam .f3d": ("an Inventor or Fusion model", f"open it there, and {_SOLID}"),
    ".catpart .catproduct": ("a CATIA model", f"open it there, and {_SOLID}"),
    ".fcstd": ("a FreeCAD model", f"open it there, and {_SOLID}"),
    ".x_t .x_b .sat": ("a Parasolid or ACIS model", f"open it in the program that made it, and {_SOLID}"),
    ".dwg .dxf": (
        "an AutoCAD drawing",
        "export the hull's surfaces as IGES or STL, or its lines as a table of offsets",
    ),
    ".blend": ("a Blender scene", f"open it there, and {_MESH}"),
    ".skp": ("a SketchUp model", f"open it there, and {_MESH}"),
    ".3mf .3ds .fbx .dae": ("a 3MF, 3DS, FBX or COLLADA scene", f"open it in the program that made it, and {_MESH}"),
}


def advice_on(suffix: str) -> str:
    """For another program's own format, its name and what to export instead. Empty for any other suffix."""
    for suffixes, (what, remedy) in _NOT_READ.items():
        if suffix in suffixes.split():
            return f"this is {what}, which cannot be read; {remedy}"
    return ""
