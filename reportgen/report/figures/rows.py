"""Rows of a table, picked out for drawing."""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from reportgen.analysis.cross_curves.results import CrossCurve
from reportgen.analysis.hydrostatics.results import Hydrostatics
from reportgen.analysis.limits.results import Limit
from reportgen.arrays import Floats

Row = TypeVar("Row", Hydrostatics, CrossCurve, Limit)
Item = TypeVar("Item")


def most_level(rows: Sequence[Row]) -> list[Row]:
    """The rows of the trim nearest to level, which is the one that is drawn."""
    trim = min((row.trim for row in rows), key=abs)
    return [row for row in rows if row.trim == trim]


def column(rows: Sequence[object], name: str) -> Floats:
    return np.array([getattr(row, name) for row in rows], float)


def some_of(items: Sequence[Item], most: int) -> list[Item]:
    """Evenly spread, with the last among them."""
    return list(items[:: -max(-(-len(items) // most), 1)][::-1])
