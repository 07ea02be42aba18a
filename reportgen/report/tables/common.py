"""Columns and ways of dividing rows that several chapters share."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from reportgen.analysis.results import Results
from reportgen.report.tables.description import Column
from reportgen.units import LENGTH, MASS

AnyRow = TypeVar("AnyRow", bound=Any)

NUMBER_COLUMN = Column("", "number", key="")
DRAFT = Column("Draft", "draft", LENGTH)
DISPLACEMENT = Column("Displ.", "displacement", MASS)
TRIM = Column(None, "trim", LENGTH)  # on the page, each trim has a table of its own


def by_trim(rows: Iterable[AnyRow]) -> dict[float, list[AnyRow]]:
    groups: dict[float, list[AnyRow]] = {}
    for row in rows:
        groups.setdefault(row.trim, []).append(row)
    return groups


def design_row(results: Results) -> Callable[[Any], str]:
    """A `row_style` that marks the design draft."""
    return lambda row: "design" if row.draft == results.design.draft else ""


def largest(values: Iterable[float | None]) -> float:
    return max((abs(value) for value in values if value is not None), default=0.0)
