"""Weight items from a CSV file or a workbook."""

import re
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from itertools import groupby, pairwise

from reportgen.hull.conditions import Weight
from reportgen.messages import InputError, Note, located, unsafe
from reportgen.reading.tables.cells import read_tables
from reportgen.reading.tables.headings import enter_declarations, remarks, words_of
from reportgen.reading.tables.ledger import HEADINGS, Ledger
from reportgen.reading.tables.ranges import chosen, sheet_key
from reportgen.reading.tables.table import Table
from reportgen.reading.weights.columns import columns_of
from reportgen.reading.weights.headings import UNITS_IN_REMARKS
from reportgen.reading.weights.moments import check_moments
from reportgen.reading.weights.passed_over import check_lightship_is_listed, check_other_columns, with_sides
from reportgen.reading.weights.rows import Entry, entries_of, span_of
from reportgen.reading.weights.search import Block, find_blocks
from reportgen.reading.weights.stacked import check_is_one_condition
from reportgen.reading.weights.subtotals import without_sums

_ROLES = {
    "name": "names",
    "mass": "masses",
    "quantity": "quantities",
    "lcg": "LCG",
    "tcg": "TCG",
    "vcg": "VCG",
    "fsm": "FSM",
}
_COUNTS = re.compile(r"quant|qty|count|number|pcs|\bn[or]\b")
_DESCRIBES = re.compile(
    r"^(#|id|ref\w*|code|swbs|sfi|group|item|pos|line|index|(item|tank|line) no)\W*$"
    r"|vol|dens|\bs\.?g\b|%|fill|sounding|ullage|frame|capacity"
)
_NO = ("no", "n", "false", "0", "off")


@dataclass(frozen=True)
class ListSettings:
    """What the definition says of a weight list."""

    sheet: str | None = None
    cells: str | None = None
    us_units: bool = False  # a list that states no units is then in feet and long tons
    centreline: float = 0.0  # m; the TCG of an item that gives none
    frame_x: Callable[[str], float] | None = None  # from such as "fr 24" to x in metres; None without frames


def read_weight_list(name: str, data: bytes, settings: ListSettings) -> tuple[tuple[Weight, ...], tuple[Note, ...]]:
    """The items, in tonnes and metres, and notes that account for every cell."""
    tables = read_tables(name, data)
    table, blocks = _the_one(chosen(tables, settings.sheet, settings.cells))
    ledger, notes = Ledger(table), list(table.notes)
    with located(f"sheet '{table.sheet}'") if len(tables) > 1 else nullcontext():
        entries = _entries(table, blocks, settings, notes)
        sheet = f"{sheet_key(table.sheet)} with " if table.sheet and len(tables) > 1 and not settings.sheet else ""
        check_is_one_condition(entries, table.is_chosen, sheet, notes)
        items = without_sums(entries, notes)
        items = [item for item in items if item.values["mass"] or item.values.get("fsm") or "vcg" in item.values]
        if not items:
            raise InputError("there are no weights under the headings")
        check_lightship_is_listed(entries, table)
        weights: list[Weight] = []
        for group in (list(group) for _, group in groupby(items, lambda item: id(item.block))):
            check_other_columns(group)
            signed = with_sides(group, settings.centreline, ledger)
            weights += [_weight(item, settings, ledger, notes) for item in signed]
            notes += _other_columns(group, ledger)
        counted = set(items)
        for entry in (entry for entry in entries if entry not in counted):
            cells = [cell for cell in entry.row.part(entry.block.head.width) if not cell.fault]
            ledger.take(cells, "sums, which were not added again" if entry.values["mass"] else "items of no mass")
    enter_declarations(ledger, UNITS_IN_REMARKS)
    account = [unsafe(note.text) if note.level == "warning" else note for note in ledger.notes(tables)]
    return tuple(weights), tuple(dict.fromkeys([*account, *notes]))


def is_weight_list(table: Table) -> bool:
    return bool(find_blocks(table))


def _the_one(tables: Sequence[Table]) -> tuple[Table, list[Block]]:
    """The sheet that holds the weights, with their blocks. If the items run across, the blocks are of columns."""
    upright = [(table, find_blocks(table)) for table in tables]
    found = [(table, blocks) for table, blocks in upright if any(map(_has_centres, blocks))]
    turned = ((table, find_blocks(table.transposed)) for table in tables)
    found = found or [(table, blocks) for table, blocks in turned if any(map(_has_centres, blocks))]
    found = found or [(table, blocks) for table, blocks in upright if blocks]
    found = [(table, blocks) for table, blocks in found if not table.is_hidden] or found
    if not found:
        raise InputError(
            "no row of headings names a mass column. The columns are name, mass, lcg, tcg, vcg and fsm, "
            "with their units in the headings and plain numbers under them"
        )
    if len(found) > 1:
        choices = " or ".join(sheet_key(table.sheet or "") for table, _ in found)
        raise InputError(f"several sheets hold weights; write weights = {{ file = …, sheet = … }}, with {choices}")
    table, blocks = found[0]
    # A summary of names and masses alone is left unused. A list that lacks only one centre is refused later.
    return table, [block for block in blocks if block.head.columns("lcg", "vcg")] or blocks


