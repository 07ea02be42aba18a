"""Lists of weights and fills, typed in a definition or kept in a file."""

from dataclasses import replace
from functools import partial

from reportgen.hull.conditions import Fill, Weight
from reportgen.hull.hull import Hull
from reportgen.messages import InputError, Note, located, nearest
from reportgen.reading.definition.keys import conditions as keys
from reportgen.reading.definition.keys.frames import x_of_frame
from reportgen.reading.definition.keys.units import METRES
from reportgen.reading.files import Files
from reportgen.reading.weights.read import ListSettings, read_weight_list


def read_items(given: keys.Weights, hull: Hull, files: Files, notes: list[Note]) -> tuple[Weight, ...]:
    """The weights in tonnes and metres, from any form that the key `weights` takes."""
    if isinstance(given, str):
        given = keys.WeightFile(file=given)
    if isinstance(given, keys.WeightFile):
        weights = _from_file(given, hull, files, notes)
    else:
        weights = tuple(_typed(item, hull) for item in given)
    return tuple(per_metre(weight, hull) for weight in weights)


def read_fills(given: keys.Fills, hull: Hull) -> tuple[Fill, ...]:
    """The tanks that are not empty."""
    tanks = {tank.name: tank for tank in hull.tanks}
    for name in given:
        if name not in tanks:
            raise InputError(f"fills: there is no tank '{name}'; {nearest(name, tanks)}")
    return tuple(Fill(tanks[name], share) for name, share in given.items() if share)


def per_metre(weight: Weight, hull: Hull) -> Weight:
    """A section's masses and moments are typed for each unit of its length, which may be a foot."""
    length = METRES[hull.units] if hull.is_section else 1.0
    return replace(weight, mass=weight.mass / length, fsm=weight.fsm / length)


def _typed(item: keys.Weight, hull: Hull) -> Weight:
    lcg = sum(item.span) / 2 if item.span and item.lcg is None else item.lcg
    if lcg is None and not hull.is_section:
        raise InputError(f"weights: '{item.name}' has no lcg; add it")
    tcg = hull.centreline if item.tcg is None else item.tcg
    return Weight(item.name, item.mass, lcg, tcg, item.vcg, item.fsm, item.span)


def _from_file(given: keys.WeightFile, hull: Hull, files: Files, notes: list[Note]) -> tuple[Weight, ...]:
    frame_x = partial(x_of_frame, known=hull.frames, metres=METRES[hull.units]) if hull.frames else None
    settings = ListSettings(
        sheet=given.sheet, cells=given.cells, us_units=hull.units == "us", centreline=hull.centreline, frame_x=frame_x
    )
    with located(f"weights: {given.file}"):
        weights, found = read_weight_list(given.file, files.read(given.file), settings)
    notes += [note.within(given.file) for note in found]
    return weights
