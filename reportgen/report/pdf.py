"""A filled page as a PDF. A long one is laid out in pieces, so that memory stays flat and idle cores can help."""

import contextlib
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

from reportgen.cores import ahead
from reportgen.report.layout.engine import Engine, collecting_afterwards, renderer, text_ends_forking
from reportgen.report.options import Overrides
from reportgen.report.templating import Page

if TYPE_CHECKING:
    from reportgen.report.layout.bound import Bound
    from reportgen.report.layout.cutting import Cut
    from reportgen.report.layout.pieces import LaidOut

__all__ = ["Pdf", "renderer", "to_pdf"]

_NO_GLYPH = re.compile(r"\.notdef glyph.*U\+([0-9A-F]+)", re.DOTALL)


@dataclass(frozen=True)
class Pdf:
    data: bytes
    pages: int
    missing_glyphs: str  # characters that no installed font has
    complaints: tuple[str, ...]  # the renderer's other warnings, such as CSS that it does not know


@dataclass(frozen=True)
class _Sheets:
    """A PDF, on whose pages those of any pieces are still to be drawn."""

    data: bytes
    ids: list[set[str]]  # on each page
    warnings: list[str]
    pieces: Sequence["LaidOut"] = ()


def to_pdf(page: Page, overrides: Overrides) -> Pdf:
    # The libraries behind the layout are slow to load, and a run without PDFs needs none of them.
    from reportgen.report.layout.cutting import cut

    engine, html = Engine(page.figures, overrides), page.html
    bound: list[Bound] = []
    if ' data-pdf="' in html:
        from reportgen.report.layout.bound import with_room_for_bound_pages

        html, bound = with_room_for_bound_pages(html)
    sheets = _in_pieces(parts, engine) if (parts := cut(html)) else _whole(html, engine)
    data, index_of = sheets.data, {name: index for index, names in enumerate(sheets.ids) for name in names}
    if sheets.pieces or bound:
        data = _joined(data, sheets.pieces, bound, index_of)
    return Pdf(data, len(sheets.ids), *_sorted_out(sheets.warnings))


def _whole(html: str, engine: Engine) -> _Sheets:
    with collecting_afterwards(), engine.at_work() as warnings:
        data, ids = _written(engine.render(html))
    return _Sheets(data, ids, warnings)


def _written(document: Any) -> tuple[bytes, list[set[str]]]:
    return document.write_pdf(), [set(page.anchors) for page in document.pages]


def _in_pieces(cut: "Cut", engine: Engine) -> _Sheets:
    """True page numbers seldom move a page break, so the margins are laid out while an idle core puts those in."""
    from reportgen.report.layout.margins import empty_pages, margins_of, with_links_and_fonts
    from reportgen.report.layout.pieces import first_layout, settled

    lay_out = partial(first_layout, cut, engine)
    with ahead(lay_out) if text_ends_forking() else contextlib.nullcontext(lay_out) as laid_out:
        first = laid_out()
    with ahead(partial(settled, cut, first, engine)) as laid_out:
        with collecting_afterwards(), engine.at_work() as warnings:
            margins = margins_of(cut, empty_pages(first), engine)
        pieces = laid_out()
    with collecting_afterwards(), engine.at_work() as more_warnings:
        if empty_pages(pieces) != empty_pages(first):
            margins = margins_of(cut, empty_pages(pieces), engine)
        data = with_links_and_fonts(margins, pieces, engine)
    ids = [set(leaf.anchors) for piece in pieces for leaf in piece.leaves]
    return _Sheets(data, ids, [*(text for one in pieces for text in one.warnings), *warnings, *more_warnings], pieces)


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
