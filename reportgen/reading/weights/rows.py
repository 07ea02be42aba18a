"""The rows under a weight list's headings: items, totals, titles, remarks, and whatever else shares the sheet."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from reportgen.messages import InputError
from reportgen.reading.tables.datums import plain
from reportgen.reading.tables.headings import words_of
from reportgen.reading.tables.numbers import is_grouped
from reportgen.reading.tables.ranges import area_of, cells_key
from reportgen.reading.tables.table import Cell, Row, Table, text_of
from reportgen.reading.weights.columns import Column
from reportgen.reading.weights.headings import heading_of, is_unit
from reportgen.reading.weights.search import CENTRES, Block
from reportgen.units import FOOT

SAYS_TOTAL = re.compile(r"\b(sub-?)?(totals?|sum)\b|[Σ∑]", re.IGNORECASE)
_RESULT = re.compile(
    r"\b(gm[tl]?|km[tl]?|kb|kg|vcg|lcg|tcg|lc[bf]|tpc|mct|fsc|draft|draught|trim|heel|list|density|freeboard|correction"
    r"|fluid|lbp|lpp|loa|length|breadth|beam|depth|date|page|rev\w*|sheet|prepared|checked|approved|notes?|remarks?)\b"
)
_QUALIFIER = re.compile("aft|fwd|forward|mean|at|ap|fp|by|the|of|stern|solid|corrected|final|fs|free|surface|deg|no")
_FRAME = re.compile(r"(?:fr(?:ame|m)?\.?|f|#) ?(-?\d+(?:[.,]\d+)?) ?(?:([-+]) ?(\d*[.,]?\d+))?", re.IGNORECASE)
_PLACEHOLDER = re.compile(r"tb[acd]|\?+|later|unknown|est\w*\.?|see .*", re.IGNORECASE)
FrameX = Callable[[str], float] | None


@dataclass(frozen=True, eq=False)
class Entry:
    """A row with a mass: an item or a sum. Its values are in tonnes and metres, by the keys of its columns."""

    row: Row
    block: Block
    columns: dict[str, Column]
    name: str
    values: dict[str, float]
    title: str = ""  # the words between it and the entry before
    is_first: bool = False  # under its headings
    is_after_gap: bool = False  # an empty line or a title comes before it

    @cached_property
    def words(self) -> str:
        """Its name, or a word such as "Total" wherever that stands in the row."""
        texts = [cell.text for cell in self.row.part(self.block.head.width) if cell.is_word]
        others = (text for text in texts if re.fullmatch(r"(sub|grand)?\W*(totals?|sum)\W*", text, re.IGNORECASE))
        return next(others, self.name or next(iter(texts), ""))

    def cell(self, key: str) -> Cell:
        return self.row[self.columns[key].index]


def entries_of(block: Block, columns: dict[str, Column], table: Table, frame_x: FrameX) -> Iterator[Entry]:
    """The rows that have a mass. One that should have, and cannot be read, is refused."""
    head = block.head
    titles, last = [block.title], head.rows[-1]
    has_ended = in_other_table = False
    for row, following in zip(block.rows, (*block.rows[1:], Row(0, ())), strict=False):
        is_apart = has_ended or row.line > last.line + 1
        cells = {key: row[columns[key].index] for key in ("name", "mass", *CENTRES, "fsm") if key in columns}
        has_values = any(cell.is_value for key, cell in cells.items() if key != "name")
        is_whole = all(cells[key].is_value for key in ("mass", "lcg", "vcg"))
        if not has_values and table.delimiter != " ":
            in_other_table |= _is_another_heading(row, following, block, cells, is_apart)
        is_foreign = in_other_table and not (table.is_chosen and is_whole)
        is_past_the_end = (
            row.transposed and last is not head.rows[-1] and row.line > last.line + 1 and not table.is_chosen
        )
        if is_whole and (is_past_the_end or (is_foreign and "name" in cells and cells["name"].is_word)):
            raise InputError(
                f"{row.place} stands apart from the list, but looks like a weight. If it is one, put it with the "
                f"rest; if not, add to weights {cells_key(area_of([*head.cells, *last.part(head.width)]))}"
            )
        is_foreign |= is_past_the_end
        is_result = has_values and not is_whole and _is_result(row.part(head.width), is_apart or cells["mass"].is_blank)
        if is_foreign or is_result or _is_remark(cells, table.delimiter == " "):
            titles.append(head.title_in(row))
            has_ended |= is_result
            continue
        _check_cells_match(row, block, table)
        name, title = cells["name"].text if "name" in cells else "", " ".join(filter(None, titles))
        values = _values(row, columns, frame_x)
        entry = Entry(row, block, columns, name, values, title, last is head.rows[-1], row.line > last.line + 1)
        yield entry
        titles, last, has_ended = [], row, bool(SAYS_TOTAL.search(entry.words))


def _values(row: Row, columns: dict[str, Column], frame_x: FrameX) -> dict[str, float]:
    mass = row[columns["mass"].index]
    is_dash = mass.is_blank and set(mass.text) & set("-–—")  # as spreadsheets show a zero
    values = {"mass": 0.0 if is_dash else mass.value("the mass") * columns["mass"].factor}
    if "quantity" in columns and (row[columns["quantity"].index].text or not SAYS_TOTAL.search(row.text)):
        values["mass"] *= row[columns["quantity"].index].value("the quantity")
    for key in (*CENTRES, "fsm"):
        if key not in columns:
            continue
        cell = row[columns[key].index]
        is_on_centreline = key == "tcg" and cell.text.lower() in ("cl", "c/l")  # as a blank is, and not at y = 0
        if not cell.is_blank and not is_on_centreline:
            values[key] = _value_of(cell, key, columns[key], frame_x)
    return values


def _is_remark(cells: dict[str, Cell], is_spaced: bool) -> bool:
    """Whether the row is a title or a note. An item whose mass is a word, such as TBD, is not."""
    name = cells["name"].text if "name" in cells else ""
    numeric = [cell for key, cell in cells.items() if key != "name"]
    words = [cell for cell in numeric if cell.is_word and not _is_place(cell)]
    values = sum(cell.is_value for cell in numeric)
    if is_spaced and words and len(words) >= values and not _PLACEHOLDER.fullmatch(cells["mass"].text):
        return True
    if values or (name and any(_PLACEHOLDER.fullmatch(cell.text) for cell in words)):
        return False
    is_note = not name or name.endswith(":") or _RESULT.fullmatch(words_of(name).split()[0])
    return not words or bool(is_note) or all(is_unit(_bare(cell.text)) for cell in words)


def _bare(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", plain(text)))


def _is_place(cell: Cell) -> bool:
    return bool(_FRAME.fullmatch(cell.text) or re.fullmatch(r"[\d.,]+ ?[ps]", cell.text, re.IGNORECASE))


def _is_another_heading(row: Row, following: Row, block: Block, cells: dict[str, Cell], is_apart: bool) -> bool:
    """Whether a row with no numbers heads another table. One that gives other units for this list is refused."""
    words = [cell for key, cell in cells.items() if key != "name" and cell.is_word]
    if len(words) > 1 and all(is_unit(_bare(cell.text)) for cell in words):
        for column, heading in block.head.headings.items():
            if row[column] in words and _bare(row[column].text) != heading.unit:
                raise InputError(f"{row[column].place} gives a new unit, '{row[column].text}'; repeat the headings")
        return False
    columns = [column for column in block.head.width if row[column].is_word]
    texts = [row[column].text for column in columns]
    if len(texts) < 2 or len(set(texts)) < len(texts) or any(map(_PLACEHOLDER.fullmatch, texts)):
        return False
    if all(following[column].is_value for column in columns):
        return True
    return len(words) > 1 and (is_apart or sum(heading_of(cell.text) is not None for cell in words) > 1)


def _is_result(cells: Sequence[Cell], is_apart: bool) -> bool:
    """Whether it is such as "GM, 1.2" or "Draft aft, 3.1, m". An item such as "Trim tab" has other words too."""
    words = _bare(text_of(cell for cell in cells if cell.is_word)).split()
    others = [word for word in words if not (_RESULT.fullmatch(word) or _QUALIFIER.fullmatch(word) or is_unit(word))]
    is_plain = is_apart or any(re.fullmatch("gm[tl]?|km[tl]?|draft|draught|correction", word) for word in words)
    return not others and any(map(_RESULT.fullmatch, words)) and is_plain


def _check_cells_match(row: Row, block: Block, table: Table) -> None:
    """A decimal comma, or a comma in a name, moves the rest of a row one column to the right."""
    head, last = block.head, block.head.width[-1]
    is_short = row.ragged and sum(bool(cell.text) for cell in row.cells) < sum(bool(head.text(at)) for at in head.width)
    spills_over = row[last + 1].is_value and not head.text(last + 1)
    is_one_longer = len(row.cells) - 1 == len(head.rows[0].cells) == last + 1 and not table.is_chosen
    spills_into_remarks = is_one_longer and last not in head.headings and row[last].is_value
    spills_into_remarks = spills_into_remarks and sum(other[last].is_value for other in block.rows) == 1
    if is_short or (table.delimiter in (",", " ") and (spills_over or spills_into_remarks)):
        raise InputError(
            f"{row.place}: its cells do not match the headings; quote a name that holds a comma, "
            "write decimals with a point, and fill each gap"
        )


def _value_of(cell: Cell, key: str, column: Column, frame_x: FrameX) -> float:
    """In tonnes and metres. An x may be a frame, a TCG may end in P or S, and a length may be in feet and inches."""
    if key in ("lcg", "aft", "forward", "span"):
        frame = _FRAME.fullmatch(
            f"fr {cell.text}" if column.in_frames and cell.text[:1] in "-0123456789" else cell.text
        )
        if frame:
            return _x_of_frame(cell, frame, column, frame_x)
    if key == "tcg" and (sided := re.fullmatch(r"(\d*[.,]?\d+) ?([ps])", cell.text.lower())):
        if abs(column.factor) < 0.1 and is_grouped(sided[1], ","):
            raise InputError(f"{cell.place} is '{cell.text}', whose comma may part thousands; write it without one")
        return float(sided[1].replace(",", ".")) * abs(column.factor) * (1 if sided[2] == "p" else -1)
    if key != "fsm" and cell.feet is not None and not re.fullmatch(r"[\d-]+", cell.text):
        return cell.feet * (FOOT if column.factor > 0 else -FOOT)
    return cell.value(f"the {key}") * column.factor


def _x_of_frame(cell: Cell, frame: re.Match[str], column: Column, frame_x: FrameX) -> float:
    cell.check()
    if frame_x is None:
        raise InputError(
            f"{cell.place}: '{cell.text}' is a frame, but the definition has none; "
            "add frames = { first = 0, x = 0, spacing = … } at its top"
        )
    number = float(frame[1].replace(",", "."))
    is_round_distance = column.factor < 0.1 and (frame[3] or "").endswith(("00", "50"))  # as in millimetres
    if frame[2] == "-" and frame[3].isdecimal() and int(frame[3]) > number >= 0 and not is_round_distance:
        raise InputError(
            f"{cell.place}: '{cell.text}' may be a range of frames. If so, give the frame of its centre; "
            f"if it is a distance aft of a frame, write '{cell.text}.0'"
        )
    try:
        x, spacing = frame_x(f"fr {number:f}"), abs(frame_x(f"fr {number + 1:f}") - frame_x(f"fr {number:f}"))
    except InputError as error:
        raise InputError(f"{cell.place}: {error}") from None
    beyond = float(frame[2] + frame[3].replace(",", ".")) * column.factor if frame[2] else 0.0
    if abs(beyond) > 10 * spacing:
        raise InputError(f"{cell.place}: '{cell.text}' lies over ten frames from its frame; use the column's unit")
    return x + beyond


def span_of(entry: Entry, frame_x: FrameX) -> tuple[tuple[float, float] | None, list[Cell]]:
    """From two columns, or from one cell such as "19 to 65", with the cells that were read. Equal ends are a point."""
    keys = ["aft", "forward"] if "aft" in entry.columns else ["span"] if "span" in entry.columns else []
    cells = [entry.cell(key) for key in keys]
    if all(cell.is_blank for cell in cells) or (frame_x is None and any(entry.columns[key].in_frames for key in keys)):
        return None, []
    ends = cells
    if keys == ["span"]:
        texts = re.split(r" to |\.\.+|…| [-–] |–|(?<=\d)-(?=\d|f)", cells[0].text.lower(), maxsplit=1)
        if len(texts) != 2:
            return None, []  # perhaps a length, which does not say where the weight lies
        if _FRAME.fullmatch(texts[0].strip()) and re.fullmatch(r" *-?\d+ *", texts[1]):  # "Fr 10-30"
            texts[1] = f"fr {texts[1].strip()}"
        numbers = [re.fullmatch(r"-?\d+([.,]\d+)?", text.strip()) for text in texts]
        ends = [
            replace(cells[0], text=text.strip(), number=float(n[0].replace(",", ".")) if n else None)
            for text, n in zip(texts, numbers, strict=True)
        ]
    aft, forward = sorted(
        _value_of(cell, key, entry.columns[key], frame_x)
        for cell, key in zip(ends, keys * (3 - len(keys)), strict=True)
    )
    lcg = entry.values.get("lcg", (aft + forward) / 2)
    if aft < forward and not aft < lcg < forward:
        raise InputError(
            f"{entry.row.place}: the span of '{entry.name}', from {aft:g} m to {forward:g} m, does not hold its LCG "
            f"of {lcg:g} m; correct one of them"
        )
    return ((aft, forward) if aft < forward else None), cells
