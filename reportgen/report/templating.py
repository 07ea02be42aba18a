"""Jinja templates filled in. A firm's own files take the place of built-in ones of the same name."""

import math
import os
import traceback
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from urllib.parse import quote

from jinja2 import Environment, FunctionLoader, StrictUndefined, TemplateNotFound, TemplateSyntaxError

from reportgen.messages import InputError, counted, located
from reportgen.reading.text import decode
from reportgen.report import digits
from reportgen.report.inlining import with_resources
from reportgen.report.options import Look, Overrides
from reportgen.resources import TEMPLATES
from reportgen.version import __version__

BUILT_IN = "builtin/"  # in front of a name, it reaches the built-in file past an override


@dataclass(frozen=True)
class Page:
    """HTML that needs no other file, but for its figures, which it knows as `figure:0` and so on."""

    html: str
    figures: tuple[str, ...]  # SVG


@cache
def built_in_files() -> dict[str, bytes]:
    files = sorted(path for path in TEMPLATES.rglob("*") if path.is_file())
    return {path.relative_to(TEMPLATES).as_posix(): path.read_bytes() for path in files}


def fill(template: str, look: Look, context: Mapping[str, object]) -> Page:
    figures: list[str] = []

    def address_of(svg: str) -> str:
        figures.append(svg)
        return f"figure:{len(figures) - 1}"

    files, common = _files(look.overrides), {"paper": look.paper, "date": look.date, "version": __version__}
    try:
        html = _environment(look.overrides).get_template(template).render(common | {"svg": address_of} | dict(context))
    except TemplateNotFound as error:
        raise InputError(f"template {template}: there is no template '{error.name}'; add it to the folder") from None
    except TemplateSyntaxError as error:
        raise InputError(f"template {error.name}, line {error.lineno}: {error.message}") from None
    except Exception as error:
        # A firm's template can raise anything. Ours raising is a fault of the program, and is not dressed up.
        frames = [
            frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in dict(look.overrides)
        ]
        if not frames:
            raise
        raise InputError(f"template {frames[-1].filename}, line {frames[-1].lineno}: {error}") from None
    with located(f"template {template}"):
        return Page(with_resources(html, files), tuple(figures))


def _files(overrides: Overrides) -> dict[str, bytes]:
    built_in = built_in_files()
    return built_in | {BUILT_IN + name: data for name, data in built_in.items()} | dict(overrides)


@lru_cache(maxsize=1)
def _environment(overrides: Overrides) -> Environment:
    environment = Environment(
        loader=FunctionLoader(partial(_source, _files(overrides))),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: digits.printable(value) if type(value) is str else value,
    )
    filters = (digits.fixed, digits.down, digits.up, digits.like, digits.short, digits.power, counted, evenly, link)
    environment.filters |= {function.__name__: function for function in filters}
    return environment


def link(path: str) -> str:
    """A file's name as part of an address, even if it is not valid Unicode."""
    return quote(os.fsencode(path))


def evenly(items: Sequence[object], most: int) -> list[Sequence[object]]:
    """In as few runs as will do, of nearly equal length: the columns of a table that is too wide for the page."""
    size = math.ceil(len(items) / math.ceil(len(items) / most)) if items else 1
    return [items[start : start + size] for start in range(0, len(items), size)]


def _source(files: Mapping[str, bytes], name: str) -> tuple[str, str, None] | None:
    return (decode(files[name])[0], name, None) if name in files else None
