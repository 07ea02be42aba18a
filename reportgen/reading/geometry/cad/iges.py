"""What an IGES file shows. A hidden layer is written as the blank status of each entity on it."""

from collections.abc import Iterator
from typing import Any

from reportgen.messages import InputError
from reportgen.reading.geometry.cad.reporting import quoted
from reportgen.reading.geometry.cad.shapes import Shape, compound, numbered

# Entity types.
_BLOCK, _GROUP, _INSTANCE, _EXTERNAL = 308, 402, 408, 416
_SURFACES = dict.fromkeys((108, 114, 118, 120, 122, 128, 140, 143, 144, 190, 192, 194, 196, 198, 510), "surface")
_KINDS = _SURFACES | {186: "solid", 514: "shell", _BLOCK: "block", _GROUP: "group", _INSTANCE: "block"}


def shown_in_iges(reader: Any) -> tuple[Shape, list[str]]:
    """From a reader that has read its file: the shape that is shown, and the names of what is hidden."""
    from OCP.Interface import Interface_Static

    model = reader.IGESModel()
    if any(entity.TypeNumber() == _EXTERNAL for entity in numbered(model.Entity, model.NbEntities())):
        raise InputError("some of its parts are in other files; export the assembly as one file")
    roots = numbered(reader.RootForTransfer, reader.NbRootsForTransfer())
    # A block's definition is not in the model until an instance places it.
    placed = {root for root in roots if root.TypeNumber() != _BLOCK} or set(roots)
    left_out = (entity for root in roots for entity in (_blanked(root) if root in placed else [root]))
    hidden = [_name_of(entity) for entity in left_out if _has_surface(entity)]
    Interface_Static.SetIVal_s("read.iges.onlyvisible", 1)  # for the members of groups and blocks
    try:
        for number, root in enumerate(roots, 1):
            if root in placed and not root.BlankStatus() and _has_surface(root):
                reader.TransferOneRoot(number)
    finally:
        Interface_Static.SetIVal_s("read.iges.onlyvisible", 0)
    return compound(numbered(reader.Shape, reader.NbShapes())), hidden


def _members(entity: Any) -> list[Any]:
    """Of a group or a block. Other entities have none."""
    from OCP.IGESBasic import IGESBasic_Group, IGESBasic_SingularSubfigure, IGESBasic_SubfigureDef

    if isinstance(entity, IGESBasic_SingularSubfigure):
        entity = entity.Subfigure()
    if isinstance(entity, IGESBasic_SubfigureDef):
        return list(filter(None, numbered(entity.AssociatedEntity, entity.NbEntities())))
    if isinstance(entity, IGESBasic_Group):
        return list(filter(None, numbered(entity.Entity, entity.NbEntities())))
    return []


def _has_surface(entity: Any) -> bool:
    if entity.TypeNumber() == _GROUP and entity.FormNumber() == 9:  # a plane with holes
        return True
    if entity.TypeNumber() in (_BLOCK, _GROUP, _INSTANCE):
        return sum(map(_has_surface, _members(entity))) > 0  # all are visited, so that a loop of groups is found here
    return entity.TypeNumber() in _KINDS


def _blanked(entity: Any) -> Iterator[Any]:
    if not entity.BlankStatus():
        for member in _members(entity):
            yield from _blanked(member)
    else:
        yield entity


def _name_of(entity: Any) -> str:
    kind, name = _KINDS[entity.TypeNumber()], quoted(entity.NameValue().ToCString()) if entity.HasName() else ""
    level = next((one.Level() for one in (entity, *_members(entity)) if one.Level() > 0), None)
    return (f"{kind} {name}" if name else f"a {kind}") + f" on level {level}" * bool(level)
