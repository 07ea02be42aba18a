"""A filled page, laid out by WeasyPrint."""

import contextlib
import io
import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any
from urllib.request import DataHandler, Request

from reportgen.messages import InputError
from reportgen.report.inlining import refusal
from reportgen.report.options import Overrides
from reportgen.report.templating import Page
from reportgen.report.typeface import FALLBACK, font_faces

_NO_PANGO = (
    "PDF needs the Pango library, which could not be loaded. Install it (Debian, Ubuntu: apt install libpango-1.0-0 "
    "libpangoft2-1.0-0 libharfbuzz-subset0; Fedora: dnf install pango; macOS: brew install pango; Windows: "
    "pacman -S mingw-w64-x86_64-pango in MSYS2), or ask for other formats, such as --format html,json,csv"
)
_NO_GLYPH = re.compile(r"\.notdef glyph.*U\+([0-9A-F]+)", re.DOTALL)


@dataclass(frozen=True)
class Pdf:
    data: bytes
    pages: int
    missing_glyphs: str  # characters that no installed font has
    complaints: tuple[str, ...]  # the renderer's other warnings, such as CSS that it does not know


@cache
def renderer() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints advice of its own as it fails
            import weasyprint
    except (OSError, ImportError):
        raise InputError(_NO_PANGO) from None
    return weasyprint


def to_pdf(page: Page, overrides: Overrides) -> Pdf:
    weasyprint, refused = renderer(), list[str]()

    class Gate(weasyprint.URLFetcher):  # type: ignore[misc, name-defined]
        def __init__(self) -> None:
            """Without the inherited one, there is no handler for the network or for files."""
            self._fail_on_errors = False

        def fetch(self, url: str, headers: object = None) -> Any:
            if url.startswith("figure:"):
                body, kind = page.figures[int(url[7:])].encode(), "image/svg+xml"
            elif url.startswith("data:"):
                with DataHandler().data_open(Request(url)) as found:
                    body, kind = found.read(), found.headers.get_content_type()
            else:
                refused.append(url.removeprefix("file:///"))
                raise ValueError(url)
            return weasyprint.urls.URLFetcherResponse(url, body, {"Content-Type": kind})

    with _log() as records:
        html = weasyprint.HTML(string=page.html, base_url="file:///", url_fetcher=Gate())
        document = html.render(font_config=_fonts(overrides))
        data = document.write_pdf()
    errors = [record.getMessage() for record in records if record.levelno >= logging.ERROR]
    if refused or errors:
        raise InputError(f"templates: {refusal(refused[0]) if refused else _without_data(errors[0])}")
    messages = list(dict.fromkeys(_without_data(record.getMessage()) for record in records))
    missing = sorted({chr(int(found[1], 16)) for message in messages if (found := _NO_GLYPH.search(message))})
    return Pdf(data, len(document.pages), "".join(missing), tuple(m for m in messages if not _NO_GLYPH.search(m)))


def _without_data(message: str) -> str:
    return re.sub(r"base64,[\w+/=]+", "…", message)


@lru_cache(maxsize=1)
def _fonts(overrides: Overrides) -> Any:
    """Loaded once, and again only for other templates, which may declare faces of their own."""
    import matplotlib
    from weasyprint.text.fonts import FontConfiguration

    fonts, fallback = FontConfiguration(), Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
    faces = font_faces(Path.as_uri) + f'@font-face {{ font-family: "{FALLBACK}"; src: url("{fallback.as_uri()}") }}'
    renderer().CSS(string=faces, font_config=fonts)
    return fonts


@contextlib.contextmanager
def _log() -> Iterator[list[logging.LogRecord]]:
    records: list[logging.LogRecord] = []
    handler, logger = logging.Handler(logging.WARNING), logging.getLogger("weasyprint")
    handler.emit = records.append  # type: ignore[method-assign, assignment]
    logger.addHandler(handler)
    try:
        yield records
    finally:
        logger.removeHandler(handler)
