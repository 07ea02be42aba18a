"""Bytes to text, for every kind of text file."""

import codecs
import re

from reportgen.messages import InputError, Note, info
from reportgen.reading import ceilings

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1251", "cp1253", "cp1250", "cp932", "cp936", "cp949"]


def decode(data: bytes, ceiling: int = ceilings.TEXT_BYTES) -> tuple[str, tuple[Note, ...]]:
    """The text, with every line ending in a line feed, and a note if its code page had to be guessed."""
    if len(data) > ceiling:
        raise InputError(f"the file is larger than the limit of {ceiling // 10**6:,} MB for its kind")
    notes: tuple[Note, ...] = ()
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"the text is damaged at byte {error.start}; save it again as UTF-8") from None
        encoding = _code_page(data)
        text = data.decode(encoding, errors="replace")
        notes = (info(f"Not UTF-8, so read as Windows code page {encoding[2:]}; if names look wrong, save as UTF-8."),)
    if "\0" in text:
        raise InputError("this is not a text file; check that its suffix names its real format")
    return re.sub("\r\r?\n?", "\n", text).lstrip("\ufeff").rstrip("\x1a"), notes


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > 0.6 * len(odd) and not even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > 0.6 * len(even) and not odd.count(0) else None


def _code_page(data: bytes) -> str:
    """Western text has an accented letter here and there; other scripts have whole words above ASCII."""
    lines = [line for line in data.splitlines() if re.search(rb"[\x80-\xff]{3}", line)]
    if not lines:
        return "cp1252"
    from charset_normalizer import from_bytes

    words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\xff]*", b" ".join(lines[:200])))
    best = from_bytes(words, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best and best.encoding.startswith("cp") else "cp1251"
