"""Main dimensions, openings and rule sets, in metres and tonnes."""

from dataclasses import dataclass


@dataclass(frozen=True)
class OpeningPlace:
    name: str
    x: float
    y: float
    z: float
    both_sides: bool
    kind: str = "unprotected"


@dataclass(frozen=True)
class Particulars:
    geometry: str
    is_section: bool
    length: float | None
    lpp: float | None
    aft_perpendicular: float | None
    forward_perpendicular: float | None
    centreline: float
    breadth: float
    depth: float  # from the baseline to the lowest point of the deck edge
    height: float  # from the baseline to the highest point
    density: float
    volume: float  # of the whole body
    decimals: int  # to which lengths are printed: millimetres, or finer for a model


@dataclass(frozen=True)
class CriterionText:
    id: str
    title: str
    label: str
    clause: str
    standing: str
    alternative: str | None = None  # criteria of a set that share a name here are one way to meet it
    applies: str | None = None  # the formula that says where it does; None for everywhere


@dataclass(frozen=True)
class InputText:
    name: str
    title: str
    value: float | None  # None where an optional one is not given
    unit: str
    choice: str | None


@dataclass(frozen=True)
class RuleSetText:
    id: str
    title: str
    source: str
    criteria: tuple[CriterionText, ...]
    includes: tuple[str, ...] = ()
    inputs: tuple[InputText, ...] = ()  # the hull's, which the limits hold for
    ways: tuple[tuple[str, ...], ...] = ()  # ids of the criteria of each alternative, one of which must be met
    is_demanded: bool = True  # false if it is there only as another set's alternative
    downflooding: str = "unprotected"  # the tightest class of opening that ends its curve
    not_checked: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
