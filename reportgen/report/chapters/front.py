"""The booklet's first page: particulars, and the verdict for each condition."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.report.outline import Document
from reportgen.report.tables.common import NUMBER_COLUMN
from reportgen.report.tables.description import Cell, Column, Fact, Table, facts, numbered
from reportgen.units import DENSITY, LENGTH, MASS, NUMBER

_LETTERS_TO_A_LINE = 130  # of a warning
_LINES_TO_SPARE = 11  # on page one, beside the particulars and contents


def documents(results: Results) -> Iterator[Document]:
    yield Document("booklet", "booklet")


def particulars(results: Results) -> Table:
    ship, design = results.particulars, results.design
    lines = (
        None if ship.is_section else Fact("Length overall", ship.length, LENGTH),
        None if ship.is_section else Fact("Length between perpendiculars", ship.lpp, LENGTH),
        Fact("Breadth", ship.breadth, LENGTH),
        Fact("Depth to the lowest deck edge", ship.depth, LENGTH),
        Fact("Design draft", design.draft, LENGTH),
        Fact("Displacement", design.displacement, MASS),
        Fact("Block coefficient", design.cb, NUMBER),
        Fact("Metacentre above the baseline, KMt", design.kmt, LENGTH),
        Fact("Water density", ship.density, DENSITY, "short"),
    )
    return facts(lines)


def verdicts(results: Results) -> Table:
    columns = (
        NUMBER_COLUMN,
        Column("Condition", lambda one: Cell(one.name, link=f"condition-{one.number}")),
        Column("Displacement", "displacement", MASS),
        Column("Draft", "limit.draft", LENGTH),
        Column("Fluid GM", "gm", LENGTH),
        Column("Z_G", lambda one: one.kg_fluid - one.limit.draft, LENGTH, signed=True),
        Column("Margin", "margin", LENGTH, "down", signed=True),
        Column("Verdict", "passed"),
    )
    return Table(columns, numbered(results.conditions), whole=False)


def has_room_for_chart(results: Results) -> bool:
    """With no verdicts and no warnings, the limiting chart goes on page one."""
    return _lines_taken(results) == 0 and any(row.kg is not None for row in results.limits)


def fits_one_page(results: Results) -> bool:
    """If it does not, the first chapter follows on, so that the second page is not left nearly empty."""
    return _lines_taken(results) < _LINES_TO_SPARE


def _lines_taken(results: Results) -> int:
    """Roughly, by the verdicts and the warnings, with their headings."""
    warnings = [len(note.text) for note in results.notes if note.level == "warning"]
    verdict_lines = len(results.conditions) + 4 * bool(results.conditions)
    return verdict_lines + len(warnings) + sum(warnings) // _LETTERS_TO_A_LINE + 2 * bool(warnings)
