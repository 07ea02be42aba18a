"""A filled page as a PDF. A long one is laid out in pieces, so that memory stays flat and idle cores can help."""

import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from reportgen.report.layout.engine import Engine, collecting_afterwards, renderer
from reportgen.report.options import Overrides
from reportgen.report.templating import Page

if TYPE_CHECKING:
    from reportgen.report.layout.bound import Bound
    from reportgen.report.layout.pieces import LaidOut

__all__ = ["Pdf", "renderer", "to_pdf"]

_NO_GLYPH = re.compile(r"\.notdef glyph.*U\+([0-9A-F]+)", re.DOTALL)


@dataclass(frozen=True)
class Pdf:
    data: bytes
    pages: int
    missing_glyphs: str  # characters that no installed font has
    complaints: tuple[str, ...]  # the renderer's other warnings, such as CSS that it does not know


def to_pdf(page: Page, overrides: Overrides) -> Pdf:
    # The libraries behind these are slow to load, and a run without PDFs needs none of them.
    from reportgen.report.layout.cutting import cut
    from reportgen.report.layout.margins import margins_of
    from reportgen.report.layout.pieces import lay_out_pieces

    engine, html = Engine(page.figures, overrides), page.html
    bound: list[Bound] = []
    if ' data-pdf="' in html:
        from reportgen.report.layout.bound import with_room_for_bound_pages

        html, bound = with_room_for_bound_pages(html)
    parts = cut(html)
    pieces = lay_out_pieces(parts, engine) if parts else []
    with collecting_afterwards(), engine.at_work() as warnings:
        if parts:
            data, ids = margins_of(parts, pieces, engine), [set(leaf.anchors) for one in pieces for leaf in one.leaves]
        else:
            data, ids = _whole(html, engine)
    if pieces or bound:
        data = _joined(data, pieces, bound, {name: index for index, names in enumerate(ids) for name in names})
    return Pdf(data, len(ids), *_sorted_out([*(text for piece in pieces for text in piece.warnings), *warnings]))


def _whole(html: str, engine: Engine) -> tuple[bytes, list[set[str]]]:
    """The PDF, and the ids on each of its pages."""
    document = engine.render(html)
    return document.write_pdf(), [set(page.anchors) for page in document.pages]


def _joined(data: bytes, pieces: Sequence["LaidOut"], bound: Sequence["Bound"], index_of: dict[str, int]) -> bytes:
    from pypdf import PdfReader

    from reportgen.report.layout.bound import unreadable
    from reportgen.report.layout.joining import Binder

    binder = Binder(data)
    for one in bound:
        try:
            if one.anchor in index_of:  # unless a stylesheet hides it
                binder.underlay(index_of[one.anchor], one.page)
        except Exception as error:  # noqa: BLE001 - pypdf raises many kinds for a damaged file
            raise unreadable(one.title, str(error)) from None
    pages = (page for piece in pieces for page in PdfReader(io.BytesIO(piece.pdf)).pages)
    for index, page in enumerate(pages):
        binder.underlay(index, page, same_fonts=True)
    return binder.pdf()


def _sorted_out(warnings: Iterable[str]) -> tuple[str, tuple[str, ...]]:
    """The characters that have no glyph, and the other warnings."""
    found = {text: _NO_GLYPH.search(text) for text in warnings}
    missing = sorted({chr(int(match[1], 16)) for match in found.values() if match})
    return "".join(missing), tuple(text for text, match in found.items() if not match)
