"""Flooded cases, in metres, tonnes and degrees."""

from dataclasses import dataclass


@dataclass(frozen=True)
class DamagedCase:
    pass


@dataclass(frozen=True)
class DamageSummary:
    pass


@dataclass(frozen=True)
class FloodableLength:
    pass
