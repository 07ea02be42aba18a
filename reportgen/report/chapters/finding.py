"""Ways to find things in the booklet: a glossary, a checklist for its reviewer, and an index."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from operator import itemgetter

from markupsafe import Markup

from reportgen.analysis.results import Results
from reportgen.hull.booklet import Topic
from reportgen.report.chapters.verdicts import has_damage
from reportgen.report.filters import evenly
from reportgen.report.outline import Part, is_long
from reportgen.report.printing import printer_of
from reportgen.report.released.copies import ARRANGEMENT_ANCHOR
from reportgen.report.tables.description import HALF, THIRD, Column, PageOf, Table

_LINES_IN_COLUMN = 36


@dataclass(frozen=True)
class Item:
    """Something that a reviewer looks for."""

    title: str
    imo: str  # its number in IS Code B 3.6.4
    us: str  # its paragraph of 46 CFR 170.110(d), or another section
    places: tuple[str, ...]  # the ids of the pages that supply it
    lacking: str  # the keys that would supply it, or the rest of it; empty if nothing is lacking
    is_optional: bool  # it concerns only some ships


@dataclass(frozen=True)
class Entry:
    term: str
    place: str


def parts(results: Results) -> Iterator[Part]:
    if not results.particulars.is_section:
        yield Part(
            "booklet/checklist.html",
            "booklet",
            86,
            "checklist",
            "Checklist for the reviewer",
            new_page=is_long(results),
        )
        yield Part("booklet/index.html", "booklet", 88, "index", "Index")


def glossary(terms: Sequence[tuple[str, str] | None]) -> Table:
    """Terms and their meanings, in half the page. A None among them is passed over."""
    columns = Column("", itemgetter(0), style="strong", width=23), Column("", itemgetter(1))
    return Table(columns, [term for term in terms if term], style="close", width=HALF)


def _places(results: Results, chapters: Mapping[str, object]) -> set[str]:
    """The ids of the chapters, and of those parts of them that this hull has."""
    tables, light = results.booklet, results.lightship
    has = {
        "capacity-plan": tables and (tables.tanks or tables.compartments),
        "capacity-tables": results.tanks,
        "flooding-angles": tables and tables.flooding_angles,
        "blank-form": "form" in chapters,
        "loading-table": results.loading_table,
        "fixed-ballast": light and light.fixed_ballast,
    }
    return {*chapters, *(place for place, present in has.items() if present)}


def checklist(results: Results, chapters: Mapping[str, object]) -> list[Item]:
    present, pages = _places(results, chapters), results.booklet.pages if results.booklet else ()

    def item(
        title: str,
        clauses: str,
        place: str,
        key: str = "",
        topic: Topic | None = None,
        *,
        partly: bool = False,
        optional: bool = False,
    ) -> Item:
        """`clauses` are written "IMO|US". With `partly`, the place supplies only some of it."""
        own = [f"pages-{number}" for number, one in enumerate(pages, 1) if topic in one.covers]
        found = [place] if place in present else []
        keys = " or ".join(filter(None, [key, topic and f'[[pages]] covers = ["{topic}"]']))
        is_supplied = own or (found and not partly)
        imo, us = clauses.split("|")
        return Item(title, imo, us, (*found, *own), "" if is_supplied else keys, optional)

    trims = [row.trim for row in results.hydrostatics]
    drafts = [row.draft for row in results.loading_table] or [0]
    band = printer_of(results).last_place / 2  # the loading table allows no trim beyond its own
    is_beyond = any(
        not min(trims) - band <= one.limit.trim <= max(trims) + band
        or not drafts[0] <= round(one.limit.draft, 6) <= drafts[-1]
        for one in results.conditions
    )
    limit = "loading-table" if results.rule_sets else ""
    damage = "loading-table" if has_damage(results) else ""
    is_greatest = {tank.free_surface for tank in results.tanks if tank.kind == "consumable"} == {"greatest"}
    return [
        item("Description of the ship: particulars on page 1, and lines", "1|1", "lines", topic="description"),
        item("Lightship mass and centres, and their source", "|1", "lightship", "[lightship] or [inclining]"),
        item("How to use the booklet", "2|2", "use"),
        item(
            "General arrangement: watertight spaces, closures, vents, deck loads, freeboard",
            "3|3",
            ARRANGEMENT_ANCHOR,
            topic="arrangement",
            partly=True,
        ),
        item("Downflooding angles", "3|3", "flooding-angles", "[[openings]]"),
        item("Hydrostatics", "4|4", "hydrostatics"),
        item("Cross curves at free trim", "4|", "cross-curves", "tables.drafts, with freeboard"),
        item("Capacity plan, with centres", "5|5", "capacity-plan", "[[tanks]] or [[compartments]]"),
        item("Sounding tables, with free surfaces", "6|6", "capacity-tables", "[[tanks]]"),
        item("Loading limits, intact", "7|7", limit, "criteria"),
        item("Loading limits, damaged", "|7", damage, "[damage] or [subdivision]", optional=True),
        item(
            "Limits cover the drafts and trims of the conditions",
            "|170.110(c)",
            limit,
            "tables.drafts and tables.trims",
            partly=is_beyond,
        ),
        item("Example conditions", "8|8", "conditions", "[[conditions]]"),
        item("A quick way to work out any other condition", "8|9", "form", "criteria, and two tables.drafts"),
        item("Calculations and assumptions", "9|10", "method"),
        item("Precautions against flooding", "10|11", "", topic="flooding"),
        item("Cross-flooding, and its use", "11|13", "", topic="cross-flooding", optional=True),
        item("Other guidance, normal and emergency", "12|15", "", topic="guidance"),
        item("Contents at the front, and index", "13|12", "index"),
        item(
            "Inclining report, or lightship report with a sister's",
            "14|",
            "inclining",
            "[inclining]",
            "inclining-report",
        ),
        item("Advice on inclining in service", "15|", "", topic="inclining-in-service"),
        item(
            "Amount and place of fixed ballast",
            "3|14",
            "fixed-ballast",
            "lightship.fixed_ballast",
            "fixed-ballast",
            optional=True,
        ),
        item("Greatest density of spoil, for a hopper dredge", "|16", "", topic="spoil", optional=True),
        item("Draft marks, in the units of the booklet", "|170.110(d)", "marks", "[[marks]]"),
        item("Procedure for loading doors", "|170.110(c)", "", topic="loading-doors", optional=True),
        item("Hook loads and counterballast", "|170.125", "", topic="lifting", optional=True),
        item(
            "Consumables at their greatest free surface",
            "|170.285",
            "capacity-plan" * is_greatest,
            '[[tanks]] kind = "consumable", each with free_surface = "greatest"',
            optional=True,
        ),
        item("Still-water shear and bending", "|", "strength", "[strength]", optional=True),
    ]


def checklist_table(results: Results, chapters: Mapping[str, object]) -> Table:
    def pages(item: Item) -> str | PageOf:
        if len(item.places) == 1:
            return PageOf(item.places[0])
        link = Markup('<a class="page" href="#{}"></a>')
        return Markup(", ").join(link.format(place) for place in item.places) or ""

    def lacking(item: Item) -> str:
        return f"{'in part; the rest is ' * bool(item.places)}not supplied: {item.lacking}" * bool(item.lacking)

    columns = (
        Column("Item", lambda item: item.title + "\u00a0†" * item.is_optional),
        Column("IMO", "imo", right=True, width=8),
        Column("US", "us", right=True, width=15),
        Column("Page", pages, style="strong", right=True, width=10),
        Column("Or the key that would supply it", lacking, style="lacking"),
    )
    return Table(columns, checklist(results, chapters), style="dense", whole=False)


# By the id of the page that treats them.
_TERMS = {
    "use": "Axes and signs; How to use the booklet; Symbols",
    "lines": "Body plan; Lines plan",
    "lightship": "Lightship",
    "fixed-ballast": "Ballast, fixed",
    ARRANGEMENT_ANCHOR: "Arrangement",
    "flooding-angles": "Downflooding; Flooding angles",
    "capacity-plan": "Capacity plan",
    "capacity-tables": "Free-surface moments; Sounding tables; Tanks",
    "hydrostatics": "Buoyancy, centre of; Displacement; Flotation, centre of; Form coefficients; Hydrostatics; "
    "Immersion, rate of; Metacentre, KM; Moment to change trim",
    "marks": "Displacement, from the marks; Draft marks",
    "cross-curves": "Cross curves; KN",
    "limits": "Criteria; Deck-edge immersion; GM, minimum; KG, limiting",
    "loading-table": "Loading table",
    "form": "Free-surface correction; List; Trim, to work out; Worked example",
    "blank-form": "Form, blank",
    "conditions": "GZ curves; Loading conditions",
    "strength": "Bending moment; Hogging and sagging; Shear force; Strength",
    "inclining": "Inclining test; Pendulums",
    "method": "Assumptions; Input files; Method",
    "checklist": "Checklist; Reviewer",
}


def index(results: Results, chapters: Mapping[str, object]) -> list[list[Entry]]:
    """The terms and the ship's own names in alphabetical order, in columns of which three fill a page's width."""
    present, tables = _places(results, chapters), results.booklet
    found = [(term, place) for place, terms in _TERMS.items() if place in present for term in terms.split("; ")]
    found += [(_named(one.name, "condition"), f"condition-{n}") for n, one in enumerate(results.conditions, 1)]
    found += [(_named(one.name, "tank"), f"tank-{n}") for n, one in enumerate(results.tanks, 1)]
    found += [(_named(one.name, "opening"), ARRANGEMENT_ANCHOR) for one in results.openings]
    found += [(_named(one.name, "compartment"), "capacity-plan") for one in (tables.compartments if tables else ())]
    found += [(one.title, f"pages-{n}") for n, one in enumerate(tables.pages if tables else (), 1)]
    found += [("Weather criterion", "condition-1") for one in results.conditions[:1] if one.weather]
    found = sorted(set(found), key=lambda entry: (_in_order(entry[0]), entry))
    pages = evenly([Entry(*entry) for entry in found], 3 * _LINES_IN_COLUMN)
    return [list(column) for page in pages for column in evenly(page, -(-len(page) // 3))]


def index_table(entries: list[Entry]) -> Table:
    """One column of the index."""
    columns = Column("", "term"), Column("", lambda entry: PageOf(entry.place))
    return Table(columns, entries, style="facts close", width=THIRD, whole=True)


def _named(name: str, kind: str) -> str:
    return name if kind in name.casefold() else f"{name} ({kind})"


def _in_order(term: str) -> str:
    """So that tank 2 comes before tank 10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(9), term.casefold())
