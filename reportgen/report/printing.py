"""Metric results as they are printed: converted to the report's units, and only then rounded."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from reportgen import units
from reportgen.report import digits
from reportgen.units import Quantity, UnitSystem

if TYPE_CHECKING:
    from reportgen.analysis.results import Results

# "down" is for an upper limit or a margin, "up" for a lower limit, and "nearest" for all else.
# "short" drops trailing zeros, and takes `places` as significant figures. "power" gives a power of ten.
Rounding = Literal["nearest", "down", "up", "short", "power"]

_ROUNDED = {"nearest": digits.fixed, "down": digits.down, "up": digits.up}
_PLACES = {"": 3, "%": 1, "°": 1, "s": 2, "t/m³": 3, "m·deg": 2}


@dataclass(frozen=True)
class Printer:
    """How one hull's numbers are printed, so that one quantity is one number wherever it appears."""

    system: UnitSystem = "metric"
    decimals: int = 3  # of a length
    is_section: bool = False  # amounts are then per unit of length
    heaviest: float | None = None  # t: masses and moments have the decimals that give this five figures

    @property
    def last_place(self) -> float:
        """The last printed digit of a length, in m."""
        return units.LENGTH.to_metric(10.0**-self.decimals, self.system)

    def unit(self, quantity: Quantity) -> str:
        return self._kind(quantity).unit(self.system)

    def value(self, metric: float, quantity: Quantity) -> float:
        """Converted, and not rounded."""
        return self._kind(quantity).from_metric(metric, self.system)

    def places(self, quantity: Quantity, like: float | None = None) -> int | None:
        """The decimals of a kind of quantity, or those that give the metric value `like` five figures.

        None where the kind has no decimals of its own, and its size decides.
        """
        if like:
            return digits.places_like(self.value(like, quantity))
        if quantity == units.LENGTH:
            return self.decimals
        if quantity == units.GZ_AREA:
            return self.decimals + (-1 if self.system == "us" else 1)
        if quantity in (units.MASS, units.MOMENT) and self.heaviest:
            return digits.places_like(self.value(self.heaviest, units.MASS))
        return _PLACES.get(quantity.metric)

    def number(
        self,
        metric: float | None,
        quantity: Quantity,
        rounding: Rounding = "nearest",
        signed: bool = False,
        places: int | None = None,
        like: float | None = None,
    ) -> str:
        """The figures alone, or a dash for None."""
        if metric is None:
            return digits.NOTHING
        value = self.value(metric, quantity)
        if rounding == "power":
            return digits.power(value)
        if rounding == "short":
            return digits.short(value, 6 if places is None else places)
        if places is None:
            places = self.places(quantity, like)
        return _ROUNDED[rounding](value, digits.places_like(value) if places is None else places, signed)

    def quantity(
        self,
        metric: float | None,
        quantity: Quantity,
        rounding: Rounding = "nearest",
        signed: bool = False,
        places: int | None = None,
        like: float | None = None,
    ) -> str:
        """The figures and their unit, which a line never parts."""
        number, unit = self.number(metric, quantity, rounding, signed, places, like), self.unit(quantity)
        return number if metric is None else number + "\u00a0" * (unit not in ("", "°", "%")) + unit

    def text(self, message: str, at_least: bool = False) -> str:
        """A note or a title that was written in metric units."""
        return units.convert_text(message, self.system, at_least)

    def _kind(self, quantity: Quantity) -> Quantity:
        return quantity.per_length() if self.is_section else quantity


def printer_of(results: "Results") -> Printer:
    heaviest = max((row.displacement for row in results.hydrostatics), default=0) or results.design.displacement
    return Printer(results.printed_units, results.particulars.decimals, results.particulars.is_section, heaviest)
