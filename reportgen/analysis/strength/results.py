"""Shear in t and bending moment in t·m, along the hull."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Strength:
    pass
