"""The keys of [[compartments]] and [damage]."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, Tag

from reportgen.hull.damage import Use
from reportgen.reading.definition.keys.spaces import Space
from reportgen.reading.definition.keys.types import Along, Coordinate, Label, Size, text_or
from reportgen.reading.strict_model import InSchema, Model, NotNegative, Text

# Far above what real ships have.
MOST_COMPARTMENTS = 1_000
MOST_CASES = 5_000


def _share(value: float) -> Any:
    if value > 1:
        guess = f"; for {value:g}%, write {value / 100:g}" if value <= 100 else ""
        raise ValueError(f"a permeability is a share from 0 to 1, but is {value:g}{guess}")
    return value


Permeability = Annotated[NotNegative, AfterValidator(_share), InSchema(unit="a share, from 0 to 1")]


class Compartment(Space):
    """A watertight dry space. Tanks inside it are cut out."""

    permeability: Permeability | None = None
    """The share of its volume that the sea fills; that of its use, or else 0.95, if not given."""
    use: Use | None = None
    """Gives the permeability, and marks a machinery space for the rules that treat it apart."""


class Case(Model):
    """Spaces that flood together."""

    name: Label | None = None
    """As the reports print it; the names of its spaces if not given."""
    floods: tuple[Label, ...]
    """The names of compartments and tanks."""


class BottomExtent(Model):
    """The greatest damage to the bottom."""

    length: Size
    """Along the ship."""
    width: Size
    """Across the ship."""
    height: Size
    """Up from the baseline."""


class Extent(Model):
    """The greatest damage to the side, which has no limit in height. It may fall anywhere."""

    length: Size
    """Along the ship."""
    penetration: Size
    """Inboard from the shell, at the design waterline."""
    bottom: BottomExtent | None = None
    """Damage to the bottom, as cases of its own."""


class FloodableLength(Model):
    """Asks for the floodable-length curve, at the design draft."""

    permeabilities: Annotated[tuple[Permeability, ...], Field(min_length=1, max_length=8)] = (0.85, 0.95)
    """One curve for each."""
    kg: Coordinate | None = None
    """The height of G; the design draft if not given."""


class Damage(Model):
    """The damage that the hull must survive."""

    criteria: tuple[Text, ...] = ()
    """Built-in damage rule sets by name, or rule files by path."""
    extent: (
        Annotated[Annotated[Literal["rule"], Tag("<text>")] | Annotated[Extent, Tag("<table>")], text_or("<table>")]
        | None
    ) = None
    """Generates the cases, from the rules' extents or from these; "rule" if no case is listed."""
    cases: Annotated[tuple[Case, ...], Field(max_length=MOST_CASES)] = ()
    """Cases listed by hand."""
    bulkheads: Annotated[tuple[Along, ...], Field(max_length=200)] | None = None
    """The main transverse bulkheads; found from the spaces if not given."""
    floodable_length: FloodableLength | None = None
    """Asks for the floodable-length curve."""


class DamageKeys(Model):
    """The top-level keys that damage adds to a definition."""

    compartments: Annotated[tuple[Compartment, ...], Field(max_length=MOST_COMPARTMENTS)] = ()
    """Watertight dry spaces, which damage can flood."""
    damage: Damage | None = None
    """The damage cases, and the rules that they are judged by."""
