"""The one gate for what a page refers to. Only the templates' own files pass, and they go into the page itself.

Users' text is escaped before it gets here, so it holds no tag, and nothing in it is taken for a reference.
"""

import base64
import html
import posixpath
import re
from collections.abc import Mapping, Sequence
from functools import cache
from urllib.parse import unquote

from reportgen.messages import InputError
from reportgen.reading.text import decode
from reportgen.report.typeface import font_faces

_TYPES = {".svg": "image/svg+xml", ".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg"}
_ELEMENT = re.compile(r"<!--.*?-->|<style\b.*?</style>|<(?:link|img|image|script|embed|object)\b[^>]*>", re.S | re.I)
_STYLE_ATTRIBUTE = re.compile(r"""<[a-z][^<>]*\sstyle=(?:"[^"]*url\(|'[^']*url\()[^>]*>""", re.I)
_ADDRESS = re.compile(r"""(\s(?:src|href|data|xlink:href)\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s>]+))""", re.I)
_IN_CSS = re.compile(
    r"""/\*.*?\*/|(@import\s*)?(?:url\(\s*["']?([^)]*?)["']?\s*\)|(?(1)["']([^"']*)["']|(?!)))""", re.S
)
_DEEPEST_IMPORT = 8


def data_address(data: bytes, kind: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def with_resources(page: str, files: Mapping[str, bytes]) -> str:
    def element(match: re.Match[str]) -> str:
        tag = match[0]
        if tag.startswith("<!--"):
            return ""
        if tag.lower().startswith("<style"):
            return _css(tag, "", files)
        if re.match(r"<link\b.*\bstylesheet\b", tag, re.S | re.I) and (address := _ADDRESS.search(tag)):
            return f"<style>{_stylesheet(_value(address), '', files, 0)}</style>"
        return _ADDRESS.sub(lambda address: f'{address[1]}"{_embedded(_value(address), "", files)}"', tag)

    return _STYLE_ATTRIBUTE.sub(lambda match: _css(match[0], "", files), _ELEMENT.sub(element, page))


def standing_alone(page: str, figures: Sequence[object] = ()) -> bytes:
    """For a browser: with the typeface, and with the figures as elements, so that their text is text."""
    page = re.sub(r'<img src="figure:(\d+)"[^>]*>', lambda match: str(figures[int(match[1])]), page)
    page = re.sub(r' data-pdf="data:[^"]*"', "", page)  # only a PDF can bind in another
    return page.replace("</head>", f"<style>{_fonts()}</style></head>", 1).encode(errors="backslashreplace")


@cache
def _fonts() -> str:
    return font_faces(lambda file: data_address(file.read_bytes(), "font/ttf"))


def _value(address: re.Match[str]) -> str:
    return html.unescape(address[2] or address[3] or address[4] or "")


def _stylesheet(address: str, folder: str, files: Mapping[str, bytes], depth: int) -> str:
    name = _name(address, folder, files)
    if depth > _DEEPEST_IMPORT:
        raise InputError(f"'{name}' imports itself; to build on the built-in file, import 'builtin/{name}'")
    return _css(decode(files[name])[0], posixpath.dirname(name), files, depth + 1)


def _css(text: str, folder: str, files: Mapping[str, bytes], depth: int = 0) -> str:
    def reference(match: re.Match[str]) -> str:
        address = match[2] or match[3]
        if address is None:
            return ""
        if match[1]:
            return _stylesheet(address, folder, files, depth) + "\0"
        return match[0] if address.startswith(("data:", "#")) else f"url({_embedded(address, folder, files)})"

    return re.sub("\0[^;]*;?", "", _IN_CSS.sub(reference, text))


def _embedded(address: str, folder: str, files: Mapping[str, bytes]) -> str:
    if address.startswith(("data:", "figure:", "#")):
        return html.escape(address)
    name = _name(address, folder, files)
    return data_address(files[name], _TYPES.get(posixpath.splitext(name)[1].lower(), "application/octet-stream"))


def _name(address: str, folder: str, files: Mapping[str, bytes]) -> str:
    name = posixpath.normpath(posixpath.join(folder, unquote(address)))
    if name not in files:
        raise InputError(refusal(address))
    return name


def refusal(address: str) -> str:
    return f"'{address[:200]}' is not in the templates folder, and nothing else is ever loaded; put a copy there"
