"""The filters of templates. Those that take a kind of quantity print a metric value in the report's units."""

import math
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar
from urllib.parse import quote

from jinja2 import pass_context

from reportgen.messages import counted, nearest
from reportgen.report import digits
from reportgen.report.printing import Printer
from reportgen.units import QUANTITIES, Quantity

Item = TypeVar("Item")

# Macros are imported without the page's variables, so the filters cannot find the printer among those.
_printer: ContextVar[Printer] = ContextVar("printer")


@contextmanager
def printing_with(printer: Printer) -> Iterator[None]:
    token = _printer.set(printer)
    try:
        yield
    finally:
        _printer.reset(token)


def _kind(kind: str | Quantity) -> Quantity:
    if isinstance(kind, str) and kind not in QUANTITIES:
        raise ValueError(f"'{kind}' is not a kind of quantity; {nearest(kind, QUANTITIES)}")
    return QUANTITIES[kind] if isinstance(kind, str) else kind


def unit(kind: str | Quantity) -> str:
    return _printer.get().unit(_kind(kind))


# Jinja works a filter of a constant out once for all hulls, unless the filter asks for the context.
@pass_context
def quantity(_: object, value: float | None, kind: str | Quantity, *how: Any, **more: Any) -> str:
    """Figures and unit. The further arguments are those of `Printer.quantity`."""
    return _printer.get().quantity(value, _kind(kind), *how, **more)


@pass_context
def figures(_: object, value: float | None, kind: str | Quantity, *how: Any, **more: Any) -> str:
    """The same without the unit."""
    return _printer.get().number(value, _kind(kind), *how, **more)


@pass_context
def converted(_: object, message: str) -> str:
    """A note, with the quantities in it in the report's units."""
    return _printer.get().text(message)


@pass_context
def trim_words(_: object, trim: float) -> str:
    if trim == 0:
        return "level trim"
    return f"trim {quantity(None, abs(trim), 'length', 'short', places=4)} by the {'stern' if trim > 0 else 'bow'}"


@pass_context
def at_trim(_: object, trim: float) -> str:
    """The end of a caption, with the space before it. A section has no trim."""
    return "" if _printer.get().is_section else f" at {trim_words(None, trim)}"


def link(path: str) -> str:
    """A file's name as part of an address, even if it is not valid Unicode."""
    return quote(os.fsencode(path))


def evenly(items: Sequence[Item], most: int) -> list[Sequence[Item]]:
    """In as few runs as will do, of nearly equal length: the columns of a table that is too wide for the page."""
    size = math.ceil(len(items) / math.ceil(len(items) / most)) if items else 1
    return [items[start : start + size] for start in range(0, len(items), size)]


def numbered(items: Sequence[Item]) -> list[tuple[int, Item]]:
    return list(enumerate(items, 1))


_ALL: tuple[Callable[..., object], ...] = (
    *(quantity, figures, converted, trim_words, at_trim, numbered),
    *(digits.fixed, digits.down, digits.up, digits.like, digits.short, digits.power, counted, evenly, link),
)
FILTERS = {function.__name__: function for function in _ALL}
