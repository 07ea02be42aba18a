"""The study of a family: how its limit answers to each varied key, as a report and as a table."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

from reportgen.reading.definition.keys.top_level import Definition
from reportgen.reading.definition.keys.variants import unit_of
from reportgen.reading.variants import Family, as_text, described, short_names
from reportgen.report.fleet import columns
from reportgen.report.fleet.digest import Digest
from reportgen.report.fleet.grid import Cut, Grid, Key, Position, Rate
from reportgen.report.fleet.summary import FamilySummary, HullSummary, Summary
from reportgen.report.inlining import standing_alone
from reportgen.report.options import Look, Options
from reportgen.report.pdf import to_pdf
from reportgen.report.printing import Printer
from reportgen.report.sheets import to_csv
from reportgen.report.tables.description import Column, Entry, Table
from reportgen.report.tables.export import sheet_of
from reportgen.report.templating import fill
from reportgen.units import LENGTH, MASS, NUMBER

_MOST_PRINTED = 400  # members; the CSV file has them all
_MOST_MAPPED_KEYS = 3
_MOST_LISTED = 12


@dataclass(frozen=True)
class Variant:
    """One member, as a row."""

    hull: HullSummary
    values: Mapping[str, Any]  # by key
    position: Position

    @property
    def digest(self) -> Digest | None:
        return self.hull.current

    @property
    def label(self) -> str:
        return described(dict(self.values))


@dataclass(frozen=True)
class Effect:
    """What a rise of one unit in a key does."""

    key: Key
    kg: Rate
    zg: Rate | None
    gm: Rate | None

    @property
    def step(self) -> str:
        return f"1 {self.key.unit}".rstrip()


@dataclass(frozen=True)
class Study:
    name: str
    grid: Grid
    variants: Sequence[Variant]  # in the order of their keys' values
    printer: Printer

    @property
    def built(self) -> list[Digest]:
        return [one.digest for one in self.variants if one.digest]

    @property
    def unbuilt(self) -> list[Variant]:
        return [one for one in self.variants if not one.digest]

    @property
    def failing(self) -> int:
        return sum(one.hull.fails for one in self.variants)

    @property
    def is_judged(self) -> bool:
        return any(one.passed is not None for one in self.built)

    @property
    def limit_kinds(self) -> set[str]:
        return {one.limit_kind for one in self.built}

    @property
    def has_rules(self) -> bool:
        return "rules" in self.limit_kinds

    @property
    def best(self) -> Variant | None:
        """The member with the highest limiting Z_G."""
        limits = {
            at: zg for at, one in enumerate(self.variants) if one.digest and (zg := one.digest.limiting_zg) is not None
        }
        return self.variants[max(limits, key=limits.__getitem__)] if limits else None

    @property
    def governing(self) -> list[str]:
        """What sets the limits, the commonest first."""
        counts = Counter(one.governing for one in self.built if one.limiting_zg is not None)
        return [label for label, _ in counts.most_common()]

    @property
    def warnings(self) -> list[tuple[str, int]]:
        """Those on safety, each with the number of members that have it, the commonest first."""
        return Counter(text for one in self.built for text in one.warnings[: one.unsafe_warnings]).most_common()

    @property
    def effects(self) -> list[Effect]:
        rate = self.grid.rate
        return [
            Effect(self.grid.keys[index], kg, rate(index, "limiting_zg"), rate(index, "minimum_gm"))
            for index in self.grid.varied
            if (kg := rate(index, "limiting_kg"))
        ]

    @property
    def curves(self) -> list[Cut]:
        """Against each key, with a curve for each value of the first other one."""
        varied = self.grid.varied if self.best else []
        return [self.grid.cut(one, next((other for other in varied if other != one), None)) for one in varied]

    @property
    def maps(self) -> list[Cut]:
        return [self.grid.cut(*pair) for pair in combinations(self.grid.varied[:_MOST_MAPPED_KEYS], 2) if self.best]


def study_of(family: FamilySummary, members: Sequence[HullSummary], definition: Family, look: Look) -> Study:
    names, keys = short_names(family.keys), []
    for axis in definition.axes:
        values = {as_text(value): value for value in ((hull.variant or {})[axis.key] for hull in members)}
        key = Key(axis.key, names[axis.key], unit_of(definition, axis, Definition), tuple(values.values()))
        keys.append(replace(key, values=tuple(sorted(key.values))) if key.is_number else replace(key, unit=""))
    indexes = {key.path: {as_text(value): at for at, value in enumerate(key.values)} for key in keys}
    variants = [
        Variant(hull, hull.variant, tuple(indexes[path][as_text(value)] for path, value in hull.variant.items()))
        for hull in members
        if hull.variant
    ]
    built = [hull.current for hull in members if hull.current]
    system, decimals = look.units or Summary(tuple(members)).units, max((one.decimals for one in built), default=3)
    printer = Printer(system, decimals, bool(built) and all(one.length is None for one in built))
    grid = Grid(tuple(keys), {one.position: one.digest for one in variants})
    return Study(family.name, grid, sorted(variants, key=lambda one: one.position), printer)


def study_files(study: Study, options: Options) -> dict[str, bytes]:
    """By the ends of their names. The table is written whatever the formats."""
    files = {"study.csv": to_csv(sheet_of(_members(study), study.printer))}
    if not {"pdf", "html"} & set(options.formats):
        return files
    from reportgen.report.figures import variants
    from reportgen.report.figures.printed import Drawings

    context = {
        "study": study,
        "effects": _effects(study),
        "members": _members(study) if len(study.variants) <= _MOST_PRINTED else None,
        "most_listed": _MOST_LISTED,
        "draw": Drawings(variants, study.printer.system, at_once=True),
    }
    return documents("study", context, study.printer, options) | files


def documents(name: str, context: Mapping[str, object], printer: Printer, options: Options) -> dict[str, bytes]:
    """The template `<name>.html`, in those of PDF and HTML that are asked for."""
    page = fill(f"{name}.html", options.look, context, printer)
    files = {f"{name}.pdf": to_pdf(page, options.look.overrides).data} if "pdf" in options.formats else {}
    return files | (
        {f"{name}.html": standing_alone(page.for_browser, page.figures)} if "html" in options.formats else {}
    )


def key_columns(grid: Grid) -> list[Column]:
    """Each varied key, as it was typed."""

    def column(key: Key) -> Column:
        def value(row: Variant) -> Entry:
            given = row.values[key.path]
            return given if key.is_number else as_text(given)

        kind = NUMBER if key.is_number else None
        return Column(key.name, value, kind, "short", places=12, key=key.path, under=key.unit)

    return list(map(column, grid.keys))


def _members(study: Study) -> Table:
    def governing(row: Variant) -> str:
        return (
            "not built" if not row.digest else "no G passes" if row.digest.limiting_zg is None else row.digest.governing
        )

    def printed(heading: str, is_wanted: bool) -> str | None:
        return heading if is_wanted else None

    chosen = (
        Column(None, "hull.id", key="id"),
        *key_columns(study.grid),
        columns.limit("Limiting\nZ_G", "limiting_zg", style="strong"),
        columns.length("Limiting\nKG", "limiting_kg", "down"),
        columns.length(printed("Least\nGM", study.has_rules), "minimum_gm", "up"),
        Column(printed("Set by", study.has_rules or bool(study.unbuilt)), governing, key="governing"),
        Column(None, columns.of_digest("limit_kind"), key="limit_kind"),
        columns.limit(printed("Z_G for\nG at M", study.has_rules), "zg_metacentre"),
        columns.length(None, "draft", key="design_draft"),
        Column("Displ.", columns.of_digest("displacement"), MASS, key="displacement"),
        columns.limit(printed("Least\nmargin", study.is_judged), "least_margin"),
        columns.WARNINGS,
        replace(columns.VERDICT, heading=printed("Verdict", study.is_judged)),
        Column(None, lambda row: row.digest is not None, key="built"),
        Column(None, lambda row: study.printer.text(row.hull.message), key="message"),
    )
    return Table(chosen, study.variants)


def _effects(study: Study) -> Table:
    def change(heading: str, result: str, which: str = "mean", style: str = "") -> Column:
        return Column(heading, lambda row: getattr(getattr(row, result), which, None), LENGTH, signed=True, style=style)

    chosen = (
        Column("A rise of", lambda row: f"{row.step} in {row.key.name}"),
        change("Limiting KG,\nmean", "kg", style="strong"),
        change("Limiting KG,\nleast", "kg", "least"),
        change("Limiting KG,\ngreatest", "kg", "greatest"),
        change("Limiting Z_G,\nmean", "zg"),
        *[change("Least GM,\nmean", "gm")] * study.has_rules,
    )
    return Table(chosen, study.effects)
