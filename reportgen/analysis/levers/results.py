"""Heeling levers, in metres and degrees."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Lever:
    pass


@dataclass(frozen=True)
class PermissibleMoments:
    pass
