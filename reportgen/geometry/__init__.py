"""Sections and meshes: shapes, lofting, repair and booleans."""
