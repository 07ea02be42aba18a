"""Any geometry file, as a valid solid in ship axes and metres."""

import gzip
import io
import zlib
from dataclasses import replace

import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.repair.solid import check_not_crossed, make_solid
from reportgen.geometry.solids import join
from reportgen.messages import InputError, Note, info, warning
from reportgen.reading import size_limits
from reportgen.reading.files import suffix_of
from reportgen.reading.geometry import formats
from reportgen.reading.geometry.cad.read import read_cad
from reportgen.reading.geometry.cad.rhino import read_rhino
from reportgen.reading.geometry.contents import METRES, FileContents, FileSettings
from reportgen.reading.geometry.ghs import read_ghs
from reportgen.reading.geometry.meshes.faces import check_coordinates
from reportgen.reading.geometry.meshes.panels import is_nemoh, read_gdf, read_nemoh
from reportgen.reading.geometry.meshes.read import read_mesh
from reportgen.reading.geometry.offsets.layouts import read_offsets
from reportgen.reading.tables.cells import read_tables


def read_geometry(name: str, data: bytes, settings: FileSettings) -> FileContents:
    """The file's solid and fittings, with a note of each guess and repair. Its name gives its format."""
    suffix, data = suffix_of(name), _unpacked(data)
    is_table = suffix in formats.WORKBOOKS or (suffix in formats.TEXT_TABLES and not is_nemoh(data))
    with np.errstate(all="ignore"):  # an absurd number overflows here, and is refused below
        found = read_offsets(read_tables(name, data), settings) if is_table else _surface(suffix, data, settings)
    if not len(found.mesh.faces):
        raise InputError("describes no surface")
    check_coordinates(found.mesh.vertices)
    found = _in_ship_axes(found, settings)
    if is_table or suffix in formats.GHS:
        solid, notes = found.mesh, check_not_crossed(found.mesh) if found.mesh.volume > 0 else []
        if solid.volume <= 0:
            raise InputError("encloses no volume")
        if settings.mirror and suffix in formats.GHS:
            solid = join([solid, solid.mirrored()])
    else:
        solid, notes = make_solid(found.mesh, settings.mirror)
    return replace(found, mesh=solid, notes=(*found.notes, *notes))


def _unpacked(data: bytes) -> bytes:
    if not data.startswith(b"\x1f\x8b\x08"):
        return data
    pieces, size = [], 0
    try:
        with gzip.open(io.BytesIO(data)) as stream:
            while piece := stream.read(1 << 24):
                pieces.append(piece)
                size += len(piece)
                if size > min(size_limits.FILE_BYTES, max(size_limits.TEXT_BYTES, size_limits.PACKING * len(data))):
                    raise InputError("unpacks to more than the limit for its size; supply it unpacked, or coarser")
    except (OSError, EOFError, zlib.error):
        raise InputError("the gzip file is damaged or cut short; copy it again") from None
    return b"".join(pieces)


def _surface(suffix: str, data: bytes, settings: FileSettings) -> FileContents:
    """Any file but a table of offsets, in its own axes and units."""
    if suffix not in formats.SURFACES + formats.TEXT_TABLES:
        known = " ".join(formats.SURFACES + formats.TABLES)
        raise InputError(formats.advice_on(suffix) or f"the suffix '{suffix}' names no known format; use {known}")
    if settings.stations or settings.waterlines or settings.sheet or settings.cells:
        raise InputError("stations, waterlines, sheet and cells belong to a table of offsets; remove them")
    if suffix in formats.MESHES:
        return read_mesh(suffix, data, settings)
    if suffix in formats.WAMIT:
        return read_gdf(data)
    if suffix in formats.GHS:
        return read_ghs(data)
    if suffix in formats.CAD:
        return read_cad(formats.CAD[suffix], data, settings.rotation[2])
    if suffix in formats.RHINO:
        return read_rhino(data)
    return read_nemoh(data)


def _in_ship_axes(found: FileContents, settings: FileSettings) -> FileContents:
    if found.usual_units:
        settings = replace(settings, default_units=found.usual_units)
    units = found.units or settings.units or settings.default_units or "m"
    matrix: Floats = settings.rotation.T * METRES[units] * (settings.scale or 1)

    def placed(mesh: Mesh) -> Mesh:
        return Mesh(mesh.vertices @ matrix, mesh.faces)

    mesh = placed(found.mesh)
    return FileContents(
        mesh=mesh,
        layout=f"{found.layout}, in {units}",
        notes=(*found.notes, *_notes_on_units(found, settings, mesh.size)),
        units=found.units,
        tanks=tuple(replace(tank, mesh=placed(tank.mesh)) for tank in found.tanks),
        openings=tuple(replace(opening, position=opening.position @ matrix) for opening in found.openings),
        deck_edge=None if found.deck_edge is None else found.deck_edge @ matrix,
        windage=tuple(map(placed, found.windage)),
    )


def _notes_on_units(found: FileContents, settings: FileSettings, size: float) -> list[Note]:
    if not 1e-4 < size < 1e6:
        raise InputError(f"the body would be {size:.3g} m long; check units and scale in [geometry]")
    notes = []
    if found.units and settings.units and found.units != settings.units:
        text = f'The file states its own unit, so units = "{settings.units}" was not used.'
        factor = METRES[settings.units] / METRES[found.units]
        notes.append(info(text if settings.scale else f"{text} If the file is wrong, add scale = {factor:.6g}."))
    if size < 0.5 and not (settings.units or settings.scale):
        keys = "scale" if found.units else "units or scale"
        return [warning(f"The body is only {size:.3g} m long; if that is wrong, add {keys} to [geometry].")]
    if found.units or settings.units or settings.scale:
        doubt = f"The body is {size:,.0f} m long, longer than any ship; check units and scale in [geometry]."
        return notes + [warning(doubt)] * (size > size_limits.LONGEST_SHIP)
    assumed = {"ft": "feet", "in": "inches"}.get(settings.default_units or "", settings.default_units or "metres")
    if size > size_limits.LONGEST_SHIP:
        raise InputError(
            f'read in {assumed}, the body is {size:,.0f} m long. Add units = "mm" to [geometry] in a definition that '
            'names this file (or "cm", "in", "ft"; or "m" if it really is that long)'
        )
    if settings.default_units not in (None, "m"):
        doubt = f"The file states no unit, so its lengths were taken as {assumed}, like the definition's."
        return [warning(f"{doubt} Add units to [geometry] to confirm or change that.")]
    return [info("No units are given, so lengths were taken as metres.")]
