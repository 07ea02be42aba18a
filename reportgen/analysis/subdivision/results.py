"""The subdivision index, in metres, tonnes and degrees."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Subdivision:
    pass
