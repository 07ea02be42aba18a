"""Telling which of a firm's files are copies of the first release's, and the names that those use."""

import hashlib
import re
from dataclasses import dataclass
from urllib.parse import unquote

from reportgen.report.options import Overrides

# `draw.hull` and the like, by the names of their modules in `figures/`.
FIGURE_NAMES = {"hull": "hull_views", "table": "tables", "condition": "conditions", "section": "sections"}
ARRANGEMENT_ANCHOR = "outfit"
CHAPTERS = ("lines", ARRANGEMENT_ANCHOR, "hydrostatics", "cross-curves", "limits", "conditions", "method")

_RENAMED = {"booklet/outfit.html": "booklet/arrangement.html"}
_IN_ARRANGEMENT = re.compile(r"capacity-tables|tank-\d+")
_METRIC_ONLY = re.compile(rb"\|\s*(?:fixed|down|up)\(mm\b|\bmetres\(")
# The start of the SHA-256 of each file as it was released.
_UNEDITED = {
    "base.html": "d97d9f36f871",
    "booklet/condition.html": "7859853ab144",
    "booklet/conditions.html": "d5b7300e5f24",
    "booklet/cross_curves.html": "757e6e71bc09",
    "booklet/front.html": "9b6f660434fa",
    "booklet/hydrostatics.html": "b32067f5d70d",
    "booklet/limits.html": "1bd4f9a7f2b1",
    "booklet/lines.html": "359ecb128a82",
    "booklet/method.html": "4f516cba3281",
    "booklet/outfit.html": "aeb56c33238b",
    "booklet.html": "613fe706d62c",
    "custom.css": "1e4bd7d70a4c",
    "handout/application.html": "d359f081a31b",
    "handout/closed_forms.html": "d0bcf4ff7255",
    "handout/front.html": "75e4b530a634",
    "handout/heeling.html": "28787121f5a7",
    "handout/limits.html": "09537625acf6",
    "handout/metacentres.html": "3d05e174350c",
    "handout/method.html": "ef42b876de4b",
    "handout.html": "5d6d728ef7b3",
    "macros.html": "984c6a990005",
    "style.css": "1abcde7f102c",
    "validation.html": "cb0ebf462093",
}


@dataclass(frozen=True)
class OldCopies:
    """Which of a firm's files were written for the first release."""

    names: frozenset[str]  # they know nothing of the parts that have been added since
    metric: tuple[str, ...]  # they print metres whatever the report's units

    def __contains__(self, name: str) -> bool:
        return name in self.names

    def metric_in(self, document: str) -> list[str]:
        return [name for name in self.metric if name.startswith(f"{document}/")]


def in_use(overrides: Overrides) -> Overrides:
    """A copy that was never edited holds nothing of the firm's, so today's file takes its place."""
    return tuple((name, data) for name, data in overrides if _fingerprint(data) != _UNEDITED.get(name))


def _fingerprint(data: bytes) -> str:
    return hashlib.sha256(data.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n").strip()).hexdigest()[:12]


def with_old_names(files: dict[str, bytes], overrides: Overrides, built_in: str) -> dict[str, bytes]:
    """All the template files, with each renamed one under both of its names."""
    own, more = dict(overrides), {}
    for old, new in _RENAMED.items():
        more[built_in + old] = files[built_in + new]
        if old not in own:
            more[old] = files[new]
        elif new not in own:
            more[new] = f'{{% include "{old}" %}}'.encode()
    return files | more


def old_copies(overrides: Overrides) -> OldCopies:
    def is_old(name: str, data: bytes) -> bool:
        drops_body = re.search(rb"block\s+body\b", data) and b"super()" not in data
        builds_on_ours = f"builtin/{name}".encode() in data and not drops_body
        return not (builds_on_ours or re.search(rb"\bchapters\.\w+[. ]|\bparts\(", data))

    pages = [(name, data) for name, data in in_use(overrides) if name.endswith(".html")]
    return OldCopies(
        frozenset(name for name, data in pages if is_old(name, data)),
        tuple(name for name, data in pages if _METRIC_ONLY.search(data)),
    )


def without_dead_links(html: str) -> str:
    """A page may lack a place that a link refers to. The link then leads to its chapter, or is plain text."""
    ids = set(re.findall(r"""\s(?:id|name)=["']?([^"'\s>]+)""", html))

    def mended(link: re.Match[str]) -> str:
        if unquote(link["to"]) in ids or link["to"] in ids:
            return link[0]
        if _IN_ARRANGEMENT.fullmatch(link["to"]) and ARRANGEMENT_ANCHOR in ids:
            return link[0].replace(f"#{link['to']}", f"#{ARRANGEMENT_ANCHOR}", 1)
        return f'<span class="no-link">{link["words"] or "–"}</span>'

    return re.sub(r'<a\b[^>]*\shref="#(?P<to>[^"]+)"[^>]*>(?P<words>.*?)</a>', mended, html, flags=re.DOTALL)
