"""What completes a booklet, in metres, tonnes and degrees."""

from dataclasses import dataclass


@dataclass(frozen=True)
class MarkReading:
    pass


@dataclass(frozen=True)
class Inclining:
    pass


@dataclass(frozen=True)
class Lightship:
    pass


@dataclass(frozen=True)
class BookletTables:
    pass
