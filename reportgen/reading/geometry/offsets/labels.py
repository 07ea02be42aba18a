"""What a cell on the edge of a table of offsets says: a station, a waterline, a named line, or something else."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from math import isnan, nan
from typing import Literal

from reportgen.reading.geometry.contents import METRES, Units
from reportgen.reading.tables.headings import LENGTHS, unit_in, words_of
from reportgen.reading.tables.numbers import feet_of, fraction_of, spelt_out
from reportgen.reading.tables.table import Cell

Kind = Literal["stations", "waterlines"]
Quantity = Literal["y", "z"]  # half-breadths or heights

_STATION = r"stations?|stat|sta|stn|st|frames?|frm|fr|sections?|sect?|ordinates?|ord"
_WATERLINE = r"water ?lines?|w\.?[/ ]?l\.?"
_NAMES: dict[str, str] = {
    "AP": r"a\.?p\.?|aft perp\w*\.?",
    "FP": r"f\.?p\.?|(fore|forward|fwd) perp\w*\.?",
    "stern": r"transom|stern|aft end",
    "bow": r"stem|bow|(fore|forward|fwd) end",
    "midships": r"a?midships?|mid|[⊗¤]",
    "DWL": r"[dlc]\.?w\.?l\.?|(design|load) (wl|water ?line|draft|draught)",
    "base": r"base ?(line)?|b\.?l\.?",
}
_NAME = "|".join(_NAMES.values())
_LABEL = re.compile(
    rf"(?:(?:half ?breadths?|hb|y)(?: at |\s?@ ?| ))?"
    rf"(?P<word>{_STATION}|{_WATERLINE}|[xzhdt]|drafts?|draughts?|height)?"
    r"[\s.:=#@]*(?:(?<=[a-z])-)?(?:no\.?)?\s*(?P<number>[-+]?[\d.,][\d.,/ '\"′″-]*?)\s*(?P<unit>mm|cm|m|ft|in)?"
    rf"\s*(?P<after>{_WATERLINE})?"
)
TOP_LINE = re.compile(r"sheer|gunwale|gunnel|deck|rail|bulwark|\bdk\b")
NO_EDGE = re.compile(r"at (cl|cent)|cent(re|er)$|crown|camber|spray")  # though named like a top line
BOTTOM_LINE = re.compile(r"keel|bottom|rabbet|profile|fairbody|cent(re|er) ?line|half sid")
CHINE = re.compile(r"chine|knuckle")
_QUANTITIES: dict[Quantity, re.Pattern[str]] = {
    "y": re.compile(r"half ?(breadth|beam|width|siding)s?|(width|breadth)s?|\b(h/?b|y)\b|from (cl|c/l|cent\w+)\b"),
    "z": re.compile(r"heights?|\b(hts?|hgt|z|abl)\b|(above|below) (base|bl|[dl]?wl|datum)"),
}
RESULTS = re.compile(
    r"displ|heel|angle|\b(kn|gz|kb|km|bm|lcb|lcf|tpc|mct)\b|\bmass|weight|area|volume|moment|bonjean|hydrostat"
    r"|cross curve|product|sounding|ullage|capacit|result|\btanks?\b|opening|function|girth"
)
OTHER_CUTS = re.compile(r"butt|diag|bow ?line|^b[ .-]?(\d|[iv]+$)")
WORKING = re.compile(
    r"simpson|multipl|factor|lever|^s\.?m\.?$|total|\bsum\b|[σ∑]|\b(max|min|mean|average)\b|f ?\(|check"
)
PARTICULARS = re.compile(
    r"\b(l|b|d|t|loa|lbp|lpp|lwl|cb|length|breadth|beam|depth|draft|draught|spacing|interval|density|scale|date|rev\w*"
    r"|page|sheet|job|project|drawn|notes?|particulars|dimensions)\b"
)


@dataclass(frozen=True)
class Label:
    value: float  # NaN for a bare name, such as AP or DWL
    kind: Kind | None = None
    counted: bool = False  # "St 3" and "WL 2" may be numbers in a series, and not distances
    unit: Units | None = None
    name: str = ""  # a key of _NAMES


def label_of(cell: Cell) -> Label | None:
    if cell.number is not None:
        return Label(cell.number)
    if cell.feet is not None:
        return Label(cell.feet, unit="ft")
    return _label_in(cell.text) if cell.text and len(cell.text) < 50 else None


@lru_cache(maxsize=4096)
def _label_in(written: str) -> Label | None:
    """From such as "St 9½", "WL 0.5 m", "0 (AP)", "DWL = 2.5" or "WL 2 (1.0 m)"."""
    text = spelt_out(written.lower().replace("_", " "))
    named = re.search(rf"(?<![a-z])({_NAME})(?![a-z])", text)
    name = next((key for key, pattern in _NAMES.items() if named and re.fullmatch(pattern, named[0])), "")
    kind: Kind | None = None if not name else "waterlines" if name in ("DWL", "base") else "stations"
    text = text.replace(named[0], "", 1) if named else text
    main, _, aside = (part.strip(" /=:)]") for part in text.replace("[", "(").partition("("))
    label, second = _plain_label(main), _plain_label(aside)
    if second and (not main or (main in ("y", "hb") and second.kind) or (label and (second.unit or "=" in aside))):
        label = replace(second, kind=second.kind or (label.kind if label else None))
    elif label and aside in LENGTHS:
        label = replace(label, unit=LENGTHS[aside], counted=False)
    if label:
        return replace(label, kind=label.kind or kind, name=name)
    if name and (not main or re.fullmatch(rf"({_STATION})\.?", main)):
        return Label(0 if name == "base" else nan, kind, kind == "stations", name=name)
    return None


def _plain_label(text: str) -> Label | None:
    if not (match := _LABEL.fullmatch(text)):
        return None
    word, number, unit = match["word"] or match["after"] or "", match["number"].strip(), LENGTHS.get(match["unit"])
    if re.fullmatch(r"[-+]?(\d{1,12}([.,]\d+)?|[.,]\d+)", number):
        value: float | None = float(number.replace(",", "."))
    elif (value := fraction_of(number)) is None:
        value, unit = feet_of(number), "ft"
    if value is None:
        return None
    if re.fullmatch(_STATION, word):
        return Label(value, "stations", not unit, unit)
    counted = bool(re.fullmatch(_WATERLINE, word)) and not unit and not re.search("[.,]", number)
    return Label(value, "stations" if word == "x" else "waterlines" if word else None, counted, unit)


def is_gap(cell: Cell) -> bool:
    """Whether it says that there is no offset here."""
    return cell.is_blank or cell.text.lower() in ("x", "×", "*", "none", "/")


def kind_named(heading: str) -> Kind | None:
    """What a heading such as "x (m)" or "Waterline" says of the labels that it heads. The first word decides."""
    match = re.search(
        rf"(?<![a-z])(?:(x|{_STATION}|distance(?! above)|position|length|long\w*|from [af]\.?p)"
        rf"|z|{_WATERLINE}|heights?|drafts?|draughts?|above)(?![a-z])",
        words_of(heading),
    )
    return None if not match else "stations" if match[1] else "waterlines"


def says_measure(heading: str) -> bool:
    """Whether it is such as "x", "Distance from AP" or "Station (m)"."""
    words = r"\b([xz]|dist\w*|pos\w*|location|length|long\w*|heights?|drafts?|draughts?|from|above|aft of|fwd of)\b"
    return unit_in(heading) is not None or re.search(words, words_of(heading)) is not None


def says_index(heading: str) -> bool:
    return re.search(r"\b(no|nr|num|numbers?|index|idx|id|i|j)\b|#(?![a-z])|№", words_of(heading)) is not None


def says_count(heading: str) -> bool:
    """Whether it is such as "Ship stations" or "Frame No.", with nothing to say that it measures."""
    named = re.search(rf"(?<![a-z])({_STATION}|{_WATERLINE})(?![a-z])", words_of(heading))
    return bool(named or says_index(heading)) and not says_measure(heading)


def quantity_named(heading: str) -> Quantity | None:
    """Whether it speaks of half-breadths or of heights. None if it speaks of both."""
    found = [quantity for quantity, words in _QUANTITIES.items() if words.search(words_of(heading))]
    return found[0] if len(found) == 1 else None


def without_quantity(heading: str) -> str:
    """The name of a line: 'sheer' from "Height of sheer above base (m)"."""
    text = re.sub(r"[(\[].*?[)\]]|(above|below|from) (the )?\w+/?\w*( ?line)?", " ", words_of(heading))
    text = re.sub("|".join(words.pattern for words in _QUANTITIES.values()), " ", text)
    return " ".join(word for word in re.findall(r"[^\W_]+", text) if word not in (*LENGTHS, "of", "at", "line", "to"))


def names_a_line(heading: str) -> bool:
    """Whether it is such as "Keel" or "Sheer height", and no sentence that mentions one."""
    name = without_quantity(heading)
    return len(name) < 30 and any(words.search(name) for words in (TOP_LINE, BOTTOM_LINE, CHINE))


def is_something_else(heading: str) -> bool:
    """Whether it heads results, working or buttocks, which often stand beside offsets."""
    return any(words.search(words_of(heading)) for words in (RESULTS, OTHER_CUTS, WORKING))


def comparable(labels: Iterable[Label]) -> list[float]:
    """Their values, in the first unit that any of them names."""
    labels = list(labels)
    unit: Units = next((label.unit for label in labels if label.unit), "m")
    return [label.value * (METRES[label.unit or unit] / METRES[unit]) for label in labels]


def in_order(labels: Iterable[Label | None]) -> bool:
    values = [value for value in comparable(filter(None, labels)) if not isnan(value)]
    return all(a < b for a, b in pairwise(values)) or all(a > b for a, b in pairwise(values))
