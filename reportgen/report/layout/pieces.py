"""Each piece laid out by itself, with bare margins, until the page references in all of them are true."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

from reportgen.cores import spread
from reportgen.messages import InputError
from reportgen.report.layout.cutting import Cut
from reportgen.report.layout.engine import Engine, collecting_afterwards
from reportgen.report.layout.glyphs import Glyphs, glyphs_of

_MARGIN_BOXES = (
    *(
        f"{edge}-{place}"
        for edge in ("top", "bottom")
        for place in ("left-corner", "left", "center", "right", "right-corner")
    ),
    *(f"{edge}-{place}" for edge in ("left", "right") for place in ("top", "middle", "bottom")),
)
BARE_MARGINS = "".join(f"@{box} {{ content: none !important }}" for box in _MARGIN_BOXES)
_UNSEEN_MARGINS = BARE_MARGINS.replace(" }", "; visibility: hidden !important }")  # even where a named page fills them
_UNKNOWN_PAGE = 88  # as wide as most
_MOST_LAYOUTS = 8  # of one piece

PageNumbers = dict[str, int]  # by address, such as "#limits"


@dataclass(frozen=True)
class Leaf:
    """What a laid-out page holds besides its drawing. The first three are as in WeasyPrint's `Page`."""

    anchors: dict[str, Any]
    bookmarks: list[Any]
    links: list[Any]  # kind, target and rectangle
    name: str  # of its @page rule
    strings: list[tuple[str, str]]  # each named string that is set on it, for the running headers
    strings_at_top: frozenset[str]  # the names of those set by the first thing on it


@dataclass(frozen=True)
class LaidOut:
    pdf: bytes
    leaves: list[Leaf]
    glyphs: list[Glyphs]
    warnings: list[str]
    numbers: PageNumbers  # as it printed them


def lay_out_pieces(cut: Cut, engine: Engine) -> list[LaidOut]:
    """A piece waits until the pages that it refers to are known. Where none can be, the first goes ahead on a guess."""
    done: dict[int, LaidOut] = {}
    for _ in range(_MOST_LAYOUTS * len(cut.pieces)):
        known, complete = _pages_so_far(done), len(done) == len(cut.pieces)
        wanted = [
            {address: known.get(unquote(address[1:]), _UNKNOWN_PAGE) for address in piece.references}
            for piece in cut.pieces
        ]
        if complete:
            turn = [index for index, numbers in enumerate(wanted) if done[index].numbers != numbers]
        else:
            waiting = [index for index in range(len(wanted)) if index not in done]
            turn = [i for i in waiting if i == waiting[0] or all(unquote(to[1:]) in known for to in wanted[i])]
        if not turn:
            return [done[index] for index in range(len(cut.pieces))]
        jobs = [(index, wanted[index]) for index in turn]
        done |= zip(turn, spread("Laying out pages", lambda job: _lay_out(cut, *job, engine), jobs), strict=True)
    raise InputError("templates: the page references never settle, as each moves a page break; give them more room")


def _pages_so_far(done: Mapping[int, LaidOut]) -> dict[str, int]:
    """The page of each id, up to the first piece that is not laid out."""
    leaves: list[Leaf] = []
    for index in range(len(done)):
        if index not in done:
            break
        leaves += done[index].leaves
    return {name: number for number, leaf in reversed(list(enumerate(leaves, 1))) for name in leaf.anchors}


def _lay_out(cut: Cut, index: int, numbers: PageNumbers, engine: Engine) -> LaidOut:
    with collecting_afterwards(), engine.at_work() as warnings:
        pdf, leaves, glyphs = _drawn(cut, index, numbers, engine)
    return LaidOut(pdf, leaves, glyphs, warnings, numbers)


def _drawn(cut: Cut, index: int, numbers: PageNumbers, engine: Engine) -> tuple[bytes, list[Leaf], list[Glyphs]]:
    piece, targets = cut.pieces[index], {}
    for address, number in numbers.items():
        counters = cut.counters_at.get(unquote(address[1:]), {}) | {"page": number}
        targets[address] = {f"data-target-{name}": str(value) for name, value in counters.items()}
    # A page that is thrown away stands for all that went before: it sets the counters, and it is the `:first`.
    counted = " ".join(f"{name} {value}" for name, value in piece.counters.items()) or "none"
    before = f'<x-page style="display: block; height: 1px; break-after: page; counter-reset: {counted}"></x-page>'
    document = engine.render(cut.document(f"@page {{ {_UNSEEN_MARGINS} }}", before * (index > 0) + piece.body), targets)
    document = document.copy(document.pages[index > 0 :])
    leaves = [_leaf(page) for page in document.pages]
    for page in document.pages:
        page.anchors, page.bookmarks, page.links = {}, [], []
    return document.write_pdf(), leaves, glyphs_of(document)


def _leaf(page: Any) -> Leaf:
    box = top = page._page_box
    strings = [
        (name, text) for one in box.descendants() if one.string_set != "none" for name, text in one.string_set or ()
    ]
    at_top: set[str] = set()
    while top is not None:
        if top.style["string_set"] != "none":
            at_top.update(name for name, _ in top.style["string_set"])
        top = top.children[0] if top.children else None
    links = [link[:3] for link in page.links]
    return Leaf(page.anchors, page.bookmarks, links, box.page_type.name, strings, frozenset(at_top))
