"""Text cut into cells at commas, semicolons, tabs, bars or spaces."""

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from reportgen.messages import InputError
from reportgen.reading.tables.numbers import EIGHTHS, NUMBER, Raw
from reportgen.reading.tables.table import check_size

# In a table set out with spaces, "WL 2" and "x (m)" are one cell each.
_WORD = re.compile(r"(?:(?i:(?:wl|st|sta|stn|station|fr|frame)\.? (?=\d|no\b)))?\S+(?: [(\[]\S+[)\]])?")
_SAMPLE = 300  # lines that choose the delimiter


class Line(NamedTuple):
    number: int
    cells: Sequence[Raw]
    ragged: bool = False


class _Word(NamedTuple):
    text: str
    start: int
    end: int


def split(text: str) -> tuple[list[Line], str]:
    """The lines, cut by whichever delimiter yields the most clean numbers, and that delimiter."""
    text = re.sub(r"\A\"?sep=.\"?\n", "\n", text.replace("\u00a0", " ").replace("\u202f", " "))
    check_size(max(map(text.count, "\n,;\t|")))
    lines = [line[:20_000] for line in islice((line for line in text.split("\n") if line.strip()), _SAMPLE)]
    sample = "\n".join(lines)

    def clean_numbers(delimiter: str) -> int:
        cells = [str(cell).strip() for line in _cut(sample, delimiter) for cell in line.cells]
        return sum(_is_number(cell) and cell.count(",") + cell.count(".") < 3 for cell in cells)

    # Whatever holds tabs or semicolons throughout is parted by them, however many spaces and commas its names hold.
    numeric = [line for line in lines if len(re.findall(r"\d+", line)) > 1]
    firm = [m for m in "\t;|" if sum(m in line for line in numeric) > len(numeric) / 2 and clean_numbers(m)]
    if not firm and sum(bool(re.search(r"\d, .*\d, |[^\d\s],[-\d\"]", line)) for line in numeric) > len(numeric) / 2:
        firm = [","] * bool(clean_numbers(","))
    delimiter = max(firm or "\t;, ", key=clean_numbers)
    cut = _cut(text, delimiter)
    check_size(sum(len(line.cells) for line in cut))
    return cut, delimiter


def _is_number(text: str) -> bool:
    return bool(NUMBER.fullmatch(text) or EIGHTHS.fullmatch(text))


def _cut(text: str, delimiter: str) -> list[Line]:
    if delimiter == " ":
        return _cut_at_spaces(text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        # Lines are counted as a spreadsheet counts them, so that `cells` means what the user sees there.
        lines = [Line(number, cells) for number, cells in enumerate(reader, 1)]
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: {error}; check the quotation marks") from None
    for line in lines if reader.line_num > len(lines) or text.count('"') % 2 else ():
        rests = (rest for cell in line.cells for rest in str(cell).split("\n")[1:])
        if any(sum(_is_number(piece.strip()) for piece in rest.split(delimiter)) > 1 for rest in rests):
            raise InputError(f"line {line.number}: a quotation mark opens here and swallows other lines; remove it")
    return lines


def _cut_at_spaces(text: str) -> list[Line]:
    """A short row is placed under the full rows, if those are set out in columns."""
    check_size(sum(1 for _ in islice(re.finditer(r"\S+", text), 10**7)))
    rows = [[_Word(m[0], *m.span()) for m in _WORD.finditer(line.expandtabs())] for line in text.split("\n")]
    rows = list(map(_with_spaced_name, rows))
    numeric = [row for row in rows if sum(_is_number(word.text) for word in row) > max(1, len(row) / 3)]
    widths = Counter(len(row) for row in numeric)
    usual = max(widths, key=lambda width: (widths[width] > 1, widths[width] * width), default=0)
    rows = [_with_whole_names(row, usual) for row in rows]
    full = max((row for row in numeric if len(row) >= usual), key=lambda row: _fullness(row, widths), default=[])
    starts, ends = ({word[side]: index for index, word in enumerate(full)} for side in (1, 2))

    def columns_of(row: list[_Word]) -> list[int] | None:
        fits = (
            [ends.get(word.end, -1) for word in row],
            [starts.get(word.start, -1) for word in row],
            [starts.get(word.start, -1) for word in row[:1]] + [ends.get(word.end, -1) for word in row[1:]],
        )
        return next((fit for fit in fits if -1 not in fit and len(set(fit)) == len(fit)), None)

    alike = [row for row in rows if len(row) == len(full) and _is_number(row[-1].text)] if full else []
    in_columns = "  " in text and sum(columns_of(row) is not None for row in alike) >= 0.8 * len(alike)
    check_size(len(full) * len(rows) * in_columns)
    lines = []
    for number, row in enumerate(rows, 1):
        cells, is_short = [word.text for word in row], len(row) < len(full)
        if is_short and in_columns and (columns := columns_of(row)):
            placed = dict(zip(columns, cells, strict=True))
            cells, is_short = [placed.get(index, "") for index in range(len(full))], False
        lines.append(Line(number, cells, is_short))
    return lines


def _fullness(row: list[_Word], widths: Counter[int]) -> tuple[int, bool]:
    return sum(_is_number(word.text) for word in row), widths[len(row)] > 1


def _with_spaced_name(row: list[_Word]) -> list[_Word]:
    """With a name such as "Hold 2" as one cell, where single spaces part its words and wider gaps all the rest."""
    is_wide = [after.start > before.end + 1 for before, after in pairwise(row)]
    count = is_wide.index(True) + 1 if sum(is_wide) > 1 else 1
    is_name = count > 1 and row[0].text[0].isalpha() and len(row[0].text) > 1 and all(is_wide[count:])
    return [_joined(row[:count]), *row[count:]] if is_name and _is_number(row[-1].text) else row


def _with_whole_names(row: list[_Word], width: int) -> list[_Word]:
    """Without the comment sign before headings, and with names of several words joined if the row is too long."""
    leading = next((index for index, word in enumerate(row) if _is_number(word.text)), len(row))
    if leading == len(row) > 1 and row[0].text in ("#", "%", "!", "//"):
        return row[1:]
    if not width or len(row) <= width:
        return row
    joined = row[:1]
    for word in row[1:]:
        is_near = word.start == joined[-1].end + 1 and not _is_number(word.text) and not _is_number(joined[-1].text)
        joined[-1:] = [_joined([joined[-1], word])] if is_near else [joined[-1], word]
    if len(joined) == width:
        return joined
    count = min(leading, len(row) - width + 1)
    return [_joined(row[:count]), *row[count:]] if count > 1 and leading < len(row) else row


def _joined(words: list[_Word]) -> _Word:
    return _Word(" ".join(word.text for word in words), words[0].start, words[-1].end)
