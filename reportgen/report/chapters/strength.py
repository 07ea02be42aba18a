"""Still-water shear and bending: the limits, the greatest values, and each condition's curves."""

from collections.abc import Iterator
from functools import partial
from itertools import zip_longest
from typing import Any

from reportgen.analysis.results import Results
from reportgen.analysis.strength.results import Kind, Strength
from reportgen.hull.booklet import StrengthPlan
from reportgen.report.outline import Part
from reportgen.report.tables.common import NUMBER_COLUMN, sheet_only
from reportgen.report.tables.description import FULL, Cell, Column, Keyed, Table, numbered
from reportgen.report.tables.frames import frame_column
from reportgen.units import LENGTH, MASS, MASS_PER_LENGTH, MOMENT, PERCENT

_BESIDE_FIGURE = 78.0  # mm
_MOST_ROWS_BESIDE_FIGURE = 20


def parts(results: Results) -> Iterator[Part]:
    if conditions(results):
        yield Part("booklet/strength.html", "booklet", 65, "strength", "Shear and bending")
        yield Part("booklet/strength_method.html", "method", 65)


def sheets(results: Results) -> Iterator[Table]:
    rows = [
        Keyed(condition=one.name, x=x, shear=shear, moment=moment, weight=weight, buoyancy=buoyancy)
        for one in results.conditions
        if (found := one.strength)
        for x, shear, moment, weight, buoyancy in zip_longest(
            found.x, found.shear, found.moment, found.weight, found.buoyancy
        )
    ]
    kinds = {"x": LENGTH, "shear": MASS, "moment": MOMENT, "weight": MASS_PER_LENGTH, "buoyancy": MASS_PER_LENGTH}
    yield sheet_only("strength", rows, {"condition": None, **kinds})


def conditions(results: Results) -> list[Keyed]:
    """Those that have curves, each with its `number` among all the conditions."""
    return [one for one in numbered(results.conditions) if one.strength]


def limits(results: Results, plan: StrengthPlan) -> Table:
    rows = [
        Keyed(limit, where=where)
        for where, given in (("At sea", plan.limits), ("In harbour", plan.harbour_limits))
        for limit in given
    ]
    columns = (
        Column("Limit", "where"),
        Column("x", "x", LENGTH),
        frame_column(results, "x"),
        Column("Shear", "shear", MASS, "down"),
        Column("Hogging", "hogging", MOMENT, "down"),
        Column("Sagging", "sagging", MOMENT, "down"),
    )
    return Table(columns, rows)


def _percent(share: float | None) -> Cell:
    """Rounded up, so that a share over the limit never prints as 100."""
    return Cell(None if share is None else 100 * share, style="governs" if (share or 0) > 1 + 1e-9 else "")


def greatest(results: Results) -> Table:
    def peak(kind: Kind, key: str, condition: Any) -> Any:
        return getattr(getattr(condition.strength, f"greatest_{kind}"), key, None)

    peaks: tuple[tuple[Kind, Any], ...] = (("shear", MASS), ("hogging", MOMENT), ("sagging", MOMENT))
    columns = [
        column
        for kind, quantity in peaks
        for column in (
            Column(kind.capitalize(), partial(peak, kind, "value"), quantity, style="strong"),
            Column("at x", partial(peak, kind, "x"), LENGTH, places=results.particulars.decimals - 1),
        )
    ]
    return Table((*_names(), *columns), conditions(results))


def shares(results: Results, plan: StrengthPlan) -> Table:
    def share(limits: str, kinds: tuple[Kind, ...], condition: Any) -> Cell:
        used = getattr(condition.strength, limits)
        return _percent(max((use.share for use in used if use.kind in kinds), default=None))

    loads: dict[str, tuple[Kind, ...]] = {"Shear": ("shear",), "Bending": ("hogging", "sagging")}
    places = (("at sea", "usage", plan.limits), ("in harbour", "harbour_usage", plan.harbour_limits))
    columns = [
        Column(f"{load}\n{where}", partial(share, usage, kinds), PERCENT, "up")
        for where, usage, given in places
        for load, kinds in loads.items()
        if given
    ]
    return Table(
        (*_names(), *columns, Column("Verdict" if plan.limits else None, "strength.passed")), conditions(results)
    )


def _names() -> tuple[Column, Column]:
    return NUMBER_COLUMN, Column("Condition", lambda one: Cell(one.name, link=f"strength-{one.number}"))


def fits_beside_figure(strength: Strength) -> bool:
    return len(strength.readouts) <= _MOST_ROWS_BESIDE_FIGURE


def readouts(results: Results, strength: Strength) -> Table:
    has_limits = bool(strength.usage)
    columns = (
        Column("x", "x", LENGTH, places=results.particulars.decimals - 1),
        frame_column(results, "x"),
        Column("Shear", "shear", MASS),
        Column("Used" if has_limits else None, lambda row: _percent(row.shear_share), PERCENT, "up"),
        Column("Moment", "moment", MOMENT),
        Column("Used" if has_limits else None, lambda row: _percent(row.moment_share), PERCENT, "up"),
    )
    return Table(
        columns, strength.readouts, style="dense", width=_BESIDE_FIGURE if fits_beside_figure(strength) else FULL
    )
