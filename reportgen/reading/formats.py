"""The suffixes of the geometry files that can be read."""

from reportgen.reading.cells import TEXT_TABLES, WORKBOOKS

MESHES = (".stl", ".obj", ".ply", ".off", ".glb")
PANELS = (".gdf",)
GHS = (".gf", ".gf1", ".gf2")
CAD = {".igs": "IGES", ".iges": "IGES", ".stp": "STEP", ".step": "STEP"}
TABLES = (*TEXT_TABLES, *WORKBOOKS)
SURFACES = (*MESHES, *PANELS, *GHS, *CAD)
