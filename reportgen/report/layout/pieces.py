"""Each piece laid out by itself, with bare margins, until the page references in all of them are true."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile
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
_STAGE = "Laying out pages"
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
    pdf: bytes  # empty for a draft, which is laid out only to count its pages
    leaves: list[Leaf]
    glyphs: list[Glyphs]
    warnings: list[str]
    numbers: PageNumbers  # as it printed them


def first_layout(cut: Cut, engine: Engine) -> list[LaidOut]:
    """Every piece, once. One that refers to a page which this process has not yet reached is a draft, with a guess.

    The longest go first, so that the cores finish together, and those with references last.
    """
    done: dict[int, LaidOut] = {}

    def lay_out(index: int) -> LaidOut:
        so_far = [done[before] for before in takewhile(done.__contains__, range(index))]
        numbers = _references(cut, so_far)[index]
        done[index] = _lay_out(cut, index, numbers, engine, is_draft=_UNKNOWN_PAGE in numbers.values())
        return done[index]

    turn = sorted(range(len(cut.pieces)), key=lambda at: 0 if cut.pieces[at].references else -cut.pieces[at].size)
    done |= zip(turn, spread(_STAGE, lay_out, turn), strict=True)
    return [done[index] for index in range(len(turn))]


def settled(cut: Cut, first: Sequence[LaidOut], engine: Engine) -> list[LaidOut]:
    """The same, with those that print a false page number laid out again, until none does."""
    pieces = list(first)
    for _ in range(_MOST_LAYOUTS):
        wanted = enumerate(_references(cut, pieces))
        turn = [(at, numbers) for at, numbers in wanted if pieces[at].numbers != numbers or not pieces[at].pdf]
        if not turn:
            return pieces
        for (index, _), piece in zip(turn, spread(_STAGE, lambda job: _lay_out(cut, *job, engine), turn), strict=True):
            pieces[index] = piece
    raise InputError("templates: the page references never settle, as each moves a page break; give them more room")


def _references(cut: Cut, so_far: Sequence[LaidOut]) -> list[PageNumbers]:
    """For each piece, as far as the first pieces tell."""
    leaves = [leaf for piece in so_far for leaf in piece.leaves]
    pages = {name: number for number, leaf in reversed(list(enumerate(leaves, 1))) for name in leaf.anchors}
    return [{to: pages.get(unquote(to[1:]), _UNKNOWN_PAGE) for to in piece.references} for piece in cut.pieces]


def _lay_out(cut: Cut, index: int, numbers: PageNumbers, engine: Engine, is_draft: bool = False) -> LaidOut:
    with collecting_afterwards(), engine.at_work() as warnings:
        pdf, leaves, glyphs = _drawn(cut, index, numbers, engine, is_draft)
    return LaidOut(pdf, leaves, glyphs, warnings, numbers)


def _drawn(
    cut: Cut, index: int, numbers: PageNumbers, engine: Engine, is_draft: bool
) -> tuple[bytes, list[Leaf], list[Glyphs]]:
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
    if is_draft:
        return b"", leaves, []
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
