"""The whole document with nothing but its margins: running headers, page numbers, links, bookmarks and fonts."""

from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any

from reportgen.report.layout.cutting import Cut
from reportgen.report.layout.engine import Engine
from reportgen.report.layout.glyphs import SharedFonts, css_string, specimens
from reportgen.report.layout.pieces import LaidOut, Leaf

# The pieces have painted these already.
_SEE_THROUGH = (
    "@page { background: none !important; border-color: transparent !important }"
    "html, body { background: none !important; border: none !important; padding: 0 !important }"
    "html::before, html::after, body::before, body::after { content: none !important }"
    "x-page, x-set { display: block } x-page { break-after: page } x-set { height: 1px }"
)


def empty_pages(pieces: Sequence[LaidOut]) -> str:
    """HTML for pages that have the same margins as the pieces' own."""
    return "".join(_empty_page(leaf) for piece in pieces for leaf in piece.leaves)


def margins_of(cut: Cut, pages: str, engine: Engine) -> Any:
    """WeasyPrint's document for `empty_pages`."""
    return engine.render(cut.document(_SEE_THROUGH, pages))


def with_links_and_fonts(document: Any, pieces: Sequence[LaidOut], engine: Engine) -> bytes:
    """The margins as a PDF. A page of specimens calls on the pieces' fonts, and is dropped."""
    leaves = [leaf for piece in pieces for leaf in piece.leaves]
    used = [glyphs for piece in pieces for glyphs in piece.glyphs]
    for page, leaf in zip(document.pages, leaves, strict=True):
        page.anchors, page.bookmarks = leaf.anchors, leaf.bookmarks
        page.links = [(*link, SimpleNamespace()) for link in leaf.links]
    document = document.copy([*document.pages, *engine.render(specimens(used)).pages])
    document.fonts = SharedFonts(used)

    def drop_specimens(_: Any, pdf: Any) -> None:
        pdf.pages["Kids"], pdf.pages["Count"] = (
            type(pdf.pages["Kids"])(pdf.pages["Kids"][: 3 * len(leaves)]),
            len(leaves),
        )

    return bytes(document.write_pdf(finisher=drop_specimens))


def _empty_page(leaf: Leaf) -> str:
    """It sets the same named strings as the real page, and at its very top if that does."""
    firsts = {name: text for name, text in reversed(leaf.strings) if name in leaf.strings_at_top}
    at_top = ", ".join(f"{name} {css_string(text)}" for name, text in firsts.items()) or "none"
    later = "".join(
        f'<x-set style="string-set: {name} {css_string(text)}; height: 0"></x-set>' for name, text in leaf.strings
    )
    return f'<x-page style="page: {leaf.name or "auto"}; string-set: {at_top}"><x-set></x-set>{later}</x-page>'
