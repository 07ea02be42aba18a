"""Bytes to text, for every kind of text file."""

import codecs
import re

from reportgen.messages import InputError, Note, info
from reportgen.reading import size_limits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ALPHABETS = ["cp1251", "cp1253"]
_EAST_ASIAN = ["cp932", "cp936", "cp949"]


def decode(data: bytes, ceiling: int = size_limits.TEXT_BYTES) -> tuple[str, tuple[Note, ...]]:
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
        guess = "UTF-8 with stray bytes" if encoding == "utf-8" else f"Windows code page {encoding[2:]}"
        notes = (info(f"The text was read as {guess}; if names look wrong, save it again as UTF-8."),)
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
    leniently = data.decode("utf-8", errors="replace")
    if len(re.findall("[^\x00-\x7f\ufffd]", leniently)) > leniently.count("\ufffd"):
        return "utf-8"
    lines = [line for line in data.splitlines() if re.search(rb"[\x80-\xff]{3}", line)]
    if not lines:
        return "cp1252"
    words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\xff]*", b" ".join(lines[:200])))
    # Read in the wrong alphabet, words have capitals in their middles. That tells more than statistics on a few names.
    pages = [page for page in _ALPHABETS if all(map(_is_well_cased, words.decode(page, "replace").split()))]
    if len(pages) == 1:
        return pages[0]
    from charset_normalizer import from_bytes

    best = from_bytes(words, cp_isolation=pages or _EAST_ASIAN).best()
    return best.encoding.replace("gbk", "cp936") if best else _ALPHABETS[0]


def _is_well_cased(word: str) -> bool:
    letters = "".join(filter(str.isalpha, word))
    return "\ufffd" not in word and (not letters or word.islower() or word.istitle() or word.isupper())
