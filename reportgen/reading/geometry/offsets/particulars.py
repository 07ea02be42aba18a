"""The sizes that a sheet states beside its offsets, against which a reading of them can be checked."""

import re
from typing import Literal

from reportgen.reading.geometry.offsets.labels import Kind
from reportgen.reading.tables.headings import captions, remarks, words_of
from reportgen.reading.tables.ledger import Ledger

_NAMES = {
    "length": r"l\.?(?:b\.?p|p\.?p|o\.?a|w\.?l)\.?|l|length(?: overall| b\.?p\.?| between perp\w+)?",
    "breadth": r"b|(?:mou?lded )?(?:breadth|beam)(?: mou?lded| overall)?",
}
_NUMBER = r"(\d+(?:[.,]\d+)?)"


def stated_sizes(ledger: Ledger, size: Literal["length", "breadth"]) -> list[float]:
    """The hull's, from such as "LBP (m)" beside a number, or "Beam = 8 m" in a note. Their units are not known."""
    name = rf"(?:{_NAMES[size]})(?: ?[(\[]\w+[)\]])?[ :=]*"
    beside = [cell.number for text, cell in captions(ledger) if cell.number and re.fullmatch(name, words_of(text))]
    written = (re.findall(rf"(?:^|[,;:] ){name}{_NUMBER}", words_of(text)) for text in remarks(ledger))
    return beside + [float(number.replace(",", ".")) for numbers in written for number in numbers]


def stated_spacing(kind: Kind, ledger: Ledger) -> float | None:
    """From a line such as "Station spacing 6 m"."""
    subject = "stations?|stn|ordinates?" if kind == "stations" else r"water ?lines?|wl"
    pattern = rf"\b(?:{subject})(?: \d+ to \d+,?)? (?:spacing|interval|(?:are )?spaced)\D{{0,12}}{_NUMBER}"
    pattern += rf"|\b(?:{subject})s? (?:are |at |every )+{_NUMBER} ?[a-z]* (?:apart|intervals|centres|spacing)"
    match = next(filter(None, (re.search(pattern, words_of(row.text)) for row in ledger.sheet.rows)), None)
    return float((match[1] or match[2]).replace(",", ".")) if match else None
