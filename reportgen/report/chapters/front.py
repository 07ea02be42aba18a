"""The booklet's first page: its particulars, and what there is room for."""

import math
from collections.abc import Iterator

from reportgen.analysis.limits.further import SUBDIVISION
from reportgen.analysis.limits.limit_search import is_barred_by_index
from reportgen.analysis.results import Results
from reportgen.report.chapters import verdicts
from reportgen.report.chapters.limits import has_chart
from reportgen.report.outline import Document, parts_of
from reportgen.report.tables.description import THIRD, Fact, Table, facts
from reportgen.units import DENSITY, LENGTH, MASS, NUMBER

# Heights in mm, on the high side: a page that is wrongly thought to fit leaves a scrap on the next.
_PAGE = 242  # the text block of the shorter paper
_ALWAYS = 131  # title, portrait, answer and particulars
_HEADING = 13  # of a table, of a box of warnings, or of the contents
_LINE = 4.9
_CHART = 90
_LETTERS_TO_A_LINE = 125  # of a warning
_MOST_VERDICTS_BEFORE_WARNINGS = 8


def documents(results: Results) -> Iterator[Document]:
    yield Document("booklet", "booklet")


def kind(results: Results) -> str:
    is_intact_only = not (verdicts.has_damage(results) or verdicts.has_strength(results))
    return "Intact stability booklet" if is_intact_only else "Trim and stability booklet"


def why_no_limit(results: Results) -> str:
    limit = results.design_limit
    if not results.metacentric:
        return "the hull has no freeboard"
    if not is_barred_by_index(limit):
        return "no height of G meets every criterion"
    is_covered = limit.damage_governing == SUBDIVISION
    return "the subdivision index is not met" if is_covered else "outside the drafts or trims of the subdivision index"


def particulars(results: Results) -> list[Table]:
    """In three columns."""
    ship, design = results.particulars, results.design
    lengths = [Fact("Length overall", ship.length, LENGTH), Fact("Length, Lpp", ship.lpp, LENGTH)]
    lines = [
        *([] if ship.is_section else lengths),
        Fact("Breadth", ship.breadth, LENGTH),
        Fact("Least depth at side", ship.depth, LENGTH),
        Fact("Design draft", design.draft, LENGTH),
        Fact("Displacement", design.displacement, MASS),
        Fact("Block coefficient", design.cb, NUMBER),
        Fact("Metacentre, KMt", design.kmt, LENGTH),
        Fact("Water density", ship.density, DENSITY, "short"),
    ]
    starts = (0, 3, 5, 7) if ship.is_section else (0, 3, 6, 9)
    return [facts(lines[starts[i] : starts[i + 1]], THIRD) for i in range(3)]


def warns_first(results: Results) -> bool:
    """A long table of verdicts must not push the warnings off page one."""
    return len(results.conditions) > _MOST_VERDICTS_BEFORE_WARNINGS


def has_room_for_chart(results: Results) -> bool:
    return _height(results) + _CHART < _PAGE and has_chart(results)


def fits_one_page(results: Results) -> bool:
    """If it does not, the first chapter follows on, so that the second page is not left nearly empty."""
    return _height(results) < _PAGE


def _height(results: Results) -> float:
    parts, warnings = parts_of(results), [note for note in results.notes if note.level == "warning"]
    lines = (
        len(results.conditions)
        + sum(math.ceil(len(note.text) / _LETTERS_TO_A_LINE) for note in warnings)
        + sum(math.ceil(len(words) / _LETTERS_TO_A_LINE) for _, words in verdicts.explained_on_page_one(results))
        + math.ceil(sum(part.place == "booklet" and bool(part.title) for part in parts) / 2)
    )
    headings = 1 + 1.5 * bool(results.conditions) + len({note.unsafe for note in warnings})
    return _ALWAYS + _HEADING * (headings + sum(part.place == "front" for part in parts)) + _LINE * lines
