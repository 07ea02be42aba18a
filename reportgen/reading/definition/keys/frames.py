"""The key `frames`, and an x that is given as a frame."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, StrictInt

from reportgen.hull import frames
from reportgen.messages import InputError
from reportgen.reading.strict_model import Model, Number

_NUMBER = r"(?:\d+\.?\d*|\.\d+)"
FRAME = rf"^\s*[Ff][Rr](?:[Aa][Mm][Ee]|\.)?\s*([-−]?{_NUMBER})\s*(?:([-+−])\s*({_NUMBER}))?\s*$"
_LEAST_SPACING = 0.005  # m; a model's frames are further apart than this


class Stretch(Model):
    """Evenly spaced frames, which run to the first frame of the next stretch."""

    first: Annotated[StrictInt, Field(ge=-10_000, le=10_000)] = 0
    """The number of its first frame."""
    x: Number | None = None
    """The x of that frame, in m or ft. After the first stretch, the default is where the last one leads."""
    spacing: Number
    """From each frame to the next, in m or ft; negative if the numbers run aft."""


def _listed(given: Any) -> Any:
    return [given] if isinstance(given, dict) else given


Stretches = Annotated[
    tuple[Stretch, ...],
    Field(max_length=100),
    BeforeValidator(_listed, json_schema_input_type=Stretch | list[Stretch]),
]


def frames_of(given: Sequence[Stretch], metres: float) -> frames.Frames | None:
    """The frames in m, from stretches typed in a unit that is so many metres long."""
    stretches: list[frames.Stretch] = []
    for one in given:
        if abs(one.spacing * metres) < _LEAST_SPACING:
            raise InputError(f"frames: the spacing from frame {one.first} is next to nothing; correct it")
        if one.x is None and not stretches:
            raise InputError(f"frames: give the x of frame {one.first}")
        x = frames.Frames(tuple(stretches)).x_of(one.first) if one.x is None else one.x * metres
        stretches.append(frames.Stretch(one.first, x, one.spacing * metres))
    for before, after in pairwise(stretches):
        _check_joined(before, after)
    return frames.Frames(tuple(stretches)) if stretches else None


def _check_joined(before: frames.Stretch, after: frames.Stretch) -> None:
    """The space between two stretches may be an odd one, but is of the size of its neighbours."""
    if after.first <= before.first or after.spacing * before.spacing < 0:
        raise InputError("frames: list the stretches in order of their first frames, with spacings of one sign")
    reached = before.x + (after.first - before.first) * before.spacing
    gap, ratio = 1 + (after.x - reached) / before.spacing, after.spacing / before.spacing
    if not 0.5 * min(1, ratio) <= gap <= 1.5 * max(1, ratio):
        raise InputError(
            f"frames: frame {after.first} is put at x = {after.x:g} m, but the stretch before it leads to "
            f"{reached:g} m; correct one of them, or leave this x out"
        )


def x_of_frame(text: str, known: frames.Frames | None, metres: float) -> float:
    """The x in m. The distance after the number is along +x, in a unit that is so many metres long."""
    match = re.match(FRAME, text.replace("−", "-"))
    if not match:
        raise InputError(f'must be a number, or a frame such as "fr 24" or "fr 24+0.3", but is {text[:60]!r}')
    if known is None:
        raise InputError(
            f"'{text}' names a frame, but there are none; add frames = {{ first = 0, x = 0, spacing = … }} at the top"
        )
    number, beyond = float(match[1]), float(match[2] + match[3]) if match[2] else 0.0
    if abs(number) > 1e6:
        raise InputError(f"there is no frame '{text[:60]}'; check its number")
    if abs(beyond) * metres > 10 * max(abs(stretch.spacing) for stretch in known.stretches):
        unit = "metres" if metres == 1 else "feet"
        raise InputError(f"'{text}' lies more than ten frames from its frame; give the distance in {unit}")
    return known.x_of(number) + beyond * metres
