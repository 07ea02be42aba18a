"""Curves through offsets that keep straight runs and corners, and never overshoot."""

import numpy as np

from reportgen.arrays import Floats, Mask

_STRAIGHT = 3e-4  # three points this close to a line, as a share of the table's range, are on it
_CORNER = 5.0  # a point that bends this many times more than both its neighbours is a knuckle


def subdivide(knots: Floats, least: int) -> Floats:
    """At least this many intervals over the knots' span, with an even number between each pair."""
    counts = 2 * np.ceil(np.diff(knots) / np.ptp(knots) * least / 2 - 1e-9).clip(1).astype(int)
    pieces = [np.linspace(a, b, n, endpoint=False) for a, b, n in zip(knots, knots[1:], counts, strict=False)]
    return np.concatenate([*pieces, knots[-1:]])


def fair(knots: Floats, values: Floats, places: Floats, curved: bool = True) -> Floats:
    """Curves through values [n, m] at rising knots [n], at other places [k]: [k, m]. Beyond the ends they stay level.

    Each interval is a cubic. Its end slopes come from the parabola through three points, so a parabola is kept
    exactly, and are then held within Hyman's bound, so that it stays between its end values.
    """
    width = np.diff(knots)[:, None]
    chord = np.diff(values, axis=0) / width
    first, last = _end_slopes(width, chord, np.ptp(values)) if curved and len(knots) > 2 else (chord, chord)
    interval = np.clip(np.searchsorted(knots, places, side="right") - 1, 0, len(knots) - 2)
    share = np.clip((places - knots[interval])[:, None] / width[interval], 0, 1)
    bulge = (first - chord)[interval] * (1 - share) - (last - chord)[interval] * share
    rise = share * (chord[interval] + (1 - share) * bulge) * width[interval]
    return np.where(share == 1, values[interval + 1], values[interval] + rise)


def _end_slopes(width: Floats, chord: Floats, scale: float) -> tuple[Floats, Floats]:
    bend = np.diff(chord, axis=0) / (width[:-1] + width[1:])  # at each inner knot
    in_line = np.abs(bend) * np.minimum(width[:-1], width[1:]) * np.maximum(width[:-1], width[1:]) <= _STRAIGHT * scale
    in_line &= np.abs(np.diff(chord, axis=0)) <= 0.01 * np.abs(chord[:-1] + chord[1:]) + 1e-12
    straight = _padded(in_line, (1, 0)) | _padded(in_line, (0, 1))
    if not (~straight[:-1] & ~straight[1:]).any() and straight.any():
        return chord, chord  # flat panels throughout
    around = np.pad(np.abs(bend), ((1, 1), (0, 0)), constant_values=np.inf)
    corner = np.abs(bend) > _CORNER * np.maximum(around[:-2], around[2:])
    # An interval takes the bend at each of its ends, or from its other end where one is a corner or the last knot.
    usable = np.pad(np.where(corner, np.nan, bend), ((1, 1), (0, 0)), constant_values=np.nan)
    before, after = usable[:-1], usable[1:]
    first = chord - width * np.nan_to_num(np.where(np.isnan(before), after, before))
    last = chord + width * np.nan_to_num(np.where(np.isnan(after), before, after))
    # At a crest, or where a curve runs into a straight, it takes the slope that it finds there.
    crest = chord[:-1] * chord[1:] < 0
    first[1:] = np.where(corner, first[1:], np.where(straight[:-1], chord[:-1], np.where(crest, 0, first[1:])))
    last[:-1] = np.where(corner, last[:-1], np.where(straight[1:], chord[1:], np.where(crest, 0, last[:-1])))
    low, high = np.minimum(0, 3 * chord), np.maximum(0, 3 * chord)
    return np.where(straight, chord, first.clip(low, high)), np.where(straight, chord, last.clip(low, high))


def _padded(mask: Mask, rows: tuple[int, int]) -> Mask:
    return np.pad(mask, (rows, (0, 0)))
