"""What the reports are made of, gathered from the modules in `chapters/`.

Such a module may have any of three functions, each of which takes the results and yields:

- `parts`: a `Part` for each template that it adds to a report;
- `sheets`: a named `Table` for each CSV file, which is also a sheet of the workbook;
- `documents`: a `Document` for each whole file that it adds.

Templates reach all else in it as `chapters.NAME`, and the figures of `figures/NAME.py` as `draw.NAME`.
"""

import importlib
import pkgutil
from dataclasses import dataclass
from functools import cache
from types import ModuleType
from typing import Any

from reportgen.analysis.results import Results
from reportgen.report import chapters
from reportgen.report.figures.printed import Drawings
from reportgen.report.tables.description import Table
from reportgen.units import UnitSystem


@dataclass(frozen=True)
class Part:
    """A template, and where it is included."""

    template: str
    # "booklet" for a chapter; "front", "condition" or "method" for a block on page one, on each condition's pages or
    # on the method page; or any other name that a template asks `parts` for.
    place: str
    order: float  # among the parts of that place
    id: str = ""  # a chapter's anchor
    title: str = ""  # a chapter's line in the contents
    data: object = None  # for a template that is included more than once, as `part.data`
    new_page: bool = False  # for a chapter. A long PDF is laid out in pieces, which can part only where a page breaks


@dataclass(frozen=True)
class Document:
    """A file `<stem>-<name>.pdf`, from the template `<name>.html`."""

    report: str  # the kind of report that asks for it
    name: str


@cache
def chapter_modules() -> dict[str, ModuleType]:
    names = sorted(module.name for module in pkgutil.iter_modules(chapters.__path__))
    return {name: importlib.import_module(f"{chapters.__name__}.{name}") for name in names}


def is_long(results: Results) -> bool:
    """Whether the booklet's long chapters should each start a page."""
    return len(results.conditions) > 4 or len(results.hydrostatics) > 40 or len(results.tanks) > 16


def parts_of(results: Results) -> list[Part]:
    return sorted(_gathered("parts", results), key=lambda part: part.order)


def tables_of(results: Results) -> list[Table]:
    """Those for the sheets that have rows."""
    return [table for table in _gathered("sheets", results) if table.rows]


def documents_for(report: str, results: Results) -> list[Document]:
    return [document for document in _gathered("documents", results) if document.report == report]


def _gathered(function: str, results: Results) -> list[Any]:
    modules = (module for module in chapter_modules().values() if hasattr(module, function))
    return [item for module in modules for item in getattr(module, function)(results)]


class Figures:
    """The modules of `figures/` by name. matplotlib is loaded only once there is something to draw."""

    def __init__(self, other_names: dict[str, str], system: UnitSystem, at_once: bool) -> None:
        self._other_names, self._system, self._at_once = other_names, system, at_once

    def __getattr__(self, name: str) -> Drawings:
        module = f"reportgen.report.figures.{self._other_names.get(name, name)}"
        try:
            return Drawings(importlib.import_module(module), self._system, self._at_once)
        except ModuleNotFoundError as error:
            if error.name != module:
                raise
            raise AttributeError(name) from None
