"""The report of the inclining test: its readings, both workups, the way to the lightship, and the checks."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from reportgen.analysis.results import Results
from reportgen.hull.inclining import Inclining, Practice
from reportgen.report.chapters.lightship import MASS_AND_CENTRES
from reportgen.report.outline import Part
from reportgen.report.printing import printer_of
from reportgen.report.tables.common import sheet_only
from reportgen.report.tables.description import Cell, Column, Fact, Group, Keyed, Row, Table, facts
from reportgen.units import ANGLE, DENSITY, LENGTH, MASS, MOMENT, NUMBER, SMALL_LENGTH, quantity_in


def parts(results: Results) -> Iterator[Part]:
    if results.inclining:
        yield Part("booklet/inclining.html", "booklet", 70, "inclining", "Inclining test")


def sheets(results: Results) -> Iterator[Table]:
    rows = [
        Keyed(move, move=number, pendulum=index + 1, deflection=deflection, tangent=move.tangents[index])
        for number, move in enumerate(results.inclining.moves if results.inclining else ())
        for index, deflection in enumerate(move.deflections)
    ]
    kinds = {"move": None, "mass": MASS, "distance": LENGTH, "moment": MOMENT, "pendulum": None, "deflection": LENGTH}
    yield sheet_only("inclining", rows, kinds | {"tangent": NUMBER})


def state(test: Inclining) -> Table:
    return facts(
        (
            Fact("Draft at the aft perpendicular", test.draft_aft, LENGTH),
            Fact("Draft at the forward perpendicular", test.draft_forward, LENGTH),
            Fact("Trim by the stern", test.draft_aft - test.draft_forward, LENGTH),
            Fact("Initial heel to starboard", Cell(test.initial_heel, places=2), ANGLE),
            Fact("Density of the water", test.density, DENSITY),
            Fact("Displacement", test.displacement, MASS),
        )
    )


def instruments(test: Inclining) -> Table:
    marks = [Fact(f"Reading of the mark “{name}”", reading, LENGTH) for name, reading in test.readings.items()]
    lengths = [Fact(f"Length of pendulum {n}", length, LENGTH) for n, length in enumerate(test.pendulums, 1)]
    return facts([*marks, *lengths])


def _moves(test: Inclining) -> list[Keyed]:
    return [Keyed(move, number=number or "Start") for number, move in enumerate(test.moves)]


def _of_each(results: Results, test: Inclining, heading: str, key: str, signed: bool = False) -> list[Column]:
    """A column for each pendulum, in millimetres or inches."""

    def small(index: int, move: Any) -> Any:
        return 1000 * getattr(move, key)[index]

    places = results.particulars.decimals - (1 if results.printed_units == "us" else 2)
    return [
        Column(f"{heading}\n{index + 1}", partial(small, index), SMALL_LENGTH, signed=signed, places=places)
        for index in range(len(test.pendulums))
    ]


def readings(results: Results, test: Inclining) -> Table:
    columns = (
        Column("Move", lambda move: str(move.number)),
        Column("Mass", "mass", MASS, like=100 * max(move.mass or 0 for move in test.moves), missing=""),
        Column("Distance", "distance", LENGTH, signed=True, missing=""),
        Column("Moment", "moment", MOMENT, signed=True, like=10 * max(abs(move.moment) for move in test.moves)),
        *_of_each(results, test, "Deflection", "deflections", signed=True),
        Column("Mean\ntan φ", lambda move: sum(move.tangents) / len(move.tangents), NUMBER, signed=True, places=5),
    )
    return Table(columns, _moves(test))


def residuals(results: Results, test: Inclining) -> Table:
    columns = (
        Column("Move", lambda move: str(move.number)),
        Column("Heel to\nport", lambda move: -move.heel, ANGLE, signed=True, places=3),
        Column("KN to\nport", lambda move: -move.kn, LENGTH, signed=True, places=results.particulars.decimals + 1),
        *_of_each(results, test, "Off the line", "off_line", signed=True),
        *_of_each(results, test, "Off the hull", "off_hull", signed=True),
    )
    return Table(columns, _moves(test))


def classical(test: Inclining) -> Table:
    return facts(
        (
            Fact("KMt, at the test's draft and trim", test.kmt, LENGTH),
            Fact("Fluid GM, from the slope of the line", test.gm, LENGTH),
            Fact("Free-surface correction", test.free_surface_correction, LENGTH),
            Fact("Solid KG, classical", test.kg_classical, LENGTH),
        )
    )


def generalised(test: Inclining) -> Table:
    return facts(
        (
            Fact("LCG", test.lcg, LENGTH),
            Fact("TCG", test.tcg, LENGTH),
            Fact("Standard error of KG", test.kg_error, LENGTH, "up"),
            Fact("Solid KG, with no fixed metacentre", test.kg, LENGTH),
        )
    )


def deductions(test: Inclining) -> Table:
    rows: list[Any] = [Keyed(name="Ship as inclined", mass=test.displacement, lcg=test.lcg, tcg=test.tcg, vcg=test.kg)]
    groups = (("Taken off", test.removed, -1), ("Liquids taken off", test.liquids, -1), ("Added", test.added, 1))
    for title, items, sign in groups:
        rows += [Group(title), *(Keyed(item, mass=sign * item.mass) for item in items)] if items else []
    has_fsm, light = test.free_surface_correction > 0, test.lightship
    columns = (
        *MASS_AND_CENTRES,
        Column("Mass\u00a0×\u00a0LCG", lambda item: item.mass * item.lcg, MOMENT),
        Column("Mass\u00a0×\u00a0VCG", lambda item: item.mass * item.vcg, MOMENT),
        Column("FSM" if has_fsm else None, lambda item: getattr(item, "fsm", 0) or "", MOMENT),
    )
    moments = (light.mass * light.lcg, light.mass * light.vcg)
    total = Row(("Lightship", light.mass, light.lcg, light.tcg, light.vcg, *moments, *[""] * has_fsm), "total")
    return Table(columns, (*rows, total))


def checks(results: Results, test: Inclining) -> Table:
    printer = printer_of(results)

    def amount(value: float | None, check: Practice, places: int | None = None) -> str:
        if not check.unit:
            return f"{value:g}"
        return printer.quantity(value, quantity_in(check.unit), "nearest" if places else "short", places=places or 3)

    def usual(check: Practice) -> str:
        least, most = (None if bound is None else amount(bound, check) for bound in (check.least, check.most))
        return f"{least} to {most}" if least and most else f"at least {least}" if least else f"at most {most}"

    columns = (
        Column("Check", lambda check: check.title + " *" * (not check.confirmed)),
        Column("Usual", usual, right=True),
        Column("This test", lambda c: amount(c.actual, c, printer.decimals if c.unit == "m" else 2), right=True),
        Column("Finding", lambda check: "within" if check.passed else Cell("OUTSIDE", style="fail"), right=True),
    )
    return Table(columns, test.checks)