def _has_centres(block: Block) -> bool:
    return bool(block.head.columns("vcg") and block.head.columns("lcg", "frame"))


def _entries(table: Table, blocks: Sequence[Block], settings: ListSettings, notes: list[Note]) -> list[Entry]:
    _check_nothing_above(blocks[0], table)
    texts, entries = _remarks(table, blocks), list[Entry]()
    for block in blocks:
        entries += entries_of(block, columns_of(block, texts, settings.us_units, notes), table, settings.frame_x)
    return entries


def _remarks(table: Table, blocks: Sequence[Block]) -> list[str]:
    """Titles and notes, which may declare units. The names of items and the headings of any list may not."""
    known = Ledger(table)
    if table.whole:
        blocks = [*blocks, *find_blocks(table.whole.transposed if blocks[0].head.rows[0].transposed else table.whole)]
    for block in blocks:
        head = block.head
        items = [row for row in block.rows if len(row.numbers) > 1 and any(row[at].is_value for at in head.masses)]
        # Under a list that runs across, "TCG positive to starboard" stands among the headings, with no numbers.
        used = [at for at in head.width if any(row[at].text for row in items)]
        used += [at for at, heading in head.headings.items() if not heading.datum]
        known.take((cell for row in (*head.rows, *items) for cell in row.part(used) if cell.is_word), HEADINGS)
    return remarks(known)


def _check_nothing_above(block: Block, table: Table) -> None:
    """An item over the headings, where a sort may have put it."""
    head = block.head
    columns = head.masses[:1] + head.columns("lcg")[:1] + head.columns("vcg")[:1]
    row = (table.transposed if head.rows[0].transposed else table).row_at(head.rows[0].line - 1)
    is_total = re.search(r"total|sum|displacement", row.text.lower())
    if len(columns) == 3 and all(row[column].is_value for column in columns) and not is_total:
        raise InputError(f"{row.place} holds numbers but stands above the headings; move it below them, or give cells")


def _weight(item: Entry, settings: ListSettings, ledger: Ledger, notes: list[Note]) -> Weight:
    span, cells = span_of(item, settings.frame_x)
    values = ({"lcg": sum(span) / 2} if span else {}) | item.values
    if not values["mass"]:
        values = {"lcg": 0.0, "vcg": 0.0} | values  # a moment of free surface alone needs no centre
    for key in ("lcg", "vcg"):
        if key not in values:
            item.cell(key).value(f"the {key}")
    if values.get("fsm", 0) < 0:
        raise InputError(f"{item.cell('fsm').place}: a free-surface moment cannot be negative")
    if max(abs(values.get(key, 0)) for key in ("lcg", "tcg", "vcg")) > 1e7:
        raise InputError(f"{item.row.place}: the centre of '{item.name}' is absurdly far off; check its unit")
    for column in item.block.head.columns("included"):
        if item.row[column].text.lower() in _NO and values["mass"]:
            raise InputError(
                f"{item.row[column].place} marks '{item.name}' as left out, but it has a mass; make that 0, or leave "
                "its row out of cells"
            )
    if values["mass"] > 0 and re.search(r"deduct|remove|\bless\b|\boff\b", words_of(item.title)):
        notes.append(
            unsafe(f"The weights under '{item.title[-60:]}' were added. If they come off, make them negative.")
        )
    for key, role in _ROLES.items():
        ledger.take(
            [item.cell(key)] if key in item.columns and not (key == "name" and item.cell(key).fault) else [], role
        )
    ledger.take(cells, "spans")
    name = item.name or item.row.place.capitalize()
    tcg = values.get("tcg", settings.centreline)
    return Weight(name, values["mass"], values["lcg"], tcg, values["vcg"], values.get("fsm", 0.0), span)


def _other_columns(items: Sequence[Entry], ledger: Ledger) -> list[Note]:
    """Check the moments, and spare the columns that only describe the items. Any other numbers get a warning."""
    head, notes = items[0].block.head, check_moments(items, ledger)
    has_totals = head.headings[head.masses[0]].key == "total mass"
    for column in head.width:
        heading, cells = words_of(head.text(column)), [item.row[column] for item in items]
        if column in {own.index for own in items[0].columns.values()} or any(map(ledger.has, cells)):
            ledger.take((row[column] for row in head.rows), HEADINGS)
            continue
        numbers = [cell.number for cell in cells if cell.number is not None]
        is_index = set(numbers) <= {1} or (
            len(numbers) > 1 and numbers[0] == 1 and all(a < b for a, b in pairwise(numbers))
        )
        is_part = has_totals and column in head.columns("mass", "unit mass", "quantity")
        is_part |= "fsm" in items[0].columns and re.search(r"inertia|\b(m|ft)\^?[4⁴]", heading) is not None
        if is_index or is_part or _DESCRIBES.search(heading) or column in head.columns("condition", "included"):
            ledger.spare(cells)
        elif _COUNTS.search(heading):
            ledger.spare(cells)
            text = f"The column '{head.text(column)}' was not used, so each mass is that of its whole row."
            notes.append(unsafe(f"{text} If they are the masses of one each, head the two 'Quantity' and 'Unit mass'."))
    return notes
