"""Decimal commas in lists, which TOML reads as two numbers."""

import re
from collections.abc import Iterator, Sequence

from reportgen.messages import Note, unsafe, warning
from reportgen.reading.definition.keys.top_level import Tables

_TEXT_OR_COMMENT = re.compile(r'''"""(?s:.*?)"""|\'\'\'(?s:.*?)\'\'\'|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#[^\n]*''')
_LIST_OF_NUMBERS = re.compile(r"\[[-+\d.,eE_\s]*\]")
_SPLIT_DECIMAL = re.compile(r"(?<![\d.])-?\d+,\d+(?![\d.])")


def notes_on_commas(text: str) -> Iterator[Note]:
    """Lists that have a space after some commas, and none between two whole numbers, as in [0, 0,5]."""
    bare = _TEXT_OR_COMMENT.sub(lambda match: "\n" * match[0].count("\n"), text)
    for numbers in _LIST_OF_NUMBERS.finditer(bare):
        if re.search(r",\s+[-+\d]", numbers[0]) and (pair := _SPLIT_DECIMAL.search(numbers[0])):
            line = bare.count("\n", 0, numbers.start() + pair.start()) + 1
            yield unsafe(
                f"On line {line}, '{pair[0]}' was read as two numbers. If it is one, type a point for the comma; "
                "if it is two, put a space after the comma."
            )


def notes_on_repeats(tables: Tables) -> Iterator[Note]:
    """A repeat is harmless in itself, but is what a decimal comma leaves."""
    for key in ("drafts", "trims", "heels"):
        values: Sequence[float] = getattr(tables, key) or ()
        if len(set(values)) < len(values):
            yield warning(f"A value is listed twice in tables.{key}. Check for a decimal comma: 0,5 must be typed 0.5.")
