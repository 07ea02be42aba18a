"""The worksheet, and its sheet of worked answers."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from markupsafe import Markup

from reportgen.analysis.classroom.by_hand import FIGURES, SPECIFIC_VOLUME, as_printed, worked
from reportgen.analysis.classroom.results import Givens, Integration, Offsets, Worksheet
from reportgen.analysis.classroom.simpson import moments_afloat, multipliers
from reportgen.analysis.results import Results
from reportgen.report.outline import Document
from reportgen.report.printing import Printer, Rounding, printer_of
from reportgen.report.tables.description import FULL, Cell, Column, Entry, Fact, Row, Table, facts
from reportgen.units import ANGLE, AREA, DENSITY, INERTIA, LENGTH, MASS, QUANTITIES, VOLUME, Quantity

_BESIDE_FIGURE = 66.0  # mm
# A length to the first, second, third and fourth power, whether or not the body is a section.
_POWERS = {power: replace(kind, is_amount=False) for power, kind in enumerate((LENGTH, AREA, VOLUME, INERTIA), 1)}


def documents(results: Results) -> Iterator[Document]:
    if results.worksheet:
        yield Document("worksheet", "worksheet")
        yield Document("worksheet", "answers")


def printed_sheet(results: Results) -> Worksheet:
    """Rounded and worked again in the report's units, which need not be the definition's."""
    assert results.worksheet
    body = results.particulars
    givens = as_printed(results.worksheet.givens, results.printed_units, body.is_section, body.decimals)
    return replace(results.worksheet, givens=givens, by_hand=worked(givens, body.decimals))


@dataclass(frozen=True)
class Numbers:
    """Metric values as they stand in a line of working. A `power` is that of length: 2 for an area."""

    printer: Printer
    solid: int  # 1 for a hull that is integrated along its length, whose amounts have one power more; else 0

    def given(self, value: float, kind: Quantity | str = LENGTH) -> str:
        """With every figure that it has, and no zeros after them."""
        kind = QUANTITIES[kind] if isinstance(kind, str) else kind
        text = np.format_float_positional(self.printer.value(value, kind), FIGURES, fractional=False, trim="-")
        return text.replace("-", "−")

    def found(self, value: float, power: int = 1) -> str:
        """A length has one decimal more than the answers, so that the next line follows from it."""
        if power == 1:
            halves_up = value + 1e-9 * abs(value)
            return self.printer.number(halves_up, LENGTH, places=self.printer.decimals + 1)
        return self.printer.number(value, _POWERS[power], like=value / 10**self.solid or 1)

    def term(self, value: float, power: int = 1) -> str:
        """In brackets if it is negative."""
        text = self.found(value, power)
        return f"({text})" if text.startswith("−") else text

    def result(self, value: float, power: int = 1) -> str:
        return f"{self.found(value, power)}\u00a0{self.unit(power)}"

    def unit(self, power: int) -> str:
        return self.printer.unit(_POWERS[power])

    def water(self, density: float) -> str:
        """The step from a mass to the room that it takes."""
        if self.printer.system == "us":
            return f"× {self.given(1 / density, SPECIFIC_VOLUME)}"
        return f"/ {self.given(density, DENSITY)}"


def numbers(results: Results, givens: Givens) -> Numbers:
    return Numbers(printer_of(results), int(bool(givens.offsets and givens.offsets.station_spacing)))


def givens_table(results: Results, givens: Givens) -> Table:
    show, offsets, is_us = numbers(results, givens), givens.offsets, results.printed_units == "us"

    def fact(title: str, value: float | None, kind: Quantity = LENGTH) -> Fact | None:
        return None if value is None else Fact(title, show.given(value, kind), kind)

    sizes = [fact("Breadth, B", givens.breadth), fact("Height, D", givens.height)]
    if givens.method == "circle":
        sizes = [fact("Diameter, 2R", givens.breadth)]
    elif offsets:
        sizes = [
            fact("Stations apart, s", offsets.station_spacing),
            fact("Waterlines apart, h", offsets.waterline_spacing),
            fact("Waterline 0 above K", offsets.lowest or None),
        ]
    lines = (
        fact("Length, L", givens.length),
        *sizes,
        fact("Mass, Δ", givens.mass, MASS),
        fact("Water, 1/ρ", 1 / givens.density, SPECIFIC_VOLUME) if is_us else fact("Water, ρ", givens.density, DENSITY),
        fact("G above K, KG", givens.kg),
        fact("Heel, θ", givens.heel, ANGLE),
    )
    return facts(lines, _BESIDE_FIGURE)


def offsets_table(offsets: Offsets) -> Table:
    """A hull has a row for each station. A section has a row for each waterline, with columns to fill in."""
    afloat, count = moments_afloat(offsets)[:, 0].tolist(), len(offsets.heights)
    if offsets.station_spacing:
        waterlines = (Column(f"Waterline {number}", quantity=LENGTH) for number in range(count))
        rows = [Row([number, *row, afloat[number]]) for number, row in enumerate(offsets.breadths)]
        return Table([Column("Station"), *waterlines, Column("Afloat", quantity=LENGTH)], rows)
    blanks = ("Multiplier, SM", "SM × breadth", "SM × breadth × number")
    columns = (Column("Waterline", right=True), Column("Breadth", quantity=LENGTH), *(Column(one) for one in blanks))
    breadths = [*enumerate(offsets.breadths[0]), ("Afloat", afloat[0])]
    return Table(columns, [Row([str(name), breadth, "", "", ""]) for name, breadth in breadths], style="ruled")


def ends_table(results: Results, offsets: Offsets) -> Table:
    """The pieces of the waterline afloat, where it is not one piece on the centreline."""
    printer = printer_of(results)

    def ends(pieces: tuple[tuple[float, float], ...]) -> str:
        words = (" to ".join(printer.number(end, LENGTH, signed=True) for end in piece) for piece in pieces)
        return ", and ".join(words) or "none"

    heading = Column("Each piece, from its left end to its right", under=printer.unit(LENGTH))
    if not offsets.station_spacing:
        return Table([heading], [Row([ends(offsets.afloat[0])])])
    rows = [Row([str(number), ends(pieces)]) for number, pieces in enumerate(offsets.afloat)]
    return Table([Column("Station", width=16), replace(heading, width=FULL - 24)], rows)


def answers_table(results: Results, sheet: Worksheet) -> Table:
    """A closed form is exact, so only offsets have two columns."""
    lines = (
        (1, "Draft, T", "draft"),
        (2, "Height of C above K, KB", "kb"),
        (2, Markup("Depth of C, <i>d</i><sub>C</sub>"), "buoyancy_depth"),
        (3, "From C up to M, BM", "bm"),
        (3, "Height of M above K, KM", "km"),
        (4, "Limiting Z_G", "zg_metacentre"),
        (5, "From G up to M, GM", "gm"),
        (5, "Upright, the body is", "verdict"),
        (6, Markup("Lever of buoyancy about O, <i>a</i><sub>h</sub>"), "buoyancy_lever"),
        (6, "Righting lever, GZ", "gz"),
    )

    def as_read(value: float, rounding: Rounding) -> float:
        """So that a difference is that of the two printed numbers."""
        printed = printer_of(results).number(value, LENGTH, rounding)
        return LENGTH.to_metric(float(printed.replace("−", "-")), results.printed_units)

    def cells(name: str) -> list[Entry]:
        hand, exact = getattr(sheet.by_hand.answers, name), getattr(sheet.exact, name)
        is_limit, signed = name == "zg_metacentre", name in ("zg_metacentre", "gm", "buoyancy_lever", "gz")
        rounding: Rounding = "down" if is_limit else "nearest"
        both = [Cell(value, rounding=rounding, signed=signed) for value in (hand, exact)]
        if not sheet.givens.offsets:
            return [both[1]]
        return [*both, "" if name == "verdict" else as_read(hand, rounding) - as_read(exact, rounding)]

    values = [Column("Answer", quantity=LENGTH, style="strong")]
    if sheet.givens.offsets:
        values = [Column("By hand", quantity=LENGTH, style="strong"), Column("Exact", quantity=LENGTH)]
        values.append(Column("Difference", quantity=LENGTH, signed=True))
    rows = [Row([str(number), title, *cells(name)]) for number, title, name in lines]
    return Table([Column("Problem", width=16), Column("Quantity", width=70), *values], rows)


def planes_table(offsets: Offsets) -> Table:
    """Simpson's products along a hull, whose sums give the waterplanes."""
    factors = np.array(multipliers(len(offsets.breadths)))
    products = factors[:, None] * np.column_stack([offsets.breadths, moments_afloat(offsets)[:, 0]])
    names = [*(f"Waterline {number}" for number in range(len(offsets.heights))), "Afloat"]
    areas = products.sum(axis=0) * (offsets.station_spacing or 0) / 3
    rows = [Row([str(number), int(factors[number]), *row]) for number, row in enumerate(products.tolist())]
    rows += [
        Row(["Sum", "", *products.sum(axis=0).tolist()], "total"),
        Row(["W", "", *(Cell(area, AREA, like=areas.max()) for area in areas.tolist())], "total"),
    ]
    return Table(
        [Column("Station"), Column("SM"), *(Column(name, quantity=LENGTH) for name in names)], rows, whole=False
    )


