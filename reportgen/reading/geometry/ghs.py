"""A GHS geometry file as a hull, with its tanks, windage parts and critical points."""

import numpy as np

from reportgen.arrays import Floats
from reportgen.geometry.mesh import Mesh
from reportgen.geometry.solids import join
from reportgen.geometry.tiling import tile
from reportgen.messages import InputError, Note, counted, info, located, warning
from reportgen.reading.geometry.contents import FileContents, FileOpening, FileTank
from reportgen.reading.geometry.ghs_records import Component, Part, Shape, read_records
from reportgen.reading.text import decode

_BUOYANT, _TANK, _WINDAGE = 1, 4, 10
_TO_SHIP = np.array([-1.0, -1.0, 1.0])  # half a turn about z


def read_ghs(data: bytes) -> FileContents:
    text, decoding = decode(data)
    records, notes = read_records(text), list(decoding)
    solids: dict[int, list[tuple[Part, Mesh]]] = {_BUOYANT: [], _TANK: [], _WINDAGE: []}
    for part in records.parts:
        with located(f"part {part.name}"):
            if part.kind not in solids:
                raise InputError(f"its type is {part.kind}; only 1 (buoyant), 4 (tank) and 10 (windage) can be used")
            solids[part.kind].append((part, _solid(part, notes)))
    if not solids[_BUOYANT]:
        raise InputError("no part is buoyant (type 1), so there is no hull")
    components = [component for part, _ in solids[_BUOYANT] for component in part.components]
    if any(component.shape.has_shell for component in components):
        notes.append(warning("Shell thicknesses were not added: volumes are moulded."))
    deck = np.concatenate([_deck_edge(component) for component in components])
    tanks = tuple(_tank(part, mesh) for part, mesh in solids[_TANK])
    openings = tuple(FileOpening(name, point * _TO_SHIP) for name, point in records.critical_points)
    if openings:
        notes.append(info(f"{counted(len(openings), 'critical point')} taken as openings that flood."))
    return FileContents(
        mesh=join([mesh for _, mesh in solids[_BUOYANT]]),
        layout=f"GHS geometry, {counted(len(components), 'buoyant component')}, {counted(len(tanks), 'tank')}",
        notes=tuple(notes),
        units="ft",
        tanks=tanks,
        openings=openings,
        deck_edge=deck if len(deck) else None,
        windage=tuple(mesh for _, mesh in solids[_WINDAGE]),
    )


def _solid(part: Part, notes: list[Note]) -> Mesh:
    added: list[Mesh] = []
    removed: list[Mesh] = []
    for component in part.components:
        if part.kind == _BUOYANT and abs(component.effectiveness) != 1:
            raise InputError(
                f"{component.name} has effectiveness {component.effectiveness:g}; only 1 and −1 can be used"
            )
        if component.side != 1 and component.shift[1]:
            notes.append(
                warning(f"{component.name} was mirrored first and then shifted sideways; check the lines plan.")
            )
        lone = sum(other.shape is component.shape for other in part.components) == 1
        whole = _is_half(component.shape) and (component.side == 0 or (part.kind == _BUOYANT and lone))
        if whole and component.side:
            notes.append(info(f"{component.name} gives half-sections, and their other half was added."))
        (added if component.effectiveness > 0 else removed).extend(_meshes(component, whole))
    solid = join(added, removed) if added else None
    if solid is None or solid.volume <= 0:
        raise InputError("it encloses no volume")
    return solid


def _is_half(shape: Shape) -> bool:
    """Whether the sections lie to starboard, and most of them start or end on the centreline."""
    tolerance = 1e-4 * max(np.abs(section[:, 0]).max() for section in shape.sections)
    if min(section[:, 0].min() for section in shape.sections) < -tolerance:
        return False
    return sum(len(s) < 3 or s[[0, -1], 0].min() <= tolerance for s in shape.sections) > len(shape.sections) / 2


def _meshes(component: Component, whole: bool) -> list[Mesh]:
    shape = component.shape
    rings = [_with_port_half(section) if whole else section for section in shape.sections]
    mesh = tile(shape.x, rings)
    if not len(mesh.faces):
        raise InputError(f"{component.name} encloses no volume")
    has_both = whole or min(ring[:, 0].min() for ring in rings) < 0
    copies = (
        [mesh.mirrored()] if component.side < 0 else [mesh] if component.side or has_both else [mesh, mesh.mirrored()]
    )
    return [Mesh((copy.vertices + component.shift) * _TO_SHIP, copy.faces) for copy in copies]


def _with_port_half(half: Floats) -> Floats:
    if len(half) > 2 and (half[0] == half[-1]).all():
        half = half[:-1]
    return np.concatenate([half, half[::-1] * [-1, 1]])


def _deck_edge(component: Component) -> Floats:
    marked = component.shape.deck_edge
    if component.side == 0 or _is_half(component.shape):
        marked = np.concatenate([marked, marked * [1, -1, 1]])
    points: Floats = (marked * [1, component.side or 1, 1] + component.shift) * _TO_SHIP
    return points


def _tank(part: Part, mesh: Mesh) -> FileTank:
    permeabilities = {abs(component.effectiveness) for component in part.components if component.effectiveness > 0}
    if len(permeabilities) > 1 or max(permeabilities) > 1 or part.density < 0:
        raise InputError(f"part {part.name}: a tank needs one permeability, of 1 or less, and a positive density")
    return FileTank(part.name, mesh, part.density, permeabilities.pop())
