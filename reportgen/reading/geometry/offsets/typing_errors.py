"""Offsets that look like typing slips. They are used as typed, and warned of."""

from collections.abc import Callable

import numpy as np

from reportgen.arrays import Floats
from reportgen.messages import Note, warning

_LEAST = 0.03  # share of the table's range that a slip must stand out by
_LISTED = 3


def find_slips(x: Floats, z: Floats, values: Floats, where: Callable[[int, int], str]) -> list[Note]:
    """A slip [station, level] stands off the lines through it, and the lines beside those do not bend there."""
    typical = np.nanpercentile(values, 90) - np.nanmin(values)
    along, up = _lone_bend(x, values), _lone_bend(z, values.T).T
    # On the table's edge only one direction can be judged, and must be the plainer for it.
    evidence = np.where(np.isnan(along), np.abs(up) / 8, np.where(np.isnan(up), np.abs(along) / 3, 0))
    evidence = np.where(along * up > 0, np.minimum(np.abs(along), np.abs(up)), np.nan_to_num(evidence))
    notes: list[Note] = []
    while len(notes) < _LISTED and evidence.max() > _LEAST * typical > 0:
        i, j = (int(index) for index in np.unravel_index(evidence.argmax(), evidence.shape))
        text = f"The offset {values[i, j]:g} at {where(i, j)} is out of line with its neighbours"
        notes.append(warning(f"{text}, like a typing slip. It was used as typed."))
        evidence[max(i - 1, 0) : i + 2, max(j - 1, 0) : j + 2] = 0
    return notes


def _lone_bend(knots: Floats, values: Floats) -> Floats:
    """How far each value [n, m] lies off the chord of its two neighbours, where that is its doing alone; else 0."""
    share = ((knots[1:-1] - knots[:-2]) / (knots[2:] - knots[:-2]))[:, None]
    bend = np.full(values.shape, np.nan)
    bend[1:-1] = values[1:-1] - (1 - share) * values[:-2] - share * values[2:]
    wide = np.pad(bend, 1, constant_values=np.nan)
    beside = np.nan_to_num(np.fmax(np.abs(wide[1:-1, :-2]), np.abs(wide[1:-1, 2:])))
    # A spike bends its two neighbours the other way; a fair curve or a knuckle does not.
    recoil = np.fmax(wide[:-2, 1:-1] * np.sign(bend), wide[2:, 1:-1] * np.sign(bend))
    lone = (np.abs(bend) > 2 * beside) & (recoil < -0.1 * np.abs(bend))
    return np.where(np.isnan(bend), np.nan, np.where(lone, bend, 0))


def stray_ends(positions: Floats, what: str) -> list[Note]:
    """A first or last position that lies further from its neighbour than all the rest span."""
    ends = ((positions[0], positions[1:]), (positions[-1], positions[:-1])) if len(positions) > 4 else ()
    text = "lies far from the rest, like a typing slip. It was used as typed."
    return [
        warning(f"The {what} at {end:g} {text}") for end, rest in ends if np.abs(rest - end).min() > 2 * np.ptp(rest)
    ]
