"""Shear and bending against the permissible values, at every x and not only where those are given."""

from collections.abc import Sequence

import numpy as np

from reportgen.analysis.strength.results import Kind
from reportgen.arrays import Floats
from reportgen.hull.booklet import StrengthLimit

KINDS: tuple[Kind, ...] = ("hogging", "sagging", "shear")


def limit_along(limits: Sequence[StrengthLimit], kind: Kind, x: Floats) -> Floats | None:
    """Straight between the places that give this kind, and level beyond them. None if no place does."""
    given = np.array([(limit.x, getattr(limit, kind)) for limit in limits if getattr(limit, kind)])
    return np.interp(x, given[:, 0], given[:, 1]) if len(given) else None


def loads_by_kind(shear: Floats, moment: Floats) -> dict[Kind, Floats]:
    """How much there is of each kind, never less than nothing."""
    return {"hogging": np.maximum(moment, 0), "sagging": np.maximum(-moment, 0), "shear": np.abs(shear)}


def shares_of(limits: Sequence[StrengthLimit], x: Floats, shear: Floats, moment: Floats) -> dict[Kind, Floats]:
    """Load over limit at each x, for the kinds that have a limit."""
    loads = loads_by_kind(shear, moment)
    return {kind: loads[kind] / limit for kind in KINDS if (limit := limit_along(limits, kind, x)) is not None}
