"""The exact limits on the height of G: at each trim, and under each criterion."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from reportgen.analysis.limits.further import SUBDIVISION
from reportgen.analysis.limits.limit_search import is_barred_by_index
from reportgen.analysis.limits.results import Limit
from reportgen.analysis.particulars.results import CriterionText
from reportgen.analysis.results import Results
from reportgen.report.chapters.verdicts import has_damage
from reportgen.report.filters import evenly
from reportgen.report.names import criterion_tags, governing_labels
from reportgen.report.outline import Part
from reportgen.report.printing import printer_of
from reportgen.report.tables.common import CLAUSE, DISPLACEMENT, DRAFT, STANDING, TRIM, by_trim, design_row
from reportgen.report.tables.description import Cell, Column, Group, Keyed, Table
from reportgen.units import ANGLE, LENGTH

_MOST_CRITERIA = 9  # across a page
_ZG = Column("Limiting\nZ_G", "zg", LENGTH, "down", signed=True, style="strong")
_KG = Column("Limiting\nKG", "kg", LENGTH, "down", style="strong")
_ZG_AT_M = Column("G at M:\nZ_G", "zg_metacentre", LENGTH, "down", signed=True)
_KG_AT_M = Column("G at M:\nKG", "kg_metacentre", LENGTH, "down")
_KG_INTACT = Column("Intact\nKG", "kg_intact", LENGTH, "down")
_KG_DAMAGE = Column("Damage\nKG", "kg_damage", LENGTH, "down")
_KG_LOWER = Column("Lowest\nKG", "kg_lower", LENGTH, "up")
_GM = Column("Minimum\nGM", "gm", LENGTH, "up")
_DECK_EDGE = Column("Deck\nedge", "deck_edge_angle", ANGLE)
_GOVERNING = Column(None, "governing")


def parts(results: Results) -> Iterator[Part]:
    yield Part("booklet/limits.html", "booklet", 50, "limits", "Limiting Z_G")


def sheets(results: Results) -> Iterator[Table]:
    ids = results.limits[0].by_criterion if results.limits else ()
    columns = (
        *(DRAFT, TRIM, DISPLACEMENT, _KG_AT_M, _ZG_AT_M, _KG, _ZG, _GM, _GOVERNING, _KG_LOWER),
        *(Column(None, "flooding_angle", ANGLE), Column(None, "flooding_opening"), _DECK_EDGE),
        *(Column(None, partial(_under_criterion, id), LENGTH, key=f"kg {id}") for id in ids),
        *(_KG_INTACT, _KG_DAMAGE, Column(None, "damage_case")),
    )
    yield Table(columns, results.limits, name="limits")
    if len(results.limit_envelope) > 1:
        yield Table((DRAFT, TRIM, _KG, _ZG, _GOVERNING), results.limit_envelope, name="limit_envelope")


def _under_criterion(id: str, row: Limit) -> float | None:
    return row.by_criterion.get(id)


def trims(results: Results) -> list[float]:
    """m, rising."""
    return sorted(by_trim(results.limits))


def criteria(results: Results) -> list[CriterionText]:
    return [criterion for rule_set in results.rule_sets for criterion in rule_set.criteria]


def has_chart(results: Results) -> bool:
    return any(row.kg is not None for row in results.loading_table)


def has_chart_by_criterion(results: Results) -> bool:
    return sum(row.kg is not None for row in by_trim(results.limits)[min(trims(results), key=abs)]) > 1


def _why_none(row: Limit) -> str:
    if is_barred_by_index(row):
        return "index not met" if row.damage_governing == SUBDIVISION else "outside the index"
    return "no solution" if row.kg_intact is None else "no solution, damaged"


def _set_by(results: Results) -> Column:
    labels = governing_labels(results)
    return Column("Set by", lambda row: _why_none(row) if row.kg is None else labels.get(row.governing, row.governing))


def at_each_trim(results: Results) -> list[Keyed]:
    """Each `table` of exact limits, with its `trim`."""
    numbers = {one.name: f" (O{number})" for number, one in reversed(list(enumerate(results.openings, 1)))}
    flooding = Column(
        "Flooding", lambda row: Cell(row.flooding_angle, after=numbers.get(row.flooding_opening, "")), ANGLE
    )

    def table(rows: Sequence[Limit]) -> Table:
        columns = (
            *(DRAFT, DISPLACEMENT),
            *([_KG_INTACT, _KG_DAMAGE] if has_damage(results) else [_ZG_AT_M, _KG_AT_M] if results.rule_sets else []),
            *(_ZG, _KG),
            *([_KG_LOWER] if any(row.kg_lower is not None for row in rows) else []),
            *(_GM, _set_by(results), _DECK_EDGE),
            *([flooding] if results.openings else []),
        )
        return Table(columns, rows, row_style=design_row(results))

    return [Keyed(trim=trim, table=table(rows)) for trim, rows in by_trim(results.limits).items()]


def criteria_table(results: Results) -> Table:
    """The criteria, set by set, with their standing."""
    tags, printer = criterion_tags(results), printer_of(results)
    rows: list[Any] = []
    for rule_set in results.rule_sets:
        rows += [Group(rule_set.title + f": {rule_set.source}" * bool(rule_set.source)), *rule_set.criteria]
    columns = (
        Column("", lambda one: tags[one.id]),
        CLAUSE,
        Column("Criterion", lambda one: printer.text(one.title)),
        STANDING,
    )
    return Table(columns, rows, whole=len(rows) <= 14)


def _bounding(results: Results) -> list[CriterionText]:
    """The criteria that limit KG at some draft."""
    return [one for one in criteria(results) if any(one.id not in row.unbounded for row in results.limits)]


def leaves_out_criteria(results: Results) -> bool:
    return len(_bounding(results)) < len(criteria(results))


def by_criterion(results: Results) -> list[Keyed]:
    """Each `table` of the limit under each criterion alone, with its `trim`, and whether it `has_grey` values."""
    tags, hair = criterion_tags(results), 0.1 ** (results.particulars.decimals + 1)

    def cell(id: str, row: Limit) -> Cell:
        if id in row.unbounded:
            return Cell("any", style="beyond")
        kg = row.by_criterion[id]
        is_above_m = kg is not None and row.kg_metacentre is not None and kg > row.kg_metacentre - hair
        return Cell(kg, style="governs" if id == row.governing else "beyond" if is_above_m else "")

    def block(trim: float, rows: Sequence[Limit], run: Sequence[CriterionText]) -> Keyed:
        columns = (
            Column(tags[one.id], partial(cell, one.id), LENGTH, "down", under=one.label, missing="no KG") for one in run
        )
        table = Table((DRAFT, *columns), rows, row_style=design_row(results), style="wrapping")
        has_grey = any(
            cell(one.id, row).style == "beyond" and one.id not in row.unbounded for one in run for row in rows
        )
        return Keyed(trim=trim, table=table, has_grey=has_grey)

    bounding = _bounding(results)
    runs = evenly(bounding, _MOST_CRITERIA) if bounding else []
    return [block(trim, rows, run) for trim, rows in by_trim(results.limits).items() for run in runs]
