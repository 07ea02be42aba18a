"""Heeling levers, in metres, tonnes and degrees. None stands for a value that does not exist."""

from dataclasses import dataclass, field

from reportgen.analysis.numbers import DRAWN_ONLY
from reportgen.analysis.stability.results import Side


@dataclass(frozen=True)
class Lever:
    """A heeling lever against a condition's GZ curve. Angles are toward `side`, its worse one."""

    id: str  # <rule set>/<name>
    title: str
    side: Side
    upright: float | None  # the lever at no heel
    first_intercept: float | None  # the steady heel
    second_intercept: float | None  # None too where the ship floods first
    flooding_angle: float | None  # through the openings that this rule set counts
    area_from: float | None  # these three are None where no criterion asks for a residual area
    area_to: float | None
    residual_area: float | None  # m·rad
    heel: tuple[float, ...] = field(metadata=DRAWN_ONLY, repr=False)
    arm: tuple[float | None, ...] = field(metadata=DRAWN_ONLY, repr=False)
    gz: tuple[float | None, ...] = field(metadata=DRAWN_ONLY, repr=False)


@dataclass(frozen=True)
class PermissibleRow:
    """For each KG of the table, at one draft. None where the rule set is not met even with no moment."""

    draft: float
    displacement: float  # at level trim, or at the tabulated trim nearest to it
    exact: tuple[float | None, ...]  # the least over the tabulated trims
    moments: tuple[float | None, ...]  # lowered where need be, to be read by straight lines between rows and columns


@dataclass(frozen=True)
class PermissibleMoments:
    """The greatest value of one input that still meets its rule set, with no list."""

    rule_set: str
    input: str
    title: str
    unit: str
    kg: tuple[float, ...]  # fluid
    rows: tuple[PermissibleRow, ...]
