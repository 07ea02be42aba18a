"""The labels along a grid's two edges, and the positions that they stand for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.arrays import Floats
from reportgen.messages import InputError
from reportgen.reading.tables.cells import Cell

Kind = Literal["stations", "waterlines"]
_STATION = r"stations?|stat|sta|stn|st|frames?|fr|sections?|sec|ordinates?|ord"
_WATERLINE = r"water ?lines?|w\.?/?l\.?"
_LABEL = re.compile(
    rf"(?P<word>{_STATION}|{_WATERLINE}|[xzhdt]|drafts?|draughts?|height)?[\s.:=#@_]*(?:(?<=[a-z])-)?(?:no\.?)?\s*"
    rf"(?P<number>-?\d+(?:[.,]\d+)?|-?[.,]\d+)\s*(?P<unit>mm|cm|m|ft|in)?\s*(?P<after>{_WATERLINE})?\s*(?:\(.*\))?"
)
_ENDS = re.compile(r"[af]\.?p\.?|transom|stem|stern|bow|midships?")
_BASE = re.compile(r"base ?(line)?|b\.?l\.?|keel")


@dataclass(frozen=True)
class Label:
    value: float  # NaN for a name such as AP
    kind: Kind | None = None
    counted: bool = False  # "St 3" and "WL 2" may be numbers in a series, and not distances


def label_of(cell: Cell) -> Label | None:
    if cell.number is not None:
        return Label(cell.number)
    text = cell.text.lower()
    if _ENDS.fullmatch(text):
        return Label(np.nan, "stations", counted=True)
    if _BASE.fullmatch(text):
        return Label(0, "waterlines")
    match = _LABEL.fullmatch(text)
    if not match:
        return None
    word, value = match["word"] or match["after"] or "", float(match["number"].replace(",", "."))
    if re.fullmatch(_STATION, word):
        return Label(value, "stations", counted=not match["unit"])
    counted = bool(re.fullmatch(_WATERLINE, word)) and not match["unit"] and match["number"].isdigit()
    return Label(value, "stations" if word == "x" else "waterlines" if word else None, counted)


def kind_named(text: str) -> Kind | None:
    """What a heading such as "x (m)" or "Waterline" says of the labels that it heads. The first word decides."""
    match = re.search(
        rf"(?<![a-z])(?:(x|{_STATION}|distance)|z|{_WATERLINE}|heights?|drafts?|draughts?)(?![a-z])", text.lower()
    )
    return None if not match else "stations" if match[1] else "waterlines"


def says_count(heading: str) -> bool:
    """Whether it is such as "Station" or "Frame No.", with nothing to say that it measures."""
    return (
        re.fullmatch(rf"({_STATION}|{_WATERLINE})\.? ?(no\.?|#|numbers?)?|no\.?", heading.lower().strip()) is not None
    )


def in_order(labels: Sequence[Label]) -> bool:
    steps = np.diff([label.value for label in labels if not np.isnan(label.value)])
    return bool((steps > 0).all() or (steps < 0).all())


@dataclass(frozen=True)
class Edge:
    """One edge of a grid."""

    labels: tuple[Label, ...]
    heading: str

    @property
    def values(self) -> Floats:
        return np.array([label.value for label in self.labels])

    @property
    def kind(self) -> Kind | None:
        return next((label.kind for label in self.labels if label.kind), None) or kind_named(self.heading)

    @property
    def is_series(self) -> bool:
        """Whether the labels run 0, 1, 2, …, perhaps with half stations."""
        values = np.sort(self.values)
        steps = np.diff(values)
        return bool(np.isnan(values).any() or (steps.max() == 1 and (steps * 4 % 1 == 0).all() and abs(values[0]) <= 1))

    @property
    def may_count(self) -> bool:
        """Whether the labels could be numbers in some series, such as every tenth frame."""
        return self.is_series or (says_count(self.heading) and bool((self.values * 2 % 1 == 0).all()))

    @property
    def is_numbered(self) -> bool:
        """Whether something says that the labels count, and do not measure."""
        counted = [label.counted for label in self.labels if label.value != 0]
        if self.is_series:
            return all(counted) or says_count(self.heading) or bool(np.isnan(self.values).any())
        return self.may_count and re.search(r"^fr|no\.?$|#|number", self.heading.lower().strip()) is not None

    def positions(self, kind: Kind, given: tuple[float, ...]) -> Floats:
        """The user's positions, which go with the labels in rising order."""
        if len(given) != len(self.labels):
            raise InputError(f"{kind} lists {len(given)} positions, but the table has {len(self.labels)} {kind}")
        known = self.values[~np.isnan(self.values)]
        return np.array(given)[:: -1 if len(known) > 1 and known[0] > known[-1] else 1]
