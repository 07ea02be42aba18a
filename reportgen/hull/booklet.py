"""What a complete booklet adds to a hull: lightship, draft marks, inclining test, strength and the firm's pages."""

from dataclasses import dataclass

from reportgen.hull.conditions import Weight


@dataclass(frozen=True, eq=False)
class Booklet:
    lightship: tuple[Weight, ...] = ()  # joins every condition that is given by items
