"""Definitions, meshes, offsets, GHS and CAD files. Everything untrusted ends here."""
