"""Jinja templates filled in. A firm's own files take the place of built-in ones of the same name."""

import re
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from types import CodeType

from jinja2 import Environment, FunctionLoader, StrictUndefined, TemplateNotFound, TemplateSyntaxError
from jinja2.bccache import Bucket, BytecodeCache
from markupsafe import Markup

from reportgen.messages import InputError, located
from reportgen.reading.text import decode
from reportgen.report import digits, filters
from reportgen.report.inlining import with_resources
from reportgen.report.options import Look, Overrides
from reportgen.report.printing import Printer
from reportgen.report.released.copies import in_use, with_old_names, without_dead_links
from reportgen.report.tables.description import Table
from reportgen.report.tables.markup import SetTable, set_table
from reportgen.report.tables.strips import Strip
from reportgen.resources import TEMPLATES
from reportgen.version import __version__

BUILT_IN = "builtin/"  # in front of a name, it reaches the built-in file past an override
# CSS selectors that match within a table, and those from which its text may inherit.
_CELLS = re.compile(
    r"\b(?:td|tr|caption|tbody|small|img)\b|\.(?:pass|fail|design|beyond|governs|facts|dense|text|total)"
)
_AROUND_CELLS = re.compile(r"\*|\b(?:th|thead|table|html|body|root|div|font-face)\b")


@dataclass(frozen=True)
class Page:
    """HTML that needs no other file, but for its figures, which it knows as `figure:0` and so on."""

    html: str  # to be laid out as a PDF
    figures: tuple[object, ...]  # the `str` of each is its SVG; or it is a strip of a table, known as `rows:0`
    in_cells: Callable[[], str] = str

    @property
    def for_browser(self) -> str:
        """The same HTML, with real cells in every table."""
        return self.in_cells()


class _Compiled(BytecodeCache):
    """Templates that are compiled already, so that other overrides do not mean compiling every file again."""

    def __init__(self) -> None:
        self._code: dict[str, tuple[str, CodeType | None]] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        checksum, code = self._code.get(bucket.key, ("", None))
        bucket.code = code if checksum == bucket.checksum else None

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.checksum, bucket.code


_COMPILED = _Compiled()


@cache
def built_in_files() -> dict[str, bytes]:
    files = sorted(path for path in TEMPLATES.rglob("*") if path.is_file())
    return {path.relative_to(TEMPLATES).as_posix(): path.read_bytes() for path in files}


def compile_built_in(prefixes: tuple[str, ...]) -> None:
    """Those templates, beforehand. It changes nothing but the time that the first `fill` takes."""
    for name in built_in_files():
        if name.startswith(prefixes) and name.endswith(".html"):
            _environment(()).get_template(name)


def fill(
    template: str, look: Look, context: Mapping[str, object], printer: Printer | None = None, appendix: str = ""
) -> Page:
    """The template as a page.

    `printer` gives the units and decimals of its tables and quantities. `appendix` is a template to end its body with.
    """
    printer, overrides = printer or Printer(look.units or "metric"), in_use(look.overrides)
    files, environment = _files(overrides), _environment(overrides)
    figures: list[object] = []
    tables: list[SetTable] = []

    def address_of(svg: object) -> str:
        figures.append(svg)
        return f"figure:{len(figures) - 1}"

    def place_of(table: Table, caller: Callable[[], str] = str) -> Markup:
        tables.append(set_table(table, printer, with_resources(caller().strip(), files)))
        return Markup(f"<set-table {len(tables) - 1}>")

    names: dict[str, object] = {"paper": look.paper, "date": look.date, "version": __version__}
    names |= {"svg": address_of, "table": place_of, **context}
    with _blaming_overrides(template, overrides), filters.printing_with(printer):
        if overrides and "results" in names:
            names = vars(environment.get_template("released/names.html").make_module(names)) | names
        html = environment.get_template(template).render(names)
        if appendix:
            end = html.lower().rfind("</body>") % (len(html) + 1)
            html = html[:end] + environment.get_template(appendix).render(names) + html[end:]
    with located(f"template {template}"):
        html = with_resources(_with_layout(html, look.paper) if tables or appendix else html, files)

    def address_of_rows(strip: Strip) -> str:
        figures.append(strip)
        return f"rows:{len(figures) - 1}"

    def finished(set_out: Callable[[SetTable], str]) -> str:
        whole = re.sub(r"<set-table (\d+)>", lambda place: set_out(tables[int(place[1])]), html)
        return without_dead_links(whole)

    in_cells = cache(partial(finished, SetTable.in_cells))
    for_pdf = in_cells() if _restyles(overrides) else finished(lambda table: table.in_strips(address_of_rows))
    return Page(for_pdf, tuple(figures), in_cells)


