"""The records of a GHS geometry file, as written: feet, x aft, y to starboard."""

import math
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from reportgen.arrays import Floats
from reportgen.messages import InputError, nearest
from reportgen.reading.size_limits import SECTION_POINTS

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Shape:
    x: Floats
    sections: tuple[Floats, ...]  # points (y, z)
    deck_edge: Floats  # [n, 3]
    has_shell: bool


@dataclass(frozen=True, eq=False)
class Component:
    name: str
    side: int
    effectiveness: float
    shift: Floats
    shape: Shape


@dataclass(frozen=True)
class Part:
    name: str
    kind: int
    density: float
    components: tuple[Component, ...]


@dataclass(frozen=True)
class Records:
    parts: list[Part] = field(default_factory=list)
    critical_points: list[tuple[str, Floats]] = field(default_factory=list)


class _Lines:
    def __init__(self, text: str) -> None:
        numbered = enumerate((line.strip() for line in text.split("\n")), 1)
        self._lines = [(number, line) for number, line in numbered if not line.startswith("\\")][::-1]
        self.number = 0

    def peek(self) -> str:
        while self._lines and not self._lines[-1][1]:
            self._lines.pop()
        if not self._lines:
            raise InputError("the file ends before its closing ****, so it is cut short or is no GHS geometry file")
        return self._lines[-1][1]

    def text(self) -> str:
        self.peek()
        self.number, line = self._lines.pop()
        return line

    def numbers(self, count: int, line: str | None = None) -> list[float]:
        line = self.text() if line is None else line
        try:
            values = [float(word) for word in line.replace(",", " ").split()[:count]]
        except ValueError:
            values = []
        if len(values) < count or not all(math.isfinite(value) and abs(value) < 1e7 for value in values):
            raise InputError(f"line {self.number}: expected {count} number(s), but found '{line[:40]}'")
        return values

    def named(self, known: dict[str, T], what: str) -> T:
        name = self.text()
        if name not in known:
            raise InputError(f"line {self.number}: no {what} '{name}' has been defined; {nearest(name, known)}")
        return known[name]


def read_records(text: str) -> Records:
    lines, records = _Lines(text), Records()
    shapes: dict[str, Shape] = {}
    components: dict[str, Component] = {}
    while (marker := lines.text()) != "****":
        if marker == "*":
            name = lines.text()
            shapes[name] = _shape(lines)
        elif marker == "**":
            name, side, effectiveness = lines.text(), int(lines.numbers(1)[0]), lines.numbers(1)[0]
            shift = np.array(lines.numbers(3))
            components[name] = Component(name, side, effectiveness, shift, lines.named(shapes, "shape"))
        elif marker == "***":
            records.parts.append(_part(lines, components))
        elif marker.upper().startswith("*CRT"):
            label = marker[4:].strip() or lines.text()
            records.critical_points.append((label.partition(",")[2].strip() or label, np.array(lines.numbers(3))))
    return records


def _shape(lines: _Lines) -> Shape:
    stations, sections, deck = [], [], []
    for _ in range(int(lines.numbers(1)[0])):
        x, count = lines.numbers(2)
        if not 1 <= count <= SECTION_POINTS:
            raise InputError(f"line {lines.number}: a section must have from 1 to {SECTION_POINTS} points")
        points = []
        for _ in range(int(count)):
            line = lines.text()
            points.append(lines.numbers(2, line))
            if "DK" in line.upper():
                deck.append([x, *points[-1]])
        stations.append(x)
        sections.append(np.array(points))
    steps = np.diff(stations)
    if not steps.any() or ((steps > 0).any() and (steps < 0).any()):
        raise InputError(f"line {lines.number}: the shape that ends here needs two or more sections, in order of x")
    has_shell = not lines.peek().startswith("*") and any(lines.numbers(3))
    return Shape(np.array(stations), tuple(sections), np.array(deck).reshape(-1, 3), has_shell)


def _part(lines: _Lines, components: dict[str, Component]) -> Part:
    name = lines.text().partition("\\")[0].strip()
    if not lines.peek().lstrip("-").isdecimal():
        lines.text()  # the fluid's name, which may be blank
    kind, density = int(lines.numbers(1)[0]), lines.numbers(1)[0]
    lines.numbers(3)  # the reference point
    count = int(lines.numbers(1)[0])
    return Part(name, kind, density, tuple(lines.named(components, "component") for _ in range(count)))
