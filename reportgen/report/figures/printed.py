"""The units that figures are printed in. A figure is drawn in metric numbers; only its ticks and words change."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property, partial
from types import ModuleType

from reportgen.report.digits import NOTHING, fixed, short
from reportgen.units import LENGTH, NUMBER, Quantity, UnitSystem, quantity_in

_SYSTEM: ContextVar[UnitSystem] = ContextVar("printed units", default="metric")
_UNIT_IN_TITLE = re.compile(r"(?<=\()[^()]+(?=\))")


@contextmanager
def printing_in(system: UnitSystem) -> Iterator[None]:
    before = _SYSTEM.set(system)
    try:
        yield
    finally:
        _SYSTEM.reset(before)


def printed_units() -> UnitSystem:
    return _SYSTEM.get()


def amount(value: float | None, places: int | None = None, kind: Quantity = LENGTH) -> str:
    """A metric value in the printed units, with its unit: to so many decimals, or else to four figures at most."""
    if value is None:
        return NOTHING
    printed = kind.from_metric(value, printed_units())
    number = short(float(f"{printed:.4g}"), 12) if places is None else fixed(printed, places)
    return f"{number} {kind.unit(printed_units())}".rstrip()


def axis_title(title: str, kind: Quantity | None = None) -> tuple[str, float]:
    """A title with its bracketed metric unit changed to the printed one, and that unit's size in metric units."""
    system = printed_units()
    for found in _UNIT_IN_TITLE.finditer(title):
        named = kind if kind and kind.metric == found[0] else quantity_in(found[0])
        if named.unit(system) != found[0]:
            return title[: found.start()] + named.unit(system) + title[found.end() :], named.to_metric(1, system)
    return title, (kind or NUMBER).to_metric(1, system)


@dataclass(frozen=True)
class Drawing:
    """A figure that is not drawn until its SVG is asked for, so that the core that lays out its page can draw it."""

    draw: Callable[[], str]
    system: UnitSystem

    @cached_property
    def svg(self) -> str:
        with printing_in(self.system):
            return self.draw()

    def __str__(self) -> str:
        return self.svg


@dataclass(frozen=True)
class Drawings:
    """A module of figures as a template sees it: each comes out in these units."""

    module: ModuleType
    system: UnitSystem = "metric"
    at_once: bool = False  # for a firm's template, so that a wrong argument is reported at its line

    def __getattr__(self, name: str) -> object:
        found = getattr(self.module, name)
        return partial(self._drawing, found) if getattr(found, "is_figure", False) else found

    def _drawing(self, draw: Callable[..., str], /, *arguments: object, **keywords: object) -> Drawing | str:
        drawing = Drawing(partial(draw, *arguments, **keywords), self.system)
        return drawing.svg if self.at_once else drawing
