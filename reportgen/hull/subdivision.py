"""What the SOLAS subdivision index is worked out from."""

from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class SubdivisionPlan:
    """What [subdivision] asks for."""
