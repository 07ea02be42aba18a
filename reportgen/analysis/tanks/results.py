"""Capacity tables, in metres and tonnes, for the hull upright and level."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Sounding:
    sounding: float  # above the tank's lowest point
    fill: float
    volume: float
    mass: float
    lcg: float
    tcg: float
    vcg: float
    fsm: float


@dataclass(frozen=True)
class TankTable:
    name: str
    density: float
    permeability: float
    capacity: float
    greatest_fsm: float
    soundings: tuple[Sounding, ...]
    kind: str | None = None  # cargo, consumable or ballast
    free_surface: str = "actual"  # with "greatest", a condition takes `greatest_fsm` whenever the tank is not empty
