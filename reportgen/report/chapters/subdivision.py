"""The subdivision index: its verdict, its zones, the cases that cost the most, and its limit."""

from collections import Counter
from collections.abc import Iterator, Sequence

from reportgen.analysis.results import Results
from reportgen.analysis.subdivision.results import WET_OPENING, IndexCase, Subdivision
from reportgen.hull.subdivision import DRAFT_NAMES, WEIGHTS
from reportgen.report.outline import Part
from reportgen.report.printing import printer_of
from reportgen.report.tables.common import NUMBER_COLUMN
from reportgen.report.tables.description import HALF, Cell, Column, Fact, Group, Keyed, Row, Table, facts, numbered
from reportgen.units import ANGLE, LENGTH, MASS, MOMENT, NUMBER, PERCENT

INDEX_PLACES = 4
_MOST_LISTED = 10
_MOST_DRAWN = 6
_LEAST_LOSS = 5e-6  # half the last printed place
_SET_BY = {"index": "A ≥ R", "partial index": "Partial index", "regulation 8": "Regulation 8", "metacentre": "GM = 0"}


def parts(results: Results) -> Iterator[Part]:
    if results.subdivision:
        yield Part("subdivision/booklet_line.html", "front", 20)
        yield Part("subdivision/front.html", "damage-front", 20)
        yield Part("subdivision/index.html", "damage", 60, "subdivision", "The subdivision index")
        yield Part("subdivision/losses.html", "damage", 62, "subdivision-losses", "Where the index is lost")
        if results.subdivision.passed:
            yield Part("subdivision/limit.html", "damage", 64, "subdivision-limit", "The limit from the index")
        yield Part("subdivision/method.html", "damage-method", 20)


def sheets(results: Results) -> Iterator[Table]:
    if results.subdivision:
        yield from (drafts(results), zones(results), _every_case(results.subdivision))


def index_of(results: Results) -> Subdivision:
    if results.subdivision is None:
        raise ValueError("this hull has no [subdivision] table")
    return results.subdivision


def _attained(heading: str, attribute: str, style: str = "") -> Column:
    return Column(heading, attribute, NUMBER, "down", places=INDEX_PLACES, style=style)


def drafts(results: Results) -> Table:
    """The three partial indices and A, each against its requirement."""
    index = index_of(results)
    rows: list[object] = [
        Keyed(
            name=DRAFT_NAMES[n],
            **{key: getattr(index, key)[n] for key in ("displacement", "kg", "gm")},
            draft=index.drafts[n],
            trim=index.trims[n],
            weight=WEIGHTS[n],
            attained=index.partial[n],
            required=index.required_partial,
            passed=index.partial[n] >= index.required_partial,
        )
        for n in (2, 1, 0)
    ]
    columns = (
        Column("", lambda row: row.name.capitalize(), key="name"),
        Column("Draft", "draft", LENGTH),
        Column("Trim", "trim", LENGTH),
        Column("Displ.", "displacement", MASS),
        Column("Fluid KG", "kg", LENGTH, "down"),
        Column("GM", "gm", LENGTH, "up"),
        Column("Weight", "weight", NUMBER, places=1),
        _attained("Attained", "attained", "strong"),
        Column("Required", "required", NUMBER, "up", places=INDEX_PLACES),
        Column("Verdict", "passed"),
    )
    total = Row(["Index A", *[""] * 6, index.attained, index.required, index.attained >= index.required], "total")
    return Table(columns, [*rows, total], name="subdivision")


def particulars(results: Results) -> list[Table]:
    index = index_of(results)
    ship = [
        Fact("Subdivision length, Ls", index.length, LENGTH),
        Fact("Breadth, B", index.breadth, LENGTH),
        Fact("Persons on board", index.persons) if index.persons else None,
        Fact("Zones, " + ("as given" if index.zones_are_given else "found from the spaces"), len(index.zones)),
    ]
    work = [
        Fact("Cases, over the three drafts", len(index.cases)),
        Fact("Floodings solved, with lesser extents", index.floodings),
        Fact("Sum of the probabilities", Cell(index.total_p, NUMBER, places=9)),
    ]
    return [facts(ship), facts(work)]


def kg_causes(results: Results) -> Table:
    index = index_of(results)
    columns = (
        Column("", lambda n: DRAFT_NAMES[n].capitalize()),
        Column("Draft", lambda n: index.drafts[n], LENGTH),
        Column("Least GM", lambda n: index.gm[n], LENGTH, "up", style="strong"),
        Column("Greatest KG", lambda n: index.kg[n], LENGTH, "down", style="strong"),
        Column("Set by", lambda n: _SET_BY[index.kg_set_by[n]] if index.kg_set_by else None),
    )
    return Table(columns, (2, 1, 0))


