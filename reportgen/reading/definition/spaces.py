"""The shape of a tank or a compartment: boxes or a file, trimmed to the hull."""

import numpy as np

from reportgen.geometry.mesh import Mesh
from reportgen.geometry.solids import box, common, join
from reportgen.messages import InputError, Note, warning
from reportgen.reading.definition.assembly import Assembly, read_named, settings_for
from reportgen.reading.definition.keys import top_level
from reportgen.reading.definition.keys.spaces import Space
from reportgen.reading.files import Files


def read_space(
    space: Space, definition: top_level.Definition, whole: Assembly, files: Files, notes: list[Note]
) -> Mesh:
    """The part of the space that lies in the hull, in the ship frame. One that lies wholly outside is refused."""
    if not isinstance(whole.shape, Mesh):
        raise InputError("a section has no length to hold it; add length to [geometry]")
    if space.file:
        read = read_named(space.file, settings_for(space, definition.geometry, definition.units), files)
        notes += [note.within(space.file) for note in read.notes]
        mesh = read.mesh.moved(np.array([0, 0, -whole.baseline]))
    else:
        boxes = [box(*np.array(corners).reshape(3, 2).T) for corners in space.all_boxes]
        mesh = join(boxes) if len(boxes) > 1 else boxes[0]
    inside = trimmed(mesh, whole)
    if inside is None:
        raise InputError(f"'{space.name}' lies outside the hull; check its place, with z measured from the baseline")
    if space.file:
        notes += notes_on_trimming(space.name, mesh, inside)
    return inside


def trimmed(mesh: Mesh, whole: Assembly) -> Mesh | None:
    """The part that lies in the hull; None if there is none."""
    inside = common(whole.solid, mesh)
    return inside if inside.volume > 1e-9 * min(mesh.volume, whole.solid.volume()) else None


def notes_on_trimming(name: str, drawn: Mesh, inside: Mesh) -> list[Note]:
    """A box is meant to be trimmed, but a space that was drawn should fit."""
    lost = 1 - inside.volume / drawn.volume
    return [warning(f"{lost:.0%} of '{name}' lay outside the hull, and was cut off.")] if lost > 0.02 else []
