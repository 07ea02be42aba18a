"""The results as strict JSON, which is always metric, and as flat tables in the report's units."""

import json
from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from reportgen.analysis.results import Results
from reportgen.report.outline import tables_of
from reportgen.report.printing import printer_of
from reportgen.report.sheets import Sheet
from reportgen.report.tables.export import sheet_of

# The order of the workbook. Any other sheet comes after these.
_FIRST = (
    "about loading_table hydrostatics cross_curves limits limit_envelope "
    "tanks openings conditions weights criteria gz_curves metacentric"
)


def to_json(results: Results) -> bytes:
    text = json.dumps(results, allow_nan=False, ensure_ascii=False, check_circular=False, default=_as_dict)
    return (text + "\n").encode(errors="backslashreplace")


def _as_dict(value: Any) -> dict[str, Any]:
    """For a mapping or a dataclass."""
    if isinstance(value, Mapping):
        return dict(value)
    return {field.name: getattr(value, field.name) for field in fields(value) if field.metadata.get("exported", True)}


def sheets_of(results: Results) -> list[Sheet]:
    """Every chapter's tables for other programs."""
    printer, ranks = printer_of(results), {name: rank for rank, name in enumerate(_FIRST.split())}
    tables = sorted(tables_of(results), key=lambda table: ranks.get(table.name, len(ranks)))
    return [sheet_of(table, printer) for table in tables]