def zones(results: Results) -> Table:
    index, printer = index_of(results), printer_of(results)

    def lengths(values: Sequence[float]) -> str:
        figures = list(dict.fromkeys(printer.number(value, LENGTH, places=2) for value in values))
        return ", ".join(figures if len(figures) <= 3 else [figures[0], "…", figures[-1]]) or "–"

    columns = (
        Column("Zone", "number"),
        Column("From x", "x_aft", LENGTH, places=2),
        Column("To x", "x_forward", LENGTH, places=2),
        Column("Barriers, b", lambda zone: lengths(zone.barriers), under=printer.unit(LENGTH), right=True),
        Column("Decks, H", lambda zone: lengths(zone.decks), under=printer.unit(LENGTH), right=True),
        Column("Probability", "probability", NUMBER, places=INDEX_PLACES),
        *(_attained(name.capitalize(), f"partial.{name}") for name in reversed(list(DRAFT_NAMES))),
        _attained("Adds\nto A", "attained", "strong"),
        Column("Loses", "loss", NUMBER, places=INDEX_PLACES),
    )
    totals = [index.total_p, *reversed(list(index.partial)), index.attained, 1 - index.attained]
    return Table(columns, [*index.zones, Row(["All", "", "", "", "", *totals], "total")], name="subdivision_zones")


def costliest(results: Results) -> list[IndexCase]:
    """Every case that loses enough to print, the most first."""
    losing = (case for case in index_of(results).cases if case.loss > _LEAST_LOSS)
    return sorted(losing, key=lambda case: -round(case.loss, 9))


def drawn_cases(results: Results) -> list[IndexCase]:
    """The costliest cases that come to rest with their openings dry, each flooding once."""
    firsts = dict[tuple[str, tuple[str, ...]], IndexCase]()
    for case in costliest(results):
        if case.heel is not None and case.cause != WET_OPENING:
            firsts.setdefault((case.draft, case.floods), case)
    return list(firsts.values())[:_MOST_DRAWN]


def _listed_cases(results: Results) -> list[IndexCase | Group]:
    first = costliest(results)[:_MOST_LISTED]
    more = [case for case in drawn_cases(results) if case not in first]
    return [*first, Group("The next costliest that come to rest with their openings dry"), *more] if more else [*first]


def _zones_of(case: IndexCase) -> str:
    return str(case.first_zone) + f"–{case.last_zone}" * (case.last_zone > case.first_zone)


def losses(results: Results) -> Table:
    both_sides = len(index_of(results).sides) > 1
    columns = (
        Column("Case", "number"),
        Column("At", "draft"),
        Column("Zones", lambda case: _zones_of(case) + f" {case.side[0].upper()}" * both_sides),
        Column("b", "b", LENGTH, places=2),
        Column("H", "top", LENGTH, places=2, missing="top"),
        *(Column(key, key, NUMBER, places=INDEX_PLACES) for key in "prv"),
        Column("s", "s", NUMBER, "down"),
        Column("Loses", "loss", NUMBER, places=5, style="strong"),
        Column("Why", lambda case: (case.cause or "") + f": {case.opening}" * ("opening" in (case.cause or ""))),
    )
    return Table(columns, _listed_cases(results), whole=False)


def loss_positions(results: Results) -> Table:
    columns = (
        Column("Case", "number"),
        Column("Draft", "damaged_draft", LENGTH, places=2),
        Column("Trim", "damaged_trim", LENGTH, places=2),
        Column("Heel", "heel", ANGLE),
        Column("GM", "gm", LENGTH, places=2),
        Column("GZmax", "gz_max", LENGTH, "down"),
        Column("Range", "range", ANGLE, "down"),
        Column("Floods", lambda case: ", ".join(case.floods) + " (a lesser extent)" * (case.bottom is not None)),
    )
    return Table(columns, _listed_cases(results), whole=False)


def causes(results: Results) -> Table:
    """What is lost of A, by the reason for which s is under 1."""
    lost, counts = dict[str, float](), Counter[str]()
    for case in index_of(results).cases:
        if case.cause:
            lost[case.cause] = lost.get(case.cause, 0) + case.loss
            counts[case.cause] += 1
    columns = (
        Column("Cause", lambda cause: cause[0].upper() + cause[1:]),
        Column("Cases", lambda cause: counts[cause]),
        Column("Loses", lambda cause: lost[cause], NUMBER, places=INDEX_PLACES, style="strong"),
        Column("Share", lambda cause: 100 * lost[cause] / sum(lost.values()), PERCENT),
    )
    return Table(columns, sorted(lost, key=lambda cause: -lost[cause]), width=HALF)


