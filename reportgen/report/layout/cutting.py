"""A long document, cut where its pages break anyway into pieces that can be laid out apart."""

import re
from dataclasses import dataclass
from itertools import pairwise

from reportgen.report.layout.markup import TARGET_COUNTER, Block, Survey

# In characters of HTML, with a figure or a strip of rows counted as so many.
# Where to cut never depends on the number of cores.
PIECE_SIZE, _FIGURE_SIZE, _STRIP_SIZE = 45_000, 2_000, 300
_LEAST_PIECES = 3  # a document that would give fewer is quicker whole
_MOST_TWICE = 1 / 3  # so is one with a greater share in pieces that may be laid out twice

_PARTS = re.compile(r"(.*?)(</head>\s*<body\b[^>]*>)(.*)</body>", re.S | re.I)
_STYLE = re.compile(r"<style\b([^>]*)>(.*?)</style>", re.S | re.I)
# CSS by which one page's layout may depend on pages in another piece.
_NEEDS_THE_WHOLE = re.compile(
    r"target-(?:text|counters?)\(|running\(|counters\(|position\s*:\s*fixed|float\s*:\s*footnote|@layer"
    r"|@page[^{]*:(?:left|right|blank|nth)|break-(?:before|after)\s*:\s*(?:left|right|recto|verso|var)"
    r"|counter-\w+\s*:[^;}]*(?:var\(|(?<![\w-])pages?(?![\w-]))",
    re.I,
)
_MARGIN_BOX = re.compile(r"@(?:top|bottom|left|right)-[\w-]+\s*\{[^}]*\}")
_PAGE_COUNTER = re.compile(r"counter\(\s*pages?\s*[,)]")


@dataclass(frozen=True)
class Piece:
    body: str
    counters: dict[str, int]  # as they stand at its start
    references: frozenset[str]  # the addresses whose page, or other counter, it prints

    @property
    def size(self) -> int:
        return _size(self.body)


@dataclass(frozen=True)
class Cut:
    head: str  # up to </head>. Its CSS takes each target-counter from an attribute, such as data-target-page
    opening: str  # </head><body>
    pieces: tuple[Piece, ...]
    counters_at: dict[str, dict[str, int]]  # by id

    def document(self, css: str, body: str) -> str:
        return f"{self.head}<style>{css}</style>{self.opening}{body}</body></html>"


def cut(html: str) -> Cut | None:
    """None for a document that is short, or that must be laid out whole."""
    parts = _PARTS.match(html)
    if not parts or _size(parts[3]) < _LEAST_PIECES * PIECE_SIZE:
        return None
    head = parts[1] + "".join(style[0] for style in _STYLE.finditer(parts[3]))
    body = _STYLE.sub("", parts[3])
    css = "\n".join(text for tag, text in _STYLE.findall(head) if "screen" not in tag or "print" in tag)
    if not _can_be_cut(css, body):
        return None
    survey = Survey(_STYLE.sub("", head) + parts[2], body, css)
    pieces = _pieces(body, survey.blocks)
    if sum(_size(piece.body) for piece in pieces if piece.references) > _MOST_TWICE * _size(body):
        return None
    head = _STYLE.sub(lambda style: TARGET_COUNTER.sub(r"attr(data-target-\1)", style[0]), head)
    return Cut(head, parts[2], pieces, survey.counters_at) if len(pieces) > 1 else None


def _size(html: str) -> int:
    return (
        len(re.sub(r"base64,[\w+/=]+", "", html))
        + _FIGURE_SIZE * html.count('"figure:')
        + _STRIP_SIZE * html.count('"rows:')
    )


def _can_be_cut(css: str, body: str) -> bool:
    rules = TARGET_COUNTER.sub("", css) + ";".join(re.findall(r'\sstyle="([^"]*)"', body))
    in_margins = "".join(_MARGIN_BOX.findall(css))
    return not (
        _NEEDS_THE_WHOLE.search(rules)
        or _PAGE_COUNTER.search(_MARGIN_BOX.sub("", rules))
        or "counter(" in _PAGE_COUNTER.sub("", in_margins)
    )


def _pieces(body: str, blocks: list[Block]) -> tuple[Piece, ...]:
    """Short runs of pages are put together, but not with one that has references, which may be laid out twice."""
    firsts = [index for index, block in enumerate(blocks) if block.new_page or not index]
    pieces: list[Piece] = []
    for first, after in pairwise([*firsts, len(blocks)]):
        text = body[blocks[first].start if first else 0 : blocks[after].start if after < len(blocks) else None]
        references = frozenset(address for block in blocks[first:after] for address in block.references)
        if (
            pieces
            and bool(references) == bool(pieces[-1].references)
            and _size(pieces[-1].body + text) < 1.5 * PIECE_SIZE
        ):
            last = pieces.pop()
            pieces.append(Piece(last.body + text, last.counters, last.references | references))
        else:
            pieces.append(Piece(text, blocks[first].counters, references))
    return tuple(pieces)
