"""Pages of one PDF drawn under those of another. Only what is drawn comes over: nothing that could run or be opened."""

import io
import zlib
from collections.abc import Iterator
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    FloatObject,
    IndirectObject,
    NameObject,
    NullObject,
    RectangleObject,
    StreamObject,
)

_NEVER_DRAWN = ("/Action", "/Annot", "/Catalog", "/EmbeddedFile", "/Filespec", "/Page", "/Pages", "/PS")
_LEFT_OUT = ("/AA", "/AF", "/EF", "/JS", "/Metadata", "/OpenAction", "/PieceInfo")
_OTHER_FILES = ("/F", "/FFilter", "/FDecodeParms", "/Ref", "/OPI", "/A")  # as keys of a stream
_HIDDEN = 2 | 32  # an annotation's flags


def size_of(page: PageObject) -> tuple[float, float]:
    """Width and height in points, as a reader sees it."""
    left, bottom, right, top = _extent(page.cropbox, _upright(page))
    return right - left, top - bottom


class Binder:
    def __init__(self, pdf: bytes) -> None:
        reader = PdfReader(io.BytesIO(pdf))
        self._writer = PdfWriter(clone_from=reader)
        self._writer.pdf_header = reader.pdf_header
        self._pages = list(self._writer.pages)
        self._source: Any = None
        self._copies: dict[int, Any] = {}  # of the source's objects, by their numbers there

    def underlay(self, index: int, page: PageObject, same_fonts: bool = False) -> None:
        """Draw a page under the one at an index. With `same_fonts`, a font of the same name here replaces its own."""
        target = self._pages[index]
        resources = DictionaryObject(_entry(target, "/Resources"))
        if page.pdf is not self._source:
            self._source, self._copies = page.pdf, {}
            self._keep_layers()
            ours = _entry(resources, "/Font") if same_fonts else DictionaryObject()
            theirs = _entry(_entry(page, "/Resources"), "/Font")
            self._copies |= {font.idnum: ours.raw_get(name) for name, font in theirs.items() if name in ours}
        forms, upright = DictionaryObject(_entry(resources, "/XObject")), _upright(page)
        left, bottom, _, _ = _extent(page.cropbox, upright)
        placed, drawing = upright.translate(target.mediabox.left - left, target.mediabox.bottom - bottom), ""
        for form, matrix in ((self._as_form(page), Transformation()), *self._stamps(page)):
            forms[name := NameObject(f"/Under{len(forms)}")] = form
            drawing += f"q {' '.join(f'{value:.5f}' for value in matrix.transform(placed).ctm)} cm {name} Do Q\n"
        resources[NameObject("/XObject")], target[NameObject("/Resources")] = forms, resources
        over = _entry(target, "/Contents")
        layers = over if isinstance(over, ArrayObject) else [target.raw_get("/Contents")]
        target[NameObject("/Contents")] = ArrayObject([self._stream(drawing.encode(), {}), *layers])

    def pdf(self) -> bytes:
        file = io.BytesIO()
        self._writer.write(file)
        return file.getvalue()

    def _as_form(self, page: PageObject) -> IndirectObject:
        contents = page.get_contents()
        entries = {key: self._copy(page.raw_get(key)) for key in ("/Resources", "/Group") if key in page}
        entries |= {
            "/Type": NameObject("/XObject"),
            "/Subtype": NameObject("/Form"),
            "/BBox": ArrayObject(map(FloatObject, page.cropbox)),
        }
        return self._stream(b"" if contents is None else contents.get_data(), entries)

    def _stamps(self, page: PageObject) -> Iterator[tuple[Any, Transformation]]:
        """How the page's stamps, signatures and filled fields look, and where they go (ISO 32000, 12.5.5)."""
        for note in (one.get_object() for one in _entry(page, "/Annots")):
            if not isinstance(note, DictionaryObject) or note.get("/Subtype") in ("/FileAttachment", "/Popup"):
                continue
            look = _entry(_entry(note, "/AP"), "/N")
            look = look if isinstance(look, StreamObject) else _entry(look, note.get("/AS", ""))
            if "/BBox" not in look or "/Rect" not in note or int(_entry(note, "/F") or 0) & _HIDDEN:
                continue
            own = Transformation(tuple(map(float, _entry(look, "/Matrix") or (1, 0, 0, 1, 0, 0))))  # type: ignore[arg-type]
            (x, y, far_x, far_y), to = _extent(look["/BBox"], own), _extent(note["/Rect"], Transformation())
            if far_x > x and far_y > y:
                scaled = (
                    Transformation()
                    .translate(-x, -y)
                    .scale((to[2] - to[0]) / (far_x - x), (to[3] - to[1]) / (far_y - y))
                )
                look[NameObject("/Subtype")] = NameObject("/Form")
                yield self._copy(look.indirect_reference), scaled.translate(to[0], to[1])

    def _keep_layers(self) -> None:
        """A drawing's hidden layers would show if the document did not list them as off."""
        theirs = _entry(self._source.root_object, "/OCProperties")
        if not theirs:
            return
        empty = {"/OCGs": ArrayObject(), "/D": DictionaryObject({NameObject("/OFF"): ArrayObject()})}
        ours = self._writer.root_object.setdefault(
            NameObject("/OCProperties"), DictionaryObject({NameObject(k): v for k, v in empty.items()})
        )
        layers, usual = _entry(theirs, "/OCGs"), _entry(theirs, "/D")
        off = _entry(usual, "/OFF")
        if usual.get("/BaseState") == "/OFF":
            off = [layer for layer in layers if layer not in _entry(usual, "/ON")]
        ours["/OCGs"].extend(map(self._copy, layers))
        ours["/D"]["/OFF"].extend(map(self._copy, off))

    def _stream(self, data: bytes, entries: dict[str, Any]) -> IndirectObject:
        stream = StreamObject()
        stream.set_data(zlib.compress(data))
        stream.update(
            {NameObject(key): value for key, value in (entries | {"/Filter": NameObject("/FlateDecode")}).items()}
        )
        return self._writer._add_object(stream)

    def _copy(self, item: Any) -> Any:
        found = item.get_object()
        if found is None or _is_active(found):
            return NullObject()
        if not isinstance(found, DictionaryObject | ArrayObject):
            return found
        if isinstance(item, IndirectObject) and item.idnum in self._copies:
            return self._copies[item.idnum]
        is_stream = isinstance(found, StreamObject)
        copy: Any = (
            StreamObject() if is_stream else ArrayObject() if isinstance(found, ArrayObject) else DictionaryObject()
        )
        result = copy
        if isinstance(item, IndirectObject):  # noted before it is filled, as it may lead back to itself
            result = self._copies[item.idnum] = self._writer._add_object(copy)
        if isinstance(found, ArrayObject):
            copy.extend(map(self._copy, found))
        else:
            left_out = (*_LEFT_OUT, *_OTHER_FILES, "/Length") if is_stream else _LEFT_OUT
            copy.update({key: self._copy(value) for key, value in found.items() if key not in left_out})
        if isinstance(found, StreamObject):
            copy.set_data(found._data)  # still compressed
        return result


def _is_active(found: Any) -> bool:
    if not isinstance(found, DictionaryObject):
        return False
    is_action = "/S" in found and any(key in found for key in ("/JS", "/URI", "/F", "/D", "/Next", "/Win"))
    is_action = is_action and isinstance(found["/S"], NameObject)
    return is_action or _entry(found, "/Type") in _NEVER_DRAWN or _entry(found, "/Subtype") in _NEVER_DRAWN


def _entry(dictionary: Any, key: str) -> Any:
    """An empty dictionary stands for what is missing or null."""
    found = dictionary[key] if key in dictionary else None  # noqa: SIM401 - only indexing follows a reference
    return DictionaryObject() if found is None or isinstance(found, NullObject) else found


def _upright(page: PageObject) -> Transformation:
    return Transformation().rotate(-page.rotation).scale(float(page.user_unit))


def _extent(box: Any, matrix: Transformation) -> tuple[float, float, float, float]:
    """Left, bottom, right and top of a rectangle that has been moved."""
    left, bottom, right, top = map(float, RectangleObject(box))
    xs, ys = zip(*(matrix.apply_on((x, y)) for x in (left, right) for y in (bottom, top)), strict=True)
    return min(xs), min(ys), max(xs), max(ys)
