"""Lists of weights and fills, typed in a definition or kept in a file."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from reportgen.hull.conditions import Fill, Weight
from reportgen.hull.hull import Hull
from reportgen.messages import InputError, Note, located, nearest
from reportgen.reading.definition.keys import conditions as keys
from reportgen.reading.definition.keys.frames import x_of_frame
from reportgen.reading.definition.keys.units import METRES
from reportgen.reading.files import Files
from reportgen.reading.strict_model import validated
from reportgen.reading.tables.cells import read_tables
from reportgen.reading.weights.read import read_weights


def read_weight_list(given: keys.Weights, hull: Hull, files: Files, notes: list[Note]) -> tuple[Weight, ...]:
    """The weights in tonnes and metres, from any form that the key `weights` takes."""
    if isinstance(given, str):
        given = keys.WeightFile(file=given)
    items = _from_file(given, hull, files, notes) if isinstance(given, keys.WeightFile) else given
    for item in items:
        if item.lcg is None and not hull.is_section:
            raise InputError(f"weights: '{item.name}' has no lcg; add it")
    return tuple(per_metre(_weight(item, hull), hull) for item in items)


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


def _weight(item: keys.Weight, hull: Hull) -> Weight:
    tcg = hull.centreline if item.tcg is None else item.tcg
    return Weight(item.name, item.mass, item.lcg, tcg, item.vcg, item.fsm, item.span)


def _from_file(given: keys.WeightFile, hull: Hull, files: Files, notes: list[Note]) -> tuple[keys.Weight, ...]:
    with located(f"weights: {given.file}"):
        rows, found = read_weights(read_tables(given.file, files.read(given.file)))
        notes += [note.within(given.file) for note in found]
        return tuple(_item(row, hull) for row in rows)


def _item(row: Mapping[str, Any], hull: Hull) -> keys.Weight:
    """A row of a file is in tonnes and metres already, but an x in it may be a frame."""

    def x_of(value: Any) -> Any:
        return x_of_frame(value, hull.frames, METRES[hull.units]) if isinstance(value, str) else value

    with located(f"'{row['name']}'"):
        placed = {**row, "lcg": x_of(row.get("lcg")), "span": row.get("span") and tuple(map(x_of, row["span"]))}
        return validated(keys.Weight, placed)
