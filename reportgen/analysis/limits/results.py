"""Limits on the height of G, in metres, tonnes and degrees. None stands for a value that does not exist."""

from dataclasses import dataclass, field

from reportgen.analysis.numbers import DRAWN_ONLY


@dataclass(frozen=True)
class Allowed:
    """A range of fluid KG that passes."""

    low: float  # −∞ where there is no lower bound
    high: float
    governing: str | None  # what fails just above it
    gm: float  # with G at its top


@dataclass(frozen=True)
class Limit:
    draft: float
    trim: float
    displacement: float
    kg_metacentre: float | None
    zg_metacentre: float | None
    kg: float | None = None
    zg: float | None = None
    gm: float | None = None
    governing: str | None = None
    by_criterion: dict[str, float | None] = field(default_factory=dict)
    kg_lower: float | None = None  # G must also lie above this, where a criterion fails for a very low G
    flooding_angle: float | None = None  # these three are for G at the limit, on the worse side
    flooding_opening: str | None = None
    deck_edge_angle: float | None = None
    kg_intact: float | None = None
    kg_damage: float | None = None
    damage_case: str | None = None
    damage_governing: str | None = None  # what sets `kg_damage`, even where the intact limit is lower
    unbounded: tuple[str, ...] = field(default=(), metadata=DRAWN_ONLY)  # criteria that no height of G fails
    allowed: tuple[Allowed, ...] = field(default=(), metadata=DRAWN_ONLY, repr=False)  # every range, lowest first


@dataclass(frozen=True)
class LoadingRow:
    """A row of the table to load by. It is safe when read by straight lines, at any of the tabulated trims."""

    draft: float
    kg: float | None  # the highest fluid KG; None where no G passes
    zg: float | None
    kg_lower: float | None  # None where there is no lower bound
    governing: str | None
    gm: float | None = field(metadata=DRAWN_ONLY)  # at the worst trim; it is not safe to read between rows


@dataclass(frozen=True)
class Envelope:
    """The lowest limit over the trims at one draft."""

    draft: float
    trim: float
    kg: float | None
    zg: float | None
    governing: str | None


@dataclass(frozen=True)
class Example:
    """Reading the loading table between two rows."""

    condition: str | None
    draft: float
    drafts: tuple[float, float]
    limits: tuple[float, float]
    limit: float
    kg: float
    free_surface_correction: float
    kg_fluid: float
    zg: float
    margin: float
    kg_lower: float | None = None  # read in the same way
