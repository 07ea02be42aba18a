"""Numbers as they are printed: a true minus sign, no negative zero, and a dash for what does not exist."""

import math
from collections.abc import Callable

NOTHING = "–"
_SLACK = 1e-4  # of the last place: 13.1 must not be rounded down to 13.099 for want of a bit


def fixed(value: float | None, places: int, signed: bool = False) -> str:
    if value is None:
        return NOTHING
    text = f"{float(f'{value:.11g}'):{'+' * signed}.{places}f}"  # noise must not tip 31.25 either way
    return text.lstrip("+-") if float(text) == 0 else text.replace("-", "−")


def down(value: float | None, places: int, signed: bool = False) -> str:
    """For an upper limit, which must never be printed higher than it is."""
    return fixed(_toward(math.floor, value, places, _SLACK), places, signed)


def up(value: float | None, places: int, signed: bool = False) -> str:
    """For a lower limit."""
    return fixed(_toward(math.ceil, value, places, -_SLACK), places, signed)


def _toward(rounding: Callable[[float], int], value: float | None, places: int, slack: float) -> float | None:
    return None if value is None else rounding(value * 10**places + slack) / 10.0**places


def like(value: float | None, typical: float | None = None) -> str:
    """With the decimals that give a typical value five figures, so that a column's digits line up."""
    return fixed(value, places_like(typical or value))


def places_like(typical: float | None) -> int:
    """The decimals that give a value five figures."""
    size = abs(typical or 1)
    return 0 if size >= 1e5 else min(max(4 - math.floor(math.log10(size)), 1), 9)


def short(value: float | None, figures: int = 6) -> str:
    """Without trailing zeros, for round values such as heels and ticks."""
    return NOTHING if value is None else f"{round(value, 12) + 0.0:.{figures}g}".replace("-", "−")


def power(value: float) -> str:
    """Two figures and a power of ten, for differences that are next to nothing."""
    if value == 0:
        return "0"
    mantissa, exponent = f"{value:.1e}".split("e")
    raised = str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return f"{mantissa.replace('-', '−')}\u00a0×\u00a010{raised}"


def printable(text: str) -> str:
    """Control characters, which could act on a terminal or spoil a file, as visible escapes."""
    return "".join(ascii(letter)[1:-1] if _is_control(ord(letter)) else letter for letter in text)


def _is_control(code: int) -> bool:
    return code < 0x20 or 0x7F <= code < 0xA0 or 0xD800 <= code < 0xE000 or code in (0xFFFE, 0xFFFF)
