"""The [geometry] table as one body, standing on its baseline."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import manifold3d
import numpy as np

from reportgen.arrays import Floats
from reportgen.expressions import parse
from reportgen.geometry import shapes
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.repair.shells import place
from reportgen.geometry.section import Section, in_ship_frame, join_sections, polygon, prism
from reportgen.geometry.solids import join, to_manifold
from reportgen.hull.hull import Classic
from reportgen.messages import InputError, Note, counted, info, located
from reportgen.reading.definition.keys import geometry as geometry_keys
from reportgen.reading.files import Files
from reportgen.reading.geometry.contents import METRES, FileContents, FileOpening, FileSettings, FileTank
from reportgen.reading.geometry.read import read_geometry
from reportgen.units import UnitSystem

_PARTS_LISTED = 12


@dataclass(frozen=True, eq=False)
class Assembly:
    shape: Mesh | Section
    description: str
    notes: tuple[Note, ...] = ()
    from_file: bool = False
    tanks: tuple[FileTank, ...] = ()
    openings: tuple[FileOpening, ...] = ()
    deck_edge: Floats = field(default_factory=lambda: np.zeros((0, 3)))
    windage: tuple[Mesh, ...] = ()
    baseline: float = 0.0  # its height in the geometry's own coordinates

    @cached_property
    def solid(self) -> manifold3d.Manifold:
        """For trimming spaces to. A section has none."""
        assert isinstance(self.shape, Mesh)
        return to_manifold(self.shape)

    def moved(self, offset: Floats) -> "Assembly":
        return replace(
            self,
            shape=self.shape.moved(offset),
            tanks=tuple(replace(tank, mesh=tank.mesh.moved(offset)) for tank in self.tanks),
            openings=tuple(replace(opening, position=opening.position + offset) for opening in self.openings),
            deck_edge=self.deck_edge + offset,
            windage=tuple(mesh.moved(offset) for mesh in self.windage),
        )


def assemble(geometry: geometry_keys.Geometry, units: UnitSystem, files: Files, may_turn: bool = False) -> Assembly:
    """`may_turn` says that the definition gives no x, so a table that is measured aft can be turned end for end."""
    if geometry.parts:
        whole = _joined(geometry, units, files)
    else:
        whole = _piece(geometry, replace(settings_for(geometry, geometry, units), may_turn=may_turn), files, "geometry")
    low, high = whole.shape.bounds[:, 2]
    if isinstance(geometry.baseline, float):
        baseline, datum = geometry.baseline, f"z = {geometry.baseline:g} m of the geometry, as given"
    elif whole.from_file and geometry.baseline is None and -(high - low) / 4 <= low <= 0:
        baseline, datum = 0.0, "z = 0 of the file" + (f", {-low:.3f} m above the lowest point" if low < -5e-4 else "")
    else:
        baseline, datum = float(low), "the lowest point" + (f", z = {low:.4g} m of the geometry" if low else "")
    if baseline >= high:
        raise InputError(f"geometry.baseline: {baseline:g} m lies above the whole body, whose top is at {high:g} m")
    whole = whole.moved(np.array([0, 0, -baseline]))
    return replace(
        whole, baseline=baseline, notes=(*whole.notes, info(f"The baseline is {datum}.".replace(" -", " −")))
    )


def settings_for(keys: geometry_keys.FileKeys, shared: geometry_keys.FileKeys, units: UnitSystem) -> FileSettings:
    """A part or a tank takes from [geometry] what it does not say itself."""
    own = keys.model_dump(include=set(FileSettings.__annotations__), exclude_unset=True)
    settings = FileSettings(**shared.model_dump(include=set(geometry_keys.FileKeys.model_fields)) | own)
    return replace(settings, default_units="ft") if units == "us" else settings


def read_named(name: str, settings: FileSettings, files: Files) -> FileContents:
    """A geometry file, with its name in any refusal."""
    with located(name):
        return read_geometry(name, files.read(name), settings)


def classic_of(geometry: geometry_keys.Geometry, units: UnitSystem) -> Classic | None:
    if geometry.shape not in ("box", "ellipse", "circle", "parabola") or geometry.baseline not in (None, "lowest"):
        return None
    size, diameter = _metres(settings_for(geometry, geometry, units)), 2 * (geometry.radius or 0)
    return Classic(geometry.shape, size * (geometry.breadth or diameter), size * (geometry.depth or diameter))


def _metres(settings: FileSettings) -> float:
    return METRES[settings.units or settings.default_units or "m"] * (settings.scale or 1)


def _piece(
    source: geometry_keys.Source, settings: FileSettings, files: Files, key: str, is_prism: bool = False
) -> Assembly:
    """One file or shape. `is_prism` says that a section will be drawn out once it is joined to the others."""
    if source.file is None:
        with located(key):
            sides = shapes.PRISM_SIDES if source.length or is_prism else shapes.SECTION_SIDES
            return _shape(source, _metres(settings), sides)
    with located(f"{key}.file"):
        found = read_named(source.file, settings, files)
    deck_edge = np.zeros((0, 3)) if found.deck_edge is None else found.deck_edge
    is_part = isinstance(source, geometry_keys.Part)
    notes = tuple(note.within(source.file) for note in found.notes) if is_part else found.notes
    return Assembly(found.mesh, found.layout, notes, True, found.tanks, found.openings, deck_edge, found.windage)


def _shape(source: geometry_keys.Source, metres: float, sides: int) -> Assembly:
    length, breadth, depth, draft, radius = (
        metres * (size or 0) for size in (source.length, source.breadth, source.depth, source.draft, source.radius)
    )
    match source.shape:
        case "wigley":
            return Assembly(shapes.wigley(length, breadth, draft, depth), f"Wigley hull, curved to z = {draft:g} m")
        case "box":
            section = shapes.rectangle(breadth, depth)
        case "ellipse":
            section = shapes.ellipse(breadth, depth, sides)
        case "circle":
            section = shapes.ellipse(2 * radius, 2 * radius, sides)
        case "parabola":
            section = shapes.parabola(breadth, depth, sides)
        case "polygon":
            with located("points"):
                section = polygon(metres * np.array(source.points).reshape(-1, 2))
        case _:
            section = Section(tuple(metres * ring for ring in _formula(source, sides).rings))
    if np.ptp(section.vertices[:, 1:], axis=0).min() < 1e-6 * max(1, length, np.abs(section.vertices).max()):
        raise InputError("the shape is too thin to compute with; check its sizes")
    words = f"{source.lower} ≤ z ≤ {source.upper}" if source.shape == "formula" else str(source.shape)
    return Assembly(prism(section, length), f"prism of {words} section") if length else Assembly(section, words)


def _formula(source: geometry_keys.Source, sides: int) -> Section:
    with located("lower"):
        lower = parse(source.lower or "", ["x"])
    with located("upper"):
        upper = parse(source.upper or "", ["x"])
    return shapes.between_curves(
        lambda x: lower.evaluate(lambda _: x), lambda x: upper.evaluate(lambda _: x), source.span or (0, 0), sides
    )


def _joined(geometry: geometry_keys.Geometry, units: UnitSystem, files: Files) -> Assembly:
    pieces: list[Assembly] = []
    for number, part in enumerate(geometry.parts, 1):
        key = f"geometry.parts[{number}]"
        piece = _piece(part, settings_for(part, geometry, units), files, key, bool(geometry.length))
        flat = isinstance(piece.shape, Section)
        if (pieces and flat != isinstance(pieces[0].shape, Section)) or (geometry.length and not flat):
            raise InputError(f"{key}: sections and solids cannot be joined; give every shape its own length, or none")
        if part.offset and len(part.offset) != 3 - flat:
            raise InputError(f"{key}.offset: must be {'[x, z] for a section' if flat else '[x, y, z] for a solid'}")
        offset = np.array(part.offset or np.zeros(3 - flat))
        pieces.append(piece.moved(in_ship_frame(offset) if flat else offset))
    added = [piece for piece, part in zip(pieces, geometry.parts, strict=True) if not part.subtract]
    with located("geometry.parts"):
        shape = _boolean([piece.shape for piece in added], [piece.shape for piece in pieces if piece not in added])
    if isinstance(shape, Section) and geometry.length:
        shape = prism(shape, geometry.length * _metres(settings_for(geometry, geometry, units)))
    names = [f"{'less ' * (piece not in added)}{piece.description}" for piece in pieces[:_PARTS_LISTED]]
    return Assembly(
        shape=shape,
        description=f"{counted(len(pieces), 'part')}: {'; '.join(names)}",
        notes=(*dict.fromkeys(note for piece in pieces for note in piece.notes), *_notes_on_parts(pieces, added)),
        from_file=any(piece.from_file for piece in added),
        tanks=tuple(tank for piece in added for tank in piece.tanks),
        openings=tuple(opening for piece in added for opening in piece.openings),
        deck_edge=np.concatenate([piece.deck_edge for piece in added]),
        windage=tuple(mesh for piece in added for mesh in piece.windage),
    )


def _notes_on_parts(pieces: list[Assembly], added: list[Assembly]) -> list[Note]:
    notes = []
    for number, piece in enumerate(pieces[:_PARTS_LISTED], 1):
        if isinstance(piece.shape, Mesh):
            role = "is watertight and gives buoyancy" if piece in added else "is cut away"
            notes.append(info(f"Part {number}, of {piece.shape.volume:.5g} m³ {place(piece.shape)}, {role}."))
    return notes


def _boolean(added: list[Mesh | Section], removed: list[Mesh | Section]) -> Mesh | Section:
    if not added:
        raise InputError("every part is subtracted; at least one must be added")
    if isinstance(added[0], Section):
        return join_sections(*([s for s in group if isinstance(s, Section)] for group in (added, removed)))
    solid = join(*([s for s in group if isinstance(s, Mesh)] for group in (added, removed)))
    if not len(solid.faces):
        raise InputError("nothing is left once the parts are subtracted")
    return solid
