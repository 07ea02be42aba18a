"""A worksheet's problems and answers, in metres, tonnes and degrees."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Worksheet:
    pass
