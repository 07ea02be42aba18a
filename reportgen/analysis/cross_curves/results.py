"""A cross curve: KN in m at heels in degrees, for one displacement in t."""

from dataclasses import dataclass


@dataclass(frozen=True)
class CrossCurve:
    draft: float
    trim: float
    displacement: float
    heel: tuple[float, ...]
    kn: tuple[float | None, ...]  # to starboard
    kn_port: tuple[float | None, ...] = ()  # the same heels to port, positive when it rights them
