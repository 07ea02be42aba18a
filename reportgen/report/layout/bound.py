"""Pages of other PDFs, bound in. Each is given an empty page of its own size, to be drawn on afterwards."""

import base64
import html
import io
import re
from dataclasses import dataclass

from pypdf import PageObject, PdfReader

from reportgen.messages import InputError
from reportgen.report.layout.joining import size_of
from reportgen.report.layout.markup import attributes_of
from reportgen.report.layout.pieces import BARE_MARGINS

_PLACEHOLDER = re.compile(r'<div\b([^<>]*?)\sdata-pdf="data:application/pdf;base64,([^"]*)"([^<>]*)>.*?</div>', re.S)
# Close to the edge, where the page is least likely to have anything of its own.
_NUMBERED = (
    'margin: 0 8mm 9mm !important; background: none !important; @bottom-right { content: "page " counter(page) '
    '" of " counter(pages) !important; vertical-align: top; padding: 1mm 0 0; white-space: nowrap }'
)


@dataclass(frozen=True)
class Bound:
    anchor: str  # the id on its empty page
    title: str
    page: PageObject


def with_room_for_bound_pages(document: str) -> tuple[str, list[Bound]]:
    """The HTML with empty pages in place of each `<div data-pdf=…>`, and the pages that belong on them."""
    bound: list[Bound] = []
    sizes: dict[tuple[float, float], str] = {}

    def empty_pages(placeholder: re.Match[str]) -> str:
        given = attributes_of(placeholder[1] + placeholder[3])
        title, level = given.get("data-title", ""), given.get("data-level", "1")
        marks = f"bookmark-level: {html.escape(level)}; bookmark-label: attr(title)" if title else ""
        first = f' id="{html.escape(given["id"])}"' if given.get("id") else ""
        first = f'<x-bound{first} title="{html.escape(title)}" style="display: block; {marks}"></x-bound>'
        pages = []
        for index, (page, size) in enumerate(_pages(base64.b64decode(placeholder[2]), title)):
            bound.append(Bound(f"bound-page-{len(bound) + 1}", title, page))
            name = sizes.setdefault(size, f"bound-{len(sizes)}")
            style = f"display: block; height: 1px; page: {name}; break-before: page; break-after: page"
            pages.append(f'<x-bound id="{bound[-1].anchor}" style="{style}">{first * (index == 0)}</x-bound>')
        return "".join(pages)

    document = _PLACEHOLDER.sub(empty_pages, document)
    rules = "".join(
        f"@page {name} {{ size: {width:.3f}pt {height:.3f}pt !important; {BARE_MARGINS} {_NUMBERED} }}"
        for (width, height), name in sizes.items()
    )
    return document.replace("</head>", f"<style>{rules}</style></head>", 1), bound


def _pages(data: bytes, title: str) -> list[tuple[PageObject, tuple[float, float]]]:
    try:
        pages = [(page, size_of(page)) for page in PdfReader(io.BytesIO(data)).pages]
    except Exception as error:  # noqa: BLE001 - pypdf raises many kinds for a damaged file
        raise unreadable(title, str(error)) from None
    if not pages or min(min(size) for _, size in pages) < 72:
        raise unreadable(title, "it has no pages, or one too small to number")
    return pages


def unreadable(title: str, cause: str) -> InputError:
    return InputError(
        f"the PDF for '{title}' cannot be bound in ({cause}); save or print it as a new PDF, with no password"
    )
