"""The keys of [lightship], [[marks]], [inclining], [strength] and [[pages]]."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from reportgen.hull.booklet import Place, Topic
from reportgen.reading.definition.keys.conditions import Fills, Weights
from reportgen.reading.definition.keys.types import (
    Along,
    Coordinate,
    Density,
    Label,
    Moment,
    PositiveMass,
    Size,
    Span,
)
from reportgen.reading.strict_model import Model, Number, Text

_MOST = 500  # entries in any list here


class Lightship(Model):
    """The light ship, which joins every condition that is given by items."""

    mass: PositiveMass | None = None
    """Leave it out to take the lightship from `weights`, or from [inclining]."""
    lcg: Along | None = None
    """The x of its centre."""
    tcg: Coordinate | None = None
    """The y of its centre, positive to port; the centreline if not given."""
    vcg: Coordinate | None = None
    """The height of its centre above the baseline."""
    span: Span | None = None
    """From and to x, for shear and bending."""
    weights: Weights | None = None
    """In place of the mass and centres: the items that add up to it, each with its own span."""
    source: Label | None = None
    """Where the figures come from, such as the inclining of a sister ship, with its place and date."""
    approved_by: Label | None = None
    """Who approved the figures."""
    fixed_ballast: Weights | None = None
    """Permanent ballast that the lightship already includes. It is listed, and not added."""

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        totals = sorted(self.model_fields_set & {"mass", "lcg", "tcg", "vcg"})
        if self.weights is not None and (totals or self.span):
            raise ValueError(f"'{[*totals, 'span'][0]}' does not go with weights, whose items give it; keep one")
        if totals and (self.mass is None or self.vcg is None):
            raise ValueError("give mass, lcg and vcg together")
        return self


class Mark(Model):
    """A scale of draft marks."""

    name: Label
    """As the booklet prints it, such as "Aft"."""
    x: Along
    """Where it is along the ship."""
    y: Coordinate | None = None
    """For a scale on one side, positive to port. Without it, the reading is the mean of the two sides."""
    zero: Coordinate = 0.0
    """The height above the baseline at which it reads nothing: negative where the keel lies below the baseline."""


class Limit(Model):
    """The permissible still-water values at one place."""

    x: Along
    """Where they hold."""
    hogging: Moment | None = None
    """The greatest hogging moment."""
    sagging: Moment | None = None
    """The greatest sagging moment, with or without its minus sign."""
    shear: PositiveMass | None = None
    """The greatest shear force, in either direction."""

    @model_validator(mode="after")
    def _something(self) -> Self:
        if self.hogging is None and self.sagging is None and self.shear is None:
            raise ValueError("give at least one of hogging, sagging and shear")
        if self.sagging == 0 or (self.hogging is not None and self.hogging <= 0):
            raise ValueError("a permissible moment must be more than 0; leave out one that does not apply")
        return self


Limits = Annotated[tuple[Limit, ...], Field(max_length=_MOST)]


class Strength(Model):
    """Asks for still-water shear and bending in every condition that is given by items."""

    limits: Limits = ()
    """At sea. They run straight from one x to the next, and level beyond the first and the last."""
    harbour_limits: Limits = ()
    """Their shares are printed too, and decide no verdict."""
    readouts: Annotated[tuple[Along, ...], Field(max_length=_MOST)] = ()
    """Where to tabulate the values, such as at bulkheads; each tenth of the length if not given."""


class Move(Model):
    """One weight, moved across from where the last move left things."""

    mass: PositiveMass
    """Of the weight."""
    distance: Coordinate
    """How far it went, positive to port."""
    deflections: Annotated[tuple[Coordinate, ...], Field(min_length=1)]
    """Of each pendulum, from the start of the test, positive to port."""


class Inclining(Model):
    """An inclining test, which gives the lightship."""

    draft_aft: Coordinate | None = None
    """At the aft perpendicular, from the baseline."""
    draft_forward: Coordinate | None = None
    """At the forward perpendicular, from the baseline."""
    readings: dict[str, Coordinate] = {}  # noqa: RUF012 - pydantic copies it
    """In place of the two drafts: what each of two or more [[marks]] read, by its name."""
    density: Density | None = None
    """Of the water at the test; the hull's if not given."""
    initial_heel: Annotated[Number, Field(ge=-15, le=15)] = 0.0
    """In degrees, positive with starboard down."""
    pendulums: Annotated[tuple[Size, ...], Field(min_length=1, max_length=12)]
    """Their lengths."""
    moves: Annotated[tuple[Move, ...], Field(min_length=1, max_length=_MOST)]
    """In the order in which they were made."""
    remove: Weights = ()
    """What was aboard and is no part of the lightship, where it stood at the start: test weights, people, gear."""
    add: Weights = ()
    """What the lightship still lacked."""
    fills: Fills = {}  # noqa: RUF012 - pydantic copies it
    """Each tank's share of its capacity at the test. The liquids are taken off."""
    place: Label | None = None
    """Where the test was made."""
    date: Label | None = None
    """When it was made."""
    by: Label | None = None
    """Who was in charge."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if sum(draft is not None for draft in (self.draft_aft, self.draft_forward)) != (0 if self.readings else 2):
            raise ValueError("give either draft_aft and draft_forward, or readings")
        for number, move in enumerate(self.moves, 1):
            if len(move.deflections) != len(self.pendulums):
                raise ValueError(
                    f"moves[{number}] must have one deflection for each pendulum: {len(self.pendulums)}, "
                    f"and not {len(move.deflections)}"
                )
        return self


class Pages(Model):
    """Text or drawings of the firm's own, bound into the booklet."""

    file: Text
    """Markdown, plain text, PDF, PNG or JPEG."""
    title: Label | None = None
    """For the contents and the bookmark; the text's first heading, or the file's name, if not given."""
    after: Place = "use"
    """The chapter that it follows."""
    covers: tuple[Topic, ...] = ()
    """The items of the reviewer's checklist that it supplies."""


class BookletKeys(Model):
    """The top-level keys that a complete booklet adds to a definition."""

    lightship: Lightship | None = None
    """The light ship, stated once."""
    marks: Annotated[tuple[Mark, ...], Field(max_length=24)] = ()
    """The draft marks."""
    inclining: Inclining | None = None
    """An inclining test."""
    strength: Strength | None = None
    """Still-water shear and bending."""
    pages: Annotated[tuple[Pages, ...], Field(max_length=100)] = ()
    """The firm's own pages."""
