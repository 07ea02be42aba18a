"""WeasyPrint, set up to load nothing but a page's own figures and data, with its fonts and its complaints."""

import atexit
import contextlib
import ctypes.util
import gc
import io
import logging
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote
from urllib.request import DataHandler, Request

from reportgen.messages import InputError
from reportgen.report.inlining import refusal
from reportgen.report.layout.vector import FigureCache
from reportgen.report.options import Overrides
from reportgen.report.typeface import FALLBACK, font_faces

_NO_PANGO = (
    "PDF needs the Pango library, which could not be loaded. Install it (Debian, Ubuntu: apt install libpango-1.0-0 "
    "libpangoft2-1.0-0 libharfbuzz-subset0; Fedora: dnf install pango; macOS: brew install pango; Windows: "
    "pacman -S mingw-w64-x86_64-pango in MSYS2), or ask for other formats, such as --format html,json,csv"
)
_FOREIGN = re.compile(r"-(0|1|0\.0)$|\.(dll|dylib)$")


@cache
def renderer() -> Any:
    try:
        with _without_foreign_names(), contextlib.redirect_stdout(io.StringIO()):  # it prints its own advice
            import weasyprint
    except (OSError, ImportError):
        raise InputError(_NO_PANGO) from None
    return weasyprint


@contextlib.contextmanager
def _without_foreign_names() -> Iterator[None]:
    """WeasyPrint tries each library's Windows names first. On Linux, each search starts a compiler and a linker."""
    find = ctypes.util.find_library
    if sys.platform == "linux":
        ctypes.util.find_library = lambda name: None if _FOREIGN.search(name) else find(name)
    try:
        yield
    finally:
        ctypes.util.find_library = find


def text_ends_forking() -> bool:
    """From 1.52, Pango starts a thread with its first text, after which it is not safe to fork."""
    return bool(renderer().text.ffi.pango.pango_version() >= 15200)


class Engine:
    """Lays out HTML whose figures are known as `figure:0` and so on. The `str` of each is its SVG."""

    def __init__(self, figures: Sequence[object], overrides: Overrides) -> None:
        renderer()
        self._figures, self._overrides, self._folder = figures, overrides, _font_folder()
        self._refused: list[str] = []

    def render(self, html: str, on_links: Mapping[str, Mapping[str, str]] | None = None) -> Any:
        """WeasyPrint's document. `on_links` gives the `data-target-page` and such of the elements with each `href`."""
        from reportgen.report.layout.default_styles import WithoutFootnotes
        from reportgen.report.layout.references import laid_out

        parse = renderer().HTML if self._overrides else WithoutFootnotes
        parsed = parse(string=html, base_url="file:///", url_fetcher=self._gate())
        for element in parsed.etree_element.iterfind(".//*[@href]") if on_links else ():
            element.attrib.update((on_links or {}).get(element.get("href"), {}))
        images = FigureCache(self._figures)
        document = laid_out(parsed, _fonts(self._overrides, self._folder), images)
        images.pages |= {name: at for at, page in reversed(list(enumerate(document.pages, 1))) for name in page.anchors}
        images.pages |= {unquote(to[1:]): int(given["data-target-page"]) for to, given in (on_links or {}).items()}
        return document

    @contextlib.contextmanager
    def at_work(self) -> Iterator[list[str]]:
        """Gives a list that holds the renderer's warnings afterwards. Its errors are raised."""
        records: list[logging.LogRecord] = []
        warnings: list[str] = []
        handler, logger = logging.Handler(logging.WARNING), logging.getLogger("weasyprint")
        handler.emit = records.append  # type: ignore[method-assign, assignment]
        logger.addHandler(handler)
        try:
            yield warnings
        finally:
            logger.removeHandler(handler)
        errors = [record.getMessage() for record in records if record.levelno >= logging.ERROR]
        if self._refused or errors:
            raise InputError(f"templates: {refusal(self._refused[0]) if self._refused else _without_data(errors[0])}")
        warnings += dict.fromkeys(_without_data(record.getMessage()) for record in records)

    def _gate(self) -> Any:
        weasyprint, figures, refused = renderer(), self._figures, self._refused

        class Gate(weasyprint.URLFetcher):  # type: ignore[misc, name-defined]
            def __init__(self) -> None:
                """Without the inherited one, there is no handler for the network or for files."""
                self._fail_on_errors = False

            def fetch(self, url: str, headers: object = None) -> Any:
                if url.startswith("figure:"):
                    body, kind = str(figures[int(url[7:])]).encode(), "image/svg+xml"
                elif url.startswith("data:"):
                    with DataHandler().data_open(Request(url)) as found:
                        body, kind = found.read(), found.headers.get_content_type()
                else:
                    refused.append(url.removeprefix("file:///"))
                    raise ValueError(url)
                return weasyprint.urls.URLFetcherResponse(url, body, {"Content-Type": kind})

        return Gate()


@contextlib.contextmanager
def collecting_afterwards() -> Iterator[None]:
    """A layout's boxes all live until it ends, so looking for garbage meanwhile only wastes a fifth of the time."""
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.collect(0)  # all that was made meanwhile is still in the youngest generation
        gc.enable()


def _without_data(message: str) -> str:
    return re.sub(r"base64,[\w+/=]+", "…", message)


@cache
def _font_folder() -> str:
    """For WeasyPrint's copies of fonts. Forks keep theirs in it too, as they end without tidying up."""
    folder = tempfile.mkdtemp(prefix="reportgen-fonts-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


@lru_cache(maxsize=1)
def _fonts(overrides: Overrides, folder: str) -> Any:
    """Loaded once, and again only for other templates, which may declare faces of their own.

    Not before the first layout: see `text_ends_forking`.
    """
    import matplotlib
    from weasyprint.text.fonts import FontConfiguration

    class Fonts(FontConfiguration):  # type: ignore[misc]
        def __del__(self) -> None:
            """The folder is removed at exit."""

    fonts, fallback = Fonts(), Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
    fonts._folder = Path(tempfile.mkdtemp(dir=folder))
    faces = font_faces(Path.as_uri) + f'@font-face {{ font-family: "{FALLBACK}"; src: url("{fallback.as_uri()}") }}'
    renderer().CSS(string=faces, font_config=fonts)
    return fonts
