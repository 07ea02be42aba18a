"""Compartments, and the damage that the hull must survive."""

from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class Compartment:
    name: str


@dataclass(frozen=True, eq=False)
class DamagePlan:
    """What [damage] asks for."""
