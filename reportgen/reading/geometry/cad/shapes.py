"""Walking through Open CASCADE's shapes and lists."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

Shape = Any  # a TopoDS_Shape: a compound, solid, shell, face and so on


def kind_of(shape: Shape) -> str:
    """As "solid"."""
    return str(shape.ShapeType().name).removeprefix("TopAbs_").lower()


def each(iterator: Any) -> Iterator[Any]:
    while iterator.More():
        yield iterator.Value()
        iterator.Next()


def numbered(item: Callable[[int], Any], count: int) -> list[Any]:
    """The items of a list that counts from 1."""
    return [item(number) for number in range(1, count + 1)]


def children_of(shape: Shape, placed: bool = True) -> list[Shape]:
    """In the model's axes if `placed`, and otherwise in their parent's."""
    from OCP.TopoDS import TopoDS_Iterator

    return list(each(TopoDS_Iterator(shape, True, placed)))


def faces_of(shape: Shape) -> list[Shape]:
    from OCP.TopAbs import TopAbs_FACE
    from OCP.TopExp import TopExp_Explorer
    from OCP.TopoDS import TopoDS

    return [TopoDS.Face(face) for face in each(TopExp_Explorer(shape, TopAbs_FACE))]


def compound(shapes: Iterable[Shape]) -> Shape:
    from OCP.BRep import BRep_Builder
    from OCP.TopoDS import TopoDS_Compound

    builder, whole = BRep_Builder(), TopoDS_Compound()
    builder.MakeCompound(whole)
    for shape in shapes:
        builder.Add(whole, shape)
    return whole
