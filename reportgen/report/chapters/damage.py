"""The damage report: its outline, its first page, and the tables of its spaces, rules, grid and limits."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from reportgen.analysis.damage.condition_cases import least_margin
from reportgen.analysis.damage.results import DamagedCase, DamageExtent, DamageSummary
from reportgen.analysis.limits.results import Limit
from reportgen.analysis.results import Results
from reportgen.messages import Note
from reportgen.report.chapters.rules import held_inputs
from reportgen.report.filters import evenly
from reportgen.report.outline import Document, Part
from reportgen.report.printing import printer_of
from reportgen.report.tables.common import CLAUSE, DRAFT, NUMBER_COLUMN, STANDING, by_trim, design_row
from reportgen.report.tables.description import Cell, Column, Entry, Keyed, Table, numbered
from reportgen.units import LENGTH, MASS, NUMBER, VOLUME

SURVIVAL_TAG = "S"
_GRID_WIDTH, _PER_CONDITION, _PER_LETTER = 166, 20, 1.4  # mm
_MANY_CASES = 40
_MOST_LINES_WITH_CHART = 5  # of conditions and warnings
_MACHINERY = {
    "excepted": "machinery spaces excepted",
    "alone": "machinery spaces alone",
    "alone-if-aft": "an aft machinery space alone",
    "only": "machinery spaces only",
}


def documents(results: Results) -> Iterator[Document]:
    if results.damage:
        yield Document("damage", "damage")


def parts(results: Results) -> Iterator[Part]:
    if not (damage := results.damage):
        return
    is_long = len(damage.cases) > _MANY_CASES
    if damage.spaces:
        yield Part("damage/spaces.html", "damage", 10, "damage-spaces", "Compartments and openings")
    if damage.cases:
        title = "Cases and their margins" if damage.worst_case else "Damage cases"
        yield Part("damage/grid.html", "damage", 20, "damage-grid", title)
        yield Part("damage/limits.html", "damage", 25, "damage-limits", "Limiting KG")
    if damage.featured:
        yield Part(
            "damage/featured.html", "damage", 30, "damage-featured", "Cases that govern or fail", new_page=is_long
        )
    if damage.worst_case:
        yield Part(
            "damage/every_case.html", "damage", 40, "damage-every-case", "The cases in figures", new_page=is_long
        )
    if results.floodable_length:
        yield Part("damage/floodable_length.html", "damage", 50, "floodable-length", "Floodable length")
    yield Part("damage/method.html", "damage", 90, "damage-method", "Method, and what is not checked")


def summary(results: Results) -> DamageSummary:
    if results.damage is None:
        raise ValueError("this hull has no [damage] table")
    return results.damage


def tags(results: Results) -> dict[str | None, str]:
    """D1, D2 and so on through the damage criteria, by id."""
    ids = [criterion.id for rule_set in summary(results).rule_sets for criterion in rule_set.criteria]
    return {None: "", "survival": SURVIVAL_TAG} | {id: f"D{number}" for number, id in enumerate(ids, 1)}


def labels(results: Results) -> dict[str | None, str]:
    """For whatever can govern a case."""
    tag, found = tags(results), (one for rule_set in summary(results).rule_sets for one in rule_set.criteria)
    named: dict[str | None, str] = {None: "–", "survival": "Survival", "subdivision": "Subdivision index"}
    return named | {one.id: f"{one.label} ({tag[one.id]})" for one in found}


def scopes(results: Results) -> list[Keyed]:
    """Each rule set that has anything to say: its inputs and notes as a `reading`, and what is `not_checked`."""
    found = []
    for one in summary(results).rule_sets:
        inputs = [f"{text}." for text in held_inputs(replace(results, rule_sets=(one,)))]
        not_checked = [text.removesuffix(".") + "." for text in one.not_checked]
        if inputs or one.notes or not_checked:
            found.append(Keyed(title=one.title, reading=[*inputs, *one.notes], not_checked=not_checked))
    return found


def judged(results: Results) -> list[Keyed]:
    """The conditions that have cases, each with its `number` in the booklet."""
    return [one for one in numbered(results.conditions) if one.damage]


def margin_cell(case: DamagedCase) -> Cell:
    """Where no G passes, what becomes of her."""
    if case.margin is None:
        return Cell(case.outcome if case.heel is None else "no KG", style="strong")
    return Cell(case.margin, LENGTH, "down", signed=True, style="" if case.passed else "strong")


def notes(results: Results) -> list[Note]:
    """Without those that concern only the intact criteria."""
    printer = printer_of(results)
    left_out = {printer.text(note.text) for note in summary(results).intact_notes}
    return [note for note in results.notes if note.text not in left_out]


def charts_on_page_one(results: Results) -> bool:
    """Whether the chart of limits fits there."""
    lines = len(results.conditions) + sum(
        2 + len(note.text) // 125 for note in notes(results) if note.level == "warning"
    )
    return has_chart(results) and lines <= _MOST_LINES_WITH_CHART and results.subdivision is None


def has_chart(results: Results) -> bool:
    return len({row.draft for row in results.limits if row.kg_damage is not None}) > 1 and bool(summary(results).cases)


def overview(results: Results) -> Table:
    """For page one."""
    named = labels(results)
    rows = [Keyed(one, worst=min(one.damage, key=least_margin)) for one in judged(results)]
    columns = (
        NUMBER_COLUMN,
        Column("Condition", "name"),
        Column("Draft", "limit.draft", LENGTH),
        Column("Fluid KG", "kg_fluid", LENGTH),
        Column("Cases\nfailed", lambda one: sum(not case.passed for case in one.damage)),
        Column("Worst case", lambda one: f"{one.worst.number}  {one.worst.name}"),
        Column("Margin", lambda one: margin_cell(one.worst), LENGTH),
        Column("Set by", lambda one: named[one.worst.governing]),
        Column("Verdict", "worst.passed"),
    )
    return Table(columns, rows, whole=False)


def space_labels(results: Results) -> list[str]:
    """Those of the booklet: R1 and on for the compartments, which come first, and 1 and on for the tanks."""
    rooms = sum(space.kind != "tank" for space in summary(results).spaces)
    return [f"R{at}" if at <= rooms else str(at - rooms) for at in range(1, len(summary(results).spaces) + 1)]


def spaces(results: Results) -> Table:
    labels = space_labels(results)
    columns = (
        Column("", lambda one: labels[one.number - 1], right=True),
        Column("Space", "name"),
        Column("Use", lambda one: one.kind.replace("dry-", "dry "), key=""),
        Column(None, "kind"),
        Column("From x", "aft", LENGTH),
        Column("To x", "forward", LENGTH),
        Column("Volume", "volume", VOLUME),
        *(Column(key.upper(), key, LENGTH) for key in ("lcg", "tcg", "vcg")),
        Column("Perm.", "permeability", NUMBER, places=2),
    )
    return Table(columns, numbered(summary(results).spaces), name="damage_spaces")


def openings(results: Results) -> Table:
    into = summary(results).openings_into
    columns = (
        Column("", lambda one: f"O{one.number}"),
        Column("Opening", "name"),
        *(Column(axis, axis, LENGTH) for axis in "xyz"),
        Column("Sides", lambda one: "both" if one.both_sides else "one"),
        Column("Kind", "kind"),
        Column("Leads into", lambda one: into[one.number - 1] or "–"),
    )
    return Table(columns, numbered(results.openings))


def extents(results: Results) -> Table:
    printer = printer_of(results)

    def where(extent: DamageExtent) -> str:
        breached = {None: "across any bulkhead", 0: "between bulkheads", 1: "across one bulkhead"}
        words = [
            breached.get(extent.bulkheads, f"across {extent.bulkheads} bulkheads"),
            _MACHINERY.get(extent.machinery),
        ]
        if extent.from_bow is not None:
            words.append(f"within {printer.quantity(extent.from_bow, LENGTH, places=1)} of the FP")
        return "; ".join(filter(None, words))

    columns = (
        Column("Damage", "title"),
        Column("Length", lambda one: one.length if one.length < (results.particulars.length or 0) else "any", LENGTH),
        Column("Width", lambda one: one.penetration if one.kind == "side" else one.width or "any", LENGTH),
        Column("Height", lambda one: "any" if one.kind == "side" else one.penetration, LENGTH),
        Column("Where", where),
    )
    return Table(columns, summary(results).extents)


def criteria(results: Results) -> Table:
    printer, tag, rule_sets = printer_of(results), tags(results), summary(results).rule_sets
    rows = [Keyed(one, rule_set=rule_set.id) for rule_set in rule_sets for one in rule_set.criteria]
    columns = (
        Column("", lambda one: tag[one.id]),
        Column("Rule set", "rule_set", width=20),
        CLAUSE,
        Column("Criterion", lambda one: printer.text(one.title)),
        STANDING,
    )
    return Table(columns, rows)


def case_list(results: Results) -> Table:
    columns = (
        Column("", "number"),
        Column("Case", "name"),
        Column(None, lambda one: "; ".join(one.floods), key="floods"),
        Column("Floods" if has_named_cases(results) else None, lambda one: ", ".join(one.floods)),
        Column("From", "origin"),
        Column(None, "zones"),
    )
    return Table(columns, summary(results).cases, name="damage_case_list")


def has_named_cases(results: Results) -> bool:
    """Whether some name does not say what its case floods."""
    return any(case.name != " + ".join(case.floods) for case in summary(results).cases)


def names_fit_grid(results: Results) -> bool:
    """Whether the grid can name its cases. If it cannot, they are listed before it."""
    lengths = sorted(len(case.name) for case in summary(results).cases)
    most = lengths[9 * len(lengths) // 10] * _PER_LETTER  # a few may take two lines
    return 0 < len(judged(results)) * _PER_CONDITION < _GRID_WIDTH - most


def grids(results: Results) -> list[Table]:
    """Cases run down the page and conditions across it, in as many tables as they need."""
    tag = tags(results)

    def pair(condition: Keyed) -> tuple[Column, Column]:
        worst = min(condition.damage, key=least_margin).number

        def margin(row: Keyed) -> Entry:
            case = condition.damage[row.number - 1]
            cell = margin_cell(case)
            return Cell(cell.value, signed=True, style="governs" if case.number == worst else cell.style)

        def mark(row: Keyed) -> Entry:
            case = condition.damage[row.number - 1]
            words = tag[case.governing] + "*" * (case.governing_stage is not None)
            return Cell(words, style="beyond" if case.passed else "strong")

        return Column(f"Cond.\u00a0{condition.number}", margin, LENGTH, "down"), Column("", mark)

    is_named = names_fit_grid(results)
    first = (Column("", "number"), Column("Case", "name")) if is_named else (Column("Case", "number"),)
    return [
        Table((*first, *(column for one in band for column in pair(one))), summary(results).cases)
        for band in evenly(judged(results), _GRID_WIDTH // _PER_CONDITION)
    ]


def limits(results: Results) -> dict[float, Table]:
    """By trim."""
    named, numbers = labels(results), {case.name: case.number for case in summary(results).cases}

    def kg(row: Limit, height: float | None) -> Cell:
        return Cell(height, style="governs" if height is not None and height == row.kg else "")

    def case(row: Limit) -> str:
        return (
            f"{numbers[row.damage_case]}  {row.damage_case}" if row.damage_case in numbers else row.damage_case or "–"
        )

    columns = (
        DRAFT,
        Column("Displ.", "displacement", MASS),
        Column("Intact\nKG", lambda row: kg(row, row.kg_intact), LENGTH, "down", missing="none"),
        Column("Damage\nKG", lambda row: kg(row, row.kg_damage), LENGTH, "down", missing="none"),
        Column("Limiting\nZ_G", "zg", LENGTH, "down", signed=True, style="strong", missing="none"),
        Column("Damage limit set by the case", case),
        Column("and by", lambda row: named.get(row.damage_governing, "–")),
    )
    return {trim: Table(columns, rows, row_style=design_row(results)) for trim, rows in by_trim(results.limits).items()}


def floodable_compartments(results: Results) -> Table:
    """Each main compartment against the floodable length at its middle."""
    curves = results.floodable_length
    ends = (curves[0].x[0], *summary(results).bulkheads, curves[0].x[-1])
    rows = [Keyed(aft=aft, forward=forward, length=forward - aft) for aft, forward in pairwise(ends)]

    def floodable(x: tuple[float, ...], length: tuple[float, ...], permeability: float) -> Column:
        def cell(row: Keyed) -> Cell:
            most = float(np.interp((row.aft + row.forward) / 2, x, length))
            return (
                Cell(most, after=" (exceeded)", style="strong") if most < row.length * (1 - 1e-6) else Cell(most + 1e-9)
            )

        return Column(f"Floodable\nat {permeability:g}", cell, LENGTH, "down", places=2)

    columns = (
        Column("From x", "aft", LENGTH, places=2),
        Column("To x", "forward", LENGTH, places=2),
        Column("Length", "length", LENGTH, places=2),
        *(floodable(one.x, one.length, one.permeability) for one in curves),
    )
    return Table(columns, rows)
