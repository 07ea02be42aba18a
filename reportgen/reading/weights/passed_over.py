"""Cells outside the columns that were read, which would change the weights if they were heeded."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from math import isclose

from reportgen.messages import InputError
from reportgen.reading.tables.datums import plain
from reportgen.reading.tables.ledger import Ledger
from reportgen.reading.tables.ranges import area_of, cells_key
from reportgen.reading.tables.table import Table
from reportgen.reading.weights.headings import FREE_SURFACE
from reportgen.reading.weights.rows import Entry
from reportgen.reading.weights.stacked import LIGHTSHIP
from reportgen.reading.weights.subtotals import SHIP_PARTS

_SIDES = {"p": 1, "port": 1, "ps": 1, "s": -1, "sb": -1, "stbd": -1, "starboard": -1}
_HEADS_SIDES = re.compile(r"|side|pc?s|sc?p|port\W+(stbd|starboard)")
_ENDS = {"f": "forward", "fwd": "forward", "forward": "forward", "a": "aft", "aft": "aft"}
_COMES_OFF = r"deduct(ed|ions?)?|remov(e|ed|als?)|subtract(ed)?|come off"
_TITLE_OFF = re.compile(rf"((weights?|items?) )?(to )?(be )?({_COMES_OFF})( (weights?|items?))?\W*|weights off\W*")


def _other_columns(item: Entry) -> Iterator[int]:
    used = {column.index for column in item.columns.values()}
    return (column for column in item.block.head.width if column not in used)


def with_sides(items: Sequence[Entry], centreline: float, ledger: Ledger) -> list[Entry]:
    """For the items under one row of headings: a column of P and S gives each TCG its sign, or must agree with it."""
    off_centre = [item for item in items if item.values.get("tcg", centreline) != centreline]
    for column in _other_columns(items[0]) if off_centre else ():
        sides = {item: side for item in off_centre if (side := _SIDES.get(plain(item.row[column].text)))}
        against = [item for item, side in sides.items() if side * (item.values["tcg"] - centreline) < 0]
        is_unsigned = all((item.cell("tcg").number or 0) >= 0 for item in items)
        is_reversed = len(against) == len(sides) and len(set(sides.values())) == 2  # starboard is positive
        if len(sides) == len(off_centre) and not centreline and (is_unsigned or is_reversed):
            ledger.take((item.row[column] for item in items), "the side of each TCG")
            signed = {item: {"tcg": abs(item.values["tcg"]) * side} for item, side in sides.items()}
            return [replace(item, values=item.values | signed.get(item, {})) for item in items]
        if against and _HEADS_SIDES.fullmatch(plain(items[0].block.head.text(column))):
            item = against[0]
            raise InputError(
                f"{item.row[column].place}: '{item.name}' is marked '{item.row[column].text}', but its TCG lies on the "
                "other side. Give each TCG as the hull's y, positive to port; or if it is a distance from y = 0, mark "
                "every one P or S"
            )
    return list(items)


def check_other_columns(items: Sequence[Entry]) -> None:
    """For the items under one row of headings."""
    first, head = items[0], items[0].block.head
    for column in _other_columns(first):
        place, cells = head.rows[0][column].place, [item.row[column] for item in items]
        is_free_surface = FREE_SURFACE.search(plain(head.text(column)).replace(".", " "))
        if is_free_surface and "fsm" not in first.columns and any(cell.number for cell in cells):
            raise InputError(
                f"{place}: '{head.text(column)}' speaks of free surface, but is not plainly its moment. If it is, head "
                "it 'FSM (t·m)'; if not, add such a column, of each tank's inertia times its liquid's density"
            )
        ends = {_ENDS.get(plain(cell.text)) for cell in cells if not cell.is_blank}
        is_lettered = re.fullmatch(r"|fa|af|f\w+ ?/ ?aft|aft ?/ ?f\w+|dir\w*", plain(head.text(column)))
        is_unsigned = all(item.values.get("lcg", 0) >= 0 for item in items)
        if "aft" in ends and None not in ends and is_lettered and is_unsigned:
            raise InputError(f"{place}: LCG is measured forward and aft of a point; give it as the hull's x")
    for item in items:
        marks = (plain(item.row[column].text) for column in _other_columns(item))
        is_marked = any(re.fullmatch(_COMES_OFF, mark) for mark in marks) or _TITLE_OFF.fullmatch(plain(item.title))
        if is_marked and item.values["mass"] > 0:
            raise InputError(
                f"{item.row.place}: '{item.name}' is listed as coming off, but its mass is positive; "
                "make each such mass negative"
            )


def check_lightship_is_listed(entries: Sequence[Entry], table: Table) -> None:
    """A sheet may give the lightship among its particulars, and list only the deadweight."""
    names = " ".join(plain(entry.words) for entry in entries)
    if table.is_chosen or entries[0].row.transposed or LIGHTSHIP.search(names) or SHIP_PARTS.search(names):
        return
    listed = area_of(cell for one in entries for cell in (*one.block.head.cells, *one.row.part(one.block.head.width)))
    sums = list(accumulate(entry.cell("mass").number or 0 for entry in entries))
    for cell in table.filled():
        if cell.is_word and cell not in listed and len(cell.text) < 40 and LIGHTSHIP.match(plain(cell.text)):
            mass = table.row_at(cell.line)[cell.column + 1].number
            if mass and not re.search(r"cg|\bkg\b(?![)\]])|draft|draught", plain(cell.text)):
                if any(isclose(mass, part, rel_tol=0.01) for part in sums):
                    return
                raise InputError(
                    f"{cell.place}: '{cell.text}' stands outside the list, which has no lightship. Make it a row of "
                    f"the list; or if the definition gives it, add to weights {cells_key(listed)}"
                )
