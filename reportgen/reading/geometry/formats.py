"""The suffixes of the geometry files that can be read."""

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
TEXT_TABLES = (".csv", ".tsv", ".txt", ".dat", ".xyz", ".prn")
MESHES = (".stl", ".obj", ".ply", ".off", ".glb")
PANELS = (".gdf",)
GHS = (".gf", ".gf1", ".gf2")
CAD = {".igs": "IGES", ".iges": "IGES", ".stp": "STEP", ".step": "STEP"}
TABLES = (*TEXT_TABLES, *WORKBOOKS)
SURFACES = (*MESHES, *PANELS, *GHS, *CAD)
