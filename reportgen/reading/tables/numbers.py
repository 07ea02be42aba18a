"""Numbers as people write them: with either decimal mark, with thousands parted, as fractions, or in feet."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from reportgen.reading.tables.table import Cell

NUMBER = re.compile(r"[+-]?(\d[\d.,]*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
EIGHTHS = re.compile(r"(-?)(\d{1,3}) ?[-–] ?(\d\d?) ?[-–] ?(0?\d) ?([+-]?)", re.ASCII)
_SPACED_THOUSANDS = re.compile(r"[+-]?\d{1,3}([ '’]\d{3})+([.,]\d+)?")
_FRACTION = re.compile(r"(-?)(?:(\d{1,6})[ -])?(\d\d?)/(2|4|8|16|32|64)", re.ASCII)
_FEET_AND_INCHES = re.compile(
    r"(-?)(?:(\d{1,4}(?:\.\d+)?) ?(?:['′’]|ft)[ -]*)?(?:(\d[\d./ -]{0,10}?) ?(?:[\"″”]|''|in))?"
)
_ERROR = re.compile(r"#(?:[A-ZÄÖÜ¡/0_]{3,14}[!?]|N/[AVD]|NV|#+)|Err:\d{3}")
_VULGAR = re.compile("[¼½¾⅛⅜⅝⅞]")


@dataclass(frozen=True)
class Broken:
    """What a workbook holds in a cell that has no usable value."""

    text: str
    fault: str


def error_value(text: str) -> Broken:
    return Broken(text, f"holds the error {text}; mend it in the spreadsheet")


UNCALCULATED = Broken("=…", "is a formula with no stored value; open the file in a spreadsheet, and save it again")
Raw = str | float | Broken


@dataclass(frozen=True)
class DecimalMark:
    mark: str
    is_certain: bool  # whether some numbers show it, and none shows the other


def tidy(text: str) -> str:
    text = " ".join(text.split()).replace("−", "-")
    text = re.sub(r"^[–'](?=[\d.,]+$)", lambda sign: "-" * (sign[0] == "–"), text)
    return re.sub("[ '’]", "", text) if _SPACED_THOUSANDS.fullmatch(text) else text


def decimal_mark(texts: Iterable[str]) -> DecimalMark:
    """One table has one decimal mark. A number such as 1,150 shows nothing, so some other number must."""
    shown = Counter(mark for text in texts if NUMBER.fullmatch(text) and (mark := _mark_shown(text)))
    return DecimalMark("," if shown[","] > shown["."] else ".", len(shown) == 1)


def _mark_shown(text: str) -> str | None:
    mark = max(",.", key=text.rfind)
    return mark if text.count(mark) == 1 and not is_grouped(text, mark) else None


def is_grouped(text: str, mark: str) -> bool:
    """Whether the number is well formed if this mark parts its thousands."""
    return re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}([{mark}]\d{{3}})+([{',.'.replace(mark, '')}]\d*)?", text) is not None


def cell_from(line: int, column: int, raw: Raw, decimal: DecimalMark) -> Cell:
    if isinstance(raw, float):
        return Cell(line, column, f"{raw:.15g}", raw if abs(raw) < 1e15 else None)
    if isinstance(raw, str) and _ERROR.fullmatch(raw):
        raw = error_value(raw)
    if isinstance(raw, Broken):
        return Cell(line, column, raw.text, fault=raw.fault)
    if NUMBER.fullmatch(raw):
        return _decimal(line, column, raw, decimal)
    if re.fullmatch(r"=[\w(+-].*", raw):
        return Cell(line, column, raw, fault=f"is the formula '{raw[:40]}', with no value; save the values instead")
    if (eighths := EIGHTHS.fullmatch(raw)) and (int(eighths[3]) > 11 or int(eighths[4]) > 7):
        return Cell(line, column, raw, fault=f"is '{raw}', which is not feet-inches-eighths, such as 1-11-7")
    return Cell(line, column, raw, fraction_of(raw), feet_of(raw)) if raw else Cell(line, column)


def _decimal(line: int, column: int, text: str, decimal: DecimalMark) -> Cell:
    shown, fault = _mark_shown(text), None
    mark = shown or decimal.mark
    thousands = ",.".replace(mark, "")
    if mark != decimal.mark:
        fault = f"is '{text}', with a different decimal mark from the rest; use commas or points alone"
    elif not shown and not decimal.is_certain and 1 in (text.count(","), text.count(thousands)):
        fault = f"is '{text}', whose mark may part decimals or thousands; write it without one"
    try:
        number = float((text.replace(thousands, "") if is_grouped(text, thousands) else text).replace(mark, "."))
    except ValueError:
        return Cell(line, column, text)
    return Cell(line, column, text, number, fault=fault) if abs(number) < 1e15 else Cell(line, column, text)


def spelt_out(text: str) -> str:
    """With 9½ as 9 1/2."""
    return _VULGAR.sub(lambda sign: " " + unicodedata.normalize("NFKC", sign[0]).replace("⁄", "/"), text).strip()


def fraction_of(text: str) -> float | None:
    """The value of such as 1/2, 9 1/2 or 9½."""
    match = _FRACTION.fullmatch(" ".join(spelt_out(text).split()).replace("- ", "-"))
    if not match or int(match[3]) >= int(match[4]):
        return None
    return math.copysign(int(match[2] or 0) + int(match[3]) / int(match[4]), -1 if match[1] else 1)


def feet_of(text: str) -> float | None:
    """The length of such as 1-6-4 or 1' 6½", in feet. A sign after the eighths adds or takes a sixteenth."""
    if match := EIGHTHS.fullmatch(text):
        eighths = int(match[4]) + {"+": 0.5, "-": -0.5, "": 0}[match[5]]
        return (int(match[2]) + int(match[3]) / 12 + eighths / 96) * (-1 if match[1] else 1)
    match = _FEET_AND_INCHES.fullmatch(spelt_out(text))
    if not match or not (match[2] or match[3]):
        return None
    written = (match[3] or "0").strip()
    inches = float(written) if re.fullmatch(r"\d+(\.\d+)?", written) else fraction_of(written)
    return None if inches is None else (float(match[2] or 0) + inches / 12) * (-1 if match[1] else 1)
