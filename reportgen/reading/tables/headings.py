"""What a table's words say: the units that a heading, a title or a note declares."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from reportgen.reading.geometry.contents import Units
from reportgen.reading.tables.ledger import Ledger
from reportgen.reading.tables.table import Cell

LENGTHS: dict[str, Units] = {"m": "m", "cm": "cm", "mm": "mm", "ft": "ft", "feet": "ft", "foot": "ft"}
LENGTHS |= {"in": "in", "ins": "in", "inch": "in", "inches": "in"}
for _prefix, _unit in (("", "m"), ("centi", "cm"), ("milli", "mm")):
    LENGTHS |= {_prefix + ending: LENGTHS[_unit] for ending in ("metre", "metres", "meter", "meters")}

# These have units of their own, which say nothing of the table's.
_ASIDES = re.compile(r"spacing|spaced|apart|interval|plat(e|ing)|thick|shell|radius|camber|scale|densit|toleran")
DIMENSION = re.compile(r"(moulded )?(l|b|d|t|loa|lbp|lpp|lwl|length|breadth|beam|depth|draft|draught)\b")
_CLAUSES = re.compile(r"[;,]\s|\.\s|\sand\s|\s[-–]\s")


@lru_cache(maxsize=4096)
def words_of(text: str) -> str:
    """In lower case, with single spaces for underscores, hyphens and the joints of CamelCase."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text[:300]).lower()
    return " ".join(re.sub(r"_|(?<=[a-z])-(?=[a-z])", " ", text).split())


def unit_in(heading: str) -> Units | None:
    """The unit of length in such as "x (m)", "x_mm", "Height, ft" or "Distance (m from AP)"."""
    text = words_of(heading)
    named = {LENGTHS[word] for word in re.findall(r"(?<![\w.])[a-z]+(?![\w²³^])", text) if word in LENGTHS}
    if not re.search(r"inch|\bins\b|[(\[]in\.?[)\]]|\bin\.?$", text):
        named.discard("in")
    return named.pop() if len(named) == 1 else None


def declared(text: str, units: Collection[str]) -> Iterator[tuple[str, str]]:
    """Each unit that a remark declares, with the words that it is declared for.

    "(mm)", "in feet", "Units: lb, ft" and "Weights kg" declare one; "a 60 ft trawler" and "Limiting KG" do not.
    """
    names = "|".join(sorted(units, key=len, reverse=True))
    unit = rf"((?:{names})(?![\w²³^/])(?<!\bin)|in(?=[.)\],;]|$))"
    forms = (
        rf"(?:[(\[]|\b(?:in|units?|units? (?:is|are))\b[\s:=]*(?:decimal |metric )?){unit}",
        rf"^(?:all )?(?:weights?|mass(?:es)?|dim\w*|lengths?|offsets?|half ?\w+|heights?)[\s:,]+{unit}\W*$",
    )
    is_listing, subjects = False, ""
    for clause in _CLAUSES.split(re.sub(r"(?<=[a-z])[,/](?=[a-z])", ", ", words_of(text))):
        found = [match[1] for form in forms for match in re.finditer(form, clause)]
        bare = re.fullmatch(rf"\W*({names})\W*", clause)
        if bare and not found and (is_listing or text.islower() or len(bare[1]) > 2):
            found = [bare[1]]
        if not _ASIDES.search(clause):
            yield from ((word, subjects + clause) for word in found)
        # In "Heights and half-breadths in mm", the unit is that of both.
        is_listing, subjects = bool(found), "" if found or len(clause.split()) > 2 else f"{subjects}{clause} and "


class _Words(NamedTuple):
    text: str
    cells: Sequence[Cell]
    number: Cell | None  # that they head


def remarks(ledger: Ledger) -> list[str]:
    """The titles and notes of a sheet: unused words that head no numbers of their own."""
    return [words.text for words in _unused_words(ledger) if words.number is None]


def captions(ledger: Ledger) -> list[tuple[str, Cell]]:
    """The unused words that head a number, such as "LBP (m)", each with that number's cell."""
    found = (words for words in _unused_words(ledger) if not _ASIDES.search(words.text.lower()))
    return [(words.text, words.number) for words in found if words.number is not None]


def enter_declarations(ledger: Ledger, units: Collection[str]) -> None:
    """Enter the remarks that declare any of the units, once they have been heeded."""
    for words in list(_unused_words(ledger)):
        if words.number is None and any(declared(words.text, units)):
            ledger.take((cell for cell in words.cells if not cell.fault), "a note on units")


def _unused_words(ledger: Ledger) -> Iterator[_Words]:
    sheet = ledger.sheet
    for row in sheet.rows:
        words = [cell for cell in row.cells if cell.is_word and not ledger.has(cell)]
        if sheet.delimiter == " " and words and not any(map(ledger.has, row.cells)):
            numbers = [cell for cell in row.cells if cell.is_value]
            is_caption = len(numbers) == 1 and len(words) < 3 and DIMENSION.match(row.text.lower())
            yield _Words(row.text, row.cells, numbers[0] if is_caption else None)
            continue
        for cell in words:
            before, after = row[cell.column - 1], row[cell.column + 1]
            below = sheet.row_at(row.line + 1)[cell.column]
            near = [before] * (cell.text.lower() in LENGTHS) + [after] + [below] * (len(words) > 1)
            if re.fullmatch(r"units?\W*", before.text.lower()):
                yield _Words(f"units {cell.text}", [before, cell], None)
            else:
                yield _Words(cell.text, [cell], next((c for c in near if c.is_value and not ledger.has(c)), None))
