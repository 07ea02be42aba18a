"""Mesh and panel files, as they stand: nothing is welded or mended here."""
