"""What a STEP file shows. An INVISIBILITY names styled items, layers or whole representations."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

from reportgen.messages import InputError
from reportgen.reading.geometry.cad.reporting import quoted
from reportgen.reading.geometry.cad.shapes import Shape, children_of, compound, faces_of, kind_of, numbered


@dataclass(frozen=True, eq=False)
class _Hidden:
    name: str
    shape: Shape
    within: tuple[Shape, ...]  # the instances in an assembly in which it is hidden; everywhere if there are none


class _Model:
    """The entities of a converted file. Open CASCADE's own look-ups by entity find nothing from Python."""

    def __init__(self, reader: Any) -> None:
        self._entities = entities = numbered(reader.StepModel().Value, reader.StepModel().NbEntities())
        process = reader.WS().TransferReader().TransientProcess()
        self._reader, self._numbers = reader, {entity: number for number, entity in enumerate(entities, 1)}
        self._converted = set(numbered(process.Mapped, process.NbMapped()))
        # For a representation, or a relationship of two: the part, or the usage of a part, that it is the shape of.
        self.owners: dict[Any, Any] = {}
        for link in entities:
            if _is(link, "StepShape_ShapeDefinitionRepresentation"):
                shape, definition = link.UsedRepresentation(), link.Definition().PropertyDefinition()
            elif _is(link, "StepShape_ContextDependentShapeRepresentation"):
                shape, definition = link.RepresentationRelation(), link.RepresentedProductRelation()
            else:
                continue
            if shape is not None and definition is not None:
                self.owners[shape] = definition.Definition().Value()
        # Most programs name parts, and not their solids.
        self.part_names: dict[Any, str] = {}
        for shape, owner in self.owners.items():
            if _is(owner, "StepBasic_ProductDefinition") and (name := _name_of(_product_of(owner))):
                items = [
                    item for item in numbered(shape.ItemsValue, shape.NbItems()) if not _is(item, "StepGeom_Placement")
                ]
                self.part_names |= dict.fromkeys([shape, *(items if len(items) == 1 else [])], name)

    def labelled(self, label: bytes) -> Any:
        number = self._reader.StepModel().NextNumberForLabel(label.decode(), 0, True)
        return self._entities[number - 1] if number else None

    def usages_in(self, contexts: Iterable[Any]) -> list[Any]:
        """The instances that a style's contexts stand for."""
        return [usage for context in contexts for usage in _usages_in(self.owners.get(context, context))]

    def shape_of(self, entity: Any) -> Shape | None:
        count = self._reader.NbShapes()
        if entity in self._converted and entity in self._numbers:
            self._reader.TransferOne(self._numbers[entity])  # gives the earlier result again
        return self._reader.Shape(count + 1) if self._reader.NbShapes() > count else None


def shown_in_step(reader: Any, text: bytes) -> tuple[Shape, list[str]]:
    """From a reader that has read this text: the shape that is shown, and the names of what is hidden."""
    if _has_external_parts(reader):
        raise InputError("some of its parts are in other files; export the assembly as one file")
    reader.TransferRoots()
    whole = compound(numbered(reader.Shape, reader.NbShapes()))
    if not (invisible := _invisible_items(text)):
        return whole, []
    model, by_shape, names = _Model(reader), dict[Any, list[_Hidden]](), list[str]()
    for label, contexts in invisible.items():
        usages = model.usages_in(map(model.labelled, contexts))
        for hidden in _hidden_by(model, model.labelled(label), "", usages):
            by_shape.setdefault(hidden.shape.TShape(), []).append(hidden)
    return _without(whole, by_shape, (), names) or compound([]), names


def _invisible_items(text: bytes) -> dict[bytes, list[bytes]]:
    """The label of each, as "#12", and the labels of the contexts that it is confined to.

    These come from the text, since Open CASCADE drops representations and their relationships from both lists.
    """
    if b"INVISIBILITY" not in text:
        return {}
    text = re.sub(rb"\s+", b"", re.sub(rb"'[^']*'|/\*.*?\*/", b"", text, flags=re.DOTALL))
    labels = [label for items in re.findall(rb"=INVISIBILITY\(\(([#\d,]*)", text) for label in items.split(b",")]
    confined = dict(re.findall(rb"(#\d+)=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM\([^;]*\(([#\d,]+)\)\);", text))
    return {label: re.findall(rb"#\d+", confined.get(label, b"")) for label in labels if label}


