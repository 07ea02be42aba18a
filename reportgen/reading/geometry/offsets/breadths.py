"""Whether a table's offsets are half-breadths, as they must be, or are said to run from side to side."""

import re
from collections.abc import Iterable, Sequence
from math import isclose

from reportgen.messages import InputError, Note, unsafe, warning
from reportgen.reading.geometry.offsets.particulars import stated_sizes
from reportgen.reading.tables.headings import remarks, words_of
from reportgen.reading.tables.ledger import Ledger

_BREADTH = r"(?:breadth|beam|width)"
_OFFSETS = rf"(?:{_BREADTH}|offset|ordinate)s?"
_HALF = rf"(?:(?:half|semi|1/2|½) ?{_OFFSETS}|{_OFFSETS}\W+half(?! ?\w)|\bb ?/ ?2|{_BREADTH} ?/ ?2|\bh/?b\b)"
_SAYS_HALF = re.compile(rf"{_HALF}|(?:from|off) (?:the )?(?:c[./ ]?l\b|cent)|\bone side")
_DENIES_HALF = re.compile(rf"\b(?:not|rather than|instead of) (?:the )?(?:halved|{_HALF}|half(?! ?\w))")
_WHOLE = r"(?:full|whole|total|entire)"
_ARE = r"(?:\W+(?:are|is|given|measured|from))*\W+"
_SAYS_WHOLE = re.compile(
    rf"\b{_WHOLE} (?:mou?lded )?(?:{_BREADTH}s|{_BREADTH}\b(?![^\d,;]{{0,8}}\d))"  # but not "Full breadth 8 m"
    rf"|\boverall {_BREADTH}s|\b{_BREADTH}s?{_ARE}{_WHOLE}(?! ?\w)"
    rf"|\b{_OFFSETS}{_ARE}(?:side to side|port to starboard|right across)"
)
# "Double them for full breadths" speaks of half-breadths, and "halve them for half-breadths" of whole ones.
_TO_WHOLE = re.compile(rf"\b(?:not|doubled?|multipl\w+|twice)\b.*\b{_WHOLE}|{_WHOLE} \w+ (?:=|is|are) (?:2|twice)")
_TO_HALF = re.compile(rf"\b(?:halve|divided? (?:\w+ )?by (?:2|two))\b.*(?:for|get|give|obtain) (?:the )?{_HALF}")
_SAYS_BREADTHS = re.compile(rf"\b(?:breadths|widths)\b|^(?:table of |mou?lded )*{_BREADTH}s?(?:$| ?[(\[,]| at | in )")


def check_half_breadths(headings: Sequence[str], widest: float, ledger: Ledger, notes: list[Note]) -> None:
    """Refuses a table that says its breadths are whole, and warns of one whose may be.

    `headings` are those of the offsets themselves, and `widest` is the greatest offset as it is written.
    """
    texts = [*headings, *remarks(ledger), ledger.sheet.sheet or ""]
    whole, half = _statements(texts)
    own_whole, own_half = _statements(headings)
    if whole and (not half or (own_whole and not own_half)):
        raise InputError(
            f"the table says that it gives full breadths ('{(own_whole or whole)[0][:80]}'); "
            "halve them, and head them half-breadths"
        )
    advice = "were taken as half-breadths. If they are whole, halve them."
    if whole:
        notes.append(unsafe(f"The table says '{whole[0][:80]}' as well as '{half[0][:80]}'. Its offsets {advice}"))
    elif half:
        return
    elif any(isclose(stated, widest, rel_tol=0.02) for stated in stated_sizes(ledger, "breadth")):
        notes.append(unsafe(f"The greatest offset, {widest:g}, is the breadth that is stated. The offsets {advice}"))
    elif any(re.search(rf"\b{_BREADTH}\b\D*$", words_of(text)) for text in headings) or any(map(_is_title, texts)):
        notes.append(warning(f"The table speaks of breadths, which {advice}"))


def _is_title(text: str) -> bool:
    """Whether it is such as "Table of breadths" or "Beam (m)", and unlike "Beam (m) 8.5"."""
    return bool(_SAYS_BREADTHS.search(words_of(text))) and not re.match(rf"{_BREADTH}\b.*\d", words_of(text))


def _statements(texts: Iterable[str]) -> tuple[list[str], list[str]]:
    """Those which say that the offsets are whole breadths, and those which say that they are halves."""
    whole, half = [], []
    for text in texts:
        words = words_of(text)
        if _DENIES_HALF.search(words) or _TO_HALF.search(words):
            whole.append(text)
        elif _TO_WHOLE.search(words) or re.search(rf"\bhalf (of )?(the )?({_WHOLE} )?{_BREADTH}", words):
            half.append(text)
        elif _SAYS_WHOLE.search(words):
            whole.append(text)
            half += [text] * bool(re.search(_HALF, words))
        elif _SAYS_HALF.search(words):
            half.append(text)
    return whole, half