def _with_layout(html: str, paper: str) -> str:
    """A firm's `base.html` or `style.css` may know nothing of `layout.css`, so it is put first, whatever they say.

    Only the encoding stays ahead of it, since browsers look for that in the first 1024 bytes.
    """
    head = re.search(r"<head\b[^>]*>(\s*<meta\s+charset[^>]*>)?", html, re.IGNORECASE)
    start = head.end() if head else 0
    styles = f'<link rel="stylesheet" href="layout.css"><style>@page wide {{ size: {paper} landscape }}</style>'
    return html[:start] + styles + html[start:]


@lru_cache(maxsize=1)
def _restyles(overrides: Overrides) -> bool:
    """Whether a firm's styles may reach the cells of a table. Strips take only the colour of their text from CSS."""
    for name, data in overrides:
        text = decode(data)[0].lower() if name.endswith((".css", ".html")) else ""
        if name.endswith(".html"):
            text = " ".join(re.findall(r"<style\b[^>]*>(.*?)</style>", text, flags=re.DOTALL))
        if re.search(r"counter-\w+\s*:[^;}]*(?<![\w-])page(?![\w-])", text):
            return True  # it numbers the pages anew, and strips only count them
        rules = re.findall(r"([^{}]*)\{([^{}]*)\}", re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL))
        for selector, declarations in rules:
            changes_more_than_colour = set(re.findall(r"([\w-]+)\s*:", declarations)) - {"color"}
            if _CELLS.search(selector) or (_AROUND_CELLS.search(selector) and changes_more_than_colour):
                return True
    return False


@contextmanager
def _blaming_overrides(template: str, overrides: Overrides) -> Iterator[None]:
    try:
        yield
    except TemplateNotFound as error:
        raise InputError(f"template {template}: there is no template '{error.name}'; add it to the folder") from None
    except TemplateSyntaxError as error:
        raise InputError(f"template {error.name}, line {error.lineno}: {error.message}") from None
    except Exception as error:
        # A firm's template can raise anything. Ours raising is a fault of the program, and is not dressed up.
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in dict(overrides)]
        if not frames:
            raise
        raise InputError(f"template {frames[-1].filename}, line {frames[-1].lineno}: {error}") from None


def _files(overrides: Overrides) -> dict[str, bytes]:
    built_in = built_in_files()
    files = built_in | {BUILT_IN + name: data for name, data in built_in.items()} | dict(overrides)
    return with_old_names(files, overrides, BUILT_IN)


@lru_cache(maxsize=1)
def _environment(overrides: Overrides) -> Environment:
    environment = Environment(
        loader=FunctionLoader(partial(_source, _files(overrides))),
        bytecode_cache=_COMPILED,
        optimized=False,  # folding constants costs more than it saves
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: digits.printable(value) if type(value) is str else value,
    )
    environment.filters |= filters.FILTERS
    environment.globals["unit"] = filters.unit
    return environment


def _source(files: Mapping[str, bytes], name: str) -> tuple[str, str, None] | None:
    return (decode(files[name])[0], name, None) if name in files else None
