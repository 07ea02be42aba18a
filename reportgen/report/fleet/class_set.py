"""For the teacher of a family of worksheets: one file to print, and one table of answers."""

from collections.abc import Mapping

from reportgen.reading.variants import code
from reportgen.report.fleet.digest import Answer
from reportgen.report.fleet.study import Study, Variant, documents, key_columns
from reportgen.report.options import Options
from reportgen.report.sheets import to_csv
from reportgen.report.tables.description import Cell, Column, Entry, Table
from reportgen.report.tables.export import sheet_of
from reportgen.units import quantity_in


def class_set_files(study: Study, worksheets: Mapping[str, bytes], options: Options) -> dict[str, bytes]:
    """By the ends of their names; none for a family without worksheets. `worksheets` are by their paths.

    Both are in the order of the sheets' codes, by which a teacher finds a student's line.
    """
    sheets = sorted((one for one in study.variants if one.digest and one.digest.answers), key=_code)
    if not sheets:
        return {}
    table = _answers(study, sheets)
    files = {"answers-table.csv": to_csv(sheet_of(table, study.printer))}
    if {"pdf", "html"} & set(options.formats):
        files |= documents("answers-table", {"study": study, "answers": table}, study.printer, options)
    if parts := [
        (f"Sheet {_code(one)}", worksheets[name]) for one in sheets for name in one.hull.files if name in worksheets
    ]:
        from reportgen.report.fleet.joining import joined

        files["worksheets.pdf"] = joined(f"{study.name}: worksheets", parts)
    return files


def _code(sheet: Variant) -> str:
    return code(dict(sheet.values))


def _answers(study: Study, sheets: list[Variant]) -> Table:
    def answers(sheet: Variant) -> dict[str, Answer]:
        return {one.label: one for one in (sheet.digest.answers if sheet.digest else ())}

    def column(first: Answer) -> Column:
        def cell(sheet: Variant) -> Entry:
            one = answers(sheet).get(first.label)
            return Cell(one.value, rounding="down" if one.is_limit else None, places=one.decimals) if one else None

        kind = None if isinstance(first.value, str) else quantity_in(first.unit)
        return Column(first.label if first.is_printed else None, cell, kind, key=first.label)

    labelled = {label: one for sheet in sheets for label, one in answers(sheet).items()}
    columns = (
        Column("Sheet", _code, key="sheet", style="strong"),
        Column(None, "hull.id", key="id"),
        *key_columns(study.grid),
        *map(column, labelled.values()),
    )
    return Table(columns, sheets)