def layers_table(offsets: Offsets, integration: Integration) -> Table:
    """Simpson's products up the body."""
    name, kind = ("W", AREA) if offsets.station_spacing else ("breadth", LENGTH)
    planes, number = np.array(integration.planes), np.arange(len(integration.planes))
    factors = np.array(multipliers(len(planes)))
    products = np.column_stack([planes, factors * planes, factors * planes * number])
    like = planes.max() if offsets.station_spacing else None
    titles = (name.capitalize(), f"SM × {name}", f"SM × {name} × number")
    columns = (
        Column("Waterline"),
        Column("Multiplier, SM"),
        *(Column(one, quantity=kind, like=like) for one in titles),
    )
    rows = [Row([str(index), int(factors[index]), *row]) for index, row in enumerate(products.tolist())]
    return Table(columns, [*rows, Row(["Sum", "", "", *products[:, 1:].sum(axis=0).tolist()], "total")])


def moments_table(offsets: Offsets) -> Table:
    """Simpson's products along a hull, whose sums give the moments of the waterplane afloat."""
    factors, (breadth, first, second) = np.array(multipliers(len(offsets.afloat))), moments_afloat(offsets).T
    if offsets.is_centred:
        parts = {"ℓ": (breadth, 1), "ℓ³/12": (second, 3), "SM × ℓ³/12": (factors * second, 3)}
    else:
        parts = {"q": (first, 2), "SM × q": (factors * first, 2), "i": (second, 3), "SM × i": (factors * second, 3)}
    columns = [Column(title, quantity=_POWERS[power], like=second.max() or 1) for title, (_, power) in parts.items()]
    columns = [replace(column, like=None) if column.quantity == LENGTH else column for column in columns]
    values = np.column_stack([column for column, _ in parts.values()])
    sums = [float(column.sum()) if title.startswith("SM") else "" for title, (column, _) in parts.items()]
    rows = [Row([str(number), int(factors[number]), *row]) for number, row in enumerate(values.tolist())]
    return Table([Column("Station"), Column("SM"), *columns], [*rows, Row(["Sum", "", *sums], "total")])


def largest_error(sheet: Worksheet) -> float:
    """Of the hand method's draft, KB and BM, in per cent of the greater of the draft and BM."""
    hand, exact = sheet.by_hand.answers, sheet.exact
    errors = (hand.draft - exact.draft, hand.kb - exact.kb, hand.bm - exact.bm)
    return 100 * max(map(abs, errors)) / max(exact.draft, exact.bm)