def heeling_moments(results: Results) -> Table:
    moments = index_of(results).heeling_moments or ()
    rows = [Keyed(one, name=name.capitalize()) for name, one in zip(DRAFT_NAMES, moments, strict=False)]
    columns = (
        Column("Draft", "name"),
        Column("Passengers", "passengers", MOMENT),
        Column("Wind", "wind", MOMENT),
        Column("Survival craft", "survival_craft", MOMENT, missing="not given"),
        Column("Greatest", "greatest", MOMENT, style="strong"),
    )
    return Table(columns, rows[::-1])


def regulation_8(results: Results) -> Table:
    columns = (
        Column("Damage", "title"),
        Column("Length", "length", LENGTH, places=2),
        Column("Depth", "penetration", LENGTH, places=2, missing="all"),
        *(Column(f"s, {name}", f"s.{name}", NUMBER, "down") for name in reversed(list(DRAFT_NAMES))),
        Column("Required", "required", NUMBER),
        Column("Verdict", "passed"),
        Column("The worst floods", lambda one: ", ".join(one.floods) if min(one.s) < 1 else "–"),
    )
    return Table(columns, index_of(results).regulation_8)


def changing_permeabilities(results: Results) -> Table:
    """Of the spaces whose permeability changes with the draft."""
    rows = [pair for pair in index_of(results).permeabilities.items() if len(set(pair[1])) > 1]

    def at(number: int) -> Column:
        return Column(DRAFT_NAMES[number].capitalize(), lambda pair: pair[1][number], NUMBER, places=2)

    return Table((Column("Cargo space", lambda pair: pair[0]), at(2), at(1), at(0)), rows, width=HALF)


def further_trims(results: Results) -> Table:
    names = list(DRAFT_NAMES)[::-1]
    columns = (
        Column("Trim", "trim", LENGTH),
        *(Column(f"GM,\n{name}", f"gm.{name}", LENGTH, "up") for name in names),
        *(_attained(f"Index,\n{name}", f"partial.{name}") for name in names),
        _attained("A", "attained", "strong"),
        Column("Verdict", "passed"),
    )
    return Table(columns, index_of(results).further_trims)


def has_conditions_on_page_one(results: Results) -> bool:
    """They make way for the deterministic cases, unless one of them fails on the index."""
    standings, has_cases = index_of(results).conditions, bool(results.damage and results.damage.cases)
    return bool(standings) and not (has_cases and all(one.passed for one in standings))


def conditions(results: Results) -> Table:
    standings = index_of(results).conditions
    rows = [Keyed(one, standing=own) for one, own in zip(numbered(results.conditions), standings, strict=True)]
    columns = (
        NUMBER_COLUMN,
        Column("Condition", "name"),
        Column("Draft", "limit.draft", LENGTH),
        Column("Trim", "limit.trim", LENGTH),
        Column("Fluid GM", lambda one: one.gm if one.finds_trim else None, LENGTH),
        Column("Least GM", lambda one: one.standing.least_gm if one.standing.covered else "not covered", LENGTH, "up"),
        Column("Margin", "standing.margin", LENGTH, "down", signed=True),
        Column("Verdict", "standing.passed"),
    )
    return Table(columns, rows, whole=False)


def _every_case(index: Subdivision) -> Table:
    def lever(place: int, heel: int) -> Column:
        return Column(None, lambda case: case.gz[place] if case.gz else None, LENGTH, key=f"gz {heel}")

    numbers = "p r v probability s s_final s_moment s_intermediate contribution loss"
    columns = (
        *(Column(None, key) for key in ("number", "draft", "side", "first_zone", "last_zone")),
        *(Column(None, key, LENGTH) for key in ("x_aft", "x_forward", "b_outer", "b", "bottom", "top")),
        Column(None, lambda case: "; ".join(case.floods), key="floods"),
        Column(None, lambda case: "; ".join(case.spared), key="spared"),
        *(Column(None, key, NUMBER) for key in numbers.split()),
        *(Column(None, key) for key in ("cause", "opening")),
        *(Column(None, key, LENGTH) for key in ("damaged_draft", "damaged_trim", "gm", "gz_max")),
        *(Column(None, key, ANGLE) for key in ("heel", "range")),
        *(lever(place, heel) for place, heel in enumerate(index.heels)),
    )
    return Table(columns, index.cases, name="subdivision_cases")