def _has_external_parts(reader: Any) -> bool:
    from OCP.STEPConstruct import STEPConstruct_ExternRefs

    references = STEPConstruct_ExternRefs(reader.WS())
    references.LoadExternRefs()
    files = (references.FileName(number + 1) or "" for number in range(references.NbExternRefs()))
    return any(file.lower().endswith((".stp", ".step", ".stpz")) for file in files)


def _is(entity: Any, *kinds: str) -> bool:
    return isinstance(entity, _classes(kinds))


@cache
def _classes(kinds: tuple[str, ...]) -> tuple[type, ...]:
    """Each class is named after its module. Open CASCADE's own IsKind is a thousand times slower from Python."""
    return tuple(getattr(import_module(f"OCP.{kind.partition('_')[0]}"), kind) for kind in kinds)


def _hidden_by(model: _Model, item: Any, layer: str = "", usages: Sequence[Any] = ()) -> Iterator[_Hidden]:
    """The shapes that go when an item is invisible: in those usages of its part, if any are given."""
    if _is(item, "StepVisual_PresentationLayerAssignment"):
        for member in numbered(item.AssignedItemsValue, item.NbAssignedItems()):
            yield from _hidden_by(model, member.Value(), f"layer {_name_of(item)}" if _name_of(item) else "a layer")
    elif _is(item, "StepVisual_StyledItem"):
        styles = numbered(item.StylesValue, 0 if item.Styles() is None else item.NbStyles())
        contexts = (one.StyleContext().Value() for one in styles if _is(one, "StepVisual_PresentationStyleByContext"))
        yield from _hidden_by(model, item.ItemAP242().Value(), layer, [*usages, *model.usages_in(contexts)])
    elif (shape := model.shape_of(item)) is not None and faces_of(shape):
        is_instance = _is(item, "StepRepr_MappedItem")  # of a shape that other instances may show
        places = filter(None, map(model.shape_of, [*usages, *[item] * is_instance]))
        name = next(filter(None, map(_name_of, [*usages[::-1], item])), model.part_names.get(item, ""))
        kind = {"solid": "solid", "face": "surface", "shell": "surface"}.get(kind_of(shape), "part")
        yield _Hidden(layer or (f"{kind} {name}" if name else f"a {kind}"), shape, tuple(places))
    if _is(item, "StepRepr_Representation"):
        for member in numbered(item.ItemsValue, item.NbItems()):
            yield from _hidden_by(model, member, layer, usages)


def _usages_in(owner: Any) -> list[Any]:
    """The steps from an assembly down to one instance of a part."""
    if _is(owner, "StepRepr_SpecifiedHigherUsageOccurrence"):
        return [*_usages_in(owner.UpperUsage()), *_usages_in(owner.NextUsage())]
    return [owner] if _is(owner, "StepRepr_NextAssemblyUsageOccurrence", "StepRepr_MappedItem") else []


def _product_of(definition: Any) -> Any:
    return definition.Formation() and definition.Formation().OfProduct()


def _name_of(entity: Any) -> str:
    name = entity.Name() if hasattr(entity, "Name") else None
    text = "" if name is None else name.ToCString()
    return "" if text.startswith(("=>", "Open CASCADE")) or text == "NONE" else quoted(text)  # made up by the writer


def _without(
    shape: Shape, hidden: dict[Any, list[_Hidden]], above: tuple[Shape, ...], names: list[str]
) -> Shape | None:
    """The shape less what is hidden, or None if that is all. Each shape is taken in its parent's axes."""
    path = (*above, shape)
    for one in hidden.get(shape.TShape(), []):
        if all(any(place.IsSame(step) for step in path) for place in one.within):
            names.append(one.name)
            return None
    if kind_of(shape) not in ("compound", "compsolid", "solid", "shell"):
        return shape
    inner: list[str] = []
    kept = [_without(child, hidden, path, inner) for child in children_of(shape, placed=False)]
    left = [child for child in kept if child is not None]
    # A face may be hidden to look inside a solid, which is still there.
    if not inner or (left and kind_of(shape) == "solid"):
        return shape
    names += inner
    return compound(left).Located(shape.Location()) if left else None
