"""Columns that the pack and the study share. Their rows have a `digest`, or None for a hull that was not built."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any

from reportgen.report.printing import Rounding
from reportgen.report.tables.description import Cell, Column, Entry
from reportgen.units import LENGTH


def of_digest(name: str) -> Callable[[Any], Entry]:
    return lambda row: attrgetter(name)(row.digest) if row.digest else None


def length(heading: str | None, name: str, rounding: Rounding = "nearest", fewer: int = 0, **more: Any) -> Column:
    """With each hull's own decimals, or so many fewer, so that it prints as it does in that hull's reports."""

    def cell(row: Any) -> Entry:
        return Cell(getattr(row.digest, name), places=row.digest.decimals - fewer) if row.digest else None

    return Column(heading, cell, LENGTH, rounding, key=more.pop("key", name), **more)


def limit(heading: str | None, name: str, **more: Any) -> Column:
    """An upper limit or a margin."""
    return length(heading, name, "down", signed=True, **more)


VERDICT = Column("Verdict", of_digest("passed"), key="passed", right=True)
WARNINGS = Column("Warnings", lambda row: len(row.digest.warnings) if row.digest else None, key="warnings")
