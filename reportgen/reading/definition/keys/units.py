"""A definition's units and frames, which are in force while its keys are read.

The types in `types.py` convert through this, so every number that leaves the keys is in metres and tonnes.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from reportgen.hull.frames import Frames
from reportgen.units import FOOT, LONG_TON, UnitSystem

METRES: dict[UnitSystem, float] = {"metric": 1.0, "us": FOOT}  # in the unit of length
TONNES: dict[UnitSystem, float] = {"metric": 1.0, "us": LONG_TON}  # in the unit of mass


@dataclass(frozen=True)
class TypedIn:
    units: UnitSystem = "metric"
    frames: Frames | None = None
    named_frames: dict[str, float] = field(default_factory=dict)  # each x that was given as a frame, in m


_IN_FORCE: ContextVar[TypedIn | None] = ContextVar("typed_in", default=None)


def in_force() -> TypedIn:
    return _IN_FORCE.get() or TypedIn()


@contextmanager
def typed_in(units: UnitSystem, frames: Frames | None) -> Iterator[TypedIn]:
    """Keys that are validated inside are taken to be in these units, on these frames."""
    token = _IN_FORCE.set(TypedIn(units, frames))
    try:
        yield in_force()
    finally:
        _IN_FORCE.reset(token)
