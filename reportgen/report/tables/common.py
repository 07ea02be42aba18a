"""Columns and ways of dividing rows that several chapters share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from reportgen.analysis.results import Results
from reportgen.report.tables.description import Column, Table
from reportgen.units import LENGTH, MASS, Quantity

AnyRow = TypeVar("AnyRow", bound=Any)

NUMBER_COLUMN = Column("", "number", key="")
DRAFT = Column("Draft", "draft", LENGTH)
DISPLACEMENT = Column("Displ.", "displacement", MASS)
TRIM = Column(None, "trim", LENGTH)  # on the page, each trim has a table of its own
CLAUSE = Column("Clause", "clause", width=16)
_STANDINGS = {"text": "rule's text", "secondary": "secondary sources", "unconfirmed": "unconfirmed"}
STANDING = Column("Standing", lambda criterion: _STANDINGS[criterion.standing], width=22)


def sheet_only(name: str, rows: Sequence[Any], kinds: Mapping[str, Quantity | None]) -> Table:
    """A table that is not printed, with a column for each of these attributes of a row."""
    return Table([Column(None, key, kind) for key, kind in kinds.items()], rows, name=name)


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
